import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, describe, expect, it } from '@jest/globals';
import type { Store } from '@spillway/core';
import { startDelayProxy } from '../../../../test/support/delay-proxy.js';
import { until } from '../../../../test/support/until.js';
import { runtimeFor, startApp, type App } from './apps.js';
import { CLIENTS } from './clients.js';
import { installLibraries } from './libraries.js';
import { expectExactRace } from './race.js';
import { limiterOn } from './table-suite.js';

/** One database, as every library that supports it is tested on it. */
export interface LibrarySubject {
  readonly dialect: string;
  address(): string | number;
  /** A store on the database's own driver. */
  createStore(options: { table: string }): Store;
  query(sql: string): Promise<Record<string, unknown>[]>;
  /** On a server: locks the rows that match, until the result is called. */
  lockRows?(table: string, condition: string): Promise<() => Promise<void>>;
  /** Makes the database unusable, until the result is called. */
  interrupt(): Promise<() => unknown>;
}

/** What a store must do through each client. */
export function librarySuite({
  dialect,
  address,
  createStore,
  query,
  interrupt,
  lockRows,
}: LibrarySubject): void {
  const clients = Object.keys(CLIENTS[dialect]);
  const start = (client: string) => startApp(dialect, client, address());

  describe('through a library', () => {
    beforeAll(async () => {
      installLibraries();
      clients.forEach(runtimeFor);
      await query('CREATE TABLE work (done int)');
    }, 900_000);

    describe.each(clients)('%s', (client) => {
      const table = (purpose: string): string => `${purpose}_${clients.indexOf(client)}`;

      it('conforms, serves a fleet, and deletes expired rows', async () => {
        const app = await start(client);
        expect(await app.ask('conform', table('conform'))).toBeGreaterThan(50);
        expect(await app.ask('share', table('conform'))).toBe(7);
        expect(await app.ask('cleanUp', table('expiry'))).toBe(600);
        await query(`DROP TABLE ${table('expiry')}`);
        expect(await app.ask('cleanUp', table('expiry'))).toBe(600);
        await app.end();
      }, 240_000);

      it('admits exactly the limit from four processes, in the same table and format', async () => {
        await expectExactRace(dialect, client, address(), table('race'));
        const limiter = limiterOn(createStore({ table: table('race') }), { name: 'race', limit: 301 });
        expect(await limiter.getState('a')).toMatchObject({ remaining: 1, degraded: false });
      }, 120_000);

      it("stays out of the application's transaction", async () => {
        const app = await start(client);
        const { decision, refusal } = await app.ask('spendAndRollBack', table('apart'));
        expect(decision).toMatchObject({ remaining: 9, degraded: false });
        expect(await app.ask('getState', table('apart'))).toMatchObject({ remaining: 9, degraded: false });
        expect(await query('SELECT * FROM work')).toEqual([]);
        if (dialect !== 'sqlite' || /Knex|Prisma|Sequelize|TypeORM/.test(client))
          expect(refusal).toMatch(/transaction|single connection/);
        await app.end();
      });
    });

    /** Starts every client at once. The result runs a step on each, with a table of its own. */
    async function startAll(purpose: string, at = address()) {
      const apps = await Promise.all(clients.map((client) => startApp(dialect, client, at)));
      return (step: (app: App, table: string, client: string) => Promise<unknown>) =>
        Promise.all(apps.map((app, index) => step(app, `${purpose}_${index}`, clients[index])));
    }

    async function expectDecisions(
      client: string,
      asking: Promise<unknown>,
      decisions: object[],
    ): Promise<void> {
      expect({ client, decisions: await asking }).toMatchObject({ client, decisions });
    }

    it('each falls back during an outage, and returns to its counts', async () => {
      const each = await startAll('outage');
      await each((app, table) => app.ask('consume', table, 1));
      const resume = await interrupt();
      try {
        await each(async (app, table, client) => {
          await expectDecisions(
            client,
            app.ask('consume', table, 5, '3s'),
            Array(5).fill({ allowed: true, degraded: true }),
          );
          // Prisma has words of its own, and on MySQL keeps trying for longer than the store waits.
          const cause = client === 'Prisma' ? /reach/ : /ECONNREFUSED/;
          await expect(app.ask('ready', table)).rejects.toThrow(
            dialect === 'sqlite' ? /is locked|has locked the rows/ : cause,
          );
        });
      } finally {
        await resume();
      }
      await each(async (app, table, client) => {
        await until(async () => !(await app.ask('getState', table, '3s')).degraded, `${client} to return`);
        await expectDecisions(client, app.ask('consume', table, 1), [{ remaining: 8, degraded: false }]);
        await app.end();
      });
    }, 180_000);

    if (dialect === 'sqlite') return;

    it('each decides other keys while one row stays locked', async () => {
      const each = await startAll('held');
      await each(async (app, table, client) => {
        // Prisma cannot send MariaDB a compound statement.
        if (dialect === 'mysql' && client === 'Prisma') return app.end();
        await app.ask('consume', table, 1);
        const unlock = await lockRows!(table, `id = '"race"a'`);
        const other = await app.ask('overtake', table).finally(unlock);
        expect([client, other]).toMatchObject([client, { remaining: 9, degraded: false }]);
        await expectDecisions(client, app.ask('consume', table, 1), [{ remaining: 7, degraded: false }]);
        await app.end();
      });
    }, 180_000);

    it('each outlives a connection that is cut, or goes silent, in the middle of a transaction', async () => {
      const proxy = await startDelayProxy(Number(address()));
      try {
        const each = await startAll('cut', proxy.port);
        let remaining = 10;
        const expectCounted = async () => {
          remaining--;
          await each(async (app, table, client) => {
            await until(async () => !(await app.ask('getState', table)).degraded, `${client} to return`);
            await expectDecisions(client, app.ask('consume', table, 1), [{ remaining, degraded: false }]);
          });
        };
        const fail = (timeout: string) =>
          each((app, table, client) =>
            expectDecisions(client, app.ask('consume', table, 1, timeout), [{ degraded: true }]),
          );

        await expectCounted();
        proxy.holdReplies();
        // These stores have found their tables, so the first thing that they send begins a transaction.
        const failing = fail('30s');
        await sleep(3000);
        proxy.dropConnections();
        await failing;
        await expectCounted();

        await each((app, table) => app.ask('getState', table, '3s'));
        const release = proxy.holdReplies();
        await fail('3s').finally(release);
        await expectCounted();
        await each((app) => app.end());
      } finally {
        await proxy.stop();
      }
    }, 180_000);
  });
}
