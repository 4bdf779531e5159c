import { expect, it } from '@jest/globals';
import { CompareAndSetStore, RateLimiter } from 'spillway';
import { mapBackend } from './map-backend.js';

it.each([
  ['fallback', 6],
  ['refuse', 1],
])("counts a busy key's late calls only if they passed, under '%s'", async (onStoreError, used) => {
  const backend = mapBackend();
  const options = { name: 'api', limit: 10, window: '1h', logger: { warn() {} } };
  const rival = new RateLimiter({
    ...options,
    store: new CompareAndSetStore({ backend }),
    storeTimeout: '30s',
  });
  // The first write loses a race, and the read after it waits until the calls have timed out.
  let [hasLost, resume] = [false, undefined];
  const held = new Promise((resolve) => (resume = resolve));
  const store = new CompareAndSetStore({
    backend: {
      ...backend,
      get: async (...parts) => (hasLost && (await held), backend.get(...parts)),
      async set(...parts) {
        if (!hasLost) await rival.consume('a');
        hasLost = true;
        return backend.set(...parts);
      },
    },
  });
  const limiter = new RateLimiter({ ...options, store, onStoreError });
  await limiter.consumeMany(Array(5).fill('a'));
  expect(limiter.getHealth()).toMatchObject({ up: true, errors: 5 });
  resume();
  await store.close();
  expect((await rival.getState('a')).remaining).toBe(10 - used);
});
