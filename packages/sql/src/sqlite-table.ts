import { afterDelay, type Call, type Namespace } from '@spillway/core';
import { decideEach, type Answer, type Batch } from './batcher.js';
import type { SyncSqliteClient } from './clients/sqlite.js';
import { fromHex } from './dialects/dialect.js';
import { isLocked, deleteStep, selectRange, SQLITE, upsert } from './dialects/sqlite.js';
import { hasMessage, unreadable } from './errors.js';
import { quote, type Settings } from './options.js';
import { EMPTY_STATE, idsToLock, LockedRows, PROBE_ROW, rangeOf, type Row } from './rows.js';
import type { Table } from './table.js';

const RETRY_MS = 2;

const IN_TRANSACTION = new Error(
  "Spillway: the SQLite connection is inside one of the application's transactions, which could undo the counts. " +
    'Give the store a connection of its own.',
);

type Statements = Record<
  'read' | 'readRange' | 'write' | 'writeState' | 'deleteRange' | 'deleteExpired',
  ReturnType<SyncSqliteClient['prepare']>
>;

const isClosed = (error: unknown): boolean => hasMessage(error, /closed|not open|not connected/);

/** The first column of the first row, whether rows are arrays or objects. */
const firstValue = ([row]: unknown[]): unknown =>
  row === undefined ? undefined : Object.values(row as object)[0];

/** Drivers give bytes as a `Buffer`, a `Uint8Array` or an `ArrayBuffer`. */
function bytesOf(value: unknown): Buffer {
  if (Buffer.isBuffer(value)) return value;
  if (typeof value === 'object' && value !== null && 'byteLength' in value)
    return Buffer.from(value as Uint8Array);
  return Buffer.from(String(value));
}

// Every statement that takes bytes takes two values or more: libsql ends the process when given bytes alone.
function prepare(database: SyncSqliteClient, { table: name, createTable }: Settings): Statements {
  const echo = database.prepare("SELECT ? WHERE typeof(?) = 'blob'").all(PROBE_ROW.id, PROBE_ROW.id);
  if (!bytesOf(firstValue(echo)).equals(PROBE_ROW.id))
    throw unreadable('bytes did not come back as they were sent');
  if (createTable) for (const statement of SQLITE.createTable(name)) database.exec(statement);
  const table = quote(name, '"');
  return {
    read: database.prepare(`SELECT state FROM ${table} WHERE id = ? AND ?`),
    readRange: database.prepare(selectRange(name, '?', '?', '?')),
    write: database.prepare(upsert(name, '(?, ?, ?)')),
    writeState: database.prepare(`UPDATE ${table} SET state = ? WHERE id = ? AND expires_at = ?`),
    deleteRange: database.prepare(deleteStep(name, 'id >= ? AND id < ?')),
    deleteExpired: database.prepare(deleteStep(name, 'expires_at <= ?')),
  };
}

function readState({ read }: Statements, id: Buffer): Buffer {
  const state = firstValue(read.all(id, 1));
  return state === undefined ? EMPTY_STATE : bytesOf(state);
}

function decide(statements: Statements, calls: readonly Call[]): Answer[] {
  const stored = idsToLock(calls).map((id) => ({ id, state: readState(statements, id) }));
  const rows = new LockedRows(stored, Date.now());
  const answers = decideEach(rows, calls);
  for (const { id, state, expiresAt } of rows.changes()) {
    // Setting an unchanged expiry would still write a page of its index.
    if (Number(statements.writeState.run(state, id, expiresAt).changes) > 0) continue;
    if (!(Number(statements.write.run(id, state, expiresAt).changes) > 0))
      throw unreadable('a row was not written');
  }
  return answers;
}

/** A table behind a synchronous SQLite driver. */
export class SqliteTable implements Table {
  private prepared: { database: SyncSqliteClient; statements: Statements } | undefined;
  private obstacle: Error | undefined;

  /** `open` gives the connection, which a library may make late or make again. */
  constructor(
    private readonly open: () => SyncSqliteClient,
    private readonly settings: Settings,
  ) {}

  decide(batch: Batch): Answer[] | Promise<Answer[]> {
    return this.whenFree(
      (statements) => decide(statements, batch.calls),
      () => batch.calls.some((call) => !call.abandoned),
      () => batch.seal(),
    );
  }

  decideNow(call: Call): Answer[] {
    const work = (statements: Statements): Answer[] => decide(statements, [call]);
    try {
      return this.transact(work);
    } catch (error) {
      const database = this.open();
      if (!isLocked(error) || Number(firstValue(database.prepare('PRAGMA busy_timeout').all())) > 0)
        throw error;
      // Most drivers do not wait for another process unless they are told to.
      database.exec(`PRAGMA busy_timeout = ${this.settings.timeoutMs}`);
      try {
        return this.transact(work);
      } finally {
        database.exec('PRAGMA busy_timeout = 0');
      }
    }
  }

  async deleteExpired(): Promise<number> {
    return this.whenFree(({ deleteExpired }) => Number(deleteExpired.run(Date.now()).changes));
  }

  async deleteFrom(namespace: Namespace): Promise<number> {
    return this.whenFree(({ deleteRange }) => Number(deleteRange.run(...rangeOf(namespace)).changes));
  }

  async readRange(from: Buffer, to: Buffer, count: number): Promise<{ rows: Row[]; now: number }> {
    const found = await this.whenFree(({ readRange }) => readRange.all(from, to, count));
    const rows = found.map((row) => {
      const [id, state] = String(firstValue([row]))
        .split(',')
        .map(fromHex);
      return { id, state };
    });
    return { rows, now: Date.now() };
  }

  async check(): Promise<void> {
    await this.whenFree((statements) => {
      const { id, state, expiresAt } = PROBE_ROW;
      statements.write.run(id, state, expiresAt);
      if (!readState(statements, id).equals(state))
        throw unreadable('a row did not come back as it was written');
      statements.deleteRange.run(id, Buffer.of(1));
    });
  }

  connectionError(): Error | undefined {
    return this.obstacle;
  }

  /** Runs a transaction at once if it can, and otherwise when the file's lock and the connection are free. */
  private whenFree<Result>(
    work: (statements: Statements) => Result,
    wanted = (): boolean => true,
    finish = (): unknown => undefined,
  ): Result | Promise<Result> {
    const deadline = performance.now() + this.settings.timeoutMs;
    const attempt = (): Result | Promise<Result> => {
      try {
        const result = this.transact(work);
        this.obstacle = undefined;
        finish();
        return result;
      } catch (error) {
        const passing = error === IN_TRANSACTION || isLocked(error);
        if (passing || isClosed(error)) this.obstacle = error as Error;
        if (!passing || performance.now() >= deadline) throw error;
        return new Promise<void>((resolve) => afterDelay(resolve, RETRY_MS)).then(() => {
          if (wanted()) return attempt();
          finish();
          throw error;
        });
      }
    };
    return attempt();
  }

  private transact<Result>(work: (statements: Statements) => Result): Result {
    const database = this.open();
    // libsql ends the process when it is used after closing.
    if ((database as { open?: unknown }).open === false)
      throw new Error('Spillway: the SQLite database is closed.');
    try {
      database.exec('BEGIN IMMEDIATE');
    } catch (error) {
      throw hasMessage(error, /within a transaction/) ? IN_TRANSACTION : error;
    }
    try {
      if (this.prepared?.database !== database)
        this.prepared = { database, statements: prepare(database, this.settings) };
      const result = work(this.prepared.statements);
      database.exec('COMMIT');
      return result;
    } catch (error) {
      // The table may have been dropped, so the next transaction looks for it again.
      this.prepared = undefined;
      try {
        database.exec('ROLLBACK');
      } catch {
        // SQLite has rolled back by itself, as it does when the disk is full.
      }
      throw error;
    }
  }
}
