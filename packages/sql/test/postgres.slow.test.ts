import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, jest } from '@jest/globals';
import { PostgresStore } from '@spillway/sql';
import type { Pool, PoolConfig } from 'pg';
import { startDelayProxy } from '../../../test/support/delay-proxy.js';
import { until } from '../../../test/support/until.js';
import { postgresPool } from './support/drivers.js';
import { installLibraries, LIBRARIES } from './support/libraries.js';
import { heldRowsSuite } from './support/held-rows-suite.js';
import { librarySuite } from './support/library-suite.js';
import { expectExactRaceWithRelease } from './support/race.js';
import { serverSuite, type ServerSubject } from './support/server-suite.js';
import { startPostgres, type Server } from './support/servers.js';
import { callOn, expectWorking, limiterOn, tableSuite } from './support/table-suite.js';

const pools: Pool[] = [];
let server: Server;
let client: Pool;

function openPool(port: number, user?: string, options?: PoolConfig): Pool {
  const pool = postgresPool(port, user, options);
  pools.push(pool);
  return pool;
}

beforeAll(async () => {
  server = await startPostgres();
  client = openPool(server.port).on('error', () => undefined);
  await client.query('ALTER SYSTEM SET fsync = off');
  await client.query('SELECT pg_reload_conf()');
}, 180_000);

afterAll(async () => {
  await Promise.all(pools.map((pool) => pool.end()));
  await server.remove();
});

const createStore = (options) => new PostgresStore({ client, cleanupInterval: '1d', ...options });
const query = async (sql: string) => (await client.query(sql)).rows;

tableSuite({ name: 'PostgreSQL', createStore, query });

it('shares its locks with processes of release 049ffb4', () =>
  expectExactRaceWithRelease('postgres', 'pg', server.port));

it('works in another schema, for a role that may not create tables', async () => {
  await client.query('CREATE SCHEMA limits');
  await new PostgresStore({ client, table: 'limits.api' }).ready();
  await client.query(`CREATE ROLE app LOGIN; GRANT USAGE ON SCHEMA limits TO app;
    GRANT SELECT, INSERT, UPDATE, DELETE ON limits.api TO app`);
  const store = new PostgresStore({ client: openPool(server.port, 'app'), table: 'limits.api' });
  expect(await limiterOn(store).consume('a')).toMatchObject({ remaining: 1, degraded: false });
});

it('decides a burst on one key in one transaction', async () => {
  const pool = openPool(server.port);
  let borrowed = 0;
  pool.on('acquire', () => borrowed++);
  const limiter = limiterOn(new PostgresStore({ client: pool, table: 'burst' }));
  const allowed = await Promise.all(Array.from({ length: 64 }, () => limiter.isAllowed('a')));
  expect(allowed).toEqual([true, true, ...Array(62).fill(false)]);
  expect(borrowed).toBe(1);
});

it('takes two round trips for a batch, even for one that creates the table', async () => {
  const pool = openPool(server.port);
  const sent = [];
  pool.on('connect', (connection) => sent.push(jest.spyOn(connection, 'query')));
  const store = new PostgresStore({ client: pool, table: 'trips' });
  for (const key of ['a', 'b']) await store.execute(callOn(key));
  expect(sent.map((spy) => spy.mock.calls.length)).toEqual([4]);
});

it('reports that it may not delete, and goes on deciding', async () => {
  await createStore({ table: 'no_delete' }).ready();
  await client.query('CREATE ROLE keeper LOGIN; GRANT SELECT, INSERT, UPDATE ON no_delete TO keeper');
  const store = new PostgresStore({
    client: openPool(server.port, 'keeper'),
    table: 'no_delete',
    cleanupInterval: '20ms',
  });
  const reported: Error[] = [];
  await store.ready();
  await store.execute(callOn('a', reported));
  await until(() => reported.length > 0);
  expect(reported[0].message).toContain('permission denied for table no_delete');
  expect(await store.execute(callOn('a'))).toMatchObject({ verdicts: [{ used: 2 }] });
  await store.close();
});

it('fails, and counts nothing, when a row that it locked does not come back', async () => {
  const store = createStore({ table: 'hidden' });
  await store.ready();
  await client.query(`CREATE FUNCTION skip() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END';
    CREATE FUNCTION cut() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.id = substr(NEW.id, 2); RETURN NEW; END'`);
  for (const name of ['skip', 'cut']) {
    await client.query(
      `CREATE OR REPLACE TRIGGER meddle BEFORE INSERT ON hidden FOR EACH ROW EXECUTE FUNCTION ${name}()`,
    );
    await expect(store.execute(callOn('a'))).rejects.toThrow(/locked, but/);
    await expect(store.ready()).rejects.toThrow('Check that the table');
  }
});

it.each<[string, object]>([
  ['binary', { binary: true }],
  ['types', { types: { getTypeParser: () => () => 'parsed' } }],
  ['pipeline', { pipeline: true }],
  ['client_encoding', { client_encoding: 'latin1', options: '-c client_encoding=LATIN1' }],
  ['escapes', { options: '-c bytea_output=escape -c standard_conforming_strings=off -c array_nulls=off' }],
  ['serializable', { options: '-c default_transaction_isolation=serializable' }],
  ['time_zone', { options: '-c TimeZone=Asia/Kathmandu -c DateStyle=German -c extra_float_digits=-15' }],
  ['timeouts', { query_timeout: 30_000, statement_timeout: 30_000, lock_timeout: 30_000 }],
  ['one_use', { max: 1, maxUses: 1, allowExitOnIdle: true }],
])('works whatever the pool sets: %s', (name, options) =>
  expectWorking(
    new PostgresStore({ client: openPool(server.port, 'admin', options), table: `with_${name}` }),
  ),
);

it("works through the application's own stand-in for a pool", async () => {
  const standIn = {
    totalCount: 0,
    on: () => undefined,
    listenerCount: () => 1,
    async connect() {
      const real = await client.connect();
      const { release } = real;
      return { query: (text: string) => real.query(text.trim()), on() {}, off() {}, release };
    },
  };
  await expectWorking(new PostgresStore({ client: standIn, table: 'stand_in' }));
});

it('says that a connection is read-only, or that a role is unknown, and shows no password', async () => {
  const readOnly = openPool(server.port, 'admin', { options: '-c default_transaction_read_only=on' });
  await expect(new PostgresStore({ client: readOnly }).ready()).rejects.toThrow('read-only');
  const unknown = openPool(server.port, 'nobody', { password: 'hunter2' });
  await expect(new PostgresStore({ client: unknown }).ready()).rejects.toThrow(
    /^role "nobody" does not exist$/,
  );
});

describe('on a pool of one postgres.js 4 connection', () => {
  beforeAll(installLibraries, 900_000);

  it('gives up a connection that stays silent, and returns to its counts', async () => {
    const { default: postgres } = await import(join(LIBRARIES, 'node_modules/postgres/src/index.js'));
    const proxy = await startDelayProxy(server.port);
    const address = { host: '127.0.0.1', port: proxy.port, user: 'admin', database: 'postgres' };
    const sql = postgres({ ...address, max: 1, cancel_timeout: 1 });
    try {
      const patient = limiterOn(createStore({ client: sql, table: 'silent', timeout: '30s' }), { name: 'a' });
      expect(await patient.consume('a')).toMatchObject({ remaining: 1, degraded: false });
      proxy.silenceConnections();
      await expect(createStore({ client: sql, table: 'silent', timeout: '1s' }).ready()).rejects.toThrow(
        'did not answer',
      );
      expect(await patient.consume('a')).toMatchObject({ remaining: 0, degraded: false });
    } finally {
      await proxy.stop();
      await sql.end({ timeout: 0 });
    }
  }, 90_000);
});

describe('where the application sets `search_path`', () => {
  const schemasOf = async (table: string) =>
    (await query(`SELECT schemaname FROM pg_tables WHERE tablename = '${table}' ORDER BY 1`)).map(
      (row) => row.schemaname,
    );

  /** A store on a pool of one connection, and a way to call it after setting that connection's path. */
  function tenantApp(table: string, options: PoolConfig = {}, user = 'admin') {
    const pool = openPool(server.port, user, { max: 1, ...options });
    const store = new PostgresStore({ client: pool, table });
    const reported: Error[] = [];
    async function usedAs(path: string): Promise<number> {
      await pool.query(`SET search_path TO ${path}`);
      const { verdicts } = await store.execute(callOn('a', reported));
      expect((await pool.query('SHOW search_path')).rows).toEqual([{ search_path: path }]);
      return verdicts[0].used;
    }
    return { usedAs, reported };
  }

  beforeAll(() => client.query('CREATE SCHEMA one; CREATE SCHEMA two; CREATE SCHEMA "it\'s ""odd"" $$ \\"'));

  it('keeps one table for every tenant and process', async () => {
    const [first, second] = [tenantApp('tenants'), tenantApp('tenants')];
    const used = [await first.usedAs('one'), await second.usedAs('two, public'), await first.usedAs('two')];
    expect([used, await schemasOf('tenants'), first.reported]).toEqual([[1, 2, 3], ['public'], []]);
  });

  it("follows the path in the connection's own options", async () => {
    const app = tenantApp('optioned', { options: `-c search_path="it's\\ ""odd""\\ $$\\ \\\\"` });
    expect([await app.usedAs('one'), await app.usedAs('two')]).toEqual([1, 2]);
    expect(await schemasOf('optioned')).toEqual(['it\'s "odd" $$ \\']);
  });

  it('keeps the table of a pool that sets the same path on every connection', async () => {
    await createStore({ table: 'one.settled' }).execute(callOn('a'));
    const app = tenantApp('settled');
    expect([await app.usedAs('one'), await app.usedAs('one'), app.reported]).toEqual([2, 3, []]);
    expect(await schemasOf('settled')).toEqual(['one']);
  });

  it('leaves the tables that were made for each tenant, and says so', async () => {
    for (const schema of ['one', 'two']) await createStore({ table: `${schema}.split` }).ready();
    const [first, second] = [tenantApp('split'), tenantApp('split')];
    await Promise.all([first.usedAs('one'), second.usedAs('two')]);
    expect([await first.usedAs('two'), await second.usedAs('one'), await first.usedAs('one')]).toEqual([
      1, 2, 3,
    ]);
    expect(first.reported).toMatchObject([{ message: expect.stringContaining("table: 'limits.split'") }]);
  });

  it('finds the table for a role that may create nothing', async () => {
    await createStore({ table: 'shared' }).ready();
    await client.query(
      'CREATE ROLE guest LOGIN; GRANT USAGE ON SCHEMA one TO guest; GRANT ALL ON shared TO guest',
    );
    expect(await tenantApp('shared', {}, 'guest').usedAs('one')).toBe(1);
  });

  it('says so when there is no default schema to share', async () => {
    await client.query('CREATE ROLE tenant LOGIN; GRANT ALL ON SCHEMA one, two TO tenant');
    const app = tenantApp('homeless', {}, 'tenant');
    expect([await app.usedAs('one'), await app.usedAs('two')]).toEqual([1, 2]);
    expect(app.reported).toMatchObject([
      { message: expect.stringContaining('may not be counting in "one"') },
    ]);
  });
});

it('works on postgres.js 3 with `fetch_types: false`, also on a new connection', async () => {
  installLibraries();
  const proxy = await startDelayProxy(server.port);
  const postgres = createRequire(join(LIBRARIES, 'package.json'))('postgres3');
  const sql = postgres({
    host: '127.0.0.1',
    port: proxy.port,
    user: 'admin',
    database: 'postgres',
    max: 1,
    fetch_types: false,
  });
  try {
    const store = new PostgresStore({ client: sql, table: 'no_types' });
    await expectWorking(store);
    // The connection breaks at the transaction's BEGIN, its locks, its write and its COMMIT.
    for (const index of [0, 1, 2, 3]) {
      let requests = 0;
      proxy.onRequest = () => requests++ === index && proxy.dropConnections();
      await expect(store.execute(callOn('lost'))).rejects.toThrow();
      proxy.onRequest = undefined;
      expect(await store.execute(callOn('kept'))).toMatchObject({ verdicts: [{ used: index + 1 }] });
    }
    expect(await sql`SELECT 1 AS one`).toMatchObject([{ one: 1 }]);
  } finally {
    await sql.end({ timeout: 1 }).finally(proxy.stop);
  }
}, 900_000);

const subject: ServerSubject = {
  server: () => server,
  query,
  connectStore: (port, options) =>
    new PostgresStore({ client: openPool(port), cleanupInterval: '1d', ...options }),
  async lockRows(table, condition = 'true') {
    const connection = await client.connect();
    await connection.query(`BEGIN; SELECT * FROM ${table} WHERE ${condition} FOR UPDATE`);
    return () => connection.query('ROLLBACK').then(() => connection.release());
  },
};

serverSuite(subject);
heldRowsSuite(subject);

librarySuite({
  lockRows: subject.lockRows,
  dialect: 'postgres',
  address: () => server.port,
  createStore,
  query,
  interrupt: () => server.stop().then(() => server.start),
});
