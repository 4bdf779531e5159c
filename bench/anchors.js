// What an anchor for each customer costs, against a plain calendar rule. It measures CPU time in alternating rounds.
// After `npm run build`: node --expose-gc bench/anchors.js [customers] [Redis URL]
import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { MemoryStore, RateLimiter } from '../dist/esm/index.js';
import { RedisStore } from '../dist/esm/redis/index.js';
import { bytesInUse } from './bytes-in-use.js';

const customers = Number(process.argv[2] ?? 1_000_000);
const client = process.argv[3] === undefined ? undefined : new Redis(process.argv[3]);
const ROUNDS = 7;
const CALLS = client ? 5_000 : 100_000;
const AT_ONCE = 100;
const FORMS = {
  number: (time) => time,
  Date: (time) => new Date(time),
  text: (time) => new Date(time).toISOString(),
};

const keys = Array.from({ length: customers }, (_, index) => `customer${index}`);
const anchorOf = (index) => Date.UTC(2020, 0) + ((index * 2_654_435_761) % (5 * 365 * 86_400_000));

async function cpuMicroseconds() {
  const info = client ? await client.info('cpu') : '';
  const seconds = [...info.matchAll(/^used_cpu_(?:sys|user):(\S+)/gm)].map(([, value]) => Number(value));
  const { user, system } = process.cpuUsage();
  return [user + system, 1e6 * seconds.reduce((sum, value) => sum + value, 0)];
}

/** Without a `form`, it is the plain rule. The account comes with the request, so that finding it is not measured. */
function subject(timeZone, form) {
  const rules = [{ name: 'monthly', limit: 1e9, calendar: 'month', timeZone }];
  const anchors = keys.map((_, index) => FORMS[form ?? 'number'](anchorOf(index)));
  const limiter = new RateLimiter({
    name: randomUUID(),
    store: client ? new RedisStore({ client }) : new MemoryStore({ maxKeys: 2 * customers }),
    storeTimeout: '30s',
    ...(form ? { plans: { paid: rules }, plan: (_key, anchor) => ({ name: 'paid', anchor }) } : { rules }),
  });
  let next = 0;
  const decide = (method) => {
    const index = next++ % customers;
    return limiter[method](keys[index], { request: anchors[index] });
  };
  async function run(calls) {
    if (!client) for (let call = 0; call < calls; call++) decide('consumeSync');
    else
      for (let call = 0; call < calls; call += AT_ONCE)
        await Promise.all(Array.from({ length: AT_ONCE }, () => decide('consume')));
  }
  return { name: `${timeZone}, ${form ?? 'plain'}`, limiter, run, rounds: [] };
}

const median = (values) => values.sort((one, other) => one - other)[values.length >> 1];
const table = {};
for (const timeZone of ['UTC', 'America/New_York']) {
  const subjects = [undefined, ...Object.keys(FORMS)].map((form) => subject(timeZone, form));
  for (const one of subjects) {
    const before = bytesInUse();
    await one.run(customers);
    one.bytes = (bytesInUse() - before) / customers;
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { run, rounds } of subjects) {
      const before = await cpuMicroseconds();
      await run(CALLS);
      rounds.push((await cpuMicroseconds()).map((after, index) => (after - before[index]) / CALLS));
    }
  }
  for (const { name, limiter, rounds, bytes } of subjects) {
    if ((await limiter.getState(keys[0], { request: anchorOf(0) })).used === 0)
      throw new Error('a count was lost');
    const row = (table[name] = { 'bytes per key': Math.round(bytes) });
    for (const [index, where] of (client ? ['Node', 'Redis'] : ['Node']).entries()) {
      row[`${where} µs`] = Number(median(rounds.map((round) => round[index])).toFixed(2));
      const ratios = rounds.map((round, at) => round[index] / subjects[0].rounds[at][index]);
      row[`${where} ratio`] = Number(median(ratios).toFixed(2));
    }
    await limiter.resetAll();
    await limiter.close();
  }
}
console.table(table);
client?.disconnect();
