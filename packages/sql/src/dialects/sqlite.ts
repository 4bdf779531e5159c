import { DELETE_STEP } from '../cleanup.js';
import { hasMessage } from '../errors.js';
import { quote, type TableName } from '../options.js';
import { EMPTY_STATE } from '../rows.js';
import type { Dialect, Session, Statement } from './dialect.js';

/** The statement that writes rows, given the text of their values. */
export const upsert = (table: TableName, values: string): string =>
  `INSERT INTO ${quote(table, '"')} (id, state, expires_at) VALUES ${values}
    ON CONFLICT (id) DO UPDATE SET state = excluded.state, expires_at = excluded.expires_at`;

/** The statement that deletes one step's worth of the rows that match. */
export const deleteStep = (table: TableName, choice: string): string =>
  `DELETE FROM ${quote(table, '"')} WHERE id IN (SELECT id FROM ${quote(table, '"')} WHERE ${choice} LIMIT ${DELETE_STEP})`;

/** The statement that gives `id,state` in hexadecimal for the first rows of a range. */
export const selectRange = (table: TableName, from: string, to: string, count: number | '?'): string =>
  `SELECT hex(id) || ',' || hex(state) FROM ${quote(table, '"')} WHERE id >= ${from} AND id < ${to} ORDER BY id LIMIT ${count}`;

function withTime(rows: readonly string[]): string[] {
  const now = Date.now();
  return rows.map((row) => `${row},${now},`);
}

async function deleteWhere(
  session: Session,
  table: TableName,
  choice: Exclude<Statement, string>,
): Promise<number> {
  session.defer((bind) => deleteStep(table, choice(bind)));
  return Number((await session.query('SELECT CAST(changes() AS TEXT)'))[0]);
}

export const isLocked = (error: unknown): boolean => hasMessage(error, /database is locked/);

export const SQLITE: Dialect = {
  placeholder: () => '?',
  // IMMEDIATE takes the write lock before reading, so that processes take turns.
  begin: 'BEGIN IMMEDIATE',
  commit: 'COMMIT',
  rollback: 'ROLLBACK',
  // Prisma runs the application's other statements on the same connection meanwhile, and they must not be undone.
  alwaysCommits: true,

  createTable: (table) => [
    `CREATE TABLE IF NOT EXISTS ${quote(table, '"')} (
      id BLOB PRIMARY KEY, state BLOB NOT NULL, expires_at INTEGER NOT NULL
    ) WITHOUT ROWID`,
    `CREATE INDEX IF NOT EXISTS ${quote({ ...table, name: `${table.name}_expires_at` }, '"')} ON "${table.name}" (expires_at)`,
  ],

  async lock(session, table, ids) {
    // A library's own BEGIN takes no lock. A write does, even one that matches nothing.
    session.defer(`DELETE FROM ${quote(table, '"')} WHERE 0`);
    const rows = await session.query(
      (bind) => `SELECT hex(asked.column1) || ',' || hex(coalesce(state, X'${EMPTY_STATE.toString('hex')}'))
        FROM (VALUES ${ids.map((id) => `(${bind(id)})`).join()}) AS asked LEFT JOIN ${quote(table, '"')} ON id = asked.column1`,
    );
    return withTime(rows);
  },

  readRange: async (session, table, from, to, count) =>
    withTime(await session.query((bind) => selectRange(table, bind(from), bind(to), count))),

  write: (session, table, rows) =>
    session.defer((bind) =>
      upsert(table, rows.map((row) => `(${bind(row.id)},${bind(row.state)},${bind(row.expiresAt)})`).join()),
    ),

  deleteExpired: (session, table) =>
    deleteWhere(session, table, (bind) => `expires_at <= ${bind(Date.now())}`),
  deleteRange: (session, table, from, to) =>
    deleteWhere(session, table, (bind) => `id >= ${bind(from)} AND id < ${bind(to)}`),

  isMissingTable: (error) => hasMessage(error, /no such table/),
  isConflict: isLocked,
};
