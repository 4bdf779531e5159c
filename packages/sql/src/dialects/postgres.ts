import { DELETE_STEP } from '../cleanup.js';
import { hasCode } from '../errors.js';
import { quote, type TableName } from '../options.js';
import { EMPTY_STATE } from '../rows.js';
import {
  CLOCK_ID,
  fieldsOf,
  nameFromHex,
  type Dialect,
  type Place,
  type Session,
  type Statement,
} from './dialect.js';

const epochMs = (clock: string): string => `floor(extract(epoch FROM ${clock}) * 1000)::bigint`;
const hexOfText = (text: string): string => `encode(convert_to(${text}::text, 'UTF8'), 'hex')`;
const hexList = (items: readonly Buffer[]): string => items.map((item) => item.toString('hex')).join();
const split = (list: string): string => `string_to_array(${list}::text, ',')`;

/** Reads the same whatever `standard_conforming_strings` is. */
const literal = (text: string): string => `E'${text.replace(/['\\]/g, '$&$&')}'`;

const SCOPE = hexOfText('current_schemas(false)');
const ROW = `concat_ws(',', encode(id, 'hex'), encode(state, 'hex'), ${epochMs('clock_timestamp()')}, ${SCOPE})`;

const EMPTY_ROW = `decode('${EMPTY_STATE.toString('hex')}', 'hex'), 0`;

const isLockTimeout = (error: unknown): boolean => hasCode(error, '55P03');

const bytes = (bind: (value: string) => string, value: Buffer): string =>
  `decode(${bind(value.toString('hex'))}, 'hex')`;

const inRange = (bind: (value: string) => string, from: Buffer, to: Buffer): string =>
  `id >= ${bytes(bind, from)} AND id < ${bytes(bind, to)}`;

const UNMOVED = "(SELECT setting = reset_val FROM pg_settings WHERE name = 'search_path')";

const oidOf = (table: TableName): string => `to_regclass(${literal(quote(table, '"'))})`;

/** IF NOT EXISTS alone fails when two sessions race. Some clients print every notice. */
function createIf(table: TableName, condition: string): string {
  return `DO ${literal(`BEGIN
    IF ${oidOf(table)} IS NOT NULL OR NOT ${condition} THEN RETURN; END IF;
    PERFORM set_config('client_min_messages', 'error', true), pg_advisory_xact_lock(hashtext('spillway'));
    CREATE TABLE IF NOT EXISTS ${quote(table, '"')} (id bytea PRIMARY KEY, state bytea NOT NULL, expires_at bigint NOT NULL);
    CREATE INDEX IF NOT EXISTS "${table.name}_expires_at" ON ${quote(table, '"')} (expires_at);
  END`)}`;
}

function placeOf(found: string, creatable: string): Place {
  return { schema: nameFromHex(found || creatable), exists: found !== '' };
}

async function deleteWhere(session: Session, name: TableName, choice: Statement): Promise<number> {
  const table = quote(name, '"');
  const rows = await session.query(
    (bind) => `DELETE FROM ${table} WHERE id = ANY(ARRAY(
      SELECT id FROM ${table} WHERE ${typeof choice === 'string' ? choice : choice(bind)}
    )) RETURNING '1'::text`,
  );
  return rows.length;
}

export const POSTGRES: Dialect = {
  placeholder: (position) => `$${position}`,
  begin: 'BEGIN ISOLATION LEVEL READ COMMITTED',
  commit: 'COMMIT',
  rollback: 'ROLLBACK',
  quickClient: 'a `pg` pool of its own',
  // Two settings in one statement, which gives no row.
  limitTime: (timeoutMs) => `SELECT 1 WHERE set_config('statement_timeout', '${timeoutMs}', true)
    || set_config('idle_in_transaction_session_timeout', '${timeoutMs}', true) = ''`,

  lookUp(table) {
    const place = `coalesce((SELECT ${hexOfText('nspname')} FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
        WHERE pg_class.oid = ${oidOf(table)}), '')
      || ',' || CASE WHEN has_schema_privilege(current_schema(), 'CREATE') THEN ${hexOfText('current_schema()')} ELSE '' END`;
    return {
      // OFFSET keeps the three steps in order. The path is reset only until the transaction ends.
      statement: `SELECT present || ',' || ${place} FROM (
        SELECT present, set_config('search_path', NULL, true) FROM (SELECT ${SCOPE} || ',' || ${place} AS present OFFSET 0) AS one
        OFFSET 0) AS two`,
      read(row) {
        const [scope, found, creatable, foundAtFirst, creatableAtFirst] = fieldsOf(row, 5);
        return {
          scope,
          current: placeOf(found, creatable),
          initial: placeOf(foundAtFirst, creatableAtFirst),
        };
      },
    };
  },

  createIfUnmoved: (table) => createIf(table, table.schema === undefined ? UNMOVED : 'true'),
  createTable: (table) => [createIf(table, 'true')],

  lock: (session, table, ids, waitMs, ...after) =>
    session.query(
      (bind) => `INSERT INTO ${quote(table, '"')} AS held (id, state, expires_at)
        SELECT decode(unnest(${split(bind(hexList(ids)))}), 'hex'), ${EMPTY_ROW}
        ${waitMs === undefined ? '' : `WHERE set_config('lock_timeout', ${bind(`${waitMs}`)}::text, true) <> ''`}
        ON CONFLICT (id) DO UPDATE SET expires_at = held.expires_at
        RETURNING ${ROW}`,
      ...after,
    ),

  unlocked: {
    read: (_, table, ids) => (bind) =>
      `SELECT ${ROW} FROM ${quote(table, '"')} WHERE id = ANY(ARRAY(SELECT decode(unnest(${split(bind(hexList(ids)))}), 'hex')))
        UNION ALL SELECT ${ROW} FROM (SELECT decode('${CLOCK_ID}', 'hex') AS id, decode('00', 'hex') AS state) AS clock`,
    swap:
      (table, { id, state, expiresAt }, before) =>
      (bind) =>
        before === undefined
          ? `INSERT INTO ${quote(table, '"')} (id, state, expires_at)
          VALUES (${bytes(bind, id)}, ${bytes(bind, state)}, ${bind(`${expiresAt}`)}::text::bigint) ON CONFLICT (id) DO NOTHING`
          : `UPDATE ${quote(table, '"')} SET state = ${bytes(bind, state)}, expires_at = ${bind(`${expiresAt}`)}::text::bigint
          WHERE id = ${bytes(bind, id)} AND state = ${bytes(bind, before)}`,
  },

  lockWaits: {
    canLimit: () => true,
    isOver: isLockTimeout,
    findHeld(session, table, ids) {
      // SKIP LOCKED cannot see a row that has been inserted and not yet committed. A lock on the whole table is waited for.
      session.defer(
        `DO ${literal(`DECLARE ids text[] := ${split(`'${hexList(ids)}'`)}; list text := 'held'; BEGIN
          LOCK TABLE ${quote(table, '"')} IN ROW EXCLUSIVE MODE;
          PERFORM set_config('lock_timeout', '1', true);
          FOR i IN 1..cardinality(ids) LOOP BEGIN
            INSERT INTO ${quote(table, '"')} AS held (id, state, expires_at) VALUES (decode(ids[i], 'hex'), ${EMPTY_ROW})
              ON CONFLICT (id) DO UPDATE SET expires_at = held.expires_at;
          EXCEPTION WHEN lock_not_available THEN list := list || ' ' || (i - 1);
          END; END LOOP;
          PERFORM set_config('spillway.held', list, true);
        END`)}`,
      );
      return session.query("SELECT current_setting('spillway.held')");
    },
  },

  readRange: (session, table, from, to, count) =>
    session.query(
      (bind) =>
        `SELECT ${ROW} FROM ${quote(table, '"')} WHERE ${inRange(bind, from, to)} ORDER BY id LIMIT ${count}`,
    ),

  write: (session, table, rows) =>
    session.defer(
      (bind) =>
        `INSERT INTO ${quote(table, '"')} (id, state, expires_at)
      SELECT decode(id, 'hex'), decode(state, 'hex'), expires_at::bigint FROM unnest(
        ${split(bind(hexList(rows.map(({ id }) => id))))},
        ${split(bind(hexList(rows.map(({ state }) => state))))},
        ${split(bind(rows.map(({ expiresAt }) => expiresAt).join()))}
      ) AS changed (id, state, expires_at)
      ON CONFLICT (id) DO UPDATE SET state = excluded.state, expires_at = excluded.expires_at`,
    ),

  deleteExpired: (session, table) =>
    deleteWhere(
      session,
      table,
      `expires_at <= ${epochMs('now()')} LIMIT ${DELETE_STEP} FOR UPDATE SKIP LOCKED`,
    ),

  deleteRange: (session, table, from, to) =>
    deleteWhere(
      session,
      table,
      (bind) => `${inRange(bind, from, to)} ORDER BY id LIMIT ${DELETE_STEP} FOR UPDATE`,
    ),

  isMissingTable: (error) => hasCode(error, '42P01'),
  isConflict: (error) => hasCode(error, '40P01') || isLockTimeout(error),
};
