import type { Namespace } from '@spillway/core';
import { decideEach, type Answer, type Batch } from './batcher.js';
import { fieldsOf, fromHex, type Dialect, type Session } from './dialects/dialect.js';
import type { SqlDriver } from './driver.js';
import { unreadable } from './errors.js';
import type { Settings, TableName } from './options.js';
import { LockedRows, PROBE_ROW, rangeOf, type Row } from './rows.js';
import { START_AGAIN, TableFinder } from './table-finder.js';
import type { Table } from './table.js';
import { Transactions } from './transactions.js';

/** A table that is reached through a `SqlDriver`. A batch is one round trip to lock and read, and one to write. */
export class DriverTable implements Table {
  private readonly finder: TableFinder;
  private readonly transactions: Transactions;

  constructor(
    driver: SqlDriver,
    private readonly dialect: Dialect,
    settings: Settings,
    report: (error: Error) => void,
  ) {
    this.finder = new TableFinder(dialect, settings, report);
    this.transactions = new Transactions(driver, dialect, this.finder, settings, report);
  }

  decide(batch: Batch): Promise<Answer[]> {
    return this.transactions.run(async (session, table) => {
      // The work runs again only after a rollback.
      batch.mayBeWritten = false;
      const { rows, now } = await this.lock(session, table, batch.chooseRows());
      const locked = new LockedRows(rows, now);
      const result = decideEach(locked, batch.seal());
      const changes = locked.changes();
      const wrote = (batch.mayBeWritten = changes.length > 0);
      if (wrote) this.dialect.write(session, table, changes);
      return { result, wrote };
    });
  }

  deleteExpired(): Promise<number> {
    return this.delete((session, table) => this.dialect.deleteExpired(session, table));
  }

  deleteFrom(namespace: Namespace): Promise<number> {
    return this.delete((session, table) => this.dialect.deleteRange(session, table, ...rangeOf(namespace)));
  }

  readRange(from: Buffer, to: Buffer, count: number): Promise<{ rows: Row[]; now: number }> {
    return this.transactions.run(async (session, table) => ({
      result: this.parseRows(await this.dialect.readRange(session, table, from, to, count)),
      wrote: false,
    }));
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

  private async lock(
    session: Session,
    table: TableName,
    ids: Buffer[],
  ): Promise<{ rows: Row[]; now: number }> {
    const texts = await this.dialect.lock(session, table, ids);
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
