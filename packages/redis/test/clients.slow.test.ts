import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { startCluster, startRedis } from '../../../test/support/redis.js';
import { GlideClient, GlideClusterClient } from './glide.js';

const require = createRequire(import.meta.url);
const { Redis, Cluster } = require('ioredis');
const Valkey = require('iovalkey');
const { createClient, createCluster, createSentinel } = require('redis');

let single, cluster, sentinel;
beforeAll(async () => {
  [single, cluster] = await Promise.all([startRedis(), startCluster()]);
  sentinel = await startRedis(['--sentinel'], { config: `sentinel monitor main 127.0.0.1 ${single.port} 1` });
});
afterAll(() => Promise.all([single.stop(), cluster.stop(), sentinel.stop()]));
const at = (port) => ({ host: '127.0.0.1', port });

describe.each([
  ['ioredis', () => new Redis(single.url)],
  [
    'ioredis on RESP2, lazy, with a keyPrefix',
    () => new Redis(single.url, { protocol: 2, lazyConnect: true, keyPrefix: 'app[1]:' }),
  ],
  ['ioredis Cluster', () => new Cluster(cluster.ports.map(at))],
  ['ioredis Cluster with a keyPrefix', () => new Cluster(cluster.ports.map(at), { keyPrefix: 'app:' })],
  ['ioredis Sentinel', () => new Redis({ sentinels: [at(sentinel.port)], name: 'main' })],
  ['iovalkey', () => new Valkey(single.url)],
  [
    'node-redis on RESP2, with a keyPrefix',
    () => createClient({ url: single.url, RESP: 2, keyPrefix: 'app:' }).connect(),
  ],
  ['node-redis', () => createClient({ url: single.url }).connect()],
  [
    'node-redis cluster',
    () => createCluster({ rootNodes: cluster.ports.map((port) => ({ socket: at(port) })) }).connect(),
  ],
  [
    'node-redis Sentinel',
    () => createSentinel({ name: 'main', sentinelRootNodes: [at(sentinel.port)] }).connect(),
  ],
  ['valkey-glide', () => GlideClient.createClient({ addresses: [at(single.port)], requestTimeout: 30_000 })],
  [
    'valkey-glide cluster',
    () => GlideClusterClient.createClient({ addresses: cluster.ports.map(at), requestTimeout: 30_000 }),
  ],
])('with %s', (_, connect) => {
  let client, store;
  beforeAll(async () => {
    client = await connect();
    store = new RedisStore({ client });
  });
  afterAll(() => (client.close ? client.close() : client.disconnect()));
  storeConformance({ name: 'RedisStore', createStore: () => store, describe, it });
});
