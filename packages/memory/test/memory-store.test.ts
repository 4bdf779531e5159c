import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';

const logger = { warn() {} };
beforeEach(() => void jest.useFakeTimers({ now: 1_700_000_000_000 }));
afterEach(() => void jest.useRealTimers());

const flood = (limiter, count, prefix = 'flood') => {
  for (let index = 0; index < count; index++) limiter.consumeSync(`${prefix}${index}`);
};

describe.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket'])('with %s', (strategy) => {
  it.each([1, 3])('stays capped, and a flood frees no refused or blocked key (limit %i)', async (limit) => {
    const store = new MemoryStore({ maxKeys: 100 });
    const limiter = new RateLimiter({ store, strategy, limit, logger });
    for (let call = 0; call <= limit; call++) limiter.consumeSync('refused');
    await limiter.block('blocked');
    flood(limiter, 5000);
    expect(store.size).toBe(100);
    expect(limiter.getHealth().evictions).toBe(4902);
    expect(limiter.consumeSync('refused').reason).toBe('limit');
    expect(limiter.consumeSync('blocked').reason).toBe('blocked');
  });

  it('sweeps expired keys, keeps the counts of live ones, and then stops its timer', async () => {
    const store = new MemoryStore({ cleanupInterval: '1s' });
    const limiter = new RateLimiter({ store, strategy, limit: 5, window: '10s' });
    flood(limiter, 10_000);
    jest.setSystemTime(Date.now() + 20_000);
    limiter.consumeSync('live', { cost: 5 });
    await jest.advanceTimersByTimeAsync(1100);
    expect(store.size).toBe(1);
    expect((await limiter.getState('live')).remaining).toBe(0);
    await jest.advanceTimersByTimeAsync(30_000);
    expect([store.size, jest.getTimerCount()]).toEqual([0, 0]);
  });
});

it('starts no timer until it holds a key', async () => {
  new RateLimiter();
  await jest.advanceTimersByTimeAsync(0);
  expect(jest.getTimerCount()).toBe(0);
});

it('keeps the counts of calls that give their own, long past, time', async () => {
  const limiter = new RateLimiter({ limit: 1, window: '1s' });
  limiter.consumeSync('a', { at: 1000 });
  await jest.advanceTimersByTimeAsync(60_000);
  expect(limiter.consumeSync('a', { at: 1500 }).retryAfterMs).toBe(500);
});

it('makes a flood on one limiter pay for its own room', async () => {
  const store = new MemoryStore({ maxKeys: 100 });
  const quiet = new RateLimiter({ name: 'quiet', store, limit: 5 });
  quiet.consumeSync('a');
  flood(new RateLimiter({ name: 'loud', store, logger }), 1000);
  expect((await quiet.getState('a')).remaining).toBe(4);
});

it.each([16_400, 40_000])(
  'keeps every count and block as it grows from one map to many (%i keys)',
  async (size) => {
    const limiter = new RateLimiter({ limit: 3, window: '1h' });
    const keys = Array.from({ length: size }, (_, index) => `key ${index}`);
    await limiter.block('blocked');
    keys.forEach((key, index) => limiter.consumeSync(key, { cost: 1 + (index % 2) }));
    const isWrong = (index) => limiter.consumeSync(keys[index]).remaining !== 1 - (index % 2);
    // Newest first, since the oldest move first.
    expect([...keys.keys()].reverse().filter(isWrong)).toEqual([]);
    expect(limiter.consumeSync('blocked').reason).toBe('blocked');
    expect(limiter.getStats().activeKeys).toBe(size + 1);
  },
);

it('sweeps keys that were still to move when the calls stopped', async () => {
  const limiter = new RateLimiter({ window: '1s', cleanupInterval: '1s' });
  flood(limiter, 16_400);
  await jest.advanceTimersByTimeAsync(2000);
  expect(limiter.getStats().activeKeys).toBe(0);
});

it('lets an emptied table go, and takes it back with its next key', async () => {
  const store = new MemoryStore();
  const limiter = new RateLimiter({ name: 'tenant', store, limit: 1, window: '1s' });
  for (let round = 0; round < 2; round++) {
    flood(limiter, 3);
    expect([store.size, [...store.tables.values()].length]).toEqual([3, 1]);
    await jest.advanceTimersByTimeAsync(20_000);
    expect([store.size, [...store.tables.values()].length]).toEqual([0, 0]);
  }
});
