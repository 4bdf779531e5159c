import assert from 'node:assert/strict';
import { shows, type Cases } from '../harness.js';

/** `run`, which renews a job's slots. */
export const jobs: Cases = {
  async 'renews a slot that is held, and never one that is gone'({ limiter, clock }) {
    const limited = limiter({ strategy: 'concurrency', limit: 5, window: '30s' });
    await limited.consume('a');
    await limited.run(
      'a',
      async ({ signal }) => {
        for (const used of [3, 3, 2, 2]) {
          clock.advance('10s');
          // A store applies a key's calls in order, so this also waits for the renewal.
          await shows(limited.getState('a'), { used });
        }
        assert.equal(signal.aborted, false);
        clock.advance(1);
        await limited.reset('a');
        await limited.consume('a', { cost: 4 });
        clock.advance('10s');
        await shows(limited.getState('a'), { used: 4 });
        assert.equal(signal.aborted, true);
      },
      { cost: 2 },
    );
    await shows(limited.getState('a'), { used: 4 });
  },
};
