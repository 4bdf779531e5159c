import { setImmediate as settled } from 'node:timers/promises';
import { describe, expect, it, jest } from '@jest/globals';
import { adaptiveLimiter, portOf, RateLimiter, subnetRules } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';
import fc from 'fast-check';
import { parseRange, RangeTable } from '../src/fleet/ranges.js';

/** Processes on one shared store, each with a connection that can fail or hang. */
function setUp(common = {}) {
  const clock = createFakeClock();
  const memory = new MemoryStore();
  const [fleetCalls, warnings] = [[], []];
  const link = { isDown: false, hangsFleet: false };
  function join(options = {}) {
    const store = {
      synchronous: false,
      async execute(call) {
        const isFleets = call.namespace.name.endsWith('fleet');
        if (isFleets) fleetCalls.push(call);
        if (link.isDown) throw new Error('no route to host');
        if (isFleets && link.failsFleet) throw new Error('the transaction was ended');
        if (isFleets && link.hangsFleet) await new Promise((resume) => (link.resume = resume));
        return memory.execute(call);
      },
      clear: (namespace) => memory.clear(namespace),
      scan: (namespace, request) => memory.scan(namespace, request),
    };
    const logger = { warn: (line) => warnings.push(line) };
    const rule = common.rules || common.plans ? {} : { limit: 10, window: '1h' };
    return new RateLimiter({
      name: 'api',
      ...rule,
      store,
      clock,
      logger,
      fleet: true,
      ...common,
      ...options,
    });
  }
  /** Lets an interval pass, and gives each limiter the call that starts its refresh. */
  async function spread(...limiters) {
    clock.advance('2s');
    await Promise.all(limiters.map((limiter) => limiter.getState('anyone')));
    await settled();
  }
  return { clock, memory, fleetCalls, warnings, link, join, spread };
}

const reasonsOf = async (limiter, ...keys) => (await limiter.consumeMany(keys)).map(({ reason }) => reason);
const total = (counts) => counts.reduce((sum, count) => sum + count, 0);

describe('setLimit', () => {
  it("reaches every process, keeps counts, yields to a key's override, and outlives a restart", async () => {
    const { join, spread, warnings } = setUp();
    const [one, other] = [join(), join()];
    await other.consume('a', { cost: 2 });
    await other.override('vip', { limit: 50 });
    await one.setLimit({ limit: 3 });
    await spread(other);
    expect(await reasonsOf(other, 'a', 'a')).toEqual(['ok', 'limit']);
    const decision = await other.consume('b', { limit: 7 });
    expect([decision.limit, decision.ruleAt(0).limit, (await other.consume('vip')).limit]).toEqual([
      3, 3, 50,
    ]);

    const restarted = join();
    await restarted.ready();
    expect(await restarted.consume('a')).toMatchObject({ allowed: false, limit: 3 });
    await restarted.clearLimit();
    await spread(one);
    expect(await one.consume('a')).toMatchObject({ allowed: true, limit: 10, used: 4 });
    expect(warnings).toEqual([]);
  });

  it.each([true, false])(
    'ends on time, and says exactly how long to wait (shared store: %s)',
    async (isShared) => {
      const { join, clock } = setUp();
      const limiter = join(isShared ? {} : { store: undefined, fleet: undefined });
      await limiter.setLimit({ limit: 0, for: '10m' });
      expect(await limiter.consume('a')).toMatchObject({ allowed: false, retryAfterMs: 600_000 });
      clock.advance(599_999);
      expect((await limiter.consume('a')).allowed).toBe(false);
      clock.advance(1);
      expect(await limiter.consume('a')).toMatchObject({ allowed: true, limit: 10 });
    },
  );

  it.each([
    ['a gap', { minGap: '1s' }, 0, 600_000],
    ['a ban', { window: '1m', blockFor: '1s' }, 0, 600_000],
    ['a full count', {}, 10, 3_600_000],
  ])('of 0 for a time gives a wait that ends, with %s', async (_name, rule, cost, retryAfterMs) => {
    const { join, clock } = setUp(rule);
    const limiter = join();
    await limiter.charge('a', { cost });
    await limiter.setLimit({ limit: 0, for: '10m' });
    expect(await limiter.consume('a')).toMatchObject({ allowed: false, retryAfterMs });
    expect((await limiter.getState('a', { cost: 11 })).retryAfterMs).toBe(Infinity);
    clock.advance(retryAfterMs);
    expect((await limiter.consume('a')).allowed).toBe(true);
  });

  it('of 0 for a time holds a wait until it ends, also in an outage', async () => {
    const { join, clock, link } = setUp();
    const limiter = join();
    await limiter.setLimit({ limit: 0, for: '10s' });
    link.isDown = true;
    expect(await limiter.consume('a')).toMatchObject({ degraded: true, retryAfterMs: 10_000 });
    const waiting = limiter.wait('a');
    await settled();
    clock.advance('10s');
    expect(await waiting).toMatchObject({ allowed: true, degraded: true });
    await limiter.close();
  });

  it("holds for one plan or for all, with each key's own anchor", async () => {
    const monthly = (limit) => [{ name: 'monthly', limit, calendar: 'month' }];
    const { join } = setUp({
      plans: { free: monthly(5), pro: monthly(100), top: monthly(Infinity) },
      plan: (name) => ({ name, anchor: '2029-03-15' }),
    });
    const limiter = join();
    const limits = async () => (await limiter.consumeMany(['free', 'pro', 'top'])).map(({ limit }) => limit);
    await limiter.setLimit({ limit: 7, plan: 'pro' });
    expect(await limits()).toEqual([5, 7, Infinity]);
    await limiter.setLimit({ limit: 4 });
    expect(await limits()).toEqual([4, 7, 4]);
    expect(await limiter.wait('pro')).toMatchObject({ limit: 7, used: 3, resetAt: Date.UTC(2030, 0, 15) });
    await limiter.clearLimit({ plan: 'pro' });
    expect(await limits()).toEqual([4, 4, 4]);
    await expect(limiter.setLimit({ limit: 1, plan: 'gold' })).rejects.toThrow(/'free', 'pro', 'top'/);
  });

  it('wakes waiting calls, and ends cached refusals and leases', async () => {
    const { join, spread } = setUp({ limit: 1 });
    const [one, waiter, cached, leased] = [
      join(),
      join(),
      join({ cacheRefusals: '1h' }),
      join({ lease: true }),
    ];
    expect(await reasonsOf(cached, 'a', 'a', 'a')).toEqual(['ok', 'limit', 'limit']);
    const waiting = waiter.wait('a');
    await one.setLimit({ limit: 1000 });
    await spread(waiter, cached, leased);
    expect([(await waiting).limit, (await cached.consume('a')).allowed]).toEqual([1000, true]);
    for (let call = 0; call < 50; call++) await leased.consume('b');
    await leased.setLimit({ limit: 5 });
    expect(await leased.consume('b')).toMatchObject({ allowed: false, limit: 5 });
  });

  it('needs no fleet in memory, where it reaches the limiters of one name at once', async () => {
    const store = new MemoryStore();
    const [one, other] = [0, 1].map(() => new RateLimiter({ name: 'api', store }));
    void one.setLimit({ limit: 1 });
    void one.block('10.0.0.0/8');
    expect(['a', 'a', '10.1.1.1'].map((key) => other.consumeSync(key).reason)).toEqual([
      'ok',
      'limit',
      'blocked',
    ]);
    await other.resetAll();
    expect(one.consumeSync('10.1.1.1')).toMatchObject({ allowed: true, limit: 100 });
  });

  it('refunds a bucket at the rate that was set, also in memory', async () => {
    // With a `clock`, a refund would not take the memory store's fast path.
    const now = jest.spyOn(Date, 'now').mockReturnValue(Date.now());
    try {
      const limiter = new RateLimiter({ strategy: 'tokenBucket', limit: 3600, window: '1h' });
      await limiter.setLimit({ limit: 3 });
      const [, , last] = await limiter.consumeMany(['a', 'a', 'a']);
      now.mockReturnValue(Date.now() + 1000);
      await limiter.refund(last);
      expect(await reasonsOf(limiter, 'a', 'a')).toEqual(['ok', 'limit']);
    } finally {
      now.mockRestore();
    }
  });

  it('reaches each limiter of an adaptive one', async () => {
    const limiters = { a: new RateLimiter(), b: new RateLimiter() };
    const adaptive = adaptiveLimiter({ limiters, select: (_signals, key) => key });
    await adaptive.setLimit({ limit: 2 });
    expect((await adaptive.consumeMany(['a', 'b'])).map(({ limit }) => limit)).toEqual([2, 2]);
  });

  it.each([
    [{ limit: 1 }, /Set `rule` to one of 'a', 'b'/],
    [{ limit: 1, rule: 'c' }, /`rule`.*'a', 'b'/],
    [{ limit: -1, rule: 'a' }, /`limit`/],
    [{ limit: 1, rule: 'a', plan: 'pro' }, /no `plans`/],
    [{ limit: 1, rule: 'a', for: 'soon' }, /`for`/],
    [5, /setLimit\(\{ limit: 5 \}\)/],
  ])('refuses %j, and stores nothing', async (options, message) => {
    const { join, fleetCalls } = setUp({ rules: [{ name: 'a' }, { name: 'b' }] });
    await expect(join().setLimit(options)).rejects.toThrow(message);
    expect(fleetCalls).toEqual([]);
  });
});

describe('ranges', () => {
  it('reach every process, and show in a status and a list', async () => {
    const { join, spread, clock } = setUp();
    const [one, other] = [join(), join()];
    await one.consume('192.0.2.1');
    await one.block('192.0.2.0/24', '1h');
    await one.block('plain');
    await spread(other);
    const keys = ['192.0.2.1', '::ffff:192.0.2.1', '192.0.3.1', '192.0.2.1:7'];
    expect(await reasonsOf(other, ...keys)).toEqual(['blocked', 'blocked', 'ok', 'ok']);
    expect(await other.wait(['user', '192.0.2.1'])).toMatchObject({
      reason: 'blocked',
      retryAfterMs: 3_598_000,
    });
    expect(await other.getState('192.0.2.1')).toMatchObject({ reason: 'blocked', used: 1 });
    expect(await join().getStatus('192.0.2.1')).toMatchObject({
      blockedUntil: clock() + 3_598_000,
      ranges: [{ range: '192.0.2.0/24', state: 'blocked' }],
    });
    const listed = [];
    let cursor;
    do {
      const page = await join().list({ state: 'blocked', pageSize: 1, cursor });
      listed.push(...page.items.map(({ key }) => key));
      cursor = page.cursor;
    } while (cursor !== undefined);
    expect(listed.sort()).toEqual(['192.0.2.0/24', 'plain']);
    clock.advance('1h');
    expect(await reasonsOf(other, '192.0.2.1')).toEqual(['ok']);
  });

  it('exempt without counting, and yield to any block', async () => {
    const limiter = setUp({ limit: 1, blockFor: '1h' }).join();
    await reasonsOf(limiter, '10.0.0.3', '10.0.0.3');
    await limiter.exempt('10.0.0.0/8');
    await limiter.block('10.0.0.2');
    await limiter.block('10.9.0.0/16');
    await limiter.exempt('10.9.0.1');
    const keys = ['10.0.0.1', '10.0.0.1', '10.0.0.3', '10.0.0.2', '10.9.0.1'];
    expect(await reasonsOf(limiter, ...keys)).toEqual(['exempt', 'exempt', 'exempt', 'blocked', 'blocked']);
    await limiter.unexempt('10.0.0.0/8');
    expect(await limiter.consume('10.0.0.1')).toMatchObject({ reason: 'ok', used: 1 });
  });

  it('are bounded, and those that have ended make room', async () => {
    const clock = createFakeClock();
    const warnings = [];
    const limiter = new RateLimiter({ clock, logger: { warn: (line) => warnings.push(line) } });
    for (let index = 0; index < 2000; index++)
      await limiter.block(`10.${index >> 8}.${index & 255}.0/24`, '1h');
    await limiter.block('12.0.0.0/8');
    expect(await reasonsOf(limiter, '12.0.0.0/8', '12.0.0.1')).toEqual(['blocked', 'ok']);
    expect(warnings).toEqual([expect.stringMatching(/KEY_IS_RANGE.*at most 2,000 ranges/)]);
    await limiter.block('10.0.0.0/24', '2h');
    await limiter.block('2001:db8::/56');
    clock.advance('1h');
    await limiter.block('11.0.0.0/8');
    const keys = ['10.0.0.1', '10.0.1.1', '11.0.0.1', '2001:db8::/56'];
    expect(await reasonsOf(limiter, ...keys)).toEqual(['blocked', 'ok', 'blocked', 'blocked']);
  });

  it("do not take an app's own `address/number` for one", async () => {
    const { join, warnings } = setUp();
    const limiter = join();
    await limiter.block('203.0.113.7/8');
    expect(await reasonsOf(limiter, '203.0.113.7/8', '203.9.9.9')).toEqual(['blocked', 'ok']);
    expect(warnings).toEqual([expect.stringMatching(/KEY_IS_RANGE.*203.0.0.0\/8/)]);
  });

  it('match exactly the addresses with their prefix', () => {
    const dotted = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join('.');
    fc.assert(
      fc.property(fc.nat(2 ** 32 - 1), fc.nat(32), fc.nat(31), (base, bits, flipped) => {
        const table = new RangeTable();
        table.put(parseRange(`${dotted(base)}/${bits}`), 'blocked', 1);
        const found = table.around(dotted(base ^ (1 << flipped)), false);
        expect(found.length).toBe(31 - flipped >= bits ? 1 : 0);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('a temporary limit', () => {
  it.each([{}, { cacheRefusals: '1s' }])(
    'bans for `blockFor`, not for the rest of a long window, with %j',
    async (more) => {
      const { join, clock } = setUp({ limit: 1000, window: '1d', blockFor: '1m', ...more });
      const limiter = join();
      await limiter.setLimit({ limit: 1, for: '30m' });
      await limiter.consume('a');
      for (const reason of ['limit', 'blocked'])
        expect(await limiter.consume('a')).toMatchObject({ reason, retryAfterMs: 1_800_000 });
      clock.advance('30m');
      expect(await limiter.consume('a')).toMatchObject({ reason: 'ok', used: 2 });
    },
  );

  it.each([
    ['1d', 4],
    ['20m', 12],
    [['1m', '1d'], 4],
  ])('keeps `blockFor: %j`', async (blockFor, most) => {
    const { join, clock } = setUp({ limit: 5, window: '15m', blockFor });
    const limiter = join();
    await limiter.setLimit({ limit: 4, for: '1h' });
    let passed = 0;
    for (let round = 0; round < 12; round++, clock.advance('5m'))
      for (let call = 0; call < 6; call++) passed += Number((await limiter.consume('a')).allowed);
    expect(passed).toBe(most);
  });

  it('tells a client of its whole ban, and of its block', async () => {
    const limiter = setUp({ blockFor: ['1d', '2d'] }).join();
    await limiter.setLimit({ limit: 0, for: '5m' });
    await limiter.block('b', '3d');
    expect((await limiter.consume('a')).retryAfterMs).toBe(86_400_000);
    expect((await limiter.consume('b')).retryAfterMs).toBe(3 * 86_400_000);
  });

  it.each([
    [{ window: '1d', minGap: '1ms' }, 1, 1, 300_000],
    [{ strategy: 'tokenBucket', limit: 600, burst: 10 }, 1, 10, 300_000],
    [{ strategy: 'sliding', limit: 2 }, 5, 5, 3_600_000],
  ])('gives a wait after which the call passes, under %j', async (rule, limit, calls, retryAfterMs) => {
    const { join, clock } = setUp(rule);
    const limiter = join();
    await limiter.setLimit({ limit, for: '5m' });
    for (let call = 0; call < calls; call++) {
      clock.advance(call && 1000);
      await limiter.consume('a');
    }
    const told = (await limiter.consume('a')).retryAfterMs;
    expect(told).toBeLessThanOrEqual(retryAfterMs);
    clock.advance(told);
    expect((await limiter.consume('a')).allowed).toBe(true);
  });

  it.each([{}, { fallback: { limit: 500 } }])('starts no long ban in an outage, with %j', async (more) => {
    const { join, clock, link } = setUp({ limit: 1000, window: '1d', blockFor: '1m', ...more });
    const limiter = join();
    await limiter.setLimit({ limit: 1, for: '3m' });
    await reasonsOf(limiter, 'seen', 'seen');
    link.isDown = true;
    for (const reason of ['ok', 'limit', 'blocked']) expect((await limiter.consume('a')).reason).toBe(reason);
    expect((await limiter.consume('seen')).reason).toBe('blocked');
    clock.advance('3m');
    expect(await reasonsOf(limiter, 'a', 'seen')).toEqual(['ok', 'ok']);
  });

  it('ends in an outage too, under a `fallback` rule or as an override', async () => {
    const { join, link } = setUp({ fallback: { limit: 5 } });
    const limiter = join();
    await limiter.override('own', { limit: 0, for: '20s' });
    await limiter.setLimit({ limit: 0, for: '10s' });
    link.isDown = true;
    expect(await limiter.consume('a')).toMatchObject({ degraded: true, retryAfterMs: 10_000 });
    expect(await limiter.consume('own')).toMatchObject({ degraded: true, retryAfterMs: 20_000 });
  });
});

describe('on a shared store without fleet', () => {
  it('a limit or a range says that it cannot reach other processes, and a network that is a key still works', async () => {
    const { join, warnings } = setUp({ fleet: undefined });
    const limiter = join();
    await expect(limiter.setLimit({ limit: 1 })).rejects.toThrow(
      /cannot reach other processes.*`fleet: true`/,
    );
    await expect(limiter.clearLimit()).rejects.toThrow(/cannot reach other processes/);
    const subnets = join({
      name: 'subnets',
      limit: undefined,
      window: undefined,
      rules: subnetRules({ ip: 5, subnet: 9 }),
    });
    await subnets.block('10.1.5.0/24');
    await limiter.block('2001:db8::/56');
    expect([await reasonsOf(subnets, '10.1.5.7'), warnings]).toEqual([['blocked'], []]);
    await limiter.block('10.0.0.0/8');
    expect(await reasonsOf(limiter, '10.0.0.0/8', '2001:db8::/56')).toEqual(['blocked', 'blocked']);
    expect(warnings).toEqual([expect.stringMatching(/KEY_IS_RANGE.*cannot reach other processes/)]);
    await subnets.block('10.1.0.0/20');
    expect(warnings[1]).toMatch(/KEY_IS_RANGE.*10.1.0.0\/20 cannot reach/);
  });

  it('a limiter that decides makes no call of the fleet', async () => {
    const { join, fleetCalls } = setUp({ fleet: undefined });
    const limiter = join();
    await limiter.ready();
    await limiter.consume('a');
    await Promise.all([
      limiter.block('a'),
      limiter.reset('a'),
      limiter.getStatus('10.0.0.1'),
      limiter.close(),
    ]);
    expect(fleetCalls).toEqual([]);
  });
});

describe('refreshing', () => {
  it('costs a few calls for each interval whatever the traffic, and none without', async () => {
    const { join, clock, fleetCalls } = setUp();
    const limiter = join();
    await limiter.block('10.0.0.0/8');
    fleetCalls.length = 0;
    for (let tick = 0; tick < 200; tick++) {
      clock.advance(100);
      await limiter.consumeMany(new Array(20).fill(`key${tick}`));
    }
    expect(fleetCalls.length).toBeGreaterThanOrEqual(10);
    expect(fleetCalls.length).toBeLessThanOrEqual(20);
    clock.advance('5s');
    await settled();
    fleetCalls.length = 0;
    clock.advance('1h');
    await settled();
    expect(fleetCalls).toEqual([]);
  });

  it('holds up no request, and a slow read does not undo a later change', async () => {
    const { join, link, clock } = setUp();
    const limiter = join();
    await limiter.ready();
    link.hangsFleet = true;
    clock.advance('2s');
    expect((await limiter.consume('a')).degraded).toBe(false);
    link.hangsFleet = false;
    await limiter.setLimit({ limit: 3 });
    link.resume();
    await settled();
    expect((await limiter.consume('a')).limit).toBe(3);
  });

  it('reaches a process that is frozen after the first step of every refresh', async () => {
    const { join, link, clock } = setUp();
    const [operator, frozen] = [join(), join()];
    await frozen.ready();
    await operator.setLimit({ limit: 3 });
    await operator.block('10.0.0.0/8');
    async function invoke() {
      clock.advance('2s');
      link.failsFleet = false;
      const deciding = frozen.getState('10.0.0.1');
      link.failsFleet = true;
      await settled();
      return deciding;
    }
    await invoke();
    expect(await invoke()).toMatchObject({ reason: 'ok', limit: 3 });
    expect(await invoke()).toMatchObject({ reason: 'blocked' });
  });

  it('does not blame `storeTimeout` for a timeout of its own', async () => {
    const { join, link } = setUp();
    link.hangsFleet = true;
    await expect(join().ready()).rejects.toThrow('the store did not answer within 2000ms.');
  });

  it('keeps the last settings through an outage, and rejects a change', async () => {
    const { join, link, spread, warnings } = setUp();
    const [limiter, smaller] = [join(), join({ fallback: { limit: 5 } })];
    await limiter.setLimit({ limit: 4 });
    await limiter.block('10.0.0.0/8');
    await limiter.exempt('11.0.0.0/8');
    await spread(smaller);
    link.isDown = true;
    await spread(limiter, smaller);
    expect(await limiter.consume('a')).toMatchObject({ degraded: true, limit: 4 });
    expect(await smaller.consume('a')).toMatchObject({ degraded: true, limit: 2 });
    expect(await reasonsOf(smaller, '10.0.0.1', '11.0.0.1')).toEqual(['blocked', 'exempt']);
    await expect(limiter.setLimit({ limit: 9 })).rejects.toThrow('no route to host');
    await expect(limiter.block('12.0.0.0/8')).rejects.toThrow('no route to host');
    expect(warnings).toContainEqual(expect.stringMatching(/FLEET_FAILED.*last known ones hold/));
    await Promise.all([limiter.close(), smaller.close()]);
  });

  it('says at start-up that a store cannot support it', async () => {
    const memory = new MemoryStore();
    const execute = (call) =>
      memory.execute({ ...call, entries: call.entries.map(({ key, rule, cost }) => ({ key, rule, cost })) });
    const limiter = new RateLimiter({ fleet: true, store: { synchronous: true, execute, clear() {} } });
    await expect(limiter.ready()).rejects.toThrow(/does not support `fleet`/);
  });

  it('forgets the settings of every process on resetAll, which no key can do', async () => {
    const { join, spread } = setUp();
    const [one, other] = [join(), join()];
    await one.setLimit({ limit: 3 });
    await one.block('10.0.0.0/8');
    await Promise.all(['settings', 'ranges 0'].map((key) => one.clearOverride(key)));
    await spread(other);
    expect([(await other.consume('10.0.0.1')).reason, (await other.consume('a')).limit]).toEqual([
      'blocked',
      3,
    ]);
    await one.resetAll();
    await spread(other);
    for (const limiter of [one, other])
      expect(await limiter.consume('10.0.0.1')).toMatchObject({ reason: 'ok', limit: 10 });
  });

  it('forgets a range that it has just blocked, when another process calls resetAll', async () => {
    const { join, spread } = setUp();
    const [one, other] = [join(), join()];
    await one.block('10.0.0.0/8');
    await other.resetAll();
    await spread(one);
    expect(await reasonsOf(one, '10.0.0.1')).toEqual(['ok']);
  });

  it.each([['yes'], [{ every: '1s' }], [{ interval: '1ms' }], [{ interval: 'forever' }]])(
    'refuses fleet: %j',
    (fleet) => {
      expect(() => new RateLimiter({ fleet })).toThrow(/fleet/);
    },
  );
});

describe('figures', () => {
  it('are shared within five seconds, catch up after an outage, and expire after a day', async () => {
    const { join, clock, link } = setUp({ limit: 2 });
    const [busy, reader] = [join(), join()];
    async function read(after) {
      clock.advance(after);
      await settled();
      const { reports } = await portOf(reader).fleet.figures();
      return reports.map(({ allowed, refusals }) => [total(allowed.day), total(refusals[0].counts.day)]);
    }
    await reasonsOf(busy, 'a', 'a', 'a');
    expect(await read('5s')).toEqual([[2, 1]]);
    await busy.consume('a');
    link.isDown = true;
    clock.advance('5s');
    await settled();
    link.isDown = false;
    await busy.consume('a');
    expect(await read('5s')).toEqual([[2, 3]]);
    expect(await read('1h')).toEqual([[2, 3]]);
    await busy.consume('b');
    expect(await read('5s')).toEqual([[3, 3]]);
    expect(await read('25h')).toEqual([]);
  });

  it('keep a bounded number of processes, and say from when they are whole', async () => {
    const { join, clock } = setUp();
    const start = clock();
    for (let count = 0; count < 252; count++) {
      const limiter = join();
      await limiter.consume('a');
      await limiter.close();
      clock.advance('1m');
    }
    const { reports, droppedUntil } = await portOf(join()).fleet.figures();
    expect([reports.length, droppedUntil]).toEqual([250, start + 120_000]);
  });
});
