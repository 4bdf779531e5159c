import { describe, expect, it } from '@jest/globals';
import { fastifyLimiter, fastifyRateLimit, limitersOf } from '@spillway/fastify';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { RedisStore } from '@spillway/redis';
import { postJson, send, statusesOf } from '../../../test/support/http-client.js';
import { command, startRedis } from '../../../test/support/redis.js';
import { recordWarnings } from '../../../test/support/warnings.js';
import { creating, limited, listen, ok } from './support.js';

const create = creating();
const one = { limit: 1, window: '1m' };
const namesOf = (app) => app.limiters.all().map(({ name }) => name);

describe('under a ready limiter', () => {
  it('counts a route in its Redis, and blocks a key there on every route without storing it', async () => {
    const redis = await startRedis();
    const store = new RedisStore({ url: redis.url });
    try {
      const apps = [0, 1, 2, 3].map(() =>
        create()
          .register(fastifyRateLimit, {
            limiter: new RateLimiter({ name: 'app', store, storeTimeout: '30s' }),
          })
          .get('/', ok)
          .get('/login', limited({ limit: 5, window: '1h' }), ok)
          .get('/data', limited({ limit: 100, keyType: 'header:x-key' }), ok),
      );
      const urls = await Promise.all(apps.map(listen));
      const statuses = [];
      for (const url of urls.slice(1)) statuses.push(...(await statusesOf(url, ...Array(5).fill('/login'))));
      expect(statuses.filter((status) => status === 200)).toHaveLength(5);

      const { limiters } = apps[0];
      await limiters.get('GET /login').reset('127.0.0.1');
      await limiters.block('s3cret');
      const data = { path: '/data', headers: { 'x-key': 's3cret' } };
      expect(await statusesOf(urls[1], '/login', data, '/')).toEqual([200, 429, 200]);
      expect(String(await command(redis.port, 'KEYS', '*'))).not.toContain('s3cret');
    } finally {
      await store.close();
      await redis.stop();
    }
  });

  it('gives routes its outage options, hooks and dry run', async () => {
    const store = { synchronous: false, execute: () => Promise.reject(new Error('down')), clear() {} };
    const reached = [];
    const { logger } = recordWarnings();
    const serve = (options) =>
      listen(
        create()
          .register(fastifyRateLimit, { limiter: new RateLimiter(options) })
          .get('/', limited(one), ok),
      );
    expect(await statusesOf(await serve({ store, logger, onStoreError: 'refuse' }), '/')).toEqual([503]);
    const trial = await serve({ dryRun: true, onLimitReached: (key) => reached.push(key) });
    expect([await statusesOf(trial, '/', '/'), reached]).toEqual([[200, 200], ['127.0.0.1']]);
  });
});

it.each([
  [{}, [expect.stringMatching(/SPILLWAY_OPTIONS_NOT_INHERITED.*GET \/ .*`store` or `dryRun`/)]],
  [{ store: new MemoryStore(), dryRun: false }, []],
])("warns if a route's ready limiter lacks the plugin's options (%#)", async (given, expected) => {
  const { logger, lines } = recordWarnings();
  const app = create().register(fastifyRateLimit, {
    store: new MemoryStore(),
    dryRun: true,
    logger,
    statusCode: 420,
  });
  app.get('/', limited({ limiter: new RateLimiter({ ...one, ...given }) }), ok);
  expect([await statusesOf(await listen(app), '/', '/'), lines]).toEqual([[200, 420], expected]);
});

it.each([{}, { name: 'app' }])('holds maxKeys over the plugin %j and its routes', async (options) => {
  const app = create().register(fastifyRateLimit, {
    ...options,
    maxKeys: 2,
    keyType: 'query:id',
    logger: { warn() {} },
  });
  app.get('/', limited({ limit: 5 }), ok);
  expect(await statusesOf(await listen(app), '/?id=a', '/?id=b', '/?id=c')).toEqual([200, 200, 200]);
  expect(app.limiters.get('GET /').getStats().activeKeys).toBe(2);
});

describe('budget names', () => {
  const routes = [
    { method: 'GET', url: '/a' },
    { method: 'GET', url: '/a/' },
    { method: 'GET', url: '/a', constraints: { version: '2.0.0' } },
    { method: 'GET', url: '/a', constraints: { host: 'other.example.com' } },
    { method: 'HEAD', url: '/b' },
    { method: 'GET', url: '/b', exposeHeadRoute: false },
    { method: ['POST', 'PUT'], url: '/b' },
  ];
  const asks = [
    { path: '/a' },
    { path: '/a/' },
    { path: '/a', headers: { 'accept-version': '2.0.0' } },
    { path: '/a', headers: { host: 'other.example.com' } },
    { path: '/b', method: 'HEAD' },
    { path: '/b' },
    { path: '/b', method: 'PUT' },
  ];

  it('differ for all routes that the router tells apart, whatever their order', async () => {
    const store = new MemoryStore();
    const [first, second] = [routes, routes.toReversed()].map((list) => {
      const app = create().register(fastifyRateLimit, { name: 'app', store });
      for (const route of list) app.route({ ...route, ...limited(one), handler: ok });
      return app;
    });
    const [firstUrl, secondUrl] = [await listen(first), await listen(second)];
    for (const ask of asks)
      expect([ask, await statusesOf(firstUrl, ask), await statusesOf(secondUrl, ask)]).toEqual([
        ask,
        [200],
        [429],
      ]);
    expect(namesOf(first)).toEqual(expect.arrayContaining(['app GET /a', 'app GET /b', 'app POST,PUT /b']));
  });

  it('are one for a route with several methods and its automatic HEAD', async () => {
    const app = create().register(fastifyRateLimit, { name: 'app' });
    app.route({ method: ['POST', 'GET'], url: '/form', ...limited({ limit: 2 }), handler: ok });
    const asks = ['HEAD', 'POST', 'GET'].map((method) => ({ method, path: '/form' }));
    expect([await statusesOf(await listen(app), ...asks), namesOf(app)]).toEqual([
      [200, 200, 429],
      ['app', 'app GET /form'],
    ]);
  });

  it('differ for a prefix and its slash where those are two routes', async () => {
    const addRoutes = async (child) => {
      child.get('', limited({ limit: 1 }), ok);
      child.get('/', limited({ limit: 2 }, { prefixTrailingSlash: 'slash' }), ok);
    };
    const url = await listen(create().register(fastifyRateLimit).register(addRoutes, { prefix: '/api' }));
    expect(await statusesOf(url, '/api', '/api', '/api/', '/api/', '/api/')).toEqual([
      200, 429, 200, 200, 429,
    ]);
  });

  it('let routes of one name keep rules with different windows', async () => {
    const { logger, lines } = recordWarnings();
    const app = create().register(fastifyRateLimit, { logger });
    app.get('/a', limited({ name: 'same', ...one, strategy: 'sliding' }), ok);
    app.get('/b', limited({ name: 'same', limit: 2, window: '1h' }), ok);
    const statuses = await statusesOf(await listen(app), '/a', '/b', '/a', '/b', '/a', '/b');
    expect([statuses, lines]).toEqual([[200, 200, 429, 200, 429, 429], []]);
  });
});

describe('fastify.limiters', () => {
  it('finds a limiter by its name or its route, and names those it has', async () => {
    const app = await create().register(fastifyRateLimit, { name: 'app' });
    const watched = [];
    app.limiters.watch(({ name }) => watched.push(name));
    app.post('/login', limited({ name: 'logins' }), ok);
    expect(app.limiters.get('POST /login')).toBe(app.limiters.get('logins'));
    app.get('/later', limited(one), ok);
    await app.ready();
    expect(app.limiters.get('app')).toBe(app.limiter);
    expect([namesOf(app), watched]).toEqual(Array(2).fill(['app', 'logins', 'app GET /later']));
    expect([app.limiters.has('GET /later'), app.limiters.has('GET /none')]).toEqual([true, false]);
    expect(() => app.limiters.get('GET /none')).toThrow(/'logins'.*GET \/none/);
  });

  it('is apart for two apps on one server', async () => {
    const first = await create().register(fastifyRateLimit, { name: 'first' });
    const second = await create({ serverFactory: () => first.server }).register(fastifyRateLimit, {
      name: 'second',
    });
    expect([namesOf(first), namesOf(second)]).toEqual([['first'], ['second']]);
    expect(() => limitersOf(create())).toThrow(/needs fastifyRateLimit/);
  });

  it('acts on every route and scope', async () => {
    const app = create().register(fastifyRateLimit, one).get('/', ok).get('/a', limited(one), ok);
    app.register(async (child) => void child.register(fastifyRateLimit, one).get('/b', ok));
    const url = await listen(app);
    const seen = [];
    for (const method of ['block', 'unblock', 'exempt', 'unexempt', 'reset', 'resetAll', 'ready']) {
      await app.limiters[method]('127.0.0.1');
      seen.push(...new Set(await statusesOf(url, '/', '/a', '/b')));
    }
    expect(seen).toEqual([429, 200, 200, 429, 200, 200, 429]);
  });
});

it('limits only the routes that ask under global: false', async () => {
  const app = create().register(fastifyRateLimit, { ...one, global: false });
  app.get('/', ok).get('/own', limited(one), ok).get('/a', limited(true), ok).get('/b', limited(true), ok);
  const paths = ['/', '/', '/none', '/none', '/own', '/own', '/a', '/b'];
  expect(await statusesOf(await listen(app), ...paths)).toEqual([200, 200, 404, 404, 200, 429, 200, 429]);
});

it("warns of a route's limit that no registration covers", async () => {
  const { logger, lines } = recordWarnings();
  const app = create().get('/out', limited(one), ok).get('/free', limited(false), ok);
  app.register(
    async (child) => void child.register(fastifyRateLimit, { logger }).get('/in', limited(one), ok),
  );
  await app.ready();
  expect(lines).toEqual([expect.stringMatching(/SPILLWAY_LIMIT_UNUSED.*GET \/out/)]);
});

it('turns off routes and child scopes with enabled: false', async () => {
  const none = { limit: 0, enabled: true };
  const app = create().register(fastifyRateLimit, { limit: 0, enabled: false }).get('/a', limited(none), ok);
  app.get('/b', limited({ limiter: new RateLimiter({ limit: 0 }) }), ok);
  app.register(async (child) => void child.register(fastifyRateLimit, none).get('/c', limited(none), ok));
  expect(await statusesOf(await listen(app), '/a', '/b', '/c', '/none')).toEqual([200, 200, 200, 404]);
});

describe('hooks', () => {
  const signIn = async (request) => void (request.user = { id: request.query.id });

  it("runs a route's own hook after its authentication, and counts once", async () => {
    const app = create().register(fastifyRateLimit, { limit: 0 });
    app.get('/', limited({ limit: 2, keyType: 'user', hook: 'preHandler' }, { preHandler: signIn }), ok);
    const asks = ['/?id=a', { path: '/?id=a', method: 'HEAD' }, '/?id=a', '/?id=b', '/none'];
    expect(await statusesOf(await listen(app), ...asks)).toEqual([200, 200, 429, 200, 429]);
  });

  it.each(['first', 'last'])(
    'gives a child scope the hook of a parent that is registered %s',
    async (order) => {
      const app = create();
      const parent = () => app.register(fastifyRateLimit, { hook: 'preHandler', keyType: 'user' });
      if (order === 'first') parent();
      app.register(
        async (child) => void child.register(fastifyRateLimit, one).get('/', { preValidation: signIn }, ok),
      );
      if (order === 'last') parent();
      expect(await statusesOf(await listen(app), '/?id=a', '/?id=a', '/?id=b')).toEqual([200, 429, 200]);
    },
  );

  it.each([
    ['its own key', { keyType: 'user', skip: () => false }, { ...one, keyType: 'ip' }],
    ['its own generator', { keyType: 'user' }, { ...one, customKeyGenerator: ({ ip }) => ip }],
    ['a key in each rule', { keyType: 'user' }, { rules: [{ ...one, keyType: 'ip' }] }],
    ['an inherited address', {}, one],
  ])('keeps a child with %s ahead of a login that refuses', async (_name, outer, inner) => {
    const preValidation = async (_request, reply) => reply.code(401).send();
    const app = create().register(fastifyRateLimit, { hook: 'preHandler', ...outer });
    app.register(
      async (child) => void child.register(fastifyRateLimit, inner).post('/', { preValidation }, ok),
    );
    const login = postJson({ email: 'ann' });
    expect(await statusesOf(await listen(app), login, login)).toEqual([401, 429]);
  });

  it.each([
    ['inherits `skip`', { skip: ({ user }) => user.id === 'b' }, one],
    ['inherits a generator', { customKeyGenerator: ({ user }) => user.id }, one],
    ['counts by user', {}, { ...one, keyType: 'user' }],
  ])("gives the parent's hook to a child that %s", async (_name, outer, inner) => {
    const app = create().register(fastifyRateLimit, { hook: 'preHandler', ...outer });
    app.register(
      async (child) => void child.register(fastifyRateLimit, inner).get('/', { preValidation: signIn }, ok),
    );
    expect(await statusesOf(await listen(app), '/?id=a', '/?id=a', '/?id=b')).toEqual([200, 429, 200]);
  });

  it("keeps a limit by user and body after the route's authentication", async () => {
    const app = create().register(fastifyRateLimit);
    app.post('/', limited({ ...one, keyType: ['user', 'body:to'] }, { preValidation: signIn }), ok);
    const asks = ['a', 'a', 'b'].map((id) => ({ ...postJson({ to: 'x' }), path: `/?id=${id}` }));
    expect(await statusesOf(await listen(app), ...asks)).toEqual([200, 429, 200]);
  });

  it("keeps a route that names no hook ahead of the route's own hooks, which may refuse", async () => {
    const onRequest = async (_request, reply) => reply.code(401).send();
    const app = create().register(fastifyRateLimit).get('/', limited(one, { onRequest }), ok);
    expect(await statusesOf(await listen(app), '/', '/')).toEqual([401, 429]);
  });

  it('counts a request once that meets a hook twice, or goes on to the 404 handler', async () => {
    const hook = fastifyLimiter({ limit: 2 });
    const app = create()
      .register(fastifyRateLimit, { limit: 2, hook: 'preHandler' })
      .addHook('onRequest', hook);
    app.get('/', { preHandler: hook }, (_request, reply) => reply.callNotFound());
    expect(await statusesOf(await listen(app), '/', '/', '/')).toEqual([404, 404, 429]);
  });

  it('counts each awaited call, as for the items of a batch', async () => {
    const hook = fastifyLimiter({ limit: 3 });
    const app = create().get('/', async (request, reply) =>
      (await hook(request, reply)) && (await hook(request, reply)) ? 'ok' : reply,
    );
    expect(await statusesOf(await listen(app), '/', '/')).toEqual([200, 429]);
  });

  it("lets a route decide earlier than the plugin's hook", async () => {
    const app = create().register(fastifyRateLimit, { hook: 'preHandler' });
    app.post('/', limited({ ...one, hook: 'onRequest' }), ok);
    const malformed = { ...postJson({}), body: '{' };
    expect(await statusesOf(await listen(app), malformed, malformed)).toEqual([400, 429]);
  });

  it("reads a route's body key as the handler gets it from the validator", async () => {
    const schema = { body: { type: 'object', properties: { email: { type: 'string' } } } };
    const app = create().register(fastifyRateLimit);
    app.post('/', limited({ ...one, keyType: 'body:email' }, { schema }), (request) => request.body);
    const url = await listen(app);
    expect((await send(url, postJson({ email: ['ann'] }))).body).toEqual({ email: 'ann' });
    expect(await statusesOf(url, postJson({ email: 'ann' }), postJson({ email: 'bob' }))).toEqual([429, 200]);
  });

  const withId = (type) => ({ type: 'object', properties: { id: { type } } });

  it.each([
    ['a schema', withId('integer'), 429],
    ['a shared schema', { $ref: 'account#' }, 429],
    ['a schema for its content type', { content: { 'application/json': { schema: withId('number') } } }, 429],
    ['a schema that takes text', withId('string'), 200],
    ['no schema', undefined, 200],
  ])('counts the spellings of a number as the handler gets them, under %s', async (_, body, status) => {
    const app = create().register(fastifyRateLimit);
    app.addSchema({ $id: 'account', ...withId('integer') });
    app.post('/', limited({ ...one, keyType: 'body:id' }, body && { schema: { body } }), ok);
    const ids = [1, '01', '1.0', '0x1', ['001'], 2];
    const statuses = await statusesOf(await listen(app), ...ids.map((id) => postJson({ id })));
    expect(statuses).toEqual([200, status, status, status, status, 200]);
  });

  it('converts a copy of the body, however deep its other fields are', async () => {
    const seen = [];
    const app = create().register(fastifyRateLimit);
    const route = { schema: { body: withId('integer') } };
    const limit = { ...one, keyType: 'body:id', onLimitReached: (_, request) => seen.push(request.body.id) };
    app.post('/', limited(limit, route), ok);
    const deep = { ...postJson({}), body: `{"id":"07","more":${'['.repeat(20_000)}${']'.repeat(20_000)}}` };
    expect(await statusesOf(await listen(app), postJson({ id: 7 }), deep)).toEqual([200, 429]);
    expect(seen).toEqual(['07']);
  });

  it('counts a converted query under preHandler', async () => {
    const schema = { querystring: withId('integer') };
    const app = create().register(fastifyRateLimit);
    app.get('/', limited({ ...one, keyType: 'query:id', hook: 'preHandler' }, { schema }), ok);
    expect(await statusesOf(await listen(app), { path: '/?id=7' }, { path: '/?id=07' })).toEqual([200, 429]);
  });

  it.each([
    [{ hook: 'onRequest', keyType: 'body:email' }, /`body:` key.*'preValidation'/],
    [{ hook: 'onSend' }, /`hook`/],
    [{ global: false }, /global/],
    [null, /config.rateLimit of GET \//],
  ])('refuses a route with %j at start-up', async (options, message) => {
    await expect(create().register(fastifyRateLimit).get('/', limited(options), ok).ready()).rejects.toThrow(
      message,
    );
  });

  it.each([
    ['a generator', { customKeyGenerator: (request) => request.body?.email }, /'preValidation'/],
    ['a chosen rule', { rules: () => [{ keyType: 'body:email' }] }, /'preValidation'/],
    ['a user', { keyType: 'user' }, /'preHandler'/],
  ])('warns once if the key of %s is not there yet', async (_, options, fix) => {
    for (const hook of [undefined, 'preHandler']) {
      const { logger, lines } = recordWarnings();
      const app = create().register(fastifyRateLimit, { ...options, hook, logger });
      const url = await listen(app.post('/', { preValidation: signIn }, (request) => request.body));
      const ask = postJson({ email: 'ann' }, '/?id=a');
      await statusesOf(url, ...Array(40).fill(ask));
      expect((await send(url, ask)).body).toEqual({ email: 'ann' });
      expect(lines).toEqual(hook ? [] : [expect.stringMatching(fix)]);
    }
  });
});
