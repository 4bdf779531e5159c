// Turns a scenario's rules into a limiter's options.
export const duration = (ms) => (ms === undefined ? undefined : `${ms}ms`);
/** The one group of every `groupBy` rule. */
export const GROUP = 'all';
export const ruleName = (index) => `rule${index}`;

function ruleOptions({ lease }, { strategy, limit, windowMs, burst, grouped }, index) {
  return {
    name: ruleName(index),
    // Only fixed windows can be leased, and only a large limit leaves room for a lease.
    ...(lease ? { strategy: 'fixed', limit: limit * 8 } : { strategy, limit }),
    window: duration(windowMs),
    ...(burst && !lease && strategy === 'tokenBucket' && { burst }),
    ...(grouped && { groupBy: () => GROUP }),
  };
}

export const rulesOptions = (scenario, rules) =>
  rules.map((rule, index) => ruleOptions(scenario, rule, index));

export function limiterOptions(scenario, rules) {
  const { onStoreError, smallerFallback, storeTimeoutMs, cacheRefusalsMs, lease } = scenario;
  const halved = ({ limit, groupBy, ...rule }) => ({ ...rule, limit: Math.ceil(limit / 2), groupBy });
  return {
    name: 'simulation',
    rules: rulesOptions(scenario, rules),
    onStoreError,
    fallback:
      smallerFallback && onStoreError === 'fallback' ? rulesOptions(scenario, rules).map(halved) : undefined,
    storeTimeout: duration(storeTimeoutMs),
    cacheRefusals: duration(cacheRefusalsMs),
    lease: lease && { size: lease.size, maxAge: duration(lease.maxAgeMs) },
    logger: { warn() {} },
  };
}
