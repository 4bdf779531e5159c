// Combines features at random, and holds two instances of an app to a model of the docs. See docs/internals/contributing.md.
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { loadSpillway } from '../release/load.js';
import { startRedis } from '../support/redis.js';
import { WatchedRedis } from './deployment.js';
import { runScenario } from './run.js';
import { scenarios } from './scenarios.js';

const { MODEL_RUNS, MODEL_SEED, MODEL_RELEASE } = process.env;
const numRuns = Number(MODEL_RUNS ?? 100);
// The quick run is the same each time, so that it fails only for a change. A longer one explores.
const seed = Number(MODEL_SEED ?? (MODEL_RUNS ? Date.now() % 2 ** 31 : 1));
const TIMEOUT_MS = 900_000 + 1000 * numRuns;

let spillway;
let server;
let redis;

beforeAll(async () => {
  if (!(Number.isInteger(numRuns) && numRuns > 0 && Number.isInteger(seed)))
    throw new Error('MODEL_RUNS and MODEL_SEED must be whole numbers, and MODEL_RUNS at least 1.');
  spillway = await loadSpillway(MODEL_RELEASE);
  server = await startRedis();
  redis = new WatchedRedis(server.url);
  await redis.ping();
}, TIMEOUT_MS);

afterAll(async () => {
  redis?.disconnect();
  await server?.stop();
});

function report({
  counterexample: [{ declarations, steps, ...setting }],
  errorInstance,
  numRuns: failedRun,
}) {
  const lines = (items) => items.map((item, index) => `  ${index + 1}. ${JSON.stringify(item)}`);
  return [
    errorInstance.message,
    `Repeat it with MODEL_SEED=${seed} MODEL_RUNS=${failedRun}. The smallest case found is ${JSON.stringify(setting)}`,
    'Declarations, from the outermost:',
    ...lines(declarations),
    'Steps:',
    ...lines(steps),
  ].join('\n');
}

it(
  'no budget admits too much, no client is refused with room left, and operations reach their key',
  async () => {
    const compared = new Set();
    // Shrinking a part that a scenario does not use gives the same scenario again.
    const failures = new Map();
    const property = fc.asyncProperty(
      scenarios({ released: MODEL_RELEASE !== undefined }),
      async (scenario) => {
        const id = JSON.stringify(scenario);
        if (failures.has(id)) throw failures.get(id);
        await runScenario(spillway, scenario, redis, (kind) => compared.add(kind)).catch((error) => {
          failures.set(id, error);
          throw error;
        });
      },
    );
    const result = await fc.check(property, { seed, numRuns, unbiased: true });
    if (result.failed) throw new Error(report(result), { cause: result.errorInstance });

    // A generator that stopped reaching one of these would pass for the wrong reason.
    const refusals = ['a limit is spent', 'a key is banned', 'a key is blocked', 'a key is in denyList'];
    const operations = ['block', 'unblock', 'exempt', 'unexempt', 'reset', 'getState'];
    const paid = MODEL_RELEASE === undefined ? ['settle', 'threshold'] : [];
    if (numRuns >= 100) expect(compared).toEqual(new Set(['admitted', ...refusals, ...operations, ...paid]));
  },
  TIMEOUT_MS,
);
