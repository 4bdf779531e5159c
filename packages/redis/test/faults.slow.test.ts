import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { setTimeout as pause } from 'node:timers/promises';
import { afterEach, expect, it } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import { RedisStore } from '@spillway/redis';
import express from 'express';
import { Cluster, Redis } from 'ioredis';
import { listen, send } from '../../../test/support/http-client.js';
import { command, freePort, startCluster, startRedis } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { GlideClient } from './glide.js';

const require = createRequire(import.meta.url);
const cleanups = [];
afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

async function server(...settings) {
  const redis = await startRedis(...settings);
  cleanups.push(redis.stop);
  return redis;
}

function clientOf(options) {
  const client = new Redis(options).on('error', () => {});
  cleanups.push(() => client.disconnect());
  return client;
}

/** Keeps requests coming through a fault and its mending. Jest fails the test on an unhandled rejection. */
async function survive(options, fault, mend, { goesDown = true } = {}) {
  const store = new RedisStore(options);
  const limit = expressLimiter({ name: 'api', limit: 1_000_000, window: '1h', store, logger: { warn() {} } });
  const { url, close } = await listen(
    createServer(express().use(limit, (req, res) => res.json(req.rateLimit))),
  );
  const answers = [];
  let running = true;
  const load = async () => {
    for (let sent = 0; running && sent < 10_000; sent++, await pause(5))
      answers.push(await send(url, { signal: AbortSignal.timeout(10_000) }));
  };
  const loads = Promise.all([load(), load(), load(), load()]);
  cleanups.push(
    close,
    () => store.close(),
    () => limit.limiter.close(),
    () => ((running = false), loads),
  );
  const steady =
    (degraded, from = answers.length) =>
    () =>
      answers.length > from + 40 && answers.slice(-40).every(({ body }) => body.degraded === degraded);

  await until(steady(false), 'shared counting');
  await fault();
  await until(steady(goesDown), 'answers during the fault');
  const before = answers.length;
  await until(() => answers.length > before + 200, 'more answers');
  // No backlog may grow in a client, to be replayed later.
  if (options.client instanceof Redis)
    expect(options.client.offlineQueue.length + options.client.commandQueue.length).toBeLessThan(40);
  await mend();
  const mended = answers.length;
  await until(
    () => answers.slice(mended).some(({ body }) => !body.degraded),
    'shared counting to resume',
    5000,
  );
  await until(steady(false), 'shared counting to last');
  expect([...new Set(answers.map(({ status }) => status))]).toEqual([200]);
}

const faults = {
  'killed and restarted empty': ({ port, stop }) => [stop, () => server([], { port })],
  frozen: ({ pid }) => [() => process.kill(pid, 'SIGSTOP'), () => process.kill(pid, 'SIGCONT')],
  'flushed of scripts': ({ port }) => [() => command(port, 'SCRIPT', 'FLUSH'), () => {}, { goesDown: false }],
  'made read-only': ({ port }) => [
    async () => command(port, 'REPLICAOF', '127.0.0.1', await freePort()),
    () => command(port, 'REPLICAOF', 'NO', 'ONE'),
  ],
  'out of memory': ({ port }) => [
    () => command(port, 'CONFIG', 'SET', 'maxmemory', 1),
    () => command(port, 'CONFIG', 'SET', 'maxmemory', 0),
  ],
};

it.each(
  Object.keys(faults).flatMap((fault) => [
    [fault, 'url'],
    [fault, 'client'],
  ]),
)('answers every request while Redis is %s (%s)', async (fault, option) => {
  const redis = await server();
  await survive(
    option === 'url' ? { url: redis.url } : { client: clientOf(redis.url) },
    ...faults[fault](redis),
  );
});

it('answers every request through a Sentinel failover', async () => {
  const master = await server(['--repl-diskless-sync-delay', '0']);
  const replica = await server(['--replicaof', '127.0.0.1', `${master.port}`]);
  await until(async () => /master_link_status:up/.test(await command(replica.port, 'INFO')), 'replication');
  const config = `sentinel monitor main 127.0.0.1 ${master.port} 2\nsentinel down-after-milliseconds main 1000\nsentinel failover-timeout main 2000\n`;
  const sentinels = [];
  while (sentinels.length < 3)
    sentinels.push({ host: '127.0.0.1', port: (await server(['--sentinel'], { config })).port });
  for (const { port } of sentinels)
    await until(
      async () => /slaves=1,sentinels=3/.test(await command(port, 'INFO')),
      'the sentinels to meet',
    );
  const promoted = async ({ port }) =>
    (await command(port, 'SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'main'))[1] === `${replica.port}`;
  await survive({ client: clientOf({ sentinels, name: 'main' }) }, master.stop, () =>
    until(() => promoted(sentinels[0]), 'the failover'),
  );
});

it.each([
  ['iovalkey', ({ url }) => new (require('iovalkey'))(url).on('error', () => {}), 'disconnect'],
  [
    'node-redis',
    ({ url }) =>
      require('redis')
        .createClient({ url })
        .on('error', () => {})
        .connect(),
    'destroy',
  ],
  [
    'valkey-glide',
    ({ port }) => GlideClient.createClient({ addresses: [{ host: '127.0.0.1', port }] }),
    'close',
  ],
])('answers every request through a restart with %s', async (_, connect, close) => {
  const redis = await server();
  const client = await connect(redis);
  cleanups.push(() => client[close]());
  await survive({ client }, ...faults['killed and restarted empty'](redis));
});

it("answers every request while a Cluster's masters are frozen", async () => {
  const { ports, pids, stop } = await startCluster();
  const client = new Cluster(ports.map((port) => ({ host: '127.0.0.1', port }))).on('error', () => {});
  cleanups.push(stop, () => client.disconnect());
  const signal = (name) => () => pids.forEach((pid) => process.kill(pid, name));
  await survive({ client }, signal('SIGSTOP'), signal('SIGCONT'));
});
