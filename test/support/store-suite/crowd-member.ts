// One of several processes that keep one key busy, under the default `storeTimeout`, while they also use other keys.
import { setTimeout as sleep } from 'node:timers/promises';
import { RateLimiter } from '@spillway/limiter';
import { CLIENTS } from './clients.js';

const [client, port, name] = process.argv.slice(2);
const { store } = CLIENTS[client](Number(port));
const limiter = new RateLimiter({ name, store, limit: 3000, window: '1h', logger: { warn() {} } });
const warming = new RateLimiter({
  name: `${name} warm`,
  store,
  limit: 10,
  window: '1h',
  storeTimeout: '30s',
});
const tally: Record<string, number> = {};
const count = (what: string) => (tally[what] = (tally[what] ?? 0) + 1);
limiter.on('storeDown', () => count('outages'));

async function consume(key: string, cost = 1): Promise<void> {
  const { allowed, degraded } = await limiter.consume(key, { cost });
  count(`${key.split(' ')[0]} ${allowed ? 'allowed' : 'refused'}`);
  if (degraded) count(`${key.split(' ')[0]} degraded`);
}

async function run(): Promise<void> {
  let isBusy = true;
  const caller = async (): Promise<void> => {
    for (let call = 0; call < 100; call++) await consume('busy');
  };
  const calling = Promise.all(Array.from({ length: 10 }, caller)).then(() => (isBusy = false));
  // Each quiet key has room for one of its two calls.
  for (let round = 0; isBusy; round++) {
    const quiet = `quiet ${process.pid} ${round}`;
    await Promise.all([consume('blocked'), consume(quiet, 3000), consume(quiet, 3000)]);
    await sleep(20);
  }
  await calling;
}

await store.ready();
// Cold code is slow, and all four would run theirs at once.
for (let call = 0; call < 20; call++) await warming.consume(`${process.pid}`);
process.on('message', () => run().then(() => process.send!(tally)));
process.on('disconnect', () => process.exit()).send!('ready');
