// Loaded before an app, as tracing must be. OpenTelemetry has no exporter and Sentry no DSN, so nothing is sent.
import { EventEmitter } from 'node:events';
import { registerInstrumentations } from '@opentelemetry/instrumentation';
import { ExpressInstrumentation } from '@opentelemetry/instrumentation-express';
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http';
import { NestInstrumentation } from '@opentelemetry/instrumentation-nestjs-core';
import { NodeTracerProvider } from '@opentelemetry/sdk-trace-node';

/** What each tracer has seen, so that the test can tell that it was at work. */
const traced = (globalThis.traced = { openTelemetry: new Set(), sentry: new Set() });

// The two tracers listen to a response once for each middleware.
EventEmitter.defaultMaxListeners = 30;

const nothing = async () => {};
const onStart = (span) => traced.openTelemetry.add(span.instrumentationScope.name);
new NodeTracerProvider({
  spanProcessors: [{ onStart, onEnd: nothing, forceFlush: nothing, shutdown: nothing }],
}).register();
registerInstrumentations({
  instrumentations: [new HttpInstrumentation(), new ExpressInstrumentation(), new NestInstrumentation()],
});

const Sentry = await import(process.env.TRACER);
const client = Sentry.init({ tracesSampleRate: 1 });
// With no DSN it does not install its integrations by itself. That for Fastify cannot run beside @fastify/otel.
for (const integration of client.getOptions().integrations)
  if (integration.name !== 'Fastify') client.addIntegration(integration);
client.on('spanStart', (span) => {
  const { attributes, data } = Sentry.spanToJSON(span);
  traced.sentry.add((attributes ?? data)['sentry.origin']);
});
