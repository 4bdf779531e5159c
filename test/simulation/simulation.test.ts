// Runs several limiters on a store with faults, in virtual time. See docs/internals/contributing.md.
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { buildRelease } from '../release/releases.js';
import { violatedChecks, violationOf } from './checks/index.js';
import { runScenario } from './run.js';
import { scenarios } from './scenarios.js';
import { shrink } from './shrink.js';
import { SITUATIONS } from './situations.js';
import { trace } from './trace.js';
import { time } from './virtual-time.js';

const { SIM_RUNS, SIM_SEED, SIM_RELEASE } = process.env;
const QUICK_RUNS = 200;
const runs = Number(SIM_RUNS ?? (SIM_SEED ? 1 : QUICK_RUNS));
// The quick run is the same each time, so that it fails only for a change. A longer one explores.
const firstSeed = Number(SIM_SEED ?? (SIM_RUNS ? Date.now() % 2 ** 30 : 1));
const TIMEOUT_MS = 900_000 + 1000 * runs;

const spillway = {};
let restoreTime;

beforeAll(async () => {
  if (!(Number.isInteger(runs) && runs > 0 && Number.isInteger(firstSeed)))
    throw new Error('SIM_RUNS and SIM_SEED must be whole numbers, and SIM_RUNS at least 1.');
  const built = SIM_RELEASE && join(buildRelease(SIM_RELEASE), 'dist/esm');
  restoreTime = time.install();
  for (const name of ['limiter', 'memory', 'batching'])
    Object.assign(spillway, await import(built ? join(built, name, 'index.js') : `@spillway/${name}`));
}, TIMEOUT_MS);

afterAll(() => restoreTime?.());

const scenarioOf = (seed) => fc.sample(scenarios, { seed, numRuns: 1, unbiased: true })[0];

/** A tally of the checks that were violated, and a small case of each. */
async function report(violations) {
  const lines = [...violations].map(
    ([check, seeds]) => `${seeds.length} of ${runs} runs violate "${check}".`,
  );
  for (const [check, [seed]] of violations) {
    const fails = async (scenario) => violationOf(await runScenario(spillway, scenario), check) !== undefined;
    const world = await runScenario(spillway, await shrink(scenarioOf(seed), fails));
    lines.push('', `SIM_SEED=${seed} violates "${check}": ${violationOf(world, check)}`, trace(world));
  }
  return lines.join('\n');
}

it(
  'limits, queues, releases and shutdown stay right over time, whatever the store does',
  async () => {
    const violations = new Map();
    const unmet = new Set(Object.keys(SITUATIONS));
    for (let seed = firstSeed; seed < firstSeed + runs; seed++) {
      const world = await runScenario(spillway, scenarioOf(seed)).catch((cause) => {
        throw new Error(`A run threw. Repeat it with SIM_SEED=${seed}.`, { cause });
      });
      for (const check of violatedChecks(world))
        violations.set(check, [...(violations.get(check) ?? []), seed]);
      for (const situation of unmet) if (SITUATIONS[situation](world)) unmet.delete(situation);
    }
    if (violations.size > 0) throw new Error(await report(violations));
    // A generator that stopped reaching one of these would pass for the wrong reason.
    if (runs >= QUICK_RUNS) expect([...unmet]).toEqual([]);
  },
  TIMEOUT_MS,
);
