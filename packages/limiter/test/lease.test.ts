import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { portOf, RateLimiter, subnetRules } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createFakeClock } from '@spillway/testing';
import { slowStore } from './support/slow-store.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const settle = () => jest.advanceTimersByTimeAsync(0);

/** Two limiters with leases and one without, which stand for processes that share a store. */
function setUp({ lease = true, ...options } = {}) {
  const store = slowStore();
  const clock = createFakeClock();
  const warnings = [];
  const logger = { warn: (line) => warnings.push(line) };
  const quota = options.rules ? {} : { limit: 1000, ...(options.calendar ? {} : { window: '1m' }) };
  const make = (more) =>
    new RateLimiter({ name: 'api', store, clock, logger, ...quota, ...options, ...more });
  const plain = make({});
  const stored = async (key = 'a') => (await settle(), (await plain.getState(key)).used);
  return { store, clock, warnings, limiter: make({ lease }), other: make({ lease }), plain, stored };
}

/** Makes calls one at a time, and counts those that pass. */
async function passing(limiter, calls, key = 'a', options = undefined) {
  let passed = 0;
  while (calls-- > 0) if ((await limiter.consume(key, options)).reason === 'ok') passed++;
  return passed;
}

describe('round trips', () => {
  it('are at most one for 50 decisions, over 100 busy keys', async () => {
    const { store, limiter } = setUp({ limit: 1e6 });
    for (let call = 0; call < 300_000; call++) await limiter.consume(`key${call % 100}`);
    expect(store.calls.length).toBeLessThanOrEqual(300_000 / 50);
  }, 60_000);

  it('are not needed for a leased decision, nor is a promise or a timer', async () => {
    const { store, limiter } = setUp({ clock: undefined });
    await passing(limiter, 7);
    await settle();
    const before = [store.calls.length, jest.getTimerCount()];
    expect(portOf(limiter).decide('a', {})).toMatchObject({ allowed: true, degraded: false, used: 8 });
    expect([store.calls.length, jest.getTimerCount()]).toEqual(before);
  });

  it('are as usual for a quiet key', async () => {
    const { store, clock, limiter } = setUp();
    for (let call = 0; call < 20; call++, clock.advance(300)) await limiter.consume('a');
    expect(store.calls.map(({ action }) => action)).toEqual(Array(20).fill('consume'));
  });

  it('stay few at a steady rate, since a lease is renewed before it expires', async () => {
    const { store, clock, limiter } = setUp();
    for (let call = 0; call < 500; call++, clock.advance(20)) await limiter.consume('a');
    expect(store.calls.filter(({ action }) => action === 'consume').length).toBeLessThan(10);
    expect(store.calls.length).toBeLessThan(30);
  });
});

describe('one process', () => {
  const tenant = { name: 'tenant', limit: 700, window: '1m', groupBy: () => 'all' };
  it.each([
    ['one rule', {}, undefined],
    ['a calendar rule', { calendar: 'day', timeZone: 'Asia/Tokyo' }, undefined],
    ['a cost', {}, { cost: 7 }],
    ['a limit for each call', {}, { limit: 600 }],
    ['a window for each call', {}, { window: '2m' }],
    ['rules for each call', {}, { rules: [{ name: 'plan', limit: 600, window: '1h' }] }],
    [
      'stacked rules',
      {
        rules: [
          { limit: 300, window: '1s' },
          { limit: 1500, window: '1h', cost: 2 },
        ],
      },
    ],
    ['a group', { rules: [{ name: 'user', limit: 900, window: '1m' }, tenant] }, undefined],
    ['a dry run', { dryRun: true }, undefined],
    ['cached refusals', { cacheRefusals: '1s' }, undefined],
  ])('decides as it would without leases: %s', async (_, options, callOptions = undefined) => {
    const [leased, plain] = [setUp(options), setUp(options)];
    let local = 0;
    for (let call = 0; call < 1200; call++) {
      const sent = leased.store.calls.length;
      const decision = await leased.limiter.consume('a', callOptions);
      if (decision.reason === 'ok' && leased.store.calls.length === sent) local++;
      expect({ ...decision }).toEqual({ ...(await plain.plain.consume('a', callOptions)) });
      for (const { clock } of [leased, plain]) clock.advance(2);
    }
    expect(local).toBeGreaterThan(80);
  });

  it('admits the whole limit when a large cost follows small ones', async () => {
    const { limiter } = setUp();
    await passing(limiter, 100);
    expect(await limiter.consume('a', { cost: 900 })).toMatchObject({ allowed: true, remaining: 0 });
  });

  it('leaves its own units out of getState and charge, and stops once a charge overdraws', async () => {
    const { limiter, stored } = setUp();
    await passing(limiter, 100);
    expect(await stored()).toBeGreaterThan(100);
    expect(await limiter.getState('a')).toMatchObject({ used: 100, remaining: 900 });
    expect(await limiter.charge('a', { cost: 50 })).toMatchObject({ used: 150 });
    expect(await limiter.charge('a', { cost: 849 })).toMatchObject({ used: 999, allowed: true });
    expect(await passing(limiter, 10)).toBe(1);
  });

  it('puts a refund back into the lease, or into the store once the lease has ended', async () => {
    const { store, clock, limiter, stored } = setUp();
    await passing(limiter, 10);
    const [first, second] = await limiter.consumeMany(['a', 'a']);
    const sent = store.calls.length;
    await limiter.refund(first);
    await limiter.refund(first);
    expect(store.calls.length).toBe(sent);
    clock.advance('1s');
    expect(await stored()).toBe(11);
    await limiter.refund(second);
    expect(await stored()).toBe(10);
  });

  it('sends a call with a time of its own to the store', async () => {
    const { limiter } = setUp({ clock: undefined });
    await passing(limiter, 50);
    expect(await limiter.consume('a', { at: Date.now() + 120_000 })).toMatchObject({ used: 1 });
  });

  it('holds one lease for a group, however many members it has', async () => {
    const { limiter, plain } = setUp({ rules: [{ ...tenant, limit: 1e6 }], lease: { size: 20 } });
    for (let user = 0; user < 30; user++) await passing(limiter, 50, `user${user}`);
    expect((await plain.getState('user0')).used - 1500).toBeLessThanOrEqual(20);
    await limiter.block('user29');
    expect([await passing(limiter, 5, 'user29'), await passing(limiter, 5, 'user28')]).toEqual([0, 5]);
  });
});

describe('unused units', () => {
  it.each([
    ['after maxAge', ({ clock }) => clock.advance('1s')],
    ['on close', ({ limiter }) => limiter.close()],
    ['on reconfigure', ({ limiter }) => limiter.reconfigure({ limit: 2000 })],
  ])('go back %s', async (_, act) => {
    const world = setUp();
    await passing(world.limiter, 100);
    expect(await world.stored()).toBeGreaterThan(100);
    await act(world);
    expect(await world.stored()).toBe(100);
  });

  it('go back on close though their block is still on its way', async () => {
    const { store, limiter, stored } = setUp();
    await passing(limiter, 4);
    store.latencyMs = 10;
    const closed = limiter.consume('a').then(() => limiter.close());
    await jest.advanceTimersByTimeAsync(30);
    await closed;
    store.latencyMs = 0;
    expect(store.calls.slice(5).map(({ action }) => action)).toEqual(['attempt', 'refund']);
    expect(await stored()).toBe(5);
  });

  it('go back when their block comes after the timeout', async () => {
    const { store, limiter, stored } = setUp();
    await passing(limiter, 4);
    const fifth = limiter.consume('a');
    store.latencyMs = 400;
    await fifth;
    store.latencyMs = 0;
    await jest.advanceTimersByTimeAsync(400);
    expect(store.calls.slice(5).map(({ action }) => action)).toEqual(['attempt', 'refund']);
    expect(await stored()).toBe(5);
  });

  it('go back though a flood of keys has pushed theirs out of memory', async () => {
    const { clock, limiter, store, stored } = setUp();
    await passing(limiter, 100);
    for (let key = 0; key < 20_000; key++) await limiter.consume(`flood${key}`);
    await limiter.consume('a');
    expect(store.calls.at(-1)).toMatchObject({ action: 'consume', entries: [{ key: 'a' }] });
    clock.advance('1s');
    expect(await stored()).toBe(101);
  }, 60_000);

  it.each(['forever', '5s'])(
    'reach a call that waits in another process for %s, long before the window ends',
    async (maxWait) => {
      const { clock, limiter, other } = setUp();
      await passing(limiter, 100);
      expect(await passing(other, 900)).toBeLessThan(900);
      const served = jest.fn();
      other.wait('a', { maxWait }).then(served);
      for (let second = 0; second < 3; second++, clock.advance('1s')) await settle();
      expect(served).toHaveBeenCalledWith(expect.objectContaining({ allowed: true }));
    },
  );

  it('are awaited for only twice `maxAge`, by calls that cannot wait for the next window', async () => {
    const { clock, limiter } = setUp({ limit: 20 });
    await passing(limiter, 20);
    const answered = jest.fn();
    for (let call = 0; call < 3; call++) limiter.wait('a', { maxWait: '30s' }).then(answered);
    for (let second = 0; second < 2; second++, clock.advance('1s')) await settle();
    expect(answered).not.toHaveBeenCalled();
    await settle();
    expect(answered.mock.calls).toMatchObject(Array(3).fill([{ allowed: false, retryAfterMs: 58_000 }]));
  });

  it('are used up during an outage, and then onStoreError applies', async () => {
    const { store, limiter, stored } = setUp({ onStoreError: 'refuse' });
    await passing(limiter, 100);
    const held = (await stored()) - 100;
    store.dead.add('a');
    expect(await passing(limiter, 200)).toBe(held);
    expect(await limiter.consume('a')).toMatchObject({ reason: 'storeDown' });
  });
});

describe.each([
  ['block', (limiter) => limiter.block('a'), 0],
  ['pause', (limiter) => limiter.pause('a', '10s'), 0],
  ['override', (limiter) => limiter.override('a', { limit: 1 }), 0],
  ['reset', (limiter) => limiter.reset('a'), 1000],
  ['resetAll', (limiter) => limiter.resetAll(), 1000],
])('%s', (_, change, left) => {
  it('holds at once in this process, even while a block is on its way', async () => {
    for (let calls = 4; calls < 40; calls++) {
      const { store, limiter } = setUp();
      await passing(limiter, calls);
      const { execute } = store;
      store.execute = (call) => execute(call).then(async (outcome) => (await settle(), outcome));
      await limiter.consume('a');
      store.execute = execute;
      await change(limiter);
      const passed = await passing(limiter, 20);
      await settle();
      expect(passed + (await passing(limiter, 1100))).toBe(left);
    }
  }, 60_000);

  it('holds within maxAge in another', async () => {
    const { clock, limiter, other } = setUp();
    await passing(limiter, 100);
    clock.advance(1);
    await change(other);
    clock.advance(999);
    expect(await passing(limiter, 1100)).toBe(left);
  });
});

it('drops the units of a count that was reset, once a renewal shows that', async () => {
  const { store, clock, limiter, other } = setUp();
  await passing(limiter, 100);
  clock.advance(1);
  await other.reset('a');
  while (store.calls.at(-1).action !== 'attempt') await limiter.consume('a');
  await settle();
  expect(await passing(limiter, 1100)).toBe(1000);
});

it('ends a lease with the override that it was taken under', async () => {
  const { clock, limiter } = setUp({ limit: 10 });
  await limiter.override('a', { limit: 1000, for: '100ms' });
  await passing(limiter, 100);
  expect(await limiter.consume('a')).toMatchObject({ limit: 1000, used: 101 });
  clock.advance(100);
  expect(await passing(limiter, 5)).toBe(0);
});

describe('the option', () => {
  it.each([
    [{ strategy: 'sliding' }, /the 'sliding' strategy.*Remove `lease`/],
    [{ blockFor: '1m' }, /`blockFor`.*Remove `lease`/],
    [{ minGap: '1s' }, /`minGap`.*Remove `lease`/],
    [{ extra: { limit: 5 } }, /`extra`.*Remove `lease`/],
    [{ count: 'manual' }, /'manual'.*Remove `lease`/],
    [{ rules: subnetRules({ ip: 5, subnet: 10, network: 20, window: '1m' }) }, /`subnetRules`/],
    [{ lease: 100 }, /`lease` must be .*size: 100/],
    [{ lease: { size: 1 } }, /`lease.size`/],
    [{ lease: { maxAge: 'forever' } }, /`lease.maxAge`/],
    [{ lease: { maxage: '1s' } }, /maxAge/],
  ])('refuses %j at start-up', (options, message) => {
    expect(() => new RateLimiter({ lease: true, ...options })).toThrow(message);
  });

  it('refuses such a rule in reconfigure, which then changes nothing', async () => {
    const { limiter } = setUp();
    expect(() => limiter.reconfigure({ limit: 1, blockFor: '1m' })).toThrow(/`blockFor`/);
    expect(await passing(limiter, 20)).toBe(20);
  });

  it('leaves such a rule to the store if a call chooses it, and warns once', async () => {
    const { limiter, warnings } = setUp();
    const rules = [{ limit: 30, window: '1m', strategy: 'sliding' }];
    expect(await passing(limiter, 50, 'a', { rules })).toBe(30);
    expect(warnings).toEqual([expect.stringContaining('SPILLWAY_LEASE_UNUSED')]);
  });

  it('gives back its units before such a rule can ban the key for them', async () => {
    const plan = { name: 'plan', limit: 1000, window: '1m' };
    const { limiter } = setUp({ rules: [plan] });
    await passing(limiter, 100);
    expect(await passing(limiter, 901, 'a', { rules: [{ ...plan, blockFor: '1h' }] })).toBe(900);
  });

  it('changes nothing on a memory store', async () => {
    const options = { name: 'api', store: new MemoryStore(), limit: 1000 };
    await passing(new RateLimiter({ ...options, lease: true }), 100);
    expect((await new RateLimiter(options).getState('a')).used).toBe(100);
  });

  it('works with consumeSync on a synchronous shared store', () => {
    const memory = new MemoryStore();
    const execute = jest.fn((call) => (call.immediate ? memory.execute(call) : new Promise(() => {})));
    const limiter = new RateLimiter({
      store: { synchronous: true, execute, clear() {} },
      limit: 1000,
      lease: true,
    });
    const decisions = Array.from({ length: 1010 }, () => limiter.consumeSync('a'));
    expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(1000);
    expect(execute.mock.calls.length).toBeLessThan(80);
  });
});
