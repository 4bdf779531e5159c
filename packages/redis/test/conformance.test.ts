// clients.slow.test.ts runs the same suite with each client that an app may pass.
import { afterAll, beforeAll, describe, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { startRedis } from '../../../test/support/redis.js';

let redis, store;
beforeAll(async () => {
  redis = await startRedis();
  store = new RedisStore({ url: redis.url });
});
afterAll(() => store.close().then(redis.stop));

storeConformance({ name: 'RedisStore with a url', createStore: () => store, describe, it });
