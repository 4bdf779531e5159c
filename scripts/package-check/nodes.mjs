import assert from 'node:assert/strict';
import { join } from 'node:path';
import { install } from './npm.mjs';
import { inTurn, runNow } from './processes.mjs';

export const NODE_VERSIONS = [20, 22, 24];

async function installNode(scratch, major) {
  if (process.version.startsWith(`v${major}.`)) return process.execPath;
  const folder = join(scratch, `node-${major}`);
  await install(folder, { node: String(major) });
  const binary = join(folder, 'node_modules/node/bin/node');
  assert.match(await runNow(folder, binary, '--version'), new RegExp(`^v${major}\\.`));
  return binary;
}

/** Resolves with the path of a Node binary for each supported version. */
export function installNodes(scratch) {
  return inTurn(async () => {
    const binaries = new Map();
    for (const major of NODE_VERSIONS) binaries.set(major, await installNode(scratch, major));
    return binaries;
  });
}
