// Questions about a finished run, which several checks ask.
import { BAD_KEY } from './server.js';

export const sum = (items, amountOf) => items.reduce((total, item) => total + amountOf(item), 0);

export function grouped(items, idOf) {
  const groups = new Map();
  for (const item of items) if (!groups.get(idOf(item))?.push(item)) groups.set(idOf(item), [item]);
  return [...groups.values()];
}

export const usesOf = ({ uses }, ...methods) => uses.filter(({ method }) => methods.includes(method));
export const decided = ({ uses }) => uses.filter(({ decision }) => decision !== undefined);
export const passes = (world) => decided(world).filter(({ decision }) => decision.allowed);
export const jobsOf = ({ uses }) => uses.filter(({ job }) => job);
export const named = ({ process, method, key, start }) =>
  `${process.name}'s ${method}(${key ?? ''}) of ${start} ms`;

/** A call can time out, a probe that began in the fault can too, and the next probe comes half a second later. */
const recoveryMs = ({ scenario }) => 2 * scenario.storeTimeoutMs + 1000;

/** The times in which a process may take its store to be down. */
function findOutages(world, process) {
  const uses = world.uses.filter((use) => use.process === process);
  const failed = uses.filter(({ decision, error }) => decision?.degraded || (error && error !== 'aborted'));
  const outage = (from, until) => ({ from, until: until + recoveryMs(world) });
  // A breaker that knows only a bad key, or whose limiter is closed, cannot find the store by itself. The next call starts that.
  const andNextCall = (first) => {
    const next = failed.find(({ key, end }) => key !== BAD_KEY && end > first.until);
    return next === undefined ? [first] : [first, outage(next.end, next.end)];
  };
  return [
    ...process.faults
      .map(({ from, until }) => outage(from, until))
      .flatMap((first) => (process.closing.start < first.until ? andNextCall(first) : [first])),
    ...uses.filter(({ key }) => key === BAD_KEY).flatMap(({ start }) => andNextCall(outage(start, start))),
  ];
}

export const outagesOf = (world, process) => (process.outages ??= findOutages(world, process));

export const isHealthy = (world, process, start, end) =>
  outagesOf(world, process).every(({ from, until }) => end < from || start > until);

/** The resets that may have been applied after a use began. One that was rejected may still be applied at any time. */
export const resetsAfter = (world, { key, start }) =>
  usesOf(world, 'reset').filter(
    (reset) =>
      (reset.error || reset.end >= start) &&
      // A reset clears the key's group too.
      (reset.key === key || world.scenario.rules.some(({ grouped }) => grouped)),
  );

export const closedBy = ({ closing }, order) => closing.order < order;
