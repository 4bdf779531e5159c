// A job keeps its slot for as long as it runs, is told if it cannot, and gives it back.
import { grouped, isHealthy, jobsOf, named, resetsAfter, sum, usesOf } from '../history.js';
import { ruleName } from '../options.js';

const slotsOf = (use) =>
  use.decision.rules
    .map(({ key }, index) => ({ use, key, index, rule: use.decision.ruleAt(index) }))
    .filter(({ rule }) => rule.strategy === 'concurrency');

const storedSlots = (world) =>
  jobsOf(world)
    .filter(({ decision }) => !decision.degraded)
    .flatMap(slotsOf);

const idOf = ({ use: { process }, key, index }) =>
  `${ruleName(index)} on ${key}${process.connection ? '' : ` in ${process.name}`}`;

const wasReset = (world, { key, job }, at) =>
  resetsAfter(world, { key, start: job.start - world.scenario.storeTimeoutMs }).some(
    ({ start }) => start <= at,
  );

/** A process whose window is shorter than the time between another's renewals takes that one's slots for expired. */
function isOutpaced(world, { use: { process, job }, index }, at) {
  const windowsOf = ({ history }, from) =>
    history
      .filter(({ since }, place) => since <= at && !(history[place + 1]?.since < from))
      .map(({ rules }) => rules[index].windowMs);
  const renewsMs = Math.max(...windowsOf(process, job.start)) / 3 + world.scenario.roundTripMs;
  return world.processes.some(
    (other) => other !== process && other.connection && Math.min(...windowsOf(other, job.start)) <= renewsMs,
  );
}

export const JOB_CHECKS = {
  // This holds in an outage too, since a job is aborted by the time that its slot runs out.
  *'no more jobs run than the limit'(world) {
    for (const slots of grouped(storedSlots(world), idOf))
      for (const slot of slots) {
        const at = slot.use.job.start;
        const running = slots.filter(
          ({ use, use: { job } }) =>
            job.start <= at && at < Math.min(job.end, job.abortedAt) && !wasReset(world, use, at),
        );
        if (running.some((other) => isOutpaced(world, other, at))) continue;
        const limit = Math.max(...[slot, ...running].map(({ rule }) => rule.limit));
        const used = sum(running, ({ use }) => use.cost);
        if (used > limit) yield `At ${at} ms, jobs held ${used} of ${idOf(slot)}, whose limit is ${limit}.`;
      }
  },

  *'a job is aborted only for a reason'(world) {
    for (const use of jobsOf(world)) {
      const { job, process, start, abortAfterMs } = use;
      if (job.abortedAt === Infinity) continue;
      if (job.reason === 'aborted' && job.abortedAt === start + abortAfterMs) continue;
      const hasCause =
        !isHealthy(world, process, job.start, job.abortedAt) ||
        wasReset(world, use, job.abortedAt) ||
        slotsOf(use).some((slot) => isOutpaced(world, slot, job.abortedAt));
      if (job.reason.code !== 'SPILLWAY_SLOT_LOST' || !hasCause)
        yield `The job of ${named(use)} was aborted at ${job.abortedAt} ms.`;
    }
  },

  *'a job is aborted by its caller, and after a reset'(world) {
    for (const use of jobsOf(world)) {
      const ranUntil = Math.min(use.job.end, use.job.abortedAt);
      if (ranUntil > use.start + use.abortAfterMs) yield `The job of ${named(use)} outlasted its signal.`;
    }
    for (const { use, index } of storedSlots(world)) {
      const { job, key, process } = use;
      const windowMs = Math.max(...world.ruleLists.map((rules) => rules[index].windowMs));
      for (const reset of usesOf(world, 'reset')) {
        if (reset.error || reset.key !== key || reset.start <= job.start) continue;
        if (
          (process.connection || process === reset.process) &&
          Math.min(job.end, job.abortedAt) > reset.end + windowMs
        )
          yield `The job of ${named(use)} was not told of ${named(reset)}.`;
      }
    }
  },

  *'a job gives its slot back'(world) {
    for (const { use, key, index, rule } of storedSlots(world)) {
      const { job, process, finished, decision, cost } = use;
      if (!process.connection || job.reason?.code || !isHealthy(world, process, job.start, finished?.end))
        continue;
      // Follows the slot through its renewals. Slots with one stamp are alike.
      const stamps = new Set([decision.at]);
      const isOwn = (entry) =>
        entry.key === key && entry.rule.name === ruleName(index) && stamps.has(entry.receipt?.stamp);
      let isReleased = false;
      for (const { call, outcome, start } of process.connection.messages) {
        const entry = outcome && call.entries.find(isOwn);
        if (entry?.renews) stamps.add(outcome.verdicts[0].stamp);
        else if (
          entry?.cost === cost &&
          call.action === 'refund' &&
          start >= job.end &&
          start <= finished?.end
        )
          isReleased = true;
      }
      // A renewal that finds the slot gone gives no stamp.
      if (!isReleased && !stamps.has(0)) yield `The job of ${named(use)} kept its slot of ${rule.name}.`;
    }
  },
};
