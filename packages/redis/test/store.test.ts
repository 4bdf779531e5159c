import { AsyncLocalStorage } from 'node:async_hooks';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it, jest } from '@jest/globals';
import { STRATEGY_NAMES } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { RedisStore } from '@spillway/redis';
import { Redis } from 'ioredis';
import { ClientFactory } from '../src/clients/ioredis-factory.js';
import { freePort, startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';

let redis, client;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
});
afterAll(() => client.quit().then(redis.stop));
beforeEach(() => client.flushall());
afterEach(() => void jest.restoreAllMocks());
const limiter = (options = {}) =>
  new RateLimiter({
    name: 'api',
    store: new RedisStore({ client }),
    storeTimeout: '30s',
    logger: { warn() {} },
    ...options,
  });

async function scriptCalls(work) {
  await client.config('RESETSTAT');
  await work();
  return Number(/cmdstat_evalsha:calls=(\d+)/.exec(await client.info('commandstats'))[1]);
}

it('sends the calls of one turn in one script call, and bounds it', async () => {
  const keys = (count) => Array.from({ length: count }, (_, index) => index);
  expect(await scriptCalls(() => limiter().consumeMany(keys(60)))).toBe(1);
  expect(await scriptCalls(() => limiter().consumeMany(keys(640)))).toBe(10);
});

it('stops waiting for the turn to end while calls come one at a time, and not once they overlap', async () => {
  const limited = limiter();
  const inOneTurn = async () => {
    const decisions = [];
    for (let key = 0; key < 10; key++) {
      decisions.push(limited.consume(key));
      for (let step = 0; step < 3; step++) await null;
    }
    await Promise.all(decisions);
  };
  for (let call = 0; call < 20; call++) await limited.consume('a');
  expect(await scriptCalls(() => limited.consumeMany(['a', 'b', 'c']))).toBe(1);
  for (let call = 0; call < 20; call++) await limited.consume('a');
  expect(await scriptCalls(inOneTurn)).toBe(3);
  expect(await scriptCalls(inOneTurn)).toBe(1);
});

it('gives each lone call its own cost and time', async () => {
  const limited = limiter({ limit: 10, window: '1h' });
  const remaining = [];
  for (const options of [{}, { cost: 3 }, {}, { at: Date.now() + 7_200_000 }])
    remaining.push((await limited.consume('a', options)).remaining);
  expect(remaining).toEqual([9, 6, 5, 9]);
});

it.each([...STRATEGY_NAMES])('leaves only keys that expire: %s', async (strategy) => {
  await limiter({ strategy }).consume('a');
  const keys = await client.keys('*');
  expect(keys).toContain('spillway:{api:a}');
  for (const lifetime of await Promise.all(keys.map((key) => client.pttl(key))))
    expect(lifetime > 0 && lifetime <= 120_000).toBe(true);
});

it("goes by Redis's clock, however the app's is skewed", async () => {
  const bucket = limiter({ strategy: 'tokenBucket', limit: 4, window: '1h' });
  const allowed = [];
  for (let turn = 0; turn < 6; turn++) {
    jest.spyOn(Date, 'now').mockReturnValue(new Date().getTime() + turn * 3_600_000);
    allowed.push(await bucket.isAllowed('a'));
  }
  expect(allowed).toEqual([true, true, true, true, false, false]);
});

it('counts once after the scripts are flushed', async () => {
  await limiter().consume('a');
  await client.script('FLUSH');
  expect(await limiter().consume('a')).toMatchObject({ remaining: 98, degraded: false });
});

it.each(['fixed', 'sliding'])(
  'leaves foreign data alone, and the rest of its batch unharmed: %s',
  async (strategy) => {
    await client
      .multi()
      .hset('spillway:{api:hash}', 'a', 1)
      .set('spillway:{api:text}', 'garbage')
      .set('spillway:{api:log}:api', 1)
      .exec();
    const limited = limiter({ strategy });
    const decisions = await limited.consumeMany(['hash', 'text', 'log', 'fine']);
    expect(decisions.map(({ degraded }) => degraded)).toEqual([true, true, strategy === 'sliding', false]);
    expect([
      await client.type('spillway:{api:hash}'),
      await client.get('spillway:{api:text}'),
      limited.getHealth().up,
    ]).toEqual(['hash', 'garbage', true]);
  },
);

it('does not take a stalled event loop for an outage', async () => {
  const limited = limiter({ storeTimeout: '500ms' });
  const deciding = limited.consume('a');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
  expect((await deciding).degraded).toBe(false);
});

it('works once a late Redis is up, and replays nothing to it', async () => {
  const port = await freePort();
  const store = new RedisStore({ url: `redis://127.0.0.1:${port}` });
  const limited = limiter({ store, storeTimeout: '100ms' });
  expect((await limited.consumeMany(['a', 'a', 'a'])).map(({ degraded }) => degraded)).toEqual([
    true,
    true,
    true,
  ]);
  const late = await startRedis([], { port });
  try {
    await until(() => limited.getHealth().up, 'the breaker to close');
    expect(await limited.consume('a')).toMatchObject({ degraded: false, remaining: 99 });
  } finally {
    await store.close().then(late.stop);
  }
});

it.each([
  [{}, /`client` or `url`/],
  [{ client: {} }, /`client` must be/],
  [{ client: Promise.resolve() }, /Await it/],
  [{ url: '' }, /`url` must be/],
  [{ url: 'redis://127.0.0.1', prefix: '{a}' }, /`prefix`/],
])('refuses %j at start-up', (options, message) => {
  expect(() => new RedisStore(options)).toThrow(message);
});

it("runs each call's hooks in that call's async context, though the calls travel together", async () => {
  const context = new AsyncLocalStorage();
  const seen = [];
  const limited = limiter({ onPass: (key) => seen.push([key, context.getStore()]) });
  await Promise.all(['a', 'b'].map((key) => context.run(key, () => limited.consume(key))));
  expect(seen).toEqual([
    ['a', 'a'],
    ['b', 'b'],
  ]);
});

it.each([
  ['10.0.0.1', 'DNS:cache.test', true],
  ['10.0.0.1', 'IP Address:10.0.0.1', true],
  ['node.cache.test', 'DNS:node.cache.test', true],
  ['10.0.0.1', 'DNS:other.test', false],
  ['node.other.test', 'DNS:cache.test', false],
])(
  'checks the cluster node %s of a rediss url, with a certificate for %s',
  (host, subjectaltname, isAccepted) => {
    // It is not connected.
    const { tls } = new ClientFactory('rediss://cache.test').cluster([]).options.redisOptions;
    expect(tls.checkServerIdentity(host, { subject: {}, subjectaltname }) === undefined).toBe(isAccepted);
  },
);
