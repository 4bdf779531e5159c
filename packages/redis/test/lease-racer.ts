// One of the processes of lease.slow.test.ts. It calls at a steady rate, and writes the end of the window of each call that passes.
import { writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';

const [url, options, skewMs] = process.argv.slice(2);
const trueNow = Date.now;
Date.now = () => trueNow() + Number(skewMs);
const store = new RedisStore({ url });
const limiter = new RateLimiter({
  ...JSON.parse(options),
  store,
  onStoreError: 'refuse',
  logger: { warn() {} },
});
let running = true;
process.on('message', () => (running = false));

async function race() {
  await limiter.ready();
  while (running) {
    const lines = [];
    for (let call = 0; call < 20; call++) {
      const askedAt = trueNow();
      const { allowed, resetAt, reason } = await limiter.consume('shared');
      lines.push(`${allowed ? (askedAt < resetAt ? resetAt : 'late') : reason}\n`);
    }
    writeSync(1, lines.join(''));
    await sleep(10);
  }
  await limiter.close();
  await store.close();
  process.disconnect();
}
void race();
