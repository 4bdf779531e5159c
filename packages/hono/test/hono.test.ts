import { createAdaptorServer } from '@hono/node-server';
import { getConnInfo } from '@hono/node-server/conninfo';
import { expect, it } from '@jest/globals';
import { honoLimiter } from '@spillway/hono';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { getCookie } from 'hono/cookie';
import { cors } from 'hono/cors';
import { HTTPException } from 'hono/http-exception';
import { timeout } from 'hono/timeout';
import { validator } from 'hono/validator';
import { listen } from '../../../test/support/http-client.js';
import { httpSuite } from '../../../test/support/http-suite/index.js';
import { recordWarnings } from '../../../test/support/warnings.js';
import { suiteApp } from './suite-app.js';

httpSuite('Hono on Node', async (options, handler) => {
  const { app, limiter } = suiteApp({ ...options, getIp: (c) => getConnInfo(c).remote.address }, handler);
  return {
    ...(await listen(createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }))),
    limiter,
    awaitsHandler: true,
  };
});

const limit = (options = {}) => honoLimiter({ limit: 1, getIp: () => '192.0.2.1', ...options });
const ok = (c) => c.text('ok');
const post = (body) => ['/', { method: 'POST', body }];
const postJson = (value) => [
  '/',
  { ...post(JSON.stringify(value))[1], headers: { 'content-type': 'application/json' } },
];

async function statusesOf(app, ...asks) {
  const statuses = [];
  for (const ask of asks) {
    const response = await app.request(...[ask].flat());
    await response.text();
    statuses.push(response.status);
  }
  return statuses;
}

it('needs a way to the address before it keys by one', () => {
  expect(() => honoLimiter()).toThrow(/getIp.*ipHeader/);
});

it('frees a slot although bodyLimit replaces the Request, and counts once although it is mounted twice', async () => {
  const one = limit({ strategy: 'concurrency' });
  const app = new Hono().use(one, bodyLimit({ maxSize: 100 })).route('/', new Hono().use(one).post('/', ok));
  expect(await statusesOf(app, post('a'), post('b'))).toEqual([200, 200]);
});

it("counts by c.get('user'), and warns if that is set too late", async () => {
  const signIn = (c, next) => (c.set('user', { id: c.req.query('id') }), next());
  const { logger, lines } = recordWarnings();
  const right = new Hono().use(signIn, limit({ keyType: 'user', logger })).get('/', ok);
  expect([await statusesOf(right, '/?id=a', '/?id=a', '/?id=b'), lines]).toEqual([[200, 429, 200], []]);
  const wrong = new Hono().use(limit({ keyType: 'user', limit: 100, logger }), signIn).get('/', ok);
  await statusesOf(wrong, ...Array(21).fill('/?id=a'));
  expect(lines).toEqual([expect.stringMatching(/KEY_MISSING.*after authentication/)]);
});

it.each([
  ['/orgs/a/users/1', '/orgs/:org/users/:id'],
  ['/orgs/b/users/me', '/orgs/:org/users/me'],
  ['/any/1', '/any/:id'],
  ['/files/a/b', '/files/*'],
  ['/missing/1', '/*'],
])('counts %s by the route %s', async (path, pattern) => {
  const keys = [];
  const users = new Hono().use('/:id', cors()).get('/me', ok).get('/:id', ok);
  const app = new Hono().use(limit({ keyType: 'route', onPass: (key) => keys.push(key) }), cors());
  await app.route('/orgs/:org/users', users).all('/any/:id', ok).get('/files/*', ok).request(path);
  expect(keys).toEqual([pattern]);
});

it.each([
  ['json', (email) => postJson({ email })],
  ['form', (email) => post(new URLSearchParams({ email }))],
])('reads a %s body before or after a validator, and leaves it for the handler', async (target, ask) => {
  const check = validator(target, (value) => value);
  for (const order of [(one) => [one, check], (one) => [check, one]]) {
    const app = new Hono().post('/', ...order(limit({ keyType: 'body:email' })), (c) =>
      c.json(c.req.valid(target)),
    );
    expect(await (await app.request(...ask('ann'))).json()).toEqual({ email: 'ann' });
    expect(await statusesOf(app, ask('ANN'), ask('bob'))).toEqual([429, 200]);
  }
});

it('fails a request whose body was read past Hono', async () => {
  const app = new Hono().onError((error, c) => c.text(error.message, 500));
  app.post('/', (c, next) => c.req.raw.text().then(next), limit({ keyType: 'body:email' }), ok);
  expect(await (await app.request(...postJson({}))).text()).toMatch(/already read/);
});

it('counts by the status of an exception or a redirect', async () => {
  const app = new Hono().use(limit({ count: 'failed' }));
  app.get('/good', () => Response.redirect('http://localhost/', 302));
  app.get('/bad', () => Promise.reject(new HTTPException(401)));
  expect((await app.request('/good')).headers.get('x-ratelimit-limit')).toBe('1');
  expect(await statusesOf(app, '/good', '/bad', '/good')).toEqual([302, 401, 429]);
});

it('keeps CORS headers on a refusal, and drops those that let a CDN cache it', async () => {
  const cached = (c, next) => (c.header('CDN-Cache-Control', 'max-age=60'), next());
  const app = new Hono().use(
    cors({ exposeHeaders: ['X-Own'] }),
    cached,
    limit({ limit: 0, exposeHeaders: true }),
  );
  const headers = Object.fromEntries(
    (await app.request('/', { headers: { origin: 'https://example.com' } })).headers,
  );
  expect(headers).toMatchObject({
    'access-control-allow-origin': '*',
    'access-control-expose-headers': expect.stringMatching(/Retry-After.*X-Own/),
    'cache-control': 'no-store',
  });
  expect(headers).not.toHaveProperty('cdn-cache-control');
});

it('gives a handler the context, and combines the headers of stacked limiters', async () => {
  const named = (name, others) => limit({ name, limit: 5, headers: 'draft-8', ...others });
  const handler = (c) => c.text(c.get('rateLimit').rule, 418);
  const app = new Hono().use(named('outer'), named('inner', { limit: 1, handler })).get('/', ok);
  expect((await app.request('/')).headers.get('ratelimit-policy')).toBe('"outer";q=5;w=60, "inner";q=1;w=60');
  const refusal = await app.request('/');
  expect([refusal.status, await refusal.text()]).toEqual([418, 'inner']);
});

it.each([
  ['limited for one method', (app, one) => app.get('/a/*', one).get('/a/:id', ok), '/a/:id'],
  ['before a catch-all', (app, one) => app.use(one).get('/a/*', ok).get('*', ok), '/a/*'],
  ['before one that is never reached', (app, one) => app.use(one).get('/a/*', ok).get('/:x/:y', ok), '/a/*'],
  ['for every method', (app, one) => app.use(one).all('/a/:id', ok).get('/:x/:y', ok), '/a/:id'],
  [
    'in an app with its own onError',
    (app, one) =>
      app
        .use(one)
        .route('/a', new Hono().onError((_, c) => ok(c)).get('/:id', ok))
        .get('*', ok),
    '/a/:id',
  ],
])('counts by the route that answers, if it is %s', async (_, build, pattern) => {
  const keys = [];
  const { logger } = recordWarnings();
  await build(new Hono(), limit({ keyType: 'route', logger, onPass: (key) => keys.push(key) })).request(
    '/a/1',
  );
  expect(keys).toEqual([pattern]);
});

it.each([
  [
    'cookie:id',
    (c) => getCookie(c, 'id'),
    ['id=ann', 'id="ann"', 'id=\\1; id=ann'].map((cookie) => ['/', { headers: { cookie } }]),
  ],
  ['query:id', (c) => c.req.query('id'), [['/?id=ann'], ['/??id=1&id=ann']]],
])('gives %s one budget for all that Hono reads as one value', async (keyType, read, asks) => {
  const app = new Hono().use(limit({ keyType, limit: 9 }));
  app.get('/', (c) => c.json([read(c), c.get('rateLimit').remaining]));
  for (const [index, ask] of asks.entries())
    expect(await (await app.request(...ask)).json()).toEqual(['ann', 8 - index]);
});

it("leaves a handler that returns nothing to Hono's error, and counts it as a failure", async () => {
  const app = new Hono().onError((error, c) => c.text(error.message, 500));
  app.use(limit({ count: 'failed' })).get('/', async () => undefined);
  expect(await statusesOf(app, '/', '/')).toEqual([500, 429]);
});

it('does not call getIp when it is not enabled', async () => {
  const app = new Hono()
    .use(limit({ enabled: false, getIp: (c) => getConnInfo(c).remote.address }))
    .get('/', ok);
  expect(await statusesOf(app, '/', '/')).toEqual([200, 200]);
});

it('sends the headers of a refusal whose handler throws', async () => {
  const handler = () => Promise.reject(new HTTPException(429));
  const app = new Hono().use(limit({ handler })).get('/', ok);
  await app.request('/');
  const { status, headers } = await app.request('/');
  expect([status, headers.has('retry-after'), headers.get('cache-control')]).toEqual([429, true, 'no-store']);
});

it.each([
  [['192.0.2.0/24'], [expect.stringMatching(/SPILLWAY_NO_ADDRESS.*denyList/)]],
  [['a-key'], []],
])('warns at start-up if nothing can match the denyList %j', (denyList, expected) => {
  const { logger, lines } = recordWarnings();
  honoLimiter({ keyType: 'header:x-api-key', denyList, logger });
  expect(lines).toEqual(expected);
});

it('warns that an open WebSocket holds no slot', async () => {
  const { logger, lines } = recordWarnings();
  const app = new Hono()
    .use(limit({ strategy: 'concurrency', logger }))
    .get('/', ok)
    .get('/ws', () => new Response());
  const upgrade = { headers: { upgrade: 'websocket' } };
  await statusesOf(app, ['/', upgrade], '/ws');
  expect(lines).toEqual([]);
  await statusesOf(app, ['/ws', upgrade]);
  expect(lines).toEqual([expect.stringContaining('SPILLWAY_SLOT_NOT_HELD')]);
});

it('frees the slot of a request that timed out, with no error', async () => {
  const [errors, slots] = [[], limit({ strategy: 'concurrency' })];
  let end;
  const app = new Hono()
    .onError((error, c) => (errors.push(error.status), c.text('late', 504)))
    .use(timeout(1), slots)
    .get('/', (c) => new Promise((resolve) => (end = () => resolve(ok(c)))));
  expect(await statusesOf(app, '/')).toEqual([504]);
  end();
  await new Promise(setImmediate);
  expect([errors, (await slots.limiter.getState('192.0.2.1')).remaining]).toEqual([[504], 1]);
});

it.each([
  ['a sub-app with onError', (app) => app.route('/', new Hono().onError(ok).get('/a/*', ok).get('/b/*', ok))],
  [
    'handlers with no parameter',
    (app) => app.all('/a/:id', () => new Response()).all('/b/:id', () => new Response()),
  ],
  [
    'wrapped middleware',
    (app) =>
      app
        .use((...args) => args[1]())
        .get('/a/*', ok)
        .get('/b/*', ok),
  ],
])('tells routes from a catch-all, with %s', async (_name, addRoutes) => {
  const app = addRoutes(new Hono().use(limit({ keyType: 'route' }))).all('*', ok);
  expect(await statusesOf(app, '/a/1', '/a/2', '/b/1')).toEqual([200, 429, 200]);
});

it.each([
  ['returns', (c) => c.json({}, 429)],
  ['throws', () => Promise.reject(new HTTPException(429))],
])('lets no cache keep the refusal of a handler that %s', async (_, handler) => {
  const names = ['Cache-Control', 'CDN-Cache-Control'];
  const cached = (c, next) => (names.forEach((name) => c.header(name, 'public, max-age=600')), next());
  const { status, headers } = await new Hono().use(cached, limit({ limit: 0, handler })).request('/');
  expect([status, ...names.map((name) => headers.get(name))]).toEqual([429, 'no-store', 'no-store']);
});

it('reads a form that was first read as text, where Hono then loses its content type', async () => {
  async function checkSignature(c, next) {
    const text = await c.req.text();
    // As Hono 4.6 and 4.10 do.
    c.req.formData = () => new Response(text).formData();
    await next();
  }
  const app = new Hono().post('/', checkSignature, limit({ keyType: 'body:id' }), ok);
  const asks = ['a', 'b', 'a'].map((id) => post(new URLSearchParams({ id })));
  expect(await statusesOf(app, ...asks)).toEqual([200, 200, 429]);
});
