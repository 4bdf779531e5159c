import { once } from 'node:events';
import { connect } from 'node:net';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { MemcachedStore } from '@spillway/memcached';
import { MemcacheClient } from 'memcache-client';
import Memcached from 'memcached';
import { startDelayProxy } from '../../../test/support/delay-proxy.js';
import { freePort } from '../../../test/support/redis.js';
import { busyKeySuite } from '../../../test/support/store-suite/busy-key.js';
import { CLIENTS } from '../../../test/support/store-suite/clients.js';
import {
  clientsForEachTest,
  expectSizeError,
  largeCall,
  limiterOn,
  storeSuite,
} from '../../../test/support/store-suite/index.js';
import { startMemcached } from '../../../test/support/store-suite/servers.js';
import { until } from '../../../test/support/until.js';

let server;
beforeAll(async () => (server = await startMemcached()));
afterAll(() => server.remove());

/** Sends commands in the text protocol, and gives all that came back. */
async function ask(commands: string): Promise<string> {
  let reply = '';
  const socket = connect(server.port, '127.0.0.1').setEncoding('utf8');
  await once(socket.on('data', (text) => (reply += text)).end(`${commands}\r\nquit\r\n`), 'close');
  return reply;
}

const set = (key, value) => ask(`set ${key} 0 0 ${Buffer.byteLength(value)}\r\n${value}`);
const secondsLeft = async (key) => Number(/^HD t(-?\d+)/.exec(await ask(`mg ${key} t`))[1]);

describe.each(['memcached', 'memcache-client'])('through %s', (client) => {
  storeSuite({
    client,
    server: () => server,
    fixture: 'packages/memcached/test/fixtures/format-1.json',
    load: (items) => Promise.all(Object.entries(items).map(([key, value]) => set(key, value))),
    durable: false,
    recoversReplies: true,
  });
  busyKeySuite(client, () => server);
  const open = clientsForEachTest(client);

  it('lets items expire a minute after their state, also past 30 days', async () => {
    const { store } = open(server.port);
    for (const [window, least, most] of [
      ['1s', 50, 61],
      ['29d', 29 * 86_400, 29 * 86_400 + 60],
      ['40d', 40 * 86_400, 42 * 86_400],
      ['100y', -1, -1],
      ['forever', -1, -1],
    ]) {
      const limiter = limiterOn(store, { window });
      await limiter.consume('a');
      const seconds = await secondsLeft(`spillway:${limiter.name}:a`);
      expect([window, seconds >= least && seconds <= most]).toEqual([window, true]);
    }
  });

  it('shows a `resetAll` to other processes at once, and frees nothing if its marker is evicted', async () => {
    const one = limiterOn(open(server.port).store);
    const other = limiterOn(open(server.port).store, { name: one.name });
    for (let round = 0; round < 2; round++) {
      await other.consume('a', { cost: 5 });
      await one.resetAll();
      expect(await other.consume('a')).toMatchObject({ remaining: 9 });
    }
    expect(await ask(`delete spillway:${one.name}/`)).toBe('DELETED\r\n');
    expect(await one.consume('a')).toMatchObject({ remaining: 8, degraded: false });
  });

  it("leaves another program's item alone", async () => {
    const limiter = limiterOn(open(server.port, { prefix: 'app:' }).store);
    await set(`app:${limiter.name}:a`, 'theirs');
    expect(await limiter.consume('a')).toMatchObject({ degraded: true });
    expect(limiter.errors[0].message).toMatch(/another program.*`prefix`/);
    expect(await ask(`get app:${limiter.name}:a`)).toContain('theirs');
  });

  it("works with the client's own settings", async () => {
    const own = { namespace: 'app:', ignoreNotStored: true, lifetime: 1 };
    const [one, other] = [0, 1].map(() => open(server.port, {}, own).store);
    await one.ready();
    const limiters = [one, other].map((store) => limiterOn(store, { name: `own-${client}`, limit: 1 }));
    const decisions = await Promise.all(limiters.map((limiter) => limiter.consume('語'.repeat(256))));
    expect(decisions.map(({ reason, degraded }) => degraded || reason).sort()).toEqual(['limit', 'ok']);
  });

  it('leaves a connection that stays silent while calls keep coming', async () => {
    const proxy = await startDelayProxy(server.port);
    try {
      const { store } = open(proxy.port, { timeout: '1s' });
      const limiter = limiterOn(store);
      await until(async () => !(await limiter.getState('a')).degraded);
      proxy.silenceConnections();
      expect(await limiter.getState('a')).toMatchObject({ degraded: true });
      await until(async () => !(await limiter.getState('a')).degraded);
    } finally {
      await proxy.stop();
    }
  }, 60_000);

  it('names a state that is too large', () => expectSizeError(open(server.port).store, 1_000_000));

  it('names a server that has CAS turned off', async () => {
    const plain = await startMemcached('-C');
    await expect(open(plain.port).store.ready().finally(plain.remove)).rejects.toThrow('without `-C`');
  });
});

it('gives the cause while the `memcached` client is still retrying', async () => {
  const { store, end } = CLIENTS.memcached(
    await freePort(),
    { timeout: '1s' },
    { retries: 1, minTimeout: 2000 },
  );
  await expect(store.ready().finally(end)).rejects.toThrow(/did not answer.*ECONNREFUSED/);
});

it('spreads keys over the servers of the `memcached` client, with one count for each', async () => {
  const second = await startMemcached();
  const client = new Memcached([server, second].map(({ port }) => `127.0.0.1:${port}`));
  try {
    const limiter = limiterOn(new MemcachedStore({ client, timeout: '60s' }));
    const keys = Array.from({ length: 300 }, (_, index) => `${index}`);
    const left = async () => [
      ...new Set((await limiter.consumeMany(keys)).map(({ remaining }) => remaining)),
    ];
    expect([await left(), await left(), await limiter.resetAll().then(left)]).toEqual([[9], [8], [9]]);
    expect(limiter.errors).toEqual([]);
    const onFirst = (
      await ask(`get ${keys.map((key) => `spillway:${limiter.name}:${key}`).join(' ')}`)
    ).match(/VALUE/g);
    expect(onFirst.length).toBeLessThan(300);
  } finally {
    client.end();
    await second.remove();
  }
});

describe.each(['stops', 'goes silent'])('when one of two servers %s', (fault) => {
  const open = clientsForEachTest('memcached');

  it.each([true, false])('degrades only its keys (it holds the marker: %s)', async (holdsMarker) => {
    const second = await startMemcached();
    const proxy = await startDelayProxy(second.port);
    const { client, store } = open([server.port, proxy.port], { timeout: '2s' });
    const failing = `127.0.0.1:${proxy.port}`;
    const names = Array.from({ length: 100 }, (_, index) => `two-${proxy.port}-${index}`);
    const name = names.find((name) => (client.HashRing.get(`spillway:${name}/`) === failing) === holdsMarker);
    const patient = limiterOn(store, { name });
    const limiter = limiterOn(store, { name, storeTimeout: '1s' });
    const keys = Array.from({ length: 60 }, (_, index) => `${index}`);
    const lost = keys.filter((key) => store.nodeOf({ name }, key) === failing);
    const [fresh, ...blocked] = keys.filter((key) => !lost.includes(key));
    try {
      await patient.resetAll();
      for (const key of blocked) await patient.block(key, '1h');
      const resume = proxy.holdReplies();
      if (fault === 'stops') await proxy.stop();
      for (const remaining of [9, 8]) {
        expect(await limiter.consume(fresh)).toMatchObject({ remaining, degraded: false });
        expect((await limiter.consumeMany(lost)).filter(({ degraded }) => !degraded)).toEqual([]);
        const decisions = await limiter.consumeMany(blocked);
        expect(decisions.map(({ reason }) => reason)).toEqual(blocked.map(() => 'blocked'));
      }
      expect(limiter.getHealth().up).toBe(false);
      resume();
      const back = fault === 'stops' ? await startDelayProxy(second.port, 0, proxy.port) : proxy;
      await until(() => limiter.getHealth().up, 'the server to return');
      // What was counted meanwhile belongs to the marker's generation, and a new marker is seen again.
      expect(await patient.consume(fresh)).toMatchObject({ remaining: 7, degraded: false });
      await patient.resetAll();
      await until(async () => (await patient.getState(fresh)).remaining === 10).finally(back.stop);
    } finally {
      await Promise.all([limiter.close(), proxy.stop(), second.remove()]);
    }
  });

  it.each(['this release', 'the last release'])(
    'keeps to a `resetAll` by %s while the marker is away',
    async (by) => {
      const second = await startMemcached();
      const proxy = await startDelayProxy(second.port);
      const [{ client, store }, started] = [1, 2].map(() => open([server.port, proxy.port]));
      const failing = `127.0.0.1:${proxy.port}`;
      const texts = Array.from({ length: 100 }, (_, index) => `away-${proxy.port}-${index}`);
      const name = texts.find((name) => client.HashRing.get(`spillway:${name}/`) === failing);
      const [forgiven, known, fresh] = texts.filter((key) => store.nodeOf({ name }, key) !== failing);
      const [limiter, newcomer] = [store, started.store].map((store) => limiterOn(store, { name }));
      try {
        for (const key of [forgiven, known]) await limiter.block(key, '1h');
        if (by === 'this release') await limiter.resetAll();
        else {
          await new Promise((done) => client.set(`spillway:${name}/`, '0123456789abcdef', 0, done));
          await until(async () => (await limiter.getState(forgiven)).allowed);
          await limiter.getState(forgiven);
        }
        const resume = proxy.holdReplies();
        if (fault === 'stops') await proxy.stop();
        expect(await newcomer.consume(forgiven)).toMatchObject({ remaining: 9, degraded: false });
        for (const key of [known, fresh]) await newcomer.block(key, '1h');
        resume();
        const back = fault === 'stops' ? await startDelayProxy(second.port, 0, proxy.port) : proxy;
        const later = limiterOn(open([server.port, proxy.port]).store, { name });
        const decisions = await later.consumeMany([forgiven, known, fresh]).finally(back.stop);
        expect(decisions).toMatchObject([{ remaining: 8 }, { reason: 'blocked' }, { reason: 'blocked' }]);
      } finally {
        await Promise.all([proxy.stop(), second.remove()]);
      }
    },
  );
});

it("takes an item that the server has no room for as that key's failure", async () => {
  const small = await startMemcached('-I', '64k', '-o', 'slab_chunk_max=16384');
  const { store, end } = CLIENTS['memcache-client'](small.port);
  const spending = store.execute(largeCall('small', 'a', 100_000));
  await expect(spending.finally(end).finally(small.remove)).rejects.toMatchObject({
    code: 'SPILLWAY_KEY_FAILED',
  });
});

it('refuses what cannot keep one count', () => {
  const servers = [1, 2].map((port) => ({ server: `127.0.0.1:${port}`, maxConnections: 1 }));
  const client = new MemcacheClient({ server: { servers } });
  expect(() => new MemcachedStore({ client })).toThrow('each would keep its own counts');
  expect(() => new MemcachedStore({ client: { get() {}, set() {} } })).toThrow('`memjs`');
  const one = new MemcacheClient({ server: '127.0.0.1:1' });
  expect(() => new MemcachedStore({ client: one, prefix: 'a b' })).toThrow('`prefix` must be');
  expect(() => new MemcachedStore(one)).toThrow('takes an options object');
});
