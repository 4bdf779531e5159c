import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';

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
