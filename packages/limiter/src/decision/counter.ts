import type { Entry, ListCounter, Namespace, Reading, Rule, Store } from '@spillway/core';
import type { ConsumeOptions, Key } from '../contract/options.js';
import type { AdapterCall } from '../contract/port.js';
import { readCost } from '../policy/calls.js';
import { overridesRules, type Policy } from '../policy/policy.js';
import {
  decisionFromReadings,
  decisionFromSeveral,
  type CountedCall,
  type IssuedDecision,
} from './issued-decision.js';

function emptyReading(): Reading {
  return { now: 0, remaining: 0, resetAt: 0, retryAfterMs: 0, stamp: 0, used: undefined };
}

function counterFor(store: Store, namespace: Namespace, rules: readonly Rule[]): ListCounter | undefined {
  if (rules.some((rule) => (rule.groupBy ?? rule.variant) !== undefined)) return undefined;
  const listCounter = store.listCounter?.(namespace, rules);
  if (listCounter !== undefined) return listCounter;
  const [rule] = rules;
  const counter =
    rules.length === 1 && rule.cost === undefined ? store.counter?.(namespace, rule) : undefined;
  // A `Counter` knows only the rule that it was made for.
  return (
    counter && {
      consume: (key, given, cost, readings) =>
        given[0] === rule && cost > 0 && counter.consume(key, cost, readings[0]),
    }
  );
}

/** Decides one policy's usual calls through the counter of a store in this process, with no pipeline. */
export class CounterPath {
  private readonly unitCall: CountedCall;
  private readonly readings: readonly Reading[];

  private constructor(
    owner: object,
    private readonly counter: ListCounter,
    private readonly policy: Policy,
  ) {
    this.unitCall = { owner, rules: policy.rules, cost: 1 };
    this.readings = policy.rules.map(emptyReading);
  }

  /** Undefined if the store has no counter for these rules. */
  static of(owner: object, store: Store, namespace: Namespace, policy: Policy): CounterPath | undefined {
    const counter = counterFor(store, namespace, policy.rules);
    return counter && new CounterPath(owner, counter, policy);
  }

  /** False if the refund needs more than a counter can do. */
  refund(entries: readonly Entry[]): boolean {
    return this.counter.refund?.(entries) === true;
  }

  /** Undefined if the call needs more than a counter can do. */
  consume(
    key: Key | undefined,
    options: (AdapterCall & ConsumeOptions) | undefined,
  ): IssuedDecision | undefined {
    const { counter, readings } = this;
    if (typeof key !== 'string') return undefined;
    const call = options === undefined ? this.unitCall : this.countedCall(options);
    if (call === undefined) return undefined;
    let counted: boolean | 'blocked';
    try {
      counted = counter.consume(key, call.rules, call.cost, readings);
    } catch {
      // The pipeline meets the same fault, and handles it.
      return undefined;
    }
    if (counted === true) return decisionFromReadings(call, key, readings);
    return counted === 'blocked' ? decisionFromSeveral(call, key, readings, counted) : undefined;
  }

  /** Undefined for a call with its own time or its own list of rules. */
  private countedCall(options: AdapterCall & ConsumeOptions): CountedCall | undefined {
    if (options.at != null || options.rules != null) return undefined;
    const { unitCall } = this;
    const rules = overridesRules(options) ? this.policy.rulesFor(options) : unitCall.rules;
    const cost = readCost(options.cost);
    return cost === 1 && rules === unitCall.rules ? unitCall : { owner: unitCall.owner, rules, cost };
  }
}

/** Holds the counter path of the present policy. */
export interface CurrentCounter {
  path: CounterPath | undefined;
}
