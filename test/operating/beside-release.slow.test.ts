import { createRequire } from 'node:module';
import { expect, it } from '@jest/globals';
import { Redis } from 'ioredis';
import { RedisStore } from 'spillway/redis';
import { buildRelease } from '../release/releases.js';
import { startRedis } from '../support/redis.js';
import { limiterOn } from '../support/store-suite/index.js';

it("a process of the last release shares a fleet's counts, and limits and lists as before", async () => {
  const released = createRequire(`${buildRelease('ccf4fc7')}/`);
  const redis = await startRedis();
  const client = new Redis(redis.port, '127.0.0.1');
  try {
    const store = new (released('spillway/redis').RedisStore)({ client });
    const options = { name: 'api', limit: 3, window: '1h', storeTimeout: '30s' };
    const old = new (released('spillway').RateLimiter)({ ...options, store });
    const present = limiterOn(new RedisStore({ client }), { ...options, fleet: true });
    await present.setLimit({ limit: 1 });
    await present.block('10.0.0.0/8');
    expect(await present.consume('a')).toMatchObject({ limit: 1, used: 1 });
    await present.close();
    const decisions = await old.consumeMany(['a', 'a', 'a', '10.0.0.1']);
    expect(decisions.map(({ reason, degraded }) => degraded || reason)).toEqual(['ok', 'ok', 'limit', 'ok']);
    expect((await old.list({ state: 'overridden' })).items).toEqual([]);
  } finally {
    client.disconnect();
    await redis.stop();
  }
}, 900_000);
