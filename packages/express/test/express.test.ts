import { afterEach, describe, expect, it } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import express5, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { listen, send, statusesOf } from '../../../test/support/http-client.js';
import { earlierHeaders, httpSuite } from '../../../test/support/http-suite/index.js';
import { routerCases } from './internals.js';

const express4 = createRequire(import.meta.url)('express4') as typeof express5;
const ok: RequestHandler = (request, response) =>
  void response.json({ remaining: request.rateLimit?.remaining });
const once = { limit: 1, window: '1m' } as const;
const fail = (): never => {
  throw new Error('failed');
};

describe.each([
  ['Express 4', express4],
  ['Express 5', express5],
])('%s', (label, express) => {
  httpSuite(label, async (options, handler) => {
    const middleware = expressLimiter(options);
    const earlier: RequestHandler = (request, response, next) => (
      response.set(earlierHeaders(request.url)),
      next()
    );
    const app = express().use(express.json(), earlier, middleware, (request, response, next) => {
      handler(request.rateLimit, request.url).then(
        ({ status, body }) => response.status(status).json(body),
        next,
      );
    });
    return { ...(await listen(createServer(app))), limiter: middleware.limiter };
  });

  const closers: (() => Promise<void>)[] = [];
  afterEach(async () => void (await Promise.all(closers.splice(0).map((close) => close()))));

  async function serve(app: Express): Promise<string> {
    const { url, close } = await listen(createServer(app));
    closers.push(close);
    return url;
  }

  it("follows Express's own trust proxy", async () => {
    const url = await serve(express().set('trust proxy', 1).use(expressLimiter(once), ok));
    const asks = ['192.0.2.1', '192.0.2.2', '192.0.2.1'].map((address) => ({
      headers: { 'x-forwarded-for': address },
    }));
    expect(await statusesOf(url, ...asks)).toEqual([200, 200, 429]);
  });

  it.each(['route', 'path'] as const)("spends a GET handler's budget for HEAD, by %s", async (keyType) => {
    const url = await serve(express().get('/a', expressLimiter({ ...once, keyType }), ok));
    expect(await statusesOf(url, { method: 'HEAD', path: '/A/' }, '/a')).toEqual([200, 429]);
  });

  it.each([
    ['rejects', () => Promise.reject(new Error('down'))],
    ['throws', fail],
    ['hangs', () => new Promise<never>(() => undefined)],
  ])("calls next once, with no error, when the store %s under 'allow'", async (_, execute) => {
    const store = { synchronous: false, execute, clear: execute };
    const limit = expressLimiter({
      store,
      onStoreError: 'allow',
      storeTimeout: '10ms',
      logger: { warn() {} },
    });
    const calls: unknown[][] = [];
    const watched: RequestHandler = (request, response, next) =>
      limit(request, response, (...given: unknown[]) => (calls.push(given), next()));
    // Enough to open the breaker.
    const statuses = await statusesOf(await serve(express().use(watched, ok)), ...Array(5).fill('/'));
    expect([statuses, calls]).toEqual([Array(5).fill(200), Array(5).fill([])]);
  });

  routerCases(express);

  it.each([
    [{ limit: 2 }, [200, 200, 429]],
    [{ limit: 1, strategy: 'concurrency' }, [200, 200, 200]],
  ])('counts a request once that meets %j three times', async (options, statuses) => {
    const limit = expressLimiter(options);
    const app = express();
    for (const path of ['/a', '/b', '/c']) app.use('/api', limit, express.Router().get(path, ok));
    expect(await statusesOf(await serve(app), '/api/c', '/api/c', '/api/c')).toEqual(statuses);
  });

  it.each([
    ['cost', { limit: 12, cost: (req) => (req.isKnown ? 10 : 1) }],
    ['limit', { limit: (req) => (req.isKnown ? 2n : 100n) }],
    ['rules', { rules: (req) => [req.isKnown ? { name: 'trial', limit: 1 } : { name: 'all', limit: 100 }] }],
    ["rule's cost", { rules: [{ name: 'all', limit: 12, cost: (req) => (req.isKnown ? 10 : 1) }] }],
  ])('counts a request again whose %s has changed, but only once more', async (_, options) => {
    const limit = expressLimiter(options);
    const app = express().use(limit, (req, _res, next) => ((req.isKnown = true), next()), limit, limit, ok);
    expect(await statusesOf(await serve(app), '/', '/')).toEqual([200, 429]);
  });

  it('listens to a response once, however many limiters wait for its end', async () => {
    const count = (_request, response) => response.json(response.listenerCount('close'));
    const limits = (length) => Array.from({ length }, () => expressLimiter({ count: 'failed' }));
    const url = await serve(express().get('/one', limits(1), count).get('/many', limits(12), count));
    expect((await send(url, { path: '/many' })).body).toBe((await send(url, { path: '/one' })).body);
  });

  it('still counts the user of a request that it met before authentication', async () => {
    const limit = expressLimiter({ ...once, keyType: 'user', trustProxy: 1 });
    const signIn = (request, _response, next) => ((request.user = { id: 'ann' }), next());
    const asks = [1, 2].map((n) => ({ headers: { 'x-forwarded-for': `192.0.2.${n}` } }));
    expect(await statusesOf(await serve(express().use(limit, signIn, limit, ok)), ...asks)).toEqual([
      200, 429,
    ]);
  });

  it('refuses a request again that a handler sent on to the next route', async () => {
    const limit = expressLimiter({ limit: 0, handler: (_request, _response, next) => next('route') });
    expect(await statusesOf(await serve(express().get('/', limit, ok).get('/', limit, ok)), '/')).toEqual([
      404,
    ]);
  });

  it('keys by the authenticated user and by a signed cookie', async () => {
    const authenticate: RequestHandler = (request, _response, next) => {
      Object.assign(request, {
        user: { sub: request.query.user },
        signedCookies: { sid: request.query.sid },
      });
      next();
    };
    const url = await serve(
      express().use(authenticate, expressLimiter({ ...once, keyType: ['user', 'cookie:sid'] }), ok),
    );
    const paths = ['/?user=a&sid=1', '/?user=a&sid=1', '/?user=b&sid=1', '/?user=a&sid=2'];
    expect(await statusesOf(url, ...paths)).toEqual([200, 429, 200, 200]);
  });

  it('combines the headers of stacked limiters', async () => {
    const headers = ['legacy', 'draft-8'] as const;
    const tight = expressLimiter({ name: 'tight', limit: 2, window: '1m', headers });
    const loose = expressLimiter({ name: 'loose', limit: 9, window: '1m', headers });
    expect((await send(await serve(express().use(tight, loose, ok)))).headers).toMatchObject({
      'ratelimit-policy': '"tight";q=2;w=60, "loose";q=9;w=60',
      'x-ratelimit-remaining': '1',
    });
  });

  it("gives a handler Express's request and response", async () => {
    const limit = expressLimiter({
      ...once,
      limit: 0,
      handler: (request, response) => response.status(418).send(request.path),
    });
    expect(await send(await serve(express().use(limit, ok)), { path: '/tea' })).toMatchObject({
      status: 418,
      body: '/tea',
    });
  });

  it.each([
    ['throws', fail, new Error('failed')],
    ['rejects', async () => fail(), new Error('failed')],
    ['rejects with nothing', () => Promise.reject(), expect.any(Error)],
  ])('reaches the error handler once when a key function %s', async (_, customKeyGenerator, expected) => {
    const errors: unknown[] = [];
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
    const onError: ErrorRequestHandler = (error, _request, response, _next) => {
      errors.push(error);
      response.sendStatus(502);
    };
    const limit = expressLimiter({ customKeyGenerator });
    expect(await statusesOf(await serve(express().use(limit, ok).use(onError)), '/')).toEqual([502]);
    expect(errors).toEqual([expected]);
  });
});

it("counts each call with a test's stand-ins for a request and a response", () => {
  const limit = expressLimiter(once);
  const [request, response] = [
    { headers: {}, ip: '192.0.2.1' },
    { setHeader() {}, end() {} },
  ];
  let passed = 0;
  for (let call = 0; call < 3; call++) limit(request, response, () => passed++);
  expect([passed, response.statusCode]).toEqual([1, 429]);
});
