import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNow } from './processes.mjs';

/** Makes `folder` a project with exactly these dependencies. What is already there and still wanted stays. */
export async function install(folder, dependencies) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, dependencies }));
  await runNow(folder, 'npm', 'install', '--no-audit', '--no-fund');
}
