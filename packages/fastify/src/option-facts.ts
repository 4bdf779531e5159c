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

/** Whether it can read what authentication sets: it counts by user, or runs a function of the app's. */
export function canReadUser(options: FastifyLimiterOptions): boolean {
  const all = [options, ...declaredRules(options), findPort(options.limiter)?.givenOptions() ?? {}];
  return countsByUser(options) || all.flatMap(Object.values).some((value) => typeof value === 'function');
}

/** The key options of each rule that is meant to count failures, as a login's is. */
export function failureKeys(options: FastifyLimiterOptions): Keyed[] {
  const rules = declaredRules(options);
  return (rules.length > 0 ? rules : [options]).flatMap((rule) => {
    const keyed = hasKey(rule) ? rule : options;
    return (rule.count ?? options.count) === 'failed' || hasKeyType(keyed, /^body:/) ? [keyed] : [];
  });
}
