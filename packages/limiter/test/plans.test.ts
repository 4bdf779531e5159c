import { getEventListeners } from 'node:events';
import { describe, expect, it, jest } from '@jest/globals';
import { adaptiveLimiter, portOf, RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';
import { slowStore } from './support/slow-store.js';

const monthly = (limit, more = {}) => ({ name: 'monthly', limit, calendar: 'month', ...more });
const plans = { free: [monthly(2), { name: 'burst', limit: 10, window: '1s' }], pro: [monthly(100)] };
const byPrefix = (key) => key.split(':')[0];
const logger = { warn() {} };

describe('plans', () => {
  it.each([
    [{ plans }, /`plans` needs `plan`/],
    [{ plan: byPrefix }, /`plan` needs `plans`/],
    [{ plans: {}, plan: byPrefix }, /`plans` must be an object with a list/],
    [{ plans: { free: [] }, plan: byPrefix }, /`plans.free` must be a list/],
    [{ plans, plan: byPrefix, limit: 5 }, /`limit` cannot be used together with `plans`/],
    [{ plans, plan: byPrefix, rules: plans.pro }, /`rules` cannot be used together with `plans`/],
    [
      { plans: { ...plans, daily: [{ name: 'monthly', calendar: 'day' }] }, plan: byPrefix },
      /"free" and "daily" both have a rule "monthly"/,
    ],
    [
      { plans: { a: [monthly(1)], b: [monthly(2, { notifyAt: [1] })] }, plan: byPrefix, lease: true },
      /has `notifyAt`/,
    ],
    [
      { plans: { a: [monthly(1, { blockFor: '1m' })], b: [monthly(2)] }, plan: byPrefix },
      /who upgrades banned/,
    ],
    [{ anchor: 0 }, /`anchor` applies only to calendar windows/],
    [{ calendar: 'month', anchor: 1_700_000_000 }, /multiply seconds by 1000/],
    ...['2030-02-30', '31/01/2030', '2030-13-01', new Date(NaN)].map((anchor) => [
      { calendar: 'month', anchor },
      /`anchor` must be a valid Date/,
    ]),
    [{ notifyAt: [80] }, /such as 0.8 for 80%/],
    [{ notifyAt: [1], strategy: 'sliding' }, /`notifyAt` does not apply to the 'sliding' strategy/],
    [{ limit: Infinity, strategy: 'tokenBucket', burst: 5 }, /`burst` would still refuse/],
  ])('refuse %j at start-up', (options, message) => {
    expect(() => new RateLimiter(options)).toThrow(message);
  });

  it('ask `plan` in every method, with a request only where there is one', async () => {
    const plan = jest.fn(byPrefix);
    const limiter = new RateLimiter({ plans, plan });
    const decisions = [
      await limiter.consume('pro:a', { request: 'request' }),
      limiter.consumeSync('pro:a'),
      ...(await limiter.consumeMany(['pro:a'])),
      await limiter.wait('pro:a'),
      await limiter.charge('pro:a', { cost: 3 }),
      await limiter.credit('pro:a'),
      await limiter.getState('pro:a'),
      await limiter.set('pro:a', { used: 9 }),
    ];
    expect(decisions.map(({ plan, limit, used }) => [plan, limit, used])).toEqual(
      [1, 2, 3, 4, 7, 6, 6, 9].map((used) => ['pro', 100, used]),
    );
    expect(plan.mock.calls).toEqual([['pro:a', 'request'], ...Array(7).fill(['pro:a', undefined])]);
  });

  it('spend nothing when `plan` fails or names no plan', async () => {
    const limiter = new RateLimiter({
      plans,
      plan: async (key) => (key === 'broken' ? Promise.reject(new Error('no database')) : byPrefix(key)),
    });
    await expect(limiter.consumeMany(['pro:a', 'gold:b'])).rejects.toThrow(
      "the name of a plan ('free', 'pro'), but is \"gold\"",
    );
    await expect(limiter.consume('constructor')).rejects.toThrow('the name of a plan');
    await expect(limiter.wait('broken')).rejects.toThrow('no database');
    expect(() => limiter.consumeSync('broken')).toThrow('returns no promise');
    await expect(limiter.consume('pro:a', { limit: 1 })).rejects.toThrow('cannot override a plan');
    expect(limiter.getStats()).toMatchObject({ totalRequests: 0, activeKeys: 0 });
  });

  it('take the fast path under every plan and anchor', () => {
    const store = new MemoryStore();
    const limiter = new RateLimiter({
      store,
      plans,
      plan: (key) => ({ name: byPrefix(key), anchor: 1.6e12 + key.length * 1e8 }),
    });
    const execute = jest.spyOn(store, 'execute');
    for (const key of ['free:a', 'pro:a', 'pro:abc'])
      for (let call = 0; call < 3; call++) limiter.consumeSync(key);
    expect([execute.mock.calls.length, limiter.getStats().rejections]).toEqual([0, 1]);
  });

  it('serve a waiting call under its plan as `reconfigure` leaves it', async () => {
    const limiter = new RateLimiter({ plans, plan: byPrefix, clock: createFakeClock() });
    await limiter.consume('free:a', { cost: 2 });
    const waiting = limiter.wait('free:a');
    expect(() => limiter.reconfigure({ limit: 5 })).toThrow('Pass `plans`');
    limiter.reconfigure({ plans: { ...plans, free: [monthly(5)] } });
    expect(await waiting).toMatchObject({ allowed: true, limit: 5, plan: 'free' });
  });

  it('end a wait on its signal while `plan` has not answered', async () => {
    const limiter = new RateLimiter({ plans, plan: () => new Promise(() => {}) });
    const controller = new AbortController();
    const waiting = limiter.wait('a', { signal: controller.signal });
    controller.abort('gone');
    await expect(waiting).rejects.toBe('gone');
    await expect(limiter.wait('a', { signal: controller.signal })).rejects.toBe('gone');
  });

  it.each([
    ['2029-01-05T12:00:00Z', Date.UTC(2030, 1, 5, 12)],
    ['2029-01-05T12:00:00', Date.UTC(2030, 1, 5, 3)],
  ])("read a rule's own anchor %s in the zone that `plan` gives", async (anchor, resetAt) => {
    const limiter = new RateLimiter({
      plans: { pro: [monthly(5, { anchor })] },
      plan: () => ({ name: 'pro', timeZone: 'Asia/Tokyo' }),
      clock: () => Date.UTC(2030, 0, 15),
    });
    expect(await limiter.consume('a')).toMatchObject({ resetAt });
  });

  it("move a waiting call to the plan that its key's next call is given", async () => {
    let name = 'free';
    const limiter = new RateLimiter({ plans, plan: async () => name, clock: createFakeClock() });
    await limiter.consume('a', { cost: 2 });
    const first = limiter.wait('a');
    await limiter.getState('a');
    name = 'pro';
    expect(await Promise.all([first, limiter.wait('a')])).toMatchObject([
      { plan: 'pro', used: 3 },
      { plan: 'pro', used: 4 },
    ]);
  });

  it.each([
    ['a group', { groupBy: () => 'pool' }, (user) => user],
    ['a key of its own', {}, (user) => ({ monthly: user, daily: 'pool' })],
    ['the second of a list', {}, (user) => [user, 'pool']],
  ])("keep each customer's anchor off a shared count: %s", async (_, more, keyOf) => {
    const clock = createFakeClock(Date.UTC(2030, 0, 10));
    const limiter = new RateLimiter({
      clock,
      plans: { free: [monthly(1000), { name: 'daily', limit: 10, calendar: 'day', ...more }] },
      plan: (user) => ({ name: 'free', anchor: Date.UTC(2020, 0, 5, Number(user)) }),
    });
    const decisions = [];
    for (let hour = 0; hour < 24; hour++, clock.advance('1h'))
      decisions.push(await limiter.wait(keyOf(`${hour}`), { maxWait: '0ms' }));
    expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(10);
    expect(decisions[3].rules[0].resetAt).toBe(Date.UTC(2030, 1, 5, 3));
  });

  it('share one listener on a signal while `plan` has not answered', async () => {
    const limiter = new RateLimiter({ plans, plan: async () => 'pro' });
    const { signal } = new AbortController();
    const waits = Array.from({ length: 20 }, () => limiter.wait('a', { signal }));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(waits);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });

  it('hold in an outage, and under leases', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({
      store,
      logger,
      plans,
      lease: true,
      plan: (key) => ({ name: byPrefix(key), anchor: '2020-01-17' }),
    });
    let allowed = 0;
    for (let call = 0; call < 150; call++) allowed += Number(await limiter.isAllowed('pro:a'));
    expect([allowed, store.calls.length < 130]).toEqual([100, true]);
    store.dead.add('f');
    expect((await limiter.consumeMany(Array(3).fill('free:a'))).map(({ allowed }) => allowed)).toEqual([
      true,
      true,
      false,
    ]);
    await limiter.close();
  });

  it('show the count of a hashed key, and say that its limit is not known', async () => {
    const warn = jest.fn();
    const key = `pro:${'a'.repeat(300)}`;
    const clock = createFakeClock(Date.UTC(2030, 0, 25));
    const limiter = new RateLimiter({
      plans,
      clock,
      logger: { warn },
      plan: (key) => ({ name: byPrefix(key), anchor: '2020-01-20' }),
    });
    const hashed = (await limiter.consume(key)).key;
    clock.advance('10d');
    const state = await limiter.getState(hashed);
    expect([state.rules[0].used, state.plan, portOf(limiter).limitIsKnown(state)]).toEqual([
      1,
      undefined,
      false,
    ]);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('SPILLWAY_RULES_UNKNOWN')]]);
    await expect(limiter.charge(hashed)).rejects.toThrow('hashed key');
    expect(portOf(limiter).limitIsKnown(await limiter.getState(key))).toBe(true);
  });
});

describe('settle', () => {
  it('takes one store call, and none if the estimate was right or nothing was spent', async () => {
    const store = slowStore();
    const limiter = new RateLimiter({
      store,
      rules: [
        { limit: 100, window: '1m' },
        { limit: 100, window: '1h' },
      ],
    });
    for (const [cost, real, calls] of [
      [10, 5, 1],
      [10, 20, 1],
      [0, 5, 1],
      [10, 10, 0],
      [500, 1, 0],
    ]) {
      const decision = await limiter.consume('a', { cost });
      const before = store.calls.length;
      await limiter.settle(decision, { cost: real });
      expect(store.calls.length - before).toBe(calls);
    }
    expect((await limiter.getState('a')).used).toBe(40);
  });

  it('gives back the extra allowance first, starts no second gap, and reaches a manual rule by name', async () => {
    const clock = createFakeClock();
    const rules = [
      { name: 'own', limit: 10, window: '1m', minGap: '1s', extra: { limit: 10, window: '1d' } },
      { name: 'manual', limit: 10, window: '1d', count: 'manual' },
    ];
    const limiter = new RateLimiter({ clock, rules });
    const decision = await limiter.consume('a', { cost: 15 });
    await limiter.settle(decision, { cost: 12 });
    await limiter.settle(decision, { cost: 4, rule: 'manual' });
    clock.advance('1m');
    const next = await limiter.consume('a');
    clock.advance('1s');
    await limiter.settle(next, { cost: 2 });
    expect(await limiter.getState('a')).toMatchObject({ allowed: true, rules: [{ used: 4 }, { used: 4 }] });
  });

  it('follows a decision into an outage, and to the limiter that made it', async () => {
    const store = slowStore();
    const exact = new RateLimiter({ store, logger, limit: 100 });
    const limiter = adaptiveLimiter({ limiters: { other: new RateLimiter(), exact }, select: () => 'exact' });
    store.dead.add('a');
    const decision = await limiter.consume('a', { cost: 10 });
    await limiter.settle(decision, { cost: 30 });
    expect(await exact.getState('a')).toMatchObject({ used: 30, degraded: true });
    await limiter.refund(decision);
    expect((await exact.getState('a')).used).toBe(0);
  });

  it.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket'])(
    'keeps a %s count whose window has grown',
    async (strategy) => {
      const clock = createFakeClock();
      const limiter = new RateLimiter({ clock, strategy, limit: 1000, window: '10s' });
      const stream = await limiter.consume('a', { cost: 10 });
      limiter.reconfigure({ window: '1h' });
      clock.advance('25s');
      await limiter.consume('a', { cost: 900 });
      clock.advance('25s');
      await limiter.settle(stream, { cost: 11 });
      expect((await limiter.getState('a')).used).toBeGreaterThan(800);
    },
  );

  it.each([
    [99, 5000],
    [101, 5001],
  ])('at %d keeps the count of a new billing period', async (cost, used) => {
    const clock = createFakeClock(Date.UTC(2030, 0, 30));
    let anchor = '2030-01-01';
    const limiter = new RateLimiter({
      clock,
      plans: { pro: [monthly(9000)] },
      plan: () => ({ name: 'pro', anchor }),
    });
    const stream = await limiter.consume('a', { cost: 100 });
    clock.advance('1d');
    anchor = '2030-01-31';
    await limiter.consume('a', { cost: 5000 });
    await limiter.settle(stream, { cost });
    clock.advance('3d');
    expect(await limiter.getState('a')).toMatchObject({ used, resetAt: Date.UTC(2030, 1, 28) });
  });

  it('charges the next period for a call that outlasts its own, and no later one', async () => {
    const clock = createFakeClock(Date.UTC(2030, 0, 31));
    const limiter = new RateLimiter({ clock, plans, plan: () => 'pro' });
    const stream = await limiter.consume('a', { cost: 10 });
    clock.advance('1d');
    await limiter.settle(stream, { cost: 15 });
    expect(await limiter.getState('a')).toMatchObject({ used: 5, resetAt: Date.UTC(2030, 2, 1) });
    clock.advance('28d');
    expect((await limiter.getState('a')).used).toBe(0);
  });

  it.each([
    ['a manual rule', monthly(1000, { count: 'manual' }), 10],
    ['an estimate of 0', monthly(950), 10],
  ])('limits every period of a count that only it writes: %s', async (_, rule, expected) => {
    for (const anchor of [undefined, '2029-06-10']) {
      const clock = createFakeClock(Date.UTC(2030, 0, 15));
      const limiter = new RateLimiter({ clock, plans: { a: [rule] }, plan: () => ({ name: 'a', anchor }) });
      const passed = [0, 0, 0, 0];
      for (let month = 0; month < 4; month++, clock.advance('31d'))
        for (let call = 0; call < 20; call++) {
          const decision = await limiter.consume('a', { cost: 0 });
          if (decision.allowed) passed[month]++;
          await limiter.settle(decision, { cost: 100, rule: 'monthly' });
        }
      expect(passed).toEqual(Array(4).fill(expected));
    }
  });

  it('limits every period of an extra that only it draws on', async () => {
    const clock = createFakeClock(Date.UTC(2030, 0, 15));
    const rule = { limit: 100, window: '1h', extra: { limit: 1000, calendar: 'month' } };
    const limiter = new RateLimiter({ clock, plans: { a: [rule] }, plan: () => 'a' });
    for (let month = 0; month < 3; month++, clock.advance('31d')) {
      for (let call = 0; call < 3; call++, clock.advance('2h'))
        await limiter.settle(await limiter.consume('a', { cost: 10 }), { cost: 200 });
      expect((await limiter.getState('a')).remaining).toBe(800);
    }
  });

  it('limits every period by its own calendar, for each key of a list and after `reconfigure`', async () => {
    const clock = createFakeClock(Date.UTC(2030, 0, 15));
    const plan = () => ({ name: 'pro', anchor: '2029-06-20' });
    const limiter = new RateLimiter({ clock, plans, plan });
    const decision = await limiter.consume(['a', 'pool'], { cost: 0 });
    limiter.reconfigure({ plans: { ...plans, pro: [monthly(200)] } });
    await limiter.settle(decision, { cost: 7 });
    expect(await limiter.getState('a')).toMatchObject({ used: 7, resetAt: Date.UTC(2030, 0, 20) });
    clock.advance('6d');
    expect(await limiter.getState(['b', 'pool'])).toMatchObject({ used: 7, resetAt: Date.UTC(2030, 1, 1) });
  });

  it('ends before `close` does, and like `refund` outlasts a `plan` that hangs', async () => {
    let hangs = false;
    const rules = [
      { name: 'tokens', limit: 1000, window: '1d', strategy: 'tokenBucket' },
      { name: 'slots', limit: 1, strategy: 'concurrency', cost: 1 },
    ];
    const plan = () => (hangs ? new Promise(() => {}) : 'a');
    const limiter = new RateLimiter({
      clock: createFakeClock(),
      plans: { a: rules },
      plan,
      storeTimeout: '20ms',
    });
    const [refunded, settled] = await limiter.consumeMany(['a', 'b']);
    hangs = true;
    const both = [limiter.refund(refunded), limiter.settle(settled, { cost: 900 })];
    await limiter.close();
    hangs = false;
    expect((await limiter.getState('b')).rules[0].used).toBe(900);
    expect((await limiter.consume('a')).allowed).toBe(true);
    await Promise.all(both);
  });

  const rpm = { name: 'rpm', limit: 60 };
  const tpm = { name: 'tpm', limit: 10_000 };
  const calls = { ...rpm, cost: 1 };
  it.each([
    [{ rules: [calls, { ...tpm, cost: 100 }] }, 1, undefined, 1],
    [{ ...tpm, count: 'manual' }, 1, undefined, 1],
    [{ rules: [rpm, { ...tpm, cost: 100 }] }, 1, undefined, 1],
    [{ plans: { a: [rpm, tpm] }, plan: () => 'a' }, 1, undefined, 1],
    [{ rules: [rpm, tpm] }, 1, 'tpm', 0],
    [{ rules: [calls, tpm] }, 100, undefined, 0],
    [{ rules: [calls, { ...tpm, limit: 1000 }] }, 1, undefined, 0],
    [{ rules: [tpm, monthly(1e6)] }, 1, undefined, 0],
    [{ rules: [{ ...tpm, limit: 1000 }, monthly(1e6)] }, 100, undefined, 0],
    [{ limit: 1000 }, 1, undefined, 0],
    [{ plans: { a: [calls], b: [calls, tpm] }, plan: () => 'a' }, 1, undefined, 0],
  ])(
    'warns only of a cost that misses its rule: %j, estimate %d, rule %s',
    async (options, cost, rule, times) => {
      const warn = jest.fn();
      const limiter = new RateLimiter({ ...options, logger: { warn } });
      for (let call = 0; call < 4; call++) {
        const decision = await limiter.consume('a', { cost });
        await limiter.settle(decision, { cost: 5000, rule });
        await limiter.settle(decision, { cost: 5000, rule });
      }
      expect(warn.mock.calls).toEqual(Array(times).fill([expect.stringContaining('SPILLWAY_SETTLE_RULE')]));
    },
  );

  it('can be refunded under a lease, also past the limit', async () => {
    const limiter = new RateLimiter({ store: slowStore(), lease: true, limit: 1000, window: '1h' });
    let decision;
    for (let call = 0; call < 20; call++) {
      decision = await limiter.consume('a');
      await new Promise(setImmediate);
    }
    await limiter.settle(decision, { cost: 2000 });
    await limiter.refund(decision);
    await limiter.close();
    expect((await limiter.getState('a')).used).toBe(19);
  });

  it('names what is wrong, and then still counts as not settled', async () => {
    const limiter = new RateLimiter({ rules: [{ name: 'tokens' }, { name: 'calls', cost: 1 }] });
    const decision = await limiter.consume('a', { cost: 10 });
    await expect(limiter.settle(decision, { cost: NaN })).rejects.toThrow('`cost` must be a whole number');
    await expect(limiter.settle(decision, 5)).rejects.toThrow('settle(decision, { cost: 5 })');
    await expect(limiter.settle(decision, { cost: 5, rule: 'calls' })).rejects.toThrow('of its own');
    await expect(limiter.settle({ ...decision }, { cost: 5 })).rejects.toThrow('not a copy');
    await expect(new RateLimiter().settle(decision, { cost: 5 })).rejects.toThrow("not another limiter's");
    await limiter.settle(undefined, { cost: 5 });
    await limiter.settle(decision, { cost: 3 });
    expect((await limiter.getState('a')).rules[0].used).toBe(3);
  });
});

describe('notifyAt', () => {
  const setUp = (options) => {
    const told = [];
    return { told, limiter: new RateLimiter({ logger, onThreshold: (one) => told.push(one), ...options }) };
  };

  it.each([
    [0.07, 100, 7],
    [0.8, 5, 4],
    [0.5, 5, 3],
    [0.001, 5, 1],
    [0.57, 100, 57],
  ])('marks %d of %d at %d', async (fraction, limit, used) => {
    const { limiter, told } = setUp({ limit, notifyAt: [fraction] });
    for (let call = 0; call < limit + 2; call++) await limiter.wait('a', { maxWait: '0ms' });
    expect(told).toEqual([{ key: 'a', rule: 'default', fraction, used, limit }]);
  });

  it('gives a long key as it was given, a group by its name, and the limit of an override', async () => {
    const long = 'a'.repeat(300);
    const { limiter, told } = setUp({
      rules: [
        { name: 'own', limit: 100, notifyAt: [1] },
        { name: 'team', limit: 4, notifyAt: [1], groupBy: () => 'acme' },
      ],
    });
    await limiter.override(long, { rule: 'own', limit: 3 });
    await limiter.settle(await limiter.consume(long), { cost: 4 });
    expect(told.map(({ key, limit }) => [key, limit])).toEqual([
      [long, 3],
      ['acme', 4],
    ]);
  });

  it('warns when `settle` lowers its rule, and fires once from real use on a manual rule', async () => {
    const warn = jest.fn();
    const tokens = { name: 'tokens', limit: 1000 };
    const real = { name: 'real', limit: 1000, count: 'manual', notifyAt: [0.8] };
    const { limiter, told } = setUp({ rules: [tokens, real], logger: { warn } });
    for (let call = 0; call < 150; call++) {
      const decision = await limiter.consume('a', { cost: 100 });
      await limiter.settle(decision, { cost: 7 });
      await limiter.settle(decision, { cost: 7, rule: 'real' });
    }
    expect([told.map(({ used }) => used), warn.mock.calls]).toEqual([[805], []]);
    const lowered = setUp({ ...tokens, notifyAt: [0.8], logger: { warn } }).limiter;
    await lowered.settle(await lowered.consume('a', { cost: 100 }), { cost: 7 });
    expect(warn.mock.calls).toEqual([[expect.stringContaining('SPILLWAY_NOTICE_REPEATS')]]);
  });

  it('says nothing of the counts of an outage', async () => {
    const store = slowStore();
    const { limiter, told } = setUp({ store, limit: 1, notifyAt: [1] });
    store.dead.add('a');
    await limiter.consumeMany(['a', 'b']);
    expect(told.map(({ key }) => key)).toEqual(['b']);
  });
});
