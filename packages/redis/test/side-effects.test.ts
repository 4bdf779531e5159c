import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { createFakeClock } from '@spillway/testing';
import { Redis } from 'ioredis';
import { startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';

let redis, client;
const cleanups = [];
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));
beforeEach(() => client.flushall());
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

function limiter(options = {}, connection: object = { client }) {
  const store = new RedisStore(connection);
  const made = new RateLimiter({
    name: 'api',
    store,
    storeTimeout: '30s',
    logger: { warn() {} },
    ...options,
  });
  cleanups.push(() => made.close().then(() => store.close()));
  return made;
}

/** A way to Redis that can cut the connection in place of passing on the next reply. */
async function relay() {
  const state = { url: '', connections: 0, losesReply: false };
  const server = createServer((near) => {
    state.connections++;
    const far = connect(redis.port, '127.0.0.1');
    for (const socket of [near, far])
      socket.on('error', () => {}).on('close', () => [near, far].forEach((end) => end.destroy()));
    near.pipe(far).on('data', (reply) => {
      if (state.losesReply) near.destroy();
      else near.write(reply);
      state.losesReply = false;
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanups.push(() => once(server.close(), 'close'));
  return Object.assign(state, { url: `redis://127.0.0.1:${server.address().port}` });
}

it('connects on the first call, and not before', async () => {
  const way = await relay();
  const lazy = new Redis(way.url, { lazyConnect: true });
  cleanups.push(() => lazy.disconnect());
  limiter({}, { url: way.url });
  limiter({}, { client: lazy });
  // By the time a later store has an answer, the earlier ones would have connected.
  expect((await limiter({}, { url: way.url }).consume('a')).degraded).toBe(false);
  expect([way.connections, lazy.status]).toEqual([1, 'wait']);
});

it('does not send a call again when its reply is lost', async () => {
  const way = await relay();
  const limited = limiter({ window: '1h' }, { url: way.url });
  await limited.consume('a');
  way.losesReply = true;
  expect((await limited.consume('a')).degraded).toBe(true);
  await until(async () => !(await limited.getState('a')).degraded);
  expect(await limited.getState('a')).toMatchObject({ remaining: 98, degraded: false });
});

it.each([
  ['fixed', 'refund'],
  ['concurrency', 'release'],
  ['tokenBucket', 'credit'],
])('gives back only once when the client itself sends a call again: %s, %s', async (strategy, method) => {
  const way = await relay();
  const resending = new Redis(way.url).on('error', () => {});
  cleanups.push(() => resending.disconnect());
  const limited = limiter({ strategy, limit: 3, window: '1h' }, { client: resending });
  const [decision] = await limited.consumeMany(['a', 'a', 'a']);
  way.losesReply = true;
  await limited[method](method === 'credit' ? 'a' : decision);
  expect(await limited.getState('a')).toMatchObject({ remaining: 1, degraded: false });
});

it('does not send a call again after an error other than NOSCRIPT', async () => {
  const limited = limiter();
  await limited.consume('a');
  await client.config('SET', 'maxmemory', 1);
  cleanups.push(() => client.config('SET', 'maxmemory', 0));
  await client.config('RESETSTAT');
  expect((await limited.consume('a')).degraded).toBe(true);
  const sent = (await client.info('commandstats')).matchAll(/_eval\w*:calls=(\d+).*rejected_calls=(\d+)/g);
  expect([...sent].map(([, run, rejected]) => Number(run) + Number(rejected))).toEqual([1]);
});

it('counts once on a Redis that restarted between two calls', async () => {
  const first = await startRedis();
  cleanups.push(first.stop);
  const own = new Redis(first.url).on('error', () => {});
  const limited = limiter({}, { client: own });
  await limited.consume('a');
  await first.stop();
  cleanups.push((await startRedis([], { port: first.port })).stop, () => own.disconnect());
  await own.ping();
  expect(await limited.consume('a')).toMatchObject({ remaining: 99, degraded: false });
});

it.each([...STRATEGY_NAMES])(
  'makes no key for a refund that is late, or after a reset: %s',
  async (strategy) => {
    const clock = createFakeClock();
    const limited = limiter({ strategy, clock });
    const [early, late] = await limited.consumeMany(['a', 'b']);
    expect(await client.dbsize()).toBeGreaterThan(0);
    await limited.resetAll();
    await limited.refund(early);
    clock.advance('1h');
    await limited.refund(late);
    expect(await client.keys('*')).toEqual([]);
  },
);

it.each([
  [{ cost: 1.5 }, /`cost` must be a whole number/],
  [{ limit: -10 }, /`limit` must be a whole number/],
  [{ window: 60 }, /`window` needs a unit/],
  [{ max: 5 }, /`max`.*Use `limit`/],
])('rejects a call with %j as memory does, and takes it for no outage', async (options, message) => {
  const limited = limiter();
  for (const subject of [limited, new RateLimiter()])
    await expect(subject.consume('a', options)).rejects.toThrow(message);
  expect([await client.dbsize(), limited.getHealth().up]).toEqual([0, true]);
});

it('decides the largest call in Redis: 32 rules on 8 keys of 256 characters', async () => {
  const rules = Array.from({ length: 32 }, (_, index) => ({
    name: `${index}`.padEnd(200, '語'),
    strategy: STRATEGY_NAMES[index % STRATEGY_NAMES.length],
    limit: 1,
    window: '100y',
  }));
  const limited = limiter({ name: '語'.repeat(200), rules });
  const keys = Array.from({ length: 8 }, (_, index) => `${index}`.padEnd(256, '語'));
  for (const allowed of [true, false]) {
    const decision = await limited.consume(keys);
    expect([decision.degraded, decision.rules.map((rule) => rule.allowed)]).toEqual([
      false,
      Array(256).fill(allowed),
    ]);
  }
});

it.each([
  ['localhost', ['localhost']],
  ['127.0.0.1', []],
])('sends the TLS server name of a rediss url: %s', async (host, expected) => {
  const names = [];
  // The handshake then fails for want of a certificate.
  const server = createTlsServer({ SNICallback: (name, done) => done(null, void names.push(name)) });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanups.push(() => once(server.close(), 'close'));
  const decided = limiter({}, { url: `rediss://${host}:${server.address().port}?family=4` }).consume('a');
  await once(server, 'tlsClientError');
  expect([...new Set(names)]).toEqual(expected);
  await cleanups.pop()();
  expect((await decided).degraded).toBe(true);
});
