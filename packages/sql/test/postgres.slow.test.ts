import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { PostgresStore } from '@spillway/sql';
import type { Pool } from 'pg';
import { postgresPool } from './support/drivers.js';
import { expectExactRace } from './support/race.js';
import { serverSuite } from './support/server-suite.js';
import { startPostgres, type Server } from './support/servers.js';
import { limiterOn, tableSuite } from './support/table-suite.js';

const pools: Pool[] = [];
let server: Server;
let client: Pool;

function openPool(port: number, user?: string): Pool {
  const pool = postgresPool(port, user);
  pools.push(pool);
  return pool;
}

beforeAll(async () => {
  server = await startPostgres();
  client = openPool(server.port);
}, 180_000);

afterAll(async () => {
  await Promise.all(pools.map((pool) => pool.end()));
  await server.remove();
});

tableSuite({
  name: 'PostgreSQL',
  createStore: (options) => new PostgresStore({ client, ...options }),
  query: async (sql) => (await client.query(sql)).rows,
});

it('admits exactly the limit from four processes', () => expectExactRace('postgres', server.port));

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

serverSuite({
  server: () => server,
  connectStore: (port, options) => new PostgresStore({ client: openPool(port), ...options }),
  async lockRows(table) {
    const connection = await client.connect();
    await connection.query(`BEGIN; SELECT * FROM ${table} FOR UPDATE`);
    return () => connection.query('ROLLBACK').then(() => connection.release());
  },
});
