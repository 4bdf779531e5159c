import { run } from './processes.mjs';

/** Checks a tarball's manifest against its files, and its types under each of TypeScript's resolutions. */
export async function lintTarball(file) {
  await run('.', 'node_modules/.bin/publint', '--strict', file);
  await run('.', 'node_modules/.bin/attw', '--no-definitely-typed', '--format', 'ascii', file);
}
