import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, it } from '@jest/globals';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';
import { adaptiveLimiter, portOf, RateLimiter, subnetRules } from '../src/index.js';

const START = Date.UTC(2030, 0, 1);
const logger = { warn() {} };

function setUp(options = {}) {
  const clock = createFakeClock(START);
  const limiter = new RateLimiter({ clock, logger, ...options });
  const passing = async (calls: number, key = 'a') =>
    (await limiter.consumeMany(new Array(calls).fill(key))).filter(({ allowed }) => allowed).length;
  const advance = async (duration) => {
    await turn();
    clock.advance(duration);
    await turn();
  };
  return { clock, limiter, passing, advance };
}

/** A store that seems to be in another process, and can be made to fail. */
function remoteStore() {
  const memory = new MemoryStore();
  const store = {
    synchronous: false,
    down: false,
    calls: 0,
    async execute(call) {
      store.calls++;
      if (store.down) throw new Error('down');
      return memory.execute(call);
    },
    clear: (namespace) => memory.clear(namespace),
  };
  return store;
}

it('shows what is used, on the fast path too, and past the limit', async () => {
  const { limiter } = setUp({ limit: 5 });
  expect(limiter.consumeSync('a', { cost: 2 })).toMatchObject({ used: 2, rules: [{ used: 2 }] });
  expect(await limiter.charge('a', { cost: 6 })).toMatchObject({ used: 8, remaining: 0 });
  expect(limiter.consumeSync('a')).toMatchObject({ allowed: false, used: 8 });
  expect(limiter.consumeSync('b')).toMatchObject({ allowed: true, used: 1 });
});

describe('bad input', () => {
  it.each([
    ['override', ['a'], /must be an object/],
    ['override', ['a', { rule: 'x' }], /`limit` must be a whole number/],
    ['override', ['a', { limit: -1, rule: 'x' }], /`limit`/],
    ['override', ['a', { limit: 1.5, rule: 'x' }], /`limit`/],
    ['override', ['a', { limit: 5, rule: 'x', for: 60 }], /`for` needs a unit/],
    ['override', ['a', { limit: 5, rule: 'x', for: '0s' }], /`for`/],
    ['override', ['a', { limit: 5, rule: 'x', window: '1h' }], /`window` is not an option/],
    ['override', ['a', { limit: 5 }], /Set `rule` to one of 'x', 'y'/],
    ['override', ['a', { limit: 5, rule: 'z' }], /the name of a rule \('x', 'y'\)/],
    ['override', ['a', { limit: 5, rule: 'x', group: true }], /has no `groupBy`/],
    ['override', [undefined, { limit: 5, rule: 'x' }], /`key`/],
    ['clearOverride', ['a', { rule: 'z' }], /the name of a rule/],
    ['clearOverride', [{}], /`key`/],
    ['pause', ['a'], /`duration`/],
    ['pause', ['a', 30], /needs a unit/],
    ['pause', ['a', 'forever'], /use `block`/],
    ['pause', ['a', { seconds: NaN }], /`duration.seconds`/],
    ['resume', [null], /`key`/],
    ['getStatus', [['a']], /`key`/],
    ['list', [], /must be an object/],
    ['list', [{ state: 'banned' }], /`state` must be one of/],
    ['list', [{ state: 'blocked', pageSize: 0 }], /`pageSize`/],
    ['list', [{ state: 'blocked', cursor: '0' }], /`cursor`/],
    ['list', [{ state: 'blocked', cursor: '' }], /`cursor`/],
    ['list', [{ state: 'blocked', cursor: 7 }], /`cursor`/],
  ])('%s(%j) changes nothing', async (method, given, message) => {
    const { limiter } = setUp({ rules: [{ name: 'x' }, { name: 'y' }] });
    await limiter.override('a', { limit: 7, rule: 'x' });
    const before = await limiter.getStatus('a');
    await expect(limiter[method](...given)).rejects.toMatchObject({
      code: 'SPILLWAY_OPTION',
      message: expect.stringMatching(message),
    });
    expect(await limiter.getStatus('a')).toEqual(before);
  });
});

it('decides an overridden, paused key in one call to the store', async () => {
  const store = remoteStore();
  const { limiter } = setUp({ store });
  await limiter.override('a', { limit: 5 });
  await limiter.pause('a', '1s');
  store.calls = 0;
  expect(await limiter.consume('a')).toMatchObject({ limit: 5, pausedUntil: START + 1000 });
  expect(store.calls).toBe(1);
});

it('says so when a store drops what it does not know, or cannot scan', async () => {
  const inner = remoteStore();
  const execute = (call) =>
    inner.execute({ ...call, entries: call.entries.map(({ key, rule, cost }) => ({ key, rule, cost })) });
  const { limiter, passing } = setUp({ limit: 1, store: { ...inner, execute } });
  await expect(limiter.override('a', { limit: 5 })).rejects.toThrow(/does not support `override`/);
  await expect(limiter.pause('a', '1h')).rejects.toThrow(/does not support `pause`/);
  await expect(limiter.getStatus('a')).rejects.toThrow(/does not support `getStatus`/);
  await expect(limiter.list({ state: 'paused' })).rejects.toThrow(/can scan its keys/);
  expect(await passing(2)).toBe(1);
});

it('clears the override of a rule that is gone', async () => {
  const { limiter } = setUp({ rules: [{ name: 'old' }] });
  await limiter.override('a', { limit: 5 });
  limiter.reconfigure({ rules: [{ name: 'new' }] });
  await limiter.clearOverride('a', { rule: 'old' });
  expect((await limiter.list({ state: 'overridden' })).items).toEqual([]);
});

it('overrides a whole subnet, and pauses one address in it', async () => {
  const { limiter, passing } = setUp({ rules: subnetRules({ ip: 5, subnet: 1 }) });
  await limiter.override('192.0.2.9', { rule: 'subnet', limit: 3 });
  await limiter.pause('192.0.2.1', '1s');
  expect([await passing(5, '192.0.2.1'), await passing(5, '192.0.2.2')]).toEqual([0, 3]);
  const { items } = await limiter.list({ state: 'overridden' });
  expect(items).toMatchObject([{ key: '192.0.2.0/24' }]);
  await limiter.clearOverride(items[0].key);
  expect((await limiter.getStatus('192.0.2.2')).overrides).toEqual([]);
});

it('forgets a cached refusal, and does not take a cached pause for a ban', async () => {
  const { limiter, passing } = setUp({ limit: 1, store: remoteStore(), cacheRefusals: '1m' });
  await passing(2);
  await limiter.override('a', { limit: 2 });
  expect(await passing(2)).toBe(1);
  limiter.reconfigure({ blockFor: '1h' });
  await limiter.pause('b', '10s');
  await limiter.consume('b');
  expect(await limiter.consume('b')).toMatchObject({ reason: 'limit', pausedUntil: START + 10_000 });
  await limiter.resume('b');
  expect(await passing(1, 'b')).toBe(1);
});

it('only reports a pause in a dry run', async () => {
  const { limiter } = setUp({ dryRun: true });
  await limiter.pause('a', '1h');
  expect(await limiter.wait('a')).toMatchObject({
    allowed: true,
    reason: 'limit',
    pausedUntil: START + 3_600_000,
  });
});

it('keeps overrides and pauses through a flood of a full memory store', async () => {
  const { limiter, passing } = setUp({ limit: 1, maxKeys: 3 });
  await limiter.consumeMany(['x', 'x', 'y', 'y', 'z', 'z', 'a']);
  await limiter.override('a', { limit: 4 });
  await limiter.pause('b', '1h');
  await limiter.consumeMany(Array.from({ length: 5000 }, (_, index) => index));
  expect([await passing(9), await passing(1, 'b')]).toEqual([3, 0]);
  await limiter.block('c');
  await expect(limiter.override('d', { limit: 4 })).rejects.toThrow(/`override` failed.*Raise `maxKeys`/);
});

describe('waiting', () => {
  it('sits out a pause, and a longer one, in order', async () => {
    const { limiter, advance } = setUp({ limit: 10, window: '1h' });
    await limiter.consume('a');
    await limiter.pause('a', '10s');
    const served = [];
    const wait = (name, maxWait) =>
      limiter.wait('a', { maxWait }).then(({ allowed, at }) => served.push([name, allowed, at - START]));
    const waits = [
      wait(1, '1m'),
      wait('hurried', '5s'),
      wait(2, '1m'),
      wait('patient', '15s'),
      wait(3, '1m'),
    ];
    await advance('5s');
    await limiter.pause('a', '15s');
    for (let step = 0; step < 3; step++) await advance('5s');
    await Promise.all(waits);
    expect(served).toEqual([
      ['hurried', false, 0],
      ['patient', false, 15_000],
      ...[1, 2, 3].map((name) => [name, true, 20_000]),
    ]);
  });

  it("wakes at this process's override, and within a second of another's `resume`", async () => {
    const { limiter, clock, advance } = setUp({ name: 'api', limit: 1, store: remoteStore() });
    await limiter.consume('a');
    const raised = limiter.wait('a');
    await turn();
    await limiter.override('a', { limit: 5 });
    expect(await raised).toMatchObject({ allowed: true, at: START });

    const other = new RateLimiter({ ...portOf(limiter).givenOptions(), clock });
    await other.pause('a', '1h');
    const paused = limiter.wait('a');
    await turn();
    await other.resume('a');
    await advance('1s');
    expect(await paused).toMatchObject({ allowed: true, at: START + 1000 });
  });
});

describe('during an outage', () => {
  it('holds the override and the pause that it last saw, and none that it saw end', async () => {
    const store = remoteStore();
    const { limiter, passing, clock } = setUp({ name: 'api', limit: 1, store });
    const other = new RateLimiter({ name: 'api', store, clock });
    for (const key of ['a', 'ended']) await other.override(key, { limit: 3 });
    await other.pause('b', '10s');
    await limiter.consumeMany(['a', 'b', 'ended']);
    await other.clearOverride('ended');
    await limiter.consume('ended');
    store.down = true;
    expect([await passing(5), await passing(5, 'ended')]).toEqual([3, 1]);
    expect(await limiter.consume('b')).toMatchObject({
      allowed: false,
      degraded: true,
      retryAfterMs: 10_000,
    });
    clock.advance('10s');
    expect(await passing(1, 'b')).toBe(1);
    await limiter.close();
  });

  it("rejects a change but holds it in this process, as the fallback rule's share", async () => {
    const store = Object.assign(remoteStore(), { down: true });
    const { limiter, passing } = setUp({ limit: 10, fallback: { limit: 2 }, store });
    await expect(limiter.override('a', { limit: 30 })).rejects.toThrow('down');
    await expect(limiter.pause('b', '1m')).rejects.toThrow('down');
    await expect(limiter.getStatus('a')).rejects.toThrow('down');
    expect([await passing(9), await passing(1, 'b')]).toEqual([6, 0]);
    await limiter.close();
  });
});

describe('list', () => {
  it('finds each key once while the table grows and is split', async () => {
    const { limiter } = setUp();
    for (let index = 0; index < 700; index++) await limiter.block(`blocked ${index}`);
    const found = [];
    let cursor;
    let filler = 0;
    do {
      const page = await limiter.list({ state: 'blocked', cursor });
      found.push(...page.items.map(({ key }) => key));
      ({ cursor } = page);
      for (let added = 0; added < 6000; added++) limiter.consumeSync(`counted ${filler++}`);
    } while (cursor !== undefined);
    expect([found.length, new Set(found).size]).toEqual([700, 700]);
  });

  it("takes a bounded number of steps for a page, and refuses another list's cursor", async () => {
    let steps = 0;
    const scan = () => ({ states: [], cursor: String(++steps) });
    const { limiter } = setUp({ store: { ...remoteStore(), scan } });
    const { items, cursor } = await limiter.list({ state: 'blocked' });
    expect([items, steps]).toEqual([[], 16]);
    await expect(limiter.list({ state: 'exempt', cursor })).rejects.toThrow(/`cursor`/);
    await expect(limiter.list({ state: 'blocked', cursor: cursor.slice(0, -2) })).rejects.toThrow(/`cursor`/);
  });
});

describe('reconfigure', () => {
  it('keeps the counts, the namespace and the fields left out', async () => {
    const { limiter, passing } = setUp({ limit: 2, window: '1h' });
    const { name } = limiter;
    const first = await limiter.consume('a');
    limiter.reconfigure({ limit: '4', window: undefined });
    expect(limiter).toMatchObject({ name, rules: [{ limit: 4, windowMs: 3_600_000 }] });
    expect(limiter.consumeSync('a')).toMatchObject({ limit: 4, used: 2 });
    await limiter.refund(first);
    limiter.reconfigure({ rules: [{ limit: 3, window: '1h' }] });
    expect(await passing(9)).toBe(2);
  });

  it('drops the fields that went with a replaced one, and those set to null', () => {
    const { limiter } = setUp({
      calendar: 'day',
      timeZone: 'Asia/Tokyo',
      blockFor: ['1m', '1h'],
      forgiveAfter: '1d',
    });
    expect(() => limiter.reconfigure({ strategy: 'sliding' })).toThrow(/Give the new `strategy` a `window`/);
    limiter.reconfigure({ strategy: 'tokenBucket', window: '1s', burst: 5, blockFor: null });
    expect(limiter.rules).toMatchObject([{ calendar: undefined, capacity: 5, blockForMs: [] }]);
    limiter.reconfigure({ strategy: 'fixed' });
    expect(limiter.rules).toMatchObject([{ capacity: 100, windowMs: 1000 }]);
  });

  it.each([
    [{ rule: 'x', limit: -1 }, /`limit`/],
    [{ rule: 'x', window: 60 }, /needs a unit/],
    [{ rule: 'x', burst: 5 }, /`burst` does not apply/],
    [{ rule: 'z', limit: 5 }, /the name of a rule/],
    [{ limit: 5 }, /Name one in `rule`/],
    [{ limit: 5, rules: [{}] }, /cannot be used together with/],
    [{ rules: [] }, /`rules`/],
    [{ rules: null }, /`rules`/],
    [{ name: 'other' }, /`name` is not an option/],
    [{ store: {} }, /`store` is not an option/],
    [undefined, /must be an object/],
  ])('changes nothing for %j', async (change, message) => {
    const { limiter, passing } = setUp({ rules: [{ name: 'x', limit: 1 }, { name: 'y' }] });
    const { rules } = limiter;
    expect(() => limiter.reconfigure(change)).toThrow(message);
    expect(limiter.rules).toBe(rules);
    expect(await passing(2)).toBe(1);
  });

  it('moves waiting calls to the new rules, in order and with their deadlines and signals', async () => {
    const { limiter, advance } = setUp({ name: 'api', limit: 1, window: '1m', store: remoteStore() });
    await limiter.consume('a');
    const served = [];
    const controller = new AbortController();
    const wait = (name, options) =>
      limiter.wait('a', options).then(
        ({ allowed, at }) => served.push([name, allowed, at - START]),
        () => served.push([name]),
      );
    const waits = [
      wait(1),
      wait(2),
      wait('aborted', { signal: controller.signal }),
      wait('late', { maxWait: '10m' }),
      wait(3),
    ];
    await turn();
    limiter.reconfigure({
      rules: [
        { name: 'api', limit: 50 },
        { name: 'hour', limit: 2, window: '1h' },
      ],
    });
    waits.push(wait(4));
    await turn();
    controller.abort();
    await advance('1h');
    await Promise.all(waits);
    expect(served.filter(([name]) => typeof name === 'number')).toEqual([
      [1, true, 0],
      [2, true, 0],
      [3, true, 3_600_000],
      [4, true, 3_600_000],
    ]);
    expect(served).toEqual(expect.arrayContaining([['aborted'], ['late', false, 0]]));
  });

  it('changes the fallback too', async () => {
    const store = Object.assign(remoteStore(), { down: true });
    const { limiter, passing } = setUp({ limit: 10, fallback: { limit: 2 }, store });
    limiter.reconfigure({ fallback: { limit: 3 } });
    expect(await passing(9)).toBe(3);
    await limiter.close();
  });
});

it('reaches every limiter of an adaptive one', async () => {
  const limiters = { usual: new RateLimiter({ limit: 2 }), busy: new RateLimiter({ limit: 1 }) };
  const limiter = adaptiveLimiter({ limiters, select: () => 'busy' });
  await limiter.override('a', { limit: 5 });
  await limiter.pause('b', '1h');
  expect([(await limiter.consume('a')).limit, (await limiters.usual.consume('a')).limit]).toEqual([5, 5]);
  expect((await limiter.getStatus('a')).overrides).toMatchObject([{ limit: 5 }]);
  expect((await limiter.list({ state: 'paused' })).items).toMatchObject([{ key: 'b' }, { key: 'b' }]);
  await limiter.resume('b');
  await limiter.clearOverride('a');
  expect(await limiter.consume('b')).toMatchObject({ allowed: true });
  expect(await limiter.consume('a')).toMatchObject({ allowed: false });
  expect(() => limiter.reconfigure({ limit: 9 })).toThrow(/one of its `limiters`/);
  limiters.usual.reconfigure({ limit: 9 });
  expect(limiter.rules[0].limit).toBe(9);
  await limiter.close();
});
