import { readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';
import { MySqlStore, PostgresStore, SqliteStore } from '@spillway/sql';
import pg from 'pg';
import { until } from '../../../test/support/until.js';
import { callOn } from './support/table-suite.js';

it.each([PostgresStore, MySqlStore, SqliteStore])('%p names a wrong option', (Store) => {
  const build = (options: object) => () => new Store(options as never);
  expect(build({})).toThrow('`client` must be');
  expect(build({ client: new pg.Client() })).toThrow('`client` must be');
  expect(build({ tabel: 'limits' })).toThrow('Did you mean `table`?');
  expect(build({ table: 'rate limits"' })).toThrow('`table` must be');
  expect(build({ createTable: 'no' })).toThrow('`createTable` must be');
  expect(build({ cleanupInterval: 60 })).toThrow('`cleanupInterval`');
});

it.each([PostgresStore, MySqlStore, SqliteStore])(
  '%p does not repeat a URL that was given as the client',
  (Store) => {
    expect(() => new Store({ client: 'postgres://app:hunter2@db/app' as never })).toThrow(
      /^(?!.*hunter2).*but is text/,
    );
  },
);

it('names the store for a pool of another database', () => {
  expect(() => new MySqlStore({ client: new pg.Pool() as never })).toThrow('Use `PostgresStore`');
  expect(() => new SqliteStore({ client: { dialect: 'mysql', connect: () => undefined as never } })).toThrow(
    'Use `MySqlStore`',
  );
});

it('gives the causes when every address of a host refuses', async () => {
  const refusals = ['::1', '127.0.0.1'].map((address) => new Error(`connect ECONNREFUSED ${address}`));
  const connect = () => Promise.reject(Object.assign(new AggregateError(refusals), { code: 'ECONNREFUSED' }));
  await expect(new PostgresStore({ client: { dialect: 'postgres', connect } }).ready()).rejects.toMatchObject(
    {
      code: 'ECONNREFUSED',
      message: 'connect ECONNREFUSED ::1; connect ECONNREFUSED 127.0.0.1',
    },
  );
});

it('keeps a clean-up that could not connect for the next call to report', async () => {
  let attempts = 0;
  const connect = () => Promise.reject(new Error(`The pool is closed (${++attempts}).`));
  const store = new PostgresStore({ client: { dialect: 'postgres', connect }, cleanupInterval: '5ms' });
  const reported: Error[] = [];
  await expect(store.execute(callOn('a', reported))).rejects.toThrow('pool is closed');
  reported.length = 0;
  await until(() => attempts > 3);
  await store.close();
  expect(reported).toEqual([]);
  await expect(store.execute(callOn('a', reported))).rejects.toThrow('pool is closed');
  expect(reported).toMatchObject([
    { message: expect.stringContaining('deleting expired rows failed: The pool is closed') },
  ]);
});

it('the SqlDriver in the docs is the one that is tested', () => {
  expect(readFileSync('docs/internals/sql.md', 'utf8')).toContain(
    readFileSync('packages/sql/test/support/example-driver.ts', 'utf8'),
  );
});

it('opens no connection until it is used', async () => {
  const client = new pg.Pool();
  await new PostgresStore({ client }).close();
  expect(client.totalCount).toBe(0);
});

it("never cleans up with `cleanupInterval: 'forever'`", async () => {
  const connects = { forever: 0, '1ms': 0 };
  const stores = Object.keys(connects).map((cleanupInterval) => {
    const connect = () => Promise.reject(new Error(`refused ${++connects[cleanupInterval]}`));
    return new PostgresStore({ client: { dialect: 'postgres', connect }, cleanupInterval });
  });
  await until(() => connects['1ms'] >= 3);
  await Promise.all(stores.map((store) => store.close()));
  expect(connects.forever).toBe(0);
});
