import { checkOptionNames, wrongValue } from '@spillway/core';
import type { Limiter } from '@spillway/limiter';
import { HELP, LATENCY_BUCKETS, READINGS, watch } from './watch.js';

/** The part of a prom-client `Registry` that is used, so that OpenTelemetry's users need no prom-client. */
export interface RegistryLike {
  getSingleMetric(name: string): unknown;
  registerMetric(metric: never): void;
}

interface Sample {
  readonly labels: Record<string, string | number>;
  value: number;
  readonly metricName?: string;
}

/** A metric as a registry reads it. Its samples come from every limiter that reports to that registry. */
interface Family {
  readonly sources: Set<() => Sample[]>;
}

function familyIn(registry: RegistryLike, name: string, type: string, help: string): Family {
  const found = registry.getSingleMetric(name) as Family | undefined;
  if (found !== undefined) return found;
  const family = {
    name,
    type,
    help,
    aggregator: name.endsWith('_open') ? 'max' : 'sum',
    sources: new Set<() => Sample[]>(),
    reset: (): void => undefined,
    async get(): Promise<object> {
      // Limiters with one name share a series, which a scrape may hold only once.
      const series = new Map<string, Sample>();
      for (const sample of [...family.sources].flatMap((source) => source())) {
        const id = JSON.stringify([sample.metricName, sample.labels]);
        series.set(id, { ...sample, value: sample.value + (series.get(id)?.value ?? 0) });
      }
      return { name: family.name, type, help, aggregator: family.aggregator, values: [...series.values()] };
    },
  };
  registry.registerMetric(family as never);
  return family;
}

/** Reports a limiter through a prom-client registry, which several may share. Returns the function that stops it. */
export function prometheusMetrics(limiter: Limiter, options: { registry: RegistryLike }): () => void {
  checkOptionNames(options, ['registry'], 'prometheusMetrics');
  const { registry } = options;
  if (typeof registry?.registerMetric !== 'function')
    throw wrongValue('registry', 'a prom-client Registry, such as its `register`', registry);
  const decisions = new Map<string, Sample>();
  const bounds = [...LATENCY_BUCKETS, Infinity];
  const atMost = bounds.map(() => 0);
  let secondsInAll = 0;
  const unwatch = watch(
    limiter,
    (labels) => {
      const id = `${labels.outcome} ${labels.rule}`;
      const sample = decisions.get(id);
      if (sample === undefined) decisions.set(id, { labels, value: 1 });
      else sample.value++;
    },
    (seconds) => {
      secondsInAll += seconds;
      for (let index = bounds.length - 1; seconds <= bounds[index]; index--) atMost[index]++;
    },
  );

  const labels = { limiter: limiter.name };
  const report = (name: string, type: string, help: string, source: () => Sample[]): (() => void) => {
    const { sources } = familyIn(registry, name, type, help);
    sources.add(source);
    return () => sources.delete(source);
  };
  const latency = 'spillway_store_duration_seconds';
  const stops = [
    unwatch,
    report('spillway_decisions_total', 'counter', HELP.decisions, () => [...decisions.values()]),
    report(latency, 'histogram', HELP.latency, () => [
      ...bounds.map((bound, index) => ({
        metricName: `${latency}_bucket`,
        labels: { le: bound === Infinity ? '+Inf' : bound, ...labels },
        value: atMost[index],
      })),
      { metricName: `${latency}_sum`, labels, value: secondsInAll },
      { metricName: `${latency}_count`, labels, value: atMost[bounds.length - 1] },
    ]),
    ...READINGS.map(({ name, total, help, read }) =>
      report(
        `spillway_${name.replace('.', '_')}${total ? '_total' : ''}`,
        total ? 'counter' : 'gauge',
        help,
        () => [{ labels, value: read(limiter) }],
      ),
    ),
  ];
  return () => stops.forEach((stop) => stop());
}
