import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, it } from '@jest/globals';
import { RedisStore } from '@spillway/redis';
import { command, freePort } from '../../../test/support/redis.js';
import { until } from '../../../test/support/until.js';
import { cleanups, closing, limiterOn, nodeRedis, proxyTo, Redis, server, storeOf } from './support.js';

const PASSWORD = 'hunter2-secret';
const urlWith = (port, scheme = 'redis') => `${scheme}://:${PASSWORD}@127.0.0.1:${port}`;

async function selfSigned() {
  const folder = mkdtempSync(join(tmpdir(), 'spillway-tls-'));
  cleanups.push(() => rmSync(folder, { recursive: true }));
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'cert.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext';
  const words = [...request.split(' '), 'subjectAltName=IP:127.0.0.1', '-keyout', key, '-out', cert];
  execFileSync('openssl', words, { stdio: 'pipe' });
  const port = await freePort();
  const config = `tls-port ${port}\ntls-key-file ${key}\ntls-cert-file ${cert}\ntls-auth-clients no`;
  await server([], { config });
  return { port, ca: readFileSync(cert) };
}

const FAULTS = {
  'a wrong password': [async () => urlWith((await server(['--requirepass', 'other'])).port), /WRONGPASS/],
  'no password': [async () => (await server(['--requirepass', PASSWORD])).url, /NOAUTH/],
  'a server that repeats the password': [
    async () =>
      urlWith((await server([], { config: 'rename-command HELLO ""\nrename-command AUTH ""' })).port),
    /unknown command '(auth|hello)'/i,
  ],
  'an untrusted certificate': [
    async () => urlWith((await selfSigned()).port, 'rediss'),
    /self.signed certificate/,
  ],
  'a closed port': [async () => urlWith(await freePort()), /ECONNREFUSED/],
};
const WAYS = {
  url: (url) => ({ url }),
  ioredis: (url) => ({ client: closing(new Redis(url)) }),
  'node-redis': (url) => {
    const client = closing(nodeRedis.createClient({ url }));
    client.connect().catch(() => {});
    return { client };
  },
};

it.each(Object.keys(FAULTS).flatMap((fault) => Object.keys(WAYS).map((way) => [fault, way])))(
  'gives the cause and no secret for %s (%s)',
  async (fault, way) => {
    const [arrange, cause] = FAULTS[fault];
    const store = storeOf(WAYS[way](await arrange()));
    const error = await store.ready().catch((thrown) => thrown);
    expect(error.message).toMatch(cause);

    const limiter = limiterOn(store, { storeTimeout: '50ms' });
    const errors = [];
    limiter.on('error', (emitted) => errors.push(emitted));
    expect((await limiter.consume('a')).degraded).toBe(true);
    expect(limiter.warnings).toEqual([expect.stringMatching(cause)]);
    expect(limiter.getHealth().lastError.message).toMatch(cause);
    const shown = inspect([error, errors, limiter.warnings, limiter.getHealth()], { depth: 9 });
    expect(shown).not.toContain(PASSWORD);
  },
);

it('writes nothing to database 0 when the url names one that does not exist', async () => {
  const redis = await server();
  const store = storeOf({ url: `${redis.url}/99` });
  const deciding = limiterOn(store, { storeTimeout: '500ms' }).consume('a');
  await expect(limiterOn(store).ready()).rejects.toThrow(/DB index is out of range/);
  expect([(await deciding).degraded, await command(redis.port, 'DBSIZE')]).toEqual([true, 0]);
});

it('works over TLS once the certificate is trusted', async () => {
  const { port, ca } = await selfSigned();
  const store = storeOf({ client: closing(new Redis({ host: '127.0.0.1', port, tls: { ca } })) });
  expect(await limiterOn(store).consume('a')).toMatchObject({ degraded: false, remaining: 99 });
});

it.each(['hunter2%', 'hunter2/x', '12/hunter2', '12#hunter2'])(
  'refuses at once, and does not show, a url whose password %s is not encoded',
  (password) => {
    expect(() => new RedisStore({ url: `redis://user:${password}@127.0.0.1:6379` })).toThrow(
      /^(?!.*hunter2).*encodeURIComponent/,
    );
  },
);

it('takes an encoded password', async () => {
  const password = 'a%b/c#d@e';
  const { port } = await server(['--requirepass', password]);
  await expect(
    storeOf({ url: `redis://:${encodeURIComponent(password)}@127.0.0.1:${port}` }).ready(),
  ).resolves.toBeUndefined();
});

it('is ready once a Redis that was down is up, and forgets the cause', async () => {
  const redis = await server();
  await redis.kill();
  const store = storeOf({ url: redis.url });
  await expect(store.ready()).rejects.toMatchObject({ code: 'ECONNREFUSED' });
  await redis.restart();
  await until(() => store.connectionError() === undefined);
  await store.ready();
});

it.each([
  [
    'read-only',
    async (port) => command(port, 'REPLICAOF', '127.0.0.1', await freePort()),
    /READONLY|read only/,
  ],
  ['full', (port) => command(port, 'CONFIG', 'SET', 'maxmemory', 1), /OOM/],
])('is not ready while Redis is %s', async (_, arrange, cause) => {
  const redis = await server();
  await arrange(redis.port);
  await expect(storeOf({ url: redis.url }).ready()).rejects.toThrow(cause);
});

it('gives up on a Redis that never answers, in ready() and in resetAll()', async () => {
  const proxy = await proxyTo(await server());
  proxy.holdReplies();
  const store = storeOf({ url: proxy.url });
  const silent = {
    status: 'rejected',
    reason: { message: expect.stringMatching(/not answered for 5 seconds/) },
  };
  expect(await Promise.allSettled([store.ready(), limiterOn(store).resetAll()])).toMatchObject([
    silent,
    silent,
  ]);
});

it('needs one round trip for the first call after ready()', async () => {
  const redis = await server();
  const store = storeOf({ url: (await proxyTo(redis, 100)).url });
  const cold = limiterOn(store, { storeTimeout: '50ms' });
  const deciding = cold.consume('a');
  await until(() => store.connectionError()?.message.includes('await `ready()`'));
  expect((await deciding).degraded).toBe(true);

  await store.ready();
  await command(redis.port, 'CONFIG', 'RESETSTAT');
  expect(await limiterOn(store).consume('a')).toMatchObject({ degraded: false, remaining: 99 });
  const scripts = (await command(redis.port, 'INFO', 'commandstats')).match(/cmdstat_eval\w*:calls=\d+/g);
  expect(scripts).toEqual(['cmdstat_evalsha:calls=1']);
});
