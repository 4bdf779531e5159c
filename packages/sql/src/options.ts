import { checkOptionNames, readDelay, readFlag, wrongValue, type Duration } from '@spillway/core';

/** The options of every SQL store. */
export interface SqlStoreOptions<Client> {
  /** Yours to open and to close. */
  client: Client;
  /** Default `'spillway'`. It may name a schema, as in `'limits.api'`. */
  table?: string | undefined;
  /** Whether to create the table when it is missing. Default true. */
  createTable?: boolean | undefined;
  /** How often expired rows are deleted. Decisions never depend on it. Default `'1m'`. */
  cleanupInterval?: Duration | undefined;
}

/** The options of a store that may have to wait for its database. */
export interface PooledStoreOptions<Client> extends SqlStoreOptions<Client> {
  /** When to give up on the database, and on its connection. Callers wait only for `storeTimeout`. Default `'5s'`. */
  timeout?: Duration | undefined;
}

/** A table's name, which has been checked, and its schema's, which may be any text. */
export interface TableName {
  readonly schema: string | undefined;
  readonly name: string;
}

/** Checked options. */
export interface Settings {
  readonly table: TableName;
  readonly createTable: boolean;
  readonly cleanupIntervalMs: number;
  readonly timeoutMs: number;
}

/** Short enough that the index's name fits PostgreSQL's 63 bytes. */
const TABLE_NAME = /^(?:([a-z_]\w{0,62})\.)?([a-z_]\w{0,47})$/i;

/** Checks everything but the client. */
export function readSettings(options: PooledStoreOptions<unknown>, owner: string): Settings {
  checkOptionNames(options, ['client', 'table', 'createTable', 'cleanupInterval', 'timeout'], owner);
  const { table = 'spillway' } = options;
  const parts = typeof table === 'string' ? TABLE_NAME.exec(table) : null;
  if (parts === null) {
    throw wrongValue(
      'table',
      "up to 48 letters, digits and underscores, as in 'limits' or 'app.limits'",
      table,
    );
  }
  return {
    table: { schema: parts[1], name: parts[2] },
    createTable: readFlag(options.createTable ?? true, 'createTable'),
    cleanupIntervalMs:
      options.cleanupInterval === 'forever'
        ? Infinity
        : readDelay(options.cleanupInterval ?? '1m', 'cleanupInterval'),
    timeoutMs: readDelay(options.timeout ?? '5s', 'timeout'),
  };
}

/** A name, within its schema if it has one, between the dialect's quotation marks. */
export function quote({ schema, name }: TableName, mark: string): string {
  return (
    (schema === undefined ? '' : `${mark}${schema.replaceAll(mark, mark + mark)}${mark}.`) +
    mark +
    name +
    mark
  );
}
