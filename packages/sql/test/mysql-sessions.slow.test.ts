import { afterAll, afterEach, beforeAll, describe, expect, it } from '@jest/globals';
import { MySqlStore } from '@spillway/sql';
import type { Pool, PoolOptions, RowDataPacket } from 'mysql2/promise';
import { startDelayProxy } from '../../../test/support/delay-proxy.js';
import { startApp } from './support/apps.js';
import { mySqlPool } from './support/drivers.js';
import { installLibraries } from './support/libraries.js';
import { expectExactRace } from './support/race.js';
import { serverSuite } from './support/server-suite.js';
import { startMariaDb, type Server } from './support/servers.js';
import { callOn, expectWorking, limiterOn, tableSuite } from './support/table-suite.js';

// The server is MariaDB, but gives MySQL's version. So the store sends it only what it would send to MySQL.

const cleanups: (() => unknown)[] = [];
let server: Server;
let client: Pool;
let tables = 0;

beforeAll(async () => {
  server = await startMariaDb(['--version=8.0.36', '--innodb-flush-log-at-trx-commit=0']);
  await openPool(server.port, { database: 'mysql' }).query('CREATE DATABASE app');
  client = mySqlPool(server.port);
}, 180_000);

afterEach(async () => {
  await Promise.allSettled(cleanups.splice(0).map(async (cleanUp) => cleanUp()));
});

afterAll(async () => {
  await client.end();
  await server.remove();
});

function openPool(port: number, options?: PoolOptions): Pool {
  const pool = mySqlPool(port, 'root', 'app', options);
  cleanups.push(() => pool.end());
  return pool;
}

const query = async (sql: string) => (await client.query<RowDataPacket[]>(sql))[0];
const storeOn = (pool, options = {}) =>
  new MySqlStore({ client: pool, table: `table_${tables++}`, cleanupInterval: '1d', ...options });

const COM_QUIT = 0x01;
const COM_QUERY = 0x03;

/** A proxy that lists the text of each query that passes, and the number of any other command. */
async function watch(roundTripMs = 0) {
  const proxy = await startDelayProxy(server.port, roundTripMs);
  const commands: (string | number)[] = [];
  proxy.onRequest = (packet) => {
    // The packets of the handshake have other sequence numbers.
    if (packet[3] === 0 && packet[4] !== COM_QUIT)
      commands.push(packet[4] === COM_QUERY ? packet.subarray(5).toString() : packet[4]);
  };
  cleanups.push(proxy.stop);
  return { port: proxy.port, commands };
}

tableSuite({
  name: 'MySQL',
  createStore: (options) => storeOn(client, { table: 'spillway', ...options }),
  query,
});

serverSuite({
  server: () => server,
  query,
  connectStore: (port, options) => storeOn(openPool(port, { multipleStatements: true }), options),
  async lockRows(table, condition = 'true') {
    const connection = await client.getConnection();
    await connection.beginTransaction();
    await connection.query(`SELECT * FROM ${table} WHERE ${condition} FOR UPDATE`);
    return () => connection.rollback().then(() => connection.release());
  },
});

it.each([
  [{}, 5],
  [{ multipleStatements: true }, 2],
])('sends nothing that a proxy could take for a setting, with %j', async (options, roundTrips) => {
  const { port, commands } = await watch();
  const store = storeOn(openPool(port, options));
  await expectWorking(store);
  await store.deleteExpired();
  expect(commands.filter((command) => typeof command !== 'string' || /\bSET\b/i.test(command))).toEqual([]);
  commands.length = 0;
  await store.execute(callOn('new'));
  expect(commands).toHaveLength(roundTrips);
});

it("leaves the application's connection as it was", async () => {
  const pool = openPool(server.port, { connectionLimit: 1 });
  const settings = async () =>
    (await pool.query("SHOW SESSION VARIABLES WHERE Variable_name NOT REGEXP 'timestamp|seed|last_gtid'"))[0];
  const before = await settings();
  await expectWorking(storeOn(pool));
  expect(await settings()).toEqual(before);
  await expect(pool.query('SELECT 1; SELECT 2')).rejects.toMatchObject({ code: 'ER_PARSE_ERROR' });
});

it.each(['Knex with mysql2', 'Sequelize with mysql2', 'TypeORM', 'Drizzle', 'Prisma'])(
  'sets nothing through %s',
  async (library) => {
    installLibraries();
    const { port, commands } = await watch();
    const app = await startApp('mysql', library, port);
    const table = `table_${tables++}`;
    // The library sets up its own connections.
    await app.ask('getState', table);
    commands.length = 0;
    expect(await app.ask('consume', table, 1)).toMatchObject([{ remaining: 9, degraded: false }]);
    await app.end();
    expect(commands.length).toBeGreaterThan(0);
    // 0x1b is COM_SET_OPTION.
    expect(commands.filter((command) => command === 0x1b || /ISOLATION/i.test(`${command}`))).toEqual([]);
  },
  900_000,
);

describe.each([
  "tx_isolation = 'REPEATABLE-READ', GLOBAL innodb_snapshot_isolation = ON",
  "tx_isolation = 'REPEATABLE-READ', GLOBAL innodb_snapshot_isolation = OFF",
  "tx_isolation = 'SERIALIZABLE'",
  "tx_isolation = 'READ-UNCOMMITTED'",
])('on a server with %s', (setting) => {
  it('admits exactly the limit from four processes', async () => {
    await query(`SET GLOBAL ${setting}`);
    await expectExactRace('mysql', 'mysql2', server.port, `table_${tables++}`);
  }, 120_000);
});

it('names the fix when a call times out on a distant server', async () => {
  const store = storeOn(openPool((await watch(100)).port));
  await store.ready();
  const errors: Error[] = [];
  const limiter = limiterOn(store, { storeTimeout: '250ms', onError: (error) => errors.push(error) });
  expect(await limiter.consume('a')).toMatchObject({ degraded: true });
  expect(errors[0].message).toMatch(
    /Cause: this `client` takes a round trip of \d+ms for each statement.*`multipleStatements: true`.*`storeTimeout`/,
  );
  await store.close();
  expect(store.connectionError()).toBeUndefined();
  expect(await limiterOn(store).consume('b')).toMatchObject({ remaining: 1, degraded: false });
}, 30_000);

it("works on an application's own stand-in for a pool", () => {
  async function getConnection() {
    const connection = await client.getConnection();
    return {
      query: (sql: string) => connection.query(sql),
      release: () => connection.release(),
      destroy: () => connection.destroy(),
    };
  }
  return expectWorking(storeOn({ execute: () => undefined, getConnection }));
});
