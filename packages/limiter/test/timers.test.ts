import { afterEach, expect, it, jest } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { report } from './support/report.js';

const DAY = 86_400_000;
afterEach(() => void jest.useRealTimers());

it.each([...STRATEGY_NAMES])('decides a long window by the time, when no timer fires: %s', (strategy) => {
  jest.useFakeTimers({ now: 1000 * DAY });
  const limiter = new RateLimiter({ strategy, limit: 1, window: '100d' });
  const { resetAt } = limiter.consumeSync('a');
  expect(resetAt).toBeGreaterThanOrEqual(1100 * DAY);
  jest.setSystemTime(resetAt - 1);
  expect(limiter.consumeSync('a')).toMatchObject({ allowed: false, retryAfterMs: 1 });
  jest.setSystemTime(resetAt);
  expect(limiter.consumeSync('a').allowed).toBe(true);
});

it('waits for longer than one timer can', async () => {
  jest.useFakeTimers({ now: 0 });
  const limiter = new RateLimiter({ limit: 1, window: '100d', cleanupInterval: '10d' });
  await limiter.consume('a');
  const servedAt = limiter.wait('a').then(() => Date.now());
  await jest.advanceTimersByTimeAsync(101 * DAY);
  expect(await servedAt).toBe(100 * DAY);
});

it.each(['memory', 'remote', 'down'])(
  'sets no timer for each key or call, and none that keeps the process alive (%s store)',
  async (setup) => {
    const { timers, allowed, requests } = await report('timers', setup);
    expect([allowed, requests]).toEqual([1000, 3000]);
    expect(timers).toBeLessThan(100);
  },
);

it.each(['memory', 'remote', 'down'])("keeps no request's context alive (%s store)", async (setup) => {
  expect((await report('timers', setup)).contexts).toBe(0);
});
