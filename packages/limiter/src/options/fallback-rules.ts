import {
  checkOptionNames,
  compileRule,
  compileRules,
  OptionError,
  RULE_OPTIONS,
  wrongValue,
  type Rule,
  type RuleOptions,
} from '@spillway/core';
import type { RateLimiterOptions } from '../contract/options.js';

function hasWindow({ window, windowInSeconds, calendar }: RuleOptions): boolean {
  return (window ?? windowInSeconds ?? calendar) !== undefined;
}

/** The usual rule with some fields changed. Fields that depended on those are dropped, and `burst` is capped at the new limit. */
function amend(usual: RuleOptions, { name, strategy }: Rule, changes: RuleOptions): Rule {
  const dropped = ['name', 'extra', 'notifyAt'];
  if (hasWindow(changes))
    dropped.push('window', 'windowInSeconds', 'calendar', 'timeZone', 'anchor', 'align', 'precision');
  if ((changes.strategy ?? strategy) !== strategy) dropped.push('burst', 'align', 'precision');
  if (changes.blockFor !== undefined) dropped.push('forgiveAfter');
  const rule = compileRule(
    Object.fromEntries([
      ...Object.entries(usual).filter(([field]) => !dropped.includes(field)),
      ...Object.entries(changes).filter(([, value]) => value !== undefined),
    ]),
    name,
  );
  const inheritsBurst = changes.limit !== undefined && changes.burst === undefined;
  return inheritsBurst ? { ...rule, capacity: Math.min(rule.capacity, rule.limit) } : rule;
}

/** Checks `fallback`. `written` are the limiter's `rules` as the user gave them. */
export function readFallback(
  { fallback, onStoreError = 'fallback' }: RateLimiterOptions<never>,
  written: readonly RuleOptions[],
  rules: readonly Rule[],
): Rule[] | undefined {
  if (fallback === undefined) return undefined;
  if (onStoreError !== 'fallback') {
    throw new OptionError(
      `\`fallback\` is never used with \`onStoreError: '${onStoreError}'\`. Remove one of them.`,
    );
  }
  if (typeof fallback !== 'object' || fallback === null)
    throw wrongValue('fallback', 'a rule or a list of rules', fallback);
  if ('rules' in fallback) checkOptionNames(fallback, ['rules'], '`fallback`');
  const list = 'rules' in fallback ? fallback.rules : fallback;
  if (Array.isArray(list)) return compileRules(list, 'fallback');
  const changes = list as RuleOptions;
  checkOptionNames(changes, [...RULE_OPTIONS, 'cost'], '`fallback`');
  if (rules.length === 1) return [amend(written[0], rules[0], changes)];
  if (hasWindow(changes)) return [compileRule(changes)];
  throw new OptionError(
    '`fallback` is ambiguous, because the limiter has several rules. Give it a `window`, or make it a list of rules.',
  );
}
