import { wrongValue } from '@spillway/core';
import { DELETE_STEP } from './cleanup.js';
import { codeOf, type Dialect, type Session } from './dialect.js';
import { hasMethods, quote, type TableName } from './options.js';
import { PooledStore, type PooledStoreOptions } from './pooled-store.js';
import { EMPTY_STATE } from './rows.js';

type Value = Buffer | number;

interface MySqlConnection {
  query(sql: string): Promise<unknown>;
  execute(statement: { sql: string; rowsAsArray: boolean }, values: Value[]): Promise<[unknown, unknown]>;
  release(): void;
  destroy(): void;
}

interface PromisePool {
  getConnection(): Promise<MySqlConnection>;
}

/** The part of a pool, from `mysql2` or `mysql2/promise`, that the store uses. */
export type MySqlPool = PromisePool | { promise(): PromisePool };

/** UNIX_TIMESTAMP(NOW()) would be ambiguous for an hour when summer time ends. */
const NOW = "TIMESTAMPDIFF(MICROSECOND, '1970-01-01 00:00:00', UTC_TIMESTAMP(3)) DIV 1000";

const repeat = (text: string, items: readonly unknown[]): string => items.map(() => text).join();

/** Repeats the last item up to a power of two, since the server keeps a prepared statement for each length. */
function pad<Item>(items: readonly Item[]): Item[] {
  const length = 2 ** Math.ceil(Math.log2(items.length));
  return Array.from({ length }, (_, index) => items[Math.min(index, items.length - 1)]);
}

function openSession(connection: MySqlConnection, table: string): Session {
  const execute = async <Result>(sql: string, values: Value[]): Promise<Result> =>
    (await connection.execute({ sql, rowsAsArray: true }, values))[0] as Result;
  const upsert = (rows: Value[][], update: string): Promise<unknown> =>
    execute(
      `INSERT INTO ${table} (id, state, expires_at) VALUES ${repeat('(?,?,?)', rows)} ON DUPLICATE KEY UPDATE ${update}`,
      rows.flat(),
    );
  return {
    async begin() {
      await connection.query('SET TRANSACTION ISOLATION LEVEL READ COMMITTED');
      await connection.query('START TRANSACTION');
    },
    end: (how) => connection.query(how),
    createTable: () =>
      connection.query(`CREATE TABLE IF NOT EXISTS ${table} (
        id VARBINARY(2048) PRIMARY KEY, state LONGBLOB NOT NULL, expires_at BIGINT NOT NULL, INDEX (expires_at)
      ) ENGINE = InnoDB ROW_FORMAT = DYNAMIC`),
    async lock(ids) {
      const padded = pad(ids);
      await upsert(
        padded.map((id) => [id, EMPTY_STATE, 0]),
        'expires_at = expires_at',
      );
      const rows = await execute<[Buffer, Buffer, number | string][]>(
        `SELECT id, state, ${NOW} FROM ${table} WHERE id IN (${repeat('?', padded)})`,
        padded,
      );
      return { rows: rows.map(([id, state]) => ({ id, state })), now: Number(rows[0][2]) };
    },
    write: (rows) =>
      upsert(
        pad(rows).map(({ id, state, expiresAt }) => [id, state, expiresAt]),
        'state = VALUES(state), expires_at = VALUES(expires_at)',
      ),
    async deleteExpired() {
      // Found without locks, then deleted by id: deleting along the expiry index would lock out of order.
      const found = await execute<[Buffer][]>(
        `SELECT id FROM ${table} WHERE expires_at <= ${NOW} LIMIT ${DELETE_STEP}`,
        [],
      );
      if (found.length === 0) return 0;
      const ids = pad(found.flat());
      const { affectedRows } = await execute<{ affectedRows: number }>(
        `DELETE held FROM ${table} AS held FORCE INDEX (PRIMARY) WHERE id IN (${repeat('?', ids)}) AND expires_at <= ${NOW}`,
        ids,
      );
      return affectedRows;
    },
    async deleteRange(from, to) {
      const sql = `DELETE FROM ${table} WHERE id >= ? AND id < ? ORDER BY id LIMIT ${DELETE_STEP}`;
      return (await execute<{ affectedRows: number }>(sql, [from, to])).affectedRows;
    },
    release: () => connection.release(),
    destroy: () => connection.destroy(),
  };
}

function mySqlDialect(client: MySqlPool, table: TableName): Dialect {
  if (!hasMethods(client, 'getConnection', 'execute')) {
    throw wrongValue('client', "a pool, as made by mysql2's `createPool()`", client);
  }
  const pool = 'promise' in client ? client.promise() : client;
  return {
    connect: async () => openSession(await pool.getConnection(), quote(table, '`')),
    isMissingTable: (error) => codeOf(error) === 'ER_NO_SUCH_TABLE',
    isDeadlock: (error) => codeOf(error) === 'ER_LOCK_DEADLOCK',
  };
}

/**
 * Counts in a MySQL or MariaDB table.
 *
 * @example
 * const store = new MySqlStore({ client: mysql.createPool(process.env.DATABASE_URL) });
 */
export class MySqlStore extends PooledStore {
  constructor(options: PooledStoreOptions<MySqlPool>) {
    super(options, 'MySqlStore', (table) => mySqlDialect(options.client, table));
  }
}
