import { LONGEST_TIMER_MS, setTimer, type Entry } from '@spillway/core';
import type { IssuedDecision } from '../decision/issued-decision.js';
import { canServe, expectedRefusal, type SeenRefusal } from './admission.js';
import { sleepAfter, type QueueHost } from './queue-host.js';
import { Totals, Waiters, type EntryBuilder, type Waiter } from './waiters.js';

/**
 * Calls that wait for the same keys. Those that may fit ask the store together, and are answered in order. Once one is
 * refused, the queue sleeps for the time that it was told.
 */
export class WaitQueue {
  private readonly waiters: Waiters;
  /** The waiters that have not yet been found able to be served in time, in order. */
  private readonly unreviewed = new Set<Waiter>();
  /** The attempts that the store has been sent, in order. */
  private attempts: { waiter: Waiter; answer: Promise<IssuedDecision> }[] = [];
  /** What is thought to be left under each entry, less the attempts. Undefined while nothing more may be sent. */
  private room: number[] | undefined;
  private lastSent: Waiter | undefined;
  private asking = false;
  private woken = false;
  private dismissed = false;
  private cancelSleep: (() => void) | undefined;
  /** The latest refusal of the first waiter. */
  private refused: SeenRefusal | undefined;
  /** With leases: when the units that other processes held at the first refusal will have come back. */
  private unitsDueBy = -Infinity;

  constructor(
    private readonly host: QueueHost,
    entries: number,
    private readonly onEmpty: () => void,
  ) {
    this.waiters = new Waiters(entries);
  }

  join(
    entries: readonly Entry[],
    build: EntryBuilder,
    maxWaitMs: number,
    maxSize: number,
    signal: AbortSignal | undefined,
  ): Promise<IssuedDecision> {
    return new Promise((resolve, reject) => {
      const waiter: Waiter = {
        entries,
        build,
        signal,
        deadline: this.now() + maxWaitMs,
        maxSize,
        asksOnce: maxWaitMs === 0,
        resolve,
        reject,
        unsubscribe: undefined,
        cancelTimer: undefined,
        waiting: true,
        earlier: undefined,
        later: undefined,
      };
      if (signal) this.leaveOnAbort(waiter, signal);
      this.waiters.push(waiter);
      this.unreviewed.add(waiter);
      if (this.asking) this.sendThoseThatFit();
      else if (this.refused === undefined) this.wake();
      else return this.review(waiter, this.waiters.totals);
      // An attempt is answered within `storeTimeout`, so most calls that pass at once need no timer.
      if (this.lastSent !== waiter || maxWaitMs <= this.host.storeTimeoutMs) this.watchDeadline(waiter);
    });
  }

  wake(): void {
    this.woken = true;
    if (this.asking) return;
    this.cancelSleep?.();
    this.serve().catch((error: unknown) => {
      while (this.waiters.first !== undefined) this.leave(this.waiters.first).reject(error);
      this.onEmpty();
    });
  }

  /** Gives up its waiters, in order, each with the time that it has left. Attempts under way are refunded. */
  handOver(): { waiter: Waiter; leftMs: number }[] {
    const waiters = [];
    for (let waiter; (waiter = this.waiters.first);)
      waiters.push({ waiter: this.leave(waiter), leftMs: Math.max(0, waiter.deadline - this.now()) });
    this.wake();
    return waiters;
  }

  /** Refuses all who cannot be served at once. */
  dismiss(): void {
    this.dismissed = true;
    this.wake();
  }

  private async serve(): Promise<void> {
    this.asking = true;
    while (this.waiters.first !== undefined) {
      this.woken = false;
      const { first } = this.waiters;
      // After a refusal the store is likely to have room for one call only.
      this.room = this.refused ? undefined : first.entries.map(({ rule }) => rule.capacity);
      this.send(first);
      this.sendThoseThatFit();
      const refusal = await this.takeAnswers();
      if (refusal === undefined || this.woken) continue;
      const { waiter, decision } = refusal;
      if (!waiter.waiting) continue;
      if (!this.dismissed && canServe(waiter, decision, 1, this.now(), this.unitsDueBy))
        return this.sleep(decision);
      this.leave(waiter).resolve(decision);
      while (this.dismissed && this.waiters.first !== undefined) this.refuse(this.waiters.first);
    }
    this.onEmpty();
  }

  /** Hands out the store's answers in order. Returns the first refusal that is worth waiting out, if there is one. */
  private async takeAnswers(): Promise<{ waiter: Waiter; decision: IssuedDecision } | undefined> {
    let refusal: { waiter: Waiter; decision: IssuedDecision } | undefined;
    const refunds: Promise<void>[] = [];
    while (this.attempts.length > 0) {
      for (const { waiter, answer } of this.attempts.splice(0)) {
        const decision = await answer;
        // A call must not pass one that came before it.
        if (!waiter.waiting || refusal !== undefined) refunds.push(this.host.refund(decision));
        else if (decision.reason === 'limit' && decision.retryAfterMs !== Infinity) {
          refusal = { waiter, decision };
          if (this.refused === undefined && this.host.recheckMs !== undefined)
            this.unitsDueBy = this.now() + 2 * this.host.recheckMs;
          this.refused = { decision, seenAt: this.now() };
          this.room = undefined;
        } else {
          this.leave(waiter).resolve(decision);
          if (this.lastSent !== undefined) continue;
          this.room = waiter.entries.map(
            ({ rule }, index) => decision.rules[index]?.remaining ?? rule.capacity,
          );
          this.sendThoseThatFit();
        }
      }
    }
    this.room = this.lastSent = undefined;
    if (refunds.length > 0) await Promise.all(refunds);
    return refusal;
  }

  private sendThoseThatFit(): void {
    for (let next; (next = this.lastSent ? this.lastSent.later : this.waiters.first);) {
      const { room } = this;
      // A refund does not undo a gap, so such calls go one at a time.
      const fits = ({ rule, cost }: Entry, index: number): boolean =>
        rule.minGapMs === 0 && (rule.manual || cost <= room![index]);
      if (room === undefined || !next.entries.every(fits)) return;
      this.send(next);
    }
  }

  private send(waiter: Waiter): void {
    this.lastSent = waiter;
    this.room &&= this.room.map((left, index) => left - waiter.entries[index].cost);
    const answer = this.host.attempt(waiter.entries);
    // An earlier answer's failure ends the queue before this one is awaited.
    answer.catch(() => undefined);
    this.attempts.push({ waiter, answer });
  }

  private sleep(decision: IssuedDecision): void {
    this.asking = false;
    const load = this.waiters.totals.copy();
    for (const waiter of this.unreviewed) load.add(waiter, -1);
    for (const waiter of this.unreviewed) {
      this.review(waiter, load.add(waiter));
      if (!waiter.waiting) load.add(waiter, -1);
    }
    if (this.waiters.first === undefined) return this.onEmpty();
    this.cancelSleep = setTimer(this.host.clock, () => this.wake(), sleepAfter(this.host, decision));
  }

  /** Lets a waiter stay until its deadline, or refuses it now. `load` is the queue up to and including it. */
  private review(waiter: Waiter, load: Totals): void {
    this.unreviewed.delete(waiter);
    const expected = expectedRefusal(this.host, this.refused, waiter, load, this.now());
    if (canServe(waiter, expected, load.calls, this.now(), this.unitsDueBy)) this.watchDeadline(waiter);
    else this.leave(waiter).resolve(expected);
  }

  private watchDeadline(waiter: Waiter): void {
    const leftMs = waiter.deadline - this.now();
    if (waiter.cancelTimer === undefined && !waiter.asksOnce && leftMs <= LONGEST_TIMER_MS)
      waiter.cancelTimer = setTimer(this.host.clock, () => this.expire(waiter), leftMs);
  }

  /** A waiter whose turn comes just at its deadline is still served, if the store answers at once. */
  private expire(waiter: Waiter): void {
    const { refused } = this;
    const isDue = refused === undefined || this.now() >= refused.seenAt + refused.decision.retryAfterMs;
    if (!this.asking && !isDue && this.waiters.first !== waiter) return this.refuse(waiter);
    this.unreviewed.add(waiter);
    // A fake clock does not move while a real store answers.
    if (this.host.clock?.setTimer === undefined)
      waiter.cancelTimer = setTimer(this.host.clock, () => this.refuse(waiter), 0);
    this.wake();
  }

  private refuse(waiter: Waiter): void {
    const load = new Totals(waiter.entries.length).add(waiter);
    const expected = expectedRefusal(this.host, this.refused, waiter, load, this.now());
    this.leave(waiter).resolve(expected);
  }

  private leaveOnAbort(waiter: Waiter, signal: AbortSignal): void {
    const onAbort = (): void => {
      const wasFirst = this.waiters.first === waiter;
      this.leave(waiter).reject(signal.reason);
      if (wasFirst) this.wake();
    };
    signal.addEventListener('abort', onAbort);
    waiter.unsubscribe = () => signal.removeEventListener('abort', onAbort);
  }

  private leave(waiter: Waiter): Waiter {
    if (this.lastSent === waiter) this.lastSent = waiter.earlier;
    this.waiters.remove(waiter);
    this.unreviewed.delete(waiter);
    waiter.cancelTimer?.();
    waiter.unsubscribe?.();
    return waiter;
  }

  private now(): number {
    return this.host.clock?.() ?? Date.now();
  }
}
