import type { Call, Outcome, Reply } from '@spillway/core';
import type { Deadlines, Pending } from './deadlines.js';

/** What to make of a call's outcome, and of its failure. */
export interface Receiver<Result> {
  answered(call: Call, outcome: Outcome): Result;
  failed(call: Call, error: Error): Result;
}

/** Who keeps track of how calls to a store turn out. */
export interface Watcher {
  readonly deadlines: Deadlines;
  readonly timeoutMs: number;
  /** `startedAt` is 0 unless the call was timed. */
  answered(startedAt: number): void;
  failed(call: Call, thrown: unknown): Error;
}

/** A call that waits for its store: one object and one promise, whichever of answer, failure and timeout comes first. */
export class Flight<Result> implements Reply, Pending {
  dueTick = 0;
  older: Pending | undefined = undefined;
  newer: Pending | undefined = undefined;

  constructor(
    private readonly watcher: Watcher,
    private readonly call: Call,
    private readonly receiver: Receiver<Result>,
    private readonly startedAt: number,
    private readonly conclude: (result: Result | Promise<never>) => void,
  ) {
    watcher.deadlines.add(this);
  }

  resolve(outcome: Outcome): void {
    if (!this.watcher.deadlines.settle(this)) return;
    try {
      this.conclude(this.receiver.answered(this.call, outcome));
      this.watcher.answered(this.startedAt);
    } catch (error) {
      this.fail(error);
    }
  }

  reject(error: unknown): void {
    if (this.watcher.deadlines.settle(this)) this.fail(error);
  }

  expire(): void {
    this.call.abandoned = true;
    this.fail(
      new Error(`Spillway: the store did not answer within \`storeTimeout\` (${this.watcher.timeoutMs}ms).`),
    );
  }

  private fail(error: unknown): void {
    try {
      this.conclude(this.receiver.failed(this.call, this.watcher.failed(this.call, error)));
    } catch (thrown) {
      this.conclude(Promise.reject(thrown));
    }
  }
}
