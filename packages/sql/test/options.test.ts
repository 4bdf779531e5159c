import { expect, it } from '@jest/globals';
import { MySqlStore, PostgresStore, SqliteStore } from '@spillway/sql';
import pg from 'pg';

it.each([PostgresStore, MySqlStore, SqliteStore])('%p names a wrong option', (Store) => {
  const build = (options: object) => () => new Store(options as never);
  expect(build({})).toThrow('`client` must be');
  expect(build({ client: new pg.Client() })).toThrow('`client` must be');
  expect(build({ tabel: 'limits' })).toThrow('Did you mean `table`?');
  expect(build({ table: 'rate limits"' })).toThrow('`table` must be');
  expect(build({ createTable: 'no' })).toThrow('`createTable` must be');
  expect(build({ cleanupInterval: 60 })).toThrow('`cleanupInterval`');
});

it('opens no connection until it is used', async () => {
  const client = new pg.Pool();
  await new PostgresStore({ client }).close();
  expect(client.totalCount).toBe(0);
});
