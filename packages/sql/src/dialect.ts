import type { ChangedRow, Row } from './rows.js';

/** One connection, borrowed from the user's pool, speaking its server's SQL. */
export interface Session {
  /** Starts a READ COMMITTED transaction, whatever the server's default. */
  begin(): Promise<unknown>;
  end(how: 'COMMIT' | 'ROLLBACK'): Promise<unknown>;
  /** Safe when many processes do it at once. */
  createTable(): Promise<unknown>;
  /** Locks rows in the given order, inserting empty ones where there are none, and then reads the clock. */
  lock(ids: readonly Buffer[]): Promise<{ rows: Row[]; now: number }>;
  write(rows: readonly ChangedRow[]): Promise<unknown>;
  /** These two delete at most `DELETE_STEP` rows, and say how many. */
  deleteExpired(): Promise<number>;
  deleteRange(from: Buffer, to: Buffer): Promise<number>;
  release(): void;
  /** Closes the connection, which rolls back whatever it had open. */
  destroy(): void;
}

/** All that differs between database servers. */
export interface Dialect {
  connect(): Promise<Session>;
  isMissingTable(error: unknown): boolean;
  /** Whether the server gave up this transaction in favour of another. */
  isDeadlock(error: unknown): boolean;
}

/** The code by which a driver names a server's error. */
export const codeOf = (error: unknown): unknown => (error as { code?: string }).code;
