// Each subject makes `decide(key)`, which spends one, and `used(answer)`, which reads the count from its answer.
// For workloads.js, a subject also makes `attempt(key, succeeds)`, which resolves with whether it was allowed.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Redis, Cluster } from 'ioredis';

export const LIMIT = 1_000_000_000;
export const WINDOW_MS = 3_600_000;

export const LOGIN_LIMIT = 5;

const LOGIN = { limit: LOGIN_LIMIT, window: '1h', blockFor: '1h' };
const SPILLWAY_POLICIES = {
  blockFor: { limit: LIMIT, window: '1h', blockFor: '1h' },
  twoRules: {
    rules: [
      { name: 'short', limit: LIMIT, window: '1h' },
      { name: 'long', limit: LIMIT, window: '2h' },
    ],
  },
  twoKeys: { rules: ['user', 'address'].map((name) => ({ name, limit: LIMIT, window: '1h' })) },
  login: LOGIN,
  banned: LOGIN,
  slot: { strategy: 'concurrency', limit: LIMIT, window: '1h' },
};

/** Imports an entry point of the job's build of Spillway. */
export const spillway = (job, folder = '') =>
  import(pathToFileURL(join(job.build, 'dist/esm', folder, 'index.js')));

export function connect({ ports, proxyPort, autoPipelining }) {
  const options = { enableAutoPipelining: autoPipelining === true };
  const nodes = (proxyPort ? [proxyPort] : ports).map((port) => ({ host: '127.0.0.1', port }));
  return nodes.length > 1 ? new Cluster(nodes, options) : new Redis({ ...nodes[0], ...options });
}

const from = (folder) => createRequire(new URL(`../${folder}/package.json`, import.meta.url));

/** A pool of ten connections, or for SQLite a file in WAL mode. */
function openDatabase({ sql, port, file }) {
  const address = { host: '127.0.0.1', port };
  if (sql === 'Postgres')
    return new (from('packages/sql')('pg').Pool)({ ...address, user: 'admin', database: 'postgres' });
  if (sql === 'MySql')
    return from('packages/sql')('mysql2').createPool({ ...address, user: 'root', database: 'app' });
  const database = from('.cache/better-sqlite3')('better-sqlite3')(file);
  database.pragma('journal_mode = WAL');
  return database;
}

/** A client for Memcached or etcd, with its default settings and an open connection. */
async function openClient({ cas, port }) {
  if (cas === 'Etcd') return new (from('packages/etcd')('etcd3').Etcd3)({ hosts: `127.0.0.1:${port}` });
  const client = new (from('packages/memcached')('memcached'))(`127.0.0.1:${port}`);
  await new Promise((resolve) => client.version(resolve));
  return client;
}

/** Spillway's options for a job. The window is long, so that nothing is given back during a run. */
export async function spillwayOptions(job) {
  if (job.sql || job.cas) {
    const folder = job.cas?.toLowerCase() ?? 'sql';
    const Store = (await spillway(job, folder))[`${job.cas ?? job.sql}Store`];
    return {
      name: `run${process.pid}`,
      limit: LIMIT,
      window: '1h',
      store: new Store({ client: job.cas ? await openClient(job) : openDatabase(job) }),
      storeTimeout: '10s',
    };
  }
  const { RedisStore } = job.ports ? await spillway(job, 'redis') : {};
  return {
    ...(SPILLWAY_POLICIES[job.policy] ?? { limit: LIMIT, window: '1h' }),
    ...(job.ports && {
      name: `run${process.pid}`,
      store: new RedisStore({ client: connect(job) }),
      storeTimeout: '10s',
    }),
    ...job.options,
  };
}

export async function expressRateLimitStore(job) {
  if (!job.ports) return new (await import('express-rate-limit')).MemoryStore();
  const client = connect(job);
  const { RedisStore } = await import('rate-limit-redis');
  const send = ([name, ...words]) => client[name.toLowerCase()](...words);
  if (job.ports.length === 1) return new RedisStore({ sendCommand: (...words) => send(words) });
  await once(client, 'ready');
  const everywhere = async (words) =>
    (await Promise.all(client.nodes('master').map((node) => node.call(...words))))[0];
  return new RedisStore({
    sendCommandCluster: ({ command }) => (command[0] === 'SCRIPT' ? everywhere(command) : send(command)),
  });
}

export const limiters = {
  async spillway(job) {
    const { RateLimiter } = await spillway(job);
    const options = await spillwayOptions(job);
    const limiter = new RateLimiter(options);
    // No key is in these ranges, which have nine lengths.
    for (let index = 0; index < (job.ranges ?? 0); index++)
      await limiter.block(`${100 + (index >> 8)}.${index & 255}.0.0/${16 + (index % 9)}`);
    const used = (decision) => decision.limit - decision.remaining;
    let decide = job.sync ? (key) => limiter.consumeSync(key) : (key) => limiter.consume(key);
    if (job.limitPerCall) decide = (key) => limiter.consume(key, { limit: LIMIT - 1 });
    if (job.policy === 'twoKeys') decide = (key) => limiter.consume({ user: userOf(key), address: key });
    const giveBack = job.policy === 'slot' ? 'release' : 'refund';
    return {
      decide,
      used,
      override: (key, limit) => limiter.override(key, { limit, for: '1h' }),
      async attempt(key, succeeds) {
        const decision = await limiter.consume(key);
        if (decision.allowed && succeeds) await limiter[giveBack](decision);
        return decision.allowed;
      },
      // A lease's figures are estimates, but the store's count is exact once unused units have gone back.
      lastCount:
        options.lease &&
        (async (key) => {
          await limiter.close();
          return used(await new RateLimiter({ ...options, lease: undefined }).consume(key));
        }),
      check() {
        if (limiter.getHealth().errors > 0) throw new Error('some decisions were degraded');
      },
    };
  },

  async hitlimit(job) {
    const store = job.ports
      ? (await import('@joint-ops/hitlimit/stores/redis')).redisStore({
          url: `redis://127.0.0.1:${job.proxyPort ?? job.ports[0]}${job.autoPipelining ? '?enableAutoPipelining=true' : ''}`,
        })
      : (await import('@joint-ops/hitlimit/stores/memory')).memoryStore();
    return { decide: (key) => store.hit(key, WINDOW_MS, LIMIT), used: (answer) => answer.count };
  },

  async 'express-rate-limit'(job) {
    const store = await expressRateLimitStore(job);
    await store.init({ windowMs: WINDOW_MS });
    return { decide: (key) => store.increment(key), used: (answer) => answer.totalHits };
  },

  async 'rate-limiter-flexible'(job) {
    const flexible = (await import('rate-limiter-flexible')).default;
    const isLogin = SPILLWAY_POLICIES[job.policy] === LOGIN;
    const options = {
      points: isLogin ? LOGIN_LIMIT : LIMIT,
      duration: WINDOW_MS / 1000,
      blockDuration: isLogin || job.policy === 'blockFor' ? WINDOW_MS / 1000 : 0,
    };
    let limiter;
    if (job.sql) {
      const Limiter =
        flexible[
          { Postgres: 'RateLimiterPostgres', MySql: 'RateLimiterMySQL', Sqlite: 'RateLimiterSQLite' }[job.sql]
        ];
      const storeType = job.sql === 'Sqlite' ? 'better-sqlite3' : 'pool';
      const table = {
        storeClient: openDatabase(job),
        storeType,
        dbName: 'app',
        tableName: 'flexible',
        keyPrefix: `run${process.pid}`,
      };
      await new Promise(
        (resolve, reject) =>
          (limiter = new Limiter({ ...options, ...table }, (error) => (error ? reject(error) : resolve()))),
      );
    } else if (job.cas) {
      const Limiter = job.cas === 'Etcd' ? flexible.RateLimiterEtcd : flexible.RateLimiterMemcache;
      limiter = new Limiter({
        ...options,
        storeClient: await openClient(job),
        keyPrefix: `run${process.pid}`,
      });
      // On etcd it throws after five lost races, having counted nothing, so such a call is made again.
      const decide = (key) =>
        limiter.consume(key).catch((error) => {
          if (error.name !== 'RateLimiterEtcdTransactionFailedError') throw error;
          return decide(key);
        });
      if (job.cas === 'Etcd') return { decide, used: (answer) => answer.consumedPoints };
    } else {
      const storeClient = job.ports && connect(job);
      const Limiter = job.ports ? flexible.RateLimiterRedis : flexible.RateLimiterMemory;
      limiter = new Limiter({ ...options, storeClient });
      if (job.policy === 'twoKeys') {
        const byUser = new Limiter({ ...options, storeClient, keyPrefix: 'user' });
        return {
          decide: (key) => Promise.all([byUser.consume(userOf(key)), limiter.consume(key)]),
          used: ([answer]) => answer.consumedPoints,
        };
      }
      if (job.policy === 'twoRules') {
        const long = new Limiter({
          ...options,
          storeClient,
          duration: 2 * options.duration,
          keyPrefix: 'long',
        });
        const union = new flexible.RateLimiterUnion(limiter, long);
        return { decide: (key) => union.consume(key), used: (answer) => answer.long.consumedPoints };
      }
    }
    return {
      decide: (key) => limiter.consume(key),
      used: (answer) => answer.consumedPoints,
      async attempt(key, succeeds) {
        try {
          await limiter.consume(key);
        } catch (refusal) {
          if (refusal instanceof Error) throw refusal;
          return false;
        }
        if (succeeds) await limiter.reward(key);
        return true;
      },
    };
  },
};

const userOf = (key) => `user:${key}`;

/** The nth client address, as one flat string, the way a socket gives it. */
export const address = (index) =>
  [10 + (index >>> 24), (index >>> 16) & 255, (index >>> 8) & 255, index & 255].join('.');
