import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { command, freePort, startCluster } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { slotOf } from '../src/keys.js';
import { GlideClusterClient } from './glide.js';
import {
  at,
  cleanups,
  closing,
  Cluster,
  degradedIn,
  EXACT,
  limiterOn,
  nodeRedis,
  Redis,
  server,
  storeOf,
  tryOut,
  Valkey,
} from './support.js';

let cluster, admins, ids;
beforeAll(async () => {
  cluster = await startCluster();
  admins = cluster.ports.map((port) => new Redis(at(port)));
  ids = await Promise.all(admins.map((admin) => admin.cluster('MYID')));
});
afterAll(() => Promise.all(admins.map((admin) => admin.quit())).then(cluster.stop));

const KEYS = Array.from({ length: 60 }, (_, index) => `user${index}`);
const LIMIT = 1_000_000;
const usedIn = (decisions) => decisions.map(({ remaining }) => LIMIT - remaining);
const everywhere = (...words) => Promise.all(admins.map((admin) => admin.call(...words)));

const CLIENTS = {
  ioredis: (nodes, options) => new Cluster(nodes, options),
  iovalkey: (nodes, options) => new Valkey.Cluster(nodes, options),
  'node-redis': (nodes, options) =>
    nodeRedis.createCluster({ rootNodes: nodes.map((socket) => ({ socket })), ...options }).connect(),
  'valkey-glide': (addresses) => GlideClusterClient.createClient({ addresses, requestTimeout: 30_000 }),
};

/** How many batches the masters run for some work. */
async function batchesFor(work, servers = admins) {
  for (const admin of servers) await admin.config('RESETSTAT');
  await work();
  const stats = await Promise.all(servers.map((admin) => admin.info('commandstats')));
  return stats.reduce((sum, text) => sum + Number(/cmdstat_time:calls=(\d+)/.exec(text)?.[1] ?? 0), 0);
}

async function untilShared(store, options = {}) {
  const limiter = limiterOn(store, options);
  await until(async () => (await batchesFor(() => limiter.consumeMany(KEYS))) === 3, 'one batch a master');
  return store;
}

async function sharingStore(name, options = {}) {
  if (name === 'url') return untilShared(storeOf({ url: cluster.nodes[0].url }));
  return untilShared(storeOf({ client: closing(await CLIENTS[name](cluster.ports.map(at), options)) }));
}

/** A master that takes a slot before it has heard of the latest epoch may lose the slot again, with its keys. */
async function mastersAgree() {
  const views = (await everywhere('CLUSTER', 'NODES')).map((text) =>
    String(
      text
        .trim()
        .split('\n')
        .sort()
        .map((line) => line.split(' ')[6]),
    ),
  );
  return new Set(views).size === 1 && new Set(views[0].split(',')).size === 3;
}

/** The steps that move a slot to the next master, as redis-cli takes them. */
async function stepsToMove(slot) {
  const [, , [, port]] = (await admins[0].cluster('SLOTS')).find(
    ([low, high]) => low <= slot && slot <= high,
  );
  const from = cluster.ports.indexOf(port);
  const to = (from + 1) % 3;
  return {
    async open() {
      await admins[to].cluster('SETSLOT', slot, 'IMPORTING', ids[from]);
      await admins[from].cluster('SETSLOT', slot, 'MIGRATING', ids[to]);
    },
    async migrate() {
      const keys = await admins[from].cluster('GETKEYSINSLOT', slot, 1000);
      if (keys.length > 0)
        await admins[from].migrate('127.0.0.1', cluster.ports[to], '', 0, 5000, 'KEYS', ...keys);
    },
    async close() {
      await until(mastersAgree);
      for (const node of [to, from, (to + 1) % 3])
        await admins[node].cluster('SETSLOT', slot, 'NODE', ids[to]);
    },
  };
}

async function move(slot) {
  for (const step of Object.values(await stepsToMove(slot))) await step();
}

const slotIn = (name, key) => slotOf(`{${name}:${key}}`);

describe.each(['url', ...Object.keys(CLIENTS)])('through %s', (client) => {
  it('is exact with one batch for each master', async () => {
    expect(await tryOut(await sharingStore(client))).toEqual(EXACT);
  });

  it.each(['fixed', 'sliding'])('counts once with a stale slot map: %s', async (strategy) => {
    const name = `stale-${client}-${strategy}`;
    const limiter = limiterOn(await sharingStore(client), { name, strategy, limit: LIMIT });
    await limiter.consumeMany(KEYS);
    // The first key takes its batch to the wrong master. The others are left behind by theirs.
    for (const [round, moved] of [KEYS.slice(50), KEYS.slice(0, 1)].entries()) {
      for (const key of moved) await move(slotIn(name, key));
      const decisions = await limiter.consumeMany([...KEYS, ...KEYS]);
      expect(limiter.warnings).toEqual([]);
      expect(usedIn(decisions)).toEqual([2, 3].flatMap((used) => KEYS.map(() => used + 2 * round)));
    }
  });

  it.each(['fixed', 'sliding'])('counts once during a resharding: %s', async (strategy) => {
    const name = `live-${client}-${strategy}`;
    const limiter = limiterOn(await sharingStore(client), { name, strategy, limit: LIMIT });
    await limiter.consumeMany(KEYS);
    let [rounds, degraded, moving] = [1, 0, true];
    const caller = async () => {
      for (; moving; rounds++) {
        const decisions = await limiter.consumeMany(KEYS);
        degraded += degradedIn(decisions);
      }
    };
    const calling = Promise.all([caller(), caller()]);
    try {
      for (const key of KEYS.slice(0, 12)) await move(slotIn(name, key));
    } finally {
      moving = false;
      await calling;
    }
    expect(rounds).toBeGreaterThan(3);
    expect([degraded, limiter.warnings]).toEqual([0, []]);
    expect(usedIn(await limiter.consumeMany(KEYS))).toEqual(KEYS.map(() => rounds + 1));
  });

  it('starts no second count on a master that is importing the slot', async () => {
    const name = `importing-${client}`;
    const limiter = limiterOn(await sharingStore(client), { name, limit: LIMIT });
    const owners = await admins[0].cluster('SLOTS');
    const masterOf = (key) =>
      owners.find(([low, high]) => low <= slotIn(name, key) && slotIn(name, key) <= high)[2][1];
    const [fresh, old, still] = KEYS.filter((key) => masterOf(key) === masterOf(KEYS[0]));
    await limiter.consumeMany([old, still]);
    const moves = await Promise.all([fresh, old].map((key) => stepsToMove(slotIn(name, key))));
    for (const { open } of moves) await open();
    // The new key sends the batch to the importing master with ASKING, where the old key is still missing.
    const decisions = await limiter.consumeMany([fresh, old, still]);
    for (const { migrate, close } of moves) await migrate().then(close);
    expect([usedIn(decisions), degradedIn(decisions)]).toEqual([[1, 2, 2], 0]);
  });
});

describe('once every master shares its batches', () => {
  let store;
  beforeAll(async () => void (store = await untilShared(new RedisStore({ url: cluster.nodes[0].url }))));
  afterAll(() => store.close());
  storeConformance({ name: 'RedisStore', createStore: () => store, describe, it });
});

it.each(['ioredis', 'iovalkey', 'node-redis'])(
  'stores the same under the keyPrefix of %s',
  async (client) => {
    const options = { name: `prefixed-${client}`, limit: LIMIT, strategy: 'sliding' };
    const limiter = limiterOn(await sharingStore(client, { keyPrefix: 'app:' }), options);
    await limiter.consumeMany(KEYS);
    for (const key of KEYS) expect(usedIn([await limiter.consume(key)])).toEqual([2]);
    const stored = (await everywhere('KEYS', `*${options.name}*`)).flat();
    expect(stored.filter((key) => key.startsWith('app:spillway:{'))).toHaveLength(2 * KEYS.length);
  },
);

it('fails only the calls on a key of another type', async () => {
  const client = closing(new Cluster(cluster.ports.map(at)));
  const limiter = limiterOn(await untilShared(storeOf({ client })), { name: 'typed' });
  await client.hset(`spillway:{typed:${KEYS[30]}}`, 'field', 1);
  const decisions = await limiter.consumeMany(KEYS);
  expect(KEYS.filter((_, index) => decisions[index].degraded)).toEqual([KEYS[30]]);
  expect(limiter.warnings).toEqual([expect.stringContaining('another program')]);
  expect(await client.type(`spillway:{typed:${KEYS[30]}}`)).toBe('hash');
});

it.each(['first', 'last'])("fails only the keys outside the user's ACL, which come %s", async (place) => {
  await everywhere('ACL', 'SETUSER', 'narrow', 'on', 'nopass', '+@all', '~spillway:{open*');
  const client = closing(
    new Cluster(cluster.ports.map(at), { redisOptions: { username: 'narrow', password: 'any' } }),
  );
  const store = await untilShared(storeOf({ client }), { name: 'open' });
  const open = limiterOn(store, { name: `open-${place}`, limit: LIMIT });
  const shut = limiterOn(store, { name: 'shut' });
  const order = place === 'first' ? [shut, open] : [open, shut];
  const answers = await Promise.all(order.map((limiter) => limiter.consumeMany(KEYS.slice(0, 20))));
  expect(order.map((_, index) => degradedIn(answers[index]))).toEqual(
    order.map((one) => (one === shut ? 20 : 0)),
  );
  expect(usedIn(answers[order.indexOf(open)])).toEqual(Array(20).fill(1));
  expect(shut.warnings[0]).toContain('NOPERM');
});

it('gives back once when a client repeats a batch after its slots have moved', async () => {
  const client = closing(new Cluster(cluster.ports.map(at)));
  const limiter = limiterOn(await untilShared(storeOf({ client })), { name: 'twice', limit: LIMIT });
  const keys = KEYS.slice(0, 12);
  const decisions = await limiter.consumeMany([...keys, ...keys, ...keys]);
  const call = client.call.bind(client);
  let moved;
  client.call = async (name, words) => {
    await call(name, words);
    await (moved ??= move(slotIn('twice', keys[0])));
    return call(name, words);
  };
  await Promise.all(decisions.slice(0, keys.length).map((decision) => limiter.refund(decision)));
  client.call = call;
  expect(usedIn(await limiter.consumeMany(keys))).toEqual(keys.map(() => 3));
});

it.each([
  [5, 0],
  [6, KEYS.length],
])('sends calls again when the client gives up on redirections %i times: %i fail', async (times, failed) => {
  const client = closing(new Cluster(cluster.ports.map(at)));
  const limiter = limiterOn(await untilShared(storeOf({ client })), { limit: LIMIT });
  const call = client.call.bind(client);
  const tries = new Map();
  client.call = (name, words) => {
    const keys = [...new Set<string>(words.filter((word) => word.startsWith('spillway:')))];
    for (const key of keys) tries.set(key, (tries.get(key) ?? 0) + 1);
    if (tries.get(keys[0]) > times) return call(name, words);
    return Promise.reject(new Error('An error was signalled by the server: - Moved: 112 127.0.0.1:7000'));
  };
  const decisions = await limiter.consumeMany(KEYS);
  expect([usedIn(decisions), degradedIn(decisions)]).toEqual([KEYS.map(() => 1), failed]);
});

/** The number of batches for a turn's calls, once the store has had the answers to its checks. */
async function settledBatches(store, servers = admins) {
  const limiter = limiterOn(store, { name: 'settled' });
  for (let round = 0; round < 3; round++) await limiter.consumeMany(KEYS);
  return batchesFor(async () => expect(degradedIn(await limiter.consumeMany(KEYS))).toBe(0), servers);
}
const SLOTS = new Set(KEYS.map((key) => slotIn('settled', key))).size;

it('keeps to one slot with batchAcrossSlots: false', async () => {
  expect(await settledBatches(storeOf({ url: cluster.nodes[0].url, batchAcrossSlots: false }))).toBe(SLOTS);
  expect(() => new RedisStore({ url: cluster.nodes[0].url, batchAcrossSlots: 'no' })).toThrow(
    /true or false/,
  );
});

it('keeps to one slot behind an endpoint that claims every slot', async () => {
  const shard = await startCluster(1);
  cleanups.push(shard.stop);
  await command(shard.ports[0], 'CONFIG', 'SET', 'cluster-announce-ip', '127.0.0.1');
  const store = storeOf({ client: closing(new Cluster(shard.ports.map(at))) });
  expect(await settledBatches(store, [closing(new Redis(at(shard.ports[0])))])).toBe(SLOTS);
});

// Each stands in for another kind of server, by changing what the store's check finds.
it.each([
  ['refuses undeclared keys', "local redis = { pcall = function() return { err = 'undeclared key' } end }"],
  ['refuses every other slot', "local redis = { pcall = function() return { err = 'non local key' } end }"],
  ['is Valkey 9.0', "local redis = { pcall = redis.pcall, VALKEY_VERSION = '9.0.1' }"],
  ['fails the script', "error('not allowed')"],
])('keeps to one slot on a server that %s', async (_, before) => {
  const client = closing(new Cluster(cluster.ports.map(at)));
  const call = client.call.bind(client);
  client.call = (name, words) =>
    call(name, words[0].includes('non local key') ? words.with(0, `${before}\n${words[0]}`) : words);
  expect(await settledBatches(storeOf({ client }))).toBe(SLOTS);
});

it('keeps to one slot on a server that does not check who owns a key', async () => {
  const { port } = await server();
  const [client, plain] = [closing(new Cluster(cluster.ports.map(at))), closing(new Redis(at(port)))];
  client.call = (name, words) => plain.call(name, words);
  expect(await settledBatches(storeOf({ client }), [plain])).toBe(SLOTS);
});

it("gives a replica a batch's writes", async () => {
  const busPort = await freePort();
  const { port } = await server(['--cluster-enabled', 'yes', '--cluster-port', `${busPort}`]);
  await admins[0].config('SET', 'repl-diskless-sync-delay', '0');
  await everywhere('CLUSTER', 'MEET', '127.0.0.1', port, busPort);
  await until(() => command(port, 'CLUSTER', 'REPLICATE', ids[0]).catch(() => false), 'the replica to join');
  await until(async () => /master_link_status:up/.test(await command(port, 'INFO', 'replication')));
  const client = closing(new Cluster(cluster.ports.map(at)));
  const limiter = limiterOn(storeOf({ client }), { name: 'copied', strategy: 'sliding' });
  const batches = () => batchesFor(() => limiter.consumeMany(KEYS));
  await until(async () => (await batches()) === 3, 'one batch a master');
  const replica = closing(new Redis(at(port)));
  const keys = await admins[0].keys('spillway:{copied:*');
  const dumps = (node) => Promise.all(keys.map((key) => node.dump(key)));
  const offsetOf = async (node) => /master_repl_offset:(\d+)/.exec(await node.info('replication'))[1];
  await until(async () => (await offsetOf(replica)) === (await offsetOf(admins[0])), 'the replica');
  await until(async () => (await replica.cluster('INFO')).includes('cluster_state:ok'), 'its slot map');
  await replica.readonly();
  expect(keys.length).toBeGreaterThan(10);
  expect(await dumps(replica)).toEqual(await dumps(admins[0]));
});
