import {
  isPromise,
  wrongValue,
  type Action,
  type Call,
  type Entry,
  type Outcome,
  type Rule,
} from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { RuleChoice } from '../contract/options.js';
import type { CurrentCounter } from '../decision/counter.js';
import type { Answers } from '../decision/answers.js';
import { IssuedDecision } from '../decision/issued-decision.js';
import { PlannedCall } from '../decision/planned-call.js';
import { outstandingOf, takeFrom, type Spending } from '../decision/spending.js';
import type { LiveSettings } from '../fleet/live-settings.js';
import { checkMethodOptions, unknownRule } from '../options/method-options.js';
import type { Changes } from '../pipeline/changes.js';
import { request } from '../pipeline/stage.js';
import type { UnderWay } from '../pipeline/under-way.js';
import type { CallBuilder } from '../policy/calls.js';
import { findPlan } from '../policy/plan-finder.js';
import type { Plan, PlanRule } from '../policy/plans.js';
import { inTime } from './in-time.js';

const nothing = (): void => undefined;
const everything = (): boolean => true;
const isSlot = ({ rule }: Entry): boolean => rule.strategy === 'concurrency';

/** Any call refills a bucket at its own rule's rate, so that must be the present plan's. */
export const refills = ({ rule }: Entry): boolean =>
  rule.strategy === 'tokenBucket' || rule.extra?.strategy === 'tokenBucket';

/** The name of `plan`, if the decision's key has moved to it. */
export const newPlanOf = (decision: Decision, plan: Plan | undefined): string | undefined =>
  plan?.name === decision.plan ? undefined : plan?.name;

const standIns = new WeakMap<Rule, Rule>();

/**
 * A key's anchor may have changed since its decision, and the old calendar would end the new period's count. A window
 * longer than any period leaves a count's end alone. It is only for refunds, which start no count.
 */
function inAnyPeriod(rule: Rule): Rule {
  const lasting = rule.origin ?? rule;
  const { calendar, extra, variant, windowMs } = lasting;
  if ((calendar ?? extra?.calendar) === undefined || variant !== undefined) return rule;
  let standIn = standIns.get(lasting);
  if (standIn === undefined) {
    standIn = { ...lasting, extra: extra && inAnyPeriod(extra) };
    if (calendar !== undefined)
      standIn = { ...standIn, calendar: undefined, aligned: false, windowMs: 2 * windowMs };
    standIns.set(lasting, standIn);
  }
  return standIn;
}

/** `refund` and `release`. */
export class Refunds {
  /** `applyLocally` changes the counts that this process keeps during an outage. */
  constructor(
    private readonly calls: CallBuilder,
    private readonly counter: CurrentCounter,
    private readonly live: LiveSettings,
    private readonly answers: Answers,
    private readonly changes: Changes,
    readonly applyLocally: (call: Call) => Outcome | undefined,
    private readonly underWay: UnderWay,
    private readonly timeoutMs: number,
  ) {}

  refund(decision: Decision, options: RuleChoice): Promise<void> {
    // Not `async`, which would wrap one promise in another.
    try {
      checkMethodOptions(options, 'refund');
      return this.giveBack(decision, this.chosenBy(decision, options.rule));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  release(decision: Decision): Promise<void> {
    return this.giveBack(decision, isSlot);
  }

  /** Gives back the chosen parts of what a decision spent, each only once. */
  async giveBack(decision: Decision, chosen: (entry: Entry) => boolean): Promise<void> {
    const spending = this.spendingOf(decision);
    const sent = this.send(
      decision,
      spending,
      takeFrom(spending, outstandingOf(spending), chosen),
      decision.degraded,
    );
    if (sent !== undefined) await sent;
    if (spending.surcharges === undefined) return;
    for (const surcharge of await Promise.all(spending.surcharges))
      await this.send(
        decision,
        spending,
        takeFrom(surcharge, surcharge.outstanding, chosen),
        surcharge.degraded,
      );
  }

  /** Gives entries back where they were spent: in this process if `degraded`, and otherwise in the store. */
  send(
    decision: Decision,
    spending: Spending,
    spent: readonly Entry[],
    degraded: boolean,
  ): void | Promise<void> {
    if (decision.plan === undefined || !spent.some(refills))
      return this.sendUnder(undefined, decision, spending, spent, degraded);
    return this.withPresentPlan(decision, (plan) =>
      this.sendUnder(plan, decision, spending, spent, degraded),
    );
  }

  /**
   * Asks `plan` about a decision's key again, and `close` waits until `send` has been called. If `plan` fails or is slow,
   * `send` gets no plan and uses the decision's own, so that the change is not lost.
   */
  withPresentPlan<Result>(
    decision: Decision,
    send: (plan: Plan | undefined) => Result | Promise<Result>,
  ): Result | Promise<Result> {
    const plan = this.askPlan(decision);
    if (!isPromise(plan)) return send(plan);
    this.underWay.start();
    return inTime('plan', this.timeoutMs, plan)
      .catch(() => undefined)
      .then((found) => {
        try {
          return send(found);
        } finally {
          this.underWay.end();
        }
      });
  }

  private askPlan(decision: Decision): Plan | Promise<Plan> | undefined {
    const asked = PlannedCall.of(decision);
    if (asked === undefined) return undefined;
    const { request, keys } = asked.options;
    try {
      return findPlan(this.calls.current, asked.key, { request, keys });
    } catch {
      return undefined;
    }
  }

  private sendUnder(
    plan: Plan | undefined,
    decision: Decision,
    spending: Spending,
    spent: readonly Entry[],
    degraded: boolean,
  ): void | Promise<void> {
    const newPlan = newPlanOf(decision, plan);
    const mayBeStale = this.calls.current.hasChanged || newPlan !== undefined;
    const entries = this.inAnyPeriod(mayBeStale ? this.underPresentRules(spent, degraded, newPlan) : spent);
    if (entries.length === 0) return;
    const isUsual = !degraded && !spending.timed && this.live.limits === undefined;
    if (isUsual && this.counter.path?.refund(entries))
      return this.changes.announce({ action: 'refund', entries });
    const call = this.callFor('refund', decision, spending, entries);
    if (!degraded) return request(this.answers.pipeline, call, nothing);
    this.applyLocally(call);
    this.changes.announce(call);
  }

  /** Entries that change a count without moving its end, whatever calendar `plan` now gives the key. */
  private inAnyPeriod(entries: readonly Entry[]): readonly Entry[] {
    if (this.calls.current.policy.plans === undefined) return entries;
    return entries.map(({ key, rule, cost, member, receipt }) => ({
      key,
      rule: inAnyPeriod(rule),
      cost,
      member,
      receipt: receipt!,
    }));
  }

  /** Once its window has changed, a `slidingCounter` cannot tell whether it still counts a call, so it gets nothing back. */
  private underPresentRules(spent: readonly Entry[], degraded: boolean, newPlan?: string): readonly Entry[] {
    if (spent.every((entry) => this.underPresentRule(entry, degraded, newPlan) === entry)) return spent;
    return spent.flatMap((entry) => {
      const present = this.underPresentRule(entry, degraded, newPlan);
      const { strategy, windowMs } = entry.rule;
      return strategy === 'slidingCounter' && present.rule.windowMs !== windowMs ? [] : [present];
    });
  }

  /** A store first advances a count under the call's rule, so a rule that no longer applies would change other calls' units. */
  underPresentRule(entry: Entry, degraded: boolean, newPlan?: string): Entry {
    const old: PlanRule = entry.rule;
    const { policy, hasChanged, replaced } = this.calls.current;
    if (old.variant !== undefined || (!hasChanged && newPlan === undefined)) return entry;
    const inPlan = policy.inPlan({ name: old.name, plan: newPlan }) ?? policy.inPlan(old);
    const rules = (degraded && policy.fallback) || (inPlan === undefined ? policy.rules : [inPlan]);
    const rule = rules.find(({ name }) => name === old.name);
    if (rule === undefined || rule === old || rule.strategy !== old.strategy || rule.variant !== undefined)
      return entry;
    // A limit that the call chose for itself still applies.
    return rule === inPlan || replaced.has(old) || rule.windowMs !== old.windowMs
      ? { ...entry, rule }
      : entry;
  }

  /** A call that follows a decision. If that had a time of its own, this has the same. */
  callFor(action: Action, decision: Decision, { timed }: Spending, entries: readonly Entry[]): Call {
    return this.calls.call(
      action,
      entries,
      timed && this.calls.namespace.clock === undefined ? decision.at : undefined,
    );
  }

  spendingOf(decision: Decision): Spending {
    const spending = IssuedDecision.spendingOf(decision);
    if (spending?.owner === this.answers.owner) return spending;
    const other = spending === undefined ? 'not a copy' : "not another limiter's";
    throw wrongValue('decision', `the original object that this limiter returned (${other})`, decision);
  }

  /** Picks the entries of the rule with this name, or with none every entry. */
  chosenBy(decision: Decision, rule: string | undefined): (entry: Entry) => boolean {
    if (rule === undefined) return everything;
    const { rules } = this.calls.current.policy;
    const isNamed = ({ name }: { name: string }): boolean => name === rule;
    if (!rules.some(isNamed) && !decision.rules.some(isNamed)) throw unknownRule(rule, rules);
    return (entry) => entry.rule.name === rule;
  }
}
