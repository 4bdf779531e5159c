import { checkOptionNames, OptionError, RULE_OPTIONS, type Rule, type RuleOptions } from '@spillway/core';
import { unknownRule } from './method-options.js';
import type { RateLimiterOptions, ReconfigureOptions } from '../contract/options.js';

type Options = RateLimiterOptions<never>;
type Changes = Omit<ReconfigureOptions, 'rule' | 'rules' | 'plans' | 'fallback'>;

const RULE_FIELDS = RULE_OPTIONS.filter((field) => field !== 'name');
const STRATEGY_FIELDS = ['burst', 'align', 'calendar', 'timeZone', 'anchor', 'precision', 'notifyAt'];

/** A rule's options with some changed. Those that only made sense with a replaced one go too. */
function merge<Written extends RuleOptions>(written: Written, changes: Changes): Written {
  const { window, windowInSeconds, calendar, strategy, blockFor } = changes;
  const dropped: string[] = [];
  if ((window ?? windowInSeconds ?? calendar) != null) dropped.push('window', 'windowInSeconds', 'calendar');
  if ((window ?? windowInSeconds) != null || calendar === null) dropped.push('timeZone', 'anchor');
  if (calendar != null) dropped.push('align');
  if (strategy !== undefined && (strategy ?? 'fixed') !== (written.strategy ?? 'fixed')) {
    if (written.calendar !== undefined && !dropped.includes('calendar'))
      throw new OptionError(
        "`calendar` works only with the 'fixed' strategy. Give the new `strategy` a `window`.",
      );
    dropped.push(...STRATEGY_FIELDS);
  }
  if (blockFor !== undefined && [blockFor].flat().length < 2) dropped.push('forgiveAfter');
  const merged: Record<string, unknown> = { ...(written as object) };
  for (const field of dropped) delete merged[field];
  for (const [field, value] of Object.entries(changes))
    if (value !== undefined) merged[field] = value ?? undefined;
  return merged as Written;
}

/** The options of a limiter whose `rules` came from `options`, after `reconfigure(given)`. Their values are not checked yet. */
export function reconfigured(options: Options, rules: readonly Rule[], given: ReconfigureOptions): Options {
  checkOptionNames(given, [...RULE_FIELDS, 'cost', 'rule', 'rules', 'plans', 'fallback'], 'reconfigure');
  const { rule: name, rules: list, plans, fallback = options.fallback, ...changes } = given;
  const base = { ...options, fallback: fallback ?? undefined };
  const [changed] = Object.entries({ rule: name, ...changes }).find(([, value]) => value !== undefined) ?? [];
  if (options.plans !== undefined) {
    const other = changed ?? (list && 'rules');
    if (other !== undefined)
      throw new OptionError(
        `\`${other}\` cannot be changed alone, because the limiter has plans. Pass \`plans\`.`,
      );
    return { ...base, plans: plans ?? options.plans };
  }
  if (plans !== undefined)
    throw new OptionError('a limiter cannot gain `plans` while it runs. Restart with `plans` and `plan`.');
  if (list !== undefined) {
    if (changed !== undefined)
      throw new OptionError(
        `\`${changed}\` cannot be used together with \`rules\`, which replaces every rule. Remove one of them.`,
      );
    // A lone rule keeps the name that its counts are stored under.
    const isLone =
      rules.length === 1 && Array.isArray(list) && list.length === 1 && list[0]?.name === undefined;
    const inline = Object.fromEntries(RULE_FIELDS.map((field) => [field, undefined]));
    return { ...base, ...inline, rules: isLone ? [{ ...list[0], name: rules[0].name }] : list };
  }
  if (changed === undefined) return base;
  if (name === undefined && rules.length > 1)
    throw new OptionError(
      `\`${changed}\` is ambiguous, because the limiter has several rules. Name one in \`rule\`, or pass \`rules\`.`,
    );
  const index = name === undefined ? 0 : rules.findIndex((rule) => rule.name === name);
  if (index < 0) throw unknownRule(name, rules);
  if (options.rules === undefined) {
    if (changes.cost != null)
      throw new OptionError('`cost` can be set only on a rule in `rules`. Pass `rules` instead.');
    return merge(base, changes);
  }
  // A name that was made from the window must outlast a change of window.
  const named = options.rules.map((rule, place) => ({ ...rule, name: rules[place].name }));
  return { ...base, rules: named.with(index, merge(named[index], changes)) };
}
