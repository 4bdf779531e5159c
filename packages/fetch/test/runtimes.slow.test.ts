import { afterEach, describe, expect, it } from '@jest/globals';
import { build } from 'esbuild';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchBrowser } from '../../../test/support/browser.js';
import { installOnDemand } from '../../../test/support/on-demand.js';
import { freePort } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { startWorker } from '../../../test/support/workerd.js';
import { createProject } from './project.js';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** By path, because esbuild and Bun would follow tsconfig.json to the sources. */
const BUILT = './dist/esm/fetch/index.js';

const THREE_ANSWERS = `
  const answers = [];
  for (let count = 0; count < 3; count++) {
    const { status, headers } = await ask();
    answers.push([status, headers.get('x-ratelimit-remaining')]);
  }`;
const EXPECTED = [
  [200, '1'],
  [200, '0'],
  [429, '0'],
];

it('bundles for a browser, and starts no timer until it is used', async () => {
  const contents = `
    import { fetchLimiter } from '${BUILT}';
    const guard = fetchLimiter({ limit: 2, window: '1h', keyType: 'bearer' });
    const timersAtStart = globalThis.timers;
    const handler = guard.wrap(() => fetch('data:,immutable'));
    const ask = () => handler(new Request('http://localhost/', { headers: { authorization: 'Bearer a' } }));
    ${THREE_ANSWERS}
    globalThis.result = { timersAtStart, answers };`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    platform: 'browser',
    format: 'esm',
    write: false,
  });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    const result = await page.evaluate(`(async () => {
      globalThis.timers = 0;
      for (const name of ['setTimeout', 'setInterval']) {
        const original = globalThis[name];
        globalThis[name] = (...parts) => (globalThis.timers++, original(...parts));
      }
      await import(URL.createObjectURL(new Blob([${JSON.stringify(outputFiles[0]!.text)}], { type: 'text/javascript' })));
      return globalThis.result;
    })()`);
    expect(result).toEqual({ timersAtStart: 0, answers: EXPECTED });
  } finally {
    await browser.close();
  }
}, 120_000);

it('limits a Bun server by address', async () => {
  const program = `
    import { fetchLimiter } from '${BUILT}';
    const getIp = (request, server) => server.requestIP(request)?.address;
    const guard = fetchLimiter({ limit: 2, window: '1h', getIp });
    const server = Bun.serve({ hostname: '127.0.0.1', port: 0, fetch: guard.wrap(() => new Response('ok')) });
    const ask = () => fetch(server.url);
    ${THREE_ANSWERS}
    const { remaining } = await guard.limiter.getState('127.0.0.1');
    console.log(JSON.stringify({ answers, remaining }));
    await server.stop(true);`;
  // Fetched on demand: as a dependency it would add 100 MB to every install.
  const { stdout } = await promisify(execFile)('npx', ['-y', 'bun@1.4.5', '-e', program], {
    cwd: root,
    timeout: 150_000,
  });
  expect(JSON.parse(stdout)).toEqual({ answers: EXPECTED, remaining: 0 });
}, 180_000);

describe('the examples, on the built package', () => {
  const env = {
    ...process.env,
    DENO_NO_UPDATE_CHECK: '1',
    NEXT_TELEMETRY_DISABLED: '1',
    NODE_ENV: 'production',
  };
  const cleanUps = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });

  function projectOf(example, parent = tmpdir()) {
    const folder = createProject(example, parent);
    cleanUps.push(() => rmSync(folder, { recursive: true }));
    return folder;
  }

  /** Starts a server that reads `PORT`, and resolves with its URL once it has printed that. */
  async function serve(cwd, command, ...args) {
    const port = await freePort();
    const child = spawn(command, args, { cwd, env: { ...env, HOST: '127.0.0.1', PORT: `${port}` } });
    const exited = once(child, 'exit');
    cleanUps.push(() => (child.kill('SIGKILL'), exited));
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    await until(() => {
      if (child.exitCode !== null) throw new Error(`${command} ended:\n${output}`);
      return output.includes(`:${port}`);
    });
    return `http://127.0.0.1:${port}/`;
  }

  async function expectLimitOfFive(url, headers = {}) {
    const responses = await Promise.all(Array.from({ length: 8 }, () => fetch(url, { headers })));
    const answers = await Promise.all(
      responses.map(async (response) => {
        const { remaining, error } = await response.json();
        return `${response.status} ${response.headers.get('x-ratelimit-remaining')} ${error ?? remaining}`;
      }),
    );
    const allowed = [0, 1, 2, 3, 4].map((left) => `200 ${left} ${left}`);
    expect(answers.sort()).toEqual([...allowed, ...new Array(3).fill('429 0 too_many_requests')]);
  }

  it('limit on Deno', async () => {
    const deno = join(installOnDemand('deno@2.9').folder, 'node_modules/deno/deno');
    await expectLimitOfFive(
      await serve(projectOf('deno'), deno, 'run', '--allow-net=127.0.0.1', '--allow-env', 'server.js'),
    );
  }, 300_000);

  it('limit on workerd', async () => {
    const folder = projectOf('cloudflare');
    const config = JSON.parse(readFileSync(join(folder, 'wrangler.json'), 'utf8'));
    const [{ name, class_name: className }] = config.durable_objects.bindings;
    const useSQLite = config.migrations[0].new_sqlite_classes.includes(className);
    const worker = await startWorker(
      '',
      { compatibilityDate: config.compatibility_date, durableObjects: { [name]: { className, useSQLite } } },
      { stdin: undefined, tsconfig: undefined, entryPoints: [join(folder, config.main)] },
    );
    cleanUps.push(worker.stop);
    await expectLimitOfFive(worker.url);
    expect(worker.log()).toBe('');
  }, 300_000);

  it('limit a Next.js route handler, on the Node and edge runtimes', async () => {
    // Turbopack refuses a root that is reached through a link.
    const installed = realpathSync(installOnDemand('next@16', 'react@19', 'react-dom@19').folder);
    const folder = projectOf('nextjs', installed);
    cpSync(join(folder, 'app/api/hello'), join(folder, 'app/api/edge'), { recursive: true });
    appendFileSync(join(folder, 'app/api/edge/route.js'), "export const runtime = 'edge';\n");
    writeFileSync(
      join(folder, 'next.config.js'),
      `export default ${JSON.stringify({ turbopack: { root: installed } })};`,
    );
    const next = join(installed, 'node_modules/next/dist/bin/next');
    await promisify(execFile)(process.execPath, [next, 'build'], { cwd: folder, env });
    const url = await serve(folder, process.execPath, next, 'start', '--hostname', '127.0.0.1');
    for (const path of ['api/hello', 'api/edge'])
      for (const address of ['192.0.2.1', '192.0.2.2'])
        await expectLimitOfFive(url + path, { 'x-real-ip': address });
  }, 600_000);
});
