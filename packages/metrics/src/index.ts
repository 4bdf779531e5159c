export { openTelemetryMetrics, type MeterLike } from './open-telemetry.js';
export { prometheusMetrics, type RegistryLike } from './prometheus.js';
