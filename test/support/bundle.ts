import { randomUUID } from 'node:crypto';
import { basename, dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';

/** Builds a program for a child process from the sources, and returns its path. */
export async function bundle(entry) {
  const nearestPackage = resolve(entry).replace(/[/\\]test[/\\].*$/, '');
  // Beside the package's own dependencies, so that those left out of the bundle are found.
  const outfile = join(
    nearestPackage,
    'node_modules/.cache',
    `${basename(dirname(entry))}-${randomUUID()}.mjs`,
  );
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    tsconfig: 'tsconfig.json',
    external: ['ioredis', 'pg', 'mysql2', 'better-sqlite3', 'pm2'],
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });
  return outfile;
}
