import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { Redis } from '@upstash/redis';
import { command, startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { cleanups, EXACT, limiterOn, proxyTo, storeOf, tryOut } from './support.js';
import { startUpstash, TOKEN } from './upstash.js';

let redis, upstash;
beforeAll(async () => {
  redis = await startRedis();
  upstash = await startUpstash(redis.url);
});
afterAll(() => upstash.stop().then(redis.stop));

const clientOf = (options = {}) => new Redis({ url: upstash.url, token: TOKEN, ...options });
const upstashStore = (options = {}) => storeOf({ client: clientOf(options) });

storeConformance({
  name: 'RedisStore on the Upstash emulator',
  createStore: () => new RedisStore({ client: clientOf() }),
  describe,
  it,
});

it.each([
  { enableAutoPipelining: false },
  { automaticDeserialization: false },
  { retry: false, readYourWrites: false, keepAlive: false },
])('is exact with %j', async (options) => {
  const store = upstashStore(options);
  await store.ready();
  expect(await tryOut(store)).toEqual(EXACT);
});

it.each(['fixed', 'sliding', 'tokenBucket'])(
  'shares a %s count with a client that has a socket',
  async (strategy) => {
    const options = { name: `shared-${strategy}`, strategy, limit: 10 };
    const limiters = [upstashStore(), storeOf({ url: redis.url })].map((store) => limiterOn(store, options));
    const remaining = [];
    for (const limiter of [...limiters, ...limiters]) remaining.push((await limiter.consume('a')).remaining);
    expect(remaining).toEqual([9, 8, 7, 6]);
  },
);

describe.each([true, false])('when the client repeats a request (pipelining: %s)', (enableAutoPipelining) => {
  /** Loses the reply to `act`, once Redis has applied it. */
  async function withLostReply(options, act, remaining) {
    const proxy = await proxyTo(upstash);
    const store = upstashStore({ url: `http://127.0.0.1:${proxy.port}`, enableAutoPipelining });
    const shared = { name: `lost-${enableAutoPipelining}-${options.strategy}`, ...options };
    const [limiter, direct] = [store, storeOf({ url: redis.url })].map((one) => limiterOn(one, shared));
    const [first] = await limiter.consumeMany(['a', 'a']);
    proxy.holdReplies();
    const acting = act(limiter, first);
    await until(async () => (await direct.getState('a')).remaining === remaining, 'Redis to apply the call');
    proxy.dropConnections();
    return { result: await acting, state: await direct.getState('a') };
  }

  it('spends once, and gives the first answer', async () => {
    const limit = Number.MAX_SAFE_INTEGER;
    const cost = limit - 2;
    const rule = { strategy: 'fixed', limit };
    const { result, state } = await withLostReply(rule, (limiter) => limiter.consume('a', { cost }), 0);
    expect(result).toMatchObject({ allowed: true, degraded: false, remaining: 0, resetAt: state.resetAt });
  });

  it('gives back once', async () => {
    const rule = { strategy: 'concurrency', limit: 3 };
    const { state } = await withLostReply(rule, (limiter, first) => limiter.release(first), 2);
    expect(state.remaining).toBe(2);
  });

  it('spends once though the scripts are flushed before the repeat', async () => {
    const proxy = await proxyTo(upstash);
    const name = `flushed-${enableAutoPipelining}`;
    const limiter = limiterOn(upstashStore({ url: `http://127.0.0.1:${proxy.port}`, enableAutoPipelining }), {
      name,
    });
    await limiter.consume('other');
    proxy.holdReplies();
    const deciding = limiter.consume('a');
    await until(() => command(redis.port, 'EXISTS', `spillway:{${name}:a}`));
    await command(redis.port, 'SCRIPT', 'FLUSH');
    proxy.dropConnections();
    expect([(await deciding).remaining, (await limiter.getState('a')).remaining]).toEqual([99, 99]);
  });
});

it('counts locally through an outage, and in Redis again after it', async () => {
  const own = await startUpstash(redis.url);
  cleanups.push(own.stop);
  const store = upstashStore({ url: own.url, retry: { retries: 2, backoff: () => 10 } });
  const limiter = limiterOn(store, { limit: 3 });
  expect(await limiter.consume('a')).toMatchObject({ degraded: false, remaining: 2 });

  await own.stop();
  const during = await limiter.consumeMany(Array(4).fill('a'));
  expect(during.map(({ degraded, allowed }) => degraded && allowed)).toEqual([true, true, true, false]);
  expect(limiter.warnings.join()).toMatch(/fetch failed \(.*(ECONNREFUSED|other side closed)/);
  await expect(store.ready()).rejects.toThrow(/ECONNREFUSED/);

  cleanups.push((await startUpstash(redis.url, own.port)).stop);
  await until(() => limiter.getHealth().up);
  expect(await limiter.consume('a')).toMatchObject({ degraded: false, remaining: 1 });
});

it.each([
  ['a wrong token', () => ({ token: 'hunter2' }), /Unauthorized/],
  ['a token that is no header', () => ({ token: 'hunter2\0x' }), /header/],
  ['an aborted signal', () => ({ signal: AbortSignal.abort('stop') }), /`signal`/],
  [
    'a full Redis',
    async () => {
      await command(redis.port, 'CONFIG', 'SET', 'maxmemory', 1);
      cleanups.push(() => command(redis.port, 'CONFIG', 'SET', 'maxmemory', 0));
    },
    /OOM/,
  ],
])('gives the cause, and neither the token nor the key, for %s', async (_, arrange, cause) => {
  const store = upstashStore({ retry: false, enableAutoPipelining: false, ...(await arrange()) });
  const limiter = limiterOn(store);
  const error = await limiter.block('hunter2', '1m').catch((thrown) => thrown);
  expect(error.message).toMatch(cause);
  expect(inspect([error, limiter.warnings])).not.toContain('hunter2');
});
