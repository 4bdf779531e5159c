import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import fc from 'fast-check';
import { slowStore } from './support/slow-store.js';

const START = 1_700_000_000_000;
beforeEach(() => void jest.useFakeTimers({ now: START }));
afterEach(() => void jest.useRealTimers());

/** Starts the waits at once, and gives for each when it ended. */
async function timeline(limiter, waits) {
  const ended = Promise.all(
    waits.map((options) =>
      limiter
        .wait('a', options)
        .then(({ allowed }) => (allowed ? Date.now() - START : `refused at ${Date.now() - START}`)),
    ),
  );
  await jest.advanceTimersByTimeAsync(10_000);
  return ended;
}

it.each([
  [{ limit: 2, window: '1s' }, [0, 0, 1000, 1000, 'refused at 0']],
  [{ limit: 2, window: '1s', strategy: 'sliding' }, [0, 0, 1000, 1000, 'refused at 0']],
  [
    { limit: 2, window: '1s', strategy: 'tokenBucket', burst: 1 },
    [0, 500, 1000, 'refused at 0', 'refused at 0'],
  ],
  [{ minGap: '400ms' }, [0, 400, 800, 'refused at 0', 'refused at 0']],
  [{ limit: 1, strategy: 'concurrency' }, [0, ...Array(4).fill('refused at 1000')]],
])('serves in turn, and refuses at once who cannot be served in time: %j', async (rule, expected) => {
  expect(await timeline(new RateLimiter(rule), Array(5).fill({ maxWait: '1s' }))).toEqual(expected);
});

it('does not let a cheap call pass a dear one, and starts no ban', async () => {
  const limiter = new RateLimiter({ limit: 3, window: '1s', blockFor: '1h' });
  expect(await timeline(limiter, [{ cost: 2 }, { cost: 2 }, { cost: 1 }, { cost: 4 }])).toEqual([
    0,
    1000,
    1000,
    'refused at 0',
  ]);
});

it('bounds the line', async () => {
  const limiter = new RateLimiter({ limit: 1, window: '1s' });
  expect(await timeline(limiter, Array(4).fill({ maxSize: 2 }))).toEqual([0, 1000, 2000, 'refused at 0']);
});

it('frees the place of a caller that aborts, and spends nothing for it', async () => {
  const limiter = new RateLimiter({ limit: 1, window: '1s' });
  const controller = new AbortController();
  const aborted = limiter.wait('a', { signal: controller.signal });
  controller.abort(new Error('left'));
  await expect(aborted).rejects.toThrow('left');
  expect(await timeline(limiter, [{}, {}])).toEqual([0, 1000]);
});

it('wakes on a release, and refuses the rest on close', async () => {
  const limiter = new RateLimiter({ limit: 1, strategy: 'concurrency' });
  const held = await limiter.consume('a');
  const [second, third] = [limiter.wait('a'), limiter.wait('a')];
  await jest.advanceTimersByTimeAsync(1);
  await limiter.release(held);
  expect((await second).allowed).toBe(true);
  await limiter.close();
  expect((await third).allowed).toBe(false);
});

it('serves all who fit in one round trip', async () => {
  const limiter = new RateLimiter({ limit: 1000, store: slowStore(5) });
  expect(await timeline(limiter, Array(500).fill({ maxWait: '100ms' }))).toEqual(Array(500).fill(5));
});

it("serves a new window's callers together, and asks just as it opens", async () => {
  const limiter = new RateLimiter({ limit: 3, window: '1s', store: slowStore(5) });
  expect(await timeline(limiter, Array(6).fill({}))).toEqual([5, 5, 5, 1007, 1007, 1012]);
});

it('keeps to maxWait when the store is slower than that, and spends nothing for those it refused', async () => {
  const store = slowStore(200);
  const limiter = new RateLimiter({ limit: 5, store });
  const ended = await timeline(limiter, [{ maxWait: '50ms' }, { maxWait: '50ms' }, { maxWait: '0ms' }, {}]);
  expect(ended).toEqual([...Array(2).fill(expect.stringMatching(/^refused at 5[01]$/)), 200, 200]);
  store.latencyMs = 0;
  expect((await limiter.getState('a')).remaining).toBe(3);
});

it('does not let a cheap call pass a dear one that was sent with it', async () => {
  const store = slowStore();
  const limiter = new RateLimiter({ limit: 5, window: '1s', store });
  await limiter.consume('a', { cost: 3 });
  expect(await timeline(limiter, [{ cost: 3 }, { cost: 1 }])).toEqual([1000, 1000]);
});

it("forecasts each rule by that rule's own cost", async () => {
  const rules = [
    { name: 'tokens', limit: 1000, window: '1s' },
    { name: 'calls', limit: 2, window: '1s', cost: 1 },
  ];
  expect(await timeline(new RateLimiter({ rules }), Array(5).fill({ cost: 100, maxWait: '1s' }))).toEqual([
    0,
    0,
    1000,
    1000,
    'refused at 0',
  ]);
});

it('serves in order, within maxWait, and spends only for those it serves', async () => {
  const call = fc.record({
    afterMs: fc.constantFrom(0, 0, 0, 3, 40, 300),
    cost: fc.integer({ min: 1, max: 3 }),
    maxWaitMs: fc.constantFrom(1, 30, 400, 5000),
    abortMs: fc.option(fc.nat(500), { freq: 2, nil: undefined }),
  });
  const property = fc.asyncProperty(
    fc.constantFrom('fixed', 'sliding', 'tokenBucket'),
    fc.constantFrom(0, 5, 60),
    fc.array(call, { minLength: 1, maxLength: 15 }),
    async (strategy, latencyMs, calls) => {
      const store = slowStore(latencyMs);
      const rules = [
        { strategy, limit: 4, window: '250ms' },
        { name: 'total', limit: 1000, window: 'forever' },
      ];
      const limiter = new RateLimiter({ rules, store });
      const served = [];
      let ended = 0;
      let lateMs = 0;
      for (const [index, { afterMs, cost, maxWaitMs, abortMs }] of calls.entries()) {
        if (afterMs > 0) await jest.advanceTimersByTimeAsync(afterMs);
        const controller = new AbortController();
        if (abortMs !== undefined) setTimeout(() => controller.abort(), abortMs);
        const deadline = Date.now() + maxWaitMs;
        void limiter
          .wait('a', { cost, maxWait: `${maxWaitMs}ms`, signal: controller.signal })
          .then(
            ({ allowed }) => allowed && served.push(index),
            (error) => expect(error.name).toBe('AbortError'),
          )
          .then(() => ((lateMs = Math.max(lateMs, Date.now() - deadline)), ended++));
      }
      await jest.advanceTimersByTimeAsync(6000);
      store.latencyMs = 0;
      const spent = 1000 - (await limiter.getState('a')).rules[1].remaining;
      expect([ended, served]).toEqual([calls.length, served.toSorted((one, other) => one - other)]);
      expect(lateMs).toBeLessThanOrEqual(1);
      expect(spent).toBe(served.reduce((sum, index) => sum + calls[index].cost, 0));
      await limiter.close();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 150 });
});
