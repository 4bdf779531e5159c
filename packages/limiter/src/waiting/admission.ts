// Whether a waiting call may stay in its queue, and what it is told if not.
import type { IssuedDecision } from '../decision/issued-decision.js';
import { uncounted } from '../pipeline/local-outcomes.js';
import { forecast, type Load } from './forecast.js';
import type { QueueHost } from './queue-host.js';
import type { Waiter } from './waiters.js';

/** The store's refusal of a queue's first call, and when it came. */
export interface SeenRefusal {
  readonly decision: IssuedDecision;
  readonly seenAt: number;
}

/** What a waiter is told if it is refused now. If the store has refused nobody yet, it is only too slow. */
export function expectedRefusal(
  host: QueueHost,
  refused: SeenRefusal | undefined,
  { entries: own }: Waiter,
  load: Load,
  now: number,
): IssuedDecision {
  if (refused === undefined)
    return host.refusal(own, uncounted({ entries: own, at: now }, false), 'uncounted');
  const { decision, seenAt } = refused;
  // The refusal's own rules, which are the fallback's during an outage.
  const rules = decision.rules.map((_, index) => decision.ruleAt(index));
  const places = rules.map(({ name }) =>
    Math.max(
      0,
      own.findIndex(({ rule }) => rule.name === name),
    ),
  );
  const entries = rules.map((rule, index) => ({
    key: decision.rules[index].key,
    rule,
    cost: own[places[index]].cost,
  }));
  const costs = places.map((place) => load.costs[place]);
  const outcome = forecast(entries, decision, now - seenAt, { calls: load.calls, costs });
  return host.refusal(entries, outcome, decision.degraded ? 'fallback' : 'store');
}

/**
 * A slot may be released at any moment, so only other rules can show that a wait is too long. Until `unitsDueBy`, no rule
 * can, because other processes may give back leased units.
 */
export function canServe(
  waiter: Waiter,
  expected: IssuedDecision,
  place: number,
  now: number,
  unitsDueBy: number,
): boolean {
  const leftMs = waiter.deadline - now;
  if (place > waiter.maxSize || leftMs <= 0 || expected.retryAfterMs === Infinity) return false;
  if (now < unitsDueBy && expected.pausedUntil === undefined && !expected.degraded) return true;
  return expected.rules.every(
    (rule, index) => rule.retryAfterMs <= leftMs || expected.ruleAt(index).strategy === 'concurrency',
  );
}
