import { setTimeout as sleep } from 'node:timers/promises';
import { inspect } from 'node:util';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { MySqlStore } from '@spillway/sql';
import type { Pool, PoolOptions, RowDataPacket } from 'mysql2/promise';
import { startDelayProxy } from '../../../test/support/delay-proxy.js';
import { mySqlPool } from './support/drivers.js';
import { heldRowsSuite } from './support/held-rows-suite.js';
import { librarySuite } from './support/library-suite.js';
import { expectExactRaceWithRelease } from './support/race.js';
import { serverSuite, type ServerSubject } from './support/server-suite.js';
import { startMariaDb, type Server } from './support/servers.js';
import { callOn, expectWorking, limiterOn, tableSuite } from './support/table-suite.js';

const pools: Pool[] = [];
let server: Server;
let client: Pool;

function openPool(port: number, user?: string, database?: string, options?: PoolOptions): Pool {
  const pool = mySqlPool(port, user, database, options);
  pools.push(pool);
  return pool;
}

beforeAll(async () => {
  server = await startMariaDb();
  await openPool(server.port, 'root', 'mysql').query('CREATE DATABASE app');
  client = openPool(server.port);
  await client.query('SET GLOBAL innodb_flush_log_at_trx_commit = 0');
}, 180_000);

afterAll(async () => {
  await Promise.allSettled(pools.map((pool) => pool.end()));
  await server.remove();
});

const createStore = (options) => new MySqlStore({ client, cleanupInterval: '1d', ...options });
const query = async (sql: string) => (await client.query<RowDataPacket[]>(sql))[0];

tableSuite({ name: 'MySQL', createStore, query });

it('shares its locks with processes of release 049ffb4', () =>
  expectExactRaceWithRelease('mysql', 'mysql2', server.port));

it('works on a callback pool, for a user that may not create tables', async () => {
  await new MySqlStore({ client, table: 'granted' }).ready();
  await client.query('CREATE USER app@localhost');
  await client.query('GRANT SELECT, INSERT, UPDATE, DELETE ON granted TO app@localhost');
  const store = new MySqlStore({ client: openPool(server.port, 'app').pool, table: 'app.granted' });
  expect(await limiterOn(store).consume('a')).toMatchObject({ remaining: 1, degraded: false });
});

it('works on a qualified table with no default database, and says when it has neither', async () => {
  const pool = openPool(server.port, 'root', '');
  await expectWorking(new MySqlStore({ client: pool, table: 'app.qualified' }));
  await expect(new MySqlStore({ client: pool }).ready()).rejects.toThrow('No database selected');
});

it('keeps one table when the application chooses a database for each tenant', async () => {
  for (const name of ['one', 'two']) await client.query(`CREATE DATABASE ${name}`);
  const pool = openPool(server.port, 'root', 'app', { connectionLimit: 1 });
  const stores = [1, 2].map(() => new MySqlStore({ client: pool, table: 'tenants' }));
  const used = [];
  for (const [index, name] of ['one', 'two', 'two', 'one'].entries()) {
    await pool.query(`USE ${name}`);
    used.push((await stores[index % 2].execute(callOn('a'))).verdicts[0].used);
  }
  expect(used).toEqual([1, 2, 3, 4]);
  expect(
    await query("SELECT table_schema AS name FROM information_schema.tables WHERE table_name = 'tenants'"),
  ).toEqual([{ name: 'app' }]);
});

it.each<[string, object]>([
  ['type_cast_off', { typeCast: false }],
  ['type_cast', { typeCast: () => 'cast' }],
  ['type_cast_without_eval', { typeCast: () => 'cast', disableEval: true }],
  ['nested', { nestTables: true }],
  ['prefixed', { nestTables: '_', rowsAsArray: true }],
  ['numbers', { supportBigNumbers: true, bigNumberStrings: true, decimalNumbers: true }],
  ['dates', { dateStrings: true, jsonStrings: true, timezone: '+05:45', stringifyObjects: true }],
  ['named', { namedPlaceholders: true }],
  ['query_format', { queryFormat: (sql) => sql.replace(/:\w+|\?/g, 'NULL') }],
  ['latin1', { charset: 'latin1' }],
  ['binary', { charset: 'binary' }],
  ['compressed', { compress: true, pipelining: true, maxPreparedStatements: 1 }],
  ['reset', { resetOnRelease: true, connectionLimit: 1 }],
  ['found_rows', { flags: ['-FOUND_ROWS', '-IGNORE_SPACE'] }],
  ['multiple_statements', { multipleStatements: true }],
  // Each statement is then a round trip.
  ['single_statements', { flags: ['-MULTI_RESULTS'] }],
])('works whatever the pool sets: %s', (name, options) =>
  expectWorking(
    new MySqlStore({ client: openPool(server.port, 'root', 'app', options), table: `with_${name}` }),
  ),
);

it.each([
  "sql_mode = 'ANSI,NO_BACKSLASH_ESCAPES,TRADITIONAL'",
  "sql_mode = 'ORACLE'",
  "sql_mode = 'EMPTY_STRING_IS_NULL'",
  'autocommit = 0',
  "completion_type = 'CHAIN'",
  'sql_select_limit = 1, sql_safe_updates = 1',
  "tx_isolation = 'SERIALIZABLE', time_zone = '+05:45'",
  'character_set_results = NULL',
])('works whatever the session sets: %s', async (setting) => {
  const pool = openPool(server.port, 'root', 'app', { connectionLimit: 1 });
  await pool.query(`SET ${setting}`);
  await client.query('DROP TABLE IF EXISTS session');
  await expectWorking(new MySqlStore({ client: pool, table: 'session' }));
  expect((await pool.query('SELECT @@in_transaction AS open'))[0]).toEqual([{ open: 0 }]);
});

it.each([{}, { multipleStatements: true }])(
  'sets the isolation level only inside a compound statement, and for one transaction, with %j',
  async (options) => {
    const proxy = await startDelayProxy(server.port);
    const texts: string[] = [];
    proxy.onRequest = (packet) => texts.push(packet.subarray(5).toString());
    const pool = mySqlPool(proxy.port, 'root', 'app', { ...options, connectionLimit: 1 });
    try {
      await expectWorking(createStore({ client: pool, table: `isolated_${Object.keys(options).length}` }));
      const starts = texts.filter((text) => /\bSET\b/.test(text)).map((text) => text.slice(0, 16));
      expect(new Set(starts)).toEqual(new Set(['BEGIN NOT ATOMIC']));
      expect((await pool.query('SELECT @@tx_isolation AS level'))[0]).toEqual([{ level: 'REPEATABLE-READ' }]);
    } finally {
      await pool.end().finally(proxy.stop);
    }
  },
);

it.each([{ multipleStatements: true }, { flags: ['-MULTI_RESULTS'] }, {}])(
  'reads the rows and the clock after it has the locks, with %j',
  async (options) => {
    await client.query('DROP TABLE IF EXISTS waited');
    const store = new MySqlStore({ client: openPool(server.port, 'root', 'app', options), table: 'waited' });
    await store.execute(callOn('a'));
    const connection = await client.getConnection();
    await connection.query('BEGIN');
    await connection.query('DELETE FROM waited');
    const answer = store.execute(callOn('a'));
    await sleep(200);
    const unlockedAt = Date.now();
    await connection.query('COMMIT').finally(() => connection.release());
    expect(await answer).toMatchObject({ verdicts: [{ used: 1 }] });
    expect((await answer).now).toBeGreaterThanOrEqual(unlockedAt);
  },
);

it.each([
  ['cannot lock rows', 'id VARBINARY(200) PRIMARY KEY, state BLOB, expires_at BIGINT) ENGINE = MyISAM'],
  ['PRIMARY', 'id VARBINARY(200), state BLOB, expires_at BIGINT)'],
  ['locked, but 0 came back', 'id BINARY(200) PRIMARY KEY, state BLOB, expires_at BIGINT)'],
])('refuses a table that would not limit: %s', async (message, columns) => {
  await client.query(`CREATE OR REPLACE TABLE misshapen (${columns}`);
  await expect(createStore({ table: 'misshapen' }).ready()).rejects.toThrow(message);
  await expect(createStore({ table: 'misshapen' }).execute(callOn('a'))).rejects.toThrow(message);
});

it('says that a password is wrong, and does not show it', async () => {
  const store = new MySqlStore({ client: openPool(server.port, 'root', 'app', { password: 'hunter2' }) });
  const error = await store.ready().catch((thrown) => thrown);
  expect(error).toMatchObject({ code: 'ER_ACCESS_DENIED_ERROR' });
  expect(inspect(error)).not.toContain('hunter2');
});

const subject: ServerSubject = {
  server: () => server,
  query,
  connectStore: (port, options) =>
    new MySqlStore({ client: openPool(port), cleanupInterval: '1d', ...options }),
  async lockRows(table, condition = 'true') {
    const connection = await client.getConnection();
    await connection.beginTransaction();
    await connection.query(`SELECT * FROM ${table} WHERE ${condition} FOR UPDATE`);
    return () => connection.rollback().then(() => connection.release());
  },
};

serverSuite(subject);
heldRowsSuite(subject);

librarySuite({
  lockRows: subject.lockRows,
  dialect: 'mysql',
  address: () => server.port,
  createStore,
  query,
  interrupt: () => server.stop().then(() => server.start),
});
