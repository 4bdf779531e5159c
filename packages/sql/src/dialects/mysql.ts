import { DELETE_STEP } from '../cleanup.js';
import { hasCode } from '../errors.js';
import { quote, type TableName } from '../options.js';
import { EMPTY_STATE, type ChangedRow } from '../rows.js';
import {
  CLOCK_ID,
  fieldsOf,
  fromHex,
  nameFromHex,
  type Dialect,
  type Place,
  type Session,
  type Statement,
} from './dialect.js';

// No statement has a colon or a question mark of its own, which a pool's `queryFormat` might take for a placeholder.
// Each SELECT has a LIMIT, which overrides the session's `sql_select_limit`.

/** UNIX_TIMESTAMP(NOW()) would be ambiguous for an hour when summer time ends. */
const NOW = "TIMESTAMPDIFF(MICROSECOND, '1970-01-01', UTC_TIMESTAMP(3)) DIV 1000";
const SCOPE = "CONCAT('00', COALESCE(HEX(DATABASE()), '00'))";
const ROW = `CONCAT_WS(',', HEX(id), HEX(state), ${NOW}, ${SCOPE})`;

const LONGEST_LIST = 512;
/** A comment to servers that are too old for it. */
const SKIP_LOCKED = '/*M!100600 SKIP LOCKED */ /*!80001 SKIP LOCKED */';

const textOf = (name: string): string => `_utf8mb4 X'${Buffer.from(name).toString('hex')}'`;

/** Gives the table's storage engine, or a dash if there is no such table. */
function engineOf(schema: string, { name }: TableName): string {
  return `COALESCE((SELECT COALESCE(engine, 'view') FROM information_schema.tables
    WHERE table_schema = ${schema} AND table_name = '${name}' LIMIT 1), '-')`;
}

function placeOf(schema: string | undefined, { name }: TableName, engine: string): Place {
  if (!/^(MyISAM|MRG_MyISAM|Aria|MEMORY|BLACKHOLE)$/i.test(engine)) return { schema, exists: engine !== '-' };
  throw new Error(
    `Spillway: the table \`${name}\` uses ${engine}, which cannot lock rows. Run \`ALTER TABLE ${name} ENGINE = InnoDB\`.`,
  );
}

function upsert(table: TableName, rows: readonly ChangedRow[], update: string): Exclude<Statement, string> {
  return (bind) => {
    const values = rows.map(({ id, state, expiresAt }) => `(${bind(id)},${bind(state)},${bind(expiresAt)})`);
    return `INSERT INTO ${quote(table, '`')} (id, state, expires_at) VALUES ${values.join()} ON DUPLICATE KEY UPDATE ${update}`;
  };
}

/** Locks rows, and inserts those that are missing. `waitMs` is for MariaDB, which counts it in whole seconds. */
function lockRows(table: TableName, ids: readonly Buffer[], waitMs?: number): Exclude<Statement, string> {
  const empty = ids.map((id) => ({ id, state: EMPTY_STATE, expiresAt: 0 }));
  const statement = upsert(table, empty, 'expires_at = expires_at');
  if (waitMs === undefined) return statement;
  return (bind) =>
    `SET STATEMENT innodb_lock_wait_timeout = ${Math.ceil(waitMs / 1000)} FOR ${statement(bind)}`;
}

/** MariaDB serves a list of 1,000 ids by a scan, in which a locking read would lock every row of the table. */
function isAmong(ids: readonly string[]): string {
  const lists: string[] = [];
  for (let from = 0; from < ids.length; from += LONGEST_LIST)
    lists.push(`id IN (${ids.slice(from, from + LONGEST_LIST).join()})`);
  return lists.join(' OR ');
}

/** Repeats the last item up to a power of two, for a library that keeps a prepared statement for each length. */
function pad<Item>(items: readonly Item[], { prepares }: Session): readonly Item[] {
  if (!prepares) return items;
  const length = 2 ** Math.ceil(Math.log2(items.length));
  return Array.from({ length }, (_, index) => items[Math.min(index, items.length - 1)]);
}

const IN_ORDER = `ORDER BY id LIMIT ${DELETE_STEP}`;

/** Locks one step's worth of the rows that match, in the order of their ids, and gives those. */
async function lockWhere(
  session: Session,
  table: TableName,
  choice: Exclude<Statement, string>,
  skip = '',
): Promise<Buffer[]> {
  const found = await session.query(
    (bind) =>
      `SELECT HEX(id) FROM ${quote(table, '`')} FORCE INDEX (PRIMARY) WHERE ${choice(bind)} ${IN_ORDER} FOR UPDATE ${skip}`,
  );
  return found.map(fromHex);
}

export const MYSQL: Dialect = {
  placeholder: () => '?',
  begin: 'START TRANSACTION',
  readCommitted: 'SET TRANSACTION ISOLATION LEVEL READ COMMITTED',
  // The session's `completion_type` might otherwise leave a transaction open, or close the connection.
  commit: 'COMMIT AND NO CHAIN NO RELEASE',
  rollback: 'ROLLBACK AND NO CHAIN NO RELEASE',
  quickClient: 'a mysql2 pool of its own with `multipleStatements: true`',

  lookUp(table, database) {
    const current = table.schema === undefined ? 'DATABASE()' : textOf(table.schema);
    const initialSchema = table.schema ?? database;
    const initial = initialSchema === undefined ? 'NULL' : textOf(initialSchema);
    return {
      statement: `SELECT CONCAT_WS(',', ${SCOPE}, COALESCE(HEX(${current}), '-'),
        ${engineOf(current, table)}, ${engineOf(initial, table)}) LIMIT 1`,
      read(row) {
        const [scope, schema, engine, initialEngine] = fieldsOf(row, 4);
        return {
          scope,
          current: placeOf(schema === '-' ? undefined : nameFromHex(schema), table, engine),
          initial: placeOf(initialSchema, table, initialEngine),
        };
      },
    };
  },

  createTable: (table) => [
    `CREATE TABLE IF NOT EXISTS ${quote(table, '`')} (
      id VARBINARY(2048) PRIMARY KEY, state LONGBLOB NOT NULL, expires_at BIGINT NOT NULL, INDEX (expires_at)
    ) ENGINE = InnoDB ROW_FORMAT = DYNAMIC`,
  ],

  lock(session, table, ids, waitMs, ...after) {
    const padded = pad(ids, session);
    session.defer(lockRows(table, padded, waitMs));
    // Only a locking read sees the latest rows at every isolation level.
    const latest = session.readsCommitted ? '' : ' FOR UPDATE';
    // Naming the index also makes it an error for the table to have no primary key.
    return session.query(
      (bind) => `SELECT ${ROW} FROM ${quote(table, '`')}
        FORCE INDEX (PRIMARY) WHERE ${isAmong(padded.map(bind))} LIMIT ${padded.length}${latest}`,
      ...after,
    );
  },

  unlocked: {
    read(session, table, ids) {
      const padded = pad(ids, session);
      return (
        bind,
      ) => `SELECT ${ROW} FROM ${quote(table, '`')} FORCE INDEX (PRIMARY) WHERE ${isAmong(padded.map(bind))}
        UNION ALL SELECT ${ROW} FROM (SELECT X'${CLOCK_ID}' AS id, X'00' AS state) AS clock LIMIT ${padded.length + 1}`;
    },
    swap: (table, row, before) =>
      before === undefined
        ? upsert(table, [row], 'expires_at = expires_at')
        : (
            bind,
          ) => `UPDATE ${quote(table, '`')} SET state = ${bind(row.state)}, expires_at = ${bind(row.expiresAt)}
          WHERE id = ${bind(row.id)} AND state = ${bind(before)}`,
  },

  lockWaits: {
    // MySQL can limit the wait only for a whole session.
    canLimit: (session) => session.readsCommitted,
    isOver: (error) => hasCode(error, '1205'),
    findHeld: (session, table, ids) =>
      session.query((bind) => {
        const tries = ids.map((id, index) => `SET i = ${index}; ${lockRows(table, [id], 0)(bind)};`);
        return `BEGIN DECLARE i INT; DECLARE list TEXT DEFAULT 'held';
          DECLARE CONTINUE HANDLER FOR 1205 SET list = CONCAT(list, ' ', i);
          ${tries.join('\n')} SELECT list LIMIT 1; END`;
      }),
  },

  readRange: (session, table, from, to, count) =>
    session.query(
      (bind) => `SELECT ${ROW} FROM ${quote(table, '`')} FORCE INDEX (PRIMARY)
        WHERE id >= ${bind(from)} AND id < ${bind(to)} ORDER BY id LIMIT ${count}`,
    ),

  write: (session, table, rows) =>
    session.defer(
      upsert(table, pad(rows, session), 'state = VALUES(state), expires_at = VALUES(expires_at)'),
    ),

  async deleteExpired(session, table) {
    // Found without locks, then locked by id: locking along the expiry index would be out of order.
    const found = await session.query(
      `SELECT HEX(id) FROM ${quote(table, '`')} WHERE expires_at <= ${NOW} LIMIT ${DELETE_STEP}`,
    );
    if (found.length === 0) return 0;
    const expired =
      (ids: Buffer[]): Exclude<Statement, string> =>
      (bind) =>
        `id IN (${pad(ids, session).map(bind).join()}) AND expires_at <= ${NOW}`;
    // DELETE cannot skip a held row, and would keep the others locked while it waited.
    const free = await lockWhere(session, table, expired(found.map(fromHex)), SKIP_LOCKED);
    if (free.length > 0)
      await session.query(
        (bind) => `DELETE FROM ${quote(table, '`')} WHERE ${expired(free)(bind)} ${IN_ORDER}`,
      );
    return free.length;
  },

  async deleteRange(session, table, from, to) {
    const ids = await lockWhere(session, table, (bind) => `id >= ${bind(from)} AND id < ${bind(to)}`);
    if (ids.length > 0)
      session.defer(
        (bind) =>
          `DELETE FROM ${quote(table, '`')} WHERE id IN (${pad(ids, session).map(bind).join()}) ${IN_ORDER}`,
      );
    return ids.length;
  },

  isMissingTable: (error) => hasCode(error, '1146'),
  // Those who wait for a new row deadlock (1213) if it is rolled back, as after a look at a key that has no state.
  // MariaDB gives 1020 in REPEATABLE READ under `innodb_snapshot_isolation`.
  isUsualConflict: (error) => hasCode(error, '1213') || hasCode(error, '1020'),
};
