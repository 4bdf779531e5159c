import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { expect, it, jest } from '@jest/globals';
import type { Duration } from '@spillway/core';
import type { MySqlStore, PostgresStore } from '@spillway/sql';
import { until } from '../../../../test/support/until.js';
import type { Server } from './servers.js';
import { limiterOn } from './table-suite.js';

/** One database server under test. */
export interface ServerSubject {
  server(): Server;
  /** A store on a pool of its own. */
  connectStore(port: number, options: { table: string; timeout?: Duration }): PostgresStore | MySqlStore;
  /** Locks every row of a table from another connection, until the result is called. */
  lockRows(table: string): Promise<() => Promise<void>>;
}

/** A relay to `port` whose open connections can be made to swallow everything, as after a network split. */
async function startRelay(port: number): Promise<{ port: number; silence(): void; close(): void }> {
  const sockets: Socket[] = [];
  const relay = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) sockets.push(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (relay.address() as AddressInfo).port,
    silence: () => sockets.forEach((socket) => socket.unpipe()),
    close() {
      relay.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}

/** What a store on a database server must do besides. */
export function serverSuite({ server, connectStore, lockRows }: ServerSubject): void {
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

  it('does not count calls that timed out behind a lock', async () => {
    const store = connectStore(server().port, { table: 'locked' });
    const patient = limiterOn(store);
    await patient.consume('a');
    const unlock = await lockRows('locked');
    const hasty = limiterOn(store, { storeTimeout: '100ms' });
    for (const key of ['a', 'a']) expect(await hasty.consume(key)).toMatchObject({ degraded: true });
    await unlock();
    expect(await patient.getState('a')).toMatchObject({ remaining: 1, degraded: false });
  });

  it('replaces a connection that has gone silent', async () => {
    const relay = await startRelay(server().port);
    try {
      const limiter = limiterOn(connectStore(relay.port, { table: 'silent', timeout: '3s' }));
      await limiter.consume('a');
      relay.silence();
      expect(await limiter.consume('a')).toMatchObject({ degraded: true });
      expect(await limiter.consume('a')).toMatchObject({ remaining: 0, degraded: false });
    } finally {
      relay.close();
    }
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
