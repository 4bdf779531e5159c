import type { SqlConnection, SqlDriver } from '../driver.js';
import { hasMethods, refuse, refuseTransaction, ROLL_BACK, type Method } from './shapes.js';

/** The `sql` function of postgres.js. */
export interface PostgresJsClient {
  unsafe: Method;
  reserve: Method;
}

interface Query extends Promise<unknown[]> {
  cancel(): unknown;
}

interface Reserved {
  unsafe(sql: string): { raw(): Query };
  release(): void;
}

/** Version 3 delays a shorter text, and never uses a connection again that closes during the delay. */
const ROLLBACK = 'ROLLBACK'.padEnd(1024);

/** Whether the connection is still there after a query. Only the server's own errors have a severity. */
function leftOpen(query: Query | undefined): Promise<boolean> {
  return Promise.resolve(query).then(
    () => true,
    (error) => error.severity === 'ERROR',
  );
}

type Queryable = Pick<Reserved, 'unsafe'>;

interface Instance extends Queryable {
  readonly options?: { readonly fetch_types?: unknown; readonly transform?: { row?: { from?: unknown } } };
  begin(options: string, work: (inside: Queryable) => Promise<void>): Promise<void>;
}

/** Borrows a connection through `begin`, whose callback waits until the transaction ends. */
function connectionByBegin(sql: Instance): SqlConnection {
  let target: Queryable = sql;
  let end: ((commit: boolean) => Promise<void>) | undefined;
  let lost: Error | undefined;
  let last: Query | undefined;
  let destroyed = false;
  const query = async (text: string): Promise<unknown[]> => {
    if (lost !== undefined) throw lost;
    return (last = target.unsafe(text).raw());
  };
  const begin = (): Promise<void> =>
    new Promise((begun, failed) => {
      const work = (inside: Queryable): Promise<void> =>
        new Promise((commitIt, rollBack) => {
          target = inside;
          end = async (commit) => {
            [target, end] = [sql, undefined];
            // Version 3 ends the process if a connection that it has lost is used.
            if (!(await leftOpen(last)) || lost !== undefined) {
              if (commit) throw lost ?? new Error('Spillway: the connection was lost.');
              return;
            }
            if (commit) commitIt();
            else rollBack(ROLL_BACK);
            await over.catch((error) => commit && Promise.reject(error));
          };
          if (destroyed) void end(false);
          begun();
        });
      const over = sql.begin('isolation level read committed', work);
      over.catch((error) => error === ROLL_BACK || failed((lost = error)));
    });
  return {
    query,
    queryAll: (statements) => query(statements.join(';\n')),
    transaction: { begin, end: async (commit) => end?.(commit) },
    release: () => undefined,
    destroy() {
      destroyed = true;
      return end?.(false);
    },
  };
}

export function isPostgresJs(client: unknown): client is PostgresJsClient {
  return typeof client === 'function' && hasMethods(client, 'unsafe');
}

export function postgresJsDriver(sql: PostgresJsClient): SqlDriver {
  if (hasMethods(sql, 'beginDistributed')) throw refuse("Bun's own SQL client", 'Use postgres.js or `pg`.');
  if (!hasMethods(sql, 'reserve'))
    throw refuseTransaction('postgres.js', 'the `sql` of version 3.4 or later');
  const instance = sql as unknown as Instance;
  if (instance.options?.transform?.row?.from)
    throw refuse(
      'postgres.js with `transform.row`, which no query can turn off',
      'Give the store a `postgres()` of its own.',
    );
  // With this option, version 3 never answers a `reserve()` that opens a connection, and loses its place in the pool.
  if (instance.options?.fetch_types === false && !hasMethods(sql, 'batch'))
    return { dialect: 'postgres', connect: async () => connectionByBegin(instance) };
  return {
    dialect: 'postgres',
    async connect() {
      const reserved = (await sql.reserve()) as Reserved;
      let last: Query | undefined;
      // Raw rows pass by the application's parsers, and its transforms of names and values.
      const query = (text: string): Query => (last = reserved.unsafe(text).raw());
      return {
        query,
        queryAll: (statements) => query(statements.join(';\n')),
        release: () => reserved.release(),
        async destroy() {
          if (hasMethods(sql, 'batch')) {
            // Version 4 closes a connection that comes back in a transaction, but first waits for its query. It gives up
            // on a silent one only after a cancel, whether or not that reaches the server.
            Promise.resolve(last?.cancel()).catch(() => undefined);
            reserved.release();
          } else if ((await leftOpen(last)) && (await leftOpen(query(ROLLBACK)))) {
            // Version 3 cannot close a connection, and ends the process if one that it has lost is used or given back.
            reserved.release();
          }
        },
      };
    },
  };
}
