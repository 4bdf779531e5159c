import { afterEach, expect, it, jest } from '@jest/globals';
import { flexibleLimiter, FlexibleResult } from '@spillway/compat';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';
import {
  BurstyRateLimiter,
  RateLimiterMemory,
  RateLimiterQueue,
  RateLimiterRedis,
  RateLimiterRes,
  RateLimiterUnion,
  RLWrapperBlackAndWhite,
  RLWrapperTimeouts,
} from 'rate-limiter-flexible';
import { failingStore, quiet } from './support.js';

afterEach(() => void jest.useRealTimers());

const passes = (limiter, key = 'key') =>
  limiter.consume(key).then(
    () => true,
    () => false,
  );

it('rejects with a result that is not an Error', async () => {
  const limiter = flexibleLimiter({ points: 0, duration: 5, clock: createFakeClock() });
  const refusal = await limiter.consume('key').catch((result) => result);
  expect(refusal).toBeInstanceOf(FlexibleResult);
  expect(refusal).not.toBeInstanceOf(Error);
  expect(String(refusal)).toBe(String(new RateLimiterRes(0, 5000, 1, true)));
});

it("works inside the library's BurstyRateLimiter and RateLimiterQueue", async () => {
  const create = (points) => flexibleLimiter({ points, duration: 600, resultClass: RateLimiterRes });
  const bursty = new BurstyRateLimiter(create(1), create(1));
  expect([await passes(bursty), await passes(bursty), await passes(bursty)]).toEqual([true, true, false]);
  expect(await new RateLimiterQueue(create(5)).removeTokens(2)).toBe(3);
});

it("serves where the library wants its own class, inside the library's RLWrapperBlackAndWhite", async () => {
  const wrapped = (points) =>
    new RLWrapperBlackAndWhite({
      limiter: flexibleLimiter({ points, duration: 600, resultClass: RateLimiterRes }),
    });
  const down = { storeClient: { status: 'end' }, rejectIfRedisNotReady: true, points: 1, duration: 600 };
  for (const limiter of [
    new RateLimiterRedis({ ...down, insuranceLimiter: wrapped(1) }),
    new RateLimiterUnion(wrapped(5), wrapped(1)),
    new RLWrapperTimeouts({ limiter: wrapped(1), timeoutMs: 60_000 }),
  ])
    expect([await passes(limiter), await passes(limiter)]).toEqual([true, false]);
});

it.each([{}, { execEvenlyMinDelayMs: 10 }])(
  'delays calls as the library does under execEvenly: %j',
  async (more) => {
    jest.useFakeTimers();
    async function timeline(create) {
      const limiter = create({ points: 5, duration: 10, execEvenly: true, ...more });
      const start = Date.now();
      const seen = [];
      for (let call = 0; call < 5; call++) {
        void limiter.consume('key').then((result) => seen.push([Date.now() - start, result.toJSON()]));
        await jest.advanceTimersByTimeAsync(100);
      }
      await jest.advanceTimersByTimeAsync(20_000);
      return seen;
    }
    const expected = await timeline((options) => new RateLimiterMemory(options));
    expect(expected.at(-1)[0]).toBeGreaterThan(1000);
    expect(await timeline(flexibleLimiter)).toEqual(expected);
  },
);

it('shares counts by keyPrefix, and takes any key by its text', async () => {
  const store = new MemoryStore();
  const create = (keyPrefix) => flexibleLimiter({ points: 1, duration: 600, keyPrefix, store });
  for (const key of [{ toString: () => 'id' }, null, 'x'.repeat(5000)]) {
    expect(await passes(create('a'), key)).toBe(true);
    expect(await passes(create('a'), String(key))).toBe(false);
    expect(await passes(create(''), key)).toBe(true);
  }
});

it('follows a change of `points`', async () => {
  const limiter = flexibleLimiter({ points: 1, duration: 600 });
  await limiter.consume('key');
  limiter.points = 3;
  expect((await limiter.consume('key')).remainingPoints).toBe(1);
});

it('still limits new keys when the memory store is full', async () => {
  const limiter = flexibleLimiter({ points: 2, duration: 600, maxKeys: 20, logger: quiet });
  for (let key = 0; key < 100; key++) {
    const burst = await Promise.all([1, 2, 3, 4].map(() => passes(limiter, key)));
    expect(burst.filter(Boolean)).toHaveLength(2);
  }
});

it('counts and blocks in memory during an outage', async () => {
  const options = { points: 1, duration: 5, blockDuration: 60, clock: createFakeClock() };
  const limiter = flexibleLimiter({ ...options, store: failingStore(new Error('down')), logger: quiet });
  expect([await passes(limiter), await passes(limiter)]).toEqual([true, false]);
  expect((await limiter.get('key')).msBeforeNext).toBe(60_000);
  expect(await limiter.delete('key')).toBe(true);
  await limiter.close();
});

it.each(['consume', 'penalty', 'reward', 'get', 'set', 'block', 'delete'])(
  "%s rejects with the store's error as the cause under 'refuse'",
  async (method) => {
    const cause = new Error('connection refused');
    const store = failingStore(cause);
    const limiter = flexibleLimiter({ points: 1, duration: 5, store, onStoreError: 'refuse', logger: quiet });
    await expect(limiter[method]('key', 1)).rejects.toHaveProperty('cause', cause);
    await limiter.close();
  },
);

it.each([
  [{ storeClient: {} }, 'new RedisStore({ client })'],
  [{ insuranceLimiter: {} }, "`onStoreError: 'fallback'`"],
  [{ rejectIfRedisNotReady: true }, "`onStoreError: 'refuse'`"],
  [{ tableName: 'limits' }, 'Give the store a `table`'],
  [{ blockduration: 5 }, 'Did you mean `blockDuration`?'],
  [{ points: undefined }, '`points` must be'],
  [{ duration: '1m' }, '`duration` must be a number with no unit'],
  [{ keyPrefix: 5 }, '`keyPrefix` must be'],
  [{ inMemoryBlockOnConsumed: 2 }, 'at least `points` (5)'],
  [{ inMemoryBlockDuration: 2 }, 'needs `inMemoryBlockOnConsumed`'],
])('refuses %j', (options, fix) => {
  expect(() => flexibleLimiter({ points: 5, duration: 1, ...options })).toThrow(fix);
});

it.each([NaN, 1.5, { cost: 2 }])('refuses to consume %j points, and counts nothing', async (points) => {
  const limiter = flexibleLimiter({ points: 5, duration: 1 });
  await expect(limiter.consume('key', points)).rejects.toThrow('`points` must be a whole number');
  expect(await limiter.get('key')).toBeNull();
});
