// Runs child processes, a few at a time, as a user's shell would.
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { delimiter } from 'node:path';
import { promisify } from 'node:util';

const TIMEOUT_MS = 20 * 60_000;

const waiting = [];
let free = availableParallelism();

/** The environment, less the ways in which the checkout's own tools and modules could be found. */
export const env = {
  ...process.env,
  NODE_PATH: '',
  // `npm run -s` would hide why an install failed.
  npm_config_loglevel: undefined,
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !/node_modules[\\/]\.bin$/.test(folder))
    .join(delimiter),
};

/** Runs `work` when a core is free. */
export async function inTurn(work) {
  if (free > 0) free--;
  else await new Promise((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    if (waiting.length > 0) waiting.shift()();
    else free++;
  }
}

/** Resolves with the command's output, or rejects with all that it printed. */
export async function runNow(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, timeout: TIMEOUT_MS })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`.trim(), { cause: error });
  }
}

/** `runNow`, when a core is free. */
export function run(cwd, command, ...args) {
  return inTurn(() => runNow(cwd, command, ...args));
}
