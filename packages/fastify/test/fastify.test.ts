import { afterEach, beforeEach, describe, expect, it } from '@jest/globals';
import { fastifyLimiter, fastifyRateLimit } from '@spillway/fastify';
import { MemoryStore } from '@spillway/memory';
import Fastify, { type FastifyInstance, type FastifyPluginCallback } from 'fastify';
import { send, statusesOf } from '../../../test/support/http-client.js';
import { earlierHeaders, httpSuite, type SuiteHandler } from '../../../test/support/http-suite/index.js';
import { internalsCases } from './internals.js';

const create = (): FastifyInstance => Fastify({ forceCloseConnections: true });
const createForSuite = (): FastifyInstance =>
  create().addHook('onRequest', async (request, reply) => void reply.headers(earlierHeaders(request.url)));
const listen = (app: FastifyInstance): Promise<string> => app.listen({ port: 0, host: '127.0.0.1' });
const ok = (): object => ({ ok: true });
const perMinute = (limit: number): { limit: number; window: '1m' } => ({ limit, window: '1m' });

function route(app: FastifyInstance, handler: SuiteHandler): FastifyInstance {
  return app.all('/*', async (request, reply) => {
    const { status, body } = await handler(request.rateLimit, request.url);
    return reply.code(status).send(body);
  });
}

function scope(setUp: (child: FastifyInstance) => unknown): FastifyPluginCallback {
  return (child, _options, done) => {
    setUp(child);
    done();
  };
}

httpSuite('Fastify plugin', async (options, handler) => {
  const app = route(createForSuite(), handler);
  await app.register(fastifyRateLimit, options);
  return { url: await listen(app), limiter: app.limiter, close: () => app.close() };
});

httpSuite('Fastify hook', async (options, handler) => {
  const hook = fastifyLimiter(options);
  const app = route(createForSuite().addHook('preValidation', hook), handler);
  return { url: await listen(app), limiter: hook.limiter, close: () => app.close() };
});

httpSuite('Fastify hook, awaited', async (options, handler) => {
  const hook = fastifyLimiter(options);
  const app = createForSuite().addHook(
    'preHandler',
    async (request, reply) => void (await hook(request, reply)),
  );
  return { url: await listen(route(app, handler)), limiter: hook.limiter, close: () => app.close() };
});

describe("Fastify's internals", () => internalsCases(Fastify));

describe('fastifyRateLimit', () => {
  let app: FastifyInstance;
  beforeEach(() => void (app = create()));
  afterEach(() => app.close());

  it('reaches earlier routes, earlier and later scopes, and 404s', async () => {
    app.get('/early', ok).register(scope((child) => child.get('/before', ok)));
    app.register(fastifyRateLimit, perMinute(4)).register(scope((child) => child.get('/after', ok)));
    const paths = ['/early', '/before', '/after', '/missing'];
    expect(await statusesOf(await listen(app), ...paths, ...paths)).toEqual([
      200, 200, 200, 404, 429, 429, 429, 429,
    ]);
  });

  it.each([true, false])(
    'lets a route replace the limit or opt out (register awaited: %s)',
    async (awaited) => {
      app.register(fastifyRateLimit, { ...perMinute(1), store: new MemoryStore(), statusCode: 420 });
      if (awaited) await app.after();
      const config = { rateLimit: perMinute(2) };
      app.get('/a', { config }, ok).get('/b', { config }, ok).get('/', ok);
      app.get('/free', { config: { rateLimit: false } }, ok);
      expect(await statusesOf(await listen(app), '/a', '/a', '/a', '/b', '/', '/', '/free')).toEqual([
        200, 200, 420, 200, 200, 420, 200,
      ]);
    },
  );

  it('spends one budget for HEAD and for a trailing slash', async () => {
    app.register(fastifyRateLimit);
    app.register(
      scope((child) => child.get('/', { config: { rateLimit: perMinute(2) } }, ok)),
      { prefix: '/api' },
    );
    expect(await statusesOf(await listen(app), { method: 'HEAD', path: '/api' }, '/api/', '/%61pi')).toEqual([
      200, 200, 429,
    ]);
  });

  it('shares a budget between routes of one name, with no store configured', async () => {
    app.register(fastifyRateLimit);
    for (const path of ['/a', '/b'])
      app.get(path, { config: { rateLimit: { name: 'login', ...perMinute(1) } } }, ok);
    expect(await statusesOf(await listen(app), '/a', '/b')).toEqual([200, 429]);
  });

  it('lets each child scope replace the limit and inherit the rest, in any order', async () => {
    for (const path of ['/a', '/b'])
      app.register(scope((child) => child.register(fastifyRateLimit, perMinute(2)).get(path, ok)));
    app
      .register(fastifyRateLimit, { ...perMinute(1), store: new MemoryStore(), statusCode: 420 })
      .get('/', ok);
    expect(await statusesOf(await listen(app), '/a', '/a', '/a', '/b', '/', '/')).toEqual([
      200, 200, 420, 200, 200, 420,
    ]);
  });

  it('leaves routes outside its scope alone', async () => {
    app
      .get('/', ok)
      .register(scope((child) => child.register(fastifyRateLimit, perMinute(0)).get('/in', ok)));
    expect(await statusesOf(await listen(app), '/', '/in')).toEqual([200, 429]);
  });

  it('keeps its body and headers beside an error handler and a response schema', async () => {
    app.setErrorHandler((_error, _request, reply) => reply.code(500).send('caught'));
    app.register(fastifyRateLimit, { ...perMinute(0), message: { code: 7 } });
    app.get('/', { schema: { response: { 429: { type: 'object', properties: {} } } } }, ok);
    expect(await send(await listen(app))).toMatchObject({
      status: 429,
      body: { code: 7 },
      headers: { 'x-ratelimit-limit': '0' },
    });
  });

  it('keys by route pattern', async () => {
    app
      .register(fastifyRateLimit, { ...perMinute(1), keyType: 'route' })
      .get('/users/:id', ok)
      .get('/', ok);
    expect(await statusesOf(await listen(app), '/users/1', '/users/2', '/')).toEqual([200, 429, 200]);
  });

  it('decides after authentication with a later hook', async () => {
    app.register(fastifyRateLimit, { ...perMinute(1), keyType: 'user', hook: 'preHandler' });
    app.get(
      '/:id',
      { onRequest: (request, _reply, done) => (Object.assign(request, { user: request.params }), done()) },
      ok,
    );
    expect(await statusesOf(await listen(app), '/a', '/a', '/b')).toEqual([200, 429, 200]);
  });

  it("gives a handler Fastify's request and reply", async () => {
    app.register(fastifyRateLimit, {
      ...perMinute(0),
      handler: (request, reply) => reply.code(418).send(request.url),
    });
    expect(await send(await listen(app.get('/tea', ok)), { path: '/tea' })).toMatchObject({
      status: 418,
      body: '/tea',
    });
  });

  it("follows Fastify's own trustProxy", async () => {
    app = Fastify({ trustProxy: '127.0.0.1' });
    app.register(fastifyRateLimit, perMinute(1)).get('/', ok);
    const asks = ['192.0.2.1', '192.0.2.2', '192.0.2.1'].map((address) => ({
      headers: { 'x-forwarded-for': address },
    }));
    expect(await statusesOf(await listen(app), ...asks)).toEqual([200, 200, 429]);
  });

  it.each([
    [true, [200, 200], [expect.stringContaining('SPILLWAY_TRUSTS_EVERY_PROXY')]],
    ['127.0.0.1', [200, 429], []],
    [
      1,
      [200, 429],
      [expect.stringMatching(/PROXY_NOT_TRUSTED.*Spillway's own options.*Fastify ignores a number/)],
    ],
  ])('warns once if Fastify trusts any proxy, or none (%s)', async (trustProxy, statuses, expected) => {
    const warnings: string[] = [];
    const logger = { warn: (line: string) => warnings.push(line) };
    app = Fastify({ trustProxy });
    app.register(fastifyRateLimit, { ...perMinute(1), logger }).get('/', ok);
    const asks = [1, 2].map((n) => ({ headers: { 'x-forwarded-for': `198.51.100.${n}, 192.0.2.1` } }));
    expect([await statusesOf(await listen(app), ...asks), warnings]).toEqual([statuses, expected]);
  });

  it("refuses a route's bad option at start-up", async () => {
    await app.register(fastifyRateLimit);
    app.get('/', { config: { rateLimit: perMinute(-1) } }, ok);
    await expect(app.ready()).rejects.toThrow(/limit/);
  });

  it('refuses to be registered twice in one scope', async () => {
    await expect(app.register(fastifyRateLimit).register(fastifyRateLimit).ready()).rejects.toThrow(/twice/);
  });
});
