import { isPromise, OptionError, readWholeNumber, type Entry } from '@spillway/core';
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
import type { Refunds } from './refunds.js';

/** Whether an entry spent the call's own cost, which is what an estimate is. */
function holdsEstimate({ rule }: Entry): boolean {
  return rule.strategy !== 'concurrency' && rule.cost === undefined;
}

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

/** `settle`. The rules that it changes all reserved the same amount, so it is one refund or one charge. */
export class Settlements {
  constructor(
    private readonly refunds: Refunds,
    private readonly answers: Answers,
    private readonly events: Events,
    private readonly current: CurrentPolicy,
    private readonly log: Log,
  ) {}

  async settle(given: Decision | undefined, options: SettleOptions): Promise<void> {
    checkMethodOptions(options, 'settle');
    const cost = options.cost == null ? undefined : readWholeNumber(options.cost, 'cost');
    // A request that was skipped has no decision, or that of another limiter.
    if (given === undefined) return;
    const { owner } = this.answers;
    const decision = madeBy(owner, given);
    if (this.current.hasAdapter && ownerOf(decision) !== owner && (given as Stacked | null)?.ofRequest)
      return;
    const spending = this.refunds.spendingOf(decision);
    const entries = this.choose(decision, spending, options.rule);
    if (cost === undefined || entries.length === 0) return;
    (spending.settled ??= []).push(...entries.map(({ rule }) => rule.name));
    const reserved = entries[0].cost;
    if (cost > reserved) {
      const charged = this.charge(decision, spending, entries, cost - reserved);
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

  /** A mark fires once only on a count that never falls. The store cannot tell an estimate from real use. */
  private warnOfNotices(lowered: readonly Entry[]): void {
    const rule = lowered.find((entry) => entry.rule.notifyAt !== undefined)?.rule;
    if (rule === undefined) return;
    this.log.warnOnce(
      'SPILLWAY_NOTICE_REPEATS',
      `\`settle\` lowered the count of the rule "${rule.name}", so its notices come early and repeat. Move \`notifyAt\` to a rule with \`count: 'manual'\`, and settle that one by name too.`,
    );
  }

  /** A manual rule reserved nothing, so it is settled only by name. */
  private choose(decision: Decision, spending: Spending, name: string | undefined): Entry[] {
    const isNamed = this.refunds.chosenBy(decision, name);
    const named = name === undefined ? undefined : spending.entries.find(isNamed);
    if (named !== undefined && !holdsEstimate(named))
      throw new OptionError(
        `\`settle\` cannot change the rule "${name}", which holds slots or has a \`cost\` of its own. Name another \`rule\`.`,
      );
    return outstandingOf(spending).filter(
      (entry) =>
        holdsEstimate(entry) &&
        (name === undefined ? !entry.rule.manual : isNamed(entry)) &&
        !spending.settled?.includes(entry.rule.name),
    );
  }

  private async charge(
    decision: Decision,
    spending: Spending,
    settled: readonly Entry[],
    cost: number,
  ): Promise<Surcharge> {
    const asked = this.refunds.newPlanOf(decision, settled);
    const plan = isPromise(asked) ? await asked : asked;
    const present = settled.map((entry) => this.refunds.underPresentRule(entry, decision.degraded, plan));
    // The call was made once, so its gap does not start again.
    const entries = this.refunds.inAnyPeriod(present).map(({ key, rule, member }) => ({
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
