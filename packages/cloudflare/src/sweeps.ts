import { DAY_MS } from '@spillway/core';
import type { Remaining } from './key-table.js';

/** The part of a Durable Object's storage that plans sweeps. */
export interface AlarmStorage {
  getAlarm(): Promise<number | null>;
  setAlarm(time: number): Promise<void>;
  get(key: string): Promise<unknown>;
  put(key: string, value: unknown): Promise<void>;
}

const LEAST_GAP_MS = 60_000;
/** An expired key is deleted after about this long, however few others have expired. */
const LONGEST_DELAY_MS = DAY_MS;
/** The latest alarm that is worth setting. A key that lasts longer is looked at again then. */
const LONGEST_SLEEP_MS = 365 * DAY_MS;
const ROWS_KEY = 'rowsAfterSweep';

/**
 * Decides when to delete expired keys. A sweep reads the whole table, since an index on the expiry would double the
 * rows written, which cost far more. So one is due only when about half the table has expired or been written again.
 */
export class Sweeps {
  private rows: number | undefined;

  constructor(private readonly storage: AlarmStorage) {}

  /** Takes note of `calls` that may have added keys, of which the first expires at `expiresAt`. */
  async wrote(calls: number, expiresAt: number): Promise<void> {
    if (expiresAt === Infinity) return;
    this.rows ??= Number((await this.storage.get(ROWS_KEY)) ?? 0);
    // Chance stands in for a count of writes, which would itself have to be written, since idle objects lose their memory.
    const isDue = Math.random() * this.rows < calls;
    await this.sweepBy(isDue ? expiresAt : Math.max(expiresAt, Date.now() + LONGEST_DELAY_MS));
  }

  /** Plans the sweep after this one. */
  async swept({ rows, firstExpiry, middleExpiry }: Remaining): Promise<void> {
    await this.storage.put(ROWS_KEY, (this.rows = rows));
    if (firstExpiry === Infinity) return;
    await this.sweepBy(Math.min(middleExpiry, Math.max(firstExpiry, Date.now() + LONGEST_DELAY_MS)));
  }

  /** The table has no rows now. */
  emptied(): void {
    this.rows = 0;
  }

  private async sweepBy(time: number): Promise<void> {
    const now = Date.now();
    const due = Math.min(Math.max(time, now + LEAST_GAP_MS), now + LONGEST_SLEEP_MS);
    if (due < ((await this.storage.getAlarm()) ?? Infinity)) await this.storage.setAlarm(due);
  }
}
