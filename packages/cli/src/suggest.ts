import { consumeCount, emptyCount, overrideRule, STRATEGIES, type Rule } from '@spillway/core';
import { sortByBucket, type Column } from './hits.js';

export interface Suggestion {
  /** The share of clients, in percent, that would never have been refused. */
  readonly untouched: number;
  /** Null where `burst` is too small for any limit to do it. */
  readonly limit: number | null;
}

const reading = { now: 0, remaining: 0, resetAt: 0, retryAfterMs: 0, stamp: 0 };
const HOPELESS = 2 ** 44;

function smallestLimit(rule: Rule, rows: Uint32Array, times: Column): number {
  const passes = (limit: number): boolean => {
    const [tried, count] = [overrideRule(rule, limit, undefined), emptyCount()];
    return rows.every((row) =>
      consumeCount(STRATEGIES[rule.strategy], count, tried, 1, times.get(row), reading),
    );
  };
  let high = 1;
  while (!passes(high)) if ((high *= 2) > HOPELESS) return Infinity;
  let low = Math.floor(high / 2);
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** The smallest limits that spare most or all clients. `clientOf` numbers clients from 1; 0 is a request not counted. */
export function suggest(
  rule: Rule,
  inTimeOrder: Uint32Array,
  times: Column,
  clientOf: Column,
  clients: number,
): Suggestion[] {
  const { rows, ends } = sortByBucket(inTimeOrder, clients + 1, (row) => clientOf.get(row));
  const needs = new Float64Array(clients)
    .map((_, client) => smallestLimit(rule, rows.subarray(ends[client], ends[client + 1]), times))
    .sort();
  return [990, 999, 1000].map((perMille) => {
    const limit = needs[Math.ceil((clients * perMille) / 1000) - 1];
    return { untouched: perMille / 10, limit: limit === Infinity ? null : limit };
  });
}
