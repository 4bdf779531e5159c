import type { Dialect, Session } from './dialect.js';

const MOST_ATTEMPTS = 5;

/** The inside of a transaction. It may run more than once. */
export type Work<Result> = (session: Session) => Promise<{ result: Result; wrote: boolean }>;

/** Runs transactions on a pool: in bounded time, and never leaving one open on a pooled connection. */
export class Transactions {
  constructor(
    private readonly dialect: Dialect,
    private readonly createTable: boolean,
    private readonly timeoutMs: number,
  ) {}

  async run<Result>(work: Work<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const deadline = new Promise<never>((_resolve, reject) => {
      timer = setTimeout(() => {
        reject(new Error(`Spillway: the database did not answer within \`timeout\` (${this.timeoutMs}ms).`));
      }, this.timeoutMs);
    });
    const connecting = this.dialect.connect();
    let session: Session | undefined;
    try {
      session = await Promise.race([connecting, deadline]);
      const result = await Promise.race([this.attempt(session, work), deadline]);
      session.release();
      return result;
    } catch (error) {
      if (session !== undefined) session.destroy();
      else connecting.then((late) => late.release()).catch(() => undefined);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  /** Repeats only what the server is known to have rolled back, so nothing counts twice. */
  private async attempt<Result>(session: Session, work: Work<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        await session.begin();
        const { result, wrote } = await work(session);
        // A rollback drops the empty rows that locking inserted, and waits for no disk.
        await session.end(wrote ? 'COMMIT' : 'ROLLBACK');
        return result;
      } catch (error) {
        const create = this.createTable && this.dialect.isMissingTable(error);
        if (attempt === MOST_ATTEMPTS || !(create || this.dialect.isDeadlock(error))) throw error;
        await session.end('ROLLBACK');
        if (create) await session.createTable();
      }
    }
  }
}
