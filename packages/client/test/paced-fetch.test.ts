import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, describe, expect, it } from '@jest/globals';
import express from 'express';
import { MemoryStore, RateLimiter } from 'spillway';
import { pacedFetch } from 'spillway/client';
import { expressLimiter } from 'spillway/express';
import { createFakeClock } from 'spillway/testing';
import { until } from '../../../test/support/until.js';

const cleanUps = [];
afterEach(async () => {
  for (const cleanUp of cleanUps.splice(0)) await cleanUp();
});

async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUps.push(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `http://${host}/` };
}

/** An API that gives these answers in turn, and then 200s, and a limiter for it. */
async function setUp(answers = [], limiterOptions = {}) {
  const clock = createFakeClock();
  const start = clock();
  const seen = [];
  const api = await listen(async (req, res) => {
    const [status, headers] = answers.shift() ?? [200];
    seen.push({ at: clock() - start, url: req.url, headers: req.headers, body: await text(req) });
    res.sendDate = false;
    res.writeHead(status, headers).end(`answer ${seen.length}`);
  });
  const limiter = new RateLimiter({ limit: 100, window: '1d', clock, ...limiterOptions });
  cleanUps.push(() => limiter.close());
  const pausedFor = async () => ((await limiter.getStatus(api.host)).pausedUntil ?? clock()) - clock();
  /** Lets a pause of exactly this length pass, with time for a call that is early to be seen. */
  async function passPause(ms) {
    await until(async () => (await pausedFor()) === ms);
    clock.advance(ms - 1);
    await sleep(30);
    clock.advance(1);
  }
  return { ...api, clock, limiter, seen, pausedFor, passPause };
}

const wait = (seconds) => [429, { 'retry-after': `${seconds}` }];
const AT_ONCE = [429, { 'retry-after-ms': '0' }];
const shown = async (response) => [response.status, await response.text()];

describe('a 429', () => {
  it('pauses every limiter on the store, for that host only, and is retried', async () => {
    const shared = { name: 'api', store: new MemoryStore() };
    const { url, clock, limiter, seen, pausedFor, passPause } = await setUp([wait(30)], shared);
    const other = pacedFetch(new RateLimiter({ ...shared, clock, limit: 100, window: '1d' }));
    const first = pacedFetch(limiter)(url);
    await until(pausedFor);
    const second = other(url);
    expect((await other((await setUp()).url)).status).toBe(200);
    await passPause(30_000);
    expect([(await first).status, (await second).status]).toEqual([200, 200]);
    expect(seen.map(({ at }) => at)).toEqual([0, 30_000, 30_000]);
  });

  it('with no time backs off, and the last one is returned', async () => {
    const { url, limiter, seen, passPause } = await setUp([wait(0), wait('soon'), [429]]);
    const call = pacedFetch(limiter)(url);
    await passPause(1000);
    await passPause(2000);
    expect(await shown(await call)).toEqual([429, 'answer 3']);
    expect(seen.map(({ at }) => at)).toEqual([0, 1000, 3000]);
  });

  const tokens = (reset) => ({ 'x-ratelimit-remaining-tokens': '1200', 'x-ratelimit-reset-tokens': reset });
  it.each([
    [{ ...tokens('55s'), 'x-ratelimit-remaining-requests': '9', 'x-ratelimit-reset-requests': '6m' }, 55_000],
    [tokens('9h'), 60_000],
    [tokens('12ms'), 2000],
    [{ 'retry-after': '0', 'x-ratelimit-remaining': '0', 'x-ratelimit-reset': '40' }, 40_000],
    [{ 'x-ratelimit-remaining': '9', 'x-ratelimit-reset': '40' }, 2000],
  ])('with %j is tried after a second, and then after %i ms', async (headers, ms) => {
    const { url, limiter, seen, passPause } = await setUp(Array(2).fill([429, headers]));
    const call = pacedFetch(limiter)(url);
    await passPause(1000);
    await passPause(ms);
    expect([(await call).status, ...seen.map(({ at }) => at)]).toEqual([200, 0, 1000, 1000 + ms]);
  });

  it.each([
    [{ retries: 0 }, 90, 90_000],
    [{ maxWait: '1m' }, 90, 90_000],
    [{ maxPause: '30s' }, 90, 30_000],
    [{ maxPause: '90s', retries: 0 }, 90, 90_000],
    [{ maxPause: '0ms' }, 90, 0],
    [{}, 86_400, 60_000],
    [{}, '9'.repeat(400), 60_000],
  ])('is returned at once with %j, and pauses as asked or briefly', async (options, seconds, pauseMs) => {
    const { url, limiter, pausedFor } = await setUp([wait(seconds)]);
    expect(await shown(await pacedFetch(limiter, options)(url))).toEqual([429, 'answer 1']);
    expect(await pausedFor()).toBe(pauseMs);
  });

  it('is returned whole if the limiter refuses the retry, while a refused first try rejects', async () => {
    const { url, limiter } = await setUp([wait(1)], { limit: 1 });
    const paced = pacedFetch(limiter, { maxWait: '1m' });
    expect(await shown(await paced(url))).toEqual([429, 'answer 1']);
    await expect(paced(url)).rejects.toMatchObject({ code: 'SPILLWAY_REFUSED' });
  });

  const down = () => Promise.reject(new Error('down'));
  it.each([
    ['a dry run', { dryRun: true }],
    ['an exempt key', {}],
    [
      'a store that is down',
      {
        name: 'api',
        store: { execute: down, clear: down, close() {} },
        onStoreError: 'allow',
        logger: { warn() {}, error() {}, info() {} },
      },
    ],
  ])('is not retried early with %s', async (what, options) => {
    const { url, host, clock, limiter, seen } = await setUp([wait(30)], options);
    if (what === 'an exempt key') await limiter.exempt(host);
    let isDone = false;
    const call = pacedFetch(limiter)(url).finally(() => (isDone = true));
    await until(() => (clock.advance('1s'), isDone));
    expect((await call).status).toBe(200);
    expect(seen[1].at - seen[0].at).toBeGreaterThanOrEqual(30_000);
  });
});

it.each([403, 503])('pauses after a %i, and does not retry it', async (status) => {
  const { url, limiter, pausedFor } = await setUp([[status, { 'retry-after': '5' }]]);
  expect((await pacedFetch(limiter)(url)).status).toBe(status);
  expect(await pausedFor()).toBe(5000);
});

describe('the arguments', () => {
  const form = new FormData();
  form.set('field', 'hello');
  it.each([
    ['text', 'hello'],
    ['bytes', Buffer.from('_hello').subarray(1)],
    ['a Blob', new Blob(['hello'])],
    ['a form', form],
    ['a query', new URLSearchParams({ field: 'hello' })],
  ])('send %s again', async (_what, body) => {
    const { url, limiter, seen } = await setUp([AT_ONCE]);
    expect((await pacedFetch(limiter)(url, { method: 'POST', body })).status).toBe(200);
    expect(seen.map(({ body }) => /(?<!_)hello/.test(body))).toEqual([true, true]);
  });

  const post = (body) => ({ method: 'POST', body, duplex: 'half' });
  it.each([
    ['a web stream', (url) => [url, post(new Blob(['hello']).stream())]],
    ['a Node stream', (url) => [url, post(Readable.from([Buffer.from('hello')]))]],
    ["a Request's body", (url) => [new Request(url, post('hello'))]],
    ['a Request given as the options', (url) => [url, new Request(url, post('hello'))]],
  ])('send %s only once', async (_what, argumentsFor) => {
    const { url, limiter, seen } = await setUp([AT_ONCE]);
    expect(await shown(await pacedFetch(limiter)(...argumentsFor(url)))).toEqual([429, 'answer 1']);
    expect(seen.map(({ body }) => body)).toEqual(['hello']);
  });

  it('may be a Request with no body, or a URL with no host', async () => {
    const { url, limiter, seen } = await setUp([AT_ONCE]);
    const response = await pacedFetch(limiter)(new Request(url, { headers: { 'x-id': '7' } }));
    expect([response.url, ...seen.map(({ headers }) => headers['x-id'])]).toEqual([url, '7', '7']);
    expect(await shown(await pacedFetch(limiter)('data:,hello'))).toEqual([200, 'hello']);
  });

  it("may be a relative URL, with a fixed key and the app's own fetch", async () => {
    const { url, limiter, seen } = await setUp();
    await pacedFetch(limiter, { key: 'api', fetch: (path) => fetch(new URL(path, url)) })('/orders');
    expect(seen[0].url).toBe('/orders');
  });

  it('are read when the call is made, and not when its turn comes', async () => {
    const { url, limiter, seen } = await setUp();
    const [address, init] = [new URL(url), { method: 'POST', headers: {}, body: new URLSearchParams() }];
    const calls = ['1', '2'].map((page) => {
      address.search = init.headers['x-page'] = page;
      init.body.set('page', page);
      return pacedFetch(limiter)(address, init);
    });
    await Promise.all(calls);
    const sent = seen.map(({ url, headers, body }) => `${url} ${headers['x-page']} ${body}`);
    expect(sent.sort()).toEqual(['/?1 1 page=1', '/?2 2 page=2']);
  });

  it('choose the key and the cost, and go to the given fetch', async () => {
    const { url, limiter, seen } = await setUp();
    await pacedFetch(limiter, {
      key: ({ pathname }) => pathname,
      cost: (_url, { body }) => body.length,
      fetch: (input, init) => fetch(input, { ...init, headers: { 'x-own': 'yes' } }),
    })(`${url}search`, post('hello'));
    expect([(await limiter.getState('/search')).used, seen[0].headers['x-own']]).toEqual([5, 'yes']);
  });
});

describe('the headers', () => {
  it.each([
    ['a Request', (url, init) => [new Request(url, init)]],
    ['a list', (url, init) => [url, { ...init, headers: Object.entries(init.headers) }]],
  ])('and method of %s can choose the key', async (_what, argumentsFor) => {
    const { url, limiter } = await setUp();
    const key = (_url, { method, headers }) => `${method} ${new Headers(headers).get('x-account')}`;
    await pacedFetch(limiter, { key })(
      ...argumentsFor(url, { method: 'PUT', headers: { 'x-account': '7' } }),
    );
    expect((await limiter.getState('PUT 7')).used).toBe(1);
  });

  it('stay a plain object for the callbacks', async () => {
    const { url, limiter, seen } = await setUp();
    await pacedFetch(limiter, {
      key: (_url, { headers }) => `account ${headers['x-account']}`,
      fetch: (input, init) => fetch(input, { ...init, headers: { ...init.headers, 'x-own': 'yes' } }),
    })(url, { headers: { 'x-account': '7' } });
    expect([(await limiter.getState('account 7')).used, seen[0].headers['x-account']]).toEqual([1, '7']);
  });
});

it('can replace the global fetch, and uses one that is replaced later', async () => {
  const { url, host, limiter } = await setUp();
  const real = fetch;
  cleanUps.push(() => (globalThis.fetch = real));
  const paced = (globalThis.fetch = pacedFetch(limiter, { maxWait: '0ms' }));
  expect(await shown(await fetch(url))).toEqual([200, 'answer 1']);
  expect((await limiter.getState(host)).used).toBe(1);
  globalThis.fetch = async () => new Response('mock');
  expect(await shown(await paced(url))).toEqual([200, 'mock']);
});

it.each([
  ['copies the options', (inner) => (input, init) => inner(input, { ...init })],
  ['makes a Request', (inner) => (input, init) => inner(new Request(input, init))],
  ['waits first', (inner) => (input, init) => sleep(1).then(() => inner(input, init))],
])('counts each call once as the global fetch, under a wrapper that %s', async (_what, wrap) => {
  const { url, host, limiter, seen } = await setUp();
  const real = fetch;
  cleanUps.push(() => (globalThis.fetch = real));
  globalThis.fetch = wrap(pacedFetch(limiter, { maxWait: '0ms' }));
  await Promise.all([fetch(url), fetch(url)]);
  expect([(await limiter.getState(host)).used, seen.length]).toEqual([2, 2]);
});

describe('an abort', () => {
  it('spends nothing while the call waits', async () => {
    const { url, host, limiter, seen } = await setUp();
    await limiter.pause(host, '1m');
    const controller = new AbortController();
    const { signal } = controller;
    const paced = pacedFetch(limiter);
    const calls = Promise.allSettled([paced(url, { signal }), paced(new Request(url, { signal }))]);
    controller.abort('enough');
    expect((await calls).map(({ reason }) => reason)).toEqual(['enough', 'enough']);
    await limiter.resume(host);
    await expect(paced(url, { signal })).rejects.toBe('enough');
    expect([(await limiter.getState(host)).used, seen]).toEqual([0, []]);
  });

  it.each([false, true])('ends the wait for a retry (dry run: %s)', async (dryRun) => {
    const { url, limiter, seen, pausedFor } = await setUp([wait(30)], { dryRun });
    const controller = new AbortController();
    const call = pacedFetch(limiter)(url, { signal: controller.signal });
    await until(pausedFor);
    controller.abort('enough');
    await expect(call).rejects.toBe('enough');
    expect(seen).toHaveLength(1);
  });

  it('still ends a body that is being read', async () => {
    const { url } = await listen((_req, res) => res.write('start'));
    const controller = new AbortController();
    const response = await pacedFetch((await setUp()).limiter)(url, { signal: controller.signal });
    controller.abort();
    await expect(response.text()).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('a concurrency rule', () => {
  it('bounds the calls that await a response, also when they fail', async () => {
    let [open, most] = [0, 0];
    const { url } = await listen(async (req, res) => {
      most = Math.max(most, ++open);
      await until(() => most > 1);
      await sleep(30);
      open--;
      if (req.url === '/0') res.destroy();
      else res.end();
    });
    const paced = pacedFetch((await setUp([], { strategy: 'concurrency', limit: 2 })).limiter);
    const calls = await Promise.allSettled([0, 0, 0, 1, 1, 1].map((path) => paced(url + path)));
    expect(calls.map(({ value }) => value?.status ?? 0)).toEqual([0, 0, 0, 200, 200, 200]);
    expect(most).toBe(2);
  });

  it('lets no call start between a 429 and its pause, and then goes by priority', async () => {
    const { url, limiter, seen, passPause } = await setUp([wait(5)], { strategy: 'concurrency', limit: 1 });
    const calls = [0, 1, 2].map((priority) => pacedFetch(limiter, { priority })(url + priority));
    await passPause(5000);
    await Promise.all(calls);
    expect(seen.map(({ at, url }) => `${at} ${url}`)).toEqual(['0 /0', '5000 /2', '5000 /1', '5000 /0']);
  });
});

describe.each(['legacy', 'draft-6', 'draft-7', 'draft-8'])('a Spillway server with %s headers', (headers) => {
  it.each([
    ['a bucket', { strategy: 'tokenBucket', limit: 3600, window: '1h' }, 3599, ['200 0', '200 1000']],
    [
      'a slow bucket',
      { strategy: 'tokenBucket', limit: 60, window: '1h' },
      59,
      ['200 0', '429 1000', '200 60000'],
    ],
    ['a short window', { strategy: 'fixed', limit: 1, window: '1s' }, 0, ['200 0', '200 1000']],
    ['a long window', { strategy: 'fixed', limit: 1, window: '1m' }, 0, ['200 0', '429 1000', '200 60000']],
    ['a refund', { count: 'failed', limit: 1, window: '15m' }, 0, ['200 0', '200 1000']],
    [
      'a slot',
      { strategy: 'concurrency', limit: 1, window: '10m' },
      0,
      ['200 0', `200 ${headers === 'draft-8' ? 0 : 1000}`],
    ],
  ])('is called again when %s has room', async (_what, rule, cost, expected) => {
    const { clock, limiter } = await setUp();
    const start = clock();
    const limit = expressLimiter({ ...rule, headers, clock });
    if (cost > 0) await limit.limiter.consume('127.0.0.1', { cost });
    const app = express()
      .use((_req, res, next) => next(void res.set('date', new Date(clock()).toUTCString())))
      .use(limit)
      .use((_req, res) => res.end());
    const { url, host } = await listen(app);
    const paced = pacedFetch(limiter, { retries: 0 });
    const answers = [];
    while (answers.length < expected.length) {
      clock.set((await limiter.getStatus(host)).pausedUntil ?? clock());
      answers.push(`${(await paced(url)).status} ${clock() - start}`);
    }
    expect(answers).toEqual(expected);
  });
});

it('names what is wrong with its options', async () => {
  const { url, limiter } = await setUp();
  expect(() => pacedFetch({ limit: 1 })).toThrow('`limiter` must be a RateLimiter');
  expect(() => pacedFetch(limiter, { retry: 1 })).toThrow('`retry` is not an option of pacedFetch');
  const wrong = { retries: -1, maxPause: 'forever', maxWait: 5, key: [], fetch: 1, cost: 'x' };
  const wrongForRun = { cost: 1.5, maxSize: 'x', priority: 'high' };
  for (const [name, value] of [wrong, wrongForRun].flatMap(Object.entries))
    expect(() => pacedFetch(limiter, { [name]: value })).toThrow(`\`${name}\``);
  await expect(pacedFetch(limiter, { key: () => undefined })(url)).rejects.toThrow('`key()` must be');
  await expect(pacedFetch(limiter, { cost: () => undefined })(url)).rejects.toThrow('`cost()` must be');
  await expect(pacedFetch(limiter)('no address')).rejects.toThrow('Invalid URL');
});
