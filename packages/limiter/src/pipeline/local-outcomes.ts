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

/** The outcome of a call with a key that is blocked or paused until `endOf(key, rule)`. Undefined if none is. */
export function refusedUntil(
  call: Call,
  cause: 'block' | 'pause',
  endOf: (key: string, rule: string) => number,
): Outcome | undefined {
  const ends = call.entries.map(({ key, rule }) => endOf(key, rule.name));
  const at = call.at ?? Date.now();
  if (ends.every((end) => end <= at)) return undefined;
  const verdicts = uncounted({ entries: call.entries, at }, true).verdicts.map((verdict, index) => {
    const end = ends[index];
    if (end <= at) return verdict;
    return {
      ...verdict,
      remaining: 0,
      resetAt: end,
      retryAfterMs: end - at,
      ...(cause === 'pause' && { pausedUntil: end }),
    };
  });
  return { now: at, reason: cause === 'block' ? 'blocked' : 'limit', verdicts };
}
