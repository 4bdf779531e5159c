import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { command, startCluster } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { GlideClient, GlideClusterClient } from './glide.js';
import {
  allowedIn,
  at,
  closing,
  Cluster,
  degradedIn,
  EXACT,
  limiterOn,
  nodeRedis,
  Redis,
  storeOf,
  tryOut,
  Valkey,
} from './support.js';

let shard, cluster;
beforeAll(async () => {
  [shard, cluster] = await Promise.all([startCluster(1), startCluster()]);
});
afterAll(() => Promise.all([shard.stop(), cluster.stop()]));

const PLAIN_CLIENTS = {
  ioredis: ({ url }) => new Redis(url),
  iovalkey: ({ url }) => new Valkey(url),
  'node-redis': ({ url }) => nodeRedis.createClient({ url }).connect(),
  'valkey-glide': ({ port }) => GlideClient.createClient({ addresses: [at(port)], requestTimeout: 30_000 }),
};
const plainStore = async (name, node) =>
  storeOf(name === 'url' ? { url: node.url } : { client: closing(await PLAIN_CLIENTS[name](node)) });

it.each(['url', ...Object.keys(PLAIN_CLIENTS)])(
  'is exact from the first batch on one cluster-enabled server, through %s',
  async (name) => {
    expect(await tryOut(await plainStore(name, shard.nodes[0]))).toEqual(EXACT);
  },
);

it('is exact from the first batch through the url of one master among several', async () => {
  expect(await tryOut(await plainStore('url', cluster.nodes[0]))).toEqual(EXACT);
});

describe.each([
  ['one shard', () => shard],
  ['three masters', () => cluster],
])('through the url of %s', (_, servers) => {
  const newStore = () => plainStore('url', servers().nodes[0]);

  it('splits a first call that has several keys', async () => {
    const limiter = limiterOn(await newStore(), { limit: 3 });
    expect(await limiter.consume(['a', 'b', 'c'])).toMatchObject({ degraded: false, remaining: 2 });
  });

  it('clears every key when that is its first call', async () => {
    const limiter = limiterOn(await newStore(), { name: 'cleared', limit: 1 });
    const keys = Array.from({ length: 30 }, (_, index) => index);
    await limiter.consumeMany(keys);
    await limiterOn(await newStore(), { name: 'cleared' }).resetAll();
    expect(allowedIn(await limiter.consumeMany(keys))).toBe(30);
  });

  let store;
  beforeAll(() => void (store = new RedisStore({ url: servers().nodes[0].url })));
  afterAll(() => store.close());
  storeConformance({ name: 'RedisStore', createStore: () => store, describe, it });
});

it.each(Object.keys(PLAIN_CLIENTS))(
  'asks for a cluster client when plain %s meets several masters',
  async (name) => {
    const store = await plainStore(name, cluster.nodes[0]);
    await expect(store.ready()).rejects.toThrow(/cluster client/);
    await expect(limiterOn(store).resetAll()).rejects.toThrow(/cluster client/);
  },
);

it.each([
  ['url', () => undefined],
  ['ioredis', (nodes) => new Cluster(nodes)],
  ['iovalkey', (nodes) => new Valkey.Cluster(nodes)],
  [
    'node-redis',
    (nodes) => nodeRedis.createCluster({ rootNodes: nodes.map((socket) => ({ socket })) }).connect(),
  ],
  ['valkey-glide', (addresses) => GlideClusterClient.createClient({ addresses, requestTimeout: 5000 })],
])("degrades only a dead master's keys, until it is back: %s", async (_, connect) => {
  const client = await connect(cluster.ports.map(at));
  // The url is that of the master that dies.
  const [dying] = cluster.nodes;
  const store = storeOf(client ? { client: closing(client) } : { url: dying.url });
  await store.ready();
  const name = `dead-${_}`;
  const limiter = limiterOn(store, { name, limit: 1000, storeTimeout: '1s' });
  const [lost, kept] = [[], []];
  for (let index = 0; index < 30; index++) {
    const slot = await command(dying.port, 'CLUSTER', 'KEYSLOT', `spillway:{${name}:${index}}`);
    (slot < 5461 ? lost : kept).push(index);
  }
  const blocked = kept.pop();
  await limiterOn(store, { name }).block(blocked, '1h');

  await dying.kill();
  try {
    for (let round = 0; round < 3; round++)
      expect(degradedIn(await limiter.consumeMany(lost))).toBe(lost.length);
    expect(limiter.getHealth().up).toBe(false);
    expect(degradedIn(await limiter.consumeMany(kept))).toBe(0);
    expect(await limiter.consume(blocked)).toMatchObject({ allowed: false, degraded: false });
  } finally {
    await dying.restart();
    await cluster.whole();
  }
  await until(async () => degradedIn(await limiter.consumeMany(lost)) === 0, 'the master to be used again');
  expect(await limiter.getState(kept[0])).toMatchObject({ remaining: 999, degraded: false });
});

it('is not ready while a master is dead, and says which', async () => {
  const store = await plainStore('url', cluster.nodes[0]);
  await store.ready();
  const dying = cluster.nodes[2];
  await dying.kill();
  try {
    await expect(store.ready()).rejects.toThrow();
    await expect(store.ready()).rejects.toThrow(`ECONNREFUSED 127.0.0.1:${dying.port}`);
  } finally {
    await dying.restart();
    await cluster.whole();
  }
});
