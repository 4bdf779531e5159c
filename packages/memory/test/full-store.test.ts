import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';

const opened = [];
afterEach(() => {
  for (const one of opened.splice(0)) one.close();
  jest.restoreAllMocks();
  jest.useRealTimers();
});

const names = (count, prefix = 'new') => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const passing = (limiter, key, calls) => names(calls).filter(() => limiter.consumeSync(key).allowed).length;

/** A limiter on a store of its own, and what the store reported to it. */
function setUp(options, maxKeys = 100) {
  // The seed of the overflow hash, so that every run has the same collisions.
  jest.spyOn(Math, 'random').mockReturnValue(0.25);
  const clock = createFakeClock(Date.UTC(2030, 0, 1));
  const store = new MemoryStore({ maxKeys });
  const reports = [];
  const listen = (namespace) =>
    Object.assign(namespace, { reportError: (error) => reports.push(error.message) });
  const listening = {
    synchronous: true,
    execute: (call) => (listen(call.namespace), store.execute(call)),
    counter: (namespace, rule) => store.counter(listen(namespace), rule),
    clear: (namespace) => store.clear(namespace),
    usage: (namespace) => store.usage(namespace),
  };
  const limiter = new RateLimiter({ store: listening, clock, logger: { warn() {} }, ...options });
  opened.push(store, limiter);
  return { clock, store, reports, limiter };
}

/** The same with the store's one place taken by the blocked key `held`, so that every other key overflows. */
async function setUpFull(options) {
  const parts = setUp(options, 1);
  await parts.limiter.block('held');
  return parts;
}

/** Two keys that share an overflow cell. */
async function collidingKeys() {
  const { limiter } = await setUpFull({ limit: 1 });
  limiter.consumeSync('a');
  for (const key of names(20_000))
    if (limiter.consumeSync(key, { cost: 0 }).remaining === 0) return ['a', key];
  throw new Error('No key shares the cell.');
}

const POLICIES = [
  ...STRATEGY_NAMES.map((strategy) => [strategy, { strategy, limit: 2 }]),
  ['stacked rules', { rules: [{ limit: 2 }, { limit: 50, window: '1h', strategy: 'sliding' }] }],
  ['a ban', { limit: 2, blockFor: '1h' }],
  ['an extra allowance', { limit: 1, extra: { limit: 1 } }],
];

describe.each(POLICIES)('with %s', (_, policy) => {
  it('limits new keys in a store full of refused ones, holds its cap, and says so once', () => {
    const { limiter, store, reports } = setUp(policy);
    for (const key of names(100, 'old')) passing(limiter, key, 3);
    expect(reports).toEqual([]);
    expect(passing(limiter, 'first', 1000)).toBe(2);
    expect(Math.max(...names(3000).map((key) => passing(limiter, key, 3)))).toBe(2);
    expect(names(100, 'old').filter((key) => limiter.consumeSync(key).allowed)).toEqual([]);
    expect([store.size, limiter.getHealth()]).toMatchObject([100, { errors: 0, evictions: 0 }]);
    expect(reports).toEqual([expect.stringContaining('Raise `maxKeys` from 100')]);
  });

  it('refunds an overflowing key, and carries its count over when there is room again', async () => {
    const { limiter, store } = await setUpFull(policy);
    for (let call = 0; call < 5; call++) await limiter.refund(limiter.consumeSync('a'));
    expect(limiter.consumeSync('a')).toMatchObject({ remaining: 1, degraded: false });
    await limiter.unblock('held');
    expect([passing(limiter, 'a', 5), store.size]).toEqual([1, 1]);
  });

  it('lets no key lower a shared cell, and charges two keys of one call there once', async () => {
    const [one, other] = await collidingKeys();
    const { limiter } = await setUpFull(policy);
    await limiter.refund(limiter.consumeSync([one, other]));
    expect(limiter.consumeSync([one, other]).remaining).toBe(1);
    expect(passing(limiter, one, 3)).toBe(1);
    await limiter.reset(other);
    await limiter.unblock(other);
    if (policy.strategy !== 'concurrency') {
      await limiter.credit(other, { cost: 2 });
      await limiter.set(other, { used: 0 });
    }
    expect(passing(limiter, one, 3)).toBe(0);
  });

  it('resets a key that has left its cell, and no other', async () => {
    const [one, other] = await collidingKeys();
    const { limiter } = await setUpFull(policy);
    passing(limiter, one, 3);
    await limiter.unblock('held');
    await limiter.reset(other);
    expect([passing(limiter, other, 3), passing(limiter, one, 3)]).toEqual([2, 0]);
  });
});

it('bans an overflowing key for the whole time, and lifts the ban on a refund', async () => {
  const { limiter, clock } = await setUpFull({ limit: 1, blockFor: '1h' });
  const [decision] = await limiter.consumeMany(['a', 'a']);
  await limiter.refund(decision);
  expect(passing(limiter, 'a', 2)).toBe(1);
  clock.advance('59m');
  await limiter.unblock('held');
  expect(limiter.consumeSync('a')).toMatchObject({ reason: 'blocked', retryAfterMs: 60_000 });
});

it('blocks and exempts in a store full of refused keys, and rejects once only listed keys are left', async () => {
  const { limiter, store } = setUp({ limit: 1 }, 2);
  for (const key of names(5)) passing(limiter, key, 2);
  await limiter.block('blocked');
  await limiter.exempt('exempt');
  await expect(limiter.block('third')).rejects.toThrow(/`block` failed.*`maxKeys`/);
  for (const key of names(3000)) passing(limiter, key, 2);
  const reasons = ['blocked', 'exempt'].map((key) => limiter.consumeSync(key).reason);
  expect([reasons, store.size]).toEqual([['blocked', 'exempt'], 2]);
});

it.each(['fixed', 'sliding'])('evicts lightly used keys first, and reports it: %s', async (strategy) => {
  const { limiter, reports } = setUp({ strategy, limit: 5 });
  passing(limiter, 'guesser', 3);
  for (const key of names(5000)) limiter.consumeSync(key);
  expect([passing(limiter, 'guesser', 5), reports.length]).toEqual([2, 1]);
});

it('replaces expired keys without a report, and a key whose ban has ended', () => {
  const { limiter, clock, reports } = setUp({ limit: 1, blockFor: ['1m', '1h'] }, 1);
  limiter.consumeSync('a');
  clock.advance('1m');
  passing(limiter, 'b', 2);
  expect(reports).toEqual([]);
  clock.advance('1m');
  limiter.consumeSync('c');
  expect(limiter.getHealth().evictions).toBe(1);
});

it('warns on the console when there is no limiter to tell', () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const store = new MemoryStore({ maxKeys: 1 });
  opened.push(store);
  const [rule] = new RateLimiter().rules;
  const namespace = { name: 'api', clock: undefined };
  for (const key of names(5))
    store.execute({ namespace, action: 'consume', entries: [{ key, rule, cost: 1 }] });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"api" is full')]]);
});

it('frees the overflow cells once they expire, and then stops its timer', async () => {
  jest.useFakeTimers();
  const { limiter, clock } = await setUpFull({ limit: 1 });
  for (const key of names(100)) limiter.consumeSync(key);
  await limiter.unblock('held');
  await jest.advanceTimersByTimeAsync(20_000);
  expect(jest.getTimerCount()).toBe(1);
  clock.advance('1m');
  await jest.advanceTimersByTimeAsync(20_000);
  expect(jest.getTimerCount()).toBe(0);
});

it.each(STRATEGY_NAMES)(
  'lets no key pass its limit among random calls and refunds in shared cells: %s',
  async (strategy) => {
    const { limiter, store } = setUp({ strategy, limit: 3 }, 1);
    const held = new Map(names(2000).map((key) => [key, []]));
    let seed = 1;
    const random = (bound) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
    await limiter.block('held');
    for (let step = 0; step < 10_000; step++) {
      const key = `new${random(2000)}`;
      const decisions = held.get(key);
      if (random(3) === 0 && decisions.length > 0) await limiter.refund(decisions.shift());
      else {
        const decision = limiter.consumeSync(key);
        if (decision.allowed) decisions.push(decision);
      }
      if (decisions.length > 3) throw new Error(`${key} holds ${decisions.length} at step ${step}.`);
    }
    expect([store.size, limiter.getHealth().evictions]).toEqual([1, 0]);
  },
);
