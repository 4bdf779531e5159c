import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { run } from './processes.mjs';

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    skipLibCheck: false,
    // This spares only the compiler's own files. The DOM's are left out, since a server may not have them.
    skipDefaultLibCheck: true,
    lib: ['ES2023'],
    target: 'ES2022',
    module: 'NodeNext',
    types: ['node'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    outDir: 'out',
  },
};

/** The text of one of the programs in ./apps. */
export function readApp(name) {
  return readFileSync(new URL(`apps/${name}.ts`, import.meta.url), 'utf8');
}

/** Type-checks one program as ESM and as CommonJS, and writes out/app.mjs and out/app.cjs. */
export async function compile(folder, program) {
  rmSync(join(folder, 'out'), { recursive: true, force: true });
  const files = ['app.mts', 'app.cts'];
  for (const file of files) writeFileSync(join(folder, file), program);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ ...TSCONFIG, files }));
  await run(folder, process.execPath, resolve('node_modules/typescript/bin/tsc'));
}
