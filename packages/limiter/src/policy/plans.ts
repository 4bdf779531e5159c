import {
  AnchoredCalendar,
  calendarFor,
  checkOptionNames,
  compileRules,
  OptionError,
  readAnchor,
  readFunction,
  readName,
  withCalendar,
  wrongValue,
  type Anchor,
  type Calendar,
  type Rule,
  type RuleOptions,
} from '@spillway/core';
import type { Key, PlanChoice, RateLimiterOptions } from '../contract/options.js';
import { quoted } from '../options/method-options.js';
import { keyText } from './key-text.js';
import { conflicts } from './variants.js';

/** A rule knows its plan, so that a limit for one plan finds it in any call. */
export interface PlanRule extends Rule {
  readonly plan?: string;
}

/** Each plan's rules, by its name. */
export type Plans = ReadonlyMap<string, readonly Rule[]>;

/** The plan of one call. The calendar rules that count the key itself have its own anchor and zone. */
export interface Plan {
  readonly name: string;
  readonly rules: readonly Rule[];
  /** What `plan` returned. */
  readonly choice: PlanChoice;
}

const CHOICE_FIELDS = ['name', 'anchor', 'timeZone'];
const HOUR_MS = 3_600_000;

/** The anchors of rules as they were written. An instant has another time of day in a customer's own zone. */
const writtenAnchors = new WeakMap<Calendar, Anchor>();

function compilePlan(list: readonly RuleOptions[], name: string): readonly Rule[] {
  const rules = compileRules(list, `plans.${name}`);
  for (const [index, { calendar, extra }] of rules.entries()) {
    const written = list[index];
    if (written.anchor !== undefined) writtenAnchors.set(calendar!, written.anchor);
    if (written.extra?.anchor !== undefined) writtenAnchors.set(extra!.calendar!, written.extra.anchor);
  }
  return rules;
}

/** A ban lasts until its rule has room under the limit that caused it, and then holds under every plan. */
function checkBans(all: readonly PlanRule[]): void {
  for (const { name, plan, limit, windowMs, blockForMs } of all) {
    if (blockForMs.length === 0 || windowMs <= Math.max(HOUR_MS, blockForMs[0])) continue;
    if (all.some((other) => other.name === name && other.limit > limit))
      throw new OptionError(
        `\`blockFor\` on the rule "${name}" of the plan "${plan}" would keep a customer who upgrades banned until the window ends. Move it to a rule with a short window.`,
      );
  }
}

/** Checks `plans` and `plan`. Undefined if the limiter has none. */
export function readPlans({ plans, plan, rules }: RateLimiterOptions<never>): Plans | undefined {
  readFunction(plan, 'plan');
  if (plans === undefined) {
    if (plan !== undefined)
      throw new OptionError('`plan` needs `plans`, with the rules of each plan by its name.');
    return undefined;
  }
  if (rules !== undefined)
    throw new OptionError('`rules` cannot be used together with `plans`. Move them into each plan.');
  if (plan === undefined)
    throw new OptionError('`plans` needs `plan`: a function from a key to the name of its plan.');
  const lists =
    typeof plans === 'object' && plans !== null && !Array.isArray(plans) ? Object.entries(plans) : [];
  if (lists.length === 0) throw wrongValue('plans', 'an object with a list of rules for each plan', plans);
  const compiled = new Map(
    lists.map(([name, list]) => [
      readName(name, 'plans'),
      compilePlan(list, name).map((rule): PlanRule => ({ ...rule, plan: name })),
    ]),
  );
  const firsts = new Map<string, [plan: string, rule: Rule]>();
  for (const [name, list] of compiled) {
    for (const rule of list) {
      const [other, first] = firsts.get(rule.name) ?? [name, rule];
      firsts.set(rule.name, [other, first]);
      if (!conflicts(first, rule) && !first.groupBy === !rule.groupBy) continue;
      throw new OptionError(
        `the plans "${other}" and "${name}" both have a rule "${rule.name}", so they share its count. It must have the same strategy, window and grouping in both. Make them agree, or give one another \`name\`.`,
      );
    }
  }
  checkBans([...compiled.values()].flat());
  return compiled;
}

/** One rule for each name: that of the first plan which has it. */
export function onePerName(plans: Plans): Rule[] {
  const all = [...plans.values()].flat();
  return all.filter((rule) => all.find(({ name }) => name === rule.name) === rule);
}

function inOwnCalendar(rule: Rule, anchor: Anchor | undefined, timeZone: string | undefined): Rule {
  const { calendar, extra } = rule;
  if (extra?.calendar !== undefined) rule = { ...rule, extra: inOwnCalendar(extra, anchor, timeZone) };
  if (calendar === undefined) return rule;
  const zone = timeZone ?? calendar.timeZone;
  anchor ??= writtenAnchors.get(calendar);
  const wall = anchor === undefined ? undefined : readAnchor(anchor, zone);
  return withCalendar(
    rule,
    wall === undefined ? calendarFor(calendar.unit, zone) : new AnchoredCalendar(calendar.unit, zone, wall),
  );
}

/** The key that `plan` is asked about. Of several, it is the first. */
export function planKeyOf(key: Key | undefined): string {
  if (typeof key === 'string') return key;
  if (key === undefined) return '';
  const isPlain = typeof key === 'object' && key !== null && Object.getPrototypeOf(key) === Object.prototype;
  return Array.isArray(key) || isPlain ? planKeyOf(Object.values(key)[0]) : keyText(key);
}

/** Any other count may be shared by customers, and each one's new period would erase it. */
function countsHolder({ name, groupBy }: Rule, key: Key | undefined, holder: string): boolean {
  if (groupBy !== undefined) return false;
  const own = typeof key === 'object' && !Array.isArray(key) ? (key as Record<string, Key>)[name] : key;
  return planKeyOf(own) === holder;
}

/** Checks what `plan` returned about `holder`, for a call on `key`. */
export function planOf(plans: Plans, choice: PlanChoice, key: Key | undefined, holder: string): Plan {
  const isObject = typeof choice === 'object' && choice !== null;
  if (isObject) checkOptionNames(choice, CHOICE_FIELDS, 'what `plan` returns');
  const name = isObject ? choice.name : choice;
  const rules = plans.get(name);
  if (rules === undefined) {
    const names = quoted(plans.keys());
    throw wrongValue('plan()', `the name of a plan (${names})`, name);
  }
  if (!isObject || (choice.anchor ?? choice.timeZone) == null) return { name, rules, choice };
  const own = new Array<Rule>(rules.length);
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index];
    own[index] = countsHolder(rule, key, holder)
      ? inOwnCalendar(rule, choice.anchor ?? undefined, choice.timeZone ?? undefined)
      : rule;
  }
  return { name, rules: own, choice };
}
