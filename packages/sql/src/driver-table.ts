import type { Namespace } from '@spillway/core';
import { decideEach, ROWS_HELD, type Answer, type Batch } from './batcher.js';
import { fieldsOf, fromHex, type Dialect, type Session } from './dialects/dialect.js';
import type { SqlDriver } from './driver.js';
import { unreadable } from './errors.js';
import type { LockProbe } from './held-rows.js';
import type { Settings, TableName } from './options.js';
import { LockedRows, PROBE_ROW, rangeOf, type Row } from './rows.js';
import { START_AGAIN, TableFinder } from './table-finder.js';
import type { Table } from './table.js';
import { Transactions } from './transactions.js';

/** A batch waits at least this long for a row. It holds its other rows meanwhile, so other processes' waits add up. */
const LEAST_LOCK_WAIT_MS = 30;

/** A table that is reached through a `SqlDriver`. A batch is one round trip to lock and read, and one to write. */
export class DriverTable implements Table {
  readonly probe: LockProbe | undefined;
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
    const { lockWaits } = dialect;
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
    const answers = await this.transactions.run<Answer[] | undefined>(async (session, table) => {
      // The work runs again only after a rollback.
      batch.mayBeWritten = false;
      const found = await this.lockInTime(session, table, batch.chooseRows());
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
    return this.delete((session, table) => this.dialect.deleteExpired(session, table));
  }

  deleteFrom(namespace: Namespace): Promise<number> {
    return this.delete((session, table) => this.dialect.deleteRange(session, table, ...rangeOf(namespace)));
  }

  readRange(from: Buffer, to: Buffer, count: number): Promise<{ rows: Row[]; now: number }> {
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

  private delete(step: (session: Session, table: TableName) => Promise<number>): Promise<number> {
    return this.transactions.run(async (session, table) => ({
      result: await step(session, table),
      wrote: true,
    }));
  }

  private read<Result>(step: (session: Session, table: TableName) => Promise<Result>): Promise<Result> {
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
  ): Promise<{ rows: Row[]; now: number } | undefined> {
    const { lockWaits } = this.dialect;
    if (!lockWaits?.canLimit(session)) return this.lock(session, table, ids);
    const waitMs = Math.max(LEAST_LOCK_WAIT_MS, Math.ceil(3 * (this.usualLockMs ?? LEAST_LOCK_WAIT_MS)));
    try {
      return await this.lock(session, table, ids, waitMs);
    } catch (error) {
      if (lockWaits.isOver(error)) return undefined;
      throw error;
    }
  }

  private async lock(
    session: Session,
    table: TableName,
    ids: Buffer[],
    waitMs?: number,
  ): Promise<{ rows: Row[]; now: number }> {
    const startedAt = performance.now();
    const texts = await this.dialect.lock(session, table, ids, waitMs);
    const tookMs = performance.now() - startedAt;
    this.usualLockMs = (3 * (this.usualLockMs ?? tookMs) + tookMs) / 4;
    if (texts.length !== ids.length)
      throw unreadable(`${ids.length} rows were locked, but ${texts.length} came back`);
    return this.parseRows(texts);
  }

  private parseRows(texts: readonly string[]): { rows: Row[]; now: number } {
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
