import { wrongValue, type Call, type Entry } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { RuleChoice } from '../contract/options.js';
import type { Answers } from '../decision/answers.js';
import type { CurrentCounter } from '../decision/counter.js';
import { IssuedDecision, takeOutstanding } from '../decision/issued-decision.js';
import { checkMethodOptions, unknownRule } from '../options/method-options.js';
import type { Changes } from '../pipeline/changes.js';
import { request } from '../pipeline/stage.js';
import type { CallBuilder } from '../policy/calls.js';

const nothing = (): void => undefined;
const isSlot = ({ rule }: Entry): boolean => rule.strategy === 'concurrency';

/** `refund` and `release`. */
export class Refunds {
  /** `refundLocally` gives back what was counted in this process during an outage. */
  constructor(
    private readonly calls: CallBuilder,
    private readonly counter: CurrentCounter,
    private readonly answers: Answers,
    private readonly changes: Changes,
    private readonly refundLocally: (call: Call) => void,
  ) {}

  refund(decision: Decision, options: RuleChoice): Promise<void> {
    // Not `async`, which would wrap one promise in another.
    try {
      return this.giveBack(decision, this.chosenBy(decision, options));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  release(decision: Decision): Promise<void> {
    return this.giveBack(decision, isSlot);
  }

  /** Gives back the chosen parts of what a decision spent, each only once. */
  async giveBack(decision: Decision, chosen: (entry: Entry) => boolean): Promise<void> {
    const spending = IssuedDecision.spendingOf(decision);
    if (spending?.owner !== this.answers.owner)
      throw wrongValue('decision', 'the original object that this limiter returned (not a copy)', decision);
    const entries = takeOutstanding(spending, chosen);
    if (entries.length === 0) return;
    if (!decision.degraded && !spending.timed && this.counter.path?.refund(entries))
      return this.changes.announce({ action: 'refund', entries });
    const hasOwnTime = spending.timed && this.calls.namespace.clock === undefined;
    const call = this.calls.call('refund', entries, hasOwnTime ? decision.at : undefined);
    if (!decision.degraded) return void (await request(this.answers.pipeline, call, nothing));
    this.refundLocally(call);
    this.changes.announce(call);
  }

  private chosenBy(decision: Decision, options: RuleChoice): (entry: Entry) => boolean {
    checkMethodOptions(options, 'refund');
    const { rule } = options;
    const { rules } = this.calls.current.policy;
    if (rule !== undefined && ![...rules, ...decision.rules].some(({ name }) => name === rule))
      throw unknownRule(rule, rules);
    return (entry) => rule === undefined || entry.rule.name === rule;
  }
}
