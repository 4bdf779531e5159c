import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { Redis } from 'ioredis';
import { startRedis } from '../../../test/support/redis.js';

// What released versions have stored, in hex: a value, or the items of a list. Never rewrite it.
const VERSION_1 = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8'));
const START = Date.UTC(2026, 0, 15);

let redis, client, now;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));
beforeEach(() => client.flushall());

function limiters() {
  const store = new RedisStore({ client });
  const make = (name, rule) =>
    new RateLimiter({ name, store, clock: () => now, storeTimeout: '30s', limit: 5, ...rule });
  return {
    fixed: make('fixed'),
    sliding: make('sliding', { strategy: 'sliding' }),
    slidingCounter: make('slidingCounter', { strategy: 'slidingCounter' }),
    tokenBucket: make('tokenBucket', { strategy: 'tokenBucket' }),
    concurrency: make('concurrency', { strategy: 'concurrency' }),
    unnamed: make(undefined),
    forever: make('for:ever', { window: 'forever' }),
    monthly: make('monthly', { calendar: 'month', extra: { limit: 3, window: '1h' } }),
    login: make('login', { limit: 1, blockFor: ['5m', '1h'], minGap: '1s' }),
  };
}

it('decides on what version 1 stored', async () => {
  for (const [key, value] of Object.entries(VERSION_1)) {
    if (Array.isArray(value)) await client.rpush(key, ...value.map((item) => Buffer.from(item, 'hex')));
    else await client.set(key, Buffer.from(value, 'hex'));
  }
  const made = limiters();
  const state = async (name, key = 'a') => {
    const { reason, remaining, resetAt, degraded } = await made[name].getState(key);
    return [degraded ? 'degraded' : reason, remaining, resetAt - START];
  };
  now = START + 11_000;
  expect(await state('fixed')).toEqual(['ok', 2, 60_000]);
  expect(await state('sliding')).toEqual(['ok', 2, 70_000]);
  expect(await state('slidingCounter')).toEqual(['ok', 2, 120_000]);
  expect(await state('tokenBucket')).toEqual(['ok', 2, 36_000]);
  expect(await state('concurrency')).toEqual(['ok', 2, 70_000]);
  expect(await state('unnamed')).toEqual(['ok', 2, 60_000]);
  expect(await state('forever', '{é%}')).toEqual(['ok', 4, Infinity]);
  expect(await state('monthly')).toEqual(['ok', 1, 17 * 86_400_000]);
  expect(await state('login')).toEqual(['blocked', 0, 310_000]);
  expect(await state('fixed', 'blocked')).toEqual(['blocked', 0, Infinity]);
  expect((await state('fixed', 'exempt'))[0]).toBe('exempt');
  expect(await made.fixed.consume('a')).toMatchObject({ remaining: 1, degraded: false });
  // The first strike is remembered, so the next ban is the longer one.
  now = START + 310_000;
  await made.login.consume('a');
  expect((await made.login.consume('a')).retryAfterMs).toBe(3_600_000);
});

it('writes version 1, so that releases can run side by side', async () => {
  const { forever, monthly, login, ...plain } = limiters();
  now = START;
  for (const limiter of [...Object.values(plain), login]) await limiter.consume('a');
  now = START + 10_000;
  for (const limiter of Object.values(plain)) await limiter.consume('a', { cost: 2 });
  await forever.consume('{é%}');
  await monthly.consume('a', { cost: 7 });
  await login.consume('a');
  await plain.fixed.block('blocked');
  await plain.fixed.exempt('exempt', '1h');
  const stored = {};
  for (const key of (await client.keys('*')).sort()) {
    stored[key] =
      (await client.type(key)) === 'list'
        ? (await client.lrangeBuffer(key, 0, -1)).map((item) => item.toString('hex'))
        : (await client.getBuffer(key)).toString('hex');
  }
  expect(stored).toEqual(VERSION_1);
});
