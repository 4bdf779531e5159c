import { hostname } from 'node:os';
import { RINGS, type FleetFigures, type Tally } from '@spillway/limiter';
import { describeLimiter } from './limiter-summary.js';
import { currentSecond, type FleetView, type Monitor } from './monitor.js';
import type { Monitors } from './monitors.js';
import type { LimiterSummary, ProcessSummary, Range, RefusalSeries, Snapshot, TopKey } from './protocol.js';
import { addTallies, addUp, sum, totalsOf, type Totals } from './totals.js';

const TOP_KEYS = 10;
/** A chart has this many colours. */
const MOST_SERIES = 6;

/** One limiter's figures: its fleet's, or else this process's. */
interface Watched {
  readonly monitor: Monitor;
  readonly fleet: FleetFigures | undefined;
  readonly fleetError: string | undefined;
  readonly totals: Totals;
}

function refusalsOf({ monitor, totals }: Watched, dryRun: boolean): RefusalSeries[] {
  return totals.refusals
    .filter(({ cause }) => cause.dryRun === dryRun)
    .map((series) => ({ limiter: monitor.id, ...series }));
}

/** The largest causes, in the order that they first came up, and then the sum of the rest. */
function largestCauses(shown: readonly Watched[], range: Range, dryRun: boolean): RefusalSeries[] {
  const all = shown.flatMap((one) => refusalsOf(one, dryRun)).filter(({ counts }) => sum(counts) > 0);
  if (all.length <= MOST_SERIES) return all;
  const rest = all.toSorted((one, other) => sum(other.counts) - sum(one.counts)).slice(MOST_SERIES - 1);
  const restCounts = rest.map(({ counts }) => counts);
  return [
    ...all.filter((series) => !rest.includes(series)),
    { cause: { kind: 'other', dryRun }, counts: addUp(restCounts, range) },
  ];
}

function topOf(shown: readonly Watched[], pick: (one: Watched) => readonly Tally[]): TopKey[] {
  return shown
    .flatMap((one) => pick(one).map((tally) => ({ limiter: one.monitor.id, ...tally })))
    .sort((one, other) => other.count - one.count)
    .slice(0, TOP_KEYS);
}

/** A process has a report for each of its limiters. The newest process comes first. */
function processesOf(shown: readonly Watched[], range: Range): ProcessSummary[] {
  const byName = new Map<string, ProcessSummary>();
  for (const { fleet } of shown) {
    for (const report of fleet?.reports ?? []) {
      const { allowed, refusals } = totalsOf([report], fleet!.second, range);
      const other = byName.get(report.process);
      byName.set(report.process, {
        name: report.process,
        since: Math.min(report.since, other?.since ?? Infinity),
        reportedAt: Math.max(report.second * 1000, other?.reportedAt ?? 0),
        closed: report.closed && other?.closed !== false,
        decisions: sum([other?.decisions ?? 0, ...allowed, ...refusals.flatMap(({ counts }) => counts)]),
      });
    }
  }
  return [...byName.values()].sort((one, other) => other.since - one.since);
}

/** The figures of one limiter, or of all. `views` has what each limiter's fleet has reported, in order. */
export function takeSnapshot(
  monitors: Monitors,
  chosen: Monitor | undefined,
  range: Range,
  views: readonly (FleetView | undefined)[] = [],
): Omit<Snapshot, 'readOnly'> {
  const { all, origin, since } = monitors;
  const second = currentSecond(origin);
  const watched = all.map((monitor, index): Watched => {
    const view = views[index];
    const fleet = view && 'figures' in view ? view.figures : undefined;
    const reports = fleet?.reports ?? [monitor.figures.report(second)];
    const fleetError = view && 'error' in view ? view.error : undefined;
    return { monitor, fleet, fleetError, totals: totalsOf(reports, fleet?.second ?? second, range) };
  });
  /** Limiters with one name and store read the same reports. */
  const isRepeat = (one: Watched): boolean =>
    one.fleet !== undefined &&
    watched.find((other) => other.fleet && other.monitor.sharesKeysWith(one.monitor)) !== one;
  const shown = watched.filter((one) => (chosen === undefined ? !isRepeat(one) : one.monitor === chosen));
  // A process reports a limiter only once that has had a call, so the fleet's first report of any limiter counts.
  const fleetSince = watched
    .flatMap(({ fleet }) => fleet?.reports ?? [])
    .reduce((earliest, report) => Math.min(earliest, report.since), since);
  const summarise = (one: Watched): LimiterSummary => {
    const { monitor, fleet, fleetError, totals } = one;
    const total = (dryRun: boolean): number => sum(refusalsOf(one, dryRun).map(({ counts }) => sum(counts)));
    return {
      ...describeLimiter(monitor, all),
      covers: fleet === undefined ? 'process' : 'fleet',
      since: fleet === undefined ? since : Math.max(fleetSince, fleet.droppedUntil),
      fleetError,
      totalRequests: monitor.limiter.getStats().totalRequests,
      refused: total(false),
      wouldRefuse: total(true),
      degraded: sum(totals.degraded),
    };
  };
  const { stepSeconds, steps } = RINGS[range];
  // The wall clock may have been set since the monitors' clock started.
  const drift = Math.round((Date.now() - origin - performance.now()) / 1000);
  const everyShown = watched.filter((one) => chosen === undefined || one.monitor === chosen);
  return {
    host: hostname(),
    pid: process.pid,
    watchingSince: since,
    at: Date.now(),
    limiters: watched.map(summarise),
    chosen: chosen?.id,
    processes: processesOf(shown, range),
    range,
    startsAt: ((Math.floor(second / stepSeconds) - steps + 1) * stepSeconds + drift) * 1000,
    stepMs: stepSeconds * 1000,
    allowed: addUp(
      shown.map(({ totals }) => totals.allowed),
      range,
    ),
    refusals: [...largestCauses(shown, range, false), ...largestCauses(shown, range, true)],
    top: {
      refused: topOf(shown, ({ totals }) => totals.refused),
      wouldRefuse: topOf(shown, ({ totals }) => totals.wouldRefuse),
      busiest: topOf(everyShown, ({ monitor }) => addTallies(monitor.busiestKeys())),
    },
  };
}
