import {
  checkOptionNames,
  OptionError,
  type Entry,
  type Rule,
  type RuleOptions,
  type Verdict,
} from '@spillway/core';
import { networkKey, parseAddress } from './address.js';
import type { Decision } from '../contract/decision.js';

type Level = NonNullable<Decision['level']>;

/** Each level is a limit, or a whole rule. Other fields, such as `window`, apply to all three. */
export interface SubnetOptions extends Omit<RuleOptions, 'name' | 'limit' | 'groupBy'> {
  /** One IPv4 address, or an IPv6 /56. */
  ip?: number | string | RuleOptions | undefined;
  /** An IPv4 /24, or an IPv6 /48. */
  subnet?: number | string | RuleOptions | undefined;
  /** An IPv4 /16, or an IPv6 /32. */
  network?: number | string | RuleOptions | undefined;
}

/** A `groupBy` that also says which level it is, and which narrower group a key belongs to. */
interface SubnetGroup {
  (key: string): string;
  level: Level;
  memberOf: ((key: string) => string) | undefined;
}

const LEVELS = ['ip', 'subnet', 'network'] as const;
const PREFIX_BITS = { ip: [32, 56], subnet: [24, 48], network: [16, 32] };

function groupFor(level: Level, memberOf: SubnetGroup | undefined): SubnetGroup {
  const [ipv4Bits, ipv6Bits] = PREFIX_BITS[level];
  const group = (key: string): string => {
    // Adapters pass IPv6 clients as networks. A key that is no address is a group of its own.
    const bytes = parseAddress(key.replace(/\/\d{1,3}$/, ''));
    return bytes === undefined ? key : networkKey(bytes, bytes.length === 4 ? ipv4Bits : ipv6Bits);
  };
  return Object.assign(group, { level, memberOf });
}

/**
 * Rules that limit an address and the networks around it together, so that rotating addresses gains nothing.
 *
 * @example new RateLimiter({ rules: subnetRules({ ip: 100, subnet: 500, network: 2000, window: '1m' }) })
 */
export function subnetRules(options: SubnetOptions): RuleOptions[] {
  checkOptionNames(
    options,
    [
      ...LEVELS,
      'window',
      'windowInSeconds',
      'strategy',
      'align',
      'calendar',
      'timeZone',
      'precision',
      'burst',
      'blockFor',
      'forgiveAfter',
      'minGap',
      'count',
      'extra',
      'cost',
    ],
    'subnetRules',
  );
  const { ip, subnet, network, ...shared } = options;
  const given = { ip, subnet, network };
  const rules: RuleOptions[] = [];
  let groupBy = clientGroup;
  let narrower = groupBy;
  for (const level of LEVELS) {
    const rule = given[level];
    if (rule === undefined) continue;
    if (level !== 'ip') narrower = groupBy = groupFor(level, narrower);
    rules.push({
      name: level,
      ...shared,
      ...(typeof rule === 'object' && rule !== null ? rule : { limit: rule }),
      groupBy,
    });
  }
  if (rules.length === 0) throw new OptionError('subnetRules needs a limit for `ip`, `subnet` or `network`.');
  return rules;
}

const clientGroup = groupFor('ip', undefined);

/** The key that `subnetRules` know one client by. A range, such as 10.1.5.0/24, stays as it is. */
export function subnetClientKey(key: string): string {
  return key.includes('/') ? key : clientGroup(key);
}

export function subnetGroupOf(rule: Rule): SubnetGroup | undefined {
  return rule.groupBy !== undefined && 'level' in rule.groupBy ? (rule.groupBy as SubnetGroup) : undefined;
}

/** The level of a decision, if its rules came from `subnetRules`. */
export function levelOf(
  entries: readonly Entry[],
  verdicts: readonly Verdict[],
): Pick<Decision, 'level' | 'levelCount' | 'levelReason'> | undefined {
  let found: ReturnType<typeof levelOf>;
  for (const [index, { rule, key }] of entries.entries()) {
    const level = subnetGroupOf(rule)?.level;
    const { used: levelCount, othersActive } = verdicts[index];
    if (level === undefined) continue;
    if (!othersActive)
      found ??= { level: 'ip', levelCount, levelReason: `No other address near ${key} is active.` };
    else if (found === undefined || LEVELS.indexOf(level) > LEVELS.indexOf(found.level!)) {
      found = {
        level,
        levelCount,
        levelReason: `Other addresses in the ${level} ${key} are active; together they have used ${levelCount}.`,
      };
    }
  }
  return found;
}
