import { getEventListeners } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { executeInParts } from '@spillway/batching';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { slowStore } from './support/slow-store.js';

const START = 1_700_000_000_000;
beforeEach(() => void jest.useFakeTimers({ now: START }));
afterEach(() => void jest.useRealTimers());

const quiet = { name: 'api', logger: { warn() {} } };

/** Starts waits, and notes each decision with its caller's number and its time. */
function start(limiter, keys, options = {}, ended = []) {
  for (const [caller, key] of keys.entries())
    limiter
      .wait(key, options)
      .then((decision) => ended.push({ ...decision, caller, ms: Date.now() - START }));
  return ended;
}
const times = (count, key = 'a') => Array(count).fill(key);
const served = (ended) => ended.filter(({ allowed }) => allowed);

describe('bounds', () => {
  it('give a call that may not wait the time of one store call', async () => {
    const limiter = new RateLimiter({ ...quiet, store: slowStore(5000), limit: 1, onStoreError: 'refuse' });
    const ended = start(limiter, times(4), { maxWait: '0ms' });
    await jest.advanceTimersByTimeAsync(250);
    expect(ended.map(({ reason }) => reason)).toEqual(times(4, 'storeDown'));
  });

  it('do not blame the store for a wait that ends just after `reconfigure`', async () => {
    const limiter = new RateLimiter({ store: slowStore(40), strategy: 'concurrency', limit: 1 });
    const ended = start(limiter, times(3), { maxWait: '200ms' });
    await jest.advanceTimersByTimeAsync(190);
    limiter.reconfigure({ window: '4s' });
    await jest.advanceTimersByTimeAsync(20);
    expect(ended.map(({ reason }) => reason)).toEqual(['ok', 'limit', 'limit']);
  });

  it('hold for a call that is sent again because its refusal came after a change', async () => {
    const limiter = new RateLimiter({ ...quiet, store: slowStore(200), limit: 1 });
    void limiter.resume('a');
    const ended = start(limiter, times(2), { maxWait: '0ms' });
    await jest.advanceTimersByTimeAsync(250);
    expect(ended).toHaveLength(2);
  });

  it('hold for a call that `reconfigure` has sent again', async () => {
    const limiter = new RateLimiter({ ...quiet, store: slowStore(200), limit: 1 });
    void limiter.consume('a');
    const ended = start(limiter, ['a'], { maxWait: '300ms' });
    for (const limit of [5, 6, 7]) {
      await jest.advanceTimersByTimeAsync(150);
      limiter.reconfigure({ limit });
    }
    expect(ended).toMatchObject([{ allowed: false }]);
  });

  it('hold while the queue is moving', async () => {
    const limiter = new RateLimiter({
      store: slowStore(4),
      strategy: 'tokenBucket',
      limit: 200,
      window: '1s',
    });
    const ended = [];
    let most = 0;
    for (let made = 20; made <= 4000; made += 20) {
      start(limiter, times(20), { maxSize: 100 }, ended);
      await jest.advanceTimersByTimeAsync(10);
      most = Math.max(most, made - ended.length);
    }
    expect(most).toBeGreaterThan(95);
    expect(most).toBeLessThanOrEqual(100);
    await jest.advanceTimersByTimeAsync(1000);
    expect(new Set(ended.map(({ reason }) => reason))).toEqual(new Set(['ok', 'limit']));
    expect(served(ended).length).toBeGreaterThan(680);
  });

  it.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket', 'concurrency'])(
    'refuse a burst for its limit, and not as an outage: %s',
    async (strategy) => {
      const onLimitReached = jest.fn();
      const limiter = new RateLimiter({
        store: slowStore(4),
        strategy,
        limit: 79,
        window: '1h',
        onLimitReached,
      });
      const ended = start(limiter, times(300), { maxSize: 10 });
      await jest.advanceTimersByTimeAsync(20);
      const refused = ended.filter(({ allowed }) => !allowed);
      expect([served(ended).length, onLimitReached.mock.calls.length]).toEqual([79, 211]);
      expect(
        refused.every(
          ({ reason, retryAfterMs, caller }) => reason === 'limit' && retryAfterMs > 0 && caller >= 89,
        ),
      ).toBe(true);
    },
  );

  it.each([
    ['has room', (limiter) => limiter.reconfigure({ limit: 300 })],
    ['has a higher limit of its own', (limiter) => limiter.override('a', { limit: 300 })],
    ['is exempt', (limiter) => limiter.exempt('a')],
  ])('turn nobody away from a key that %s', async (_name, prepare) => {
    const store = slowStore();
    const limiter = new RateLimiter({ store, limit: 5 });
    await prepare(limiter);
    store.latencyMs = 4;
    const ended = start(limiter, times(300), { maxSize: 0 });
    await jest.advanceTimersByTimeAsync(20);
    expect(served(ended)).toHaveLength(300);
  });
});

describe('a refusal that is no longer true', () => {
  it("is replaced after an outage, for a call that stands behind another key's", async () => {
    const store = slowStore();
    const limiter = new RateLimiter({ ...quiet, store, limit: 1, window: '1h', groupBy: () => 'all' });
    start(limiter, times(2, 'b'));
    await jest.advanceTimersByTimeAsync(10);
    store.dead.add('a');
    await limiter.consume('c');
    const ended = start(limiter, ['c']);
    await jest.advanceTimersByTimeAsync(10);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(3000);
    await limiter.close();
    await jest.advanceTimersByTimeAsync(0);
    expect(ended).toMatchObject([{ reason: 'limit', degraded: false }]);
  });

  it('ends when the store is back with room', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({ ...quiet, store, limit: 100, window: '1h', fallback: { limit: 1 } });
    store.dead.add('a');
    const ended = start(limiter, times(4));
    await jest.advanceTimersByTimeAsync(100);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(1000);
    expect(ended.map(({ allowed, degraded }) => [allowed, degraded])).toEqual([
      [true, true],
      ...times(3, [true, false]),
    ]);
  });

  it.each([
    ['override', (other) => other.override('a', { limit: 10 })],
    ['reset', (other) => other.reset('a')],
    ['credit', (other) => other.credit('a', { cost: 2 })],
    ['exemption', (other) => other.exempt('a')],
  ])("ends within a second of another process's %s", async (_name, change) => {
    const options = { ...quiet, store: slowStore(), limit: 2, window: '2d' };
    const limiter = new RateLimiter(options);
    const ended = start(limiter, times(3));
    await jest.advanceTimersByTimeAsync(5500);
    await change(new RateLimiter(options));
    await jest.advanceTimersByTimeAsync(1000);
    expect(served(ended)).toHaveLength(3);
    expect((await limiter.wait('a', { maxWait: '1s' })).allowed).toBe(true);
  });

  it('ends at once when another limiter on the same memory store releases', async () => {
    const options = { ...quiet, store: new MemoryStore(), strategy: 'concurrency', limit: 1, window: '1h' };
    const other = new RateLimiter(options);
    const held = await other.consume('a');
    const ended = start(new RateLimiter(options), ['a']);
    await jest.advanceTimersByTimeAsync(10);
    await other.release(held);
    await jest.advanceTimersByTimeAsync(0);
    expect(served(ended)).toHaveLength(1);
  });

  it('does not turn away a call that comes just after a reset', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({ store, limit: 2, window: '2d' });
    const ended = start(limiter, times(3));
    await jest.advanceTimersByTimeAsync(10);
    await limiter.reset('a');
    start(limiter, ['a'], { maxWait: '1s' }, ended);
    await jest.advanceTimersByTimeAsync(10);
    expect(served(ended)).toHaveLength(4);
  });

  it.each(['allow', 'refuse', 'fallback'])("is not ended by an outage, under '%s'", async (onStoreError) => {
    const store = slowStore();
    const ended = start(
      new RateLimiter({ ...quiet, store, onStoreError, limit: 1, window: '10s' }),
      times(2),
    );
    await jest.advanceTimersByTimeAsync(10);
    store.dead.add('a');
    await jest.advanceTimersByTimeAsync(5000);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(6000);
    expect(ended).toMatchObject([{ ms: 0 }, { ms: 10_000, allowed: true, degraded: false }]);
  });

  describe('on a store that applies calls in parts', () => {
    const rules = [
      { name: 'member', limit: 5, window: '1h' },
      { name: 'group', limit: 100, window: '1h', groupBy: () => 'group' },
    ];
    function setUp(options = {}) {
      const inner = slowStore(10);
      const send = async (call) => {
        const outcome = await inner.execute({ ...call, namespace: call.namespace, at: undefined });
        return { ...outcome, code: outcome.reason === 'ok' ? 0 : 1 };
      };
      const store = {
        ...inner,
        execute: (call) =>
          executeInParts(
            call,
            call.entries.map((entry) => [entry]),
            send,
          ),
      };
      const make = () => new RateLimiter({ ...quiet, store, rules, ...options });
      void make().consumeMany(times(200, 'greedy'));
      return { limiter: make(), calls: inner.calls };
    }

    it.each(['forever', '5s'])('is asked again by a wait of %s', async (maxWait) => {
      const { limiter } = setUp();
      await jest.advanceTimersByTimeAsync(15);
      const ended = start(limiter, ['modest'], { maxWait });
      await jest.advanceTimersByTimeAsync(10);
      expect(ended).toEqual([]);
      await jest.advanceTimersByTimeAsync(300);
      expect(ended).toMatchObject([{ allowed: true }]);
    });

    it('is cached only once it has lasted', async () => {
      const { limiter, calls } = setUp({ cacheRefusals: '1h' });
      const consume = async (key) =>
        (await Promise.all([limiter.consume(key), jest.advanceTimersByTimeAsync(50)]))[0];
      await jest.advanceTimersByTimeAsync(15);
      expect([(await consume('modest')).allowed, (await consume('modest')).allowed]).toEqual([false, true]);
      const before = calls.length;
      for (let call = 0; call < 500; call++) expect((await consume('greedy')).allowed).toBe(false);
      expect(calls.length - before).toBeLessThan(30);
    });
  });
});

describe('the cost of waiting', () => {
  const rules = [
    { name: 'host', limit: 1, window: '1s' },
    { name: 'all', limit: 10, window: '100ms', groupBy: () => 'all' },
  ];

  it('is a few store calls for each of many keys that share a count, and they keep their order', async () => {
    const store = slowStore(2);
    const hosts = Array.from({ length: 1000 }, (_, host) => `host${host}`);
    const ended = start(new RateLimiter({ store, rules }), hosts);
    await jest.advanceTimersByTimeAsync(11_000);
    expect(served(ended).map(({ caller }) => caller)).toEqual([...hosts.keys()]);
    expect(store.calls.length).toBeLessThan(2500);
  });

  it('does not hold other keys behind one that its own rule or a pause refuses', async () => {
    const limiter = new RateLimiter({ store: slowStore(), rules });
    await limiter.pause('paused', '5s');
    const ended = start(limiter, ['paused', 'a', 'a', 'b']);
    await jest.advanceTimersByTimeAsync(6000);
    expect(ended.map(({ caller, ms }) => [caller, ms])).toEqual([
      [1, 0],
      [3, 0],
      [2, 1000],
      [0, 5000],
    ]);
  });

  it('answers a blocked or exempt key at once, wherever it stands', async () => {
    const limiter = new RateLimiter({ rules: [rules[0], { ...rules[1], limit: 1, window: '1h' }] });
    await limiter.block('blocked');
    const ended = start(limiter, ['a', 'b', 'blocked', 'friend']);
    await jest.advanceTimersByTimeAsync(10);
    await limiter.exempt('friend');
    await jest.advanceTimersByTimeAsync(0);
    expect(ended.map(({ reason }) => reason)).toEqual(['ok', 'blocked', 'exempt']);
  });

  it.each([
    { strategy: 'tokenBucket', limit: 10, window: '1s', burst: 1 },
    { minGap: '100ms', limit: 1000 },
  ])('does not add a round trip to each turn: %j', async (rule) => {
    const ended = start(new RateLimiter({ store: slowStore(40), ...rule }), times(200));
    await jest.advanceTimersByTimeAsync(10_000);
    expect(served(ended).length).toBeGreaterThanOrEqual(94);
  });
});

describe('closing', () => {
  it('keeps the counts and the blocks, and ends a later wait at once', async () => {
    const limiter = new RateLimiter({ limit: 5, window: '1h' });
    await limiter.block('foe');
    await limiter.consumeMany(times(3));
    await limiter.close();
    expect(served(await limiter.consumeMany(times(5)))).toHaveLength(2);
    expect(await limiter.consume('foe')).toMatchObject({ reason: 'blocked' });
    expect(await limiter.wait('a')).toMatchObject({ reason: 'limit' });
    expect(jest.getTimerCount()).toBe(0);
  });

  it('refuses those who wait in a moving queue, and leaves no timer', async () => {
    const limiter = new RateLimiter({
      store: slowStore(4),
      strategy: 'tokenBucket',
      limit: 500,
      window: '1s',
      burst: 5,
    });
    const ended = start(limiter, times(3000), { maxWait: '1m' });
    await jest.advanceTimersByTimeAsync(100);
    const before = ended.length;
    await Promise.all([limiter.close(), jest.advanceTimersByTimeAsync(10)]);
    // The one timer is the store's own clean-up.
    expect([ended.length, jest.getTimerCount()]).toEqual([3000, 1]);
    expect(served(ended).length - before).toBeLessThanOrEqual(6);
    expect(ended.filter(({ reason }) => reason === 'storeDown')).toEqual([]);
  });

  it.each(['closed', 'a dry run'])('lets a signal abort a wait on a limiter that is %s', async (state) => {
    const limiter = new RateLimiter({ store: slowStore(40), dryRun: state === 'a dry run' });
    if (state === 'closed') await limiter.close();
    const controller = new AbortController();
    const turn = limiter.wait('a', { signal: controller.signal });
    controller.abort('gone');
    await expect(turn).rejects.toBe('gone');
    await jest.advanceTimersByTimeAsync(100);
    const [{ used }] = await Promise.all([limiter.getState('a'), jest.advanceTimersByTimeAsync(40)]);
    expect(used).toBe(0);
  });

  it('leaves no timer for a probe that the store has not answered', async () => {
    const store = { synchronous: false, clear() {}, execute: jest.fn(() => new Promise(() => {})) };
    const limiter = new RateLimiter({ ...quiet, store, onStoreError: 'allow' });
    await Promise.all([limiter.consumeMany(times(3)), jest.advanceTimersByTimeAsync(800)]);
    expect([store.execute.mock.calls.length, jest.getTimerCount()]).toEqual([4, 1]);
    await limiter.close();
    expect(jest.getTimerCount()).toBe(0);
  });

  it('lets a closed limiter return to its store after an outage', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({ ...quiet, store });
    store.dead.add('a');
    await limiter.consumeMany(times(3));
    await limiter.close();
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(500);
    expect([(await limiter.consume('a')).degraded, limiter.getHealth().up]).toEqual([false, true]);
  });
});

describe('a change of rules while the store decides', () => {
  it('refuses no call that has room, and spends once for each', async () => {
    const store = slowStore(10);
    const limiter = new RateLimiter({ store, limit: 10, window: '1m' });
    const ended = start(limiter, times(12), { maxWait: '20s' });
    limiter.reconfigure({ limit: 10 });
    limiter.reconfigure({ limit: 11 });
    await jest.advanceTimersByTimeAsync(100);
    expect(served(ended).map(({ caller }) => caller)).toEqual([...Array(11).keys()]);
    expect(store.calls.filter(({ action }) => action === 'refund')).toEqual([]);
  });

  it('leaves other keys alone, and names the plan that decided', async () => {
    let annsPlan = 'free';
    const limiter = new RateLimiter({
      store: slowStore(10),
      plan: (key) => (key === 'ann' ? annsPlan : 'free'),
      plans: { free: [{ name: 'calls', limit: 1 }], pro: [{ name: 'calls', limit: 9 }] },
    });
    const ended = start(limiter, ['ann', 'bob', 'ann'], { maxWait: '20s' });
    annsPlan = 'pro';
    void limiter.consume('ann');
    await jest.advanceTimersByTimeAsync(100);
    expect(served(ended).map(({ key, plan }) => `${key} ${plan}`)).toEqual([
      'ann free',
      'bob free',
      'ann pro',
    ]);
  });
});

describe.each(['override', 'setLimit'])('a temporary %s', (method) => {
  it.each([
    [0, {}, {}],
    [0, { minGap: '10ms' }, {}],
    [1, {}, { maxWait: '5m' }],
    [1, { minGap: '10ms' }, {}],
    [1, { minGap: '10ms' }, { maxWait: '5m' }],
  ])('of %i under %j holds a wait with %j until it ends', async (limit, rule, options) => {
    const limiter = new RateLimiter({ limit: 100, window: '1d', ...rule });
    await limiter[method](...(method === 'override' ? ['a'] : []), { limit, for: '10s' });
    await limiter.consume('a');
    const ended = start(limiter, ['a'], options);
    await jest.advanceTimersByTimeAsync(11_000);
    expect(ended).toMatchObject([{ allowed: true, ms: 10_000 }]);
  });
});

describe.each(['fallback', 'allow', 'refuse'])('an outage with %s', (onStoreError) => {
  it('does not end a wait when a refund is lost', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({ ...quiet, store, onStoreError, limit: 1000, window: '10s' });
    const first = await limiter.consume('a', { cost: 1000 });
    const ended = start(limiter, times(5), { cost: 200 });
    await jest.advanceTimersByTimeAsync(50);
    store.dead.add('a');
    await limiter.settle(first, { cost: 999 });
    await jest.advanceTimersByTimeAsync(9900);
    expect(ended).toEqual([]);
    await jest.advanceTimersByTimeAsync(100);
    expect(ended.map(({ degraded }) => degraded)).toEqual(times(5, true));
  });

  it('starts a queued job only in place of one that has ended', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({
      ...quiet,
      store,
      onStoreError,
      strategy: 'concurrency',
      limit: 3,
      window: '30s',
    });
    const [started, rejected] = [[], []];
    for (let job = 0; job < 20; job++)
      limiter.run('a', () => new Promise((end) => started.push(end))).catch((error) => rejected.push(error));
    await jest.advanceTimersByTimeAsync(600);
    store.dead.add('a');
    await jest.advanceTimersByTimeAsync(900);
    expect(started).toHaveLength(3);
    started[0]();
    await jest.advanceTimersByTimeAsync(900);
    expect([started.length, rejected]).toEqual([onStoreError === 'refuse' ? 3 : 4, []]);
  });
});

describe('a forecast', () => {
  it('leaves out the gaps of higher calls that pass during the wait', async () => {
    const limiter = new RateLimiter({ strategy: 'sliding', limit: 4, window: '1m', minGap: '10s' });
    await limiter.wait('a', { cost: 2 });
    start(limiter, ['a'], { priority: 1 });
    await jest.advanceTimersByTimeAsync(0);
    const ended = start(limiter, ['a'], { cost: 3, maxWait: '65s' });
    await jest.advanceTimersByTimeAsync(65_000);
    expect(ended).toMatchObject([{ allowed: true, ms: 60_000 }]);
  });

  it('does not take a call that can never fit for the cheaper ones behind it', async () => {
    const limiter = new RateLimiter({ store: slowStore(10), limit: 1, window: '1s' });
    start(limiter, times(3), { cost: 2 });
    const ended = start(limiter, times(4), { maxWait: '0ms' });
    await jest.advanceTimersByTimeAsync(200);
    expect(ended.map(({ retryAfterMs }) => retryAfterMs < Infinity)).toEqual(times(4, true));
  });

  it('refuses a wait for a slot at once if a pause outlasts it', async () => {
    const limiter = new RateLimiter({ strategy: 'concurrency', limit: 1 });
    await limiter.pause('a', '10m');
    const ended = start(limiter, ['a'], { maxWait: '2s' });
    await jest.advanceTimersByTimeAsync(0);
    expect(ended).toMatchObject([{ allowed: false, retryAfterMs: 600_000 }]);
  });
});

describe('a job with two keys', () => {
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  it('runs once the running jobs of both have ended', async () => {
    const limiter = new RateLimiter({ strategy: 'concurrency', limit: 1, window: '30s' });
    for (const key of ['a', 'b']) {
      for (let job = 0; job < 5; job++) void limiter.run(key, () => sleep(1000));
      await jest.advanceTimersByTimeAsync(300);
    }
    const both = limiter.run(['a', 'b'], () => Date.now() - START, { priority: 1 });
    await jest.advanceTimersByTimeAsync(10_000);
    expect(await both).toBe(1300);
  });

  it('frees the key that it kept when it gives up', async () => {
    const limiter = new RateLimiter({ strategy: 'concurrency', limit: 1, window: '30s' });
    void limiter.run('a', () => sleep(100));
    void limiter.run('b', () => sleep(5000));
    await jest.advanceTimersByTimeAsync(0);
    start(limiter, [['a', 'b']], { maxWait: '1s' });
    await jest.advanceTimersByTimeAsync(200);
    const ended = start(limiter, ['a']);
    await jest.advanceTimersByTimeAsync(6000);
    expect(ended).toMatchObject([{ allowed: true, ms: 1000 }]);
  });
});

describe('the work of a long queue', () => {
  it.each([
    ['a manual rule', { count: 'manual' }, {}],
    ['calls of no cost', {}, { cost: 0 }],
  ])('does not grow with each change under %s', async (_name, rule, options) => {
    const store = slowStore(2);
    const limiter = new RateLimiter({ store, limit: 5, window: '1h', ...rule });
    void limiter.charge('a', { cost: 100 });
    const ended = start(limiter, times(200), options);
    await jest.advanceTimersByTimeAsync(100);
    store.calls.length = 0;
    for (let credit = 0; credit < 10; credit++)
      await Promise.all([limiter.credit('a', { cost: 1 }), jest.advanceTimersByTimeAsync(20)]);
    expect(store.calls).toHaveLength(20);
    await Promise.all([limiter.reset('a'), jest.advanceTimersByTimeAsync(20)]);
    expect(served(ended)).toHaveLength(200);
  });

  it('follows the tightest of several fallback rules', async () => {
    const store = slowStore();
    store.dead.add('a');
    const fallback = [
      { name: 'burst', limit: 1, window: '10ms' },
      { name: 'hourly', limit: 10_000, window: '1h' },
    ];
    const rules = fallback.map((rule) => ({ ...rule, name: `shared ${rule.name}`, limit: 100 }));
    const limiter = new RateLimiter({ ...quiet, store, rules, fallback });
    const execute = jest.spyOn(MemoryStore.prototype, 'execute');
    const ended = start(limiter, times(100));
    await jest.advanceTimersByTimeAsync(2000);
    const calls = execute.mock.calls.length;
    execute.mockRestore();
    expect(served(ended)).toHaveLength(100);
    expect(calls).toBeLessThan(500);
  });

  it('puts one listener on a signal that its calls share, and takes it off', async () => {
    const limiter = new RateLimiter({ strategy: 'concurrency', limit: 20 });
    const controller = new AbortController();
    const { signal } = controller;
    const task = (job) => new Promise((end) => job.signal.addEventListener('abort', end));
    const jobs = Promise.allSettled(times(50).map((key) => limiter.run(key, task, { signal })));
    await jest.advanceTimersByTimeAsync(10);
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort();
    expect((await jobs).map(({ status }) => status)).toEqual([
      ...times(20, 'fulfilled'),
      ...times(30, 'rejected'),
    ]);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });
});

it('counts the calls of higher priority in the forecast of a wait', async () => {
  const limiter = new RateLimiter({ store: slowStore(), limit: 1, window: '1s' });
  start(limiter, times(20), { priority: 1 });
  await jest.advanceTimersByTimeAsync(10);
  const low = start(limiter, ['a'], { maxWait: '10s' });
  const high = start(limiter, ['a'], { maxWait: '2s', priority: 2 });
  await jest.advanceTimersByTimeAsync(1500);
  expect(low).toMatchObject([{ reason: 'limit', ms: 10, retryAfterMs: 19_990 }]);
  expect(high).toMatchObject([{ allowed: true }]);
});
