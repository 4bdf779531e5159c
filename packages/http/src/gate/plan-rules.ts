import { compileRules, OptionError } from '@spillway/core';
import { declaredRules, type KeyOptions } from '../keys/key-type.js';
import { plainRules } from '../options/build-limiter.js';
import { KEY_OPTIONS } from '../options/settings.js';
import type { HttpOptions, HttpRuleOptions } from '../options/types.js';

/** Some rules as the app wrote them, by their names. */
export type RulesByName<Req, Res> = ReadonlyMap<string, HttpRuleOptions<Req, Res>>;

export function hasOwnKey<Req, Res>(rule: KeyOptions<Req, Res>): boolean {
  return KEY_OPTIONS.some((option) => rule[option] !== undefined);
}

/** Whether some rule of a plan has something that only the gate knows of. */
export function plansHaveHttpOptions<Req, Res>(options: HttpOptions<Req, Res>): boolean {
  return (
    options.plans !== undefined &&
    declaredRules(options).some((rule) => hasOwnKey(rule) || (rule.message ?? rule.count) !== undefined)
  );
}

/** The rules of each plan, and one rule for each name of any plan. A request's keys are read before its plan is known. */
export function readPlanRules<Req, Res>(
  options: HttpOptions<Req, Res>,
): { byPlan: Map<string, RulesByName<Req, Res>>; all: RulesByName<Req, Res> } {
  const byPlan = new Map<string, RulesByName<Req, Res>>();
  const all = new Map<string, HttpRuleOptions<Req, Res>>();
  for (const [plan, list] of Object.entries(options.plans!)) {
    const rules = new Map(
      compileRules(plainRules(list, options)).map(({ name }, index) => [name, list[index]]),
    );
    byPlan.set(plan, rules);
    for (const [name, rule] of rules) {
      const first = all.get(name) ?? rule;
      all.set(name, first);
      const sameKey =
        first.customKeyGenerator === rule.customKeyGenerator &&
        first.headerName === rule.headerName &&
        String(first.keyType) === String(rule.keyType);
      if (!sameKey)
        throw new OptionError(
          `several plans have a rule "${name}", so they share its count. Give it the same key options in each (a \`customKeyGenerator\` must be one function, not a copy), or give one another \`name\`.`,
        );
    }
  }
  if (!hasOwnKey(options) && [...all.values()].every((rule) => hasOwnKey(rule) && rule.keyType !== 'ip'))
    throw new OptionError(
      "every rule of `plans` has a key of its own, but `plan` would get the IP address. Put the customer's `keyType` or `customKeyGenerator` beside `plans`, or `keyType: 'global'` if `plan` needs no key.",
    );
  return { byPlan, all };
}
