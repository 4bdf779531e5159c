import { hostname } from 'node:os';
import { isShared, type Store } from '@spillway/core';
import { currentSecond, RINGS } from './history.js';
import type { Monitor } from './monitor.js';
import type { Monitors } from './monitors.js';
import type {
  LimiterSummary,
  Range,
  RefusalSeries,
  Snapshot,
  StoreSummary,
  TopKey,
  TopList,
} from './protocol.js';
import { ruleText } from './rule-text.js';

const TOP_KEYS = 10;
/** A chart has this many colours. */
const MOST_SERIES = 6;

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

function addUp(lists: readonly (readonly number[])[], range: Range): number[] {
  const totals = new Array<number>(RINGS[range].steps).fill(0);
  for (const counts of lists) counts.forEach((count, step) => (totals[step] += count));
  return totals;
}

function storeOf({ limiter }: Monitor): Store | undefined {
  return limiter.givenOptions?.().store;
}

function describeStore(monitor: Monitor, id: number): StoreSummary {
  const { limiter } = monitor;
  const store = storeOf(monitor);
  const { up, errors, evictions, lastError } = limiter.getHealth();
  const className = store === undefined ? 'MemoryStore' : store.constructor?.name;
  return {
    id,
    name: className && className !== 'Object' ? className : 'Custom store',
    shared: store !== undefined && isShared(store),
    up,
    downSince: up ? undefined : monitor.downSince,
    lastError: lastError?.message,
    errors,
    evictions,
    activeKeys: limiter.getStats().activeKeys,
    onStoreError: limiter.givenOptions?.().onStoreError ?? 'fallback',
  };
}

function refusalsOf({ id, history, refusals }: Monitor, range: Range, dryRun: boolean): RefusalSeries[] {
  return refusals
    .filter(({ cause }) => cause.dryRun === dryRun)
    .map(({ cause, series }) => ({ limiter: id, cause, counts: history.read(series, range) }));
}

function summarise(monitor: Monitor, earlier: readonly Monitor[], range: Range): LimiterSummary {
  const { id, limiter, history } = monitor;
  const store = storeOf(monitor);
  const onSameStore = earlier.filter((other) => store !== undefined && storeOf(other) === store);
  const total = (dryRun: boolean): number =>
    sum(refusalsOf(monitor, range, dryRun).map(({ counts }) => sum(counts)));
  return {
    id,
    name: limiter.name,
    dryRun: limiter.dryRun,
    rules: limiter.hasChosenRules?.()
      ? []
      : limiter.rules.map((rule) => ({ name: rule.name, text: ruleText(rule) })),
    store: describeStore(monitor, onSameStore.length > 0 ? earlier.indexOf(onSameStore[0]) : earlier.length),
    sharesKeys: onSameStore.some((other) => other.limiter.name === limiter.name),
    totalRequests: limiter.getStats().totalRequests,
    refused: total(false),
    wouldRefuse: total(true),
    degraded: sum(history.read(monitor.degraded, range)),
  };
}

/** The largest causes, in the order that they first came up, and then the sum of the rest. */
function largestCauses(shown: readonly Monitor[], range: Range, dryRun: boolean): RefusalSeries[] {
  const all = shown
    .flatMap((monitor) => refusalsOf(monitor, range, dryRun))
    .filter(({ counts }) => sum(counts) > 0);
  if (all.length <= MOST_SERIES) return all;
  const rest = all.toSorted((one, other) => sum(other.counts) - sum(one.counts)).slice(MOST_SERIES - 1);
  const restCounts = rest.map(({ counts }) => counts);
  return [
    ...all.filter((series) => !rest.includes(series)),
    { cause: { kind: 'other', dryRun }, counts: addUp(restCounts, range) },
  ];
}

function topOf(shown: readonly Monitor[], list: TopList): TopKey[] {
  return shown
    .flatMap((monitor) => monitor.top(list, TOP_KEYS).map((tally) => ({ limiter: monitor.id, ...tally })))
    .sort((one, other) => other.count - one.count)
    .slice(0, TOP_KEYS);
}

/** This process's figures for one limiter, or for all. It asks no store anything. */
export function takeSnapshot(
  monitors: Monitors,
  chosen: Monitor | undefined,
  range: Range,
): Omit<Snapshot, 'readOnly'> {
  const { all, origin, since } = monitors;
  const second = currentSecond(origin);
  for (const monitor of all) monitor.advance(second);
  const shown = chosen === undefined ? all : [chosen];
  const { stepSeconds, steps } = RINGS[range];
  // The wall clock may have been set since the monitors' clock started.
  const drift = Math.round((Date.now() - origin - performance.now()) / 1000);
  return {
    host: hostname(),
    pid: process.pid,
    watchingSince: since,
    limiters: all.map((monitor, index) => summarise(monitor, all.slice(0, index), range)),
    chosen: chosen?.id,
    range,
    startsAt: ((Math.floor(second / stepSeconds) - steps + 1) * stepSeconds + drift) * 1000,
    stepMs: stepSeconds * 1000,
    allowed: addUp(
      shown.map(({ history, allowed }) => history.read(allowed, range)),
      range,
    ),
    refusals: [...largestCauses(shown, range, false), ...largestCauses(shown, range, true)],
    top: {
      refused: topOf(shown, 'refused'),
      wouldRefuse: topOf(shown, 'wouldRefuse'),
      busiest: topOf(shown, 'busiest'),
    },
  };
}
