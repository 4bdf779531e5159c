import { expect, it } from '@jest/globals';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { openTelemetryMetrics, prometheusMetrics } from '@spillway/metrics';
import { Registry } from 'prom-client';

async function drive(report) {
  const memory = new MemoryStore();
  const execute = async (call) =>
    call.entries[0].key === 'fails' ? Promise.reject(new Error('gone')) : memory.execute(call);
  const api = new RateLimiter({
    name: 'api',
    limit: 2,
    store: { synchronous: false, execute, clear() {} },
    logger: { warn() {} },
  });
  const trial = new RateLimiter({ name: 'trial', limit: 1, dryRun: true });
  const stops = [report(api), report(trial)];
  await api.consumeMany(['secret', 'secret', 'secret']);
  await api.consumeMany(['fails', 'fails', 'fails']);
  await trial.consumeMany(['secret', 'secret']);
  await api.close();
  return stops;
}

it('is read back through prom-client, with several limiters on one registry', async () => {
  const registry = new Registry();
  const stops = await drive((limiter) => prometheusMetrics(limiter, { registry }));
  const text = await registry.metrics();
  expect(text.split('\n')).toEqual(
    expect.arrayContaining([
      'spillway_decisions_total{limiter="api",rule="api",outcome="allowed"} 4',
      'spillway_decisions_total{limiter="api",rule="api",outcome="refused"} 2',
      'spillway_decisions_total{limiter="trial",rule="trial",outcome="dry_run_refused"} 1',
      'spillway_store_duration_seconds_bucket{le="+Inf",limiter="api"} 3',
      'spillway_store_errors_total{limiter="api"} 3',
      'spillway_breaker_open{limiter="api"} 1',
      'spillway_active_keys{limiter="trial"} 1',
      'spillway_evictions_total{limiter="trial"} 0',
    ]),
  );
  expect(text).not.toContain('secret');
  stops[1]();
  expect(await registry.metrics()).not.toContain('trial');
});

it('gives counters one suffix in OpenMetrics', async () => {
  const registry = new Registry(Registry.OPENMETRICS_CONTENT_TYPE);
  await drive((limiter) => prometheusMetrics(limiter, { registry }));
  expect(await registry.metrics()).toContain('spillway_store_errors_total{limiter="api"} 3');
});

it('is read back through the OpenTelemetry SDK', async () => {
  const reader = new (class extends MetricReader {
    async onShutdown() {}
    async onForceFlush() {}
  })();
  const meter = new MeterProvider({ readers: [reader] }).getMeter('test');
  await drive((limiter) => openTelemetryMetrics(limiter, { meter }));
  const [{ metrics }] = (await reader.collect()).resourceMetrics.scopeMetrics;
  const points = metrics.flatMap(({ descriptor, dataPoints }) =>
    dataPoints.map(
      ({ attributes, value }) => `${descriptor.name} ${Object.values(attributes)} ${value.count ?? value}`,
    ),
  );
  expect(points).toEqual(
    expect.arrayContaining([
      'spillway.decisions api,api,refused 2',
      'spillway.decisions trial,trial,dry_run_refused 1',
      'spillway.store.duration api 3',
      'spillway.store.errors api 3',
      'spillway.breaker.open api 1',
      'spillway.active.keys trial 1',
    ]),
  );
});

it('names a missing registry or meter', () => {
  expect(() => prometheusMetrics(new RateLimiter(), {})).toThrow(/`registry`/);
  expect(() => openTelemetryMetrics(new RateLimiter(), {})).toThrow(/`meter`/);
});
