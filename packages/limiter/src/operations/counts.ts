import { isPromise, OptionError, readWholeNumber, type Rule } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { AdjustOptions, ConsumeOptions, Key, SetOptions } from '../contract/options.js';
import type { Answers } from '../decision/answers.js';
import type { IssuedDecision } from '../decision/issued-decision.js';
import type { RangeLists } from '../fleet/range-lists.js';
import type { Events } from '../observe/events.js';
import type { Recorder } from '../observe/recorder.js';
import { emitThresholds } from '../observe/thresholds.js';
import { checkMethodOptions, unknownRule } from '../options/method-options.js';
import { checkKeyFields, isKeyPerRule, readCost, type CallBuilder } from '../policy/calls.js';
import type { KeyRules, KnownRules } from './known-rules.js';

/** The rules that `name` chooses, or else those that the key has a field for. Throws if there are none. */
export function chooseRules(rules: readonly Rule[], key: Key | undefined, name: string | undefined): Rule[] {
  const chosen = rules.filter((rule) =>
    name === undefined ? !isKeyPerRule(key) || Object.hasOwn(key, rule.name) : rule.name === name,
  );
  if (chosen.length === 0) throw unknownRule(name ?? Object.keys(key as object)[0], rules);
  return chosen;
}

/** Without a `rule`, an amount means nothing to a rule that holds slots or has a cost of its own. */
function spendingRules(rules: readonly Rule[], action: string): Rule[] {
  const counting = rules.filter((rule) => rule.strategy !== 'concurrency');
  if (counting.length === 0)
    throw new OptionError(
      `\`${action}\` does not change a 'concurrency' rule by default. Pass its name as \`rule\`.`,
    );
  const byCallCost = counting.filter((rule) => rule.cost === undefined);
  return byCallCost.length > 0 ? byCallCost : counting;
}

/** Reads and changes a key's counts. */
export class Counts {
  /** The decisions whose rules had to be assumed. */
  readonly assumed = new WeakSet<Decision>();

  constructor(
    private readonly calls: CallBuilder,
    private readonly rules: KnownRules,
    private readonly answers: Answers,
    private readonly recorder: Recorder,
    private readonly events: Events,
    private readonly ranges: RangeLists,
  ) {}

  /** Unless it `isQuiet`, a limit that had to be assumed is logged. */
  async getState(key: Key | undefined, options: ConsumeOptions, isQuiet = false): Promise<Decision> {
    checkMethodOptions(options, 'getState');
    const finding = this.rules.ofKey(key, options, isQuiet);
    const found = isPromise(finding) ? await finding : finding;
    const call = this.calls.decision('peek', key, found.rules, options, 'read');
    const range = this.ranges.ofCall(key, options, 'read');
    return this.shown(
      await this.answers.to(range === undefined ? call : Object.assign(call, { range })),
      found,
    );
  }

  async adjust(
    action: 'charge' | 'credit' | 'set',
    key: Key | undefined,
    options: AdjustOptions & Partial<SetOptions> = {},
  ): Promise<Decision> {
    checkMethodOptions(options, action);
    const amount = action === 'set' ? readWholeNumber(options.used, 'used') : readCost(options.cost);
    const finding = this.rules.ofKey(key, options);
    // Not awaited unless it must be, so that the store gets calls in the order that they were made.
    const found = isPromise(finding) ? await finding : finding;
    const { calls } = this;
    if (found.isAssumed && calls.current.policy.plans !== undefined)
      throw new OptionError(
        `\`${action}\` needs the key's plan, and \`plan\` cannot be asked about a hashed key. Pass the key as the app knows it.`,
      );
    let { rules } = found;
    const known = isPromise(finding) || found.plan !== undefined ? this.rules.all() : rules;
    // Another plan's rule would have another limit and anchor.
    if (
      found.plan === undefined &&
      options.rule !== undefined &&
      !rules.some(({ name }) => name === options.rule)
    )
      rules = known;
    checkKeyFields(key, known);
    rules = chooseRules(rules, key, options.rule);
    if (options.rule === undefined) rules = spendingRules(rules, action);
    const decision = await this.answers.to(
      calls.call(
        action,
        calls.entries(key, rules, () => amount, 'adjust'),
        options.at,
      ),
    );
    if (action === 'charge' && !found.isAssumed)
      emitThresholds(this.events, decision, () => amount, calls.keyNamer(key, 'adjust'));
    return this.shown(decision, found);
  }

  private shown(decision: IssuedDecision, { plan, isAssumed }: KeyRules): Decision {
    if (plan !== undefined) decision.plan = plan;
    if (isAssumed) this.assumed.add(decision);
    return this.recorder.applyDryRun(decision);
  }
}
