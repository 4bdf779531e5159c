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
import type { PlanChoice, RateLimiterOptions } from '../contract/options.js';
import { conflicts } from './variants.js';

/** A rule knows its plan, so that a limit for one plan finds it in any call. */
export interface PlanRule extends Rule {
  readonly plan?: string;
}

/** Each plan's rules, by its name. */
export type Plans = ReadonlyMap<string, readonly Rule[]>;

/** The plan of one call. Its calendar rules have the key's own anchor and zone. */
export interface Plan {
  readonly name: string;
  readonly rules: readonly Rule[];
  /** What `plan` returned. */
  readonly choice: PlanChoice;
}

const CHOICE_FIELDS = ['name', 'anchor', 'timeZone'];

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

/** Checks what `plan` returned. */
export function planOf(plans: Plans, choice: PlanChoice): Plan {
  const isObject = typeof choice === 'object' && choice !== null;
  if (isObject) checkOptionNames(choice, CHOICE_FIELDS, 'what `plan` returns');
  const name = isObject ? choice.name : choice;
  const rules = plans.get(name);
  if (rules === undefined) {
    const names = Array.from(plans.keys(), (known) => `'${known}'`).join(', ');
    throw wrongValue('plan()', `the name of a plan (${names})`, name);
  }
  if (!isObject || (choice.anchor ?? choice.timeZone) == null) return { name, rules, choice };
  const own = new Array<Rule>(rules.length);
  for (let index = 0; index < rules.length; index++)
    own[index] = inOwnCalendar(rules[index], choice.anchor ?? undefined, choice.timeZone ?? undefined);
  return { name, rules: own, choice };
}
