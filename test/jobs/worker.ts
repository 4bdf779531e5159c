// A process that runs jobs when told to. It counts those under way in Redis, apart from the limiter.
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { RateLimiter } from 'spillway';
import { RedisStore } from 'spillway/redis';

const [port, window] = process.argv.slice(2);
const client = new Redis({ host: '127.0.0.1', port: Number(port) });
const limiter = new RateLimiter({
  name: 'jobs',
  store: new RedisStore({ client }),
  strategy: 'concurrency',
  limit: 3,
  window,
  // A busy test machine must not look like an outage.
  storeTimeout: '10s',
});

process.on('message', ({ key, ms }) =>
  limiter.run(key, async ({ decision, signal }) => {
    process.send({ event: 'start', at: decision.at, running: await client.incr(`running:${key}`) });
    await sleep(ms);
    await client.decr(`running:${key}`);
    process.send({ event: 'end', lost: signal.aborted });
  }),
);
await limiter.ready();
process.send({ event: 'ready' });
