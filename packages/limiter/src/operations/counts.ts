import { isPromise, OptionError, readWholeNumber, type Rule } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { AdjustOptions, ConsumeOptions, Key, SetOptions } from '../contract/options.js';
import type { Answers } from '../decision/answers.js';
import type { Recorder } from '../observe/recorder.js';
import { checkMethodOptions, unknownRule } from '../options/method-options.js';
import { checkKeyFields, isKeyPerRule, readCost, type CallBuilder } from '../policy/calls.js';
import type { KnownRules } from './known-rules.js';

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
  constructor(
    private readonly calls: CallBuilder,
    private readonly rules: KnownRules,
    private readonly answers: Answers,
    private readonly recorder: Recorder,
  ) {}

  async getState(key: Key | undefined, options: ConsumeOptions): Promise<Decision> {
    checkMethodOptions(options, 'getState');
    const found = this.rules.ofKey(key, options);
    const call = this.calls.decision('peek', key, isPromise(found) ? await found : found, options, 'read');
    return this.recorder.applyDryRun(await this.answers.to(call));
  }

  /** `charge`, `credit` and `set`. */
  async adjust(
    action: 'charge' | 'credit' | 'set',
    key: Key | undefined,
    options: AdjustOptions & Partial<SetOptions> = {},
  ): Promise<Decision> {
    checkMethodOptions(options, action);
    const amount = action === 'set' ? readWholeNumber(options.used, 'used') : readCost(options.cost);
    const found = this.rules.ofKey(key, options);
    // Not awaited unless it must be, so that the store gets calls in the order that they were made.
    let rules = isPromise(found) ? await found : found;
    const known = isPromise(found) ? this.rules.all() : rules;
    if (options.rule !== undefined && !rules.some(({ name }) => name === options.rule)) rules = known;
    checkKeyFields(key, known);
    rules = chooseRules(rules, key, options.rule);
    if (options.rule === undefined) rules = spendingRules(rules, action);
    const entries = this.calls.entries(key, rules, () => amount, 'adjust');
    const decision = await this.answers.to(this.calls.call(action, entries, options.at));
    return this.recorder.applyDryRun(decision);
  }
}
