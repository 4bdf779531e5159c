import type { Entry } from '@spillway/core';
import type { IssuedDecision } from '../decision/issued-decision.js';

/** Builds a waiting call's entries under the limiter's present rules. */
export type EntryBuilder = () => readonly Entry[];

/** A call whose key or options do not fit the present rules keeps its `old` entries. */
export function rebuild(build: EntryBuilder, old: readonly Entry[]): readonly Entry[] {
  try {
    return build();
  } catch {
    return old;
  }
}

/** How a call may wait. */
export interface WaitLimits {
  readonly maxWaitMs: number;
  readonly maxSize: number;
  readonly priority: number;
  readonly signal: AbortSignal | undefined;
}

/** One call of `wait` that has not ended. */
export class Waiter {
  waiting = true;
  /** Whether it counts towards `maxSize`. */
  hasPlace = false;
  /** Whether it has yet to be sent, given a place or refused. */
  isNewcomer = false;
  /** Whether it has ever had a place. It loses that while it is admitted anew, as after `reconfigure`. */
  hasWaited = false;
  /** The lane that it joined last. Belongs to the queues. */
  lane: object | undefined;
  /** Set while the lane that it had before a change of rules still waits for the store. */
  isHeld = false;
  earlier: Waiter | undefined;
  later: Waiter | undefined;
  cancelTimer: (() => void) | undefined;
  /** Stops listening to its signal. */
  unsubscribe: (() => void) | undefined;

  get priority(): number {
    return this.limits.priority;
  }

  /** `order` is that of arrival. */
  constructor(
    readonly order: number,
    public entries: readonly Entry[],
    readonly build: EntryBuilder,
    readonly limits: WaitLimits,
    readonly deadline: number,
    private readonly settle: (result: IssuedDecision | Promise<never>) => void,
  ) {}

  end(result: IssuedDecision | Promise<never>): void {
    this.waiting = false;
    this.cancelTimer?.();
    this.unsubscribe?.();
    this.settle(result);
  }
}

/** How many calls there are, and what they cost together under each entry. */
export class Totals {
  calls = 0;
  /** How many of them have a higher priority than the last. */
  higher = 0;
  readonly costs: number[];

  constructor(entries: number) {
    this.costs = new Array<number>(entries);
    for (let index = 0; index < entries; index++) this.costs[index] = 0;
  }

  /** Adds a call, or with a `sign` of -1 takes it off. */
  add({ entries }: Waiter, sign = 1): this {
    this.calls += sign;
    for (let index = 0; index < entries.length; index++) this.costs[index] += sign * entries[index].cost;
    return this;
  }

  addAll({ calls, costs }: Totals): this {
    this.calls += calls;
    for (let index = 0; index < costs.length; index++) this.costs[index] += costs[index];
    return this;
  }
}

/** Waiters in order of arrival. Any of them can leave at a cost that does not grow with their number. */
export class Waiters {
  first: Waiter | undefined;
  readonly totals: Totals;
  private last: Waiter | undefined;

  constructor(entries: number) {
    this.totals = new Totals(entries);
  }

  push(waiter: Waiter): void {
    waiter.earlier = this.last;
    if (this.last === undefined) this.first = waiter;
    else this.last.later = waiter;
    this.last = waiter;
    this.totals.add(waiter);
  }

  remove(waiter: Waiter): void {
    const { earlier, later } = waiter;
    if (earlier === undefined) this.first = later;
    else earlier.later = later;
    if (later === undefined) this.last = earlier;
    else later.earlier = earlier;
    waiter.earlier = waiter.later = undefined;
    this.totals.add(waiter, -1);
  }

  all(): Waiter[] {
    const all = [];
    for (let waiter = this.first; waiter !== undefined; waiter = waiter.later) all.push(waiter);
    return all;
  }
}
