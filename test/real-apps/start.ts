import { fork } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { installOnDemand } from '../support/on-demand.js';

/** What Nest and its neighbours load only if it is installed. */
const OPTIONAL = [
  '@nestjs/microservices',
  'class-validator',
  'class-transformer',
  'bufferutil',
  'utf-8-validate',
];

function linkPackages(from: string, to: string): void {
  for (const name of readdirSync(from).filter((entry) => !entry.startsWith('.'))) {
    mkdirSync(to, { recursive: true });
    if (name.startsWith('@')) linkPackages(join(from, name), join(to, name));
    else if (!existsSync(join(to, name))) symlinkSync(join(from, name), join(to, name));
  }
}

/** A project outside the repository, so that it finds only its own packages and the built Spillway. */
function createProject(lists: string[][]): string {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-app-'));
  const modules = join(folder, 'node_modules');
  const copy = (from, to) => cpSync(from, join(folder, to), { recursive: true, dereference: true });
  copy('test/real-apps/apps', '.');
  copy('test/real-apps/apps/tracing.js', 'tracing.mjs');
  for (const path of ['dist', 'package.json']) copy(path, `node_modules/spillway/${path}`);
  for (const name of Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).dependencies))
    copy(`node_modules/${name}`, `node_modules/spillway/node_modules/${name}`);
  for (const list of lists) linkPackages(join(installOnDemand(...list).folder, 'node_modules'), modules);
  return folder;
}

/** Builds an app and runs it, traced, in a process of its own. `bundled` puts the framework and Spillway into its one file. */
export async function startApp({ entry, lists, format, bundled, tracer }) {
  const folder = createProject(lists);
  const outfile = join(folder, format === 'esm' ? 'app.mjs' : 'app.cjs');
  await build({
    entryPoints: [join(folder, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format,
    packages: bundled ? 'bundle' : 'external',
    external: ['@sentry/node', ...OPTIONAL],
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    logLevel: 'error',
    banner: {
      js:
        format === 'esm'
          ? "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);"
          : '',
    },
  });
  // The environment is its own, so that no DSN or exporter can come from this one.
  const child = fork(outfile, {
    cwd: dirname(outfile),
    env: { TRACER: tracer },
    execArgv: ['--import', './tracing.mjs'],
    silent: true,
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  const closed = once(child, 'close');
  const died = closed.then(() => Promise.reject(new Error(`The app ended:\n${log}`)));
  const answer = async () => (await Promise.race([once(child, 'message'), died]))[0][0];
  async function stop() {
    child.kill();
    await closed;
    rmSync(folder, { recursive: true, force: true });
    return log;
  }
  const port = await answer().catch((error) => stop().then(() => Promise.reject(error)));
  return {
    url: `http://127.0.0.1:${port}`,
    /** Calls one of the actions in apps/shared.js. */
    ask: (...message) => (child.send(message), answer()),
    /** Resolves with all that it printed. */
    stop,
  };
}
