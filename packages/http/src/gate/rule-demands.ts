import { compileRules, OptionError, type Rule } from '@spillway/core';
import { conflicts, type RuleChange } from '@spillway/limiter';
import { chosenFields } from '../options/build-limiter.js';
import { isByOutcome } from '../options/settings.js';
import type { HttpOptions } from '../options/types.js';
import { plansHaveHttpOptions, readPlanRules } from './plan-rules.js';

const namesOf = (rules: readonly Rule[]): string => rules.map(({ name }) => `'${name}'`).join(', ');
const groupedOf = (rules: readonly Rule[]): string =>
  namesOf(rules.filter((rule) => rule.groupBy !== undefined));

const refunded = (rule: string): OptionError =>
  new OptionError(
    `the middleware counts the rule '${rule}' by outcome, so a new \`count\` would have no effect on requests. Give the middleware a function as \`count\`, and change what that returns.`,
  );

/** What the gates in front of a limiter need of its rules, so that `reconfigure` either reaches requests or throws. */
export class RuleDemands {
  /** Whether requests choose the whole list, so that the limiter's own rules apply to none. */
  private choosesList = false;
  /** Whether a gate holds keys, messages or functions for each rule, by its name and place. */
  private keepsNames = false;
  private needsOneRule = false;
  private choosesWindow = false;
  /** For each rule, the fields that requests choose. */
  private chosen: readonly (readonly string[])[] = [];
  /** Whether a gate refunds by outcome, which the limiter knows nothing of: for each listed rule, and for any rule. */
  private refundsRule: readonly boolean[] = [];
  private refundsAll = false;
  /** If a gate holds something for the rules of each plan: whether it refunds a plan's rule. */
  private refundsInPlan: Map<string, (rule: string) => boolean> | undefined;

  add<Req, Res>(options: HttpOptions<Req, Res>): void {
    const { limiter, rules, limit, window, count } = options;
    if (typeof rules === 'object') this.refundsRule = rules.map((rule) => isByOutcome(rule.count ?? count));
    else if (plansHaveHttpOptions(options)) this.addPlans(options);
    else this.refundsAll ||= isByOutcome(count);
    this.needsOneRule ||= chosenFields({ limit, window }).length > 0;
    if (limiter !== undefined) {
      this.choosesWindow ||= typeof window === 'function';
      return;
    }
    this.choosesList = typeof rules === 'function';
    this.keepsNames = Array.isArray(rules) || this.refundsInPlan !== undefined;
    if (typeof rules !== 'function') this.chosen = (rules ?? [{ limit, window }]).map(chosenFields);
  }

  /** `hasPeers`: whether other limiters of the app count under the same name. */
  check({ before, after, given }: RuleChange, hasPeers: boolean): void {
    if (this.choosesList && Object.keys(given).some((field) => field !== 'fallback'))
      throw new OptionError(
        '`rules` is a function, so `reconfigure` would have no effect on requests. Change what that function returns.',
      );
    if (this.keepsNames && namesOf(before) !== namesOf(after)) {
      throw new OptionError(
        `the middleware has a key and a message for each of its rules, so \`rules\` must keep the names ${namesOf(before)}, in that order. Give each rule its \`name\`.`,
      );
    }
    this.checkPlans(given);
    if (this.needsOneRule && after.length > 1)
      throw new OptionError(
        'a function chooses the `limit` or the `window` of requests, so `rules` must stay one rule.',
      );
    if (this.choosesWindow && after[0].calendar !== undefined)
      throw new OptionError(
        'a function chooses the `window` of requests, so the rule cannot have a `calendar`.',
      );
    if (groupedOf(before) !== groupedOf(after))
      throw new OptionError(
        'adding or removing a `groupBy` changes how the keys of requests are stored. Restart with the new options.',
      );
    if (hasPeers && after.some((rule) => before.some((earlier) => conflicts(earlier, rule))))
      throw new OptionError(
        'other limits of the app share this `name`, and another window or strategy would erase their counts. Restart with the new options.',
      );
    for (const [index, { name }] of after.entries()) {
      const changes = given.rules?.[index] ?? ((given.rule ?? after[0].name) === name ? given : {});
      if ((changes.count === 'all' || changes.count === null) && (this.refundsAll || this.refundsRule[index]))
        throw refunded(name);
      const fields = this.chosen[index] ?? [];
      const lost = Object.entries(changes).find(
        ([field, value]) =>
          value != null && fields.includes(/^(windowInSeconds|calendar)$/.test(field) ? 'window' : field),
      );
      if (lost !== undefined)
        throw new OptionError(
          `a function chooses \`${lost[0]}\` for each request, so \`reconfigure\` cannot change it. Change what that function returns.`,
        );
    }
  }

  private addPlans<Req, Res>(options: HttpOptions<Req, Res>): void {
    const { byPlan, all } = readPlanRules(options);
    this.refundsInPlan = new Map();
    for (const [plan, rules] of byPlan)
      this.refundsInPlan.set(plan, (name) => isByOutcome(rules.get(name)?.count ?? options.count));
    this.refundsRule = [...all.keys()].map((name) =>
      [...byPlan].some(([plan, rules]) => rules.has(name) && this.refundsInPlan!.get(plan)!(name)),
    );
  }

  private checkPlans({ plans }: RuleChange['given']): void {
    for (const [plan, rules] of Object.entries(plans ?? {})) {
      const refunds = this.refundsInPlan?.get(plan);
      if (this.refundsInPlan !== undefined && refunds === undefined)
        throw new OptionError(
          `the middleware has keys, messages or counts for the rules of each plan, so \`reconfigure\` cannot add the plan '${plan}'. Restart with the new options.`,
        );
      for (const [index, { name }] of compileRules(rules).entries())
        if (rules[index].count === 'all' && (this.refundsAll || refunds?.(name))) throw refunded(name);
    }
  }
}
