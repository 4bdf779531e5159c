import {
  checkOptionNames,
  ISOLATES_REQUESTS,
  OptionError,
  parseFiniteDuration,
  readWholeNumber,
  wrongValue,
  type Rule,
} from '@spillway/core';
import { subnetGroupOf } from '../network/subnets.js';
import type { RateLimiterOptions } from '../contract/options.js';

/** The `lease` option, checked. */
export interface LeaseSettings {
  readonly size: number;
  readonly maxAgeMs: number;
}

/** What keeps a rule from being leased, as the end of a sentence about it. Undefined if nothing does. */
export function leaseObstacle(rule: Rule): string | undefined {
  if (rule.strategy !== 'fixed')
    return `has the '${rule.strategy}' strategy, and only 'fixed' rules can be leased`;
  if (rule.blockForMs.length > 0)
    return 'has `blockFor`, which would ban a client for units that another process holds';
  if (rule.minGapMs > 0) return 'has `minGap`, which needs the store to see every call';
  if (rule.extra !== undefined)
    return 'has `extra`, which could be spent while leased units are still unused';
  if (rule.manual) return "has `count: 'manual'`, which needs the store to check every call";
  if (rule.notifyAt !== undefined) return 'has `notifyAt`, which needs the store to count every call';
  if (subnetGroupOf(rule) !== undefined)
    return 'is from `subnetRules`, which needs the store to see every address';
  return undefined;
}

/** Throws unless every rule can be leased. */
export function checkLeasable(rules: readonly Rule[]): void {
  for (const rule of rules) {
    const obstacle = leaseObstacle(rule);
    if (obstacle === undefined) continue;
    throw new OptionError(
      `\`lease\` cannot be used with the rule "${rule.name}": it ${obstacle}. Remove \`lease\`, or move that rule to a limiter without one.`,
    );
  }
}

/** Checks `lease`. Undefined if it is off. */
export function readLease({ lease = false }: RateLimiterOptions<never>): LeaseSettings | undefined {
  if (lease === false) return undefined;
  const given = lease === true ? {} : lease;
  if (typeof given !== 'object' || given === null || Array.isArray(given))
    throw wrongValue('lease', "`true`, `false` or an object such as `{ size: 100, maxAge: '1s' }`", lease);
  checkOptionNames(given, ['size', 'maxAge'], '`lease`');
  if (ISOLATES_REQUESTS)
    throw new OptionError(
      '`lease` needs to run between requests, which Cloudflare Workers do not allow. Remove `lease`.',
    );
  return {
    size: readWholeNumber(given.size ?? 100, 'lease.size', 2),
    maxAgeMs: parseFiniteDuration(given.maxAge ?? '1s', 'lease.maxAge'),
  };
}
