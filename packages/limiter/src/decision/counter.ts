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
import { indexOfRule, isKeyPerRule, readCost } from '../policy/calls.js';
import type { Plan } from '../policy/plans.js';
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

/** `areChosen` is true for the rules that a call brings. */
function counterFor(
  store: Store,
  namespace: Namespace,
  rules: readonly Rule[],
  areChosen: boolean,
): ListCounter | undefined {
  if (rules.length === 0 || rules.some((rule) => rule.groupBy !== undefined)) return undefined;
  const listCounter = store.listCounter?.(namespace, rules);
  if (areChosen || rules.some((rule) => rule.variant !== undefined))
    return listCounter?.decidesVariants ? listCounter : undefined;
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
class CounterPath {
  private readonly unitCall: CountedCall;
  private readonly readings: readonly Reading[];

  constructor(
    owner: object,
    private readonly counter: ListCounter,
    private readonly policy: Policy,
    rules: readonly Rule[],
  ) {
    this.unitCall = { owner, rules, cost: 1, keys: undefined };
    this.readings = rules.map(emptyReading);
  }

  /** False if the refund needs more than a counter can do. */
  refund(entries: readonly Entry[]): boolean {
    return this.counter.refund?.(entries) === true;
  }

  /** Undefined if the call needs more than a counter can do. `given` are the rules of the call's plan or of its own list. */
  consume(
    key: Key | undefined,
    options: (AdapterCall & ConsumeOptions) | undefined,
    given?: readonly Rule[],
  ): IssuedDecision | undefined {
    const { counter, readings } = this;
    if (typeof key !== 'string') return this.consumeEach(key, options, given);
    const call = options === undefined ? this.unitCall : this.countedCall(options, given);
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

  private consumeEach(
    key: Key | undefined,
    options: (AdapterCall & ConsumeOptions) | undefined,
    given: readonly Rule[] | undefined,
  ): IssuedDecision | undefined {
    const { counter, readings } = this;
    if (counter.consumeEach === undefined || !isKeyPerRule(key)) return undefined;
    const call = options === undefined ? this.unitCall : this.countedCall(options, given);
    const keys = call && this.keysOf(key);
    if (keys === undefined) return undefined;
    const { owner, rules, cost } = call!;
    try {
      if (!counter.consumeEach(keys, rules, cost, readings)) return undefined;
    } catch {
      return undefined;
    }
    return decisionFromSeveral({ owner, rules, cost, keys }, keys[0], readings, 'limit');
  }

  /** Each rule's key. Undefined unless all are text, and every field is the name of a rule. */
  private keysOf(key: Readonly<Record<string, unknown>>): string[] | undefined {
    const { rules } = this.unitCall;
    const keys = new Array<string>(rules.length);
    let found = 0;
    for (const field in key) {
      const index = indexOfRule(rules, field);
      const own = key[field];
      if (index >= 0 && typeof own === 'string') keys[index] = own;
      // It may have fields for the rules of other plans.
      else if (index < 0 && this.policy.plans !== undefined && indexOfRule(this.policy.rules, field) >= 0)
        continue;
      else return undefined;
      found++;
    }
    return found === rules.length ? keys : undefined;
  }

  /** Undefined for a call with its own time, or with a list of rules that is not this counter's. */
  private countedCall(
    options: AdapterCall & ConsumeOptions,
    given: readonly Rule[] | undefined,
  ): CountedCall | undefined {
    if (options.at != null || (options.rules != null && given === undefined)) return undefined;
    const { unitCall } = this;
    const rules = given ?? (overridesRules(options) ? this.policy.rulesFor(options) : unitCall.rules);
    const cost = readCost(options.cost);
    return cost === 1 && rules === unitCall.rules
      ? unitCall
      : { owner: unitCall.owner, rules, cost, keys: undefined };
  }
}

/** A list that is made anew for each call is not worth a counter, so one is made when a list comes again. */
const SEEN_ONCE = Symbol();

/** The counter paths of the present policy. */
export class CurrentCounter {
  /** With plans, it has the rules of them all, and makes only refunds. */
  path: CounterPath | undefined;
  private byPlan = new Map<string, CounterPath | undefined>();
  private byList = new WeakMap<object, CounterPath | typeof SEEN_ONCE | null>();

  constructor(
    private readonly owner: object,
    private readonly store: Store,
    private readonly namespace: Namespace,
    private policy: Policy,
  ) {
    this.follow(policy);
  }

  follow(policy: Policy): void {
    this.policy = policy;
    const isCount = (rule: Rule): boolean =>
      isPlainRule({ ...rule, blockForMs: [] }) && rule.groupBy === undefined;
    this.path = this.pathOf(policy.plans === undefined ? policy.rules : policy.rules.filter(isCount), false);
    this.byPlan = new Map(
      Array.from(policy.plans ?? [], ([name, rules]) => [name, this.pathOf(rules, false)]),
    );
    this.byList = new WeakMap();
  }

  /** Decides a call under its plan, its own list of rules, or the limiter's. Undefined if it needs the pipeline. */
  consume(
    key: Key | undefined,
    options: AdapterCall & ConsumeOptions,
    plan: Plan | undefined,
  ): IssuedDecision | undefined {
    if (plan !== undefined) return this.byPlan.get(plan.name)?.consume(key, options, plan.rules);
    const list = options.rules;
    if (list == null) return this.path?.consume(key, options);
    // With subnets, a client's block is not on the key that it is counted under.
    if (this.store.listCounter === undefined || this.policy.hasSubnets) return undefined;
    const rules = this.policy.rulesFor(options);
    let path = this.byList.get(list);
    if (path === undefined) this.byList.set(list, (path = SEEN_ONCE));
    else if (path === SEEN_ONCE) this.byList.set(list, (path = this.pathOf(rules, true) ?? null));
    return path === SEEN_ONCE ? undefined : path?.consume(key, options, rules);
  }

  private pathOf(rules: readonly Rule[], areChosen: boolean): CounterPath | undefined {
    const counter = counterFor(this.store, this.namespace, rules, areChosen);
    return counter && new CounterPath(this.owner, counter, this.policy, rules);
  }
}
