import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { compileRule } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { createFakeClock, storeConformance } from '@spillway/testing';
import { startDelayProxy } from '../delay-proxy.js';
import { freePort } from '../redis.js';
import { expectHistory } from '../stored-history.js';
import { until } from '../until.js';
import { CLIENTS } from './clients.js';
import { startFour } from './processes.js';
import type { Server } from './servers.js';

/** One store and client under test. */
export interface Subject {
  readonly client: keyof typeof CLIENTS;
  server(): Server;
  /** A JSON file of what the store wrote for `writeHistory`, and how to put that in the database without the store. */
  readonly fixture: string;
  load(records): Promise<unknown>;
  /** False if a restart empties the server. */
  readonly durable: boolean;
  /** Whether a call whose reply is lost still gets its exact decision. Otherwise it is degraded. */
  readonly recoversReplies: boolean;
  /** Text that only a request which spends holds. Default: the start of an encoded state. */
  readonly writeMarker?: string;
}

/** A limiter of its own name that waits long enough for a loaded machine, and keeps its errors. */
export function limiterOn(store, options = {}) {
  const errors: Error[] = [];
  const onError = (error) => errors.push(error);
  const defaults = {
    name: randomUUID(),
    limit: 10,
    window: '1h',
    storeTimeout: '60s',
    logger: { warn() {} },
    onError,
  };
  return Object.assign(new RateLimiter({ ...defaults, store, ...options }), { errors });
}

/** Returns a function that opens a client as `CLIENTS` do, and closes it after the test. */
export function clientsForEachTest(client: keyof typeof CLIENTS) {
  const opened = [];
  afterEach(() => Promise.all(opened.splice(0).map(({ store, end }) => store.close().then(end))));
  return (port: number, options = {}, own = undefined) => {
    opened.push(CLIENTS[client](port, { timeout: '60s', ...options }, own));
    return opened.at(-1);
  };
}

const tally = (reasons: string[], wanted: string) => reasons.filter((reason) => reason === wanted).length;

/** What every store on a database that the app already has must do. */
export function storeSuite(subject: Subject): void {
  const { client, server, writeMarker = '[1,0,0,[' } = subject;
  const open = clientsForEachTest(client);
  const newStore = (options = {}) => open(server().port, options).store;

  it('reads what format 1 stored', async () => {
    await subject.load(JSON.parse(readFileSync(subject.fixture, 'utf8')));
    await expectHistory(newStore());
  });

  storeConformance({ name: client, createStore: () => newStore(), describe, it });

  describe('with four processes', () => {
    const name = randomUUID();
    let racers;
    const race = async (kind) => (await racers.ask(kind)).flat();

    beforeAll(async () => (racers = await startFour('racer.ts', [client, `${server().port}`, name])));
    afterAll(() => racers.stop());

    it('admits exactly the limit', async () => {
      const reasons = await race('one key');
      expect([tally(reasons, 'ok'), tally(reasons, 'limit')]).toEqual([300, 700]);
    });

    it('charges two keys all or nothing', async () => {
      const reasons = await race('two keys');
      const admitted = tally(reasons, 'ok');
      expect(admitted + tally(reasons, 'limit')).toBe(1000);
      // A call may be refused for a charge that is about to be given back, so each of the 40 callers may leave a unit.
      expect(admitted).toBeLessThanOrEqual(300);
      expect(admitted).toBeGreaterThanOrEqual(260);
      const limiter = limiterOn(newStore(), { name, limit: 300 });
      for (const key of ['a', 'b']) expect((await limiter.getState(key)).remaining).toBe(300 - admitted);
    });
  });

  it('never counts a call twice when its reply is lost', async () => {
    const proxy = await startDelayProxy(server().port);
    try {
      const direct = limiterOn(newStore());
      const { store } = open(proxy.port, { timeout: '8s' });
      const limiter = limiterOn(store, { name: direct.name });
      await store.ready();
      // First the write that makes the record, then one that replaces it.
      for (const before of [10, 8]) {
        proxy.onRequest = (data) => data.includes(writeMarker) && proxy.holdReplies();
        const deciding = limiter.consume('a');
        await until(async () => (await direct.getState('a')).remaining < before);
        await direct.consume('a');
        proxy.onRequest = undefined;
        proxy.dropConnections();
        const exact = { degraded: false, remaining: before - 1 };
        expect(await deciding).toMatchObject(subject.recoversReplies ? exact : { degraded: true });
        await until(() =>
          store.ready().then(
            () => true,
            () => false,
          ),
        );
        expect(await direct.getState('a')).toMatchObject({ remaining: before - 2, degraded: false });
      }
    } finally {
      await proxy.stop();
    }
  });

  it.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket'])(
    '%s: a clock that is ahead frees quota early by the skew, and no earlier',
    async (strategy) => {
      const [start, windowMs, skewMs] = [Date.UTC(2030, 0, 1), 60_000, 6000];
      const [slowClock, fastClock] = [createFakeClock(start), createFakeClock(start + skewMs)];
      const options = { name: randomUUID(), strategy, limit: 10, window: '1m' };
      const slow = limiterOn(newStore(), { ...options, clock: slowClock });
      const fast = limiterOn(newStore(), { ...options, clock: fastClock });
      const alone = limiterOn(undefined, { ...options, clock: fastClock });
      const passing = async (limiter) =>
        (await limiter.consumeMany(new Array(11).fill('a'))).filter(({ allowed }) => allowed).length;
      let [shared, bound] = [await passing(slow), 0];
      fastClock.set(start);
      bound += await passing(alone);
      // However the two take turns, they never get ahead of one server that runs on the fast clock.
      for (let time = start; time <= start + 3 * windowMs; time += skewMs) {
        slowClock.set(time);
        fastClock.set(time + skewMs);
        for (const limiter of [slow, fast, slow]) shared += await passing(limiter);
        bound += await passing(alone);
        expect({ time, shared }).toEqual({ time, shared: bound });
      }
      expect([...slow.errors, ...fast.errors]).toEqual([]);
    },
  );

  it('finishes the calls under way when it is closed', async () => {
    const { store, end } = open(server().port);
    const limiter = limiterOn(store);
    const refunded = limiter.consume('a').then((decision) => limiter.refund(decision));
    const spent = limiter.consume(['b', 'c']);
    await store.close();
    await end();
    await Promise.all([refunded, spent]);
    const other = limiterOn(newStore(), { name: limiter.name });
    const states = await Promise.all(['a', 'b', 'c'].map((key) => other.getState(key)));
    expect([states.map(({ remaining }) => remaining), limiter.errors]).toEqual([[10, 9, 9], []]);
  });

  it('rejects `ready()` with the cause when nothing listens', async () => {
    const { store } = open(await freePort(), { timeout: '3s' });
    const error = await store.ready().catch((error) => error);
    expect(`${error?.message} ${error?.cause?.message}`).toContain('ECONNREFUSED');
  });

  it('falls back during an outage, and returns', async () => {
    const store = newStore({ timeout: '2s' });
    const limiter = limiterOn(store);
    await until(async () => !(await limiter.getState('a')).degraded);
    await limiterOn(newStore(), { name: limiter.name }).consume('a');
    await server().stop();
    try {
      const decisions = await limiter.consumeMany(new Array(12).fill('a'));
      expect(decisions.filter(({ degraded }) => degraded)).toHaveLength(12);
      expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(10);
    } finally {
      await server().start();
    }
    await until(async () => !(await limiter.getState('a')).degraded, 'the store to return', 90_000);
    const remaining = subject.durable ? 8 : 9;
    expect(await limiterOn(newStore(), { name: limiter.name }).consume('a')).toMatchObject({
      remaining,
      degraded: false,
    });
  });
}

/** A call whose key then holds about `bytes`. Rules with overlong names fill a state far sooner than a log of calls does. */
export function largeCall(name: string, key: string, bytes: number, action = 'consume') {
  const entries = Array.from({ length: Math.ceil(bytes / 3030) }, (_, index) => ({
    key,
    cost: 1,
    rule: { ...compileRule({ limit: 5, window: '1h' }, 'rule'), name: `${index}`.padEnd(1000, '語') },
  }));
  return { namespace: { name }, action, entries, at: undefined };
}

/** A state near `maxBytes` is stored. A call that would pass it fails with a clear error, and harms no other. */
export async function expectSizeError(store, maxBytes: number): Promise<void> {
  const name = randomUUID();
  await store.execute(largeCall(name, 'a', maxBytes * 0.95));
  const [spent, read] = await Promise.all([
    store.execute(largeCall(name, 'a', maxBytes * 1.05)).catch((error) => error),
    store.execute(largeCall(name, 'a', 1, 'peek')),
  ]);
  expect(spent).toMatchObject({
    code: 'SPILLWAY_KEY_FAILED',
    message: expect.stringContaining(`${maxBytes} bytes`),
  });
  expect(read.verdicts[0].used).toBe(1);
}

jest.setTimeout(300_000);
