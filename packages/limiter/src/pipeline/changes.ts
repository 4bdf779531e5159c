import type { Call, Outcome } from '@spillway/core';
import { isDeciding, type Degraded, type Receiver, type Stage } from './stage.js';

/** A call that may have made room for its keys. Undefined if any key may have room. */
export type Change = Pick<Call, 'action' | 'entries'> | undefined;

/** Tells whatever relies on an earlier refusal that it may no longer be true. */
export class Changes {
  private readonly listeners = new Set<(change: Change) => void>();

  /** Returns the function that stops the listener. */
  listen(listener: (change: Change) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  announce(change: Change): void {
    if (this.listeners.size > 0) for (const listener of this.listeners) listener(change);
  }
}

/** The stage that announces each call that changes a key. One that failed may still have changed it, here or in the store. */
export class Announcer implements Stage {
  constructor(
    private readonly next: Stage,
    private readonly changes: Changes,
  ) {}

  send(call: Call, receiver: Receiver): void {
    this.next.send(call, isDeciding(call) ? receiver : new AnnouncedCall(this.changes, call, receiver));
  }
}

class AnnouncedCall implements Receiver {
  constructor(
    private readonly changes: Changes,
    private readonly call: Call,
    private readonly outer: Receiver,
  ) {}

  resolve(outcome: Outcome, degraded?: Degraded): void {
    this.outer.resolve(outcome, degraded);
    this.changes.announce(this.call);
  }

  reject(error: Error): void {
    this.outer.reject(error);
    this.changes.announce(this.call);
  }
}
