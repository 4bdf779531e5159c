import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { startCluster, startRedis } from '../../../test/support/redis.js';
import { GlideClient, GlideClusterClient } from './glide.js';
import { at, closing, Cluster, EXACT, nodeRedis, Redis, storeOf, tryOut, Valkey } from './support.js';

const { createClient, createClientPool, createCluster, createSentinel, RESP_TYPES } = nodeRedis;

let single, cluster, sentinel;
beforeAll(async () => {
  [single, cluster] = await Promise.all([startRedis(), startCluster()]);
  sentinel = await startRedis(['--sentinel'], { config: `sentinel monitor main 127.0.0.1 ${single.port} 1` });
});
afterAll(() => Promise.all([single.stop(), cluster.stop(), sentinel.stop()]));

const typeMapping = {
  [RESP_TYPES.NUMBER]: String,
  [RESP_TYPES.BLOB_STRING]: Buffer,
  [RESP_TYPES.SIMPLE_STRING]: Buffer,
};
const IOREDIS = [
  { stringNumbers: true },
  { enableAutoPipelining: true },
  { enableAutoPipelining: true, keyPrefix: 'app:' },
  { enableOfflineQueue: false, enableReadyCheck: false },
  { keyPrefix: '{app}:', showFriendlyErrorStack: true },
];
const NODE_REDIS = [
  { commandOptions: { typeMapping, asap: true } },
  { keyPrefix: Buffer.from('app:') },
  { RESP: 3, clientSideCache: {} },
];
const GLIDE = [{ defaultDecoder: 0 }, { protocol: 1, lazyConnect: true }];
const nodes = () => cluster.ports.map(at);
const sentinelOptions = () => ({ name: 'main', sentinelRootNodes: [at(sentinel.port)] });

const CLIENTS = {
  ioredis: [
    (options) => new Redis(single.url, options),
    [...IOREDIS, { replyMapping: 'resp3' }, { db: 3, keyPrefix: Buffer.from('app:'), readOnly: true }],
  ],
  'ioredis Cluster': [
    (options) => new Cluster(nodes(), options),
    [...IOREDIS, { scaleReads: 'all' }, { redisOptions: { keyPrefix: 'app:', stringNumbers: true } }],
  ],
  iovalkey: [(options) => new Valkey(single.url, options), IOREDIS],
  'iovalkey Cluster': [(options) => new Valkey.Cluster(nodes(), options), IOREDIS],
  'node-redis': [
    (options) => createClient({ url: single.url, ...options }).connect(),
    [...NODE_REDIS, { disableOfflineQueue: true, database: 3 }],
  ],
  'a node-redis pool': [
    (options) => createClientPool({ url: single.url, ...options }).connect(),
    NODE_REDIS.slice(0, 2),
  ],
  'a node-redis cluster': [
    (options) => createCluster({ rootNodes: nodes().map((socket) => ({ socket })), ...options }).connect(),
    [...NODE_REDIS, { useReplicas: true, minimizeConnections: true }],
  ],
  "node-redis's Sentinel client": [
    (options) => createSentinel({ ...sentinelOptions(), ...options }).connect(),
    [...NODE_REDIS, { masterPoolSize: 3, reserveClient: true }],
  ],
  "node-redis's multi-database client": [
    (options) =>
      nodeRedis
        .createMultiDbClient({ databases: [{ options: { url: single.url, ...options } }] })
        .client.connect(),
    [{}, { keyPrefix: 'app:' }],
  ],
  'valkey-glide': [
    (options) =>
      GlideClient.createClient({ addresses: [at(single.port)], requestTimeout: 30_000, ...options }),
    [...GLIDE, { compression: { enabled: true } }],
  ],
  'a valkey-glide cluster': [
    (options) => GlideClusterClient.createClient({ addresses: nodes(), requestTimeout: 30_000, ...options }),
    [...GLIDE, { readFrom: 'preferReplica' }],
  ],
};

it.each(
  Object.entries(CLIENTS).flatMap(([name, [connect, settings]]) =>
    settings.map((options) => [name, options, connect]),
  ),
)('is exact through %s with %j', async (_, options, connect) => {
  const store = storeOf({ client: closing(await connect(options)) });
  expect(await tryOut(store)).toEqual(EXACT);
  await store.ready();
});

it("is exact through a connection acquired from node-redis's Sentinel client", async () => {
  const client = await closing(await createSentinel(sentinelOptions()).connect()).acquire();
  expect(await tryOut(storeOf({ client }))).toEqual(EXACT);
  await client.release();
});

it("obeys ioredis's options in a url", async () => {
  const store = storeOf({ url: `${single.url}/5?keyPrefix=app:&enableAutoPipelining=true` });
  expect(await tryOut(store)).toEqual(EXACT);
  const keys = await closing(new Redis(`${single.url}/5`)).keys('*');
  expect(new Set(keys.map((key) => key.slice(0, 14)))).toEqual(new Set(['app:spillway:{']));
});

it.each([
  ['monitor', () => closing(new Redis({ monitor: true, lazyConnect: true })), /`monitor: true`/],
  ['legacy()', () => createClient().legacy(), /node-redis's `legacy\(\)`/],
  ['a pipeline', () => closing(new Redis({ lazyConnect: true })).pipeline(), /`client` must be an ioredis/],
  ['an address', () => 'redis://:hunter2@host', /^(?!.*hunter2).*use `url`/],
])('refuses %s at start-up', (_, make, message) => {
  expect(() => new RedisStore({ client: make() })).toThrow(message);
});

it.each([
  ['not connected', () => createClient({ url: single.url }), /Await `client.connect\(\)`/],
  ['a pool that is not connected', () => createClientPool({ url: single.url }), /Await `client.connect\(\)`/],
  [
    'a Sentinel client that is not connected',
    () => createSentinel(sentinelOptions()),
    /Await `client.connect\(\)`/,
  ],
  [
    'a subscriber',
    async () => {
      const client = closing(new Redis(single.url, { protocol: 2 }));
      await client.subscribe('news');
      return client;
    },
    /subscribes to nothing/,
  ],
  ['splitting a key from its log', () => closing(new Cluster(nodes(), { keyPrefix: '{}' })), /`keyPrefix`/],
])('says in ready() that a client is %s', async (_, make, message) => {
  await expect(storeOf({ client: await make() }).ready()).rejects.toThrow(message);
});

it('adds one set of listeners to a client, however many stores use it', () => {
  const client = closing(new Redis({ lazyConnect: true }));
  for (let count = 0; count < 20; count++) storeOf({ client });
  expect(client.listenerCount('ready')).toBe(1);
});
