import { BackgroundTimer, type Call, type Clock, type Entry, type Outcome } from '@spillway/core';
import { outstandingOf, type Spending } from '../decision/spending.js';
import { wasUnsent } from '../pipeline/releases.js';
import type { Stage } from '../pipeline/stage.js';

const LONGEST_RETRY_MS = 500;

/** What a held slot needs of its job. */
export interface SlotOwner {
  readonly clock: Clock | undefined;
  readonly spending: Spending;
  /** Reaches the store that holds the slot, with no fallback. */
  readonly stage: Stage;
  renewalOf(entry: Entry): Call;
  underPresentRule(entry: Entry): Entry;
  lost(rule: string): void;
  /** For a slot that was released while its renewal was under way. */
  release(entry: Entry): void;
}

/** Returns false if `old` has been given back. */
function replace(spending: Spending, old: Entry, entry: Entry): boolean {
  const outstanding = outstandingOf(spending);
  spending.outstanding = outstanding.map((other) => (other === old ? entry : other));
  return outstanding.includes(old);
}

/**
 * Renews one `concurrency` slot while its job runs. During a renewal an entry with no cost stands for it in the job's spending,
 * and it goes back only if its stamp is known. A release or a renewal with the wrong stamp would take another job's slot.
 */
export class HeldSlot {
  /** Settles when the renewal under way, if any, has been answered or has timed out. */
  private renewal: Promise<void> | undefined;
  private isOut = false;
  private isOver = false;
  private renewAt: number;
  private heldUntil: number;
  private readonly timer: BackgroundTimer;

  /** `since` is a time on this process's clock that is no later than when the store gave the slot. */
  constructor(
    private entry: Entry,
    since: number,
    private readonly owner: SlotOwner,
  ) {
    this.timer = new BackgroundTimer(() => this.check(), owner.clock);
    this.renewAt = since + entry.rule.windowMs / 3;
    this.heldUntil = since + entry.rule.windowMs;
    this.checkLater();
    this.rulesChanged();
  }

  /** If the window has changed, renews at once, before a call under a shorter one finds the slot expired. */
  rulesChanged(): void {
    if (this.isOver || this.owner.underPresentRule(this.entry) === this.entry) return;
    this.renewAt = -Infinity;
    this.check();
  }

  /** Resolves once the slot can be released, or is left to expire. */
  stop(): Promise<void> | undefined {
    this.isOver = true;
    this.timer.cancel();
    return this.renewal;
  }

  private now(): number {
    return this.owner.clock?.() ?? Date.now();
  }

  private checkLater(): void {
    this.timer.cancel();
    const dueAt = Math.min(this.isOut ? Infinity : this.renewAt, this.heldUntil);
    if (!this.isOver) this.timer.set(Math.max(1, dueAt - this.now()));
  }

  private check(): void {
    const { spending } = this.owner;
    // The job may have released the slot itself.
    if (!this.isOut && !outstandingOf(spending).includes(this.entry)) return;
    const now = this.now();
    if (now >= this.heldUntil) return this.lose();
    if (!this.isOut && now >= this.renewAt) this.renewal = this.renew(now);
    this.checkLater();
  }

  private renew(sentAt: number): Promise<void> {
    const { owner, entry } = this;
    const standIn = { ...entry, cost: 0 };
    replace(owner.spending, entry, standIn);
    this.isOut = true;
    const call = owner.renewalOf(entry);
    const settle = (outcome: Outcome | undefined, error: Error | undefined): void => {
      const receipt = outcome?.verdicts[0];
      if (receipt?.stamp === 0) return this.lose();
      if (receipt === undefined && !wasUnsent(call, error!)) return;
      const { windowMs } = entry.rule;
      if (receipt === undefined) this.renewAt = this.now() + Math.min(windowMs / 10, LONGEST_RETRY_MS);
      else {
        this.entry = { ...owner.underPresentRule(entry), receipt };
        const presentMs = this.entry.rule.windowMs;
        this.heldUntil = sentAt + Math.min(windowMs, presentMs);
        // The store keeps a slot for a new window only once it has been renewed under that.
        this.renewAt = presentMs === windowMs ? sentAt + windowMs / 3 : sentAt;
      }
      this.isOut = false;
      if (replace(owner.spending, standIn, this.entry)) this.checkLater();
      else owner.release(this.entry);
    };
    return new Promise((done) => {
      let isLate = false;
      owner.stage.send(call, {
        resolve: (outcome) => done(settle(outcome, undefined)),
        timedOut: () => (isLate = true),
        reject: (error) => done(isLate ? undefined : settle(undefined, error)),
        settledLate: settle,
      });
    });
  }

  private lose(): void {
    if (this.isOver) return;
    void this.stop();
    this.owner.lost(this.entry.rule.name);
  }
}
