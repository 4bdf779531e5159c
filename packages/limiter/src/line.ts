import { LONGEST_TIMER_MS, type Clock, type Entry, type Outcome } from '@spillway/core';
import { forecast, type Load } from './forecast.js';
import type { Ruling } from './ruling.js';

/** What a line needs of its limiter. */
export interface Desk {
  readonly clock: Clock | undefined;
  /** Whether other processes can release slots, which no store announces. */
  readonly shared: boolean;
  attempt(entries: readonly Entry[]): Promise<Ruling>;
  refund(decision: Ruling): Promise<void>;
  refusal(entries: readonly Entry[], outcome: Outcome, degraded: boolean): Ruling;
}

interface Waiter {
  readonly entries: readonly Entry[];
  readonly deadline: number;
  readonly maxSize: number;
  readonly resolve: (ruling: Ruling) => void;
  readonly reject: (reason: unknown) => void;
  readonly signal: AbortSignal | undefined;
  readonly onAbort: () => void;
  /** Set once it has been found able to be served in time. */
  admitted: boolean;
  cancelTimer?: () => void;
}

const SHARED_SLOT_CHECK_MS = 250;

/** Calls that wait for the same keys. Only the first asks the store, and it sleeps for just the time it is told. */
export class Line {
  private readonly waiters = new Set<Waiter>();
  private cost = 0;
  private asking = false;
  private woken = false;
  private dismissed = false;
  private cancelSleep: (() => void) | undefined;
  /** The first waiter's refusal, while the line sleeps on it. */
  private refused: { ruling: Ruling; seenAt: number } | undefined;

  constructor(
    private readonly desk: Desk,
    readonly entries: readonly Entry[],
    private readonly onEmpty: () => void,
  ) {}

  join(
    entries: readonly Entry[],
    maxWaitMs: number,
    maxSize: number,
    signal: AbortSignal | undefined,
  ): Promise<Ruling> {
    return new Promise((resolve, reject) => {
      const onAbort = (): void => {
        const wasFirst = this.first() === waiter;
        this.leave(waiter);
        reject(signal!.reason);
        if (wasFirst) this.wake();
      };
      const waiter: Waiter = {
        entries,
        deadline: this.now() + maxWaitMs,
        maxSize,
        resolve,
        reject,
        signal,
        onAbort,
        admitted: false,
      };
      signal?.addEventListener('abort', onAbort);
      this.waiters.add(waiter);
      this.cost += costOf(waiter);
      if (this.asking) return;
      if (this.refused === undefined) this.wake();
      else this.review(waiter, { calls: this.waiters.size, cost: this.cost });
    });
  }

  wake(): void {
    this.woken = true;
    if (this.asking) return;
    this.cancelSleep?.();
    this.serve().catch((error: unknown) => {
      for (const waiter of this.waiters) this.leave(waiter).reject(error);
      this.onEmpty();
    });
  }

  /** Refuses all who cannot be served at once. */
  dismiss(): void {
    this.dismissed = true;
    this.wake();
  }

  private async serve(): Promise<void> {
    this.asking = true;
    this.refused = undefined;
    for (let waiter = this.first(); waiter !== undefined; waiter = this.first()) {
      this.woken = false;
      const ruling = await this.desk.attempt(waiter.entries);
      if (!this.waiters.has(waiter)) await this.desk.refund(ruling);
      else if (ruling.reason !== 'limit' || ruling.retryAfterMs === Infinity)
        this.leave(waiter).resolve(ruling);
      else if (this.woken) continue;
      else if (this.dismissed || !this.canServe(waiter, ruling, 1)) this.leave(waiter).resolve(ruling);
      else return this.sleep(ruling);
    }
    this.onEmpty();
  }

  private sleep(ruling: Ruling): void {
    this.asking = false;
    this.refused = { ruling, seenAt: this.now() };
    const load = { calls: 0, cost: 0 };
    for (const waiter of this.waiters) {
      const withWaiter = { calls: load.calls + 1, cost: load.cost + costOf(waiter) };
      if (waiter.admitted || this.review(waiter, withWaiter)) Object.assign(load, withWaiter);
    }
    if (this.waiters.size === 0) return this.onEmpty();
    const checksSlots =
      this.desk.shared &&
      ruling.rules.some((rule, index) => !rule.allowed && ruling.ruleAt(index).strategy === 'concurrency');
    this.cancelSleep = this.setTimer(
      () => this.wake(),
      Math.min(ruling.retryAfterMs, checksSlots ? SHARED_SLOT_CHECK_MS : Infinity),
    );
  }

  /** Lets a waiter stay, until its deadline, or refuses it now. `load` is the line up to and including it. */
  private review(waiter: Waiter, load: Load): boolean {
    const expected = this.expected(waiter, load);
    if (!this.canServe(waiter, expected, load.calls)) {
      this.leave(waiter).resolve(expected);
      return false;
    }
    waiter.admitted = true;
    const leftMs = waiter.deadline - this.now();
    if (leftMs <= LONGEST_TIMER_MS) waiter.cancelTimer = this.setTimer(() => this.expire(waiter), leftMs);
    return true;
  }

  /** At its deadline a waiter gets the answer that is on its way, if it is first, and otherwise a refusal. */
  private expire(waiter: Waiter): void {
    if (
      this.first() === waiter ||
      this.refused === undefined ||
      this.now() >= this.refused.seenAt + this.refused.ruling.retryAfterMs
    ) {
      waiter.admitted = false;
      this.wake();
    } else this.leave(waiter).resolve(this.expected(waiter, { calls: 1, cost: costOf(waiter) }));
  }

  private expected(waiter: Waiter, load: Load): Ruling {
    const { ruling, seenAt } = this.refused!;
    // The refusal's own rules, which are the fallback's during an outage.
    const entries = ruling.rules.map(({ key }, index) => ({
      key,
      rule: ruling.ruleAt(index),
      cost: ruling.ruleAt(index).manual ? 1 : costOf(waiter),
    }));
    return this.desk.refusal(entries, forecast(entries, ruling, this.now() - seenAt, load), ruling.degraded);
  }

  /** A slot may be released at any moment, so only other rules can show that a wait is too long. */
  private canServe(waiter: Waiter, expected: Ruling, place: number): boolean {
    const leftMs = waiter.deadline - this.now();
    if (place > waiter.maxSize || leftMs <= 0 || expected.retryAfterMs === Infinity) return false;
    return expected.rules.every(
      (rule, index) => rule.retryAfterMs <= leftMs || expected.ruleAt(index).strategy === 'concurrency',
    );
  }

  private leave(waiter: Waiter): Waiter {
    this.waiters.delete(waiter);
    this.cost -= costOf(waiter);
    waiter.cancelTimer?.();
    waiter.signal?.removeEventListener('abort', waiter.onAbort);
    return waiter;
  }

  private first(): Waiter | undefined {
    return this.waiters.values().next().value;
  }

  private now(): number {
    return this.desk.clock?.() ?? Date.now();
  }

  private setTimer(callback: () => void, delayMs: number): () => void {
    const { clock } = this.desk;
    if (clock?.setTimer !== undefined) return clock.setTimer(callback, delayMs);
    const timer = setTimeout(callback, Math.min(delayMs, LONGEST_TIMER_MS));
    return () => clearTimeout(timer);
  }
}

function costOf({ entries }: Waiter): number {
  return (entries.find((entry) => !entry.rule.manual) ?? entries[0]).cost;
}
