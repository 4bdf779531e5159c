// One process of an app. It runs each `[method, ...arguments]` that its parent sends, and sends back the result.
import { Redis } from 'ioredis';
import { RateLimiter } from 'spillway';
import { pacedFetch } from 'spillway/client';
import { RedisStore } from 'spillway/redis';
import { PostgresStore } from 'spillway/sql';
import { postgresPool } from '../../packages/sql/test/support/drivers.js';

const [kind, port] = process.argv.slice(2);
const store =
  kind === 'redis'
    ? new RedisStore({ client: new Redis(Number(port), '127.0.0.1') })
    : new PostgresStore({ client: postgresPool(Number(port)), timeout: '30s' });
const options = { store, storeTimeout: '30s' };
const limiter = new RateLimiter({ ...options, name: 'api', limit: 2, window: '1h', onStoreError: 'refuse' });
const upstream = new RateLimiter({ ...options, name: 'upstream', limit: 10, window: '1s' });
const paced = pacedFetch(upstream);
const others = {
  fetch: async (url) => (await paced(url)).status,
  upstreamStatus: (host) => upstream.getStatus(host),
};

process.on('message', async ([method, ...given]) => {
  const result = await (method in others ? others : limiter)[method](...given);
  process.send([result && JSON.parse(JSON.stringify(result))]);
});
process.on('disconnect', () => process.exit());
