import { afterEach, expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { fastifyLimiter, fastifyRateLimit } from '@spillway/fastify';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { RedisStore } from '@spillway/redis';
import Fastify from 'fastify';
import request from 'supertest';
import { startRedis } from '../../../test/support/redis.js';
import { recordWarnings } from '../../../test/support/warnings.js';

const OPERATOR = '198.51.100.4';
const PLANS = {
  keyType: 'header:x-api-key',
  plans: { free: [{ name: 'monthly', limit: 3, window: '30d' }] },
};
const apps = [];
afterEach(() => Promise.all(apps.splice(0).map((app) => app.close())));

/** Mounts the dashboard as docs/dashboard.md shows. */
async function start(options, store = new MemoryStore()) {
  const { logger, lines } = recordWarnings();
  const fastify = Fastify({ trustProxy: '127.0.0.1' });
  apps.push(fastify);
  await fastify.register(fastifyRateLimit, { name: 'api', store, fleet: true, logger, ...options });
  const perUser = fastifyLimiter({ name: 'export', logger });
  fastify.get('/', () => 'ok');
  fastify.get('/export', { config: { rateLimit: false }, preHandler: perUser }, () => 'ok');
  const dashboard = createDashboard({
    limiters: [fastify.limiters, perUser.limiter],
    authorize: ({ headers }) => headers.authorization === 'right',
    readOnly: false,
  });
  fastify.register(async (scope) => {
    scope.addHook('onRoute', (route) => {
      route.config = { ...route.config, rateLimit: false };
    });
    scope.addHook('onRequest', fastifyLimiter({ name: 'dashboard', store, limit: 30, window: '1m', logger }));
    await scope.register(dashboard.fastify, { prefix: '/limits' });
  });
  await fastify.listen({ host: '127.0.0.1', port: 0 });
  const post = (route, body, authorization = 'right', address = OPERATOR) =>
    request(fastify.server)
      .post(`/limits/api/v1/${route}`)
      .set({ authorization, 'x-forwarded-for': address })
      .send(body);
  const get = async (url) =>
    (await request(fastify.server).get(url).set('x-forwarded-for', OPERATOR)).statusCode;
  return { post, get, lines, api: async (...given) => (await post(...given)).statusCode };
}

it('can clear a limit of 0', async () => {
  const { api, get, lines } = await start({ limit: 100 });
  expect([await api('setLimit', { limiter: 'api', limit: 0 }), await get('/')]).toEqual([200, 429]);
  expect([await get('/limits'), await get('/limits/')]).toEqual([403, 403]);
  expect([await api('clearLimit', { limiter: 'api' }), await get('/'), lines]).toEqual([200, 200, []]);
});

it("can lift a block of the operator's range, which reaches a listed bare hook", async () => {
  const { api, get } = await start({ limit: 100 });
  const range = { key: '198.51.0.0/16' };
  expect([await api('block', range), await get('/'), await get('/export')]).toEqual([200, 429, 429]);
  expect([await api('unblock', range), await get('/'), await get('/export')]).toEqual([200, 200, 200]);
});

it("answers once the operator's address has spent its plan", async () => {
  const { api, get } = await start({ ...PLANS, plan: () => 'free' });
  for (let sent = 0; sent < 3; sent++) await get('/favicon.ico');
  expect([await get('/'), await api('inspect', { key: 'sk' })]).toEqual([429, 200]);
});

it('answers where `plan` knows only real keys', async () => {
  const { api } = await start({ ...PLANS, plan: (key) => ({ sk: 'free' })[key] });
  expect(await api('inspect', { key: 'sk' })).toBe(200);
});

it("limits wrong credentials by address, and refunds the operator's requests", async () => {
  const { api } = await start({ limit: 100 });
  const [wrong, right] = [[], []];
  for (let sent = 0; sent < 31; sent++) {
    wrong.push(await api('list', {}, 'wrong', '203.0.113.9'));
    right.push(await api('list', {}));
  }
  expect([wrong, right]).toEqual([[...Array(30).fill(403), 429], Array(31).fill(200)]);
});

it('looks a key up under the limit that another process has just set', async () => {
  const redis = await startRedis();
  const stores = [0, 1].map(() => new RedisStore({ url: redis.url }));
  const other = new RateLimiter({ name: 'api', store: stores[1], fleet: true, limit: 100 });
  try {
    const { post } = await start(
      { limit: 100, keyType: 'header:x-api-key', fleet: { interval: '1m' } },
      stores[0],
    );
    await Promise.all([apps[0].limiters.ready(), other.ready()]);
    const look = async () => (await post('inspect', { key: 'sk', limiter: 'api' })).body.limiters;
    expect(await look()).toMatchObject([{ rules: [{ limit: 100 }] }]);
    await other.setLimit({ limit: 7 });
    expect(await look()).toMatchObject([{ rules: [{ limit: 7 }] }]);
  } finally {
    await Promise.all([other.close(), apps.pop()?.close()]);
    await Promise.all(stores.map((store) => store.close()));
    await redis.stop();
  }
});
