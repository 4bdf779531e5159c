import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { PostgresStore } from '@spillway/sql';
import type { Pool } from 'pg';
import { startApp } from './support/apps.js';
import { postgresPool } from './support/drivers.js';
import { installLibraries } from './support/libraries.js';
import { expectExactRace } from './support/race.js';
import { startPgBouncer, startPostgres, type Server } from './support/servers.js';
import { expectWorking, tableSuite } from './support/table-suite.js';

let postgres: Server;
let bouncer: Server;
let client: Pool;

beforeAll(async () => {
  postgres = await startPostgres();
  const direct = postgresPool(postgres.port);
  await direct.query('ALTER SYSTEM SET fsync = off');
  await direct.query('SELECT pg_reload_conf()');
  await direct.end();
  bouncer = await startPgBouncer(postgres.port);
  client = postgresPool(bouncer.port);
}, 180_000);

afterAll(async () => {
  await client.end();
  await bouncer.remove();
  await postgres.remove();
});

tableSuite({
  name: 'PostgreSQL',
  createStore: (options) => new PostgresStore({ client, cleanupInterval: '1d', ...options }),
  query: async (sql) => (await client.query(sql)).rows,
});

it(
  'admits exactly the limit from four processes on two server connections',
  () => expectExactRace('postgres', 'pg', bouncer.port, 'race'),
  120_000,
);

it('leaves nothing on a server connection for the next client to find', async () => {
  const [ours, theirs] = [1, 2].map(() => postgresPool(bouncer.port, 'admin', { database: 'single' }));
  const session = async () =>
    (
      await theirs.query(`SELECT pg_backend_pid(),
        (SELECT json_object_agg(name, setting) FROM pg_settings) AS settings,
        (SELECT count(*) FROM pg_prepared_statements) AS prepared,
        (SELECT count(*) FROM pg_locks WHERE locktype = 'advisory') AS locks`)
    ).rows;
  try {
    await theirs.query('CREATE SCHEMA tenant; SET search_path = tenant; SET statement_timeout = 77000');
    // Loading PL/pgSQL, as the store's DO block does, adds that language's defaults to the list.
    await theirs.query("DO 'BEGIN END'");
    const before = await session();
    const store = new PostgresStore({ client: ours, table: 'guest' });
    await expectWorking(store);
    await store.deleteExpired();
    expect(await session()).toEqual(before);
  } finally {
    await Promise.all([ours.end(), theirs.end()]);
  }
});

it.each(['postgres.js 4', 'postgres.js 3', 'Knex', 'Prisma', 'Sequelize', 'TypeORM'])(
  'works through %s',
  async (library) => {
    installLibraries();
    const app = await startApp('postgres', library, bouncer.port);
    const reasons = await app.ask('race', library.replace(/\W+/g, '_').toLowerCase());
    expect(reasons).toEqual(Array(250).fill('ok'));
    await app.end();
  },
  900_000,
);
