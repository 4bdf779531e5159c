import {
  isKeyError,
  ISOLATES_REQUESTS,
  type Call,
  type Outcome,
  type Reply,
  type Store,
} from '@spillway/core';
import { toError } from '../observe/events.js';
import { Deadlines, SeparateDeadlines, type Timed } from './deadlines.js';
import type { Receiver, Stage } from './stage.js';

/** Told how long an asynchronous store takes. */
interface LatencyObserver {
  readonly timesStore: boolean;
  emit(event: 'storeLatency', milliseconds: number): void;
}

/** The last stage: it calls the store, and rejects a call that has had no answer within `storeTimeout`. */
export class Timeout implements Stage {
  readonly deadlines: Deadlines;

  /** `passesFailedCalls` is false if a call that times out is refused. */
  constructor(
    private readonly store: Store,
    private readonly timeoutMs: number,
    private readonly passesFailedCalls: boolean,
    readonly observer: LatencyObserver,
  ) {
    this.deadlines = new (ISOLATES_REQUESTS ? SeparateDeadlines : Deadlines)(timeoutMs);
  }

  send(call: Call, receiver: Receiver): void {
    const { store } = this;
    const startedAt = this.observer.timesStore ? performance.now() : 0;
    if (store.submit !== undefined && !call.immediate) {
      const timed = new TimedCall(this, call, receiver, startedAt);
      try {
        store.submit(call, timed);
      } catch (error) {
        timed.reject(error);
      }
      return;
    }
    try {
      const answer = store.execute(call);
      if (!('then' in answer)) return receiver.resolve(answer);
      const timed = new TimedCall(this, call, receiver, startedAt);
      answer.then(
        (outcome) => timed.resolve(outcome),
        (error) => timed.reject(error),
      );
    } catch (error) {
      receiver.reject(toError(error));
    }
  }

  close(): void {
    this.deadlines.close();
  }

  /** Gives up on a call, and returns its error. */
  abandon(call: Call): Error {
    const cause = this.store.connectionError?.(call);
    // A call on a busy key is about to pass without the store. Unless it is counted late, the key never fills.
    call.abandoned = !(isKeyError(cause) && call.action === 'consume' && this.passesFailedCalls);
    if (isKeyError(cause)) return cause!;
    const message = `Spillway: the store did not answer within \`storeTimeout\` (${this.timeoutMs}ms).`;
    if (cause === undefined) return new Error(message);
    return new Error(`${message} Cause: ${cause.message.replace(/^Spillway: /, '')}`, { cause });
  }
}

/** A call that waits for its store. It ends on its answer, its failure or its timeout. */
class TimedCall implements Reply, Timed {
  dueTick = 0;
  older: Timed | undefined = undefined;
  newer: Timed | undefined = undefined;
  private isLate = false;

  /** `startedAt` is 0 unless the call's latency is wanted. */
  constructor(
    private readonly stage: Timeout,
    private readonly call: Call,
    private readonly receiver: Receiver,
    private readonly startedAt: number,
  ) {
    stage.deadlines.add(this);
  }

  get isBackground(): boolean {
    return this.receiver.isBackground === true;
  }

  resolve(outcome: Outcome): void {
    if (!this.stage.deadlines.settle(this)) return this.settleLate(outcome, undefined);
    try {
      this.receiver.resolve(outcome);
    } catch (error) {
      // An outcome that cannot be read is the store's failure.
      return this.receiver.reject(toError(error));
    }
    if (this.startedAt !== 0) this.stage.observer.emit('storeLatency', performance.now() - this.startedAt);
  }

  reject(error: unknown): void {
    if (this.stage.deadlines.settle(this)) this.receiver.reject(toError(error));
    else this.settleLate(undefined, toError(error));
  }

  expire(): void {
    this.isLate = true;
    const error = this.stage.abandon(this.call);
    this.receiver.timedOut?.();
    this.receiver.reject(error);
  }

  private settleLate(outcome: Outcome | undefined, error: Error | undefined): void {
    if (!this.isLate) return;
    this.isLate = false;
    this.receiver.settledLate?.(outcome, error);
  }
}
