/** The kind of database that a store speaks to. */
export type SqlDialect = 'postgres' | 'mysql' | 'sqlite';

/**
 * How a store reaches its database through a library. Every supported library is one of these, and so can yours be.
 *
 * @example
 * const store = new PostgresStore({ client: { dialect: 'postgres', connect } });
 */
export interface SqlDriver {
  readonly dialect: SqlDialect;
  /** Borrows a connection to the primary. Nobody else may use it meanwhile, and it must not be in a transaction. */
  connect(): Promise<SqlConnection>;
}

/** A borrowed connection. The store ends its use with one call, to `release` or to `destroy`. */
export interface SqlConnection {
  /**
   * Runs one statement, and resolves with its rows, as arrays or objects. A row has one column, of ASCII text.
   * `values` is empty unless `prepares` is set. Reject with the driver's error, or one that has it as its `cause`.
   */
  query(sql: string, values: readonly SqlValue[]): Promise<readonly unknown[]>;
  /** Gives the connection back. */
  release(): unknown;
  /** Closes the connection, which may be in a transaction or in the middle of a statement. */
  destroy(): unknown;
  /** Runs statements in one round trip, up to the first that fails, and resolves with all their rows. */
  queryAll?(statements: readonly string[]): Promise<readonly unknown[]>;
  /** Set it if the library keeps a prepared statement for each text. The store then passes its values apart. */
  readonly prepares?: boolean | undefined;
  /** For a library that must run transactions itself. On PostgreSQL they must be `READ COMMITTED`. */
  readonly transaction?:
    | {
        begin(timeoutMs: number): Promise<unknown>;
        end(commit: boolean): Promise<unknown>;
      }
    | undefined;
  /** On MySQL, the database in the connection's settings, whatever `USE` has chosen since. */
  readonly database?: string | undefined;
}

/** A connection of one of the built-in drivers. */
export interface OwnConnection extends SqlConnection {
  /** Whether `queryAll` sends one compound statement, whose parts only the server itself reads. */
  readonly compound?: boolean;
}

/** A value that is passed apart from its statement. */
export type SqlValue = Uint8Array | string | number;
