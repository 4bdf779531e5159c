import {
  isPlainRule,
  type Entry,
  type ListCounter,
  type Namespace,
  type Reading,
  type Rule,
  type Store,
} from '@spillway/core';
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
    rules: readonly Rule[],
  ) {
    this.unitCall = { owner, rules, cost: 1 };
    this.readings = rules.map(emptyReading);
  }

  /** Undefined if the store has no counter for these rules. */
  static of(
    owner: object,
    store: Store,
    namespace: Namespace,
    policy: Policy,
    rules: readonly Rule[],
  ): CounterPath | undefined {
    const counter = rules.length === 0 ? undefined : counterFor(store, namespace, rules);
    return counter && new CounterPath(owner, counter, policy, rules);
  }

  /** False if the refund needs more than a counter can do. */
  refund(entries: readonly Entry[]): boolean {
    return this.counter.refund?.(entries) === true;
  }

  /** Undefined if the call needs more than a counter can do. */
  consume(
    key: Key | undefined,
    options: (AdapterCall & ConsumeOptions) | undefined,
    planRules?: readonly Rule[],
  ): IssuedDecision | undefined {
    const { counter, readings } = this;
    if (typeof key !== 'string') return undefined;
    const call = options === undefined ? this.unitCall : this.countedCall(options, planRules);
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
  private countedCall(
    options: AdapterCall & ConsumeOptions,
    planRules: readonly Rule[] | undefined,
  ): CountedCall | undefined {
    if (options.at != null || options.rules != null) return undefined;
    const { unitCall } = this;
    const rules = planRules ?? (overridesRules(options) ? this.policy.rulesFor(options) : unitCall.rules);
    const cost = readCost(options.cost);
    return cost === 1 && rules === unitCall.rules ? unitCall : { owner: unitCall.owner, rules, cost };
  }
}

/** The counter paths of the present policy. */
export class CurrentCounter {
  /** With plans, it has the rules of them all, and makes only refunds. */
  path: CounterPath | undefined;
  byPlan = new Map<string, CounterPath | undefined>();

  constructor(
    private readonly owner: object,
    private readonly store: Store,
    private readonly namespace: Namespace,
    policy: Policy,
  ) {
    this.follow(policy);
  }

  follow(policy: Policy): void {
    const pathOf = (rules: readonly Rule[]): CounterPath | undefined =>
      CounterPath.of(this.owner, this.store, this.namespace, policy, rules);
    const isCount = (rule: Rule): boolean =>
      isPlainRule({ ...rule, blockForMs: [] }) && rule.groupBy === undefined;
    // First, because the memory store lays its keys out for the first rules that it is asked about.
    this.path = pathOf(policy.plans === undefined ? policy.rules : policy.rules.filter(isCount));
    this.byPlan = new Map(Array.from(policy.plans ?? [], ([name, rules]) => [name, pathOf(rules)]));
  }
}
