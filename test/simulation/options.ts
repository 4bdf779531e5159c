// Turns a scenario's rules into a limiter's options.
import { START } from './virtual-time.js';

export const duration = (ms) => (ms === undefined ? undefined : `${ms}ms`);
/** The one group of every `groupBy` rule. */
export const GROUP = 'all';
export const ruleName = (index) => `rule${index}`;

export const NOTIFY_AT = 0.6;
/** Each key's day ends at another time during a run. */
const ACCOUNTS = {
  a: { name: 'basic', anchor: START + 3000 },
  b: { name: 'basic', anchor: new Date(START + 1200), timeZone: 'Asia/Kathmandu' },
  c: { name: 'unlimited', anchor: START + 500 },
};

function ruleOptions({ lease }, { strategy, limit, windowMs, burst, grouped, daily }, index) {
  return {
    name: ruleName(index),
    // Only fixed windows can be leased, and only a large limit leaves room for a lease.
    ...(lease ? { strategy: 'fixed', limit: limit * 8 } : { strategy, limit }),
    ...(daily ? { calendar: 'day' } : { window: duration(windowMs) }),
    ...(daily && !lease && { notifyAt: [NOTIFY_AT] }),
    ...(burst && !lease && strategy === 'tokenBucket' && { burst }),
    ...(grouped && { groupBy: () => GROUP }),
  };
}

export const rulesOptions = (scenario, rules) =>
  rules.map((rule, index) => ruleOptions(scenario, rule, index));

/** The options that `reconfigure` takes too. */
export function policyOptions(scenario, rules) {
  const basic = rulesOptions(scenario, rules);
  if (!scenario.plans) return { rules: basic };
  return { plans: { basic, unlimited: basic.with(0, { ...basic[0], limit: Infinity }) } };
}

export function limiterOptions(scenario, rules) {
  const { onStoreError, smallerFallback, storeTimeoutMs, cacheRefusalsMs, lease } = scenario;
  const halved = ({ limit, groupBy, ...rule }) => ({ ...rule, limit: Math.ceil(limit / 2), groupBy });
  const plan = (key) => ACCOUNTS[key] ?? 'basic';
  return {
    name: 'simulation',
    ...policyOptions(scenario, rules),
    ...(scenario.plans && { plan: scenario.plans === 'sync' ? plan : async (key) => plan(key) }),
    onStoreError,
    fallback:
      smallerFallback && onStoreError === 'fallback' ? rulesOptions(scenario, rules).map(halved) : undefined,
    storeTimeout: duration(storeTimeoutMs),
    cacheRefusals: duration(cacheRefusalsMs),
    lease: lease && { size: lease.size, maxAge: duration(lease.maxAgeMs) },
    logger: { warn() {} },
  };
}
