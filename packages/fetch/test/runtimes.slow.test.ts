import { expect, it } from '@jest/globals';
import { build } from 'esbuild';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { launchBrowser } from '../../../test/support/browser.js';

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
