import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { expect, it, jest } from '@jest/globals';
import type { Duration } from '@spillway/core';
import type { MySqlStore, PostgresStore } from '@spillway/sql';
import { startDelayProxy } from '../../../../test/support/delay-proxy.js';
import { freePort } from '../../../../test/support/redis.js';
import { until } from '../../../../test/support/until.js';
import type { Server } from './servers.js';
import { callOn, limiterOn } from './table-suite.js';

/** One database server under test. */
export interface ServerSubject {
  server(): Server;
  query(sql: string): Promise<unknown[]>;
  /** A store on a pool of its own. */
  connectStore(port: number, options: { table: string; timeout?: Duration }): PostgresStore | MySqlStore;
  /** Locks the rows of a table, or those that match, from another connection, until the result is called. */
  lockRows(table: string, condition?: string): Promise<() => Promise<void>>;
}

/** What a store on a database server must do besides. */
export function serverSuite({ server, query, connectStore, lockRows }: ServerSubject): void {
  async function throughProxy(roundTripMs: number, test: (proxy) => Promise<void>): Promise<void> {
    const proxy = await startDelayProxy(server().port, roundTripMs);
    await test(proxy).finally(proxy.stop);
  }

  it("goes by the database's clock", async () => {
    const limiter = limiterOn(connectStore(server().port, { table: 'clock' }));
    const now = Date.now();
    const skewed = jest.spyOn(Date, 'now').mockReturnValue(now + 86_400_000);
    const { resetAt } = await limiter.consume('a');
    skewed.mockRestore();
    expect(resetAt).toBeGreaterThanOrEqual(now + 3_600_000);
    expect(resetAt).toBeLessThanOrEqual(Date.now() + 3_600_000);
  });

  it('stays exact while other stores delete the rows that it locks', async () => {
    const stores = [1, 2, 3].map(() => connectStore(server().port, { table: 'churn' }));
    await Promise.all(
      stores.map(async (store) => {
        const limiter = limiterOn(store, { window: '1ms' });
        for (let round = 0; round < 40; round++) {
          const keys = Array.from({ length: 12 }, (_, index) => `${(index * 7 + round) % 20}`);
          const [read, , spent] = await Promise.all([
            limiter.getState(`new${round}`),
            store.deleteExpired(),
            round % 2 ? limiter.consumeMany(keys) : [],
          ]);
          expect([read, ...spent].filter(({ degraded }) => degraded)).toEqual([]);
        }
      }),
    );
  });

  it('does not count calls that were refused after a timeout behind a lock', async () => {
    const store = connectStore(server().port, { table: 'locked' });
    const patient = limiterOn(store);
    await patient.consume('a');
    const unlock = await lockRows('locked');
    const hasty = limiterOn(store, { storeTimeout: '100ms', onStoreError: 'refuse' });
    for (const key of ['a', 'a']) expect(await hasty.consume(key)).toMatchObject({ degraded: true });
    await unlock();
    expect(await patient.getState('a')).toMatchObject({ remaining: 1, degraded: false });
  });

  it('answers every store that refuses a key with no row, although their rollbacks deadlock', async () => {
    const stores = Array.from({ length: 10 }, () =>
      connectStore(server().port, { table: 'looks', timeout: '30s' }),
    );
    await stores[0].ready();
    // It is refused, so it locks the row and writes nothing.
    const tooCostly = { ...callOn('nobody'), entries: [{ ...callOn('nobody').entries[0], cost: 101 }] };
    const look = async (store) => {
      for (let round = 0; round < 40; round++) await store.execute({ ...tooCostly });
    };
    await expect(Promise.all(stores.map(look))).resolves.toHaveLength(10);
  });

  it('takes no lock for a peek, alone or in a batch that spends', async () => {
    const limiter = limiterOn(connectStore(server().port, { table: 'peeks', timeout: '3s' }));
    await limiter.consume('a');
    const unlock = await lockRows('peeks', `id = '"api"a'`);
    try {
      expect(await limiter.getState('a')).toMatchObject({ used: 1, degraded: false });
      const batch = [
        limiter.getState('b'),
        limiter.consume('b'),
        limiter.getState(['a', 'b']),
        limiter.getState('c'),
      ];
      expect(await Promise.all(batch)).toMatchObject([0, 1, 1, 0].map((used) => ({ used, degraded: false })));
    } finally {
      await unlock();
    }
  });

  it('holds no lock between the round trips of background work', () =>
    throughProxy(0, async (proxy) => {
      const store = connectStore(proxy.port, { table: 'background', timeout: '30s' });
      await limiterOn(store, { name: 'short', window: '1ms' }).consumeMany(['a', 'b']);
      const limiter = limiterOn(store, { fleet: true });
      await limiter.ready();
      await limiter.setLimit({ limit: 5 });
      await limiter.consume('a');
      // Each reply is held back, as if the process had frozen, until the rows have been seen to be free.
      const checks: Promise<unknown>[] = [];
      const isFree = () => query('SELECT id FROM background FOR UPDATE NOWAIT').then(Boolean, () => false);
      proxy.onRequest = () => {
        const release = proxy.holdReplies();
        checks.push(
          sleep(30)
            .then(() => until(isFree, 'the rows to be free'))
            .finally(release),
        );
      };
      expect(await store.deleteExpired()).toBe(2);
      await limiter.setLimit({ limit: 6 });
      await limiter.close();
      await store.close();
      expect(checks.length).toBeGreaterThan(5);
      await Promise.all(checks);
    }));

  it("loses none of a fleet's changes that are made at once", async () => {
    const rules = Array.from({ length: 6 }, (_, index) => ({ name: `r${index}`, limit: 100, window: '1h' }));
    const join = () =>
      limiterOn(connectStore(server().port, { table: 'swaps' }), {
        fleet: true,
        rules,
        limit: undefined,
        window: undefined,
      });
    const limiters = rules.map(join);
    await limiters[0].ready();
    await Promise.all(
      limiters.map((limiter, index) => limiter.setLimit({ rule: `r${index}`, limit: index + 1 })),
    );
    const reader = join();
    await reader.ready();
    const decision = await reader.getState('a');
    expect(rules.map((_, index) => decision.ruleAt(index).limit)).toEqual([1, 2, 3, 4, 5, 6]);
  });

  it('says so when its table was dropped', async () => {
    const reported: Error[] = [];
    const store = connectStore(server().port, { table: 'pushed' });
    await store.execute(callOn('a', reported));
    expect(reported).toEqual([]);
    await query('DROP TABLE pushed');
    for (const key of ['a', 'b']) await store.execute(callOn(key, reported));
    expect(reported).toMatchObject([{ message: expect.stringContaining('`pushed` was dropped') }]);
  });

  it('replaces a connection that has gone silent', () =>
    throughProxy(0, async (proxy) => {
      const limiter = limiterOn(connectStore(proxy.port, { table: 'silent', timeout: '3s' }));
      await limiter.consume('a');
      const release = proxy.holdReplies();
      expect(await limiter.consume('a')).toMatchObject({ degraded: true });
      release();
      expect(await limiter.consume('a')).toMatchObject({ remaining: 0, degraded: false });
    }));

  // The default `storeTimeout` is 6.25 round trips of 40 ms. Both are stretched here, for a busy machine.
  it.each([
    ['one key, from a cold start with no table', 'far_hot', 1, () => 'a'],
    ['many keys, from a cold start with no table', 'far_many', 1, (call) => `${call % 20}`],
    ['one key from two pools', 'far_shared', 2, () => 'a'],
  ])('stays exact on a distant server: %s', (_, table, pools, keyOf) =>
    throughProxy(320, async (proxy) => {
      const stores = Array.from({ length: pools }, () => connectStore(proxy.port, { table, timeout: '40s' }));
      if (pools > 1) await Promise.all(stores.map((store) => store.ready()));
      const limiters = stores.map((store) => limiterOn(store, { limit: 3, storeTimeout: '2s' }));
      const decisions = await Promise.all(
        Array.from({ length: 100 }, (_, call) =>
          sleep(call * 30).then(() => limiters[call % pools].consume(keyOf(call))),
        ),
      );
      expect(decisions.filter(({ degraded }) => degraded)).toHaveLength(0);
      expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(keyOf(0) === 'a' ? 3 : 60);
    }),
  );

  it('decides a burst of 1,024 calls on the longest keys in one transaction', async () => {
    const limiter = limiterOn(connectStore(server().port, { table: 'burst' }), { limit: 1 });
    const keys = Array.from({ length: 1024 }, (_, key) => String(key % 1000).padEnd(256, '語'));
    const decisions = await limiter.consumeMany(keys);
    expect(decisions.filter(({ allowed, degraded }) => allowed && !degraded)).toHaveLength(1000);
    expect(decisions.filter(({ degraded }) => degraded)).toEqual([]);
    // Each transaction reads the clock once.
    expect(new Set(decisions.map(({ at }) => at)).size).toBe(1);
  });

  it('locks no row but its own for a batch of 1,024 keys', async () => {
    const limiter = limiterOn(connectStore(server().port, { table: 'own_rows' }));
    await limiter.consume('other');
    const unlock = await lockRows('own_rows', `id = '"api"other'`);
    const keys = Array.from({ length: 1024 }, (_, key) => `${key}`);
    expect((await limiter.consumeMany(keys).finally(unlock)).filter(({ degraded }) => degraded)).toEqual([]);
  });

  it('keeps the order of calls that join a batch, or cannot', async () => {
    const store = connectStore(server().port, { table: 'joining' });
    const limiter = limiterOn(store, { limit: 10 });
    await limiter.consume('a');
    const unlock = await lockRows('joining');
    const answered: number[] = [];
    const deciding = [];
    for (const key of ['a', 'a', ['a', 'b'], 'a']) {
      deciding.push(limiter.consume(key).then(({ remaining }) => answered.push(remaining)));
      await sleep(30);
    }
    await unlock();
    await Promise.all(deciding);
    expect(answered).toEqual([8, 7, 6, 5]);
  });

  it('answers a call that was abandoned after it was decided', () =>
    throughProxy(400, async (proxy) => {
      const store = connectStore(proxy.port, { table: 'late', timeout: '30s' });
      await store.ready();
      const call = callOn('a');
      const answer = store.execute(call);
      await until(async () => (await query('SELECT id FROM late')).length > 0);
      call.abandoned = true;
      expect(await answer).toMatchObject({ reason: 'ok', verdicts: [{ used: 1 }] });
    }));

  it.each([
    ['its locks', /INSERT/, true],
    ['its commit', /COMMIT\b/, false],
  ])('says whether a call may have been counted when the connection breaks at %s', (_, statement, unsent) =>
    throughProxy(0, async (proxy) => {
      const store = connectStore(proxy.port, { table: 'unsent' });
      await store.ready();
      proxy.onRequest = (data) => statement.test(`${data}`) && proxy.dropConnections();
      const call = callOn('a');
      await expect(store.execute(call)).rejects.toThrow();
      expect(call.unsent).toBe(unsent);
    }),
  );

  it('closes within `timeout` when the server is silent, and says why calls wait', () =>
    throughProxy(0, async (proxy) => {
      proxy.holdReplies();
      const store = connectStore(proxy.port, { table: 'unanswered', timeout: '300ms' });
      const call = callOn('a');
      const calls = Promise.allSettled(Array.from({ length: 5000 }, () => store.execute(call)));
      await until(() => store.connectionError());
      expect(store.connectionError()!.message).toContain('no connection');
      await store.close();
      expect((await calls).at(-1)).toMatchObject({
        reason: { message: expect.stringContaining('was closed') },
      });
    }));

  it('gives the real cause when it cannot connect', async () => {
    const store = connectStore(await freePort(), { table: 'nowhere' });
    await expect(store.ready()).rejects.toMatchObject({ code: 'ECONNREFUSED' });
    expect(store.connectionError()!.message).toContain('ECONNREFUSED');
  });

  it('puts no key in an error', async () => {
    const store = connectStore(server().port, { table: 'secrets' });
    await store.ready();
    await query('ALTER TABLE secrets ADD CONSTRAINT never CHECK (expires_at < 0)');
    const text = inspect(await store.execute(callOn('sk_live_1234')).catch((error) => error), { depth: 9 });
    expect(text).toContain('never');
    expect(text.toLowerCase()).not.toMatch(new RegExp(`sk_live|${Buffer.from('sk_live').toString('hex')}`));
  });

  it('falls back during an outage, and returns to its counts', async () => {
    const store = connectStore(server().port, { table: 'outage' });
    await store.ready();
    const limiter = limiterOn(store, { limit: 10 });
    await limiter.consume('a');
    await server().stop();
    const late = limiterOn(connectStore(server().port, { table: 'outage' }), { limit: 10 });
    for (let call = 0; call < 5; call++)
      expect(await limiter.consume('a')).toMatchObject({ allowed: true, degraded: true });
    await server().start();
    await until(async () => !(await limiter.getState('a')).degraded);
    expect(await late.consume('a')).toMatchObject({ remaining: 8, degraded: false });
  });
}
