// What a limit's options show at start-up about where it must run.
import { declaredRules } from '@spillway/http';
import { findPort } from '@spillway/limiter';
import type { FastifyLimiterOptions } from './hook.js';

type Keyed = Pick<FastifyLimiterOptions, 'keyType' | 'customKeyGenerator'>;

export const hasKey = ({ keyType, customKeyGenerator }: Keyed): boolean =>
  (keyType ?? customKeyGenerator) !== undefined;

export const hasKeyType = ({ keyType }: Keyed, pattern: RegExp): boolean =>
  [keyType].flat().some((type) => pattern.test(String(type).trim()));

export const countsByUser = (options: FastifyLimiterOptions): boolean =>
  [options, ...declaredRules(options)].some((keyed) => hasKeyType(keyed, /^user$/));

/** The key options of each rule that counts failures, as a login's does. */
export function failureKeys(options: FastifyLimiterOptions): Keyed[] {
  const rules = declaredRules(options);
  return (rules.length > 0 ? rules : [options])
    .filter((rule) => (rule.count ?? options.count) === 'failed')
    .map((rule) => (hasKey(rule) ? rule : options));
}

const KEY_AND_BUDGET = ['customKeyGenerator', 'plan', 'limit', 'window', 'rules', 'cost'];

/** Whether its key or budget may come from the user. A limit of failures must see them, so there only `'user'` says so. */
export function mayNeedUser(options: FastifyLimiterOptions): boolean {
  if (countsByUser(options)) return true;
  if (failureKeys(options).length > 0) return false;
  return [options, ...declaredRules(options), findPort(options.limiter)?.givenOptions() ?? {}]
    .flatMap(Object.entries)
    .some(([name, value]) => KEY_AND_BUDGET.includes(name) && typeof value === 'function');
}
