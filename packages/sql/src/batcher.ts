import { isKeyError, type Call, type Outcome } from '@spillway/core';
import type { LockedRows } from './rows.js';

/** A call's outcome, or why it alone failed. */
export type Answer = Outcome | Error;

interface Waiter {
  readonly call: Call;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** A batch is closed once it has this many entries. */
const BATCH_ENTRIES = 256;
const ABANDONED = new Error('Spillway: the call was dropped, since its caller had stopped waiting.');

/** Decides calls in order. One that is abandoned, or whose row is unreadable, does not harm the others. */
export function decideEach(rows: LockedRows, calls: readonly Call[]): Answer[] {
  return calls.map((call) => {
    if (call.abandoned) return ABANDONED;
    try {
      return rows.apply(call);
    } catch (error) {
      if (isKeyError(error)) return error as Error;
      throw error;
    }
  });
}

/**
 * Decides one batch at a time, made of the calls that arrived during the one before. So calls keep their
 * order, and a hot key costs one row lock a batch.
 */
export class Batcher {
  private queue: Waiter[] = [];
  private draining = false;
  private lastCall: Promise<unknown> | undefined;

  constructor(private readonly decide: (calls: readonly Call[]) => Answer[] | Promise<Answer[]>) {}

  execute(call: Call): Promise<Outcome> {
    if (!this.draining) {
      this.draining = true;
      void this.drain();
    }
    return (this.lastCall = new Promise<Outcome>((resolve, reject) =>
      this.queue.push({ call, resolve, reject }),
    ));
  }

  /** Resolves once the calls made so far are over. */
  async settled(): Promise<void> {
    await Promise.allSettled([this.lastCall]);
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
    try {
      const answers = await this.decide(batch.map(({ call }) => call));
      answers.forEach((answer, index) => {
        if ('verdicts' in answer) batch[index].resolve(answer);
        else batch[index].reject(answer);
      });
    } catch (error) {
      for (const waiter of batch) waiter.reject(error);
    }
  }
}
