import type { OwnConnection, SqlDriver } from '../driver.js';
import { hasMethods, refuse } from './shapes.js';

interface MySqlConnection {
  query(sql: string): Promise<unknown>;
  execute(
    statement: { sql: string; rowsAsArray: boolean },
    values: (Buffer | number)[],
  ): Promise<[unknown, unknown]>;
  release(): void;
  destroy(): void;
}

interface PromisePool {
  getConnection(): Promise<MySqlConnection>;
}

/** The part of a pool, from `mysql2` or `mysql2/promise`, that the store uses. */
export type MySqlPool = PromisePool | { promise(): PromisePool };

/** A connection of `mysql2`, `mysql` or `mariadb`. */
export interface MySqlClient {
  query(options: object, callback?: (error: Error | null, result: unknown) => void): unknown;
  destroy(): void;
  readonly config?: { readonly database?: string; readonly clientFlags?: number };
  readonly _handshakePacket?: { readonly serverVersion?: string };
  readonly _protocol?: { readonly _handshakeInitializationPacket?: { readonly serverVersion?: string } };
  serverVersion?(): string;
}

const MULTI_STATEMENTS = 0x10000;
const MULTI_RESULTS = 0x20000;

/** Sets aside the pool's own settings for the shape of rows. Only a function overrides a `typeCast` function. */
const AS_TEXT = {
  typeCast: (field: { string(): string | null }) => field.string(),
  rowsAsArray: true,
  nestTables: false,
  namedPlaceholders: false,
  metaAsArray: false,
};

/** How a connection can run several statements in one round trip, if it can without a change to its settings. */
function joiningOf(
  client: MySqlClient,
  query: (sql: string) => Promise<unknown[]>,
): Pick<OwnConnection, 'queryAll' | 'compound'> {
  const flags = client.config?.clientFlags ?? MULTI_RESULTS;
  if (!(flags & MULTI_RESULTS)) return {};
  const greeting = client._handshakePacket ?? client._protocol?._handshakeInitializationPacket;
  if ((client.serverVersion?.() ?? greeting?.serverVersion)?.includes('MariaDB'))
    return {
      compound: true,
      queryAll: (statements) => query(`BEGIN NOT ATOMIC ${statements.join(';\n')}; END`),
    };
  return flags & MULTI_STATEMENTS ? { queryAll: (statements) => query(statements.join(';\n')) } : {};
}

/** Speaks through a connection. `giveBack` is told whether it has been closed. `send` is for one that uses promises. */
export function mySqlConnection(
  client: MySqlClient,
  giveBack: (broken: boolean) => unknown,
  send = (options: object): unknown =>
    new Promise((resolve, reject) =>
      client.query(options, (error, result) => (error ? reject(error) : resolve(result))),
    ),
): OwnConnection {
  const query = async (sql: string): Promise<unknown[]> =>
    [await send({ sql, ...AS_TEXT })].flat().filter((row) => !('affectedRows' in (row as object)));
  return {
    query,
    ...joiningOf(client, query),
    database: client.config?.database || undefined,
    release: () => giveBack(false),
    destroy() {
      client.destroy();
      return giveBack(true);
    },
  };
}

export function isMySqlPool(client: unknown): client is MySqlPool {
  return ['query', 'execute', 'of'].some((method) => hasMethods(client, 'getConnection', method));
}

export function mySqlDriver(client: MySqlPool): SqlDriver {
  const pool = 'promise' in client ? client.promise() : client;
  const fix = "Pass a pool from mysql2's `createPool()`.";
  if (hasMethods(pool, 'activeConnections')) throw refuse('a pool from `mariadb`', fix);
  if (hasMethods(pool, 'of') || '_cluster' in pool)
    throw refuse('a pool cluster, which may choose a replica', fix);
  if (!hasMethods(pool, 'execute')) throw refuse('a pool from `mysql`', fix);
  return {
    dialect: 'mysql',
    async connect() {
      const wrapper = await pool.getConnection();
      const { connection } = wrapper as { connection?: MySqlClient };
      const giveBack = (broken: boolean): unknown => broken || wrapper.release();
      // An application's own stand-in for a connection may take nothing but text.
      const send = async (options: object): Promise<unknown> =>
        (
          (await wrapper.query(
            connection ? (options as never) : (options as { sql: string }).sql,
          )) as unknown[]
        )[0];
      return mySqlConnection(connection ?? (wrapper as never), giveBack, send);
    },
  };
}
