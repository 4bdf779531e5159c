// A store allows for the end of a key's override. This does so for a limit that the store took for the rule's own.
import {
  belongsTo,
  type Call,
  type Entry,
  type KeyState,
  type Outcome,
  type Override,
  type Verdict,
} from '@spillway/core';
import { isDeciding } from './stage.js';

/** When a key's block or its ban under a rule ends, whichever is later. */
export function heldUntil({ blockedUntil, rules }: KeyState, rule: string): number {
  return rules.reduce(
    (end, { name, bannedUntil }) => (belongsTo(name, rule) ? Math.max(end, bannedUntil) : end),
    blockedUntil,
  );
}

/** The longest that the usual rule can take to have room. A verdict does not show how much of a gap is left. */
function usualWait({ rule }: Entry, cost: number, { used, resetAt }: Verdict, now: number): number {
  const capacity = rule.capacity + (rule.extra?.capacity ?? 0);
  if (cost > capacity) return Infinity;
  const over = used + cost - capacity;
  if (over <= 0) return rule.minGapMs;
  const refills = rule.strategy === 'tokenBucket' && rule.extra === undefined && rule.limit > 0;
  return Math.max(rule.minGapMs, refills ? Math.ceil((over * rule.windowMs) / rule.limit) : resetAt - now);
}

/** A verdict that was reached under `override.limit`, with a wait that allows for the return of the `usual` entry's limit. */
export function underTemporaryLimit(
  call: Call,
  usual: Entry,
  override: Override,
  verdict: Verdict,
  { now, reason }: Outcome,
): Verdict {
  const { retryAfterMs: told, resetAt, listed, pausedUntil = now } = verdict;
  if (told === 0 || now + told < override.until || override.until === Infinity)
    return { ...verdict, override };
  const mayBeHeld = reason === 'blocked' || (call.action === 'consume' && usual.rule.blockForMs.length > 0);
  const wait = Math.max(
    1,
    override.until - now,
    pausedUntil - now,
    mayBeHeld ? (listed ? heldUntil(listed, usual.rule.name) : resetAt) - now : 0,
    usualWait(usual, isDeciding(call) ? usual.cost : 1, verdict, now),
  );
  const retryAfterMs = override.limit > usual.rule.limit ? Math.max(told, wait) : Math.min(told, wait);
  return { ...verdict, override, retryAfterMs };
}
