// One of the processes of race.slow.test.ts. It answers each message with how many of its calls were allowed.
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { Redis } from '@upstash/redis';

const [url, token] = process.argv.slice(2);
const store = new RedisStore(token ? { client: new Redis({ url, token }) } : { url });
process.on('message', async (strategy) => {
  const limiter = new RateLimiter({
    name: `${strategy} ${url}`,
    store,
    strategy,
    limit: 5,
    window: '10y',
    storeTimeout: '30s',
  });
  const decisions = await limiter.consumeMany(Array(250).fill('shared'));
  process.send(decisions.filter(({ allowed }) => allowed).length);
});
process.send('ready');
