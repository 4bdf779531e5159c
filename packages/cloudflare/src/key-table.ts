import {
  applyToStates,
  isTooLong,
  listedStates,
  tooLongError,
  type CodedOutcome,
  type WorkingState,
} from '@spillway/batching';
import {
  decodeState,
  emptyKeyState,
  encodeState,
  type Call,
  type ScanRequest,
  type ScanStep,
} from '@spillway/core';

/** The part of a Durable Object's SQLite storage that the store uses. */
export interface Sql {
  exec(query: string, ...values: unknown[]): { toArray(): Record<string, unknown>[] };
}

/** What a sweep left. An expiry is `Infinity` for a key that is kept for ever. */
export interface Remaining {
  readonly rows: number;
  readonly firstExpiry: number;
  /** When half of the rows will have expired. */
  readonly middleExpiry: number;
}

/** A row holds 2 MB, with its key. */
const MAX_STATE_BYTES = 1_990_000;
const FOR_EVER = Number.MAX_SAFE_INTEGER;

/** The keys of one object. A key is stored as JSON, since SQLite's text functions stop at NUL. */
export class KeyTable {
  constructor(private readonly sql: Sql) {
    sql.exec(
      'CREATE TABLE IF NOT EXISTS limits (key TEXT PRIMARY KEY, state TEXT NOT NULL, expires_at INTEGER NOT NULL) WITHOUT ROWID',
    );
  }

  /** Decides a call, and says when the first key that it wrote expires. A `KeyError` means that nothing changed. */
  apply(call: Call, now: number): { outcome: CodedOutcome; expiresAt: number } {
    const keys = new Map<string, WorkingState>();
    for (const { key } of call.entries) if (!keys.has(key)) keys.set(key, this.read(key));
    const outcome = applyToStates(
      call,
      call.entries.map(({ key }) => keys.get(key)!),
      now,
    );
    const rows = [...keys].flatMap(([key, { state, keepMs }]) =>
      keepMs === undefined
        ? []
        : { key: JSON.stringify(key), state: encodeState(state), expiresAt: now + keepMs },
    );
    if (rows.some(({ state }) => isTooLong(state, MAX_STATE_BYTES))) throw tooLongError(MAX_STATE_BYTES);
    for (const { key, state, expiresAt } of rows)
      this.sql.exec(
        'INSERT OR REPLACE INTO limits VALUES (?, ?, ?)',
        key,
        state,
        Math.min(Math.ceil(expiresAt), FOR_EVER),
      );
    return { outcome, expiresAt: Math.min(...rows.map(({ expiresAt }) => expiresAt)) };
  }

  /** The cursor is the last key read, as it is stored. */
  scan({ cursor = '', count }: ScanRequest): ScanStep {
    const rows = this.sql
      .exec('SELECT key, state FROM limits WHERE key > ? ORDER BY key LIMIT ?', cursor, count)
      .toArray() as Record<string, string>[];
    return {
      states: rows.flatMap(({ key, state }) => listedStates(JSON.parse(key) as string, () => state)),
      cursor: rows.at(count - 1)?.key,
    };
  }

  clear(): void {
    this.sql.exec('DELETE FROM limits');
  }

  /** Gives `undefined` if no key is left. */
  deleteExpired(now: number): Remaining | undefined {
    this.sql.exec('DELETE FROM limits WHERE expires_at <= ?', now);
    const [{ total, first }] = this.sql
      .exec('SELECT count(*) AS total, min(expires_at) AS first FROM limits')
      .toArray();
    const rows = total as number;
    if (rows === 0) return undefined;
    const [{ middle }] = this.sql
      .exec(
        'SELECT expires_at AS middle FROM limits ORDER BY expires_at LIMIT 1 OFFSET ?',
        Math.floor((rows - 1) / 2),
      )
      .toArray();
    const timeOf = (stored: unknown): number => (stored === FOR_EVER ? Infinity : (stored as number));
    return { rows, firstExpiry: timeOf(first), middleExpiry: timeOf(middle) };
  }

  private read(key: string): WorkingState {
    const [row] = this.sql.exec('SELECT state FROM limits WHERE key = ?', JSON.stringify(key)).toArray();
    return { state: row === undefined ? emptyKeyState() : decodeState(row.state as string) };
  }
}
