// A process of lifecycle.slow.test.ts. It never closes its store, and prints which of its decisions were degraded.
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';

const store = new RedisStore({ url: process.argv[2] });
const storeTimeout = await store.ready().then(
  () => '20s',
  () => '100ms',
);
const limiter = new RateLimiter({ name: 'short-lived', store, storeTimeout, logger: { warn() {} } });
const decisions = await limiter.consumeMany(['a', 'b', 'c', 'd', 'e']);
await limiter.resetAll().catch(() => {});
console.log(JSON.stringify(decisions.map(({ degraded }) => degraded)));
