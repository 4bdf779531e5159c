import type { SqlConnection, SqlDialect, SqlDriver } from '../driver.js';
import { checkDialect, hasMethods, refuseTransaction, ROLL_BACK, type Method } from './shapes.js';

/** A `PrismaClient`, with or without extensions. It needs no model for the table. */
export interface PrismaClient {
  $queryRawUnsafe: Method;
  $transaction: Method;
  $connect: Method;
}

interface Queryable {
  $queryRawUnsafe(sql: string, ...values: unknown[]): Promise<unknown[]>;
}

interface Instance extends Queryable {
  readonly _activeProvider: string;
  $transaction(work: (inside: Queryable) => Promise<void>, options: object): Promise<void>;
}

/** Where Prisma keeps the database's own error. */
interface PrismaError {
  readonly meta?: {
    readonly code?: string;
    readonly message?: string;
    readonly driverAdapterError?: { readonly cause?: { originalCode?: string; originalMessage?: string } };
  };
}

const DIALECTS: Record<string, SqlDialect> = { postgresql: 'postgres', mysql: 'mysql', sqlite: 'sqlite' };

function throwCause(error: PrismaError): never {
  const { meta } = error;
  const { originalCode: code = meta?.code, originalMessage: message = meta?.message } =
    meta?.driverAdapterError?.cause ?? {};
  throw message === undefined ? error : Object.assign(new Error(message), { code });
}

/** Prisma lends a connection only for the length of a callback, so the callback waits until the transaction ends. */
function prismaConnection(prisma: Instance, dialect: SqlDialect): SqlConnection {
  // On MySQL, Prisma would send a SET that a proxy may keep for the session.
  const isolationLevel = dialect === 'postgres' ? 'ReadCommitted' : undefined;
  let target: Queryable = prisma;
  let end: ((commit: boolean) => Promise<void>) | undefined;
  const begin = (timeoutMs: number): Promise<void> =>
    new Promise<void>((begun, failed) => {
      let decide: (commit: boolean) => void;
      const decided = new Promise<boolean>((resolve) => (decide = resolve));
      const work = async (inside: Queryable): Promise<void> => {
        target = inside;
        begun();
        if (!(await decided)) throw ROLL_BACK;
      };
      const over = prisma.$transaction(work, { isolationLevel, maxWait: timeoutMs, timeout: timeoutMs });
      over.catch(failed);
      end = (commit) => {
        [target, end] = [prisma, undefined];
        decide(commit);
        return over.catch((error) => (commit ? throwCause(error) : undefined));
      };
    }).catch(throwCause);
  return {
    prepares: true,
    query: (sql, values) => target.$queryRawUnsafe(sql, ...values).catch(throwCause),
    transaction: { begin, end: async (commit) => end?.(commit) },
    release: () => undefined,
    destroy: () => end?.(false),
  };
}

export function isPrisma(client: unknown): client is PrismaClient {
  return hasMethods(client, '$queryRawUnsafe');
}

export function prismaDriver(client: PrismaClient, dialect: SqlDialect): SqlDriver {
  if (!hasMethods(client, '$connect')) throw refuseTransaction('Prisma', 'the `PrismaClient`');
  const prisma = client as unknown as Instance;
  checkDialect('Prisma', prisma._activeProvider, DIALECTS, dialect);
  return { dialect, connect: async () => prismaConnection(prisma, dialect) };
}
