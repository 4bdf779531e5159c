import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { SqliteStore } from '@spillway/sql';
import type { Database, Options } from 'better-sqlite3';
import { until } from '../../../test/support/until.js';
import { installSqlite, openSqlite } from './support/drivers.js';
import { librarySuite } from './support/library-suite.js';
import { expectExactRace, expectExactRaceWithRelease } from './support/race.js';
import { callOn, expectWorking, limiterOn, tableSuite } from './support/table-suite.js';

// In memory where possible, since most drivers wait for the disk at every commit.
const folder = mkdtempSync(join(existsSync('/dev/shm') ? '/dev/shm' : tmpdir(), 'spillway-sqlite-'));
const databases: Database[] = [];
let client: Database;

function open(file: string, options?: Options): Database {
  const database = openSqlite(join(folder, file), options);
  database.pragma('journal_mode = WAL');
  databases.push(database);
  return database;
}

beforeAll(() => {
  installSqlite();
  client = open('main.db');
}, 900_000);

afterAll(() => {
  for (const database of databases) database.close();
  rmSync(folder, { recursive: true });
});

const createStore = (options) => new SqliteStore({ client, cleanupInterval: '1d', ...options });

async function query(sql: string) {
  const statement = client.prepare<[], Record<string, unknown>>(sql);
  if (statement.reader) return statement.all();
  statement.run();
  return [];
}

tableSuite({ name: 'SQLite', createStore, query });

it('writes a batch on one key once', async () => {
  const database = open('batch.db');
  await limiterOn(new SqliteStore({ client: database }), { limit: 64 }).consumeMany(Array(64).fill('a'));
  expect(database.prepare('SELECT total_changes()').pluck().get()).toBe(1);
});

it('shares its locks with processes of release 049ffb4', () =>
  expectExactRaceWithRelease('sqlite', 'better-sqlite3', open('race.db').name));

it('answers synchronously, and keeps its counts over a restart', () => {
  const before = open('restart.db');
  limiterOn(new SqliteStore({ client: before })).consumeSync('a');
  before.close();
  const limiter = limiterOn(new SqliteStore({ client: open('restart.db') }));
  expect(limiter.consumeSync('a')).toMatchObject({ allowed: true, remaining: 0, degraded: false });
});

it('falls back while the file is locked, and returns to its counts', async () => {
  const limiter = limiterOn(new SqliteStore({ client: open('outage.db', { timeout: 10 }) }), { limit: 10 });
  limiter.consumeSync('a');
  const other = open('outage.db').exec('BEGIN IMMEDIATE');
  for (let call = 0; call < 5; call++)
    expect(limiter.consumeSync('a')).toMatchObject({ allowed: true, degraded: true });
  other.exec('ROLLBACK');
  await until(async () => !(await limiter.getState('a')).degraded);
  expect(limiter.consumeSync('a')).toMatchObject({ remaining: 8, degraded: false });
});

it("fails a call that cannot wait for the application's transaction, and leaves that transaction whole", async () => {
  const database = open('joined.db').exec('CREATE TABLE work (done int)');
  const errors: Error[] = [];
  const store = new SqliteStore({ client: database });
  const limiter = limiterOn(store, { storeTimeout: '50ms', onError: (error) => errors.push(error) });
  database.exec('BEGIN; INSERT INTO work VALUES (1)');
  expect([limiter.consumeSync('a').degraded, (await limiter.consume('a')).degraded]).toEqual([true, true]);
  for (const error of [errors[0], store.connectionError()])
    expect(error.message).toContain('a connection of its own');
  await store.close();
  database.exec('COMMIT');
  expect(database.prepare('SELECT * FROM work').all()).toEqual([{ done: 1 }]);
  expect(await limiterOn(store).getState('a')).toMatchObject({ remaining: 2, degraded: false });
  expect(store.connectionError()).toBeUndefined();
});

it.each([
  "encoding = 'UTF-16be'",
  'count_changes = on',
  'full_column_names = on',
  'reverse_unordered_selects = on',
])('works under PRAGMA %s', async (pragma) => {
  const database = openSqlite(':memory:');
  database.pragma(pragma);
  await expectWorking(new SqliteStore({ client: database }));
  database.close();
});

it('says that a database is read-only or closed', async () => {
  await new SqliteStore({ client: open('read-only.db') }).ready();
  const database = open('read-only.db', { readonly: true });
  const store = new SqliteStore({ client: database });
  await expect(store.ready()).rejects.toThrow('readonly');
  database.close();
  await expect(store.ready()).rejects.toThrow('is closed');
});

it('fails when a row is not written, or bytes do not come back as they were sent', async () => {
  const database = open('meddled.db');
  const store = new SqliteStore({ client: database });
  await store.ready();
  database.exec('CREATE TRIGGER skip BEFORE INSERT ON spillway BEGIN SELECT RAISE(IGNORE); END');
  await expect(store.execute(callOn('a'))).rejects.toThrow('was not written');
  await expect(store.ready()).rejects.toThrow('as it was written');
  const asText = {
    exec: (sql) => database.exec(sql),
    prepare: (sql) => ({
      all: (...values) => database.prepare(sql).all(...values.map(String)),
      run: () => ({ changes: 1 }),
    }),
  };
  await expect(new SqliteStore({ client: asText }).execute(callOn('a'))).rejects.toThrow('as they were sent');
});

librarySuite({
  dialect: 'sqlite',
  address: () => client.name,
  createStore,
  query,
  async interrupt() {
    client.exec('BEGIN IMMEDIATE');
    return () => client.exec('ROLLBACK');
  },
});

it('`consumeSync` waits for other processes on a connection that has no busy timeout', () =>
  expectExactRace('sqlite', 'node:sqlite', open('at-once.db').name, 'race', 'raceAtOnce'));
