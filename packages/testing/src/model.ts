import type { StrategyName } from '@spillway/core';

/** The rule that a model follows. */
export interface ModelRule {
  readonly strategy: StrategyName;
  readonly limit: number;
  readonly windowMs: number;
  readonly capacity: number;
}

/** An allowed call. */
export interface Spending {
  readonly at: number;
  readonly cost: number;
}

const total = (history: readonly Spending[], from: number, until = Infinity): number =>
  history.reduce((sum, { at, cost }) => (at >= from && at < until ? sum + cost : sum), 0);

/** What is left at `now`, worked out from the whole history by each strategy's definition. It shares no code with core. */
export function naiveRemaining(
  { strategy, limit, windowMs, capacity }: ModelRule,
  history: readonly Spending[],
  now: number,
): number {
  if (strategy === 'fixed') {
    const start = history.reduce((opened, { at }) => (at >= opened + windowMs ? at : opened), -Infinity);
    return now < start + windowMs ? limit - total(history, start) : limit;
  }
  if (strategy === 'slidingCounter') {
    const start = now - (now % windowMs);
    const fading = (total(history, start - windowMs, start) * (start + windowMs - now)) / windowMs;
    return Math.floor(limit - total(history, start) - fading);
  }
  if (strategy === 'tokenBucket') {
    // In parts of 1 / windowMs token.
    let [parts, last] = [capacity * windowMs, 0];
    for (const { at, cost } of [...history, { at: now, cost: 0 }]) {
      [parts, last] = [Math.min(capacity * windowMs, parts + (at - last) * limit) - cost * windowMs, at];
    }
    return Math.floor(parts / windowMs);
  }
  return limit - total(history, now - windowMs + 1);
}
