import { checkOptionNames, wrongValue } from '@spillway/core';
import type { Limiter } from '@spillway/limiter';
import { HELP, LATENCY_BUCKETS, READINGS, watch } from './watch.js';

type Attributes = Record<string, string>;
type Callback = (result: { observe(value: number, attributes: Attributes): void }) => void;

interface Observable {
  addCallback(callback: Callback): void;
  removeCallback(callback: Callback): void;
}

/** The part of an OpenTelemetry `Meter` that is used, so that prom-client's users need no OpenTelemetry types. */
export interface MeterLike {
  createCounter(name: string, options: object): { add(value: number, attributes: Attributes): void };
  createHistogram(name: string, options: object): { record(value: number, attributes: Attributes): void };
  createObservableCounter(name: string, options: object): Observable;
  createObservableGauge(name: string, options: object): Observable;
}

/** Reports a limiter through an OpenTelemetry meter. Returns the function that stops it. */
export function openTelemetryMetrics(limiter: Limiter, options: { meter: MeterLike }): () => void {
  checkOptionNames(options, ['meter'], 'openTelemetryMetrics');
  const { meter } = options;
  if (typeof meter?.createCounter !== 'function')
    throw wrongValue('meter', 'the result of `metrics.getMeter()`', meter);
  const decisions = meter.createCounter('spillway.decisions', { description: HELP.decisions });
  const latency = meter.createHistogram('spillway.store.duration', {
    description: HELP.latency,
    unit: 's',
    advice: { explicitBucketBoundaries: LATENCY_BUCKETS },
  });
  const unwatch = watch(
    limiter,
    (labels) => decisions.add(1, labels),
    (seconds) => latency.record(seconds, { limiter: limiter.name }),
  );
  const stops = READINGS.map(({ name, total, help, read }) => {
    const instrument = meter[total ? 'createObservableCounter' : 'createObservableGauge'](
      `spillway.${name}`,
      { description: help },
    );
    const callback: Callback = (result) => result.observe(read(limiter), { limiter: limiter.name });
    instrument.addCallback(callback);
    return () => instrument.removeCallback(callback);
  });
  return () => [unwatch, ...stops].forEach((stop) => stop());
}
