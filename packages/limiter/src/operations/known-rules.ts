import { after, type Rule } from '@spillway/core';
import type { CallOptions, Key, RuleChoice } from '../contract/options.js';
import type { Answers } from '../decision/answers.js';
import type { Log } from '../observe/log.js';
import { isKeyPerRule, type CallBuilder } from '../policy/calls.js';
import type { ChosenRules } from '../policy/chosen-rules.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { findPlan } from '../policy/plan-finder.js';
import { planKeyOf } from '../policy/plans.js';
import { countId } from '../policy/variants.js';

const HASHED = /(?:^|\|)#[\da-f]{32}(?:$|\|)/;
const CHOSEN_ELSEWHERE =
  "chooses its rules for each request, and this process has not seen what that key's requests choose. Use `plans` and `plan`, which every process can ask. Or pass the key's rules, as in `getState(key, { rules })`.";

/** The rules of one key. */
export interface KeyRules {
  readonly rules: readonly Rule[];
  readonly plan?: string;
  /** Set if they are only the likeliest. */
  readonly isAssumed?: boolean;
  readonly whyAssumed?: string;
}

/** A calendar rule that reads a count whatever its anchor was. */
export function asAnyPeriod(rule: Rule): Rule {
  return rule.calendar === undefined ? rule : { ...rule, calendar: undefined, windowMs: Infinity };
}

/** Whether two rules have one count for a key. One with a `groupBy` has it under another stored key. */
function shareCount(one: Rule, other: Rule): boolean {
  return countId(one) === countId(other) && !one.groupBy === !other.groupBy;
}

/** The rules that this process knows of: the limiter's own, and those that its requests have chosen. */
export class KnownRules {
  constructor(
    private readonly current: CurrentPolicy,
    private readonly chosen: ChosenRules,
    private readonly calls: CallBuilder,
    private readonly answers: Answers,
    private readonly log: Log,
  ) {}

  /** Whether requests choose their rules, so that the limiter's own may apply to none. */
  areChosen(): boolean {
    const { policy, resolver } = this.current;
    return policy.isPlaceholder || resolver.rulesVary || policy.plans !== undefined;
  }

  /** One rule for each name. */
  all(): Rule[] {
    const { chosen, current } = this;
    const all = [
      ...current.policy.rules,
      ...chosen.versions().map(([smallest]) => smallest),
      ...chosen.latest,
    ];
    return [...new Map(all.map((rule) => [rule.name, rule])).values()];
  }

  /** All but one that only stands in for the lists that requests choose. */
  inUse(): Rule[] {
    const { policy, resolver } = this.current;
    const standsIn = policy.isPlaceholder && resolver.rulesVary;
    return this.all().filter((rule) => !standsIn || !policy.rules.includes(rule));
  }

  /** Those with a `groupBy`. */
  grouped(): Rule[] {
    const own = this.current.policy.rules.filter((rule) => rule.groupBy !== undefined);
    return [...own, ...this.chosen.grouped.values()];
  }

  /** The rules that a method on a key works with: those in its options, those of its plan, or those that its requests chose. */
  ofKey(
    key: Key | undefined,
    options: CallOptions & RuleChoice,
    isQuiet = false,
  ): KeyRules | Promise<KeyRules> {
    const finding = this.find(key, options);
    return isQuiet ? finding : after(finding, this.warnIfAssumed);
  }

  private find(key: Key | undefined, options: CallOptions & RuleChoice): KeyRules | Promise<KeyRules> {
    const { current, chosen } = this;
    const { policy } = current;
    if (policy.plans !== undefined && options.rules == null) {
      if (HASHED.test(planKeyOf(key)))
        return this.assume(
          policy.rules.map(asAnyPeriod),
          'was given a hashed key, and `plan` needs the key as the app knows it.',
        );
      return after(findPlan(current, key, options)!, ({ name, rules }) => ({ rules, plan: name }));
    }
    if ((options.rules ?? options.limit ?? options.window) != null)
      return { rules: policy.rulesFor(options) };
    if (chosen.latest.length > 0) return this.findChosen(key, options.at);
    return policy.isPlaceholder && options.rule === undefined
      ? this.assume(policy.rules)
      : { rules: policy.rules };
  }

  private assume(rules: readonly Rule[], whyAssumed = CHOSEN_ELSEWHERE): KeyRules {
    return { rules, isAssumed: true, whyAssumed };
  }

  private readonly warnIfAssumed = (found: KeyRules): KeyRules => {
    if (found.isAssumed)
      this.log.warnOnce(
        'SPILLWAY_RULES_UNKNOWN',
        `A method had to assume a key's limit, so only its count is true. "${this.calls.namespace.name}" ${found.whyAssumed}`,
      );
    return found;
  };

  /** Where requests choose their rules: those of the key's latest request, and any others that the key has a count under. */
  private async findChosen(key: Key | undefined, at: CallOptions['at']): Promise<KeyRules> {
    const { calls, chosen, current } = this;
    const { isPlaceholder, rules: own } = current.policy;
    const lone = [...chosen.grouped.values(), ...(isPlaceholder ? [] : own)];
    const counts = [...chosen.versions(), ...lone.map((rule) => [rule])];
    let isGuessed = false;
    const found = await Promise.all(
      counts
        .filter(([{ name }]) => !isKeyPerRule(key) || Object.hasOwn(key, name))
        .map(async (versions) => {
          const largest = versions[versions.length - 1];
          const entries = calls.entries(key, [largest], () => 1, 'read');
          const state = await this.answers.to(calls.call('peek', entries, at));
          const recent = entries.map((entry) => chosen.ofKey(entry.key)).find(Boolean);
          const { used } = state;
          // The store keeps no limits. For a key that this process has not served, the smallest that fits is likeliest.
          const likeliest = versions.find(({ capacity, extra }) => capacity + (extra?.capacity ?? 0) >= used);
          const latest = recent?.find((rule) => shareCount(rule, largest));
          const matters = state.remaining < state.limit || state.reason === 'exempt';
          isGuessed ||= latest === undefined && matters;
          return latest ?? (matters ? (likeliest ?? largest) : undefined);
        }),
    );
    const rules = found.filter((rule) => rule !== undefined);
    const distinct = rules.filter(
      (rule, index) => rules.findIndex((other) => shareCount(other, rule)) === index,
    );
    if (!this.areChosen()) return { rules: distinct.length > 0 ? distinct : own };
    if (distinct.length === 0) return this.assume(chosen.latest);
    return isGuessed ? this.assume(distinct) : { rules: distinct };
  }
}
