// Queues keep their bounds and their order, and serve whoever can be served.
import { closedBy, grouped, isHealthy, named, outagesOf, sum, usesOf } from '../history.js';
import { GROUP } from '../options.js';

/** A waiting call sees room within about a second. */
const NOTICE_MS = 1500;

/** When a wait's process was told that its key had no room, or that its group had none for an older call. */
function refusalsOf({ process, key }) {
  const isRefusal = ({ call: { entries }, outcome }) =>
    outcome?.reason === 'limit' &&
    entries.some(
      (entry, index) =>
        entry.key === key || (entry.key === GROUP && outcome.verdicts[index].retryAfterMs > 0),
    );
  return (process.connection?.calls ?? []).filter(isRefusal).map(({ end }) => ({ from: end, until: end }));
}

/** The most that every rule of the run admits at once, without an override. */
const leastCapacity = ({ ruleLists }) =>
  Math.min(...ruleLists.flat().flatMap(({ limit, burst }) => [limit, burst ?? limit]));

/** The refusal that a wait's queue was waiting out when the wait ended, if the store's latest answers leave no doubt. */
function refusalBefore({ process, key, start, end }, { roundTripMs, storeTimeoutMs }) {
  const answers = process.connection.calls.filter(
    ({ call, outcome, ...made }) =>
      ['attempt', 'peek'].includes(call.action) &&
      call.entries.some((entry) => entry.key === key) &&
      outcome !== undefined &&
      made.end <= end,
  );
  const latest = answers.filter((made) => made.start >= answers.at(-1).start - 2 * roundTripMs);
  const holds = (made) =>
    made.start > start &&
    made.end - made.start < storeTimeoutMs &&
    made.outcome.reason === 'limit' &&
    made.outcome.verdicts.every(({ override, retryAfterMs }) => !override && retryAfterMs < Infinity) &&
    made.outcome.verdicts.some(({ retryAfterMs }) => made.start + retryAfterMs > end);
  return latest.every(holds) ? latest[0] : undefined;
}

export const WAITING_CHECKS = {
  *'maxSize holds'({ watch, scenario: { maxSize } }) {
    const { size, process, key, at } = watch.longest;
    if (size > maxSize) yield `At ${at} ms, ${size} calls waited for ${key} in ${process.name}.`;
  },

  *'maxWait holds'(world) {
    for (const use of usesOf(world, 'wait'))
      if (use.end - use.start > use.maxWaitMs + world.scenario.storeTimeoutMs)
        yield `${named(use)} took ${use.end - use.start} ms, with a maxWait of ${use.maxWaitMs} ms.`;
  },

  *'an abort ends a wait at once'(world) {
    for (const use of usesOf(world, 'wait'))
      if (use.end > use.start + use.abortAfterMs) yield `${named(use)} outlasted its signal.`;
  },

  *'callers keep their order'(world) {
    const served = usesOf(world, 'wait').filter(
      ({ decision, process, order }) => decision?.allowed && !closedBy(process, order),
    );
    for (const queue of grouped(served, ({ process, key, priority }) => `${process.name} ${key} ${priority}`))
      for (const [index, use] of queue.slice(1).entries())
        if (use.endOrder < queue[index].endOrder)
          yield `${named(use)} was served before ${named(queue[index])}.`;
  },

  *'a higher priority goes first'(world) {
    const { store, roundTripMs, storeTimeoutMs } = world.scenario;
    // A split call looks before it spends.
    const answerMs = store === 'split' ? 2 * roundTripMs : roundTripMs;
    for (const queue of grouped(usesOf(world, 'wait'), ({ process, key }) => `${process.name} ${key}`))
      for (const low of queue.filter(({ decision }) => decision?.allowed)) {
        const { process, start, end } = low;
        if (closedBy(process, low.endOrder)) continue;
        // A call that the store is already deciding keeps its turn. In an outage, it may be waiting for its timeout.
        const isUp = isHealthy(world, process, start, end);
        const [askedAt, dueAt] = isUp ? [end - answerMs, end] : [end - storeTimeoutMs, end + storeTimeoutMs];
        for (const high of queue)
          if (high.priority > low.priority && high.start < askedAt && high.end > dueAt)
            yield `${named(low)} was served at ${end} ms, while ${named(high)} waited.`;
      }
  },

  *'a wait that has room is served'(world) {
    for (const { wait, from, until } of world.watch.stretches) {
      if (until - from <= NOTICE_MS) continue;
      // Between two samples, others may have taken the room.
      const excuses = [...outagesOf(world, wait.process), ...refusalsOf(wait), { from: until, until }];
      let since = from;
      for (const excuse of excuses.sort((one, other) => one.from - other.from)) {
        const end = Math.min(excuse.from, until);
        if (end - since > NOTICE_MS) yield `${named(wait)} had room from ${since} ms to ${end} ms.`;
        since = Math.max(since, excuse.until);
      }
    }
  },

  *'a wait is refused only for a reason'(world) {
    const { maxSize = 10_000 } = world.scenario;
    for (const use of usesOf(world, 'wait')) {
      const { decision, maxWaitMs, ahead, process, end, endOrder } = use;
      if (decision?.reason !== 'limit' || decision.retryAfterMs === Infinity) continue;
      if (maxWaitMs !== undefined || ahead >= maxSize || closedBy(process, endOrder)) continue;
      // While the store decides a call, later ones of another priority may take the last places.
      const others = usesOf(world, 'wait').filter(
        (other) =>
          other !== use &&
          other.process === process &&
          other.key === use.key &&
          other.start <= end &&
          other.end >= end,
      );
      const isRaced =
        end - use.start <= 2 * world.scenario.roundTripMs &&
        others.some(({ priority }) => priority !== use.priority);
      if (isRaced && others.length >= maxSize) continue;
      if (isHealthy(world, process, end, end)) yield `${named(use)} was refused with ${ahead} ahead of it.`;
    }
  },

  *'a limit that ends does not refuse a wait for ever'(world) {
    if (usesOf(world, 'override').some(({ forMs }) => forMs === undefined)) return;
    for (const use of usesOf(world, 'wait')) {
      const { decision, cost } = use;
      if (decision?.retryAfterMs === Infinity && !decision.degraded && cost <= leastCapacity(world))
        yield `${named(use)} was told that it can never pass.`;
    }
  },

  *'calls that all fit are not refused'(world) {
    const calls = usesOf(world, 'wait', 'consume');
    if (usesOf(world, 'override', 'setLimit', 'pause', 'settle').length > 0 || world.scenario.lease) return;
    if (sum(calls, ({ cost }) => cost) > leastCapacity(world)) return;
    for (const use of usesOf(world, 'wait'))
      if (use.decision?.reason === 'limit' && world.processes.every(({ faults }) => faults.length === 0))
        if (!closedBy(use.process, use.endOrder)) yield `${named(use)} was refused.`;
  },

  *'an outage does not end a wait that the store gave'(world) {
    const waits = usesOf(world, 'wait');
    // Each priority goes by its own answers, and a lease answers without the store.
    if (world.scenario.lease || waits.some(({ priority }) => priority)) return;
    const hasSlots = world.ruleLists.flat().some(({ strategy }) => strategy === 'concurrency');
    for (const use of waits) {
      const { decision, process, start, end, maxWaitMs } = use;
      if (!decision?.degraded || !['ok', 'storeDown'].includes(decision.reason) || !process.connection)
        continue;
      if (closedBy(process, use.endOrder) || end - start >= maxWaitMs) continue;
      const refusal = refusalBefore(use, world.scenario);
      if (refusal === undefined) continue;
      const since = (...methods) =>
        usesOf(world, ...methods).some(
          (other) => other.process === process && other.end >= refusal.start && other.start <= end,
        );
      // A slot that this process releases goes to its next call.
      if (hasSlots && since('release', 'refund', 'settle', 'finish')) continue;
      // The queue drops the answers to calls that have left it, or that were sent under other rules.
      const left = (other) =>
        other.process === process && other.end >= refusal.start && other.end <= refusal.end;
      if (waits.some(left) || since('reconfigure')) continue;
      yield `${named(use)} ended at ${end} ms, though the store refused it at ${refusal.end} ms.`;
    }
  },

  *'a queue keeps up with its rate'(world) {
    const ends = usesOf(world, 'wait').map(({ end }) => end);
    const perSecond = (1000 * (ends.length - 1)) / (ends.at(-1) - ends[0]);
    if (perSecond < world.scenario.leastPerSecond) yield `It served ${perSecond.toFixed(1)} a second.`;
  },
};
