import { readFileSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { afterEach, describe, expect, it, jest } from '@jest/globals';
import { compileRule } from '@spillway/core';
import { storeConformance } from '@spillway/testing';
import { CompareAndSetStore, RateLimiter } from 'spillway';
import { until } from '../../../test/support/until.js';
import { mapBackend } from './map-backend.js';

const rule = compileRule({ limit: 100, window: '1h' }, 'rule');
const namespace = { name: 'api' };
const callOf = (key = 'a', action = 'consume', more = {}) => ({
  namespace,
  action,
  entries: [{ key, rule, cost: 1 }],
  ...more,
});
const storeOn = (backend, options = {}) => new CompareAndSetStore({ backend, timeout: '30s', ...options });
const used = async (backend, key = 'a') =>
  (await storeOn(backend).execute(callOf(key, 'peek'))).verdicts[0].used;

/** So many other processes spend, one after another. */
async function othersSpend(backend, processes) {
  for (let other = 0; other < processes; other++) await storeOn(backend).execute(callOf());
}

/** `backend`, with its first write made by `write`, which is given the real one. */
function withFirstWrite(backend, write) {
  const set = jest.fn(backend.set).mockImplementationOnce((...parts) => write(() => backend.set(...parts)));
  return { ...backend, set };
}

afterEach(() => {
  jest.useRealTimers();
  jest.restoreAllMocks();
});

storeConformance({ name: 'CompareAndSetStore', createStore: () => storeOn(mapBackend()), describe, it });

it('is the example on the page', () => {
  expect(readFileSync('docs/internals/writing-a-store.md', 'utf8')).toContain(
    readFileSync('packages/cas/test/map-backend.ts', 'utf8'),
  );
});

it("decides a key's waiting calls in one read and one write, and writes nothing for refusals", async () => {
  const backend = mapBackend();
  const store = storeOn(backend);
  await store.ready();
  const [get, set] = [jest.spyOn(backend, 'get'), jest.spyOn(backend, 'set')];
  for (const allowed of [100, 0]) {
    const outcomes = await Promise.all(Array.from({ length: 200 }, () => store.execute(callOf())));
    expect(outcomes.filter(({ reason }) => reason === 'ok')).toHaveLength(allowed);
  }
  expect([get.mock.calls.length, set.mock.calls.length]).toEqual([2, 1]);
});

it('lets no stalled key hold up another, and never writes a call that timed out before its write', async () => {
  const backend = mapBackend();
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const get = async (name, key) => (key === 'a' && (await held), backend.get(name, key));
  const store = storeOn(
    { ...backend, get, connectionError: () => new Error('no route') },
    { timeout: '200ms' },
  );
  const stalled = store.execute(callOf('a')).catch((error) => error.message);
  expect(await store.execute(callOf('b'))).toMatchObject({ reason: 'ok' });
  expect(await stalled).toMatch(/within `timeout` \(200ms\): no route/);
  release();
  expect((await store.execute(callOf('a'))).verdicts[0].used).toBe(1);
});

it('drops a call that is abandoned while it loses a race', async () => {
  const backend = mapBackend();
  const call = callOf();
  const racing = withFirstWrite(backend, async (write) => {
    await othersSpend(backend, 1);
    call.abandoned = true;
    return write();
  });
  await expect(storeOn(racing).execute(call)).rejects.toThrow('dropped');
  expect(await used(backend)).toBe(1);
});

it('gives up a key that others always write first', async () => {
  jest.spyOn(Math, 'random').mockReturnValue(0);
  const backend = mapBackend();
  const set = async (...parts) => (await othersSpend(backend, 1), backend.set(...parts));
  const losing = storeOn({ ...backend, set }).execute(callOf('a', 'charge'));
  await expect(losing).rejects.toMatchObject({
    code: 'SPILLWAY_KEY_FAILED',
    message: expect.stringContaining('100 times'),
  });
  expect(await used(backend)).toBe(100);
});

it('blames a timeout on the key that lost a race, and on no other', async () => {
  const backend = mapBackend();
  const store = storeOn(withFirstWrite(backend, async (write) => (await othersSpend(backend, 1), write())));
  await store.execute(callOf());
  expect(store.connectionError(callOf('a'))).toMatchObject({ code: 'SPILLWAY_KEY_FAILED' });
  expect([store.connectionError(callOf('b')), store.connectionError()]).toEqual([undefined, undefined]);
});

it('gives a turn to a process that joins a key which another writes without a break', async () => {
  const backend = mapBackend();
  // Each request takes one round, so the two keep in step, and the first always gets there first.
  const waiting = [[], []];
  const [first, second] = waiting.map((requests) => {
    const inRound =
      (method) =>
      (...parts) =>
        new Promise((resolve) => requests.push(() => resolve(method(...parts))));
    return storeOn({ ...backend, get: inRound(backend.get), set: inRound(backend.set) });
  });
  let joined, outcome;
  const busy = (async () => {
    for (let call = 0; outcome === undefined; call++) {
      if (call === 2) joined = second.execute(callOf()).then((result) => (outcome = result));
      await first.execute(callOf());
    }
  })();
  let isOver = false;
  void busy.then(() => (isOver = true));
  for (let round = 0; round < 40 && !isOver; round++) {
    for (let turns = 0; turns < 5; turns++) await turn();
    for (const request of waiting.flatMap((requests) => requests.splice(0))) request();
  }
  expect(outcome).toMatchObject({ reason: 'ok' });
  await joined;
});

it.each([
  ['its read fails', { get: () => Promise.reject(new Error('reset')) }, true],
  ['its writes are refused', { set: async () => 'conflict' }, true],
  ['its write fails', { set: () => Promise.reject(new Error('reset')) }, false],
  ['its write is never answered', { set: () => new Promise(() => undefined) }, false],
])('says whether a call may have been counted when %s', async (_, fault, unsent) => {
  const call = callOf();
  await expect(storeOn({ ...mapBackend(), ...fault }, { timeout: '500ms' }).execute(call)).rejects.toThrow();
  expect(call.unsent).toBe(unsent);
});

describe.each([
  ['fails', () => Promise.reject(new Error('reset'))],
  ['is sent again by the client', () => 'unknown'],
])('a write that %s', (_how, ending) => {
  it.each([
    [true, 0],
    [true, 15],
    [false, 1],
    [false, 15],
  ])('is counted once (applied: %s, with %i other writers)', async (applied, others) => {
    const backend = mapBackend();
    await othersSpend(backend, 20);
    const lossy = withFirstWrite(backend, async (write) => {
      if (applied) await write();
      await othersSpend(backend, others);
      return ending();
    });
    const { verdicts } = await storeOn(lossy).execute(callOf());
    expect([verdicts[0].used, await used(backend)]).toEqual([applied ? 21 : 21 + others, 21 + others]);
  });

  it('is an error once too many others have written to tell', async () => {
    const backend = mapBackend();
    const lossy = withFirstWrite(
      backend,
      async (write) => (await write(), await othersSpend(backend, 16), ending()),
    );
    await expect(storeOn(lossy).execute(callOf())).rejects.toThrow(/reset|too many processes/);
    expect(await used(backend)).toBe(17);
  });
});

it('does not repeat a failed write that may still arrive', async () => {
  const backend = mapBackend();
  let arrive;
  const store = storeOn(
    withFirstWrite(backend, (write) => ((arrive = write), Promise.reject(new Error('reset')))),
  );
  await expect(store.execute(callOf())).rejects.toThrow('reset');
  expect(store.connectionError().message).toBe('reset');
  await arrive();
  expect((await store.execute(callOf())).verdicts[0].used).toBe(2);
  expect(store.connectionError()).toBeUndefined();
});

it.each([
  ['stores nothing', { set: async () => 'written' }, 'did not return what it had just stored'],
  ['refuses every write', { set: async () => 'conflict' }, /no other process had written|did not return/],
  ['answers `true`', { set: async () => true }, "must resolve with 'written'"],
  ['answers `null`', { get: async () => null }, '`{ value, version }` or `undefined`'],
  ['gives no version', { get: async () => ({ value: '' }) }, '`{ value, version }` or `undefined`'],
  ['gives bytes', { get: async () => ({ value: new Uint8Array(9), version: 1 }) }, 'cannot be read'],
])('fails every call, and `ready()`, on a backend that %s', async (_what, fault, message) => {
  const store = storeOn({ ...mapBackend(), ...fault });
  for (let call = 0; call < 2; call++) await expect(store.execute(callOf())).rejects.toThrow(message);
  await expect(store.ready()).rejects.toThrow(message);
});

it('rejects `ready()` on a backend that ignores the condition', async () => {
  const backend = mapBackend();
  const set = async (name, key, write) =>
    backend.set(name, key, write, (await backend.get(name, key))?.version);
  await expect(storeOn({ ...backend, set }).ready()).rejects.toThrow('that it should have refused');
});

it('keeps a record for a server whose clock is up to a minute behind', async () => {
  const backend = mapBackend();
  const set = jest.spyOn(backend, 'set');
  jest.spyOn(Date, 'now').mockReturnValue(Date.now());
  await storeOn(backend).execute(callOf());
  expect(set.mock.calls[0][2].ttlMs).toBe(3_600_000 + 60_000);
});

it('reports a failed set-up, and tries it again a minute later', async () => {
  const prepare = jest.fn().mockRejectedValueOnce(new Error('no index'));
  const reportError = jest.fn();
  const store = storeOn({ ...mapBackend(), prepare });
  const spend = () => store.execute(callOf('a', 'consume', { namespace: { name: 'api', reportError } }));
  await spend();
  await spend();
  await until(() => reportError.mock.calls.length > 0);
  expect([prepare.mock.calls.length, reportError.mock.calls[0][0].message]).toEqual([1, 'no index']);
  for (const later of [61_000, 122_000]) {
    jest.spyOn(Date, 'now').mockReturnValue(new Date().getTime() + later);
    await spend();
  }
  expect(prepare).toHaveBeenCalledTimes(2);
});

it('finishes its set-up before it closes', async () => {
  const done = jest.fn();
  const prepare = () => new Promise((resolve) => setTimeout(resolve, 20)).then(done);
  const store = storeOn({ ...mapBackend(), prepare });
  await store.execute(callOf());
  await store.close();
  expect(done).toHaveBeenCalled();
});

it('races under fake timers, and works after them', async () => {
  const backend = mapBackend();
  const stores = [1, 2, 3, 4].map(() => storeOn(backend));
  jest.useFakeTimers();
  await Promise.all(stores.map((store) => store.execute(callOf())));
  jest.useRealTimers();
  expect((await stores[0].execute(callOf())).verdicts[0].used).toBe(5);
});

it('names a wrong option', () => {
  expect(() => new CompareAndSetStore(mapBackend())).toThrow('takes an options object');
  expect(() => storeOn({ get() {} })).toThrow('`backend` must be');
  expect(() => storeOn(mapBackend(), { timeout: 5 })).toThrow('`timeout`');
});

it("keeps a subclass's `nodeOf`", () => {
  class Sharded extends CompareAndSetStore {
    nodeOf() {
      return 'one';
    }
  }
  expect(new Sharded({ backend: mapBackend() }).nodeOf()).toBe('one');
});

it.each([
  [{ limit: 10_000 }, 1, 1],
  [{ limit: 50_000, precision: '1s' }, 1, 1],
  [{ limit: 7000 }, 1, 0],
  [{ limit: 0 }, 1, 0],
  [{ limit: 10_000 }, 0, 0],
  [{ limit: 1_000_000 }, 1000, 0],
  [{ limit: 1_000_000, precision: '15m' }, 1, 0],
  [{ limit: 1_000_000, window: '1s' }, 1, 0],
  [{ limit: 1_000_000, strategy: 'slidingCounter' }, 1, 0],
])('says at the first call whether %j at cost %i can outgrow a value', async (options, cost, count) => {
  const warn = jest.fn();
  const store = storeOn({ ...mapBackend(), maxValueBytes: 60_000 });
  const logger = { warn, error: warn };
  const limiter = new RateLimiter({
    name: 'api',
    store,
    logger,
    storeTimeout: '30s',
    strategy: 'sliding',
    window: '1d',
    ...options,
  });
  await limiter.consume('a', { cost });
  await limiter.close();
  const warning = [expect.stringMatching(/SPILLWAY_STORE_PROBLEM.*60000 bytes.*`precision`/)];
  expect(warn.mock.calls).toEqual(Array(count).fill(warning));
});

it.each([undefined, 'manual'])(
  "takes only a call's whole cost for its usual one: count %s",
  async (count) => {
    const warn = jest.fn();
    const store = storeOn({ ...mapBackend(), maxValueBytes: 60_000 });
    const rules = [{ name: 'tokens', strategy: 'sliding', limit: 1_000_000, window: '1d', count }];
    const limiter = new RateLimiter({
      name: 'api',
      store,
      rules,
      storeTimeout: '30s',
      logger: { warn, error: warn },
    });
    await limiter.settle(await limiter.consume('a', { cost: 1000 }), { cost: 1003, rule: 'tokens' });
    expect(warn).not.toHaveBeenCalled();
    await (count ? limiter.charge('a') : limiter.consume('a'));
    expect(warn).toHaveBeenCalledTimes(1);
  },
);
