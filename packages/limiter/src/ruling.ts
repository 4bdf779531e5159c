import type { Call, Entry, Outcome, Reading, Rule } from '@spillway/core';
import type { Decision, Reason, RuleDecision } from './decision.js';
import { levelOf } from './subnets.js';

const NONE: readonly string[] = Object.freeze([]);

/** What a decision spent and has not yet had back. */
export interface Ledger {
  /** Whatever can take it back: the limiter that made the decision. */
  readonly owner: object;
  /** Whether the call gave its own time, which a refund must then use too. */
  readonly timed: boolean;
  entries: readonly Entry[];
}

/** The source of a decision: for one plain rule, just that rule, from which the rest can be worked out. */
type Basis =
  | Rule
  | {
      readonly entries: readonly Entry[];
      readonly outcome: Outcome;
      readonly spent: boolean;
      readonly timed: boolean;
    };

/** A decision, with what a refund needs kept out of sight of JSON and of copies. */
export class Ruling implements Decision {
  declare allowed: boolean;
  declare readonly limit: number;
  declare readonly remaining: number;
  declare readonly resetAt: number;
  declare readonly rule: string;
  declare retryAfterMs: number;
  declare readonly reason: Reason;
  declare readonly degraded: boolean;
  declare readonly key: string;
  declare readonly at: number;
  declare readonly rules: readonly RuleDecision[];
  declare readonly violated: readonly string[];
  readonly #basis: Basis;
  readonly #cost: number;
  readonly #stamp: number;
  readonly #owner: object;
  #ledger: Ledger | undefined;

  constructor(
    owner: object,
    basis: Basis,
    cost: number,
    stamp: number,
    deciding: RuleDecision,
    rules: readonly RuleDecision[],
    violated: readonly string[],
    reason: Reason,
    at: number,
    degraded: boolean,
  ) {
    this.#owner = owner;
    this.#basis = basis;
    this.#cost = cost;
    this.#stamp = stamp;
    this.allowed = deciding.allowed;
    this.limit = deciding.limit;
    this.remaining = deciding.remaining;
    this.resetAt = deciding.resetAt;
    this.rule = deciding.name;
    this.retryAfterMs = deciding.retryAfterMs;
    this.reason = reason;
    this.degraded = degraded;
    this.key = deciding.key;
    this.at = at;
    this.rules = rules;
    this.violated = violated;
  }

  ruleAt(index: number): Rule {
    const basis = this.#basis;
    return 'entries' in basis ? basis.entries[index].rule : basis;
  }

  /** Undefined for anything that no limiter made, such as a copy. */
  static ledgerOf(decision: unknown): Ledger | undefined {
    if (typeof decision !== 'object' || decision === null || !(#basis in decision)) return undefined;
    return (decision.#ledger ??= {
      owner: decision.#owner,
      timed: 'timed' in decision.#basis && decision.#basis.timed,
      entries: decision.#spending(),
    });
  }

  #spending(): Entry[] {
    const basis = this.#basis;
    if (this.reason !== 'ok') return [];
    if (!('entries' in basis)) {
      return [
        {
          key: this.key,
          rule: basis,
          cost: this.#cost,
          receipt: { stamp: this.#stamp, extraCost: 0, extraStamp: 0 },
        },
      ];
    }
    return basis.entries
      .map((entry, index) => ({ ...entry, receipt: basis.outcome.verdicts[index] }))
      .filter((entry) => basis.spent && !entry.rule.manual && entry.cost > 0);
  }
}

/** The decision for a counter's reading. */
export function ruleOnReading(
  owner: object,
  rule: Rule,
  key: string,
  cost: number,
  reading: Reading,
): Ruling {
  const { remaining, resetAt, retryAfterMs } = reading;
  const allowed = retryAfterMs === 0;
  const figures = { name: rule.name, key, allowed, limit: rule.capacity, remaining, resetAt, retryAfterMs };
  return new Ruling(
    owner,
    rule,
    cost,
    reading.stamp,
    figures,
    [figures],
    allowed ? NONE : [rule.name],
    allowed ? 'ok' : 'limit',
    reading.now,
    false,
  );
}

/** How an outcome was come by: from the store, from local counts, or with nothing counted at all. */
export type Source = 'store' | 'fallback' | 'uncounted';

/** The decision for a store's outcome. */
export function ruleOnOutcome(
  owner: object,
  { action, entries, at }: Call,
  outcome: Outcome,
  source: Source,
): Ruling {
  const rules: RuleDecision[] = [];
  let violated = NONE;
  let deciding: RuleDecision | undefined;
  let grouped = false;
  for (let index = 0; index < entries.length; index++) {
    const { key, rule } = entries[index];
    const { remaining, resetAt, retryAfterMs } = outcome.verdicts[index];
    const limit = rule.capacity + (rule.extra?.capacity ?? 0);
    const figures = {
      name: rule.name,
      key,
      allowed: retryAfterMs === 0,
      limit,
      remaining,
      resetAt,
      retryAfterMs,
    };
    rules.push(figures);
    grouped ||= rule.groupBy !== undefined;
    if (retryAfterMs > 0 && source !== 'uncounted' && !violated.includes(rule.name))
      violated = [...violated, rule.name];
    if (
      deciding === undefined ||
      retryAfterMs > deciding.retryAfterMs ||
      (retryAfterMs === deciding.retryAfterMs && remaining < deciding.remaining)
    ) {
      deciding = figures;
    }
  }
  const spent = source !== 'uncounted' && (action === 'consume' || action === 'attempt');
  const reason = source === 'uncounted' && outcome.reason !== 'ok' ? 'storeDown' : outcome.reason;
  const ruling = new Ruling(
    owner,
    { entries, outcome, spent, timed: at !== undefined },
    0,
    0,
    deciding!,
    rules,
    violated,
    reason,
    outcome.now,
    source !== 'store',
  );
  return grouped ? Object.assign(ruling, levelOf(entries, outcome.verdicts)) : ruling;
}
