import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { bundle } from '../../../../test/support/bundle.js';

let program: Promise<string> | undefined;

/** Runs one of the reports of holds.ts. Rejects unless its process then ends by itself. */
export async function report(name: 'timers' | 'flood', ...settings: string[]) {
  program ??= bundle('packages/limiter/test/support/holds.ts');
  const args = ['--expose-gc', await program, name, ...settings];
  return JSON.parse(
    (await promisify(execFile)(process.execPath, args, { timeout: name === 'flood' ? 170_000 : 50_000 }))
      .stdout,
  );
}
