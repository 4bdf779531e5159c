import { wrongValue } from '@spillway/core';
import { DELETE_STEP } from './cleanup.js';
import { codeOf, type Dialect, type Session } from './dialect.js';
import { hasMethods, quote, type TableName } from './options.js';
import { PooledStore, type PooledStoreOptions } from './pooled-store.js';
import { EMPTY_STATE, type Row } from './rows.js';

interface PostgresConnection {
  query(text: string, values?: unknown[]): Promise<{ rows: unknown[]; rowCount: number | null }>;
  on(event: 'error', listener: () => void): unknown;
  off(event: 'error', listener: () => void): unknown;
  release(destroy?: boolean): void;
}

/** The part of a `pg` pool that the store uses. */
export interface PostgresPool {
  readonly totalCount: number;
  connect(): Promise<PostgresConnection>;
  on(event: 'error', listener: () => void): unknown;
  listenerCount(event: 'error'): number;
}

const epochMs = (clock: string): string => `floor(extract(epoch FROM ${clock}) * 1000)::bigint`;

/** `pg` reports a lost connection as an event too, which ends the process if nothing listens. */
function ignore(): void {}

function openSession(connection: PostgresConnection, name: TableName, timeoutMs: number): Session {
  const table = quote(name, '"');
  const deleteWhere = async (choice: string, values?: unknown[]): Promise<number> =>
    (
      await connection.query(
        `DELETE FROM ${table} WHERE id = ANY(ARRAY(SELECT id FROM ${table} WHERE ${choice}))`,
        values,
      )
    ).rowCount!;
  connection.on('error', ignore);
  return {
    // The timeouts make the server free the locks of a process that freezes or is cut off.
    begin: () =>
      connection.query(`BEGIN ISOLATION LEVEL READ COMMITTED;
        SET LOCAL statement_timeout = ${timeoutMs};
        SET LOCAL idle_in_transaction_session_timeout = ${timeoutMs}`),
    end: (how) => connection.query(how),
    // IF NOT EXISTS alone fails when two sessions race. The lock lasts until the last statement commits.
    createTable: () =>
      connection.query(`SELECT pg_advisory_xact_lock(hashtext('spillway'));
        CREATE TABLE IF NOT EXISTS ${table} (id bytea PRIMARY KEY, state bytea NOT NULL, expires_at bigint NOT NULL);
        CREATE INDEX IF NOT EXISTS "${name.name}_expires_at" ON ${table} (expires_at)`),
    async lock(ids) {
      const result = await connection.query(
        `INSERT INTO ${table} AS held (id, state, expires_at) SELECT unnest($1::bytea[]), $2, 0
         ON CONFLICT (id) DO UPDATE SET expires_at = held.expires_at
         RETURNING id, state, ${epochMs('clock_timestamp()')} AS now`,
        [ids, EMPTY_STATE],
      );
      const rows = result.rows as (Row & { now: string })[];
      return { rows, now: Number(rows[rows.length - 1].now) };
    },
    write: (rows) =>
      connection.query(
        `INSERT INTO ${table} (id, state, expires_at) SELECT * FROM unnest($1::bytea[], $2::bytea[], $3::bigint[])
         ON CONFLICT (id) DO UPDATE SET state = excluded.state, expires_at = excluded.expires_at`,
        [rows.map((row) => row.id), rows.map((row) => row.state), rows.map((row) => row.expiresAt)],
      ),
    deleteExpired: () =>
      deleteWhere(`expires_at <= ${epochMs('now()')} LIMIT ${DELETE_STEP} FOR UPDATE SKIP LOCKED`),
    deleteRange: (from, to) =>
      deleteWhere(`id >= $1 AND id < $2 ORDER BY id LIMIT ${DELETE_STEP} FOR UPDATE`, [from, to]),
    release() {
      connection.off('error', ignore);
      connection.release();
    },
    destroy: () => connection.release(true),
  };
}

function postgresDialect(pool: PostgresPool, table: TableName, timeoutMs: number): Dialect {
  if (!hasMethods(pool, 'connect', 'on') || typeof pool.totalCount !== 'number') {
    throw wrongValue('client', 'a pool, as made by `new pg.Pool()`', pool);
  }
  if (pool.listenerCount('error') === 0) pool.on('error', ignore);
  return {
    connect: async () => openSession(await pool.connect(), table, timeoutMs),
    isMissingTable: (error) => codeOf(error) === '42P01',
    isDeadlock: (error) => codeOf(error) === '40P01',
  };
}

/**
 * Counts in a PostgreSQL table.
 *
 * @example
 * const store = new PostgresStore({ client: new pg.Pool() });
 */
export class PostgresStore extends PooledStore {
  constructor(options: PooledStoreOptions<PostgresPool>) {
    super(options, 'PostgresStore', (table, timeoutMs) => postgresDialect(options.client, table, timeoutMs));
  }
}
