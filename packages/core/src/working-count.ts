import { advanceCount, copyCount, resetTime, waitFor } from './count.js';
import { withLimit, type Rule } from './rule.js';
import { emptyCount, emptyRuleState, type Count, type KeyState, type RuleState } from './state.js';
import { STRATEGIES } from './strategies/index.js';
import type { Strategy } from './strategies/strategy.js';
import { apartName, storedName } from './variant.js';

/** A copy of one rule's count for one key, during one call. Only `spend`, `giveBack` and `set` write it back. */
export class WorkingCount {
  /** Undefined until something is stored for the rule. */
  stored: RuleState | undefined;
  private readonly name: string;
  /** Set if the count has a record of its own, beside `stored`. */
  private readonly apart: string | undefined;
  private readonly rule: Rule;
  private readonly strategy: Strategy;
  private readonly count: Count = emptyCount();

  /** `limit` is the key's own, if it has one. */
  constructor(
    private readonly key: KeyState,
    rule: Rule,
    private readonly now: number,
    limit?: number,
  ) {
    this.rule = limit === undefined ? rule : withLimit(rule, limit);
    this.strategy = STRATEGIES[rule.strategy];
    this.name = storedName(key, rule, now);
    for (const state of key.rules) if (state.name === this.name) this.stored = state;
    this.apart = this.name === rule.name ? apartName(key, this.stored, rule, now) : undefined;
    const held = this.apart === undefined ? this.stored : this.apartRecord();
    // Under the plain name a bucket is recognised by its rate, which an override changes. So it moves to its variant's.
    if (limit !== undefined && rule.strategy === 'tokenBucket') this.name = rule.variant?.name ?? this.name;
    if (held?.strategy === rule.strategy) copyCount(held, this.count);
    advanceCount(this.strategy, this.count, this.rule, now);
  }

  get used(): number {
    return this.strategy.used(this.count, this.rule);
  }

  get remaining(): number {
    return Math.max(0, this.rule.capacity - this.used);
  }

  get resetAt(): number {
    return resetTime(this.strategy, this.count, this.rule, this.now);
  }

  waitFor(cost: number): number {
    return waitFor(this.strategy, this.count, this.rule, cost, this.now);
  }

  /** The rule's stored state, which is created if there is none. */
  writable(): RuleState {
    if (this.stored === undefined)
      this.key.rules.push((this.stored = emptyRuleState(this.name, this.rule.strategy)));
    return this.stored;
  }

  /** Returns the stamp for a refund. */
  spend(cost: number): number {
    if (cost === 0) return 0;
    const stamp = this.strategy.spend(this.count, this.rule, cost);
    this.save();
    return stamp;
  }

  /** Returns whether the current window's count fell. A `slidingCounter`'s previous window is not part of that. */
  giveBack(cost: number, stamp?: number): boolean {
    if (cost === 0 || this.used === 0) return false;
    const { used, carry } = this.count;
    this.strategy.giveBack(this.count, this.rule, cost, stamp);
    // A bucket may get back only part of a token.
    const fell = this.count.used < used || (this.rule.strategy === 'tokenBucket' && this.count.carry > carry);
    this.save();
    advanceCount(this.strategy, this.count, this.rule, this.now);
    return fell;
  }

  /** Makes `used` the amount used. An open fixed window keeps its end. */
  set(used: number): void {
    if (this.rule.strategy === 'fixed' && used > 0) this.count.used = 0;
    else this.giveBack(Infinity);
    this.spend(used);
  }

  private apartRecord(): RuleState | undefined {
    return this.key.rules.find(({ name }) => name === this.apart);
  }

  private save(): void {
    if (this.apart !== undefined) {
      let record = this.apartRecord();
      if (record === undefined)
        this.key.rules.push((record = emptyRuleState(this.apart, this.rule.strategy)));
      return copyCount(this.count, record);
    }
    const state = this.writable();
    if (state.name !== this.name) Object.assign(state, { name: this.name });
    state.strategy = this.rule.strategy;
    copyCount(this.count, state);
  }
}
