import type { Entry, Override, Rule, Verdict } from '@spillway/core';
import { leaseObstacle, type LeaseSettings } from '../../options/lease.js';

/** With fewer calls than this in one `maxAge`, a lease would add round trips. */
const BUSY_CALLS = 5;
/** The most that one process holds of what the key has left. */
const SHARE_OF_ROOM = 1 / 4;
/** A lease is renewed when this much of its units, or of its `maxAge`, is left. */
const RENEW_AT = 1 / 5;

/** When a block was asked for, and for how long from then it may be handed out. */
export interface Term {
  readonly askedAt: number;
  readonly lastsMs: number;
  /** The store's time when it granted the block. */
  readonly storeTime: number;
}

/** What this process holds of one rule's count for one key, and how fast it is used. */
export class Lease {
  /** Paid for in the store, and not yet handed out. */
  units = 0;
  /** Names the window that the units belong to. */
  stamp = NaN;
  /** What to do with the block that has been asked for, if one has. */
  pending: 'keep' | 'giveBack' | 'drop' | undefined = undefined;
  /** How many returns the limiter had sent, as of this lease's latest. */
  lastReturn = 0;
  askedAt = 0;
  private lastsMs = 0;
  private storeTime = 0;
  /** The store's latest figures, in which the units count as used. */
  private used = 0;
  private remaining = 0;
  private resetAt = 0;
  private override: Override | undefined = undefined;
  /** Demand is measured in periods of `maxAge`. */
  private periodStart = -Infinity;
  private calls = 0;
  private demand = 0;
  private earlierDemand = 0;
  /** False from a failed renewal until the store next allows a call. */
  private renews = false;

  constructor(
    readonly key: string,
    readonly rule: Rule,
    private readonly settings: LeaseSettings,
  ) {}

  /** Whether a rule of the same name has this count and limit. Rules that calls choose are often equal copies. */
  isFor(rule: Rule): boolean {
    const own = this.rule;
    return (
      rule === own ||
      (rule.capacity === own.capacity &&
        rule.windowMs === own.windowMs &&
        rule.aligned === own.aligned &&
        rule.calendar?.unit === own.calendar?.unit &&
        rule.calendar?.timeZone === own.calendar?.timeZone &&
        rule.calendar?.anchor === own.calendar?.anchor &&
        rule.variant?.name === own.variant?.name &&
        leaseObstacle(rule) === undefined)
    );
  }

  isValid(now: number): boolean {
    return now >= this.askedAt && now - this.askedAt < this.lastsMs;
  }

  noteDemand(cost: number, now: number): void {
    const periods = (now - this.periodStart) / this.settings.maxAgeMs;
    if (periods >= 1 || periods < 0) {
      this.earlierDemand = periods >= 1 && periods < 2 && this.calls >= BUSY_CALLS ? this.demand : -1;
      this.periodStart = now;
      this.calls = this.demand = 0;
    }
    this.calls++;
    this.demand += cost;
  }

  /** The store's present time, as near as is known. It is within the lease's window. */
  timeInStore(now: number): number {
    return this.storeTime + Math.floor(now - this.askedAt);
  }

  spend(cost: number): Verdict {
    this.units -= cost;
    return {
      used: this.used - this.units,
      remaining: this.remaining + this.units,
      resetAt: this.resetAt,
      retryAfterMs: 0,
      othersActive: false,
      stamp: cost === 0 ? 0 : this.stamp,
      extraCost: 0,
      extraStamp: 0,
      override: this.override,
    };
  }

  /** Whether a refund can go back into the lease, and so needs no round trip. */
  takesBack({ rule, cost, receipt }: Entry, now: number): boolean {
    const fits = this.pending === undefined && this.units + cost <= this.settings.size;
    return fits && receipt?.stamp === this.stamp && this.isValid(now) && this.isFor(rule);
  }

  /** Whether it will soon fail a call of this cost, and no block has been asked for. */
  runsLow(cost: number, now: number): boolean {
    if (this.pending !== undefined) return false;
    if (!this.isValid(now) || now - this.askedAt >= this.settings.maxAgeMs * (1 - RENEW_AT)) return true;
    return cost > 0 && (this.units < cost || this.units <= this.target() * RENEW_AT);
  }

  /** How many units to ask for. Undefined if the key is too quiet, or too near its limit. */
  nextBlock(cost: number): number | undefined {
    if (!this.renews || (this.calls < BUSY_CALLS && this.earlierDemand < 0)) return undefined;
    // An entry that costs nothing needs only the store's word that its key may pass.
    if (cost === 0) return this.units === 0 ? 0 : undefined;
    const target = this.target();
    return target >= 2 * cost && target > this.units ? target - this.units : undefined;
  }

  /** Adds a block that the store has granted. */
  add(block: number, verdict: Verdict, { askedAt, lastsMs, storeTime }: Term): void {
    // The units of a window that has ended, or was reset, are gone.
    const kept = verdict.stamp === this.stamp ? Math.min(this.units, verdict.used - block) : 0;
    this.units = kept + block;
    this.stamp = block === 0 ? NaN : verdict.stamp;
    this.askedAt = askedAt;
    this.lastsMs = lastsMs;
    this.storeTime = storeTime;
    this.resetAt = verdict.resetAt;
    this.override = verdict.override;
    this.noteRoom(verdict);
  }

  /** Takes note of the store's figures after a call that it allowed. */
  noteRoom({ used, remaining }: Verdict): void {
    this.used = used;
    this.remaining = remaining;
    this.renews = true;
  }

  stopRenewing(): void {
    this.renews = false;
  }

  /** Whether the store's figures still count the units. */
  isCountedIn({ used, resetAt }: Verdict): boolean {
    return resetAt === this.resetAt && used >= this.units;
  }

  /** Ends the lease, and returns how many units it had. */
  end(): number {
    const { units } = this;
    this.units = this.lastsMs = 0;
    return units;
  }

  private target(): number {
    const wanted = 2 * Math.max(this.demand, this.earlierDemand);
    return Math.min(this.settings.size, wanted, Math.floor((this.remaining + this.units) * SHARE_OF_ROOM));
  }
}
