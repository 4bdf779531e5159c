// A process of ending.slow.test.ts. It takes slots, waits to hear that Redis is down, releases them, and ends.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';

const [way, url, closes] = process.argv.slice(2);
const load = createRequire(import.meta.url);
const { hostname: host, port } = new URL(url);
const node = { host, port: Number(port) };

const CLIENTS = {
  ioredis: () => new (load('ioredis').Redis)(url),
  'ioredis Cluster': () => new (load('ioredis').Cluster)([node]),
  iovalkey: () => new (load('iovalkey'))(url),
  'node-redis': () => load('redis').createClient({ url }).connect(),
  'valkey-glide': () => load('@valkey/valkey-glide').GlideClient.createClient({ addresses: [node] }),
};

const client = await CLIENTS[way]?.();
client?.on?.('error', () => {});
const store = new RedisStore(client ? { client } : { url });
await store.ready();
const options = { name: 'ending', store, strategy: 'concurrency', window: '1h', logger: { warn() {} } };
const limiter = new RateLimiter(options);
// The machine may be too busy to take the slots within the usual timeout.
const keys = [...'abcdefgh'];
const slots = [];
for (const key of keys) {
  let slot;
  while ((slot = await limiter.consume(key)).degraded)
    await new Promise((resolve) => setTimeout(resolve, 100));
  slots.push(slot);
}

process.send('holding');
await once(process, 'message');
process.disconnect();

for (const slot of slots) await limiter.release(slot);
if (closes === 'everything') for (const part of [limiter, store]) await part.close();
await client?.[['destroy', 'disconnect', 'close'].find((method) => method in client)]();
console.log('ended');
