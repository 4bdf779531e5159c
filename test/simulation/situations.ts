// What a set of runs must have met for its checks to mean anything.
import { closedBy, decided, jobsOf, passes, usesOf } from './history.js';

const someDecision = (fits) => (world) =>
  decided(world).some((use) => fits(use.decision, use, world.scenario));

export const SITUATIONS = {
  'a wait that was served late': (world) => passes(world).some(({ start, end }) => end - start > 2000),
  'a full queue': someDecision(({ allowed }, { ahead }, { maxSize }) => !allowed && ahead >= maxSize),
  'an aborted wait': ({ uses }) => uses.some(({ error }) => error === 'aborted'),
  'a refusal by the fallback': someDecision(({ degraded, reason }) => degraded && reason === 'limit'),
  'a refusal for an outage': someDecision(({ reason }) => reason === 'storeDown'),
  'a block': someDecision(({ reason }) => reason === 'blocked'),
  'a pause': someDecision(({ pausedUntil }) => pausedUntil !== undefined),
  'a pass from a lease': someDecision(
    ({ allowed, degraded }, { start, end, process }, { roundTripMs }) =>
      allowed && !degraded && process.connection && roundTripMs > 0 && start === end,
  ),
  'a breaker that closed again': ({ processes }) => processes.some(({ recoveries }) => recoveries.length > 0),
  'a call after close': someDecision((_, { process, order }) => closedBy(process, order)),
  'a release in an outage': (world) =>
    usesOf(world, 'release').some(
      ({ process, start, of: { decision } }) =>
        !decision.degraded &&
        decision.ruleAt(0).strategy === 'concurrency' &&
        process.faults.some(({ from, until }) => from < start && start < until),
    ),
  ...(!process.env.SIM_RELEASE && {
    'a job that outlasted two windows': (world) =>
      jobsOf(world).some(
        ({ job, decision }) => Math.min(job.end, job.abortedAt) - job.start > 2 * decision.ruleAt(0).windowMs,
      ),
    'a lost slot': (world) => jobsOf(world).some(({ job }) => job.reason?.code === 'SPILLWAY_SLOT_LOST'),
    'a job that its caller aborted': (world) => jobsOf(world).some(({ job }) => job.reason === 'aborted'),
    'a job that ran on after close': (world) =>
      jobsOf(world).some(
        ({ job, process: { closing } }) => job.start < closing.start && closing.end < job.end,
      ),
    'a call that overtook one of lower priority': (world) =>
      passes(world).some((high) =>
        passes(world).some(
          ({ process, key, priority, start, end }) =>
            priority < high.priority &&
            process === high.process &&
            key === high.key &&
            start < high.start &&
            end > high.end,
        ),
      ),
    'a notice': ({ processes }) => processes.some(({ notices }) => notices.length > 0),
    'a real cost above its estimate': (world) =>
      usesOf(world, 'settle').some(({ realCost, of }) => realCost > of.cost),
    'an unlimited plan': someDecision(({ limit }) => limit === Infinity),
    'a wait for the next anchored day': someDecision(
      ({ allowed, plan, at, resetAt }, { start, end }) =>
        allowed && plan && end - start > 500 && resetAt - at === 86_400_000,
    ),
  }),
  'a split call': ({ processes }) =>
    processes.some(({ connection }) => connection?.messages.length > connection?.calls.length),
};
