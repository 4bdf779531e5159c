import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { RateLimiter, RecentKeys } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { Monitors } from '../src/monitors.js';
import { takeSnapshot } from '../src/snapshot.js';

const START = Date.UTC(2030, 0, 1);
const sum = (counts) => counts.reduce((total, count) => total + count, 0);

function watch(...limiters) {
  const monitors = new Monitors(limiters);
  return Object.assign((range = 'minute', id = null) => takeSnapshot(monitors, monitors.find(id), range), {
    monitors,
  });
}

function call(limiter, key, times, options?) {
  for (let count = 0; count < times; count++) limiter.consumeSync(key, options);
}

beforeEach(() => void jest.useFakeTimers({ now: START }));
afterEach(() => void jest.useRealTimers());

it('puts each call in its step of the minute, the hour and the day, and forgets it afterwards', () => {
  const limiter = new RateLimiter({ limit: 1000, cleanupInterval: 'forever' });
  const snapshot = watch(limiter);
  const seen = (range) => {
    const { allowed, startsAt, stepMs } = snapshot(range);
    return allowed.flatMap((count, step) =>
      count ? [[(startsAt + step * stepMs - START) / 1000, count]] : [],
    );
  };
  call(limiter, 'a', 3);
  jest.advanceTimersByTime(59_000);
  call(limiter, 'a', 2);
  expect(seen('minute')).toEqual([
    [0, 3],
    [59, 2],
  ]);
  jest.advanceTimersByTime(1000);
  call(limiter, 'a', 1);
  expect(seen('minute')).toEqual([
    [59, 2],
    [60, 1],
  ]);
  expect(seen('hour')).toEqual([
    [0, 5],
    [60, 1],
  ]);
  jest.advanceTimersByTime(3_540_000);
  expect([seen('minute'), seen('hour'), seen('day')]).toEqual([[], [[60, 1]], [[0, 6]]]);
  call(limiter, 'a', 1);
  jest.advanceTimersByTime(3 * 86_400_000);
  expect([seen('minute'), seen('hour'), seen('day')]).toEqual([[], [], []]);
});

it('keeps its counts when the wall clock is set back, and labels them with the new time', () => {
  const limiter = new RateLimiter();
  const snapshot = watch(limiter);
  call(limiter, 'a', 2);
  jest.setSystemTime(START - 3_600_000);
  jest.advanceTimersByTime(1000);
  call(limiter, 'a', 1);
  expect(snapshot().allowed.slice(-2)).toEqual([2, 1]);
  expect(snapshot().startsAt).toBe(Date.now() - 59_000);
});

it('tells refusals apart by cause, and keeps those of a dry run apart from all', async () => {
  const api = new RateLimiter({ name: 'api', rules: [{ name: 'hourly', limit: 2, window: '1h' }] });
  const login = new RateLimiter({ name: 'login', limit: 1, blockFor: '1h' });
  const trial = new RateLimiter({ name: 'trial', limit: 1, dryRun: true });
  const snapshot = watch(api, login, trial);
  await api.block('blocked');
  await api.pause('paused', '1m');
  call(api, 'heavy', 7);
  call(api, 'blocked', 4);
  call(api, 'paused', 3);
  call(login, 'guesser', 3);
  call(trial, 'tried', 10);

  const { refusals, top, limiters, allowed } = snapshot();
  expect(
    refusals.map(({ limiter, cause, counts }) => [
      limiter,
      cause.rule ?? cause.kind,
      cause.dryRun,
      sum(counts),
    ]),
  ).toEqual([
    ['api', 'hourly', false, 5],
    ['api', 'blocked', false, 4],
    ['api', 'paused', false, 3],
    ['login', 'login', false, 1],
    ['login', 'banned', false, 1],
    ['trial', 'trial', true, 9],
  ]);
  expect(sum(allowed)).toBe(4);
  expect(top.refused.map(({ key, count, cause }) => `${key} ${count} ${cause.kind}`)).toEqual([
    'heavy 5 rule',
    'blocked 4 blocked',
    'paused 3 paused',
    'guesser 2 banned',
  ]);
  expect(top.wouldRefuse).toMatchObject([{ limiter: 'trial', key: 'tried', count: 9 }]);
  expect(limiters).toMatchObject([{ refused: 12 }, { refused: 2 }, { refused: 0, wouldRefuse: 9 }]);
  expect(snapshot('minute', 'login').top.busiest).toMatchObject([{ key: 'guesser', count: 3 }]);
});

it('keeps a top key for five to ten minutes', () => {
  const limiter = new RateLimiter();
  const snapshot = watch(limiter);
  call(limiter, 'a', 2);
  jest.advanceTimersByTime(300_000);
  call(limiter, 'a', 1);
  expect(snapshot().top.busiest).toMatchObject([{ key: 'a', count: 3 }]);
  jest.advanceTimersByTime(300_000);
  expect(snapshot().top.busiest).toMatchObject([{ key: 'a', count: 1 }]);
  jest.advanceTimersByTime(300_000);
  expect(snapshot().top.busiest).toEqual([]);
});

it('names the member of a full group, since that is what a look-up takes', () => {
  const limiter = new RateLimiter({
    rules: [{ name: 'user' }, { name: 'team', limit: 1, groupBy: (key) => key.split('/')[0] }],
  });
  const snapshot = watch(limiter);
  call(limiter, 'acme/ann', 2);
  expect(snapshot().top.refused).toMatchObject([{ key: 'acme/ann', cause: { rule: 'team' } }]);
});

it('bounds its series when requests name their own rules, and loses no refusal', () => {
  const limiter = new RateLimiter();
  const snapshot = watch(limiter);
  for (let index = 0; index < 200; index++)
    call(limiter, `key${index}`, 1, { rules: [{ name: `rule${index}`, limit: 0 }] });
  expect(snapshot.monitors.all[0].figures.report(0).refusals).toHaveLength(33);
  const { refusals } = snapshot();
  expect(refusals).toHaveLength(6);
  expect(sum(refusals.flatMap(({ counts }) => counts))).toBe(200);
});

it('shows the present rules, and which limiters share a store or their keys', () => {
  const store = new MemoryStore();
  const limiters = ['api', 'api', 'other'].map(
    (name) => new RateLimiter({ name, store, limit: 5, blockFor: ['1m', '1h'] }),
  );
  const snapshot = watch(new RateLimiter({ name: 'alone' }), ...limiters);
  limiters[2].reconfigure({ limit: 5000 });
  expect(snapshot().limiters).toMatchObject([
    { id: 'alone', store: { id: 0, shared: false } },
    { id: 'api', sharesKeys: false, store: { id: 1, shared: false } },
    { id: 'api (2)', sharesKeys: true, store: { id: 1 } },
    { id: 'other', sharesKeys: false, rules: [{ text: '5,000 per 1m, then a ban of 1m → 1h' }] },
  ]);
});

it('stops counting when it is stopped', () => {
  const limiter = new RateLimiter();
  const snapshot = watch(limiter);
  call(limiter, 'a', 1);
  snapshot.monitors.stop();
  call(limiter, 'a', 1);
  expect(sum(snapshot().allowed)).toBe(1);
});

it('adds up a fleet, counts limiters of one name once, and knows since when it has watched', async () => {
  const memory = new MemoryStore();
  const connect = () => ({ synchronous: true, execute: (call) => memory.execute(call), clear() {} });
  const join = (store) => new RateLimiter({ name: 'api', limit: 2, window: '1d', fleet: true, store });
  const gone = join(connect());
  call(gone, 'a', 5);
  await gone.close();
  jest.advanceTimersByTime(120_000);
  const store = connect();
  const limiters = [join(store), join(store), new RateLimiter({ name: 'alone' })];
  const { monitors } = watch(...limiters);
  for (const limiter of limiters.slice(0, 2)) call(limiter, 'a', 1);
  await Promise.all(limiters.map((limiter) => limiter.close()));
  const views = await Promise.all(monitors.all.map((monitor) => monitor.readFleet()));

  const hour = takeSnapshot(monitors, undefined, 'hour', views);
  expect([hour.allowed.slice(-3), hour.refusals[0].counts.slice(-3)]).toEqual([
    [2, 0, 0],
    [3, 0, 2],
  ]);
  expect(hour.top.refused).toMatchObject([{ key: 'a', count: 5 }]);
  expect(hour.limiters.slice(1)).toMatchObject([
    { covers: 'fleet', since: START },
    { covers: 'process', since: START + 120_000 },
  ]);
  expect(takeSnapshot(monitors, undefined, 'minute', views).limiters[0].refused).toBe(2);
});

it('finds a heavy key among many, in fixed memory', () => {
  const sketch = new RecentKeys().newer;
  for (let call = 0; call < 100_000; call++) sketch.add(call % 50 === 0 ? 'heavy' : `key${call}`);
  const [{ key, count }] = sketch.top();
  expect(key).toBe('heavy');
  expect(count).toBeGreaterThanOrEqual(2000 - 100_000 / 256);
  expect(count).toBeLessThanOrEqual(2000);
  expect(sketch.tallies.size).toBeLessThan(512);
});
