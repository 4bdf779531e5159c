import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { storeConformance } from '@spillway/testing';
import { command, startCluster, startRedis } from '../../../test/support/redis.js';
import {
  at,
  cleanups,
  closing,
  EXACT,
  limiterOn,
  nodeRedis,
  Redis,
  server,
  storeOf,
  tryOut,
} from './support.js';

const ACL = /^ACL SETUSER .*$/m.exec(readFileSync('docs/production.md', 'utf8'))[0].split(' ');
const urlAsUser = (port) => `redis://spillway:PASSWORD@127.0.0.1:${port}`;

describe('the ACL line in the docs', () => {
  let redis, store;
  beforeAll(async () => {
    redis = await startRedis();
    await command(redis.port, ...ACL);
    store = new RedisStore({ url: `${urlAsUser(redis.port)}/1` });
    await store.ready();
  });
  afterAll(() => store.close().then(redis.stop));
  storeConformance({ name: 'RedisStore', createStore: () => store, describe, it });

  it('is enough for a cluster', async () => {
    const { ports, stop } = await startCluster();
    cleanups.push(stop);
    for (const port of ports) await command(port, ...ACL);
    const defaults = { username: 'spillway', password: 'PASSWORD' };
    const client = nodeRedis.createCluster({ rootNodes: [{ socket: at(ports[0]) }], defaults });
    expect(await tryOut(storeOf({ url: urlAsUser(ports[0]) }))).toEqual(EXACT);
    expect(await tryOut(storeOf({ client: await closing(client).connect() }))).toEqual(EXACT);
  });
});

async function storeWithout(...rules) {
  const { port } = await server();
  await command(port, ...ACL, ...rules);
  return storeOf({ url: urlAsUser(port) });
}

it('names the command that a call was denied', async () => {
  const limiter = limiterOn(await storeWithout('-time'));
  await expect(limiter.reset('a')).rejects.toThrow('may not run TIME. Add +time to its ACL.');
});

it.each([
  [['-time'], /may not run TIME\./],
  [['-rpush', '-del'], /may not run (RPUSH, DEL|DEL, RPUSH)\./],
  [['-lpush'], /may not run LPUSH\./],
  [['-evalsha'], /NOPERM.*evalsha/],
  [['resetkeys', '~other:*'], /NOPERM.*key/],
])('is not ready with %j', async (rules, message) => {
  await expect((await storeWithout(...rules)).ready()).rejects.toThrow(message);
});

it.each([
  ['volatile-lru', '100mb', {}, 1],
  ['allkeys-lfu', '100mb', {}, 1],
  ['allkeys-lfu', '100mb', { allowEviction: true }, 0],
  ['allkeys-lfu', '0', {}, 0],
  ['noeviction', '100mb', {}, 0],
])('under %s and maxmemory %s, with %j, warns %i times', async (policy, size, options, times) => {
  const { url } = await server(['--maxmemory-policy', policy, '--maxmemory', size]);
  const store = storeOf({ url, ...options });
  await store.ready();
  const limiter = limiterOn(store);
  for (const key of ['a', 'b']) expect((await limiter.consume(key)).degraded).toBe(false);
  expect(limiter.warnings).toEqual(Array(times).fill(expect.stringContaining(`maxmemory-policy ${policy}`)));
});

it.each(
  ['sliding', 'concurrency'].flatMap((strategy) => [
    [strategy, 'spillway:{api:a}'],
    [strategy, 'spillway:{api:a}:api'],
  ]),
)('limits again when eviction takes only a part of a %s count, %s', async (strategy, evicted) => {
  const client = closing(new Redis((await server()).url));
  const limiter = limiterOn(storeOf({ client }), { name: 'api', strategy, limit: 3 });
  const [first] = await limiter.consumeMany(['a', 'a']);
  expect(await client.del(evicted)).toBe(1);
  await limiter.refund(first);
  const decisions = await limiter.consumeMany(Array(4).fill('a'));
  expect(decisions.map(({ degraded }) => degraded)).toEqual(Array(4).fill(false));
  expect([decisions[0].allowed, decisions[3].allowed]).toEqual([true, false]);
});
