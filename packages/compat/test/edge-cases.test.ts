import fastifyRateLimit from '@fastify/rate-limit';
import { afterAll, afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { expressRateLimitStore, fastifyRateLimitStore, throttlerStorage } from '@spillway/compat';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { RedisStore } from '@spillway/redis';
import express from 'express';
import { MemoryStore as ExpressMemoryStore, rateLimit } from 'express-rate-limit';
import { slowDown } from 'express-slow-down';
import Fastify from 'fastify';
import { Redis } from 'ioredis';
import request from 'supertest';
import { startRedis } from '../../../test/support/redis.js';
import { failingStore, quiet } from './support.js';

const HOUR = 3_600_000;
let redis, client;
let names = 0;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));
afterEach(() => void jest.restoreAllMocks());

async function statuses(server, paths) {
  const seen = [];
  for (const path of paths) seen.push((await request(server).get(path)).status);
  return seen;
}

const expressApp = (limit) => express().use(limit, (req, res) => res.json(req.slowDown ?? {}));

async function fastifyApp(options, handler = async () => 'ok') {
  const app = Fastify();
  await app.register(fastifyRateLimit, options);
  await app.get('/*', handler).ready();
  return app;
}

describe.each(['memory', 'Redis'])('on the %s store', (kind) => {
  const shared = (more = {}) => ({
    name: `api${names++}`,
    store: kind === 'Redis' ? new RedisStore({ client }) : new MemoryStore(),
    storeTimeout: '30s',
    ...more,
  });

  it.each([
    ['an ObjectId', (req) => ({ id: req.path, toString: () => req.path }), 200],
    ['a list', (req) => ['user', req.path], 200],
    ['null', () => null, 429],
    ['undefined', () => undefined, 429],
    ['a boolean', (req) => req.path === '/a', 200],
  ])('express-rate-limit counts %s by its text', async (_what, keyGenerator, other) => {
    const store = expressRateLimitStore(shared());
    const limit = rateLimit({ limit: 1, windowMs: HOUR, keyGenerator, store, passOnStoreError: true });
    const app = expressApp(limit);
    expect(await statuses(app, ['/a', '/a', '/b'])).toEqual([200, 429, other]);
    const key = keyGenerator({ path: '/a' });
    expect((await limit.getKey(key)).totalHits).toBeGreaterThan(1);
    await limit.resetKey(key);
    expect(await statuses(app, ['/a'])).toEqual([200]);
  });

  it('express-rate-limit keeps the window after more decrements than increments', async () => {
    const now = Date.now();
    jest.spyOn(Date, 'now').mockImplementation(() => now);
    async function run(store) {
      store.init({ windowMs: HOUR });
      await store.increment('key');
      await store.decrement('key');
      await store.decrement('key');
      await Promise.all([store.decrement('key'), store.decrement('key')]);
      const seen = [{ ...(await store.get('key')) }, { ...(await store.increment('key')) }];
      await store.shutdown();
      return seen;
    }
    const expected = await run(new ExpressMemoryStore());
    expect(expected[0].totalHits).toBe(0);
    expect(await run(expressRateLimitStore(shared({ clock: () => now })))).toEqual(expected);
  });

  it('express-slow-down delays as on its own store', async () => {
    async function delays(store) {
      const app = expressApp(slowDown({ windowMs: HOUR, delayAfter: 2, delayMs: (used) => used, store }));
      const seen = [];
      for (let call = 0; call < 4; call++) seen.push((await request(app).get('/')).body.delay);
      return seen;
    }
    expect(await delays(undefined)).toEqual([0, 0, 3, 4]);
    expect(await delays(expressRateLimitStore(shared()))).toEqual([0, 0, 3, 4]);
  });

  it.each([1, 0])('a window of 0 counts no earlier request, with a limit of %i', async (limit) => {
    const paths = ['/', '/', '/'];
    const expected = paths.map(() => (limit === 0 ? 429 : 200));
    for (const store of [undefined, expressRateLimitStore(shared())]) {
      const limiter = rateLimit({ limit, windowMs: 0, store, validate: false });
      expect(await statuses(expressApp(limiter), paths)).toEqual(expected);
    }
    for (const store of [undefined, fastifyRateLimitStore(shared())]) {
      const app = await fastifyApp({ max: limit, timeWindow: 0, exponentialBackoff: true, store });
      expect(await statuses(app.server, paths)).toEqual(expected);
    }
  });

  /** The answers of two apps that take turns, under the plugin's `redis` option and on Spillway. Waits are in hours. */
  async function expectAsOnRedis(settings, paths, handler) {
    async function run(storage) {
      const apps = [await fastifyApp({ ...settings, ...storage() }, handler)];
      apps.push(await fastifyApp({ ...settings, ...storage() }, handler));
      const seen = [];
      for (const [index, path] of paths.entries()) {
        const { status, headers, text } = await request(apps[index % 2].server).get(path);
        seen.push([status, Math.round(Number(headers['x-ratelimit-reset']) / 3600), status === 200 && text]);
      }
      return seen;
    }
    const options = shared();
    const expected = await run(() => ({ redis: client, nameSpace: `own-${options.name}` }));
    expect(await run(() => ({ store: fastifyRateLimitStore(options) }))).toEqual(expected);
    return expected;
  }

  it.each([{ max: 2 }, { max: 0 }, { max: 2, continueExceeding: true }])(
    '@fastify/rate-limit backs off as under its `redis` option: %j',
    (settings) =>
      expectAsOnRedis({ timeWindow: HOUR, exponentialBackoff: true, ...settings }, Array(7).fill('/')),
  );

  it('@fastify/rate-limit enforces the back-off that it announces', async () => {
    let now = 1_900_000_000_000;
    const store = fastifyRateLimitStore(shared({ clock: () => now }));
    const { server } = await fastifyApp({ max: 1, timeWindow: HOUR, exponentialBackoff: true, store });
    expect(await statuses(server, ['/', '/', '/', '/'])).toEqual([200, 429, 429, 429]);
    now += 4 * HOUR - 1;
    expect((await request(server).get('/')).headers['retry-after']).toBe(String(8 * 3600));
    now += 8 * HOUR;
    expect(await statuses(server, ['/', '/'])).toEqual([200, 429]);
  });

  it.each([{}, { exponentialBackoff: true }])(
    'createRateLimit() inside a handler counts, reads and refunds as under `redis`: %j',
    async (settings) => {
      const options = { '/read': { increment: false }, '/refund': { refund: true } };
      const paths = ['/read', '/', '/', '/', '/', '/read', ...Array(6).fill('/refund'), '/read', '/'];
      const seen = await expectAsOnRedis({ global: false }, paths, async (req) => {
        const check = req.server.createRateLimit({ max: 2, timeWindow: HOUR, ...settings });
        const { isExceeded, remaining, ttl } = await check(req, options[req.url]);
        return [isExceeded, remaining, Math.round(ttl / HOUR)].join();
      });
      expect(seen[3][2]).toBe('true,0,1');
    },
  );

  it("a key's first hit decides its window when `timeWindow` is a function", () =>
    expectAsOnRedis({ max: 3, timeWindow: (req) => (req.url === '/long' ? 9 * HOUR : HOUR) }, [
      ...['/long', '/long'],
      ...['/short', '/short', '/long'],
    ]));

  // Release 049ffb4 stored one fixed count under the limiter's name, in which a hit is 2^26 + 1.
  it.each([60_000, HOUR])(
    'shares its counts with release 049ffb4, in a window of %i ms',
    async (windowMs) => {
      // The old release's limiter is in this process here, which draws a warning about its window.
      const options = shared({ clock: () => 1_900_000_000_000, logger: { warn() {} } });
      const old = new RateLimiter({ ...options, limit: Number.MAX_SAFE_INTEGER, window: `${windowMs}ms` });
      const oldHit = async (key) => {
        const { limit, remaining } = await old.consume(key, { cost: 2 ** 26 + 1 });
        return Math.floor((limit - remaining) / 2 ** 26);
      };
      const store = expressRateLimitStore(options);
      store.init({ windowMs });
      const hit = async (key) => (await store.increment(key)).totalHits;
      expect([await hit('a'), await oldHit('a'), await hit('a')]).toEqual([1, 2, 3]);
      expect([await oldHit('b'), await hit('b'), await oldHit('b')]).toEqual([1, 2, 3]);

      const plugin = fastifyRateLimitStore(options);
      const { server } = await fastifyApp({
        max: 2,
        timeWindow: windowMs,
        keyGenerator: () => 'c',
        store: plugin,
      });
      expect([await statuses(server, ['/']), await oldHit('[]c'), await statuses(server, ['/'])]).toEqual([
        [200],
        2,
        [429],
      ]);

      const rules = [{ name: 'hits', strategy: 'sliding', limit: 5, window: `${windowMs}ms` }];
      const throttler = throttlerStorage(options);
      const throttled = async () => (await throttler.increment('d', windowMs, 5, 0, 'default')).totalHits;
      const oldLog = new RateLimiter({ ...options, rules });
      const oldThrottled = async () => 5 - (await oldLog.consume('hits:default:d')).remaining;
      expect([await throttled(), await oldThrottled(), await throttled()]).toEqual([1, 2, 3]);
      expect((await old.getState('period:default:d')).remaining).toBe(Number.MAX_SAFE_INTEGER - 2);
    },
  );

  it('express-rate-limit keeps a count when a deploy changes the window', async () => {
    const options = shared();
    const app = (windowMs) =>
      expressApp(rateLimit({ limit: 1, windowMs, store: expressRateLimitStore(options) }));
    expect([await statuses(app(HOUR), ['/']), await statuses(app(2 * HOUR), ['/'])]).toEqual([[200], [429]]);
  });
});

it("gives each library the store's error as the cause under 'refuse'", async () => {
  const cause = new Error('connection refused');
  const options = { name: 'api', store: failingStore(cause), onStoreError: 'refuse', logger: quiet };
  const errors = [];
  const app = expressApp(rateLimit({ store: expressRateLimitStore(options) }));
  app.use((error, _req, _res, next) => next(errors.push(error) && 'router'));
  // The circuit breaker opens on the way.
  await statuses(app, Array(5).fill('/'));

  const fastify = Fastify().setErrorHandler((error, _req, reply) =>
    reply.code(errors.push(error) && 503).send(),
  );
  await fastify.register(fastifyRateLimit, { store: fastifyRateLimitStore(options) });
  await fastify.get('/', async () => 'ok').ready();
  await statuses(fastify.server, ['/']);

  errors.push(
    await throttlerStorage(options)
      .increment('key', 1000, 5, 0, 'default')
      .catch((error) => error),
  );
  expect(errors.map((error) => error.cause)).toEqual(Array(7).fill(cause));
});
