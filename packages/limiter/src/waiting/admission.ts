import type { Entry } from '@spillway/core';
import type { IssuedDecision } from '../decision/issued-decision.js';
import { expectedRefusal, expectedWait, type Figures } from './forecast.js';
import { nowOf, type QueueHost } from './queue-host.js';
import type { Totals, Waiter, Waiters } from './waiters.js';

/** What the admission of a lane has the lane do. */
interface AdmissionHandlers {
  refuse(waiter: Waiter, decision: IssuedDecision): void;
  watchDeadline(waiter: Waiter): void;
  /** The calls of higher priority that need the same counts. */
  ahead(): Totals;
}

/** Figures for one limit say nothing of a call that chose another. */
function hasSameLimits(entries: readonly Entry[], others: readonly Entry[]): boolean {
  return entries.every(({ rule }, index) => rule.limit === others[index]?.rule.limit);
}

/** How many calls wait for the same counts, in the lanes of all priorities. */
export interface Places {
  taken: number;
  readonly lanes: Set<{ readonly priority: number; readonly queued: Totals | undefined }>;
}

/** Applies `maxSize` and `maxWait` to the calls of one lane, as soon as it is known that they must wait. */
export class Admission {
  /** The last calls of the lane: those with a place whose wait has not been forecast, and then those with no place yet. */
  private readonly unchecked = new Set<Waiter>();
  /** A newcomer that has been sent stays here until the next review, since a `Set` is slow to lose its items. */
  private arrived: Waiter[] = [];
  private newcomers = 0;
  private checksFirst = false;

  constructor(
    private readonly host: QueueHost,
    private readonly waiters: Waiters,
    private readonly places: Places,
    private readonly handlers: AdmissionHandlers,
  ) {}

  /** Whether some call still waits to hear if it can stay. */
  get isPending(): boolean {
    return this.unchecked.size + this.newcomers > 0;
  }

  joined(waiter: Waiter): void {
    waiter.hasPlace = false;
    waiter.isNewcomer = true;
    if (this.newcomers++ === 0) this.arrived = [waiter];
    else this.arrived.push(waiter);
  }

  sent(waiter: Waiter): void {
    if (waiter.isNewcomer) this.newcomers--;
    else if (this.unchecked.size > 0) this.unchecked.delete(waiter);
    waiter.isNewcomer = false;
  }

  left(waiter: Waiter): void {
    this.sent(waiter);
    if (waiter.hasPlace) this.places.taken--;
  }

  /** The store refused the first call. Those that were expected to pass now need places too, ahead of the later ones. */
  firstRefused(everyOneHadPlace: boolean): void {
    this.checksFirst = everyOneHadPlace;
    if (everyOneHadPlace) return;
    const waiters = this.waiters.all();
    for (const waiter of waiters) this.left(waiter);
    for (const waiter of waiters) this.joined(waiter);
  }

  /** Gives each newcomer a place or refuses it. Only figures that are `certain` can show that a wait is too long. */
  review(figures: Figures, certain: boolean): void {
    const now = nowOf(this.host);
    if (this.checksFirst && certain) this.checkFirst(figures, now);
    this.checksFirst = false;
    if (this.arrived.length + this.unchecked.size === 0) return;
    const newcomers = this.newcomers === 0 ? [] : this.arrived.filter(({ isNewcomer }) => isNewcomer);
    this.arrived = [];
    const pending = certain && this.unchecked.size > 0 ? [...this.unchecked, ...newcomers] : newcomers;
    if (pending.length === 0) return;
    const load = this.handlers.ahead().addAll(this.waiters.totals);
    for (const waiter of pending) load.add(waiter, -1);
    for (const waiter of pending) {
      this.sent(waiter);
      load.add(waiter);
      const isFull = !waiter.hasPlace && this.places.taken >= waiter.limits.maxSize;
      if (isFull || waiter.limits.maxWaitMs === 0 || (certain && isTooLate(waiter, figures, load, now))) {
        const expected = expectedRefusal(this.host, figures, waiter, load, now);
        load.add(waiter, -1);
        this.handlers.refuse(waiter, expected);
        continue;
      }
      if (!waiter.hasPlace) this.places.taken++;
      waiter.hasPlace = waiter.hasWaited = true;
      if (!certain) this.unchecked.add(waiter);
      this.handlers.watchDeadline(waiter);
    }
  }

  private checkFirst(figures: Figures, now: number): void {
    for (let first; (first = this.waiters.first);) {
      const load = this.handlers.ahead().add(first);
      if (!isTooLate(first, figures, load, now)) return;
      this.handlers.refuse(first, expectedRefusal(this.host, figures, first, load, now));
    }
  }
}

/** A slot may be released at any moment, so only a pause or another rule can show that a wait is too long. */
function isTooLate(waiter: Waiter, figures: Figures, load: Totals, now: number): boolean {
  if (!hasSameLimits(waiter.entries, figures.asked)) return false;
  const { decision } = figures;
  const leftMs = Math.max(1, waiter.deadline - now);
  const { at, pausedUntil } = decision;
  if (pausedUntil !== undefined && pausedUntil - (at + now - figures.seenAt) > leftMs) return true;
  for (let index = 0; index < decision.rules.length; index++) {
    const waitMs = expectedWait(figures, index, waiter, load, now);
    if (waitMs === Infinity || (waitMs > leftMs && decision.ruleAt(index).strategy !== 'concurrency'))
      return true;
  }
  return false;
}
