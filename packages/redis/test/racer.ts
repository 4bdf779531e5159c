// One of the processes of race.test.ts. It answers each message with how many of its calls were allowed.
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';

const store = new RedisStore({ url: process.argv[2] });
process.on('message', async (strategy) => {
  const limiter = new RateLimiter({
    name: strategy,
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
