import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { promisify } from 'node:util';
import { afterAll, afterEach, beforeAll, expect, it, jest } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import express from 'express';
import { bundle } from '../../../test/support/bundle.js';
import { command, freePort, startCluster, startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import {
  cleanups,
  closing,
  degradedIn,
  limiterOn,
  nodeRedis,
  proxyTo,
  Redis,
  server,
  storeOf,
} from './support.js';

let redis, shortLived;
beforeAll(async () => {
  [redis, shortLived] = await Promise.all([startRedis(), bundle('packages/redis/test/short-lived.ts')]);
});
afterAll(() => redis.stop());
afterEach(() => void jest.useRealTimers());

const WAYS = {
  url: async (url) => ({ url }),
  ioredis: async (url) => {
    const client = closing(new Redis(url));
    await client.ping();
    return { client };
  },
  'node-redis': async (url) => ({ client: await closing(nodeRedis.createClient({ url })).connect() }),
};
const SLOTS = { strategy: 'concurrency', limit: 2 };
const freeSlots = async (name) =>
  (await limiterOn(storeOf({ url: redis.url }), { name, ...SLOTS }).getState('a')).remaining;

it.each(Object.keys(WAYS))('gives back the slots of an answer that comes late: %s', async (way) => {
  const proxy = await proxyTo(redis);
  const store = storeOf(await WAYS[way](proxy.url));
  await store.ready();
  const name = `late-${way}`;
  const limiter = limiterOn(store, { name, ...SLOTS, storeTimeout: '500ms' });
  const release = proxy.holdReplies();
  expect(degradedIn(await limiter.consumeMany(['a', 'a']))).toBe(2);
  await until(async () => (await freeSlots(name)) === 0, 'the slots to be taken');
  release();
  await until(async () => (await freeSlots(name)) === 2, 'the slots to come back');
});

it('sends again every release that was on its way when Redis turned out to be read-only', async () => {
  const own = await server();
  const proxy = await proxyTo(own);
  const limiter = limiterOn(storeOf({ url: proxy.url }), { name: 'demoted', ...SLOTS });
  const [first, second] = await limiter.consumeMany(['a', 'a']);
  await command(own.port, 'REPLICAOF', '127.0.0.1', await freePort());

  // The second release is sent before the first is refused, and is answered well after that.
  const answer = proxy.holdReplies();
  const refusals = async (count) =>
    /READONLY:count=(\d+)/.exec(await command(own.port, 'INFO'))?.[1] >= count;
  const releases = [limiter.refund(first)];
  await until(() => refusals(1), 'the first refusal');
  proxy.roundTripMs = 400;
  await new Promise((resolve) => {
    proxy.onRequest = resolve;
    releases.push(limiter.refund(second));
  });
  answer();
  await Promise.all(releases);
  await until(() => refusals(2), 'the second refusal');

  proxy.roundTripMs = 0;
  await command(own.port, 'REPLICAOF', 'NO', 'ONE');
  const reader = limiterOn(storeOf({ url: own.url }), { name: 'demoted', ...SLOTS });
  await until(async () => (await reader.getState('a')).remaining === 2, 'both slots to come back', 10_000);
});

it.each(Object.keys(WAYS))('finishes in close() the release of the last request: %s', async (way) => {
  const options = await WAYS[way]((await proxyTo(redis, 40)).url);
  const store = storeOf(options);
  const name = `closing-${way}`;
  const limit = expressLimiter({ name, store, ...SLOTS, customKeyGenerator: () => 'a', storeTimeout: '30s' });
  let answer;
  const app = createServer(express().use(limit, (_, response) => void (answer = () => response.end())));
  await once(app.listen(0, '127.0.0.1'), 'listening');
  const asking = fetch(`http://127.0.0.1:${app.address().port}`, { headers: { connection: 'close' } });
  await until(() => answer);
  expect(await freeSlots(name)).toBe(1);

  const closed = new Promise((resolve) => app.close(resolve));
  answer();
  await closed;
  await store.close();
  options.client?.[way === 'ioredis' ? 'disconnect' : 'destroy']();
  expect([await freeSlots(name), (await asking).status]).toEqual([2, 200]);
});

it('finishes in close() what was asked before it had connected, and refuses what comes after', async () => {
  const store = storeOf({ url: redis.url });
  const limiter = limiterOn(store);
  const [deciding, clearing] = [limiter.consume('a'), limiterOn(store).resetAll()];
  await store.close();
  expect([(await deciding).degraded, await clearing]).toEqual([false, undefined]);
  await expect(limiter.reset('a')).rejects.toThrow('the RedisStore is closed');
  await expect(store.ready()).rejects.toThrow('the RedisStore is closed');
});

it('closes though Redis does not answer', async () => {
  const own = await server();
  const proxy = await proxyTo(own);
  const store = storeOf({ url: proxy.url });
  await store.ready();
  const release = proxy.holdReplies();
  const deciding = limiterOn(store).consume('a');
  await store.close();
  expect((await deciding).degraded).toBe(true);
  release();
  await until(async () => /connected_clients:1\s/.test(await command(own.port, 'INFO')));
});

it('fails in close() the calls that wait for a client of the app, and leaves that client alone', async () => {
  const client = closing(new Redis(await freePort(), '127.0.0.1'));
  const store = storeOf({ client });
  const limiter = limiterOn(store, { storeTimeout: '10m' });
  const deciding = limiter.consume('a');
  await store.close();
  expect((await deciding).degraded).toBe(true);
  expect(limiter.getHealth().lastError.message).toContain('the RedisStore is closed');
  expect(client.status).toMatch(/connecting/);
});

it.each([
  ['is up', async () => redis.url, false],
  [
    'is a cluster',
    async () => {
      const { nodes, stop } = await startCluster();
      cleanups.push(stop);
      return nodes[0].url;
    },
    false,
  ],
  ['is down', async () => `redis://127.0.0.1:${await freePort()}`, true],
])(
  'lets a process end without close(), and not before its answers, when Redis %s',
  async (_, arrange, degraded) => {
    const { stdout } = await promisify(execFile)(process.execPath, [shortLived, await arrange()], {
      timeout: 30_000,
    });
    expect(JSON.parse(stdout)).toEqual(Array(5).fill(degraded));
  },
);

it.each([['url', 'cold'], ...Object.keys(WAYS).map((way) => [way, 'connected'])])(
  'works after a call under fake timers: %s, %s',
  async (way, state) => {
    const store = storeOf(await WAYS[way](redis.url));
    if (state === 'connected') await store.ready();
    const limiter = limiterOn(store, { storeTimeout: '3s' });
    const realTimeout = setTimeout;
    jest.useFakeTimers();
    const faked = limiter.consume('faked');
    await new Promise((resolve) => realTimeout(resolve, 50));
    jest.useRealTimers();
    expect(await limiter.consume('a')).toMatchObject({ degraded: false, remaining: 99 });
    expect(await faked).toMatchObject({ degraded: false });
  },
);

it.each(Object.keys(WAYS))('answers under fake timers, once it is ready: %s', async (way) => {
  const store = storeOf(await WAYS[way](redis.url));
  await store.ready();
  jest.useFakeTimers();
  expect(await limiterOn(store).consume('a')).toMatchObject({ degraded: false, remaining: 99 });
  await store.close();
});
