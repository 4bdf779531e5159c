import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { Cluster } from 'ioredis';
import { command, startCluster } from '../../../test/support/redis.js';

let cluster, client;
beforeAll(async () => {
  cluster = await startCluster();
  client = new Cluster(cluster.ports.map((port) => ({ host: '127.0.0.1', port })));
});
afterAll(() => client.quit().then(cluster.stop));
const limiter = (options) =>
  new RateLimiter({ store: new RedisStore({ client }), storeTimeout: '30s', ...options });
const sizes = () => Promise.all(cluster.ports.map((port) => command(port, 'DBSIZE')));

it('spreads clients over every master whatever braces they hold, and clears them all', async () => {
  const limited = limiter({ name: '{spread}' });
  await limited.consumeMany(Array.from({ length: 300 }, (_, index) => `{same}${index}`));
  expect(Math.min(...(await sizes()))).toBeGreaterThan(50);
  await limited.resetAll();
  expect(await sizes()).toEqual([0, 0, 0]);
});

it('gives back what a race across slots charged', async () => {
  const limited = limiter({
    name: 'race',
    rules: [
      { name: 'user', limit: 50 },
      { name: 'all', limit: 5 },
    ],
  });
  const decisions = await limited.consumeMany(Array(40).fill({ user: 'a', all: 'b' }));
  expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(5);
  expect((await limited.getState({ user: 'a', all: 'b' })).rules[0].remaining).toBe(45);
});

it.each(['fixed', 'sliding'])('keeps counting while a slot moves: %s', async (strategy) => {
  const limited = limiter({ name: strategy, strategy, limit: 100_000, window: '1h' });
  await limited.consume('a');
  const slot = await command(cluster.ports[0], 'CLUSTER', 'KEYSLOT', `spillway:{${strategy}:a}`);
  const held = await Promise.all(
    cluster.ports.map((port) => command(port, 'CLUSTER', 'GETKEYSINSLOT', slot, 10)),
  );
  const source = held.findIndex((keys) => keys.length > 0);
  const [from, to] = [cluster.ports[source], cluster.ports[(source + 1) % 3]];
  const [fromId, toId] = await Promise.all([from, to].map((port) => command(port, 'CLUSTER', 'MYID')));
  const deciding = [];
  for (const [port, ...words] of [
    [to, 'CLUSTER', 'SETSLOT', slot, 'IMPORTING', fromId],
    [from, 'CLUSTER', 'SETSLOT', slot, 'MIGRATING', toId],
    ...held[source].map((key) => [from, 'MIGRATE', '127.0.0.1', to, key, 0, 5000]),
    ...[to, from].map((port) => [port, 'CLUSTER', 'SETSLOT', slot, 'NODE', toId]),
  ]) {
    await command(port, ...words);
    deciding.push(limited.consume('a'));
  }
  expect((await Promise.all(deciding)).filter(({ degraded }) => degraded)).toEqual([]);
  expect((await limited.getState('a')).remaining).toBe(100_000 - 1 - deciding.length);
});
