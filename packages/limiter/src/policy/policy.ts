import {
  compileRule,
  compileRules,
  OptionError,
  overrideRule,
  readWholeNumber,
  RULE_OPTIONS,
  type Rule,
  type RuleOptions,
} from '@spillway/core';
import { HINTS, type AdapterCall, type AdapterHints, type Quota } from '../contract/port.js';
import { subnetGroupOf } from '../network/subnets.js';
import { readFallback } from '../options/fallback-rules.js';
import type { RateLimiterOptions } from '../contract/options.js';
import { onePerName, readPlans, type PlanRule, type Plans } from './plans.js';
import { asVariant, conflicts } from './variants.js';

type Options = RateLimiterOptions<never> & { readonly [HINTS]?: AdapterHints };

const MOST_OVERRIDES = 256;

/** The options of the rule that stands directly in a limiter's. */
function inlineRule(options: Options): RuleOptions {
  const fields = RULE_OPTIONS.filter((field) => field !== 'name' && options[field] !== undefined);
  return Object.fromEntries(fields.map((field) => [field, options[field]]));
}

function readRules(options: Options, plans: Plans | undefined): Rule[] {
  const inline = inlineRule(options);
  if (options.rules === undefined && plans === undefined)
    return [compileRule(inline, options.name ?? 'default')];
  const [stray] = Object.keys(inline);
  if (stray !== undefined)
    throw new OptionError(
      `\`${stray}\` cannot be used together with \`${plans ? 'plans' : 'rules'}\`. Move it into one of the rules.`,
    );
  return plans === undefined ? compileRules(options.rules!) : onePerName(plans);
}

/** Whether a call's options change the limiter's own rules. */
export function overridesRules({ limit, window, rules, quotas }: AdapterCall): boolean {
  return (limit ?? window ?? rules ?? quotas) != null;
}

/** A limiter's rules, checked, and the rules that a call's options turn them into. It never changes. */
export class Policy {
  /** With plans: one rule for each name, from the first plan that has it. */
  readonly rules: readonly Rule[];
  readonly plans: Plans | undefined;
  /** The rules to count by during an outage, if they are not the usual ones. */
  readonly fallback: readonly Rule[] | undefined;
  /** Whether `rules` only stand in for those that requests choose. */
  readonly isPlaceholder: boolean;
  /** Stands for the budget that the limiter shares with an app's other limiters of its name. */
  readonly budget: object | undefined;
  /** Whether `rules` came from `subnetRules`, so that keys are addresses. */
  readonly hasSubnets: boolean;
  /** The rules whose counts are stored under their plain names, whatever is there already. */
  private readonly fixedRules: readonly Rule[];
  private readonly lists = new WeakMap<readonly RuleOptions[], readonly Rule[]>();
  private readonly overrides = new WeakMap<Rule, Map<unknown, readonly [Rule]>>();
  /** Saves a look-up in `overrides` for the commonest override: a `limit` for the limiter's only rule. */
  private readonly byLimit = new Map<unknown, readonly [Rule]>();

  constructor(readonly options: Options) {
    const { placeholder = false, windowVaries = [], sharedWith = [], budget } = options[HINTS] ?? {};
    const plans = readPlans(options);
    const written = readRules(options, plans);
    const apartFromPeers = (rule: Rule, index: number): Rule => {
      const nameTaken = sharedWith.some((other) => other.variant === undefined && conflicts(other, rule));
      const varies =
        windowVaries[index] || sharedWith.some((other) => other.variant && other.name === rule.name);
      return nameTaken || varies ? asVariant(rule, nameTaken) : rule;
    };
    this.rules = written.map(apartFromPeers);
    this.plans = plans && new Map(Array.from(plans, ([name, rules]) => [name, rules.map(apartFromPeers)]));
    this.fixedRules = [...sharedWith, ...this.rules].filter((rule) => rule.variant === undefined);
    this.fallback = readFallback(
      options,
      options.rules ?? Object.values(options.plans ?? {})[0] ?? [inlineRule(options)],
      written,
    );
    this.isPlaceholder = placeholder;
    this.budget = budget;
    this.hasSubnets = written.some(subnetGroupOf);
  }

  /** Its rules, and those of every plan. */
  everyRule(): readonly Rule[] {
    return this.plans === undefined ? this.rules : [...this.plans.values()].flat();
  }

  /** A plan's rule as it is now, with no key's own calendar. Undefined for any other rule. */
  inPlan({ plan, name }: Pick<PlanRule, 'plan' | 'name'>): Rule | undefined {
    return plan === undefined ? undefined : this.plans?.get(plan)?.find((rule) => rule.name === name);
  }

  /** The rules of one call. An option that is null counts as absent. */
  rulesFor({ rules: list, limit, window, quotas }: AdapterCall): readonly Rule[] {
    const rules = list == null ? this.rules : (this.lists.get(list) ?? this.compile(list));
    if (quotas !== undefined) return rules.map((rule, index) => this.withQuota(rule, quotas[index])[0]);
    if (limit == null && window == null) return rules;
    if (rules.length > 1) {
      throw new OptionError(
        '`limit` and `window` cannot override a limiter that has several rules. Pass `rules` instead.',
      );
    }
    if (list != null || window != null) return this.withQuota(rules[0], { limit, window });
    return this.byLimit.get(limit) ?? this.rememberLimit(limit);
  }

  private rememberLimit(limit: Quota['limit']): readonly [Rule] {
    const found = this.withQuota(this.rules[0], { limit });
    if (this.byLimit.size >= MOST_OVERRIDES) this.byLimit.clear();
    this.byLimit.set(limit, found);
    return found;
  }

  private compile(list: readonly RuleOptions[]): readonly Rule[] {
    const rules = compileRules(list).map((rule) => this.keptApart(rule));
    this.lists.set(list, rules);
    return rules;
  }

  /** Remembered, since the same few overrides come again and again, and stores cache their work by the rule. */
  private withQuota(rule: Rule, { limit, window, cost }: Quota): readonly [Rule] {
    const isText = [limit, window, cost].every((value) => value == null || typeof value !== 'object');
    const id = window == null && cost == null ? limit : isText ? JSON.stringify([limit, window, cost]) : {};
    let known = this.overrides.get(rule);
    let found = known?.get(id);
    if (found !== undefined) return found;
    let changed = overrideRule(rule, limit ?? undefined, window ?? undefined);
    if (cost != null) changed = { ...changed, cost: readWholeNumber(cost, 'cost') };
    found = [changed === rule ? rule : this.keptApart(changed, rule.limit)];
    if (known === undefined || known.size >= MOST_OVERRIDES) this.overrides.set(rule, (known = new Map()));
    known.set(id, found);
    return found;
  }

  /** A chosen rule shares the count of a fixed one that it matches, and otherwise gets a count of its own. */
  private keptApart(rule: Rule, writtenLimit?: number): Rule {
    const fixed = this.fixedRules.find(({ name }) => name === rule.name);
    if (fixed === undefined || conflicts(fixed, rule))
      return asVariant(rule, fixed !== undefined, writtenLimit);
    return { ...rule, variant: undefined };
  }
}
