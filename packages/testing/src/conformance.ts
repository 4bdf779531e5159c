import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { checkOptionNames, type Store } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { bans } from './cases/bans.js';
import { clockSteps } from './cases/clock-steps.js';
import { controls } from './cases/controls.js';
import { counting } from './cases/counting.js';
import { jobs } from './cases/jobs.js';
import { leases } from './cases/leases.js';
import { lists } from './cases/lists.js';
import { plans } from './cases/plans.js';
import { policies } from './cases/policies.js';
import { properties } from './cases/properties.js';
import { variants } from './cases/variants.js';
import { createFakeClock } from './fake-clock.js';
import { START, type Harness } from './harness.js';

/** The options of `storeConformance`. */
export interface ConformanceOptions {
  name: string;
  /** Called for each test. It may return the same store every time; the suite never closes it. */
  createStore: () => Store | Promise<Store>;
  /** The test runner's own, from Jest, Vitest, Mocha or `node:test`. */
  describe: (name: string, body: () => void) => unknown;
  it: (name: string, body: () => Promise<void>) => unknown;
}

async function runCase(store: Store, test: (harness: Harness) => Promise<void>): Promise<void> {
  const clock = createFakeClock(START);
  const name = randomUUID();
  const limiters: RateLimiter[] = [];
  const errors: Error[] = [];
  const onError = (error: Error): unknown => errors.push(error);
  const limiter: Harness['limiter'] = (options) => {
    limiters.push(
      new RateLimiter({
        name: `${name}-${limiters.length}`,
        store,
        clock,
        storeTimeout: '30s',
        onError,
        ...options,
      }),
    );
    return limiters[limiters.length - 1];
  };
  try {
    await test({ store, clock, name, limiter });
  } finally {
    await Promise.all(limiters.map((made) => made.close()));
    // The local fallback would otherwise pass the test in the store's place.
    assert.ifError(errors[0]);
  }
}

/**
 * Declares the tests that every store must pass.
 *
 * @example storeConformance({ name: 'MyStore', createStore: () => new MyStore(), describe, it });
 */
export function storeConformance(options: ConformanceOptions): void {
  checkOptionNames(options, ['name', 'createStore', 'describe', 'it'], 'storeConformance');
  const { name, createStore, describe, it } = options;
  describe(`${name} conforms`, () => {
    for (const [title, test] of Object.entries({
      ...counting,
      ...policies,
      ...variants,
      ...plans,
      ...jobs,
      ...bans,
      ...controls,
      ...lists,
      ...leases,
      ...clockSteps,
      ...properties,
    })) {
      it(title, async () => runCase(await createStore(), test));
    }
  });
}
