import { expect } from '@jest/globals';
import type { Store } from '@spillway/core';
import { httpLimiter } from '@spillway/http';
import { RateLimiter, subnetRules, type Decision, type Limiter } from '@spillway/limiter';
import { createFakeClock, type FakeClock } from '@spillway/testing';

// The history behind the fixtures of stored formats. What a release wrote must stay readable, so never change a
// story or a fixture: for a new feature or format, add another of each.

/** Far enough ahead that no server takes a fixture for expired. */
export const WRITTEN_AT = Date.UTC(2100, 0, 1);

interface Story {
  readonly options: object;
  /** Whether keys are written as an HTTP adapter writes them. */
  readonly http?: boolean;
  write(limiter: Limiter, clock: FakeClock): Promise<unknown>;
  /** Calls made afterwards: milliseconds from `WRITTEN_AT`, the key, the cost and what is decided. */
  readonly reads: [at: number, key: string, cost: number, expected: Partial<Decision>][];
}

const HOUR = 3_600_000;
const LONG_KEY = 'k'.repeat(257);
const refused = (retryAfterMs: number, reason: Decision['reason'] = 'limit') => ({ reason, retryAfterMs });
const left = (remaining: number) => ({ reason: 'ok' as const, remaining });

/** Calls for one key, each as milliseconds from `WRITTEN_AT` and a cost. */
const spends =
  (calls: [at: number, cost: number][], key = 'a'): Story['write'] =>
  async (limiter, clock) => {
    for (const [at, cost] of calls) {
      clock.set(WRITTEN_AT + at);
      await limiter.consume(key, { cost });
    }
  };

/** Three of five are spent in the first second, and `end` is when they come back. */
const threeOfFive = (options: object, end: number, written = 'a', read = written): Story => ({
  options: { limit: 5, ...options },
  write: spends([[1000, 3]], written),
  reads: [[31_000, read, 3, { ...refused(end - 31_000), remaining: 2, resetAt: WRITTEN_AT + end }]],
});

// prettier-ignore
const STORIES: Record<string, Story> = {
  fixed: threeOfFive({}, 61_000),
  aligned: threeOfFive({ align: 'clock' }, 60_000),
  calendar: threeOfFive({ calendar: 'day', timeZone: 'Asia/Tokyo' }, 15 * HOUR),
  forever: threeOfFive({ window: 'forever' }, Infinity),
  precision: threeOfFive({ strategy: 'sliding', precision: '10s' }, 69_999),
  unnamed: threeOfFive({ name: undefined }, 61_000),
  'odd "語"': threeOfFive({}, 61_000, "o'clock\\😀"),
  long: threeOfFive({}, 61_000, LONG_KEY),
  credential: { ...threeOfFive({ keyType: 'bearer' }, 61_000, 's3cret'), http: true },
  network: { ...threeOfFive({}, 61_000, '2001:db8::1', '2001:DB8::2'), http: true },
  sliding: {
    options: { strategy: 'sliding', limit: 5 },
    write: spends([[1000, 1], [11_000, 2]]),
    reads: [[31_000, 'a', 3, refused(30_000)], [31_000, 'a', 4, refused(40_000)]],
  },
  slidingCounter: {
    options: { strategy: 'slidingCounter', limit: 100 },
    write: spends([[0, 50], [66_000, 10]]),
    reads: [[66_000, 'a', 1, left(44)]],
  },
  tokenBucket: {
    options: { strategy: 'tokenBucket', limit: 3, window: '10s', burst: 5 },
    write: spends([[0, 5], [4000, 1]]),
    reads: [[5000, 'a', 1, refused(1667)]],
  },
  concurrency: {
    options: { strategy: 'concurrency', limit: 2, window: '30s' },
    write: spends([[0, 1], [10_000, 1]]),
    reads: [[20_000, 'a', 1, refused(10_000)], [30_000, 'a', 1, left(0)]],
  },
  ban: {
    options: { limit: 1, window: '1s', blockFor: ['1m', '10m'] },
    write: spends([[0, 1], [0, 1]]),
    reads: [[20_000, 'a', 1, refused(40_000, 'blocked')], [60_000, 'a', 1, left(0)], [60_000, 'a', 1, refused(600_000)]],
  },
  endlessBan: {
    options: { limit: 1, blockFor: 'forever' },
    write: spends([[0, 1], [0, 1]]),
    reads: [[9000 * HOUR, 'a', 1, refused(Infinity, 'blocked')]],
  },
  gap: {
    options: { limit: 5, minGap: '2s' },
    write: spends([[0, 1]]),
    reads: [[500, 'a', 1, refused(1500)]],
  },
  extra: {
    options: { limit: 2, window: '1s', extra: { limit: 3, window: '1h' } },
    write: spends([[0, 2], [0, 2]]),
    reads: [[1000, 'a', 1, left(2)]],
  },
  lists: {
    options: { limit: 5 },
    async write(limiter) {
      await limiter.block('blocked', '1h');
      await limiter.block('banished', 'forever');
      await limiter.exempt('exempt', '1h');
      await limiter.exempt('trusted', 'forever');
    },
    reads: [
      [HOUR - 1, 'blocked', 1, refused(1, 'blocked')],
      [HOUR - 1, 'exempt', 9, { reason: 'exempt' }],
      [HOUR, 'exempt', 1, left(4)],
      [9000 * HOUR, 'banished', 1, refused(Infinity, 'blocked')],
      [9000 * HOUR, 'trusted', 9, { reason: 'exempt' }],
    ],
  },
  adjusted: {
    options: { rules: [{ limit: 10 }, { name: 'signups', limit: 2, window: '1h', count: 'manual' }] },
    async write(limiter) {
      await limiter.resetAll();
      await limiter.reset('a');
      await limiter.set('a', { used: 7, rule: 'per-1m' });
      await limiter.refund(await limiter.consume('a'));
      await limiter.credit('a', { cost: 2, rule: 'per-1m' });
      await limiter.charge('a', { rule: 'signups' });
    },
    reads: [[1000, 'a', 6, { ...refused(59_000), remaining: 5 }], [60_000, 'a', 1, { ...left(1), rule: 'signups' }]],
  },
  subnets: {
    options: { rules: subnetRules({ ip: 5, subnet: 9 }) },
    write: spends([[0, 2]], '192.0.2.1'),
    reads: [[1000, '192.0.2.1', 1, { level: 'ip' }], [1000, '192.0.2.2', 1, { level: 'subnet', levelCount: 4 }]],
  },
};

async function eachStory(
  store: Store,
  clock: FakeClock,
  visit: (story: Story, limiter: Limiter, name: string) => Promise<unknown>,
): Promise<void> {
  for (const [name, story] of Object.entries(STORIES)) {
    const options = { name, store, clock, storeTimeout: '30s', ...story.options };
    const limiter = story.http ? httpLimiter(options).limiter : new RateLimiter(options);
    clock.set(WRITTEN_AT);
    await visit(story, limiter, name).finally(() => limiter.close());
  }
}

/** Makes the calls that the fixtures were written by. */
export function writeHistory(store: Store): Promise<void> {
  const clock = createFakeClock();
  return eachStory(store, clock, (story, limiter) => story.write(limiter, clock));
}

/** Asserts the decisions of a store that holds that history. */
export function expectHistory(store: Store): Promise<void> {
  const clock = createFakeClock();
  return eachStory(store, clock, async ({ reads }, limiter, name) => {
    for (const [at, key, cost, expected] of reads) {
      clock.set(WRITTEN_AT + at);
      const decision = await limiter.consume(key, { cost });
      expect({ name, at, decision }).toMatchObject({ name, at, decision: { ...expected, degraded: false } });
    }
  });
}
