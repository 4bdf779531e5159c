import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { slowStore } from './support/slow-store.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

function setUp(options = {}, extras = {}) {
  const store = Object.assign(slowStore(), extras);
  const warnings = [];
  const make = () =>
    new RateLimiter({
      name: 'api',
      store,
      limit: 2,
      logger: { warn: (line) => warnings.push(line) },
      ...options,
    });
  return { store, warnings, make, limiter: make() };
}

async function after(ms, promise) {
  await jest.advanceTimersByTimeAsync(ms);
  return promise;
}

describe('saying what is wrong', () => {
  it('logs the first degraded decision with its cause, and keeps the error', async () => {
    const { store, limiter, warnings } = setUp({}, { connectionError: () => new Error('wrong password') });
    expect(limiter.getHealth()).toStrictEqual({ up: true, errors: 0, evictions: 0 });
    store.latencyMs = 1000;
    expect(await after(250, limiter.consume('a'))).toMatchObject({ degraded: true });
    expect(warnings).toEqual([
      expect.stringMatching(/SPILLWAY_STORE_FAILED.*"api".*storeTimeout.*wrong password/),
    ]);
    expect(limiter.getHealth().lastError.cause.message).toBe('wrong password');
  });

  it('logs a second outage too', async () => {
    const { store, limiter, warnings } = setUp();
    for (let outage = 0; outage < 2; outage++) {
      store.dead.add('a');
      await limiter.consumeMany(['a', 'a', 'a']);
      store.dead.clear();
      await jest.advanceTimersByTimeAsync(60_000);
    }
    expect(warnings.filter((line) => line.includes('SPILLWAY_STORE_DOWN'))).toHaveLength(2);
  });

  it("logs a store's background failure, and rejects `ready` with the store's cause", async () => {
    const errors = [];
    const ready = () => Promise.reject(new Error('no such database'));
    const { store, limiter, warnings } = setUp({ onError: (error) => errors.push(error.message) }, { ready });
    await expect(limiter.ready()).rejects.toThrow('no such database');
    await limiter.consume('a');
    store.calls[0].namespace.reportError(new Error('the clean-up failed'));
    expect([warnings, errors]).toEqual([
      ['[SPILLWAY_STORE_PROBLEM] the clean-up failed'],
      ['the clean-up failed'],
    ]);
    expect(limiter.getHealth()).toMatchObject({ up: true, lastError: { message: 'the clean-up failed' } });
  });
});

describe('a store with several servers', () => {
  const nodeOf = (_namespace, key) => key[0];

  it("degrades only a dead server's keys, and says which", async () => {
    const { store, limiter, warnings } = setUp({}, { nodeOf });
    await limiter.block('b-foe');
    store.dead.add('a');
    await limiter.consumeMany(['a1', 'a2', 'a3']);
    const sent = store.calls.length;
    expect(await limiter.consumeMany(['a4', 'b-foe', 'b1'])).toMatchObject([
      { degraded: true },
      { degraded: false, reason: 'blocked' },
      { degraded: false, reason: 'ok' },
    ]);
    expect([store.calls.length - sent, limiter.getHealth().up]).toEqual([2, false]);
    expect(warnings.at(-1)).toMatch(/SPILLWAY_STORE_DOWN.*server a .*connection refused/);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(600);
    expect([(await limiter.consume('a1')).degraded, limiter.getHealth().up]).toEqual([false, true]);
  });

  it('does not blame a live server for calls that also have a key on a dead one', async () => {
    const { store, limiter } = setUp({}, { nodeOf });
    store.dead.add('a');
    for (let call = 0; call < 5; call++) await after(1, limiter.consume(['b1', 'a1']));
    expect([limiter.getHealth().up, (await limiter.consume('b1')).degraded]).toEqual([false, false]);
  });
});

describe('one key that the store cannot serve', () => {
  it('keeps no other key from the store, however busy it is', async () => {
    const { store, limiter } = setUp({ limit: 1000 });
    store.dead.add('a');
    const degraded = [];
    for (let round = 0; round < 50; round++) {
      await limiter.consumeMany(['a', 'a', 'a']);
      degraded.push((await limiter.consume('b')).degraded);
      await after(100, limiter.consume('a'));
    }
    expect([degraded[0], degraded.slice(6).includes(true)]).toEqual([true, false]);
    store.dead.add('b');
    for (let round = 0; round < 10; round++) await after(100, limiter.consume('a'));
    expect(limiter.getHealth().up).toBe(false);
  });

  it('opens no breaker by timing out while other calls are answered', async () => {
    const { store, limiter } = setUp();
    const { execute } = store;
    store.execute = (call) => (call.entries[0].key === 'a' ? new Promise(() => {}) : execute(call));
    await after(250, limiter.consumeMany(['a', 'a', 'a', 'b']));
    expect(limiter.getHealth()).toMatchObject({ up: true, errors: 3 });
  });
});

it('gives a store calls that it can clone', async () => {
  const { store, limiter } = setUp();
  await limiter.refund(await limiter.consume('a'));
  await limiter.wait('a');
  await limiter.block('a');
  expect(store.calls.map((call) => structuredClone(call).action)).toEqual([
    'consume',
    'refund',
    'attempt',
    'block',
  ]);
});

it.each([
  ['ready', (limiter) => limiter.ready()],
  ['resetAll', (limiter) => limiter.resetAll()],
  ['list', (limiter) => limiter.list({ state: 'blocked' })],
])('does not wait for ever in `%s`', async (method, act) => {
  const hang = () => new Promise(() => {});
  const rejects = expect(act(setUp({}, { ready: hang, clear: hang, scan: hang }).limiter)).rejects;
  await after(300_000, rejects.toThrow(`did not finish \`${method}\``));
});

describe('slots', () => {
  const slots = { strategy: 'concurrency', window: '1h' };

  it('come back when the store answers after the timeout', async () => {
    const { store, limiter } = setUp(slots);
    store.latencyMs = 400;
    const decisions = await after(300, limiter.consumeMany(['a', 'a']));
    store.latencyMs = 0;
    for (const decision of decisions) await limiter.release(decision);
    await jest.advanceTimersByTimeAsync(200);
    expect(await limiter.getState('a')).toMatchObject({ remaining: 2, degraded: false });
  });

  it('come back after an outage in which they were released', async () => {
    const { store, limiter } = setUp(slots);
    const held = await limiter.consumeMany(['a', 'a']);
    store.dead.add('a');
    await limiter.release(held[0]);
    await limiter.consumeMany(['a', 'a']);
    await limiter.release(held[1]);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(600);
    expect(await limiter.getState('a')).toMatchObject({ remaining: 2, degraded: false });
  });

  it('are released once when the release itself is late', async () => {
    const { store, limiter } = setUp(slots);
    const [first] = await limiter.consumeMany(['a', 'a']);
    store.latencyMs = 400;
    await after(300, limiter.release(first));
    store.latencyMs = 0;
    await limiter.getState('a');
    await jest.advanceTimersByTimeAsync(1000);
    expect((await limiter.getState('a')).remaining).toBe(1);
  });

  it.each([
    ['is lost', new Error('connection reset'), undefined],
    ['is lost, and the store has since been refused a connection', new Error('connect ECONNREFUSED'), false],
  ])('are released once when the reply %s', async (_name, error, unsent) => {
    const { store, limiter } = setUp({ ...slots, limit: 10 });
    const held = await limiter.consumeMany(Array(10).fill('a'));
    const { execute } = store;
    store.execute = async (call) => {
      await execute(Object.assign(call, { unsent }));
      throw error;
    };
    await Promise.all(held.slice(5).map((decision) => limiter.release(decision)));
    store.execute = execute;
    await after(2000, undefined);
    await limiter.close();
    expect((await limiter.getState('a')).remaining).toBe(5);
  });

  it('are released later when `fetch` could not connect', async () => {
    const { store, limiter } = setUp(slots);
    const held = await limiter.consume('a');
    const { execute } = store;
    store.execute = () => Promise.reject(new TypeError('fetch failed', { cause: { code: 'ECONNREFUSED' } }));
    await limiter.release(held);
    store.execute = execute;
    await after(2000, undefined);
    expect((await limiter.getState('a')).used).toBe(0);
  });

  it.each([
    ['by themselves', () => jest.advanceTimersByTimeAsync(500)],
    ['on `close`', (limiter) => limiter.close()],
  ])('come back %s when the limiter makes no other call', async (_name, finish) => {
    const { store, limiter, make } = setUp(slots);
    const held = await limiter.consume('a');
    store.dead.add('a');
    await limiter.release(held);
    await jest.advanceTimersByTimeAsync(2000);
    store.dead.clear();
    await finish(limiter);
    expect((await make().getState('a')).remaining).toBe(2);
  });

  it("are released once when only one of a call's keys is reached", async () => {
    const { store, limiter } = setUp(slots, { nodeOf: (_namespace, key) => key });
    const [first] = await limiter.consumeMany([
      ['a', 'b'],
      ['a', 'b'],
    ]);
    store.dead.add('a');
    await limiter.release(first);
    store.dead.clear();
    await jest.advanceTimersByTimeAsync(1000);
    expect((await limiter.getState(['a', 'b'])).rules.map(({ used }) => used)).toEqual([1, 1]);
  });

  it('are released before `close` resolves', async () => {
    const { store, limiter, make } = setUp(slots);
    const held = await limiter.consume('a');
    store.latencyMs = 50;
    void limiter.release(held);
    const closed = jest.fn();
    void limiter.close().then(closed);
    await jest.advanceTimersByTimeAsync(49);
    expect(closed).not.toHaveBeenCalled();
    await jest.advanceTimersByTimeAsync(1);
    store.latencyMs = 0;
    expect([closed.mock.calls.length, (await make().getState('a')).remaining]).toEqual([1, 2]);
  });
});

describe('blocks during an outage', () => {
  it.each(['fallback', 'allow', 'refuse'])(
    "hold if this process last saw them, under '%s'",
    async (onStoreError) => {
      const { store, limiter } = setUp({ onStoreError, limit: 1, window: '1s' });
      const other = new RateLimiter({ name: 'api', store: { ...store } });
      await other.block('a-seen', '10s');
      await other.block('a-lifted');
      await limiter.consumeMany(['a-seen', 'a-lifted']);
      await other.unblock('a-lifted');
      await limiter.consume('a-lifted');
      await limiter.block('a-own');
      store.dead.add('a');
      expect(await after(1000, limiter.consume('a-seen'))).toMatchObject({
        reason: 'blocked',
        degraded: true,
        retryAfterMs: 10_000,
      });
      expect((await limiter.consume('a-own')).reason).toBe('blocked');
      expect((await limiter.consume('a-lifted')).reason).not.toBe('blocked');
      await jest.advanceTimersByTimeAsync(9000);
      expect((await limiter.consume('a-seen')).reason).not.toBe('blocked');
    },
  );

  it('include a ban that has just begun, until a reset lifts it', async () => {
    const { store, limiter } = setUp({ limit: 1, blockFor: '1h' });
    await limiter.consumeMany(['a', 'a']);
    store.dead.add('a');
    expect(await limiter.consume('a')).toMatchObject({ reason: 'blocked', retryAfterMs: 3_600_000 });
    await expect(limiter.reset('a')).rejects.toThrow('connection refused');
    expect((await limiter.consume('a')).reason).toBe('ok');
  });

  it.each([
    ['block', 'allow', 'blocked', 'ok'],
    ['exempt', 'refuse', 'exempt', 'storeDown'],
  ])("apply a rejected `%s` under '%s', until it is undone", async (method, onStoreError, reason, usual) => {
    const { store, limiter } = setUp({ onStoreError });
    store.dead.add('a');
    await expect(limiter[method]('a')).rejects.toThrow('connection refused');
    expect(await limiter.consume('a')).toMatchObject({ reason, degraded: true });
    await expect(limiter[`un${method}`]('a')).rejects.toThrow('connection refused');
    expect((await limiter.consume('a')).reason).toBe(usual);
  });

  it('do not come back after another process has lifted them', async () => {
    const { store, limiter, make } = setUp();
    await limiter.block('a');
    await make().unblock('a');
    store.dead.add('a');
    expect(await limiter.consume('a')).toMatchObject({ reason: 'ok', degraded: true });
  });

  it('hold in this process only until the store is back', async () => {
    const { store, limiter } = setUp();
    store.dead.add('a');
    await expect(limiter.block('a')).rejects.toThrow('connection refused');
    expect((await limiter.consume('a')).reason).toBe('blocked');
    store.dead.clear();
    await limiter.consume('a');
    store.dead.add('a');
    expect((await limiter.consume('a')).reason).toBe('ok');
  });
});

it("times out and recovers under real timers, after a test's fake ones", async () => {
  const { store, limiter } = setUp({ storeTimeout: '20ms' });
  store.dead.add('a');
  await limiter.consumeMany(['a', 'a', 'a']);
  jest.useRealTimers();
  store.dead.clear();
  const back = new Promise((resolve) => limiter.on('storeUp', resolve));
  await limiter.consume('a');
  await back;
  store.execute = () => new Promise(() => {});
  expect((await limiter.consume('a')).degraded).toBe(true);
});

describe('what an outage remembers', () => {
  /** Runs `before` on a healthy store, and gives the reason for a call on "a" once the store is down. */
  async function reasonInOutage(options, before) {
    const store = slowStore();
    const limiter = new RateLimiter({ store, logger: { warn() {} }, onStoreError: 'allow', ...options });
    await before(limiter, store);
    store.dead.add('a');
    return (await limiter.consume('a')).reason;
  }
  const banning = { name: 'login', limit: 1, blockFor: '1h' };

  it('does not take a full group for blocked because one of its members is', async () => {
    const rules = [
      { name: 'user', limit: 9 },
      { name: 'team', limit: 1, groupBy: () => 'team' },
    ];
    const reason = await reasonInOutage({ rules }, async (limiter) => {
      await limiter.consume('b');
      await limiter.block('c', '1h');
      await limiter.consume('c');
    });
    expect(reason).toBe('ok');
  });

  it('keeps a ban when another rule of the key is released', async () => {
    const rules = [banning, { name: 'slots', strategy: 'concurrency' }];
    const reason = await reasonInOutage({ rules }, async (limiter) => {
      const decision = await limiter.consume('a');
      await limiter.consume('a');
      await limiter.release(decision);
    });
    expect(reason).toBe('blocked');
  });

  it("does not apply one rule's ban to another rule", async () => {
    const reason = await reasonInOutage({}, async (limiter) => {
      for (let call = 0; call < 2; call++) await limiter.consume('a', { rules: [banning] });
    });
    expect(reason).toBe('ok');
  });

  it('drops a ban when the key is exempted', async () => {
    const reason = await reasonInOutage(banning, async (limiter) => {
      for (let call = 0; call < 2; call++) await limiter.consume('a');
      await limiter.exempt('a', '1h');
    });
    expect(reason).toBe('ok');
  });

  it.each(['block', 'exempt'])(
    'drops a missed %s once the store has answered for the key',
    async (method) => {
      const reason = await reasonInOutage({}, async (limiter, store) => {
        const other = limiter.consume('b');
        store.dead.add('a');
        await expect(limiter[method]('a', '1h')).rejects.toThrow();
        await other;
        store.dead.clear();
        await limiter.consume('a');
      });
      expect(reason).toBe('ok');
    },
  );
});
