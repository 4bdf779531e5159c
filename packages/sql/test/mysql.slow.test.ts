import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { MySqlStore } from '@spillway/sql';
import type { Pool, RowDataPacket } from 'mysql2/promise';
import { mySqlPool } from './support/drivers.js';
import { expectExactRace } from './support/race.js';
import { serverSuite } from './support/server-suite.js';
import { startMariaDb, type Server } from './support/servers.js';
import { limiterOn, tableSuite } from './support/table-suite.js';

const pools: Pool[] = [];
let server: Server;
let client: Pool;

function openPool(port: number, user?: string, database?: string): Pool {
  const pool = mySqlPool(port, user, database);
  pools.push(pool);
  return pool;
}

beforeAll(async () => {
  server = await startMariaDb();
  await openPool(server.port, 'root', 'mysql').query('CREATE DATABASE app');
  client = openPool(server.port);
}, 180_000);

afterAll(async () => {
  await Promise.allSettled(pools.map((pool) => pool.end()));
  await server.remove();
});

tableSuite({
  name: 'MySQL',
  createStore: (options) => new MySqlStore({ client, ...options }),
  query: async (sql) => (await client.query<RowDataPacket[]>(sql))[0],
});

it('admits exactly the limit from four processes', () => expectExactRace('mysql', server.port));

it('works on a callback pool, for a user that may not create tables', async () => {
  await new MySqlStore({ client, table: 'granted' }).ready();
  await client.query('CREATE USER app@localhost');
  await client.query('GRANT SELECT, INSERT, UPDATE, DELETE ON granted TO app@localhost');
  const store = new MySqlStore({ client: openPool(server.port, 'app').pool, table: 'app.granted' });
  expect(await limiterOn(store).consume('a')).toMatchObject({ remaining: 1, degraded: false });
});

serverSuite({
  server: () => server,
  connectStore: (port, options) => new MySqlStore({ client: openPool(port), ...options }),
  async lockRows(table) {
    const connection = await client.getConnection();
    await connection.beginTransaction();
    await connection.query(`SELECT * FROM ${table} FOR UPDATE`);
    return () => connection.rollback().then(() => connection.release());
  },
});
