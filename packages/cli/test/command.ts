import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { buildSync } from 'esbuild';

const folder = mkdtempSync(join(tmpdir(), 'spillway-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

export const COMMAND = join(folder, 'spillway.cjs');
buildSync({ entryPoints: ['packages/cli/src/main.ts'], outfile: COMMAND, bundle: true, platform: 'node' });

export const HOSTILE = '/<img/src=x>\x1b[2J';
export const replay = (...args) => spawnSync('node', [COMMAND, 'replay', ...args], { encoding: 'utf8' });
export const line = (address, time, path, status = 200) =>
  `${address} - - [17/May/2015:${time}] "GET ${path} HTTP/1.1" ${status} 12`;

export function file(content, extension = 'log') {
  const path = join(folder, `${files++}.${extension}`);
  writeFileSync(path, content);
  return path;
}
