import type { Action, Rule } from '@spillway/core';
import { portOf, type Decision, type RateLimiter } from '@spillway/limiter';

/** One rule of a call, and its amount. */
export type Step = readonly [rule: Rule, amount: number];

/** Just under the longest duration that a rule takes. */
export const LONGEST_MS = 3e12;

/** A copy of a rule with another window. */
export function withWindow(rule: Rule, ms: number): Rule {
  return { ...rule, windowMs: ms === Infinity ? ms : Math.min(Math.ceil(ms), LONGEST_MS) };
}

/** Under `onStoreError: 'refuse'` an outage reaches the other library as its store's error. */
export async function counted(
  limiter: RateLimiter,
  deciding: Decision | Promise<Decision>,
): Promise<Decision> {
  const decision = await deciding;
  if (decision.reason !== 'storeDown') return decision;
  const cause = limiter.getHealth().lastError;
  throw new Error('Spillway: the store is down.', { cause });
}

/**
 * Makes one atomic call, with the limiter's timeout and outage handling. The limiter's own methods give each window
 * a count of its own, but the other libraries keep one count for a key whatever the window is.
 */
export function send(
  limiter: RateLimiter,
  action: Action,
  key: string,
  steps: readonly Step[],
): Promise<Decision> {
  return counted(limiter, portOf(limiter).apply(action, key, new Map(steps)));
}
