// Installs Spillway into empty projects, from `npm pack` and from a git URL, and uses it there.
// The git install sees the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** What the user of a subpath installs beside Spillway. Every other subpath must work with nothing. */
const NEEDS = {
  './express': ['express', '@types/express'],
  './fastify': ['fastify'],
  './nestjs': ['@nestjs/common', '@nestjs/core', 'reflect-metadata', 'rxjs'],
};

const CONSUME = `
  const limiter = new RateLimiter({ limit: 1, window: '1m', store: new MemoryStore() });
  if (!limiter.consumeSync('a').allowed || limiter.consumeSync('a').allowed) throw new Error('Not limited');`;

const root = process.cwd();
const manifest = readManifest('.');
const scratch = mkdtempSync(join(tmpdir(), 'spillway-package-'));

function readManifest(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function run(cwd, command, ...args) {
  execFileSync(command, args, { cwd, stdio: 'inherit' });
}

function checkManifest() {
  for (const name of readdirSync('packages')) {
    const own = readManifest(join('packages', name));
    for (const field of ['dependencies', 'peerDependencies']) {
      for (const [dependency, range] of Object.entries(own[field] ?? {})) {
        if (dependency.startsWith('@spillway/')) continue;
        assert.equal(
          manifest[field][dependency],
          range,
          `The root's ${field} need ${dependency}@${range}, as ${own.name}'s do.`,
        );
      }
    }
  }
}

function checkCommand(project) {
  const line = '192.0.2.1 - - [15/Jan/2030:10:00:00 +0000] "GET / HTTP/1.1" 200 2 "-" "curl"\n';
  writeFileSync(join(project, 'log'), line.repeat(2));
  const report = execFileSync('node_modules/.bin/spillway', ['replay', 'log', '--limit', '1', '--json'], {
    cwd: project,
  });
  assert.equal(JSON.parse(report).refused, 1);
}

function checkInstall(label, source, subpaths, needs = []) {
  const project = join(scratch, label);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  const others = ['@types/node', ...needs].map((name) => `${name}@${manifest.devDependencies[name]}`);
  run(project, 'npm', 'install', '--no-audit', '--no-fund', source, ...others);

  // One program, compiled both ways: that checks the types, and then loads each build.
  const program = [
    `import { MemoryStore, RateLimiter } from 'spillway';`,
    ...subpaths.map((path, index) => `export * as part${index} from 'spillway${path.slice(1)}';`),
    CONSUME,
  ].join('\n');
  for (const extension of ['mts', 'cts']) writeFileSync(join(project, `use.${extension}`), program);
  const tsc = join(root, 'node_modules/typescript/bin/tsc');
  run(project, 'node', tsc, '--strict', '--module', 'nodenext', '--types', 'node', 'use.mts', 'use.cts');
  for (const file of ['use.mjs', 'use.cjs']) run(project, 'node', file);
  checkCommand(project);
  console.log(`${label}: ${subpaths.join(' ')} type-check and load as ESM and CommonJS`);
}

try {
  checkManifest();
  run(root, 'npm', 'pack', '--loglevel=warn', '--pack-destination', scratch);
  const tarball = join(scratch, `${manifest.name}-${manifest.version}.tgz`);
  run(root, 'node_modules/.bin/publint', '--strict', tarball);

  const standalone = Object.keys(manifest.exports).filter(
    (path) => !(path in NEEDS) && path !== './package.json',
  );
  checkInstall('tarball', tarball, standalone);
  for (const [path, needs] of Object.entries(NEEDS)) checkInstall(path.slice(2), tarball, [path], needs);
  checkInstall('git', `git+${pathToFileURL(root)}`, standalone);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
