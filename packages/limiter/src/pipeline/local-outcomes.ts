// Outcomes for calls that neither the store nor this process's counts decide.
import type { Call, Outcome } from '@spillway/core';

/** When a client that met an outage is told to try again. */
const OUTAGE_RETRY_MS = 1000;

/** The outcome of a call that nothing counted. */
export function uncounted({ entries, at }: Pick<Call, 'entries' | 'at'>, allowed: boolean): Outcome {
  const now = at ?? Date.now();
  const retryAfterMs = allowed ? 0 : OUTAGE_RETRY_MS;
  const verdicts = entries.map(({ rule }) => ({
    used: 0,
    remaining: allowed ? rule.capacity : 0,
    resetAt: now + retryAfterMs,
    retryAfterMs,
    othersActive: false,
    stamp: 0,
    extraCost: 0,
    extraStamp: 0,
  }));
  return { now, reason: allowed ? 'ok' : 'limit', verdicts };
}

/** The outcome of a call on a paused key. */
export function paused(call: Call, pausedUntil: number): Outcome {
  const { now, verdicts } = uncounted(call, false);
  const figures = { resetAt: pausedUntil, retryAfterMs: Math.max(1, pausedUntil - now), pausedUntil };
  return { now, reason: 'limit', verdicts: verdicts.map((verdict) => ({ ...verdict, ...figures })) };
}
