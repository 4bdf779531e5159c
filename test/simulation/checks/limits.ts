// No more passes than the rules, blocks and pauses allow. Each check yields a sentence for each violation.
import { decided, grouped, named, passes, resetsAfter, sum, usesOf } from '../history.js';
import { ruleName, rulesOptions } from '../options.js';
import { time } from '../virtual-time.js';

/** The most that any process or override ever allowed under a rule's name. */
function loosest(world, name) {
  const { ruleLists, scenario } = world;
  const index = scenario.rules.findIndex((_, index) => ruleName(index) === name);
  const rules = ruleLists.map((rules) => rulesOptions(scenario, rules)[index]);
  const overrides = usesOf(world, 'override', 'setLimit').filter(({ rule }) => rule === name);
  return {
    limit: Math.max(...[...rules, ...overrides].map(({ limit }) => limit)),
    // A shorter window applies to the stored counts at once.
    windowMs: Math.min(...ruleLists.map((rules) => rules[index].windowMs)),
  };
}

function countsUntil({ strategy, windowMs: ownMs }, at, resetAt, windowMs) {
  if (strategy === 'fixed') return time.fromEpoch(resetAt) - ownMs + windowMs;
  if (strategy === 'slidingCounter') return (Math.floor(at / windowMs) + 1) * windowMs;
  return strategy === 'tokenBucket' ? Infinity : at + windowMs;
}

/** What each pass spent under each rule, grouped by the count that it went to. */
function counts(world, uses, placeOf) {
  const spends = uses.flatMap((use) =>
    use.decision.rules.flatMap(({ name, key, resetAt }, index) => {
      const { cost, start, end, finished, decision } = use;
      const rule = decision.ruleAt(index);
      const at = Math.min(Math.max(time.fromEpoch(decision.at), start), end);
      const isSettled = finished?.method === 'settle';
      const isGivenBack =
        finished && !isSettled && (finished.method === 'refund' || rule.strategy === 'concurrency');
      const kept = isGivenBack
        ? 0
        : isSettled && rule.strategy !== 'concurrency'
          ? Math.min(cost, finished.realCost)
          : cost;
      const until = Math.min(
        countsUntil(rule, at, resetAt, loosest(world, name).windowMs),
        ...resetsAfter(world, { key: use.key, start: at }).map(({ start }) => start),
      );
      const spend = { id: `${rule.strategy} ${name} on ${key}${placeOf(use)}`, rule, at };
      return [
        { ...spend, cost: kept, until },
        { ...spend, cost: cost - kept, until: Math.min(until, finished?.start) },
      ].filter(({ cost }) => cost > 0);
    }),
  );
  return grouped(spends, ({ id }) => id).map((count) => count.sort((one, other) => one.at - other.at));
}

function* overWindow(count) {
  for (const { id, at, rule } of count) {
    const live = count.filter((spend) => spend.at <= at && at < spend.until);
    const limit = Math.max(rule.limit, ...live.map(({ rule }) => rule.limit));
    const used = sum(live, ({ cost }) => cost);
    if (used > limit) yield `At ${at} ms, ${used} had passed ${id}, whose limit is ${limit}.`;
  }
}

/** No stretch of time takes more than a full bucket and its refill. */
function* overBucket(world, count) {
  const { limit, windowMs } = loosest(world, count[0].rule.name);
  const capacity = Math.max(...count.map(({ rule }) => rule.capacity));
  // A refund cannot tell that an earlier one has let the refill repay it sooner, so it may return its whole cost.
  const laterRefunds = count
    .filter(({ until }) => until < Infinity)
    .sort((one, other) => one.until - other.until)
    .slice(1);
  let [taken, last] = [0, 0];
  for (const { id, at, cost } of count.filter(({ until }) => until === Infinity)) {
    taken = Math.max(0, taken - (at - last) * limit) + cost * windowMs;
    last = at;
    const excused = sum(laterRefunds, ({ until, cost }) => (until <= at ? cost : 0));
    if (taken > (capacity + excused) * windowMs)
      yield `At ${at} ms, ${taken / windowMs} tokens were out of ${id}, which holds ${capacity}.`;
  }
}

function* over(world, counts) {
  for (const count of counts)
    yield* count[0].rule.strategy === 'tokenBucket' ? overBucket(world, count) : overWindow(count);
}

const holdsSlots = ([{ rule }]) => rule.strategy === 'concurrency';

function inStore(world) {
  const uses = passes(world).filter(({ decision }) => !decision.degraded);
  return counts(world, uses, ({ process }) => (process.connection ? '' : ` in ${process.name}`));
}

/** The passes that a block or a pause must have stopped, had their process known of it from `knownAt`. */
function passesDespite(world, control, knownAt) {
  const resumes = usesOf(world, 'resume', 'reset').filter(
    // One that was rejected may still be applied at any time.
    ({ key, end, error }) =>
      control.method === 'pause' && key === control.key && (error || end >= control.start),
  );
  const until = Math.min(control.start + control.forMs, ...resumes.map(({ start }) => start));
  return passes(world).filter((use) => use.key === control.key && use.start > knownAt && use.end < until);
}

export const LIMIT_CHECKS = {
  'no more than the limit passes': (world) =>
    over(
      world,
      inStore(world).filter((count) => !holdsSlots(count)),
    ),

  'no more slots are held than the limit': (world) => over(world, inStore(world).filter(holdsSlots)),

  *'an outage follows onStoreError'(world) {
    const { onStoreError } = world.scenario;
    const degraded = passes(world).filter(({ decision }) => decision.degraded);
    if (onStoreError === 'refuse')
      for (const use of degraded) yield `${named(use)} passed without the store.`;
    if (onStoreError !== 'fallback') return;
    const outageOf = ({ process, end }) =>
      ` in outage ${process.recoveries.filter((at) => at < end).length} of ${process.name}`;
    yield* over(world, counts(world, degraded, outageOf));
  },

  *'a block or a pause holds'(world) {
    for (const control of usesOf(world, 'block', 'pause').filter(({ error }) => !error)) {
      for (const use of passesDespite(world, control, control.end)) {
        const lagMs = use.process.connection ? (world.scenario.lease?.maxAgeMs ?? 0) : Infinity;
        const knows = use.process === control.process || use.start > control.end + lagMs;
        if (knows && !use.decision.degraded) yield `${named(use)} passed despite ${named(control)}.`;
      }
    }
  },

  *'a block that a process has seen outlasts the store'(world) {
    const seen = decided(world).filter(({ decision }) => decision.reason === 'blocked' && !decision.degraded);
    for (const block of usesOf(world, 'block').filter(({ error }) => !error)) {
      for (const use of passesDespite(world, block, block.end)) {
        const saw = ({ process, key, start, end }) =>
          process === use.process && key === use.key && start > block.end && end < use.start;
        // A process with its own store has seen only its own blocks.
        const isShared = use.process.connection || use.process === block.process;
        if (isShared && seen.some(saw))
          yield `${named(use)} passed, though its process had seen ${named(block)}.`;
      }
    }
  },

  *'a rejected block applies in its process'(world) {
    for (const block of usesOf(world, 'block').filter(({ error }) => error)) {
      // It applies until the store is back.
      const answers = block.process.connection.calls.filter(
        ({ outcome, end }) => outcome && end >= block.end,
      );
      const backAt = Math.min(...answers.map(({ end }) => end));
      for (const use of passesDespite(world, block, block.end))
        if (use.process === block.process && use.decision.degraded && use.end < backAt)
          yield `${named(use)} passed despite ${named(block)}.`;
    }
  },
};
