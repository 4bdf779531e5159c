import {
  isKeyError,
  type Call,
  type Duration,
  type Namespace,
  type Outcome,
  type Store,
} from '@spillway/core';
import { Cleanup, DELETE_STEP } from './cleanup.js';
import type { Dialect, Session } from './dialect.js';
import { readDelay, readSettings, type SqlStoreOptions, type TableName } from './options.js';
import { idsToLock, LockedRows, rangeOf } from './rows.js';
import { Transactions } from './transactions.js';

/** The options of `PostgresStore` and `MySqlStore`. */
export interface PooledStoreOptions<Client> extends SqlStoreOptions<Client> {
  /** When to give up a silent connection for a new one. Callers wait only for `storeTimeout`. Default `'5s'`. */
  timeout?: Duration;
}

interface Waiter {
  readonly call: Call;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** A batch is closed once it has this many entries. */
const BATCH_ENTRIES = 256;
const ABANDONED = new Error('Spillway: the call was dropped, since its caller had stopped waiting.');

function decide(rows: LockedRows, call: Call): Outcome | Error {
  if (call.abandoned) return ABANDONED;
  try {
    return rows.apply(call);
  } catch (error) {
    if (isKeyError(error)) return error as Error;
    throw error;
  }
}

/**
 * A store on a database server. One transaction runs at a time, and decides all the calls that arrived
 * during the one before. So calls keep their order, and a hot key costs one row lock a batch.
 */
export abstract class PooledStore implements Store {
  readonly synchronous = false;
  private readonly transactions: Transactions;
  private readonly cleanup: Cleanup;
  private queue: Waiter[] = [];
  private draining = false;
  private lastCall: Promise<unknown> | undefined;

  protected constructor(
    options: PooledStoreOptions<unknown>,
    owner: string,
    createDialect: (table: TableName, timeoutMs: number) => Dialect,
  ) {
    const { table, createTable, cleanupIntervalMs } = readSettings(options, owner, ['timeout']);
    const timeoutMs = readDelay(options.timeout ?? '5s', 'timeout');
    this.transactions = new Transactions(createDialect(table, timeoutMs), createTable, timeoutMs);
    this.cleanup = new Cleanup(() => this.delete((session) => session.deleteExpired()), cleanupIntervalMs);
  }

  execute(call: Call): Promise<Outcome> {
    if (!this.draining) {
      this.draining = true;
      void this.drain();
    }
    return (this.lastCall = new Promise<Outcome>((resolve, reject) =>
      this.queue.push({ call, resolve, reject }),
    ));
  }

  async clear(namespace: Namespace): Promise<void> {
    await Promise.allSettled([this.lastCall]);
    const range = rangeOf(namespace);
    let deleted: number;
    do deleted = await this.delete((session) => session.deleteRange(...range));
    while (deleted === DELETE_STEP);
  }

  /** Connects and creates the table now, so that the first call need not do so within `storeTimeout`. */
  ready(): Promise<void> {
    return this.transactions.run(async (session) => {
      // No key has the empty id.
      await session.lock([Buffer.alloc(0)]);
      return { result: undefined, wrote: false };
    });
  }

  /** Does now what `cleanupInterval` does, for processes too short-lived for it. Says how many rows went. */
  deleteExpired(): Promise<number> {
    return this.cleanup.run();
  }

  /** Stops the clean-up and waits for the calls already made. The pool stays open. */
  async close(): Promise<void> {
    await Promise.allSettled([this.cleanup.stop(), this.lastCall]);
  }

  private delete(step: (session: Session) => Promise<number>): Promise<number> {
    return this.transactions.run(async (session) => ({ result: await step(session), wrote: true }));
  }

  private async drain(): Promise<void> {
    do {
      // Lets this turn's callers join, among them those that the last batch answered.
      await new Promise(setImmediate);
      const batch = this.takeBatch();
      if (batch.length > 0) await this.serve(batch);
    } while (this.queue.length > 0);
    this.draining = false;
    this.lastCall = undefined;
  }

  private takeBatch(): Waiter[] {
    const batch: Waiter[] = [];
    let taken = 0;
    for (let entries = 0; taken < this.queue.length && entries < BATCH_ENTRIES; taken++) {
      const waiter = this.queue[taken];
      if (waiter.call.abandoned) waiter.reject(ABANDONED);
      else {
        batch.push(waiter);
        entries += waiter.call.entries.length;
      }
    }
    this.queue = this.queue.slice(taken);
    return batch;
  }

  private async serve(batch: readonly Waiter[]): Promise<void> {
    const calls = batch.map(({ call }) => call);
    try {
      const answers = await this.transactions.run(async (session) => {
        const { rows, now } = await session.lock(idsToLock(calls));
        const locked = new LockedRows(rows, now);
        const result = calls.map((call) => decide(locked, call));
        const changes = locked.changes();
        if (changes.length > 0) await session.write(changes);
        return { result, wrote: changes.length > 0 };
      });
      answers.forEach((answer, index) => {
        if ('verdicts' in answer) batch[index].resolve(answer);
        else batch[index].reject(answer);
      });
    } catch (error) {
      for (const waiter of batch) waiter.reject(error);
    }
  }
}
