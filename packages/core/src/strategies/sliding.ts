import { floorTo } from '../maths.js';
import { NEVER, type Count, type CallLog } from '../state.js';
import type { Strategy } from './strategy.js';

/** The position of the first value above `bound` in a rising list. */
function firstAbove(values: readonly number[], bound: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > bound) high = middle;
    else low = middle + 1;
  }
  return low;
}

function totalBefore(log: CallLog, position: number): number {
  return position === 0 ? 0 : log.totals[position - 1];
}

/** Drops the items that no longer count, and restarts the totals from 0 so that they stay exact. */
function trim(count: Count, log: CallLog): void {
  const dropped = totalBefore(log, count.carry);
  log.times = log.times.slice(count.carry);
  log.totals = log.totals.slice(count.carry).map((total) => total - dropped);
  count.carry = 0;
}

/** Takes up to `cost` off one item, and returns how much that was. */
function takeFrom(log: CallLog, position: number, cost: number): number {
  const held = log.totals[position] - totalBefore(log, position);
  const taken = Math.min(held, cost);
  for (let later = position; later < log.totals.length; later++) log.totals[later] -= taken;
  if (taken === held) {
    log.times.splice(position, 1);
    log.totals.splice(position, 1);
  }
  return taken;
}

/** Takes a whole item out by moving the earlier ones up, and leaves the first place as an item that no longer counts. */
function takeEarlyItem(count: Count, { times, totals }: CallLog, position: number, held: number): void {
  const first = count.carry++;
  for (let to = position; to > first; to--) {
    times[to] = times[to - 1];
    totals[to] = totals[to - 1] + held;
  }
  totals[first] = (first === 0 ? 0 : totals[first - 1]) + held;
}

/** Takes up to `cost` off the item with that time, by changing the shorter side of the log. Returns how much that was. */
function takeByStamp(count: Count, log: CallLog, stamp: number, cost: number): number {
  const position = firstAbove(log.times, stamp) - 1;
  if (position < count.carry || log.times[position] !== stamp) return 0;
  const held = log.totals[position] - totalBefore(log, position);
  if (held > cost || 2 * position >= count.carry + log.times.length - 1) return takeFrom(log, position, cost);
  takeEarlyItem(count, log, position, held);
  return held;
}

/**
 * A log of the calls that still count. `time` is the latest time seen, `used` the sum of those calls, and
 * `carry` the position of the first of them. `concurrency` is the same log, with a release as its refund.
 */
export const sliding: Strategy = {
  advance(count, rule, now) {
    const { log } = count;
    count.time = Math.max(count.time, now);
    if (log === undefined) return;
    // An item that has stopped counting stays out, even if the window is then lengthened.
    const bound = count.time - rule.windowMs;
    if (log.times[count.carry] <= bound) count.carry = firstAbove(log.times, bound);
    count.used = totalBefore(log, log.totals.length) - totalBefore(log, count.carry);
  },

  used: (count) => count.used,

  wrote({ time, expiresAt, log }, { windowMs, precisionMs }, now) {
    const beyondWindow = expiresAt - time - windowMs;
    if (beyondWindow >= 0) return beyondWindow <= precisionMs;
    // The latest call was refunded.
    return expiresAt > now && log?.times.at(-1) === expiresAt - windowMs;
  },

  fallsToAt(count, rule, target) {
    const { times, totals } = count.log!;
    const last = totals.length - 1;
    return times[target === 0 ? last : firstAbove(totals, totals[last] - target - 1)] + rule.windowMs;
  },

  spend(count, rule, cost) {
    const log = (count.log ??= { times: [], totals: [] });
    const added = Math.min(cost, Number.MAX_SAFE_INTEGER - count.used);
    const overflows = totalBefore(log, log.totals.length) + added > Number.MAX_SAFE_INTEGER;
    // Trimming only when half of the items have expired keeps the average cost of a call constant.
    if (overflows || count.carry * 2 > log.times.length) trim(count, log);
    const { times, totals } = log;
    const last = times.length - 1;
    // A bucket counts from its last millisecond, so that grouping never frees a call early.
    let time =
      rule.precisionMs === 0 ? count.time : floorTo(count.time, rule.precisionMs) + rule.precisionMs - 1;
    if (last >= count.carry && times[last] >= time) {
      time = times[last];
      totals[last] += added;
    } else {
      totals.push(totalBefore(log, totals.length) + added);
      times.push(time);
    }
    count.used += added;
    count.expiresAt = time + rule.windowMs;
    return time;
  },

  giveBack(count, rule, cost, stamp) {
    const { log } = count;
    if (log === undefined) return;
    if (stamp === undefined) {
      const target = Math.max(0, count.used - cost);
      while (count.used > target) count.used -= takeFrom(log, log.times.length - 1, count.used - target);
    } else count.used -= takeByStamp(count, log, stamp, cost);
    // A count that was made under a shorter window still ends when it was due to.
    count.expiresAt =
      count.used > 0 ? Math.min(count.expiresAt, log.times[log.times.length - 1] + rule.windowMs) : NEVER;
  },
};
