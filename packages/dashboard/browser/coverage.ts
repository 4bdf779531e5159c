// Whose traffic the figures are, and which time they say something about.
import type { LimiterSummary, Snapshot } from '../src/protocol.js';
import { formatMoment } from './format.js';

export function sourceOf(limiters: readonly LimiterSummary[]): string {
  const shared = limiters.filter(({ covers }) => covers === 'fleet').length;
  if (shared === 0) return 'This process';
  return shared === limiters.length ? 'All processes' : 'All processes, but only this one for some limiters';
}

/** When watching began, if that was after `from`. */
export function watchedSince(limiters: readonly LimiterSummary[], from: number): string | undefined {
  const since = Math.max(...limiters.map((limiter) => limiter.since));
  return since > from ? `since ${formatMoment(since)}` : undefined;
}

/** "in the last hour", or "since 12:03:20" where only that much was watched. */
export function periodOf({ startsAt, range }: Snapshot, limiters: readonly LimiterSummary[]): string {
  return watchedSince(limiters, startsAt) ?? `in the last ${range}`;
}
