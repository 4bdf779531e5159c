// Installs the workspace's dependencies, unless they already match the lockfile.
import { existsSync, readFileSync } from 'node:fs';
import { pnpm } from './pnpm.mjs';

const INSTALLED = 'node_modules/.pnpm/lock.yaml';

if (!existsSync(INSTALLED) || !readFileSync(INSTALLED).equals(readFileSync('pnpm-lock.yaml'))) {
  // Only SQLite's driver needs its install script, which can take minutes. `test:all` runs it.
  pnpm(
    'install',
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  );
}
