import {
  within,
  type Call,
  type Namespace,
  type Outcome,
  type ScanRequest,
  type ScanStep,
  type Store,
} from '@spillway/core';
import { Batcher } from './batcher.js';
import { Cleanup, DELETE_STEP } from './cleanup.js';
import { heldRowError } from './held-rows.js';
import type { Settings } from './options.js';
import { scanRows } from './scan.js';
import { writesFleetRecord } from './swaps.js';
import type { Table } from './table.js';

/** What the SQL stores share: batches, clean-up and closing. */
export abstract class SqlStore implements Store {
  abstract readonly synchronous: boolean;
  private readonly table: Table;
  private readonly timeoutMs: number;
  private readonly cleanup: Cleanup;
  private readonly batcher: Batcher;
  /** A fleet's writes have batches of their own, so that no request waits for the rows that every process writes. */
  private readonly fleetWrites: Batcher | undefined;
  private readonly clearing = new Set<Promise<void>>();
  /** The limiter that called last, whose log takes the failures that belong to no call. */
  private namespace: Namespace | undefined;
  private warned = false;
  private unreported: Error | undefined;

  /** @internal */
  protected constructor(
    settings: Settings,
    batchEntries: number,
    openTable: (report: (error: Error) => void) => Table,
  ) {
    const report = (error: Error): void => this.report(error);
    this.timeoutMs = settings.timeoutMs;
    this.table = openTable(report);
    this.batcher = new Batcher(
      (batch) => this.table.decide(batch),
      batchEntries,
      this.timeoutMs,
      this.table.probe,
    );
    const { decideBySwaps } = this.table;
    this.fleetWrites = decideBySwaps && new Batcher(decideBySwaps, batchEntries, this.timeoutMs, undefined);
    this.cleanup = new Cleanup(
      () => this.table.deleteExpired(),
      settings.cleanupIntervalMs,
      (error) => {
        // The application may have closed its client for good, as a test does. Its next call shows that it has not.
        if (this.table.connectionError?.() === undefined) report(error);
        else this.unreported = error;
      },
    );
  }

  async clear(namespace: Namespace): Promise<void> {
    const clearing = this.deleteAll(namespace);
    this.clearing.add(clearing);
    await clearing.finally(() => this.clearing.delete(clearing));
  }

  scan(namespace: Namespace, request: ScanRequest): Promise<ScanStep> {
    return scanRows(this.table, namespace, request);
  }

  /** Connects, creates the table, and writes and reads back a row. Rejects with the database's own error. */
  ready(): Promise<void> {
    return this.table.check();
  }

  /** Why calls are waiting: the store has no connection, or its client needs many round trips. It is a `KeyError` if `call` only waits for a locked row. */
  connectionError(call?: Call): Error | undefined {
    if (call !== undefined && this.batcher.held?.holdsUp(call)) return heldRowError();
    return this.table.connectionError?.() ?? this.table.slowness?.();
  }

  /** Does now what `cleanupInterval` does, for processes too short-lived for it. Says how many rows went. */
  deleteExpired(): Promise<number> {
    return this.cleanup.run();
  }

  /** Stops the clean-up, and waits up to `timeout` for what has been asked. The client stays open. */
  async close(): Promise<void> {
    const { queue, held } = this.batcher;
    const calls = queue.close(this.timeoutMs);
    const setAside = calls.then(() => held?.watching).then(() => queue.settled());
    const others = Promise.allSettled([this.cleanup.stop(), ...this.clearing, setAside]);
    await Promise.all([
      calls,
      this.fleetWrites?.queue.close(this.timeoutMs),
      within<unknown>(others, this.timeoutMs, () => undefined),
    ]);
  }

  execute(call: Call): Outcome | Promise<Outcome> {
    this.namespace = call.namespace;
    if (this.unreported !== undefined) {
      const error = this.unreported;
      this.unreported = undefined;
      this.report(error);
    }
    if (this.fleetWrites !== undefined && writesFleetRecord(call)) return this.fleetWrites.execute(call);
    return call.immediate && this.synchronous ? this.decideNow(call) : this.batcher.execute(call);
  }

  private decideNow(call: Call): Outcome {
    const [answer] = this.table.decideNow!(call);
    if ('verdicts' in answer) return answer;
    throw answer;
  }

  private async deleteAll(namespace: Namespace): Promise<void> {
    await Promise.all([this.batcher.queue.settled(), this.fleetWrites?.queue.settled()]);
    let deleted: number;
    do deleted = await this.table.deleteFrom(namespace);
    while (deleted === DELETE_STEP);
  }

  private report(error: Error): void {
    if (this.namespace?.reportError !== undefined) this.namespace.reportError(error);
    else if (!this.warned) {
      this.warned = true;
      process.emitWarning(error.message);
    }
  }
}
