import type { Call, Rule } from '@spillway/core';
import { MOST_HEAD_BYTES } from './record.js';

/** About what a key's state takes besides a rule's log. */
const OTHER_BYTES = MOST_HEAD_BYTES + 100;

/** The size of a `sliding` rule's log once calls of this cost, spread over the window, have used the limit. */
function fullLogBytes({ limit, windowMs, precisionMs }: Rule, cost: number): number {
  const items = Math.ceil(Math.min(limit / cost, windowMs / (precisionMs || 1)));
  const digits = (total: number): number => String(Math.ceil(total / items)).length;
  // An item is the time since the one before and its cost, each with a comma.
  return (
    items &&
    items *
      (digits(Math.min(windowMs, Number.MAX_SAFE_INTEGER)) + digits(Math.min(limit, cost * windowMs)) + 2)
  );
}

/** Says so if a rule of the call would fill the store's value before it reached its limit. */
export function findOversizedRule({ action, entries }: Call, maxValueBytes: number): Error | undefined {
  if (action !== 'consume' && action !== 'attempt' && action !== 'charge') return undefined;
  for (const { rule, cost } of entries) {
    if (rule.strategy !== 'sliding' || cost === 0) continue;
    // A manual rule is only checked by a decision. On any other, a charge may be just what `settle` adds to an estimate.
    if (rule.manual ? action !== 'charge' : action === 'charge') continue;
    if (fullLogBytes(rule, cost) + OTHER_BYTES <= maxValueBytes) continue;
    return new Error(
      `Spillway: the \`sliding\` rule "${rule.name}" stores each call, and a key can outgrow this store's ${maxValueBytes} ` +
        'bytes before it reaches the limit. Its calls would then follow `onStoreError`, and could pass the limit. ' +
        "Give the rule a `precision` of a hundredth of its window, or use 'slidingCounter'.",
    );
  }
  return undefined;
}
