// A case gives `open`, which starts one version's app, and `run`, which sends requests to whichever app `next` returns.
import { createServer } from 'node:http';
import { All, Controller } from '@nestjs/common';
import express from 'express';
import Fastify from 'fastify';
import { listen, send } from '../support/http-client.js';
import { createNestApp, decoratedClass } from '../support/nest-classes.js';

const LIMIT = { limit: 3, window: '1m' };
const CLIENT = {
  'x-forwarded-for': '192.0.2.1',
  'x-api-key': 'Secret',
  'x-user': 'Alice',
  authorization: 'Bearer token',
  cookie: 'session=abc',
  'user-agent': 'curl/8',
};
const ok = () => 'ok';

/** Sends each request four times, which is past its limit. A step may also be an operation on the limiter. */
function sending(...steps) {
  return async ({ next, record }) => {
    for (const step of steps) {
      if (typeof step === 'function') {
        await step(next().limiter);
        continue;
      }
      const ask = typeof step === 'string' ? { path: step } : step;
      for (let n = 0; n < 4; n++) {
        const { status, headers } = await send(next().url, {
          ...ask,
          headers: { ...CLIENT, ...ask.headers },
        });
        record({
          request: step,
          allowed: status === 200,
          status,
          remaining: headers['x-ratelimit-remaining'],
          resetAt: headers['x-ratelimit-reset'],
          retryAfter: headers['retry-after'],
        });
      }
    }
  };
}

async function serve(server, limiter, closeApp) {
  const { url, close } = await listen(server);
  return { url, limiter, close: () => close().then(closeApp) };
}

function expressCase(options, ...steps) {
  return {
    open({ expressLimiter }, shared) {
      const limit = expressLimiter({ trustProxy: 1, ...options, ...shared });
      const authenticate = (req, _res, next) => {
        req.user = req.headers['x-user'] ? { id: req.headers['x-user'] } : undefined;
        next();
      };
      const app = express().all(['/', '/:page'], authenticate, limit, (_req, res) => res.send('ok'));
      return serve(createServer(app), limit.limiter, () => limit.limiter.close());
    },
    run: sending(...steps),
  };
}

/** Counts by a key type, then resets, blocks and unblocks the key as a user knows it. */
function keyCase(options, key, methods = ['reset', 'block', 'unblock', 'exempt', 'unexempt']) {
  const path = '/Page?token=abc';
  const steps = (key === undefined ? [] : methods).flatMap((method) => [
    (limiter) => limiter[method](key),
    path,
  ]);
  const anonymous = { headers: { 'x-api-key': '', 'x-user': '', authorization: '', cookie: '' } };
  return expressCase({ ...LIMIT, ...options }, path, anonymous, ...steps);
}

const byPath = (login, other) => (req) => (req.path === '/login' ? login : other);

function fastifyCase(outer) {
  return {
    async open({ fastifyRateLimit, fastifyLimiter }, shared) {
      const app = Fastify();
      const own = (rateLimit = {}) => ({ config: { rateLimit: { ...LIMIT, ...rateLimit } } });
      const scope = (parent, prefix, options, addRoutes) =>
        parent.register(
          async (child) => {
            await child.register(fastifyRateLimit, { ...LIMIT, ...options });
            await addRoutes(child);
          },
          { prefix },
        );
      await app.register(fastifyRateLimit, { ...LIMIT, ...outer, ...shared });
      app.get('/', ok);
      app.post('/login', own(), ok);
      app.get('/login', own(), ok);
      app.get('/users/:id', own(), ok);
      app.get('/files/*', own(), ok);
      app.get('/slash/', own(), ok);
      app.route({ method: ['PUT', 'PATCH'], url: '/both', handler: ok, ...own() });
      app.route({ method: ['POST', 'GET'], url: '/form', handler: ok, ...own() });
      app.get('/named', own({ name: 'own' }), ok);
      app.get('/rules', { config: { rateLimit: { rules: [LIMIT] } } }, ok);
      const onRequest = fastifyLimiter({ limit: 2, window: '1h', ...shared });
      app.get('/hook', { config: { rateLimit: false }, onRequest }, ok);
      await scope(app, '/admin', {}, async (admin) => {
        admin.get('/page', ok).get('/', own(), ok).post('/login', own(), ok);
        await scope(admin, '/deep', {}, (deep) => void deep.get('/page', ok).get('/own', own(), ok));
      });
      await scope(app, '/admin', {}, (second) => void second.get('/second', ok));
      await scope(app, '', {}, (bare) => void bare.get('/bare', ok));
      await scope(app, '/v2', { name: 'v2' }, (named) => void named.get('/page', ok).get('/own', own(), ok));
      await app.ready();
      return serve(app.server, app.limiter, () => app.close());
    },
    run: sending(
      ...['/', '/login', '/users/7', '/files/a/b', '/slash/', '/form', '/named', '/rules', '/hook', '/bare'],
      ...[
        '/admin/page',
        '/admin',
        '/admin/deep/page',
        '/admin/deep/own',
        '/admin/second',
        '/v2/page',
        '/v2/own',
      ],
      { method: 'POST', path: '/login' },
      { method: 'POST', path: '/admin/login' },
      { method: 'PATCH', path: '/both' },
      { method: 'HEAD', path: '/users/8' },
    ),
  };
}

function nestCase(outer) {
  return {
    async open({ RateLimit, RateLimitModule }, shared) {
      const controller = (name, path, ...decorators) =>
        decoratedClass(name, [Controller(path), ...decorators], {
          page: [ok, All('page')],
          login: [ok, All('login'), RateLimit(LIMIT)],
          named: [ok, All('named'), RateLimit({ ...LIMIT, name: `own ${path}` })],
        });
      const app = await createNestApp({
        imports: [RateLimitModule.forRoot({ ...LIMIT, ...outer, ...shared })],
        controllers: [
          controller('AuthController', 'plain'),
          controller('AdminController', 'admin', RateLimit(LIMIT)),
          controller('AdminController', 'same-name', RateLimit(LIMIT)),
          controller('ShopController', 'shop', RateLimit({ ...LIMIT, name: 'shop' })),
          controller('Long'.repeat(50), 'long', RateLimit(LIMIT)),
        ],
      });
      return serve(app.getHttpServer(), undefined, () => app.close());
    },
    run: sending(
      ...['plain', 'admin', 'same-name', 'shop', 'long'].flatMap((path) =>
        ['page', 'login', 'named'].map((handler) => `/${path}/${handler}`),
      ),
    ),
  };
}

const fetchCase = {
  open({ fetchLimiter }, shared) {
    const rules = [LIMIT, { limit: 3, window: '1h', keyType: 'header:x-api-key' }];
    const guard = fetchLimiter({ rules, ipHeader: 'x-forwarded-for', ...shared });
    const handle = guard.wrap(() => new Response('ok'));
    const server = createServer(async (req, res) => {
      const { status, headers } = await handle(
        new Request(`http://localhost${req.url}`, { headers: req.headers }),
      );
      res
        .writeHead(status, Object.fromEntries([...headers].filter(([name]) => name !== 'content-length')))
        .end();
    });
    return serve(server, guard.limiter, () => guard.limiter.close());
  },
  run: sending('/'),
};

const PLAN = [
  { name: 'burst', ...LIMIT, strategy: 'tokenBucket' },
  { name: 'monthly', limit: 4, calendar: 'month' },
];

export const HTTP_CASES = {
  'keys: ip': keyCase({}, '192.0.2.1'),
  'keys: IPv6': expressCase(LIMIT, { headers: { 'x-forwarded-for': '2001:db8:0:1ff::1' } }),
  'keys: ipv6Subnet': expressCase(
    { ...LIMIT, ipv6Subnet: 64 },
    { headers: { 'x-forwarded-for': '2001:db8::1' } },
  ),
  'keys: header': keyCase({ keyType: 'header:x-api-key' }, 'Secret'),
  'keys: headerName': keyCase({ keyType: 'header', headerName: 'X-Api-Key' }, 'Secret'),
  'keys: cookie': keyCase({ keyType: 'cookie:session' }, 'abc'),
  'keys: query': keyCase({ keyType: 'query:token' }, 'abc'),
  'keys: bearer': keyCase({ keyType: 'bearer' }, 'token'),
  'keys: user-agent': keyCase({ keyType: 'user-agent' }, 'curl/8'),
  'keys: user': keyCase({ keyType: 'user' }, 'Alice'),
  'keys: path': keyCase({ keyType: 'path' }, '/page'),
  'keys: route': keyCase({ keyType: 'route' }),
  'keys: global': keyCase({ keyType: 'global' }),
  'keys: custom': keyCase({ customKeyGenerator: (req) => req.user?.id }, 'Alice'),
  'keys: custom, a number': keyCase({ customKeyGenerator: () => 42 }, 42),
  'keys: custom, an address': keyCase({ customKeyGenerator: () => '2001:db8::1' }, '2001:db8::1'),
  // Release 049ffb4 let one exempt key of several exempt them all, which was wrong.
  'keys: custom, several': keyCase({ customKeyGenerator: (req, { ip }) => [ip, req.user?.id] }, 'Alice', [
    'reset',
    'block',
    'unblock',
  ]),
  'keys: a list': keyCase({ keyType: ['ip', 'path'] }, '192.0.2.1|/page'),
  'keys: a list with a hashed part': keyCase({ keyType: ['user', 'header:x-api-key'] }, 'Alice|Secret'),
  'keys: one for each rule': keyCase(
    {
      limit: undefined,
      window: undefined,
      rules: [
        { name: 'user', ...LIMIT, keyType: 'user' },
        { name: 'key', limit: 9, window: '1h', keyType: 'header:x-api-key' },
        { name: 'address', limit: 50, window: '1h' },
      ],
    },
    'Alice',
  ),
  'keys: groupBy': keyCase({ keyType: 'user', groupBy: (key) => key[0] }, 'A'),
  'per request: limit': expressCase({ limit: byPath(2, 5), window: '1m' }, '/login', '/'),
  'per request: window': expressCase({ limit: 3, window: () => '15m' }, '/'),
  'per request: window, in a named limiter': expressCase({ name: 'api', limit: 3, window: () => '15m' }, '/'),
  "per request: a rule's limit": expressCase({ rules: [{ limit: () => 3, window: '15m' }] }, '/'),
  "per request: a rule's window": expressCase({ rules: [{ limit: 3, window: () => '15m' }] }, '/'),
  'per request: a change of plan': expressCase(
    { rules: byPath([PLAN[1]], [{ ...PLAN[1], limit: 5 }]) },
    '/login',
    '/',
  ),
  'per request: a plan for each client': expressCase(
    { rules: byPath(PLAN, [{ ...PLAN[0], limit: 2 }, PLAN[1]]) },
    '/login',
    { headers: { 'x-forwarded-for': '192.0.2.2' } },
  ),
  'per request: unnamed rules': expressCase(
    {
      rules: byPath(
        [{ limit: 2, window: '15m', strategy: 'sliding' }],
        [LIMIT, { limit: 9, calendar: 'day' }],
      ),
    },
    '/login',
    '/',
  ),
  'per request: rules keyed by a header': expressCase(
    { keyType: 'header:x-api-key', rules: () => PLAN },
    '/',
  ),
  'per request: rules with keys of their own': expressCase(
    {
      rules: () => [
        { ...PLAN[0], keyType: 'user' },
        { ...PLAN[1], keyType: 'bearer' },
      ],
    },
    '/',
    { headers: { 'x-user': 'Bob' } },
    { headers: { authorization: 'Bearer other' } },
  ),
  'Fastify routes and scopes': fastifyCase({}),
  'Fastify routes and scopes under a name': fastifyCase({ name: 'app' }),
  'Nest classes and handlers': nestCase({}),
  'Nest classes and handlers under a name': nestCase({ name: 'app' }),
  Fetch: fetchCase,
};
