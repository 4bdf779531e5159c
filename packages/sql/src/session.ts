import type { Dialect, Session, Statement } from './dialects/dialect.js';
import type { OwnConnection, SqlValue } from './driver.js';
import { unreadable } from './errors.js';

/** Keys and states are only ever written in hexadecimal, so nothing needs escaping, whatever the session's settings. */
function literalOf(value: SqlValue): string {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' ? `'${value}'` : `X'${(value as Buffer).toString('hex')}'`;
}

/** Gathers the text in rows of any shape, so that no setting for the names or the nesting of columns matters. */
function gatherText(value: unknown, texts: string[]): void {
  if (typeof value === 'string') texts.push(value);
  else if (ArrayBuffer.isView(value)) texts.push(Buffer.from(value as Uint8Array).toString('latin1'));
  else if (typeof value !== 'object' || value === null) throw unreadable('a row that came back is not text');
  else for (const part of Array.isArray(value) ? value : Object.values(value)) gatherText(part, texts);
}

/** A store's use of one borrowed connection. */
export class ConnectionSession implements Session {
  readonly prepares: boolean;
  readonly readsCommitted: boolean;
  /** The time of the quickest statement, on a connection that sends them one by one. */
  roundTripMs: number | undefined;
  private deferred: Statement[] = [];
  private reader: ((row: string) => void) | undefined;
  private ended = false;
  /** Whether the library's own `transaction` has been begun and not ended. */
  private libraryBegan = false;

  constructor(
    private readonly connection: OwnConnection,
    private readonly dialect: Dialect,
  ) {
    this.prepares = connection.prepares === true;
    this.readsCommitted = connection.compound === true;
  }

  /** The database in the connection's settings. */
  get database(): string | undefined {
    return this.connection.database;
  }

  /** Whether several statements can share a round trip, even across the end of a transaction. */
  get joinsStatements(): boolean {
    return (
      this.connection.queryAll !== undefined && this.connection.transaction === undefined && !this.prepares
    );
  }

  defer(statement: Statement): void {
    this.deferred.push(statement);
  }

  /** Keeps a statement that gives one row, to be sent with the next query. If `read` throws, that query fails. */
  deferQuery(statement: string, read: (row: string) => void): void {
    this.defer(statement);
    this.reader = read;
  }

  async query(...statements: Statement[]): Promise<string[]> {
    const { reader } = this;
    this.reader = undefined;
    const texts: string[] = [];
    for (const [index, statement] of statements.entries()) {
      this.defer(statement);
      if (!this.joinsStatements || index === statements.length - 1) gatherText(await this.flush(), texts);
    }
    reader?.(texts.shift()!);
    return texts;
  }

  /** A session whose every query is committed at once, so that a process that freezes holds no lock. */
  autocommitting(timeoutMs: number): Session {
    const { prepares, readsCommitted, dialect } = this;
    const waiting: Statement[] = [];
    const query = async (...statements: Statement[]): Promise<string[]> => {
      // Where statements go one by one, only a server that ends an idle transaction is given one.
      if (this.joinsStatements || dialect.limitTime !== undefined) await this.begin(timeoutMs);
      this.deferred.push(...waiting.splice(0));
      if (this.joinsStatements) return this.query(...statements, dialect.commit);
      const texts = await this.query(...statements);
      // Also without a BEGIN, since the session may have `autocommit` off.
      await this.end(true);
      return texts;
    };
    return { prepares, readsCommitted, query, defer: (statement) => void waiting.push(statement) };
  }

  async begin(timeoutMs: number): Promise<void> {
    const { transaction } = this.connection;
    const { readCommitted } = this.dialect;
    if (this.readsCommitted && readCommitted !== undefined) this.defer(readCommitted);
    if (transaction === undefined) this.defer(this.dialect.begin);
    else {
      this.libraryBegan = true;
      await transaction.begin(timeoutMs);
    }
    if (this.dialect.limitTime !== undefined) this.defer(this.dialect.limitTime(timeoutMs));
  }

  /** Ends the transaction. With `later`, that may wait for the next round trip. */
  async end(commit: boolean, later = false): Promise<void> {
    const { transaction } = this.connection;
    if (!commit) this.deferred = [];
    if (transaction === undefined) this.defer(commit ? this.dialect.commit : this.dialect.rollback);
    if (transaction !== undefined || !later) await this.flush();
    if (!this.libraryBegan) return;
    this.libraryBegan = false;
    await transaction!.end(commit);
  }

  /** Gives up the connection. Work that has outlived its time can send nothing more on it. */
  async close(how: 'release' | 'destroy'): Promise<void> {
    this.ended = true;
    await this.connection[how]();
  }

  private async flush(): Promise<readonly unknown[]> {
    const { connection, deferred } = this;
    this.deferred = [];
    if (connection.queryAll !== undefined && !this.prepares && deferred.length > 1) {
      this.checkOpen();
      return connection.queryAll(deferred.map((statement) => this.render(statement, [])));
    }
    let rows: readonly unknown[] = [];
    for (const statement of deferred) {
      this.checkOpen();
      const values: SqlValue[] = [];
      const sentAt = performance.now();
      rows = await connection.query(this.render(statement, values), values);
      if (!this.joinsStatements)
        this.roundTripMs = Math.min(this.roundTripMs ?? Infinity, performance.now() - sentAt);
    }
    return rows;
  }

  private render(statement: Statement, values: SqlValue[]): string {
    if (typeof statement === 'string') return statement;
    return statement(this.prepares ? (value) => this.dialect.placeholder(values.push(value)) : literalOf);
  }

  private checkOpen(): void {
    if (this.ended) throw new Error('Spillway: the store no longer has this connection.');
  }
}
