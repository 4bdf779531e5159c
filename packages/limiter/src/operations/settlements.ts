import { OptionError, readWholeNumber, type Entry, type Rule } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { SettleOptions } from '../contract/options.js';
import type { Stacked } from '../contract/port.js';
import type { Answers } from '../decision/answers.js';
import { ownerOf } from '../decision/issued-decision.js';
import { outstandingOf, type Spending, type Surcharge } from '../decision/spending.js';
import { madeBy } from '../decision/stacked.js';
import type { Events } from '../observe/events.js';
import type { Log } from '../observe/log.js';
import { emitThresholds } from '../observe/thresholds.js';
import { checkMethodOptions } from '../options/method-options.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import type { Plan, PlanRule } from '../policy/plans.js';
import { newPlanOf, refills, type Refunds } from './refunds.js';

/** Whether an entry spent the call's own cost, which is what an estimate is. */
function holdsEstimate({ rule }: Pick<Entry, 'rule'>): boolean {
  return rule.strategy !== 'concurrency' && rule.cost === undefined;
}

/** A manual rule reserved nothing, so it is settled only by name. */
const settlesUnnamed = (rule: Rule): boolean => holdsEstimate({ rule }) && !rule.manual;

const hasCalendar = ({ rule }: Entry): boolean => (rule.calendar ?? rule.extra?.calendar) !== undefined;

/** An entry as the part to keep and the part to give back. The extra allowance was drawn on last, so it is given back first. */
function split(entry: Entry, kept: number): [kept: Entry, back: Entry] {
  const { stamp, extraCost, extraStamp } = entry.receipt!;
  const back = entry.cost - kept;
  const extraBack = Math.min(back, extraCost);
  return [
    { ...entry, cost: kept, receipt: { stamp, extraCost: extraCost - extraBack, extraStamp } },
    { ...entry, cost: back, receipt: { stamp, extraCost: extraBack, extraStamp } },
  ];
}

/** By limiter. Routes that share a name have a limiter each, and a registry gives one of them for all. */
const budgets = new WeakMap<object, object>();

/** `settle`. The rules that it changes all reserved the same amount, so it is one refund or one charge. */
export class Settlements {
  constructor(
    private readonly refunds: Refunds,
    private readonly answers: Answers,
    private readonly events: Events,
    private readonly current: CurrentPolicy,
    private readonly log: Log,
  ) {
    if (current.policy.budget !== undefined) budgets.set(answers.owner, current.policy.budget);
  }

  async settle(given: Decision | undefined, options: SettleOptions): Promise<void> {
    checkMethodOptions(options, 'settle');
    const cost = options.cost == null ? undefined : readWholeNumber(options.cost, 'cost');
    // A request that was skipped has no decision, or that of another limiter.
    if (given === undefined) return;
    const { owner } = this.answers;
    const decision = madeBy(owner, given);
    if (this.current.hasAdapter && ownerOf(decision) !== owner && (given as Stacked | null)?.ofRequest) {
      const budget = budgets.get(owner);
      const shared = (given as Stacked).ofRequest!.findLast(
        (one) => budget !== undefined && budgets.get(ownerOf(one.decision)!) === budget,
      )?.decision;
      if (shared === undefined && !this.current.resolver.hasSkipped)
        this.log.warnOnce(
          'SPILLWAY_SETTLE_RULE',
          '`settle` changed nothing, since the request met another limiter and not this one. Call `settle` on the limiter of the route.',
        );
      return ownerOf(shared)?.settle(shared, options);
    }
    const spending = this.refunds.spendingOf(decision);
    const entries = this.choose(decision, spending, options.rule);
    if (cost === undefined) return;
    if (options.rule === undefined && decision.reason === 'ok' && !decision.degraded)
      this.warnOfRules(spending, entries, cost);
    if (entries.length === 0) return;
    (spending.settled ??= []).push(...entries.map(({ rule }) => rule.name));
    const reserved = entries[0].cost;
    if (cost > reserved) {
      const charge = (plan?: Plan): Promise<Surcharge> =>
        this.charge(decision, spending, entries, cost - reserved, plan);
      const needsPlan = this.current.hasChanged || entries.some(refills) || entries.some(hasCalendar);
      const charged = Promise.resolve(needsPlan ? this.refunds.withPresentPlan(decision, charge) : charge());
      (spending.surcharges ??= []).push(charged);
      await charged;
    } else if (cost < reserved) {
      if (this.events.watchesThresholds) this.warnOfNotices(entries);
      const parts = new Map(entries.map((entry) => [entry, split(entry, cost)]));
      spending.outstanding = outstandingOf(spending).map((entry) => parts.get(entry)?.[0] ?? entry);
      await this.refunds.send(
        decision,
        spending,
        Array.from(parts.values(), ([, back]) => back),
        decision.degraded,
      );
    }
  }

  /** For a `settle` that names no rule, and so may miss the one that counts tokens. */
  private warnOfRules({ entries, overridden }: Spending, chosen: readonly Entry[], cost: number): void {
    const { policy } = this.current;
    const warn = (problem: string): void =>
      this.log.warnOnce(
        'SPILLWAY_SETTLE_RULE',
        `\`settle\` ${problem}. Put the estimate in the call's \`cost\` and \`cost: 1\` on rules that count requests, or name the \`rule\`.`,
        problem,
      );
    if (!entries.some(({ rule }) => settlesUnnamed(rule))) {
      // One handler serves every plan, and some may have no token budget.
      if (!(policy.plans ? policy.everyRule().some(settlesUnnamed) : policy.isPlaceholder))
        warn('changed nothing, since each rule is manual, holds slots or has its own `cost`');
      return;
    }
    // With no estimate, a rule that one call overfills is taken to count requests, if another can be the token rule.
    const small = chosen.find(
      ({ rule, cost: reserved }) => reserved === 1 && cost > rule.capacity + (rule.extra?.capacity ?? 0),
    )?.rule;
    if (small === undefined || overridden !== undefined) return;
    if (
      entries.some(
        ({ rule }) => rule.name !== small.name && rule.strategy !== 'concurrency' && rule.cost !== 1,
      )
    )
      warn(`charged one call more than the whole limit of the rule "${small.name}"`);
  }

  /** A mark fires once only on a count that never falls. The store cannot tell an estimate from real use. */
  private warnOfNotices(lowered: readonly Entry[]): void {
    const rule = lowered.find((entry) => entry.rule.notifyAt !== undefined)?.rule;
    if (rule === undefined) return;
    this.log.warnOnce(
      'SPILLWAY_NOTICE_REPEATS',
      `\`settle\` lowered the count of the rule "${rule.name}", so its notices come early and repeat. Move \`notifyAt\` to a rule with \`count: 'manual'\`, and settle that one by name too.`,
    );
  }

  private choose(decision: Decision, spending: Spending, name: string | undefined): Entry[] {
    const isNamed = this.refunds.chosenBy(decision, name);
    const named = name === undefined ? undefined : spending.entries.find(isNamed);
    if (named !== undefined && !holdsEstimate(named))
      throw new OptionError(
        `\`settle\` cannot change the rule "${name}", which holds slots or has a \`cost\` of its own. Name another \`rule\`.`,
      );
    return outstandingOf(spending).filter(
      (entry) =>
        (name === undefined ? settlesUnnamed(entry.rule) : isNamed(entry)) &&
        !spending.settled?.includes(entry.rule.name),
    );
  }

  /** A charge can start a count, so it needs the calendar that the key's next call will have. */
  private underPresentRule(
    entry: Entry,
    decision: Decision,
    { entries }: Spending,
    plan: Plan | undefined,
  ): Entry {
    const present = this.refunds.underPresentRule(entry, decision.degraded, newPlanOf(decision, plan));
    const { name, plan: planName }: PlanRule = present.rule;
    // Of a list, only the first key has the calendar that `plan` gave.
    const isFirst = entries.find(({ rule }) => rule.name === name)?.key === entry.key;
    if (planName === undefined || !isFirst || !hasCalendar(present)) return present;
    const rule = plan?.name === planName ? plan.rules.find((one) => one.name === name) : undefined;
    return rule === undefined ? entry : { ...entry, rule };
  }

  private async charge(
    decision: Decision,
    spending: Spending,
    settled: readonly Entry[],
    cost: number,
    plan: Plan | undefined,
  ): Promise<Surcharge> {
    const present = settled.map((entry) => this.underPresentRule(entry, decision, spending, plan));
    // The call was made once, so its gap does not start again.
    const entries = present.map(({ key, rule, member }) => ({
      key,
      rule: rule.minGapMs > 0 ? { ...rule, minGapMs: 0, origin: undefined } : rule,
      cost,
      member,
    }));
    const call = this.refunds.callFor('charge', decision, spending, entries);
    if (decision.degraded) {
      const verdicts = this.refunds.applyLocally(call)?.verdicts ?? [];
      return {
        outstanding: verdicts.map((receipt, index) => ({ ...entries[index], receipt })),
        degraded: true,
      };
    }
    const answer = await this.answers.inFull(call);
    emitThresholds(this.events, answer.decision, () => cost, spending.nameKey ?? ((stored) => stored));
    const verdicts = answer.source === 'uncounted' ? [] : answer.outcome.verdicts;
    return {
      outstanding: verdicts.map((receipt, index) => ({ ...answer.entries[index], receipt })),
      degraded: answer.decision.degraded,
    };
  }
}
