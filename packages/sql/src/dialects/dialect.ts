import type { SqlValue } from '../driver.js';
import { unreadable } from '../errors.js';
import type { TableName } from '../options.js';
import type { ChangedRow } from '../rows.js';

/** A statement that has values gets each one's text, a literal or a placeholder, from `bind`. */
export type Statement = string | ((bind: (value: SqlValue) => string) => string);

/** Sends statements on one connection, in as few round trips as it allows. */
export interface Session {
  /** Whether the library keeps a prepared statement for each text. */
  readonly prepares: boolean;
  /** Whether the transaction began with the dialect's `readCommitted`. */
  readonly readsCommitted: boolean;
  /** Keeps a statement that gives no rows, to be sent with the next. */
  defer(statement: Statement): void;
  /** Resolves with the text of each row of each statement. */
  query(...statements: Statement[]): Promise<string[]>;
}

/** Where a table's name leads: the schema that has the table, or else the one that it can be created in. */
export interface Place {
  readonly schema: string | undefined;
  readonly exists: boolean;
}

/** What a connection knows of a table's name. */
export interface Lookup {
  /** Under the connection's present settings. */
  readonly current: Place;
  /** Under the settings that it was opened with. */
  readonly initial: Place;
  /** The present settings themselves, as `lock` gives them too. */
  readonly scope: string;
}

/** How a database limits the wait for a row's lock, without a setting that outlasts the transaction. */
export interface LockWaits {
  /** Whether `lock` heeds its `waitMs` on this connection. */
  canLimit(session: Session): boolean;
  /** Whether that wait ran out. */
  isOver(error: unknown): boolean;
  /** Tries each row in turn, without waiting. Gives one row: `held`, and a space and the index of each that is locked. */
  findHeld(session: Session, table: TableName, ids: readonly Buffer[]): Promise<string[]>;
}

/** The statements that use rows without locking them first. */
export interface Unlocked {
  /** Gives those of the rows that exist, as `lock` does, and one with the id `CLOCK_ID`, so that there is always a time. */
  read(session: Session, table: TableName, ids: readonly Buffer[]): Statement;
  /** Writes a row if it still has the state `before`, or without one if it is still missing. */
  swap(table: TableName, row: ChangedRow, before: Buffer | undefined): Statement;
}

/** No key has this id, since it does not start with a quote. */
export const CLOCK_ID = '00';

/** All that differs between databases. */
export interface Dialect {
  placeholder(position: number): string;
  readonly begin: string;
  /**
   * Sets the next transaction's isolation level, where `begin` cannot. It is sent only inside a compound statement.
   * A proxy that reads it may keep it for the session (Vitess), or stop routing the session's queries (ProxySQL).
   */
  readonly readCommitted?: string;
  readonly commit: string;
  readonly rollback: string;
  /** The client that needs two round trips for a batch, to suggest when the present one is too slow. */
  readonly quickClient?: string;
  /** Whether a transaction that wrote nothing commits all the same. */
  readonly alwaysCommits?: boolean;
  /** Makes the server free the locks of a process that freezes or is cut off. */
  limitTime?(timeoutMs: number): string;
  /** Undefined where a name leads to the same table on every connection. */
  lookUp?(table: TableName, database: string | undefined): { statement: string; read(row: string): Lookup };
  /** Creates the table if it is missing and nothing has changed where its name leads. It can precede a look-up. */
  createIfUnmoved?(table: TableName): string;
  /** Safe when many processes do it at once. */
  createTable(table: TableName): string[];
  /**
   * Locks rows in the given order, which every release must keep, whether or not they exist yet. Gives
   * `id,state,now,scope` for each: the time is read after the lock, and the rest is in hexadecimal. `after` runs
   * once the rows are locked, and its rows are given too.
   */
  lock(
    session: Session,
    table: TableName,
    ids: readonly Buffer[],
    waitMs?: number,
    ...after: Statement[]
  ): Promise<string[]>;
  /** Undefined where a lock is on the whole database. */
  readonly unlocked?: Unlocked;
  readonly lockWaits?: LockWaits;
  /** Gives the first `count` rows with ids in `[from, to)`, in order and as `lock` does, but locks nothing. */
  readRange(session: Session, table: TableName, from: Buffer, to: Buffer, count: number): Promise<string[]>;
  write(session: Session, table: TableName, rows: readonly ChangedRow[]): void;
  /** These two delete at most `DELETE_STEP` rows, and say how many. Each query of the first may be a transaction. */
  deleteExpired(session: Session, table: TableName): Promise<number>;
  deleteRange(session: Session, table: TableName, from: Buffer, to: Buffer): Promise<number>;
  isMissingTable(error: unknown): boolean;
  /** Whether the database gave up this transaction in favour of another. */
  isConflict?(error: unknown): boolean;
  /** Whether it did so in a way that is usual on a busy key, however often it happens. */
  isUsualConflict?(error: unknown): boolean;
}

/** Reads a field that a statement gave in hexadecimal. */
export function fromHex(text: string | undefined): Buffer {
  const bytes = Buffer.from(text ?? '', 'hex');
  if (bytes.length * 2 !== text?.length) throw unreadable('a row that came back cannot be read');
  return bytes;
}

/** The fields of a row. */
export function fieldsOf(row: string | undefined, count: number): string[] {
  const fields = row?.split(',');
  if (fields?.length !== count) throw unreadable('a row that came back cannot be read');
  return fields;
}

/** Reads a name that a statement gave in hexadecimal, and left empty if there is none. */
export const nameFromHex = (text: string): string | undefined => fromHex(text).toString() || undefined;
