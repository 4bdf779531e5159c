import type { Limiter } from '../contract/limiter.js';
import { portOf } from '../contract/port.js';

/**
 * Acts on those of several limiters that have a `rule`. If none has, or none is named, it acts on all, and each says
 * what is wrong. One limiter's failure does not keep the others from being changed.
 */
export async function changeRule(
  limiters: readonly Limiter[],
  rule: string | undefined,
  act: (limiter: Limiter) => Promise<void>,
): Promise<void> {
  const having = limiters.filter(
    (limiter) => rule !== undefined && portOf(limiter).ruleNames().includes(rule),
  );
  const results = await Promise.allSettled((having.length > 0 ? having : limiters).map(act));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
