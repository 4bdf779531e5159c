// What a call would be told if it were refused now, worked out from the store's latest answer to its lane.
import type { Entry, Rule, Verdict } from '@spillway/core';
import type { RuleDecision } from '../contract/decision.js';
import { IssuedDecision } from '../decision/issued-decision.js';
import { uncounted } from '../pipeline/local-outcomes.js';
import type { QueueHost } from './queue-host.js';
import type { Totals, Waiter } from './waiters.js';

/** The store's latest answer to a lane. */
export interface Figures {
  readonly decision: IssuedDecision;
  /** The entries of the call that it answered. */
  readonly asked: readonly Entry[];
  /** When it came. */
  readonly seenAt: number;
}

/** Whether only slots stand in a refused call's way. */
export function isForSlots(refusal: IssuedDecision): boolean {
  return (
    refusal.pausedUntil === undefined &&
    refusal.rules.every(({ allowed }, index) => allowed || refusal.ruleAt(index).strategy === 'concurrency')
  );
}

/** When the limit that a decision shows for one of its rules gives way to the usual one. */
export function limitEndOf(decision: IssuedDecision, index: number): number {
  return IssuedDecision.spendingOf(decision)!.overridden?.[index].override?.until ?? Infinity;
}

/** The earliest that one rule's count can have admitted `cost`, if the first call cannot pass before `first`. */
function earliestTurn(rule: Rule, figures: RuleDecision, first: number, cost: number): number {
  const short = cost - figures.remaining;
  if (short <= 0 || rule.manual || rule.extra !== undefined || rule.strategy === 'concurrency') return first;
  const windows = Math.ceil(short / rule.limit) - 1;
  switch (rule.strategy) {
    case 'tokenBucket':
      return figures.resetAt + ((cost - rule.capacity) * rule.windowMs) / rule.limit;
    case 'fixed':
      // Calendar periods can be shorter than their usual length.
      return figures.resetAt + (windows && windows * rule.windowMs * (rule.calendar ? 0.9 : 1));
    default:
      return first + Math.max(0, rule.strategy === 'sliding' ? windows : windows - 1) * rule.windowMs;
  }
}

/** What a call is told when the store has not answered its lane at all. */
export function unansweredRefusal(host: QueueHost, { entries }: Waiter, now: number): IssuedDecision {
  return host.refusal(entries, uncounted({ entries, at: now }, false), 'uncounted');
}

/** The place among a call's entries of one of an answer's rules, which are the fallback's during an outage. */
function placeOf({ entries }: Waiter, { name }: Rule): number {
  for (let place = 0; place < entries.length; place++) if (entries[place].rule.name === name) return place;
  return 0;
}

/**
 * How long the last call of `load` must wait under the answer's rule at `index`. It never overstates that, so nobody who
 * could have been served in time is turned away.
 */
export function expectedWait(
  { decision, asked, seenAt }: Figures,
  index: number,
  waiter: Waiter,
  load: Totals,
  localNow: number,
): number {
  const { at, pausedUntil } = decision;
  const figures = decision.rules[index];
  const rule = decision.ruleAt(index);
  const place = placeOf(waiter, rule);
  const { cost } = waiter.entries[place];
  const limitEnd = limitEndOf(decision, index);
  const total = rule.manual ? cost : load.costs[place];
  // The wait that the store gave was for another call, and holds only for as much as that one cost.
  const askedCost = asked[place]?.cost ?? 0;
  // If it can never fit, several cheaper calls still may.
  const holds = (figures.retryAfterMs === Infinity ? cost : total) >= askedCost;
  const first = holds ? at + figures.retryAfterMs : at;
  // Cheaper calls of higher priority may pass during that wait.
  const sooner = askedCost > Math.max(1, figures.remaining) ? load.higher : 0;
  const start = pausedUntil ?? at;
  const spaced = Math.max(first - sooner * rule.minGapMs, start) + (load.calls - 1) * rule.minGapMs;
  // A pause shows nothing as remaining, whatever room there will be when it ends.
  const counted = pausedUntil ?? earliestTurn(rule, figures, first, total);
  // The figures say nothing of the time after a temporary limit.
  const turn = Math.min(
    cost > figures.limit ? Infinity : Math.max(spaced, counted),
    Math.max(limitEnd, start),
  );
  const isShort = !figures.allowed || total > figures.remaining;
  return Math.max(isShort ? 1 : 0, Math.floor(turn) - (at + localNow - seenAt));
}

/** The refusal of the last call of `load`. */
export function expectedRefusal(
  host: QueueHost,
  known: Figures,
  waiter: Waiter,
  load: Totals,
  localNow: number,
): IssuedDecision {
  const { decision, asked, seenAt } = known;
  const { at, pausedUntil } = decision;
  const now = at + localNow - seenAt;
  const entries: Entry[] = [];
  const verdicts = decision.rules.map((figures, index): Verdict => {
    const rule = decision.ruleAt(index);
    const place = placeOf(waiter, rule);
    const { cost } = waiter.entries[place];
    entries.push({ key: figures.key, rule, cost });
    // The forecast stops at the end of a temporary limit, and the store's own wait does not.
    const given = cost >= (asked[place]?.cost ?? 0) ? at + figures.retryAfterMs - now : 0;
    const retryAfterMs = Math.max(given, expectedWait(known, index, waiter, load, localNow));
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
      pausedUntil,
    };
  });
  // The room that the figures show is kept for older calls.
  if (verdicts.every(({ retryAfterMs }) => retryAfterMs === 0)) {
    const tightest = decision.rules.findIndex(({ name }) => name === decision.rule);
    verdicts[tightest] = { ...verdicts[tightest], retryAfterMs: 1 };
  }
  return host.refusal(entries, { now, reason: 'limit', verdicts }, decision.degraded ? 'fallback' : 'store');
}
