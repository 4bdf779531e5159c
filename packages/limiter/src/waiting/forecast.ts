import type { Entry, Outcome, Verdict } from '@spillway/core';
import type { Decision, RuleDecision } from '../contract/decision.js';

/** The calls in a queue: how many, and what they cost together under each entry. */
export interface Load {
  readonly calls: number;
  readonly costs: readonly number[];
}

/** The earliest that one rule can have admitted all of `load`, given its figures when the first was refused. */
function earliestTurn(
  { rule }: Entry,
  figures: RuleDecision,
  { at, pausedUntil }: Decision,
  load: { calls: number; cost: number },
): number {
  const first = at + figures.retryAfterMs;
  const spaced = first + (load.calls - 1) * rule.minGapMs;
  const short = load.cost - figures.remaining;
  // A pause shows nothing as remaining, whatever room there will be when it ends.
  if (pausedUntil !== undefined) return spaced;
  if (short <= 0 || rule.manual || rule.extra !== undefined || rule.strategy === 'concurrency') return spaced;
  const windows = Math.ceil(short / rule.limit) - 1;
  switch (rule.strategy) {
    case 'tokenBucket':
      return Math.max(
        spaced,
        Math.floor(figures.resetAt + ((load.cost - rule.capacity) * rule.windowMs) / rule.limit),
      );
    case 'fixed':
      // Calendar periods can be shorter than their usual length.
      return Math.max(
        spaced,
        figures.resetAt + (windows && windows * rule.windowMs * (rule.calendar ? 0.9 : 1)),
      );
    default:
      return Math.max(
        spaced,
        first + Math.max(0, rule.strategy === 'sliding' ? windows : windows - 1) * rule.windowMs,
      );
  }
}

/**
 * What the last call of a queue would be told, `ageMs` after its first was refused. It never overstates the
 * wait, so nobody who could have been served in time is turned away.
 */
export function forecast(entries: readonly Entry[], refusal: Decision, ageMs: number, load: Load): Outcome {
  const now = refusal.at + ageMs;
  const verdicts = entries.map((entry, index): Verdict => {
    const figures = refusal.rules[index];
    const turn =
      entry.cost > figures.limit
        ? Infinity
        : Math.floor(earliestTurn(entry, figures, refusal, { calls: load.calls, cost: load.costs[index] }));
    const retryAfterMs = Math.max(figures.allowed ? 0 : 1, turn - now);
    const { used, remaining, resetAt } = figures;
    return {
      used,
      remaining,
      resetAt,
      retryAfterMs,
      othersActive: false,
      stamp: 0,
      extraCost: 0,
      extraStamp: 0,
      pausedUntil: refusal.pausedUntil,
    };
  });
  return { now, reason: 'limit', verdicts };
}
