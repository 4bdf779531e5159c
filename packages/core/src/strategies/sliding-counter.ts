import { addCapped, floorTo, scaleDown, scaleUp } from '../maths.js';
import type { Rule } from '../rule.js';
import { NEVER, type Count } from '../state.js';
import type { Strategy } from './strategy.js';

function windowEnd(count: Count, rule: Rule): number {
  return floorTo(count.time, rule.windowMs) + rule.windowMs;
}

/** Two windows, of which the earlier counts less and less. `used` is this window's count, `carry` the last one's, both as of `time`. */
export const slidingCounter: Strategy = {
  advance(count, rule, now) {
    if (now <= count.time) return;
    const start = floorTo(now, rule.windowMs);
    if (count.time < start) {
      count.carry = count.time >= start - rule.windowMs ? count.used : 0;
      count.used = 0;
    }
    count.time = now;
  },

  used(count, rule) {
    if (count.carry === 0) return count.used;
    return count.used + scaleUp(count.carry, windowEnd(count, rule) - count.time, rule.windowMs);
  },

  wrote: (count, rule) => count.expiresAt === windowEnd(count, rule) + (count.used > 0 ? rule.windowMs : 0),

  fallsToAt(count, rule, target) {
    const end = windowEnd(count, rule);
    if (count.used <= target) return end - scaleDown(target - count.used, rule.windowMs, count.carry);
    return end + rule.windowMs - scaleDown(target, rule.windowMs, count.used);
  },

  spend(count, rule, cost) {
    count.used = addCapped(count.used, cost);
    count.expiresAt = windowEnd(count, rule) + rule.windowMs;
    return count.time;
  },

  giveBack(count, rule, cost, stamp) {
    const end = windowEnd(count, rule);
    const start = end - rule.windowMs;
    if (stamp === undefined) {
      count.carry = Math.max(0, count.carry - Math.max(0, cost - count.used));
      count.used = Math.max(0, count.used - cost);
    } else if (stamp >= start) count.used = Math.max(0, count.used - cost);
    else if (stamp >= start - rule.windowMs) count.carry = Math.max(0, count.carry - cost);
    // A count that was made under a shorter window still ends when it was due to.
    count.expiresAt = Math.min(
      count.expiresAt,
      count.used > 0 ? end + rule.windowMs : count.carry > 0 ? end : NEVER,
    );
  },
};
