import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { afterAll, afterEach, beforeAll, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { bundle } from '../../../test/support/bundle.js';
import { startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';

let redis, store, program;
let racers = [];
beforeAll(async () => {
  [redis, program] = await Promise.all([startRedis(), bundle('packages/redis/test/lease-racer.ts')]);
  store = new RedisStore({ url: redis.url });
});
afterEach(() => racers.forEach((racer) => racer.kill('SIGKILL')));
afterAll(() => store.close().then(redis.stop));

/** Starts four processes whose clocks disagree. `seen` counts the calls that passed in each window, and the reasons of the rest. */
function race(options) {
  const seen = {};
  const started = new Set();
  racers = [0, 3_600_000, -3_600_000, 700].map((skewMs) => {
    const args = [redis.url, JSON.stringify({ ...options, lease: { size: 50 } }), `${skewMs}`];
    const racer = fork(program, args, { execArgv: [], stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
    createInterface(racer.stdout).on('line', (line) => {
      seen[line] = (seen[line] ?? 0) + 1;
      started.add(racer);
    });
    return racer;
  });
  const windows = () => Object.entries(seen).flatMap(([end, passed]) => (Number(end) > 0 ? [passed] : []));
  const stop = () =>
    Promise.all(
      racers.filter(({ killed }) => !killed).map((racer) => (racer.send('stop'), once(racer, 'close'))),
    );
  return { seen, windows, stop, allStarted: () => until(() => started.size === 4) };
}

it('admits exactly the limit from four processes', async () => {
  const options = { name: 'exact', limit: 8000, window: '1h', storeTimeout: '30s' };
  const { seen, windows, stop, allStarted } = race(options);
  await allStarted();
  await until(() => windows()[0] >= 8000 && seen.limit > 500);
  await stop();
  expect(windows()).toEqual([8000]);
  expect((await new RateLimiter({ ...options, store }).getState('shared')).used).toBe(8000);
}, 90_000);

it('never passes the limit through a killed process, an outage and the ends of windows', async () => {
  const { seen, windows, stop, allStarted } = race({ name: 'faults', limit: 600, window: '500ms' });
  const moreWindows = (count, had = windows().length) => until(() => windows().length >= had + count);
  await allStarted();
  await moreWindows(2);
  racers[0].kill('SIGKILL');
  await moreWindows(2);
  process.kill(redis.pid, 'SIGSTOP');
  try {
    const before = seen.storeDown ?? 0;
    await until(() => seen.storeDown > before + 200);
  } finally {
    process.kill(redis.pid, 'SIGCONT');
  }
  await moreWindows(3);
  await until(() => seen.limit > 0);
  await stop();
  expect(Math.max(...windows())).toBeLessThanOrEqual(600);
  expect(seen.late).toBeUndefined();
}, 120_000);

it('makes at most one round trip for 50 decisions, over 100 busy keys', async () => {
  let trips = 0;
  const counting = {
    synchronous: false,
    clear: (namespace) => store.clear(namespace),
    execute: (call) => (trips++, store.execute(call)),
  };
  const lease = { maxAge: '1m' };
  const limiter = new RateLimiter({ store: counting, limit: 1e6, window: '1h', lease, storeTimeout: '30s' });
  for (let call = 0; call < 300_000; call++) await limiter.consume(`key${call % 100}`);
  await limiter.close();
  expect(trips).toBeLessThanOrEqual(300_000 / 50);
  expect((await limiter.getState('key7')).used).toBe(3000);
}, 90_000);
