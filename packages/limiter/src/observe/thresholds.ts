import type { Rule } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import type { Events } from './events.js';

/** The least whole count that reaches a fraction of a limit. Rounding must not make 0.07 of 100 more than 7. */
function markOf(fraction: number, limit: number): number {
  return Math.max(1, Math.ceil(Number((fraction * limit).toPrecision(15))));
}

/** Gives one of a decision's stored keys as the app knows it. */
type KeyNamer = (stored: string, rule: Rule) => string;

/**
 * Emits `threshold` for each mark that a call took a count across. The store's counts change one call at a time, so
 * in all processes together only one call does that. Counts that were made during an outage are not the real ones.
 */
export function emitThresholds(
  events: Events,
  decision: Decision,
  spentUnder: (rule: Rule) => number,
  nameKey: KeyNamer,
): void {
  if (decision.degraded) return;
  for (let index = 0; index < decision.rules.length; index++) {
    const rule = decision.ruleAt(index);
    if (rule.notifyAt === undefined) continue;
    const { key, used, limit } = decision.rules[index];
    const before = used - spentUnder(rule);
    for (const fraction of rule.notifyAt) {
      if (Math.abs(fraction * limit - used) > used - before + 1) continue;
      const mark = markOf(fraction, limit);
      if (before < mark && mark <= used)
        events.emit('threshold', { key: nameKey(key, rule), rule: rule.name, fraction, used, limit });
    }
  }
}
