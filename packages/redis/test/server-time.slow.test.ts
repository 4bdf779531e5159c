import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { startRedis } from '../../../test/support/redis.js';

let redis, client;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));

const key = fc.constantFrom('a', 'b', 'c', 'd');
// Most calls keep to the limiter's own rule, since only those are gathered into runs.
const options = fc.record({
  cost: fc.integer({ min: 1, max: 4 }),
  window: fc.constantFrom(undefined, undefined, undefined, '2h'),
});
const window = fc.constantFrom('3ms', '1h', 'forever');
const alike = fc
  .tuple(fc.uniqueArray(key, { minLength: 1 }), fc.integer({ min: 1, max: 3 }), options)
  .map(([keys, times, options]) => keys.flatMap((key) => Array(times).fill(['consume', key, options])));
const method = fc.constantFrom('consume', 'consume', 'consume', 'getState', 'charge', 'credit');
const mixed = fc.array(fc.tuple(method, key, options), { minLength: 1, maxLength: 8 });

// The conformance suite passes a clock, and the script has a short cut that only Redis's own time takes.
it.each(['fixed', 'slidingCounter', 'tokenBucket'])(
  "decides batches on Redis's clock as memory does at the same times: %s",
  async (strategy) => {
    const store = new RedisStore({ client });
    const usable = (window) => (window === 'forever' && strategy !== 'fixed' ? '1d' : window);
    const property = fc.asyncProperty(window, fc.array(fc.oneof(alike, mixed)), async (own, batches) => {
      await client.flushall();
      const rule = { name: 'api', strategy, limit: 9, window: usable(own) };
      const [shared, local] = [
        new RateLimiter({ ...rule, store, storeTimeout: '30s' }),
        new RateLimiter(rule),
      ];
      for (const calls of batches) {
        const decisions = await Promise.all(
          calls.map(([method, key, options]) => shared[method](key, options)),
        );
        for (const [index, [method, key, options]] of calls.entries())
          expect(decisions[index]).toEqual(await local[method](key, { ...options, at: decisions[index].at }));
      }
      await shared.close();
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  },
);

it('refunds a call that took the short cut, in its own window', async () => {
  const limiter = new RateLimiter({
    name: 'refund',
    window: '1h',
    store: new RedisStore({ client }),
    storeTimeout: '30s',
  });
  const decisions = [await limiter.consume('a'), await limiter.consume('a', { cost: 2 })];
  await limiter.refund(decisions[1]);
  expect((await limiter.getState('a')).remaining).toBe(99);
  expect(await client.pttl('spillway:{refund:a}')).toBeGreaterThan(0);
  await limiter.refund(decisions[0]);
  expect(await client.exists('spillway:{refund:a}')).toBe(0);
});

it('stores the longest name, in characters of several bytes', async () => {
  const store = new RedisStore({ client });
  const limiter = new RateLimiter({ name: '𝄞'.repeat(200), window: '1h', store, storeTimeout: '30s' });
  await limiter.consume('a');
  await limiter.consume('a');
  await limiter.charge('a');
  expect(await limiter.consume('a')).toMatchObject({ remaining: 96, degraded: false });
});
