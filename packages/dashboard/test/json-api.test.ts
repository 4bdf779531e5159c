import { createServer } from 'node:http';
import { describe, expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { expressLimiter } from '@spillway/express';
import { fastifyRateLimit } from '@spillway/fastify';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import express from 'express';
import Fastify from 'fastify';
import request from 'supertest';
import { apiOf } from './support.js';

const mounts = {
  'node:http': async (dashboard) => createServer(dashboard),
  Express: async (dashboard) => express().use('/limits', dashboard),
  'Express with a JSON parser': async (dashboard) => express().use(express.json()).use('/limits', dashboard),
  'Express with a raw parser': async (dashboard) =>
    express()
      .use(express.raw({ type: '*/*' }))
      .use('/limits', dashboard),
  'Fastify under a root limit': async (dashboard) => {
    const app = Fastify();
    await app.register(fastifyRateLimit, { limit: 3 });
    return (await app.register(dashboard.fastify, { prefix: '/limits' }).ready()).server;
  },
};

describe.each(Object.keys(mounts))('in %s', (framework) => {
  async function setUp(options = {}) {
    const [limiter, changes] = [new RateLimiter({ name: 'api' }), []];
    const authorize = ({ headers }) => headers.admin === 'yes';
    const onChange = (change) => changes.push(change);
    const app = await mounts[framework](
      createDashboard({ limiters: [limiter], authorize, onChange, ...options }),
    );
    const post = (route, body, headers = {}) =>
      request(app)
        .post(`/limits/api/v1/${route}`)
        .set({ admin: 'yes', ...headers })
        .send(body);
    return { app, limiter, changes, post };
  }

  it('changes a key and a limit, and tells onChange', async () => {
    const { app, post, changes } = await setUp({ readOnly: false });
    expect((await post('block', { key: 'é', for: '1h', limiter: 'api' })).body).toMatchObject({
      ok: true,
      results: [{ limiter: 'api', outcome: 'done', message: expect.stringContaining('only this process') }],
    });
    expect((await post('inspect', { key: 'é' })).body.limiters).toMatchObject([
      { verdict: 'refused', allowed: false },
    ]);
    expect((await post('list', {})).body.items).toMatchObject([{ limiter: 'api', key: 'é' }]);
    await post('setLimit', { limit: 5 });
    const { body } = await request(app).get('/limits/api/v1/limiters').set('admin', 'yes');
    expect(body.limiters).toMatchObject([
      { limiter: 'api', limits: [{ rule: 'api', limit: 5, until: null }] },
    ]);
    expect(changes).toEqual([
      { action: 'block', limiter: 'api', key: 'é', durationMs: 3_600_000 },
      { action: 'setLimit', limiter: 'api', key: '', limit: 5, durationMs: Infinity },
    ]);
  });

  it('makes no change without authority, while read-only, from another site or from a form', async () => {
    const [readOnly, { post, changes }] = [await setUp(), await setUp({ readOnly: false })];
    const token = { origin: 'http://app.test', 'x-spillway-token': 'a'.repeat(32) };
    const answers = [
      await readOnly.post('setLimit', { limit: 1 }),
      await post('block', { key: 'a' }, { admin: 'no' }),
      await post('block', { key: 'a' }, { 'sec-fetch-site': 'cross-site' }),
      await post('block', { key: 'a' }, { ...token, cookie: `spillway-page=${'b'.repeat(32)}` }),
      await post('block', '{"key":"a"}', { 'content-type': 'text/plain' }),
    ];
    expect([answers.map(({ status }) => status), changes]).toEqual([[403, 403, 403, 403, 415], []]);
    expect((await readOnly.post('inspect', { key: 'a' })).status).toBe(200);
    const cookie = `session=1; spillway-page=${'a'.repeat(32)}`;
    expect((await post('block', { key: 'a', limiter: 'api' }, { ...token, cookie })).status).toBe(200);
  });
});

const outcomesOf = ({ results }) =>
  Object.fromEntries(results.map(({ limiter, outcome }) => [limiter, outcome]));

it.each([
  ['block', {}, 400, /`key` is missing/],
  ['block', { key: '' }, 400, /`key` is empty/],
  ['block', { key: '10.0.0.0/8 ' }, 400, /white space/],
  ['block', { key: '203.0.113/24' }, 400, /not a valid range/],
  ['exempt', { key: '203.0.*.*' }, 400, /not a valid range/],
  ['block', { key: '192.0.2.1-192.0.2.9' }, 400, /not a valid range/],
  ['block', { key: '192.0.2.0/255.255.255.0' }, 400, /not a valid range/],
  ['block', { key: ['a'] }, 400, /`key` must be text/],
  ['block', { key: 'a', fro: '1h' }, 400, /`fro`/],
  ['block', { key: 'a', for: 'soon' }, 400, /soon/],
  ['block', { key: 'a', for: 30 }, 400, /`for` needs a unit/],
  ['block', { key: 'a', limiter: 'c' }, 400, /'a', 'b'/],
  ['block', '{"key":"secret', 400, /^Spillway: the body is not valid JSON.$/],
  ['block', { key: 'a'.repeat(70_000) }, 400, /over 65536 bytes/],
  ['override', { key: 'a', limit: 5 }, 400, /several limiters/],
  ['setLimit', { limit: 5 }, 400, /several limiters/],
  ['unblock', { key: 'a' }, 409, /not blocked/],
  ['clearLimit', { limiter: 'a' }, 409, /No such limit/],
  ['pause', { key: '10.0.0.0/8', for: '1m' }, 409, /only be blocked or exempted/],
  ['resetAll', {}, 404, /The routes are/],
])('says why %s did nothing (case %#)', async (route, body, code, message) => {
  const api = apiOf(['a', 'b'].map((name) => new RateLimiter({ name })));
  expect(await api(route, body)).toMatchObject({ code, message: expect.stringMatching(message) });
  expect((await api('list', {})).items).toEqual([]);
});

it('stores a key as text only where it is counted as text, or where the operator says so', async () => {
  const kinds = {
    keys: 'header:x-key',
    users: 'user',
    uploads: 'user',
    addresses: 'ip',
    all: 'global',
    pairs: ['user', 'path'],
  };
  const warnings = [];
  const logger = { warn: (line) => warnings.push(line) };
  const limits = Object.entries(kinds).map(
    ([name, keyType]) => expressLimiter({ name, keyType, logger }).limiter,
  );
  const api = apiOf(limits);
  await limits[1].consume('alice');
  const skipped = {
    users: 'skipped',
    uploads: 'skipped',
    addresses: 'skipped',
    all: 'skipped',
    pairs: 'skipped',
  };
  expect(outcomesOf(await api('block', { key: 'secret' }))).toEqual({ ...skipped, keys: 'done' });
  await limits[0].consume('secret');
  expect(outcomesOf(await api('block', { key: 'secret' }))).toEqual({ ...skipped, keys: 'done' });
  expect(JSON.stringify(await api('list', {}))).not.toContain('secret');
  expect(outcomesOf(await api('block', { key: 'alice' }))).toMatchObject({ users: 'done', uploads: 'done' });
  expect(outcomesOf(await api('block', { key: 'bob', limiter: 'users' }))).toEqual({ users: 'done' });
  expect((await api('block', { key: 'bob', limiter: 'addresses' })).code).toBe(409);
  expect((await api('block', { key: '', limiter: 'keys' })).code).toBe(409);
  expect((await api('block', { key: '', limiter: 'all' })).code).toBe(200);
  expect((await api('block', { key: '192.0.2.1' })).results[1].message).toMatch(
    /only requests without.*192.0.2.1\/32/,
  );
  expect(warnings).toEqual([]);
});

it('does not call a change done where it failed, cannot reach, or is outweighed', async () => {
  const memory = new MemoryStore();
  const shared = (execute) => ({ store: { synchronous: false, execute, clear() {} }, logger: { warn() {} } });
  const limiters = [
    new RateLimiter({ name: 'memory' }),
    new RateLimiter({ name: 'alone', ...shared(async (call) => memory.execute(call)) }),
    new RateLimiter({ name: 'down', fleet: true, ...shared(() => Promise.reject(new Error('no route'))) }),
  ];
  const api = apiOf(limiters);
  const answer = await api('block', { key: '10.0.0.0/8' });
  expect(answer).toMatchObject({ code: 409, ok: false, message: expect.stringContaining('no route') });
  expect(outcomesOf(answer)).toEqual({ memory: 'done', alone: 'skipped', down: 'failed' });
  expect((await api('exempt', { key: '10.0.0.1', limiter: 'memory' })).message).toMatch(/a block wins/);
  await limiters[2].close();
});

it("shows a plan and an unlimited rule, and blocks a key that the app's plan does not know", async () => {
  const plans = { top: [{ name: 'monthly', limit: Infinity, calendar: 'month' }] };
  const limiter = new RateLimiter({ plans, plan: (key) => ({ acme: 'top' })[key] });
  const api = apiOf([limiter]);
  await limiter.consume('acme');
  expect((await api('inspect', { key: 'acme' })).limiters).toMatchObject([
    {
      plan: 'top',
      verdict: 'allowed',
      rules: [{ used: 1, limit: null, text: 'Unlimited per calendar month' }],
    },
  ]);
  const inspect = async () => (await api('inspect', { key: 'nobody' })).limiters[0];
  expect(await inspect()).toMatchObject({
    verdict: 'unknown',
    countsError: expect.stringContaining('plan()'),
  });
  await api('block', { key: 'nobody', limiter: limiter.name });
  expect((await inspect()).verdict).toBe('refused');
});

it("does not take a group's count for a sign that a credential is a user's id", async () => {
  const rules = [{ name: 'user' }, { name: 'team', groupBy: (user) => ({ alice: 'acme' })[user] ?? 'solo' }];
  const users = expressLimiter({ name: 'users', keyType: 'user', rules }).limiter;
  const api = apiOf([expressLimiter({ name: 'keys', keyType: 'bearer' }).limiter, users]);
  await users.consume('bob');
  expect(outcomesOf(await api('block', { key: 'secret' }))).toEqual({ keys: 'done', users: 'skipped' });
  expect(outcomesOf(await api('block', { key: 'bob' }))).toMatchObject({ users: 'done' });
});

it.each([
  ['/api/v1/limits', '*/*'],
  ['/api/v1/limiters', 'text/html,*/*'],
])('serves the page and the API when mounted at %s', async (prefix, accept) => {
  const dashboard = createDashboard({ limiters: [new RateLimiter()], authorize: () => true });
  const { server } = await Fastify().register(dashboard.fastify, { prefix }).ready();
  for (const app of [server, createServer(dashboard)]) {
    await request(app).get(prefix).set({ accept }).expect(200).expect('content-type', /html/);
    await request(app).get(`${prefix}/api/v1/limiters`).expect(200).expect('content-type', /json/);
  }
});

it.each([
  [{ limit: 2 }, [200, 200, 200, 403, 403, 429, 429]],
  [{ limit: 2, count: 'failed' }, [200, 200, 200, 403, 403, 429, 429]],
  [{ denyList: ['127.0.0.1'] }, [403, 403, 403, 403, 403, 403, 403]],
])(
  "is under the Fastify plugin's %j, which counts only what `authorize` refuses",
  async (options, expected) => {
    const app = Fastify();
    await app.register(fastifyRateLimit, options);
    app.register(
      createDashboard({ limiters: app.limiters, authorize: ({ headers }) => headers.admin === 'yes' })
        .fastify,
    );
    const { server } = await app.ready();
    const statuses = [];
    for (const admin of ['yes', 'yes', 'yes', 'no', 'no', 'no', 'yes'])
      statuses.push((await request(server).get('/api/v1/limiters').set({ admin })).status);
    expect(statuses).toEqual(expected);
  },
);

it.each(['/api/v1/:resource', '/api/*'])("leaves a Fastify app's own %s alone", async (url) => {
  const app = Fastify().get(url, () => 'own');
  app.register(createDashboard({ limiters: [new RateLimiter()], authorize: () => true }).fastify);
  const { server } = await app.ready();
  expect((await request(server).get('/api/v1/users')).text).toBe('own');
});

it('leaves the derived names of Fastify scopes as they were in the last release', async () => {
  const app = Fastify();
  await app.register(fastifyRateLimit);
  const dashboard = createDashboard({ limiters: app.limiters, authorize: () => true });
  const scopes = [];
  for (const limit of [1, 2]) {
    app.register(async (scope) => {
      await scope.register(fastifyRateLimit, { limit });
      if (scopes.push(scope) === 2) scope.register(dashboard.fastify, { prefix: '/limits' });
    });
  }
  await app.ready();
  expect(scopes.map(({ limiter }) => limiter.name)).toEqual(['/*', '/* 2']);
});

it("says where the app's own lists, or `enabled`, decide in place of the limiter", async () => {
  const lists = { keyType: 'user', allowList: ['10.0.0.0/8', 'staff'], denyList: ['192.0.2.1'] };
  const api = apiOf([
    expressLimiter({ name: 'on', ...lists }).limiter,
    expressLimiter({ name: 'off', ...lists, enabled: false, logger: { warn() {} } }).limiter,
  ]);
  const verdicts = async (key) => (await api('inspect', { key })).limiters.map(({ verdict }) => verdict);
  expect(await verdicts('192.0.2.1')).toEqual(['refused', 'unseen']);
  for (const key of ['10.0.0.1', 'staff']) {
    expect(await verdicts(key)).toEqual(['exempt', 'unseen']);
    expect(await api('block', { key })).toMatchObject({
      code: 409,
      results: [
        { message: expect.stringContaining('allowList') },
        { message: expect.stringContaining('not enabled') },
      ],
    });
  }
  expect((await api('unblock', { key: '192.0.2.1', limiter: 'on' })).message).toMatch(/denyList/);
  expect((await api('block', { key: 'bob', limiter: 'on' })).code).toBe(200);
});
