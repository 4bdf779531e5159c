import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { SqliteStore } from '@spillway/sql';
import type { Database, Options } from 'better-sqlite3';
import { until } from '../../../test/support/until.js';
import { installSqlite, openSqlite } from './support/drivers.js';
import { expectExactRace } from './support/race.js';
import { limiterOn, tableSuite } from './support/table-suite.js';

const folder = mkdtempSync(join(tmpdir(), 'spillway-sqlite-'));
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

tableSuite({
  name: 'SQLite',
  createStore: (options) => new SqliteStore({ client, ...options }),
  async query(sql) {
    const statement = client.prepare<[], Record<string, unknown>>(sql);
    if (statement.reader) return statement.all();
    statement.run();
    return [];
  },
});

it('writes a batch on one key once', async () => {
  const database = open('batch.db');
  await limiterOn(new SqliteStore({ client: database }), { limit: 64 }).consumeMany(Array(64).fill('a'));
  expect(database.prepare('SELECT total_changes()').pluck().get()).toBe(1);
});

it('admits exactly the limit from four processes', () => expectExactRace('sqlite', open('race.db').name));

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
