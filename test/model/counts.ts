// Each strategy as docs/strategies.md defines it. `left` is the quota at a time, and `spend` returns a function that
// gives the charge back and says whether that may lift a ban. A rule is passed to each call, because rules that
// differ only in their limit share a count.
import { ANCHOR } from './declarations.js';

const total = (charges) => charges.reduce((sum, { cost }) => sum + cost, 0);

/** A count that keeps every charge. `endOf` says when a new one stops counting, and `weigh` how much of it counts. */
function chargeLog(endOf, weigh = (live) => total(live)) {
  let charges = [];
  const liveAt = (now) => charges.filter(({ cost, end }) => cost > 0 && end > now);
  return {
    used: (rule, now) => weigh(liveAt(now), rule, now),
    left: (rule, now) => rule.limit - weigh(liveAt(now), rule, now),
    spend(rule, cost, now) {
      charges = liveAt(now);
      const charge = { cost, end: endOf(rule, now, charges) };
      charges.push(charge);
      return (later, kept = 0) => {
        charge.cost = kept;
        // A charge from an earlier window lifts no ban, even while a part of it still counts.
        const fades = rule.strategy === 'slidingCounter' ? rule.windowMs : 0;
        return charge.end - fades > later;
      };
    },
  };
}

const nextBoundary = ({ windowMs }, now) => now - (now % windowMs) + windowMs;
const nextAnchored = (rule, now) => ANCHOR + nextBoundary(rule, now - ANCHOR);
const oneWindowOn = ({ windowMs }, now) => now + windowMs;

function fadingTotal(live, { windowMs }, now) {
  const parts = live.reduce((sum, { cost, end }) => sum + cost * Math.min(windowMs, end - now), 0);
  return Math.ceil(parts / windowMs);
}

/** What is missing from the bucket, in parts of 1 / windowMs token. It never outlives the end it was written with. */
function tokenBucket() {
  let written = { missing: 0, at: 0, fullAt: 0 };
  const missingAt = (rule, now) =>
    now >= written.fullAt ? 0 : Math.max(0, written.missing - (now - written.at) * rule.limit);
  const add = (rule, parts, now) => {
    const missing = Math.max(0, missingAt(rule, now) + parts);
    written = { missing, at: now, fullAt: now + Math.ceil(missing / rule.limit) };
  };
  return {
    left: (rule, now) => capacityOf(rule) - Math.ceil(missingAt(rule, now) / rule.windowMs),
    spend(rule, cost, now) {
      add(rule, cost * rule.windowMs, now);
      const repaidAt = written.fullAt;
      return (later) => {
        // The refill repays the oldest charge first, and what it has repaid is not given back again.
        const owed = Math.min(cost * rule.windowMs, (repaidAt - later) * rule.limit);
        if (owed <= 0 || missingAt(rule, later) === 0) return false;
        add(rule, -owed, later);
        return true;
      };
    },
  };
}

export const capacityOf = (rule) => rule.burst ?? rule.limit;

export function newCount({ strategy, aligned, daily }) {
  if (daily) return chargeLog(nextAnchored);
  if (strategy === 'tokenBucket') return tokenBucket();
  if (strategy === 'slidingCounter')
    return chargeLog((rule, now) => nextBoundary(rule, now) + rule.windowMs, fadingTotal);
  if (strategy !== 'fixed') return chargeLog(oneWindowOn);
  return chargeLog(aligned ? nextBoundary : (rule, now, live) => live[0]?.end ?? oneWindowOn(rule, now));
}

/** The least wait after which a cost fits, found by bisection. */
export function waitFor(count, rule, cost, now) {
  if (cost > capacityOf(rule)) return Infinity;
  let [low, high] = [0, 100 * rule.windowMs];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (count.left(rule, now + middle) >= cost) high = middle;
    else low = middle + 1;
  }
  return low;
}
