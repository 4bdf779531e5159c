import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';
import { augmentations, undocumentedExports } from './declarations.mjs';

const COMPILER = { extends: './tsconfig.base.json', include: [] };

function configure({ fileName, types }, folder) {
  return ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve(),
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { ...COMPILER, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: fileName,
        reportFolder: folder,
        reportTempFolder: join(folder, 'draft'),
        includeForgottenExports: true,
      },
      messages: {
        compilerMessageReporting: { default: { logLevel: 'error' } },
        extractorMessageReporting: {
          default: { logLevel: 'error' },
          // Such types are in the report, without `export`.
          'ae-forgotten-export': { logLevel: 'none' },
          // Every export is public, so none is tagged.
          'ae-missing-release-tag': { logLevel: 'none' },
          // This would ask for a comment on every member as well.
          'ae-undocumented': { logLevel: 'none' },
          'ae-unresolved-link': { logLevel: 'none' },
        },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
}

/** API Extractor's declarations for one entry point, without its heading. */
function extract(entry, folder, compilerState) {
  const { succeeded } = Extractor.invoke(configure(entry, folder), {
    compilerState,
    localBuild: true,
    messageCallback(message) {
      if (message.category === 'console' && message.logLevel !== 'error') message.handled = true;
    },
  });
  if (!succeeded) throw new Error(`API Extractor could not read ${entry.specifier}.`);
  const [, code] = /^```ts\n(.*)^```$/ms.exec(readFileSync(join(folder, entry.fileName), 'utf8'));
  return code.replace(/^\/\/ \(No @packageDocumentation.*$/m, '').trim();
}

/** For each entry point of the built umbrella: its report, and the exports that lack a doc comment. */
export function describeEntryPoints() {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.entries(manifest.exports)
    .filter(([path]) => path !== './package.json')
    .map(([path, target]) => ({
      specifier: manifest.name + path.slice(1),
      fileName: `${path.slice(2) || manifest.name}.api.md`,
      types: resolve(target.import.replace(/\.js$/, '.d.ts')),
    }));
  const files = entries.map(({ types }) => types);
  // API Extractor brings its own compiler, whose programs are not for another version to read.
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });

  const folder = mkdtempSync(join(tmpdir(), 'spillway-api-'));
  try {
    const state = CompilerState.create(configure(entries[0], folder), { additionalEntryPoints: files });
    return entries.map((entry) => {
      const code = [extract(entry, folder, state), ...augmentations(program, entry.types)].join('\n\n');
      const report = [
        `# \`${entry.specifier}\``,
        'Written by `npm run api`. A declaration without `export` is one that an export refers to.',
        `\`\`\`ts\n${code}\n\`\`\`\n`,
      ].join('\n\n');
      return { ...entry, report, undocumented: undocumentedExports(program, entry.types) };
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
