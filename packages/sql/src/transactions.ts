import { within } from '@spillway/core';
import type { Dialect, Session } from './dialects/dialect.js';
import type { SqlDriver } from './driver.js';
import { failureOf, hasMessage, loggable } from './errors.js';
import type { Settings, TableName } from './options.js';
import { ConnectionSession } from './session.js';
import { START_AGAIN, type TableFinder } from './table-finder.js';

const MOST_ATTEMPTS = 5;
/** With quicker round trips than this, their number is not why a call timed out. */
const DISTANT_MS = 5;
const NO_CONNECTION =
  'the pool has no connection available. All are in use, or the database cannot be reached.';

/** A timer that is this late shows that the process was frozen. */
const FROZEN_MS = 100;

/** Statements on one connection. They may run more than once. */
export type Step<Result> = (session: Session, table: TableName) => Promise<Result>;

type Attempt<Result> = (session: ConnectionSession, table: TableName) => Promise<Result>;

/** The inside of a transaction. It may run more than once. */
export type Work<Result> = (
  session: Session,
  table: TableName,
) => Promise<{ result: Result; wrote: boolean }>;

const droppedError = ({ name }: TableName): Error =>
  new Error(
    `Spillway: the table \`${name}\` was dropped, so its counts and blocks are lost. The store made a new one. ` +
      'If a migration tool dropped it, have the tool ignore it, or name another schema in `table`.',
  );

/** Runs transactions through a driver: in bounded time, and never leaving one open on a pooled connection. */
export class Transactions {
  /** The transactions that are waiting for a connection. */
  private readonly connecting = new Set<object>();
  private connectFailure: Error | undefined;
  private running = 0;
  private hadTable = false;
  private latest: ConnectionSession | undefined;
  /** The round trip that the session before `latest` measured. */
  private earlierRoundTripMs: number | undefined;

  constructor(
    private readonly driver: SqlDriver,
    private readonly dialect: Dialect,
    private readonly finder: TableFinder,
    private readonly settings: Settings,
    private readonly report: (error: Error) => void,
  ) {}

  /** Why there is no connection, if the store is without one. */
  connectionError(): Error | undefined {
    return (
      this.connectFailure ?? (this.connecting.size > 0 ? new Error(`Spillway: ${NO_CONNECTION}`) : undefined)
    );
  }

  /** Says so, with the fix, while transactions take a round trip for each statement to a distant database. */
  slowness(): Error | undefined {
    const { latest } = this;
    const { quickClient } = this.dialect;
    if (this.running === 0 || quickClient === undefined || latest?.joinsStatements !== false)
      return undefined;
    const roundTripMs = latest.roundTripMs ?? this.earlierRoundTripMs ?? 0;
    if (roundTripMs < DISTANT_MS) return undefined;
    return new Error(
      `Spillway: this \`client\` takes a round trip of ${Math.round(roundTripMs)}ms for each statement of a transaction. ` +
        `Give the store ${quickClient}, which takes two in all, or raise \`storeTimeout\`.`,
    );
  }

  run<Result>(work: Work<Result>): Promise<Result> {
    return this.borrow(false, async (session, table) => {
      await session.begin(this.settings.timeoutMs);
      const { result, wrote } = await work(session, table);
      // A rollback drops the empty rows that locking inserted, and waits for no disk.
      await session.end(wrote || this.dialect.alwaysCommits === true);
      return result;
    });
  }

  /** Commits each query at once. It is for work that no request waits for, which goes on after a freeze. */
  runAutocommitted<Result>(step: Step<Result>): Promise<Result> {
    return this.borrow(true, (session, table) =>
      step(session.autocommitting(this.settings.timeoutMs), table),
    );
  }

  private async borrow<Result>(outlastsFreeze: boolean, work: Attempt<Result>): Promise<Result> {
    const { timeoutMs } = this.settings;
    let session: ConnectionSession | undefined;
    this.connecting.add(work);
    this.running++;
    const working = this.connect().then((opened) => {
      if (this.connecting.delete(work)) return this.attempt((session = opened), work);
      this.giveUp(opened, 'release');
      return undefined as never;
    });
    const inTime = async (): Promise<Result> => {
      const dueAt = performance.now() + timeoutMs;
      return within<Result | Promise<Result>>(working, timeoutMs, () => {
        // On a thaw, timers run before the answers that came meanwhile are read.
        if (outlastsFreeze && performance.now() > dueAt + FROZEN_MS) return inTime();
        const cause =
          session === undefined
            ? NO_CONNECTION
            : 'it is slow or unreachable, or another process has locked the rows.';
        throw new Error(
          `Spillway: the database did not answer within \`timeout\` (${timeoutMs}ms): ${cause}`,
        );
      });
    };
    try {
      const result = await inTime();
      this.giveUp(session!, 'release');
      return result;
    } catch (error) {
      this.connecting.delete(work);
      if (session !== undefined) this.giveUp(session, 'destroy');
      throw loggable(error);
    } finally {
      this.running--;
    }
  }

  private async connect(): Promise<ConnectionSession> {
    try {
      const connection = await this.driver.connect();
      this.connectFailure = undefined;
      this.earlierRoundTripMs = this.latest?.roundTripMs;
      return (this.latest = new ConnectionSession(connection, this.dialect));
    } catch (error) {
      throw (this.connectFailure = loggable(error));
    }
  }

  /** The transaction's outcome is known by now, and a failure to let go of its connection must not change it. */
  private giveUp(session: ConnectionSession, how: 'release' | 'destroy'): void {
    session.close(how).catch((error) => this.report(failureOf('giving back a connection', error)));
  }

  /** Repeats only what the database is known to have rolled back, so nothing counts twice. */
  private async attempt<Result>(session: ConnectionSession, work: Attempt<Result>): Promise<Result> {
    const { dialect, finder } = this;
    const { createTable, timeoutMs } = this.settings;
    // A driver that blocks while it waits for a lock keeps timers from running.
    const deadline = performance.now() + timeoutMs;
    const { hadTable } = this;
    for (let attempt = 1, dropped = false; ; attempt++) {
      try {
        const result = await work(session, await finder.find(session, dropped));
        if (dropped && createTable && hadTable) this.report(droppedError(this.settings.table));
        this.hadTable = true;
        return result;
      } catch (error) {
        const lacksTable = dialect.isMissingTable(error);
        if (lacksTable) finder.forget();
        dropped ||= lacksTable;
        const mendable =
          (lacksTable && (createTable || attempt === 1)) ||
          error === START_AGAIN ||
          dialect.isConflict?.(error);
        const tryAgain = (mendable && attempt < MOST_ATTEMPTS) || dialect.isUsualConflict?.(error);
        if (!tryAgain || performance.now() >= deadline) throw error;
        await session.end(false).catch((failure) => {
          // SQLite has nothing to roll back when it was the BEGIN that failed.
          if (!hasMessage(failure, /no transaction is active/)) throw failure;
        });
      }
    }
  }
}
