// If one of these fails on a new version of Fastify, the function of src/internals.ts that it names must be updated.
import { afterEach, beforeEach, expect, it } from '@jest/globals';
import { fastifyLimiter, fastifyRateLimit, limitersOf } from '@spillway/fastify';
import { postJson, send, statusesOf } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';
import { isPlainAjv, parentOf, readRouter, rootOf, routeReader } from '../src/internals.js';
import { limited, listen, ok } from './support.js';

export function internalsCases(Fastify) {
  let app;
  beforeEach(() => void (app = Fastify({ forceCloseConnections: true })));
  afterEach(() => app.close());
  const signIn = async (request) => void (request.user = { id: request.query.id });
  const perUser = { limit: 1, keyType: 'user', hook: 'preHandler' };

  it('parentOf and rootOf follow the scopes', async () => {
    let child, grandchild;
    await app.register(async (one) => void (child = one).register(async (two) => void (grandchild = two)));
    expect([parentOf(grandchild) === child, rootOf(grandchild) === app, parentOf(app)]).toEqual([
      true,
      true,
      undefined,
    ]);
  });

  it("addRouteHook puts a body's limit after the route's hooks, and sees what they refuse", async () => {
    const { logger, lines } = recordWarnings();
    app.register(fastifyRateLimit, { logger });
    const preValidation = async ({ body }, reply) =>
      body.isWrong ? reply.code(401).send() : void (body.phone = body.phone.replace('-', ''));
    const limit = { limit: 1, keyType: 'body:phone', count: 'failed' };
    app.post('/', limited(limit, { preValidation }), (_request, reply) => reply.code(422).send());
    const url = await listen(app);
    expect(await statusesOf(url, postJson({ phone: '12' }), postJson({ phone: '1-2' }))).toEqual([422, 429]);
    await statusesOf(url, ...Array(25).fill(postJson({ phone: '12', isWrong: true })));
    expect(lines).toEqual([expect.stringMatching(/SPILLWAY_GUARD_ORDER.*POST \/ .*'preValidation'/)]);
  });

  it("isRunByFastify tells a hook's mounts from the app's own calls", async () => {
    const hook = fastifyLimiter();
    app.decorate('guard', hook).addHook('onRequest', hook);
    app.get('/', { preHandler: hook }, async (request, reply) => {
      for (let item = 0; item < 2; item++) {
        await new Promise((done) => hook(request, reply, done));
        await new Promise((done) => app.guard(request, reply, done));
      }
      return { used: request.rateLimit.used };
    });
    expect((await send(await listen(app), { path: '/' })).body).toEqual({ used: 5 });
  });

  it('readRouter lists the routes, with their constraints and automatic HEADs', () => {
    app
      .get('/a', ok)
      .head('/b', ok)
      .post('/c', { constraints: { version: '2.0.0' } }, ok);
    const found = readRouter(app).map(({ context: { config }, constraints, isAutomatic }) =>
      [config.method, config.url, constraints?.version, isAutomatic].join(),
    );
    expect(found.sort()).toEqual(['GET,/a,,false', 'HEAD,/a,,true', 'HEAD,/b,,false', 'POST,/c,2.0.0,false']);
  });

  it("routeReader finds the route's own object, and isPlainAjv knows the validator", async () => {
    app.post('/', { schema: { body: { type: 'object' } } }, (request) => {
      const read = routeReader(request);
      return [
        read(request) === read(request),
        read(request).server === app,
        isPlainAjv(request.getValidationFunction('body')),
      ];
    });
    expect((await send(await listen(app), postJson({}))).body).toEqual([true, true, true]);
  });

  it.each(['onRequest', 'preHandler'])(
    "addRouteHook puts a route's limit after its authentication, with the plugin in %s",
    async (hook) => {
      app.register(fastifyRateLimit, { hook }).get('/', limited(perUser, { preHandler: signIn }), ok);
      expect(await statusesOf(await listen(app), '/?id=a', '/?id=a', '/?id=b')).toEqual([200, 429, 200]);
    },
  );

  it('notFoundContexts finds the limits of 404s before any request', async () => {
    const missing = (_request, reply) => reply.code(404).send();
    app.register(fastifyRateLimit).setNotFoundHandler(limited({ limit: 2 }), missing);
    const api = async (child) =>
      void child.setNotFoundHandler(limited(perUser, { preHandler: signIn }), missing);
    const url = await listen(app.register(api, { prefix: '/api' }).get('/', ok));
    expect(app.limiters.all().map(({ name }) => name)).toEqual([expect.any(String), '404 /*', '404 /api/*']);
    expect(await statusesOf(url, '/a', '/b', '/c', '/')).toEqual([404, 404, 429, 200]);
    expect(await statusesOf(url, '/api/a?id=a', '/api/b?id=a', '/api/a?id=b')).toEqual([404, 429, 404]);
  });

  it.each([
    [undefined, undefined],
    [undefined, 'preHandler'],
    ['preHandler', undefined],
    ['preHandler', 'onRequest'],
  ])('notFoundContextOf limits `callNotFound`, with the plugin in %s and 404s in %s', async (hook, own) => {
    await app.register(fastifyRateLimit, { hook });
    app.setNotFoundHandler(limited({ limit: 2, hook: own }), (_request, reply) => reply.code(404).send());
    app.get('/', ok).get('/files/*', (_request, reply) => reply.callNotFound());
    const statuses = await statusesOf(await listen(app), '/files/a', '/b', '/files/c', '/');
    expect(statuses).toEqual([404, 404, 429, 200]);
  });

  it("servesBothSlashes gives a prefix's route one key, and two routes two", async () => {
    const key = (request, reply) => reply.header('x-key', request.rateLimit.key).send();
    app.register(fastifyRateLimit, { keyType: 'route' });
    app.register(async (child) => void child.get('/', key), { prefix: '/users' });
    app.register(async (child) => void child.get('', key).get('/', { prefixTrailingSlash: 'slash' }, key), {
      prefix: '/two',
    });
    const url = await listen(app);
    for (const method of ['GET', 'HEAD']) {
      const keys = [];
      for (const path of ['/users', '/users/', '/two', '/two/'])
        keys.push((await send(url, { method, path })).headers['x-key']);
      expect(keys).toEqual(['/users', '/users', '/two', '/two/']);
    }
  });

  it.each(['before', 'after'])(
    "inheritByDefault leaves the app's `limiters`, decorated %s the plugin",
    async (order) => {
      const own = {};
      if (order === 'before') app.decorate('limiters', own);
      await app.register(fastifyRateLimit, { name: 'app' });
      if (order === 'after') app.decorate('limiters', own);
      let inChild;
      await app.register(async (child) => void (inChild = await child.register(fastifyRateLimit)));
      expect([app.limiters === own, inChild.limiters === own]).toEqual([true, true]);
      expect(limitersOf(inChild).get('app')).toBe(app.limiter);
    },
  );

  it('`request.ip` shows that every proxy is trusted', async () => {
    const { logger, lines } = recordWarnings();
    app = Fastify({ trustProxy: true }).register(fastifyRateLimit, { logger }).get('/', ok);
    await send(await listen(app), { headers: { 'x-forwarded-for': '192.0.2.1' } });
    expect(lines).toEqual([expect.stringContaining('SPILLWAY_TRUSTS_EVERY_PROXY')]);
  });
}
