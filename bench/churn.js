// Ten million one-off keys through a full store, then their expiry: the pauses, and the memory along the way.
import { PerformanceObserver } from 'node:perf_hooks';
import { setImmediate as turn, setTimeout as sleep } from 'node:timers/promises';
import { RateLimiter } from '../dist/esm/index.js';
import { address } from './limiters.js';

let skipped = 0;
const limiter = new RateLimiter({ window: '1h', clock: () => Date.now() + skipped, cleanupInterval: '1s' });
const collections = [];
new PerformanceObserver((list) => collections.push(...list.getEntries())).observe({ entryTypes: ['gc'] });
const pauses = [];

function megabytes() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return Math.round((heapUsed + arrayBuffers) / 1e6);
}

function note(start) {
  const end = performance.now();
  if (end - start > 1) pauses.push({ start, end });
}

/** The sweeper's steps run between turns. */
async function timedTurn() {
  const start = performance.now();
  await turn();
  note(start);
}

const held = [megabytes()];
for (let key = 0; key < 10_000_000;) {
  for (const end = key + 200; key < end; key++) {
    const text = address(key);
    const start = performance.now();
    limiter.consumeSync(text);
    note(start);
  }
  await timedTurn();
  if (key % 2_000_000 === 0) held.push(megabytes());
}
skipped = 3_600_000;
for (const giveUp = Date.now() + 30_000; limiter.getStats().activeKeys > 0; await timedTurn()) {
  if (Date.now() > giveUp) throw new Error('expired keys were not swept');
}
await sleep(100);

const collecting = ({ start, end }) =>
  collections.reduce(
    (sum, { startTime, duration }) => (startTime >= start && startTime < end ? sum + duration : sum),
    0,
  );
const longest = (measure) => Math.max(0, ...pauses.map(measure)).toFixed(1);
console.log(
  `Churn: ${held.join(', ')} MB held after every 2 M keys, ${megabytes()} MB after expiry. Longest call or sweep step ` +
    `${longest(({ start, end }) => end - start)} ms; ${longest((pause) => pause.end - pause.start - collecting(pause))} ms without garbage collection.`,
);
