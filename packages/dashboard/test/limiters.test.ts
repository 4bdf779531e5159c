import { expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { expressLimiter } from '@spillway/express';
import { fastifyRateLimit } from '@spillway/fastify';
import { MemoryStore } from '@spillway/memory';
import express from 'express';
import Fastify from 'fastify';
import request from 'supertest';

const authorize = () => true;
const command = async (app, text) => (await request(app).get('/limits').set('x-spillway-command', text)).body;

it("shows a registry's limiters, including those of routes that are added later", async () => {
  const app = Fastify();
  await app.register(fastifyRateLimit, { name: 'app' });
  app.register(createDashboard({ limiters: app.limiters, authorize }).fastify, { prefix: '/limits' });
  app.get('/login', { config: { rateLimit: { limit: 5 } } }, () => 'ok');
  await app.ready();
  await request(app.server).get('/login');
  expect((await command(app.server, 'action=watch')).limiters).toMatchObject([
    { name: 'app' },
    { name: 'app GET /login', totalRequests: 1 },
  ]);
  expect((await command(app.server, 'action=look&limiter=1&key=127.0.0.1')).rules).toMatchObject([
    { limit: 5, remaining: 4 },
  ]);
  await app.close();
});

it.each([[[]], [[{}]], [undefined]])('refuses %j as limiters', (limiters) => {
  expect(() => createDashboard({ limiters, authorize })).toThrow(/`limiters`.*LimiterRegistry/);
});

it("looks up a key's real counts where requests choose the rules, and makes no rule up", async () => {
  const plans = {
    free: [{ name: 'daily', limit: 3, window: '1d' }],
    pro: [{ name: 'hourly', limit: 50, window: '1h' }],
  };
  const store = new MemoryStore();
  const warnings = [];
  const [serving, idle] = [0, 1].map(() => {
    const limit = expressLimiter({
      name: 'api',
      store,
      logger: { warn: (line) => warnings.push(line) },
      keyType: 'header:x-key',
      rules: (req) => plans[req.headers['x-key']],
    });
    const app = express().use('/limits', createDashboard({ limiters: [limit.limiter], authorize }));
    return Object.assign(
      app.use(limit, (_req, res) => res.end()),
      { limiter: limit.limiter },
    );
  });
  for (const key of ['free', 'free', 'pro']) await request(serving).get('/').set('x-key', key);
  const look = (app, key) => command(app, `action=look&limiter=0&key=${key}`);

  expect((await look(serving, 'free')).rules).toMatchObject([{ name: 'daily', limit: 3, remaining: 1 }]);
  expect((await look(serving, 'pro')).rules).toMatchObject([{ name: 'hourly', limit: 50, remaining: 49 }]);
  expect(await look(serving, 'unseen')).toMatchObject({ verdict: 'unknown', rules: [] });
  expect(await look(idle, 'free')).toMatchObject({ verdict: 'unknown', rules: [], rulesUnknown: true });
  await serving.limiter.block('free');
  expect(await look(idle, 'free')).toMatchObject({ reason: 'blocked', rules: [] });
  expect((await command(idle, 'action=watch')).limiters[0].rules).toEqual([]);
  expect(warnings).toEqual([]);
});
