export { createFakeClock, type FakeClock } from './fake-clock.js';
export { storeConformance, type ConformanceOptions } from './conformance.js';
