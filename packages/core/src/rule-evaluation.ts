import { isControl, listedPart, overridesOf, pauseEnd } from './controls.js';
import { WorkingCount } from './working-count.js';
import { NEVER, waitForRuleRoom, type KeyState } from './state.js';
import type { Entry, Override, Receipt, Verdict } from './store.js';

/** The shortest wait over every way of sharing `cost` between a rule and its extra allowance. */
function sharedWait(own: WorkingCount, extra: WorkingCount, cost: number): number {
  const ownWait = (share: number): number => (share === 0 ? 0 : own.waitFor(share));
  const extraWait = (share: number): number => (share === cost ? 0 : extra.waitFor(cost - share));
  // One wait rises with the rule's own share and the other falls, so the best share is where they cross.
  let low = 0;
  let high = cost;
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2);
    if (ownWait(middle) >= extraWait(middle)) high = middle;
    else low = middle + 1;
  }
  return Math.min(ownWait(low), low === 0 ? Infinity : extraWait(low - 1));
}

/** Applies one entry of a call: its rule's count, and the rule's gap, ban and extra allowance. */
export class RuleEvaluation {
  readonly pausedUntil: number = NEVER;
  private readonly override: Override | undefined;
  private readonly own: WorkingCount;
  private readonly extra: WorkingCount | undefined;
  /** The cost that `waitFor` was given. */
  private asked = 0;
  private stamp = 0;
  private extraCost = 0;
  private extraStamp = 0;

  constructor(
    readonly key: KeyState,
    readonly entry: Entry,
    private readonly now: number,
  ) {
    if (key.rules.some(isControl)) {
      this.pausedUntil = pauseEnd(key, now);
      this.override = overridesOf(key, now).find(({ rule }) => rule === entry.rule.name);
    }
    this.own = new WorkingCount(key, entry.rule, now, this.override?.limit);
    this.extra = entry.rule.extra && new WorkingCount(key, entry.rule.extra, now);
  }

  /** The end of the key's block or of this rule's ban, whichever is later. */
  get blockOrBanEnd(): number {
    return Math.max(this.key.blockedUntil, this.own.stored?.bannedUntil ?? NEVER);
  }

  /** How long until the rule itself admits `cost`, ignoring blocks, bans and pauses. */
  waitFor(cost: number): number {
    this.asked = cost;
    const wait = this.waitUnder(this.own);
    return this.override === undefined ? wait : this.allowingForEnd(this.override, wait);
  }

  /** Spends from the rule's own quota, then from the extra one. A `charge` that fits in neither overdraws the rule's own. */
  spend(cost: number): void {
    if (cost === 0) return;
    const { own, extra, now } = this;
    const { rule, member } = this.entry;
    if (extra !== undefined) {
      this.extraCost = Math.min(Math.max(0, cost - own.remaining), extra.remaining);
      this.extraStamp = extra.spend(this.extraCost);
    }
    this.stamp = own.spend(cost - this.extraCost);
    if (rule.minGapMs > 0) {
      const state = own.writable();
      state.gapUntil = Math.max(state.gapUntil, now + rule.minGapMs);
    }
    if (member !== undefined) {
      const state = own.writable();
      if (state.member !== member) state.othersUntil = state.memberUntil;
      state.member = member;
      state.memberUntil = own.resetAt;
    }
  }

  /** Moves slots to the present, if they are all still held. */
  renew(slots: number, { stamp }: Receipt): void {
    const { own } = this;
    const before = own.used;
    own.giveBack(slots, stamp);
    if (before - own.used === slots) this.stamp = own.spend(slots);
  }

  /** Gives back to the rule's own quota first. */
  credit(cost: number): void {
    const beyondOwn = Math.max(0, cost - this.own.used);
    this.own.giveBack(cost);
    this.extra?.giveBack(beyondOwn);
  }

  set(used: number): void {
    this.own.set(used);
  }

  /**
   * Undoes a call's cost, and lifts a ban that the cost helped to cause. The gap that the call started stands,
   * since the call did happen.
   */
  refund(cost: number, receipt: Receipt): void {
    const liftable = this.hasLiftableBan();
    const ownFell = this.own.giveBack(cost - receipt.extraCost, receipt.stamp);
    const extraFell = this.extra?.giveBack(receipt.extraCost, receipt.extraStamp);
    if (liftable && (ownFell || extraFell) && this.remaining > 0) this.liftBan();
  }

  /** Starts the next ban. It lasts at least `wait`, so a client that obeys `retryAfterMs` is not banned again. */
  ban(wait: number): void {
    // Storing the ban would add the rule that the key has no room for.
    if (this.own.stored === undefined && waitForRuleRoom(this.key, this.now) > 0) return;
    const { blockForMs, forgiveAfterMs } = this.entry.rule;
    const state = this.own.writable();
    const strikes = Math.min(state.forgivenAt > this.now ? state.strikes : 0, blockForMs.length - 1);
    state.bannedUntil = this.now + Math.max(blockForMs[strikes], wait === Infinity ? 0 : wait);
    state.strikes = strikes + 1;
    state.forgivenAt = state.bannedUntil + forgiveAfterMs;
  }

  /** The entry's current figures. `wait` is what `waitFor` returned. */
  verdict(wait: number): Verdict {
    const { own, extra, now, override, pausedUntil } = this;
    const refusedUntil = Math.max(this.blockOrBanEnd, pausedUntil);
    const refused = refusedUntil > now;
    if (refused) {
      wait = Math.max(wait, refusedUntil - now);
      if (override !== undefined) wait = Math.max(this.allowingForEnd(override, wait), refusedUntil - now);
    }
    const verdict = {
      used: own.used + (extra?.used ?? 0),
      remaining: refused ? 0 : this.remaining,
      resetAt: Math.max(this.resetAt, refusedUntil),
      retryAfterMs: wait,
      othersActive: this.othersActive(),
      stamp: this.stamp,
      extraCost: this.extraCost,
      extraStamp: this.extraStamp,
    };
    if (override === undefined && pausedUntil === NEVER && !this.entry.inspect) return verdict;
    return {
      ...verdict,
      ...(override && { override }),
      ...(pausedUntil !== NEVER && { pausedUntil }),
      ...(this.entry.inspect && { listed: listedPart(this.key) }),
    };
  }

  private waitUnder(own: WorkingCount): number {
    const { extra, asked: cost } = this;
    let wait = own.waitFor(cost);
    // Only the rule's own quota is ever overdrawn, so a free call then needs room in the extra one.
    if (wait > 0 && extra !== undefined)
      wait = cost === 0 ? Math.min(wait, extra.waitFor(1)) : sharedWait(own, extra, cost);
    if (own.stored === undefined) return Math.max(wait, waitForRuleRoom(this.key, this.now));
    return this.entry.rule.minGapMs === 0 ? wait : Math.max(wait, own.stored.gapUntil - this.now);
  }

  /** A wait that outlasts the override ends when the usual limit has room. */
  private allowingForEnd({ until }: Override, wait: number): number {
    const { key, entry, now } = this;
    if (now + wait < until) return wait;
    return Math.max(until - now, this.waitUnder(new WorkingCount(key, entry.rule, now)));
  }

  private get remaining(): number {
    return this.own.remaining + (this.extra?.remaining ?? 0);
  }

  private get resetAt(): number {
    return Math.max(this.own.resetAt, this.extra?.resetAt ?? NEVER);
  }

  /** Whether a ban is running that only the count can have caused. Releasing a slot undoes nothing, so it lifts no ban. */
  private hasLiftableBan(): boolean {
    const { strategy, blockForMs, minGapMs } = this.entry.rule;
    const state = this.own.stored;
    if (state === undefined || state.bannedUntil <= this.now) return false;
    if (strategy === 'concurrency' || blockForMs.length === 0) return false;
    if (minGapMs === 0) return true;
    // The cause of a ban is not stored, so check that it began after the gap ended. A ban that never ends, or
    // that may have been lengthened to cover the count's own wait, does not show when it began, and stands.
    if (state.bannedUntil === Infinity || state.bannedUntil <= this.resetAt) return false;
    return state.bannedUntil - blockForMs[Math.min(state.strikes, blockForMs.length) - 1] >= state.gapUntil;
  }

  /** Earlier strikes stay. When they were due to be forgiven is no longer known, so their quiet time starts now. */
  private liftBan(): void {
    const state = this.own.writable();
    state.bannedUntil = NEVER;
    state.strikes--;
    state.forgivenAt = state.strikes > 0 ? this.now + this.entry.rule.forgiveAfterMs : NEVER;
  }

  private othersActive(): boolean {
    const { member } = this.entry;
    const state = this.own.stored;
    if (member === undefined || state === undefined || this.own.used === 0) return false;
    return (state.member === member ? state.othersUntil : state.memberUntil) > this.now;
  }
}
