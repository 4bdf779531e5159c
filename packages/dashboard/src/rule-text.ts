import { formatDuration, UNLIMITED, type Rule, type StrategyName } from '@spillway/core';

const STRATEGIES: Record<StrategyName, string | undefined> = {
  fixed: undefined,
  sliding: 'sliding window',
  slidingCounter: 'sliding counter',
  tokenBucket: 'token bucket',
  concurrency: undefined,
};

function quotaText({ limit, strategy, calendar, windowMs }: Rule): string {
  const amount = limit === UNLIMITED ? 'Unlimited' : limit.toLocaleString('en');
  if (strategy === 'concurrency') return `${amount} at once`;
  if (calendar !== undefined) return `${amount} per calendar ${calendar.unit}`;
  return windowMs === Infinity ? `${amount} in all` : `${amount} per ${formatDuration(windowMs)}`;
}

/** All that an operator must know of a rule to see why it refuses, such as "5 per 15m, then a ban of 1h". */
export function ruleText(rule: Rule): string {
  return [
    quotaText(rule),
    STRATEGIES[rule.strategy],
    rule.capacity !== rule.limit && `burst ${rule.capacity.toLocaleString('en')}`,
    rule.extra && `plus ${quotaText(rule.extra)}`,
    rule.groupBy && 'for each group',
    rule.minGapMs > 0 && `at least ${formatDuration(rule.minGapMs)} apart`,
    rule.blockForMs.length > 0 && `then a ban of ${rule.blockForMs.map(formatDuration).join(' → ')}`,
  ]
    .filter(Boolean)
    .join(', ');
}
