import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { Cluster } from 'ioredis';
import { createCluster } from 'redis';
import { startCluster } from '../../../test/support/redis.js';

let cluster;
let ioredis;
let nodeRedis;

beforeAll(async () => {
  cluster = await startCluster();
  const [first, , last] = cluster.nodes.map(({ port }) => ({ host: '127.0.0.1', port }));
  ioredis = new Cluster([first]);
  nodeRedis = await createCluster({ rootNodes: [{ socket: last }] }).connect();
}, 60_000);

afterAll(async () => {
  ioredis.disconnect();
  await nodeRedis.close();
  await cluster.stop();
});

it("pages through a cluster's many keys, with two clients taking turns on one cursor", async () => {
  const limiters = [ioredis, nodeRedis].map(
    (client) =>
      new RateLimiter({
        name: 'api',
        strategy: 'sliding',
        window: '1h',
        store: new RedisStore({ client }),
        storeTimeout: '30s',
      }),
  );
  const blocked = Array.from({ length: 120 }, (_, index) => `blocked ${index}`);
  await limiters[0].consumeMany(Array.from({ length: 2000 }, (_, index) => index));
  await Promise.all(blocked.map((key) => limiters[0].block(key)));
  await ioredis.set('spillway:{api:foreign}', "another program's");

  const found = new Set();
  let cursor;
  let turn = 0;
  do {
    const page = await limiters[turn++ % 2].list({ state: 'blocked', cursor, pageSize: 25 });
    expect(page.items.length).toBeLessThanOrEqual(25);
    for (const { key } of page.items) found.add(key);
    ({ cursor } = page);
  } while (cursor !== undefined);
  expect(found).toEqual(new Set(blocked));
}, 60_000);
