import type { Namespace } from '@spillway/core';
import { decideEach, isPeek, ROWS_HELD, type Answer, type Batch } from './batcher.js';
import { CLOCK_ID, fieldsOf, fromHex, type Dialect, type Session } from './dialects/dialect.js';
import type { SqlDriver } from './driver.js';
import { unreadable } from './errors.js';
import type { LockProbe } from './held-rows.js';
import type { Settings, TableName } from './options.js';
import { idsToLock, LockedRows, PROBE_ROW, rangeOf, withEmptyRows, type FoundRows } from './rows.js';
import { START_AGAIN, TableFinder } from './table-finder.js';
import type { Table } from './table.js';
import { decideBySwaps } from './swaps.js';
import { Transactions, type Step } from './transactions.js';

/** A batch waits at least this long for a row. It holds its other rows meanwhile, so other processes' waits add up. */
const LEAST_LOCK_WAIT_MS = 30;

/** The rows of an unlocked read. Without the one that gives the time, a missing row would not show an empty key. */
function checkRead(texts: string[]): string[] {
  if (texts.some((text) => text.startsWith(`${CLOCK_ID},`))) return texts;
  throw unreadable('the rows that were read did not come back');
}

/** A table that is reached through a `SqlDriver`. A batch is one round trip to lock and read, and one to write. */
export class DriverTable implements Table {
  readonly probe: LockProbe | undefined;
  readonly decideBySwaps: Table['decideBySwaps'];
  private readonly finder: TableFinder;
  private readonly transactions: Transactions;
  /** A moving average of the time to lock, so that a distant server or a long queue is not taken for a held row. */
  private usualLockMs: number | undefined;

  constructor(
    driver: SqlDriver,
    private readonly dialect: Dialect,
    settings: Settings,
    report: (error: Error) => void,
  ) {
    this.finder = new TableFinder(dialect, settings, report);
    this.transactions = new Transactions(driver, dialect, this.finder, settings, report);
    const { lockWaits, unlocked } = dialect;
    this.decideBySwaps =
      unlocked &&
      ((batch) =>
        decideBySwaps(batch, settings.timeoutMs, (ids, swaps) =>
          this.transactions.runAutocommitted((session, table) => {
            for (const { row, before } of swaps) session.defer(unlocked.swap(table, row, before));
            return this.readUnlocked(session, table, ids);
          }),
        ));
    this.probe = lockWaits && {
      findHeld: (ids) =>
        this.read(async (session, table) => {
          const list = await lockWaits.findHeld(session, table, ids);
          if (!/^held( \d+)*$/.test(list[0])) throw unreadable('a row that came back cannot be read');
          return list[0]
            .split(' ')
            .slice(1)
            .map((index) => ids[Number(index)]);
        }),
      canLock: (id) =>
        this.read(async (session, table) => (await this.lockInTime(session, table, [id])) !== undefined),
    };
  }

  async decide(batch: Batch): Promise<Answer[]> {
    const locksPeeks = this.dialect.unlocked === undefined;
    if (!locksPeeks && batch.calls.every(isPeek)) return this.peek(batch);
    const answers = await this.transactions.run<Answer[] | undefined>(async (session, table) => {
      // The work runs again only after a rollback.
      batch.mayBeWritten = false;
      const found = await this.lockInTime(session, table, batch.chooseRows(locksPeeks), batch.rowsToRead);
      if (found === undefined) return { result: undefined, wrote: false };
      const locked = new LockedRows(found.rows, found.now);
      const result = decideEach(locked, batch.seal());
      const changes = locked.changes();
      const wrote = (batch.mayBeWritten = changes.length > 0);
      if (wrote) this.dialect.write(session, table, changes);
      return { result, wrote };
    });
    if (answers === undefined) throw ROWS_HELD;
    return answers;
  }

  deleteExpired(): Promise<number> {
    const step: Step<number> = (session, table) => this.dialect.deleteExpired(session, table);
    return this.dialect.unlocked === undefined ? this.delete(step) : this.transactions.runAutocommitted(step);
  }

  deleteFrom(namespace: Namespace): Promise<number> {
    return this.delete((session, table) => this.dialect.deleteRange(session, table, ...rangeOf(namespace)));
  }

  readRange(from: Buffer, to: Buffer, count: number): Promise<FoundRows> {
    return this.read(async (session, table) =>
      this.parseRows(await this.dialect.readRange(session, table, from, to, count)),
    );
  }

  check(): Promise<void> {
    return this.transactions.run(async (session, table) => {
      this.dialect.write(session, table, [PROBE_ROW]);
      const { rows } = await this.lock(session, table, [PROBE_ROW.id]);
      if (!rows[0].id.equals(PROBE_ROW.id) || !rows[0].state.equals(PROBE_ROW.state))
        throw unreadable('a row did not come back as it was written');
      if (this.dialect.alwaysCommits)
        await this.dialect.deleteRange(session, table, PROBE_ROW.id, Buffer.of(1));
      return { result: undefined, wrote: false };
    });
  }

  connectionError(): Error | undefined {
    return this.transactions.connectionError();
  }

  slowness(): Error | undefined {
    return this.transactions.slowness();
  }

  private async peek(batch: Batch): Promise<Answer[]> {
    const calls = batch.seal();
    const ids = idsToLock(calls);
    const { rows, now } = await this.transactions.runAutocommitted((session, table) =>
      this.readUnlocked(session, table, ids),
    );
    return decideEach(new LockedRows(withEmptyRows(rows, ids), now), calls);
  }

  private async readUnlocked(session: Session, table: TableName, ids: readonly Buffer[]): Promise<FoundRows> {
    const texts = await session.query(this.dialect.unlocked!.read(session, table, ids));
    return this.parseRows(checkRead(texts));
  }

  private delete(step: Step<number>): Promise<number> {
    return this.transactions.run(async (session, table) => ({
      result: await step(session, table),
      wrote: true,
    }));
  }

  private read<Result>(step: Step<Result>): Promise<Result> {
    return this.transactions.run(async (session, table) => ({
      result: await step(session, table),
      wrote: false,
    }));
  }

  /** Gives `undefined` if a row stays locked for unusually long, where the database can limit the wait. */
  private async lockInTime(
    session: Session,
    table: TableName,
    ids: Buffer[],
    toRead: readonly Buffer[] = [],
  ): Promise<FoundRows | undefined> {
    const { lockWaits } = this.dialect;
    if (!lockWaits?.canLimit(session)) return this.lock(session, table, ids, toRead);
    const waitMs = Math.max(LEAST_LOCK_WAIT_MS, Math.ceil(3 * (this.usualLockMs ?? LEAST_LOCK_WAIT_MS)));
    try {
      return await this.lock(session, table, ids, toRead, waitMs);
    } catch (error) {
      if (lockWaits.isOver(error)) return undefined;
      throw error;
    }
  }

  private async lock(
    session: Session,
    table: TableName,
    ids: Buffer[],
    toRead: readonly Buffer[] = [],
    waitMs?: number,
  ): Promise<FoundRows> {
    const startedAt = performance.now();
    const reads = toRead.length === 0 ? [] : [this.dialect.unlocked!.read(session, table, toRead)];
    const texts = await this.dialect.lock(session, table, ids, waitMs, ...reads);
    const tookMs = performance.now() - startedAt;
    this.usualLockMs = (3 * (this.usualLockMs ?? tookMs) + tookMs) / 4;
    if (toRead.length > 0) {
      const { rows, now } = this.parseRows(checkRead(texts));
      return { rows: withEmptyRows(rows, toRead), now };
    }
    if (texts.length !== ids.length)
      throw unreadable(`${ids.length} rows were locked, but ${texts.length} came back`);
    return this.parseRows(texts);
  }

  private parseRows(texts: readonly string[]): FoundRows {
    let now = 0;
    const rows = texts.map((text) => {
      const [id, state, time, scope] = fieldsOf(text, 4);
      if (!/^\d+$/.test(time)) throw unreadable("the database's time cannot be read");
      if (!this.finder.holdsFor(scope)) throw START_AGAIN;
      now = Math.max(now, Number(time));
      return { id: fromHex(id), state: fromHex(state) };
    });
    return { rows, now };
  }
}
