// Each subject makes `decide(key)`, which spends one, and `used(answer)`, which reads the count from its answer.
import { Redis, Cluster } from 'ioredis';

export const LIMIT = 1_000_000_000;
export const WINDOW_MS = 3_600_000;

export function connect({ ports, autoPipelining }) {
  const options = { enableAutoPipelining: autoPipelining === true };
  const nodes = ports.map((port) => ({ host: '127.0.0.1', port }));
  return nodes.length > 1 ? new Cluster(nodes, options) : new Redis({ ...nodes[0], ...options });
}

/** Spillway's options for a job. The window is long, so that nothing is given back during a run. */
export async function spillwayOptions(job) {
  const { RedisStore } = job.ports ? await import('../dist/esm/redis/index.js') : {};
  return {
    limit: LIMIT,
    window: '1h',
    store: job.ports && new RedisStore({ client: connect(job) }),
    ...job.rule,
  };
}

export async function expressRateLimitStore(job) {
  if (!job.ports) return new (await import('express-rate-limit')).MemoryStore();
  const client = connect(job);
  return new (await import('rate-limit-redis')).RedisStore({
    sendCommand: (...words) => client.call(...words),
  });
}

export const limiters = {
  async spillway(job) {
    const { RateLimiter } = await import('../dist/esm/index.js');
    const limiter = new RateLimiter(await spillwayOptions(job));
    return {
      decide: job.sync ? (key) => limiter.consumeSync(key) : (key) => limiter.consume(key),
      used: (decision) => decision.limit - decision.remaining,
      check() {
        if (limiter.getHealth().errors > 0) throw new Error('some decisions were degraded');
      },
    };
  },

  async hitlimit(job) {
    const store = job.ports
      ? (await import('@joint-ops/hitlimit/stores/redis')).redisStore({
          url: `redis://127.0.0.1:${job.ports[0]}`,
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
    const { RateLimiterMemory, RateLimiterRedis } = await import('rate-limiter-flexible');
    const options = { points: LIMIT, duration: WINDOW_MS / 1000 };
    const limiter = job.ports
      ? new RateLimiterRedis({ ...options, storeClient: connect(job) })
      : new RateLimiterMemory(options);
    return { decide: (key) => limiter.consume(key), used: (answer) => answer.consumedPoints };
  },
};

/** The nth client address, as one flat string, the way a socket gives it. */
export const address = (index) =>
  [10 + (index >>> 24), (index >>> 16) & 255, (index >>> 8) & 255, index & 255].join('.');
