import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

const FOLDER = resolve('.cache/redis');

/** Unpacks Debian's or Ubuntu's packages, with package lists of its own, so that the system is not changed. */
function download() {
  mkdirSync('.cache', { recursive: true });
  const work = mkdtempSync(`${FOLDER}-`);
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd: work, encoding: 'utf8', stdio: 'pipe' });
  const own = [
    '-o',
    `Dir::State::Lists=${work}/lists`,
    '-o',
    `Dir::Cache=${work}`,
    '-o',
    'Debug::NoLocking=1',
  ];
  try {
    mkdirSync(join(work, 'lists/partial'), { recursive: true });
    mkdirSync(join(work, 'archives/partial'), { recursive: true });
    run('apt-get', ...own, 'update');
    const plan = run('apt-get', ...own, 'install', '--simulate', '--no-install-recommends', 'redis-tools');
    const missing = [...plan.matchAll(/^Inst (\S+)/gm)].map(([, name]) => name);
    run('apt-get', ...own, 'download', ...new Set(['redis-server', 'redis-tools', ...missing]));
    for (const file of readdirSync(work)) if (file.endsWith('.deb')) run('dpkg-deb', '-x', file, 'root');
    // Another test process may have finished first.
    if (!existsSync(FOLDER)) renameSync(join(work, 'root'), FOLDER);
  } catch (cause) {
    throw new Error(
      'The tests need redis-server. Run: sudo apt-get install redis-server (macOS: brew install redis)',
      { cause },
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}

/** The redis-server on PATH, or else one fetched into .cache, with the environment that it needs. */
export function redisBinary() {
  if (spawnSync('redis-server', ['--version'], { env: process.env }).status === 0)
    return { command: 'redis-server', env: process.env };
  if (!existsSync(FOLDER)) download();
  const libraries = join(FOLDER, 'usr/lib');
  const folders = existsSync(libraries) ? readdirSync(libraries).map((name) => join(libraries, name)) : [];
  return {
    command: join(FOLDER, 'usr/bin/redis-server'),
    env: { ...process.env, LD_LIBRARY_PATH: [libraries, ...folders].join(':') },
  };
}
