import type { Rule } from '@spillway/core';

/** Why a call was allowed or refused. */
export type Reason = 'ok' | 'exempt' | 'limit' | 'blocked' | 'storeDown';

/** One rule's figures for one key. */
export interface RuleDecision {
  readonly name: string;
  readonly key: string;
  /** Whether this rule alone would have let the call through. */
  readonly allowed: boolean;
  /** The most that `remaining` can be: a token bucket's `burst`, and any `extra` allowance included. It may be `Infinity`. */
  readonly limit: number;
  /** What has been spent. It can pass `limit` after a `charge`, or once the limit is lowered. */
  readonly used: number;
  readonly remaining: number;
  readonly resetAt: number;
  readonly retryAfterMs: number;
}

/**
 * The answer to a call; a later call never changes it. `limit`, `used`, `remaining`, `resetAt`, `rule` and `key`
 * describe the deciding rule: the refusing one with the longest wait, else the one with the least left.
 */
export interface Decision {
  /** Always true in a dry run, where `reason` says what would have happened. */
  readonly allowed: boolean;
  readonly limit: number;
  /** What has been spent, with this call if it was allowed. */
  readonly used: number;
  readonly remaining: number;
  /** When the rule's whole quota is back, in epoch milliseconds. `Infinity` if never. */
  readonly resetAt: number;
  readonly rule: string;
  /** Left alone, the same call is allowed after exactly this long. 0 when allowed, `Infinity` if it never fits. */
  readonly retryAfterMs: number;
  readonly reason: Reason;
  /** Decided without the configured store. */
  readonly degraded: boolean;
  /** As the store has it: a long key or a credential is hashed. */
  readonly key: string;
  /** When it was decided, on the same clock as `resetAt`. */
  readonly at: number;
  readonly rules: readonly RuleDecision[];
  /** The names of the rules that refused. */
  readonly violated: readonly string[];
  /** Set if the call was refused during a `pause`: when that ends. The `reason` of a pause is `'limit'`. */
  readonly pausedUntil?: number;
  /** With `plans`: the name of the key's plan. */
  readonly plan?: string;
  /** With `subnetRules`: the widest group in which other addresses are active. */
  readonly level?: 'ip' | 'subnet' | 'network';
  /** What that group has used. */
  readonly levelCount?: number;
  /** A sentence that says why it is that level. */
  readonly levelReason?: string;
  /** The checked rule behind `rules[index]`, for its window and strategy. It has the key's own limit, if there is one. */
  ruleAt(index: number): Rule;
}

/** Whether the call would have been let through, were it not a dry run. */
export function passed({ reason }: Decision): boolean {
  return reason === 'ok' || reason === 'exempt';
}

/** Whether a decision took a `concurrency` slot. */
export function holdsSlot(decision: Decision): boolean {
  for (let index = 0; index < decision.rules.length; index++)
    if (decision.ruleAt(index).strategy === 'concurrency') return true;
  return false;
}
