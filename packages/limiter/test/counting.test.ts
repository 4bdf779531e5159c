import { describe, expect, it } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';

describe.each([...STRATEGY_NAMES])('%s', (strategy) => {
  it.each([
    [1, 'consume'],
    [10, 'consume'],
    [1, 'consumeSync'],
    [10, 'consumeSync'],
  ])('admits all of a limit of %i, the last with 0 remaining (%s)', async (limit, method) => {
    const limiter = new RateLimiter({ strategy, limit, clock: createFakeClock() });
    for (let remaining = limit - 1; remaining >= 0; remaining--)
      expect(await limiter[method]('a')).toMatchObject({ allowed: true, remaining });
    expect(await limiter[method]('a')).toMatchObject({ allowed: false, remaining: 0 });
  });

  it.each([
    ['a ban', '10m'],
    ['a plain refusal', undefined],
  ])('ends %s when it said, however often the client retries', (_, blockFor) => {
    const clock = createFakeClock();
    const limiter = new RateLimiter({ strategy, limit: 1, blockFor, clock });
    limiter.consumeSync('a');
    const end = clock() + limiter.consumeSync('a').retryAfterMs;
    for (; clock() < end; clock.advance('5s')) {
      const reason = blockFor ? 'blocked' : 'limit';
      expect(limiter.consumeSync('a')).toMatchObject({ reason, retryAfterMs: end - clock() });
    }
    expect([clock(), limiter.consumeSync('a').allowed]).toEqual([end, true]);
  });

  it('makes no key for a refund that comes after a reset', async () => {
    const store = new MemoryStore();
    const limiter = new RateLimiter({ strategy, store });
    const [first, second] = await limiter.consumeMany(['a', 'b']);
    await limiter.reset('a');
    await limiter.refund(first);
    expect(store.size).toBe(1);
    await limiter.resetAll();
    await limiter.refund(second);
    expect(store.size).toBe(0);
  });
});

it('keeps unnamed limiters with different rules apart on one store', async () => {
  const shared = { store: new MemoryStore(), clock: createFakeClock() };
  const limiters = [
    new RateLimiter({ ...shared, limit: 500, window: '1d' }),
    new RateLimiter({ ...shared, limit: 10, window: '1m' }),
    new RateLimiter({ ...shared, limit: 20, window: '1m' }),
  ];
  const passed = [];
  for (const limiter of limiters)
    passed.push((await limiter.consumeMany(Array(600).fill('a'))).filter(({ allowed }) => allowed).length);
  expect(passed).toEqual([500, 10, 20]);
});

it("refunds no later call's units after a `slidingCounter` window was lengthened", async () => {
  let now = Date.UTC(2030, 0, 1) + 700;
  const limiter = new RateLimiter({ clock: () => now, strategy: 'slidingCounter', limit: 3, window: '1s' });
  const expired = await limiter.consume('a', { cost: 3 });
  limiter.reconfigure({ window: '1h' });
  now += 1400;
  await limiter.consume('a', { cost: 3 });
  await limiter.refund(expired);
  expect((await limiter.getState('a')).used).toBe(3);
});
