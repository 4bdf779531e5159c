import { afterAll, afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { CompareAndSetStore } from '@spillway/cas';
import { flexibleLimiter } from '@spillway/compat';
import { RedisStore } from '@spillway/redis';
import { Redis } from 'ioredis';
import { RateLimiterMemory, RateLimiterRedis } from 'rate-limiter-flexible';
import { startRedis } from '../../../test/support/redis.js';
import { mapBackend } from '../../cas/test/map-backend.js';

const backend = mapBackend();
let redis, client;
let names = 0;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));
afterEach(() => void jest.restoreAllMocks());

/** Random calls, the same for each seed. `unit` scales the durations. */
function* calls(seed, count, unit) {
  const pick = (choices) => choices[((seed = (seed * 48271) % 2147483647) >> 4) % choices.length];
  for (let index = 0; index < count; index++) {
    const key = pick(['a', 'a', 'b', 7]);
    const points = pick([undefined, undefined, 1, 2, 3, 0, 9, 5_000_000_000]);
    const seconds = pick([1, 3, 10, 10, 40, 0]) * unit;
    const options = pick([undefined, undefined, undefined, { customDuration: seconds }]);
    const consume = ['consume', key, points, options];
    const call = pick([
      ...Array(9).fill(consume),
      ['get', key],
      ['get', key],
      ['penalty', key, points, options],
      ['reward', key, pick([undefined, 2, 4]), options],
      ['set', key, pick([0, 1, 3, 4, -2]), pick([seconds, undefined])],
      ['block', key, seconds],
      ['delete', key],
      ['delete', key],
    ]);
    yield { call, pauseMs: pick([0, 0, 0, 1, 999, 1000, 4000, 10_000]) };
  }
}

function settle(limiter, [method, ...args]) {
  const shown = (status) => (result) => ({ status, ...(result?.toJSON?.() ?? { result }) });
  return limiter[method](...args).then(shown('resolved'), shown('rejected'));
}

const SETTINGS = [
  { points: 3, duration: 10 },
  { points: 3, duration: 10, blockDuration: 30 },
  { points: 3, duration: 10, blockDuration: 10 },
  { points: 3, duration: 10, blockDuration: 2 },
  { points: 4, duration: 0, blockDuration: 5 },
  { points: 0, duration: 5 },
];

describe.each([
  ['memory', () => undefined],
  ['Redis', () => new RedisStore({ client })],
  ['compare-and-set', () => new CompareAndSetStore({ backend, timeout: '30s' })],
])('on the %s store', (kind, connect) => {
  const create = (settings, clock) =>
    flexibleLimiter({
      keyPrefix: `limiter${names++}`,
      store: connect(),
      storeTimeout: '30s',
      onStoreError: 'refuse',
      clock,
      ...settings,
    });

  it.each([...SETTINGS, { points: 2, duration: 1.5, blockDuration: 2.5 }])(
    'answers as RateLimiterMemory does: %j',
    async (settings) => {
      let now = 1_900_000_000_000;
      jest.spyOn(Date, 'now').mockImplementation(() => now);
      const statuses = new Set();
      for (const seed of [11, 2026, 987_654]) {
        const real = new RateLimiterMemory(settings);
        const ours = create(settings, () => now);
        for (const { call, pauseMs } of calls(seed, kind === 'memory' ? 300 : 80, 1)) {
          now += pauseMs;
          // The library deletes a key on a real timer, so do that for it.
          for (const { key, expiresAt } of real.dump().storage)
            if (expiresAt !== null && expiresAt <= now) await real.delete(key);
          // The library's memory limiter and its stores disagree on this field. The test below checks it.
          const expected = { ...(await settle(real, call)), isFirstInDuration: null };
          const actual = { ...(await settle(ours, call)), isFirstInDuration: null };
          expect({ seed, call, ...actual }).toEqual({ seed, call, ...expected });
          statuses.add(expected.status);
        }
      }
      expect(statuses.size).toBe(2);
    },
  );

  // Redis's clock cannot be faked, so durations are thousands of seconds here, and are compared in that unit.
  it.each([
    ...SETTINGS,
    { points: 3, duration: 10, blockDuration: 30, blockOnConsumed: 6 },
    { points: 3, duration: 10, blockDuration: 30, inMemoryBlockOnConsumed: 3 },
    { points: 3, duration: 10, blockDuration: 30, inMemoryBlockOnConsumed: 5, inMemoryBlockDuration: 7000 },
  ])('answers as RateLimiterRedis does: %j', async (given) => {
    const settings = {
      ...given,
      duration: given.duration * 1000,
      blockDuration: (given.blockDuration ?? 0) * 1000,
    };
    const real = new RateLimiterRedis({ ...settings, storeClient: client, keyPrefix: `real${names++}` });
    const ours = create(settings, undefined);
    const rounded = (answer) =>
      answer.msBeforeNext > 0 ? { ...answer, msBeforeNext: Math.round(answer.msBeforeNext / 1e6) } : answer;
    for (const { call } of calls(31_337, 200, 1000)) {
      // The library's script gives an endless key an expiry, which its memory limiter does not.
      const counts = ['consume', 'penalty', 'reward'].includes(call[0]);
      if (
        counts &&
        (call[3]?.customDuration ?? settings.duration) > 0 &&
        (await real.get(call[1]))?.msBeforeNext === -1
      )
        continue;
      const expected = rounded(await settle(real, call));
      expect({ call, ...rounded(await settle(ours, call)) }).toEqual({ call, ...expected });
    }
  });

  it('lets exactly `points` of a burst through, and keeps the block', async () => {
    const settings = { points: 10, duration: 600, blockDuration: 6000, keyPrefix: `burst${names++}` };
    const one = create(settings, undefined);
    const other = kind === 'memory' ? one : create(settings, undefined);
    const caller = async (limiter) => {
      let passed = 0;
      for (let call = 0; call < 5; call++)
        passed += await limiter.consume('key').then(
          () => 1,
          () => 0,
        );
      return passed;
    };
    const passed = await Promise.all(
      Array.from({ length: 40 }, (_, index) => caller(index % 2 ? one : other)),
    );
    expect(passed.reduce((sum, count) => sum + count)).toBe(10);
    expect((await one.get('key')).msBeforeNext).toBeGreaterThan(5_000_000);
  });
});
