import { addCapped, scaleDown, scaleRemainder, scaleUp } from '../maths.js';
import type { Rule } from '../rule.js';
import { NEVER, type Count } from '../state.js';
import type { Strategy } from './strategy.js';

/** The last instant that a `Date` holds. A debt may take longer than that to repay. */
const END_OF_TIME = 8.64e15;

/** Adds the tokens that accrue in `elapsed` milliseconds. */
function refill(count: Count, rule: Rule, elapsed: number): void {
  let tokens = scaleDown(elapsed, rule.limit, rule.windowMs);
  if (tokens < count.used) {
    count.carry += scaleRemainder(elapsed, rule.limit, rule.windowMs);
    if (count.carry >= rule.windowMs) {
      count.carry -= rule.windowMs;
      tokens++;
    }
  }
  addTokens(count, tokens);
}

function addTokens(count: Count, tokens: number): void {
  if (tokens < count.used) count.used -= tokens;
  else count.used = count.carry = 0;
}

function fallsToAt(count: Count, rule: Rule, target: number): number {
  // With no refill, the debt is kept for one window rather than for ever.
  if (rule.limit === 0) return count.time + rule.windowMs;
  const tokens = count.used - target;
  const whole = scaleDown(tokens, rule.windowMs, rule.limit);
  const part = Math.ceil((scaleRemainder(tokens, rule.windowMs, rule.limit) - count.carry) / rule.limit);
  return Math.min(count.time + whole + part, END_OF_TIME);
}

/**
 * A bucket that refills continuously. As of `time`, `used` whole tokens are missing, and `carry` is the
 * progress towards the next in parts of `1 / windowMs` token. Whole numbers keep it from drifting.
 *
 * A debt that was made at a faster rate, such as an override's, still ends when it was due to. A later change moves that
 * end only by the time that its own tokens take.
 */
export const tokenBucket: Strategy = {
  advance(count, rule, now) {
    // Drops progress that was made under a longer window, which would now be a whole token or more.
    if (count.carry >= rule.windowMs) count.carry = 0;
    if (now <= count.time) return;
    if (count.used > 0) refill(count, rule, now - count.time);
    count.time = now;
  },

  used: (count) => count.used,

  wrote: (count, rule) => count.carry < rule.windowMs && count.expiresAt === fallsToAt(count, rule, 0),

  fallsToAt,

  spend(count, rule, cost) {
    const due = count.used > 0 && rule.limit > 0 ? count.expiresAt : Infinity;
    count.used = addCapped(count.used, cost);
    const full = fallsToAt(count, rule, 0);
    const isUsual = (full - due - 1) * rule.limit <= cost * rule.windowMs || due === Infinity;
    return (count.expiresAt = isUsual
      ? full
      : Math.min(full, due + scaleUp(cost, rule.windowMs, rule.limit)));
  },

  giveBack(count, rule, cost, stamp) {
    const earlyByMs = Math.max(0, fallsToAt(count, rule, 0) - count.expiresAt);
    // The stamp is when the bucket would have been full again. What the refill has already returned is not returned twice.
    const owedMs = stamp === undefined ? Infinity : Math.max(0, stamp - count.time);
    if (owedMs === Infinity || scaleDown(owedMs, rule.limit, rule.windowMs) >= cost) addTokens(count, cost);
    else refill(count, rule, owedMs);
    count.expiresAt = fallsToAt(count, rule, 0) - earlyByMs;
    if (count.used > 0 && count.expiresAt > count.time) return;
    count.used = count.carry = 0;
    count.expiresAt = NEVER;
  },
};
