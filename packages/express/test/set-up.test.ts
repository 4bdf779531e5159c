// Mistakes in an app's set-up, and apps that run with no server.
import { createServer } from 'node:http';
import { setImmediate as nextTurn } from 'node:timers/promises';
import serverlessExpress from '@codegenie/serverless-express';
import { afterEach, describe, expect, it } from '@jest/globals';
import { expressLimiter, LimiterRegistry } from '@spillway/express';
import { subnetRules } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import express from 'express';
import { listen, postJson, statusesOf } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

async function serve(...middleware) {
  const app = express().use(...middleware, (_request, response) => response.end());
  const { url, close } = await listen(createServer(app));
  closers.push(close);
  return url;
}

const signIn = (user) => (request, _response, next) => ((request.user = user), next());
const login = postJson({ email: 'ann' });
const form = {
  ...login,
  headers: { 'content-type': 'application/x-www-form-urlencoded' },
  body: 'email=ann',
};

describe('SPILLWAY_KEY_MISSING', () => {
  const byUser = { keyType: 'user' };
  const byEmail = { keyType: 'body:email' };
  const json = express.json();
  const bearer = { headers: { authorization: 'Bearer a' } };
  const accounts = new WeakMap();
  const checkToken = (request, _response, next) => {
    accounts.set(request, (request.auth = { sub: 'ann' }).sub);
    next();
  };
  const setCookie = (cookie) => (_request, response, next) => (
    response.setHeader('Set-Cookie', cookie),
    next()
  );

  /** `null` in `order` stands for the limiter. */
  async function warningsOf(options, order, asks = Array(45).fill(login)) {
    const { logger, lines } = recordWarnings();
    const limit = expressLimiter({ ...options, logger });
    await statusesOf(await serve(...order.map((one) => one ?? limit)), ...asks);
    return lines;
  }

  it.each(
    [
      ['users have userId', byUser, [signIn({ userId: 7 }), null], /req\.user\?\.userId/],
      ['users have _id', byUser, [signIn({ _id: 7 }), null], /req\.user\?\._id/],
      ['authentication comes later', byUser, [null, signIn({ id: 7 })], /after authentication/],
      [
        'a generator runs before it',
        { customKeyGenerator: (req) => req.user?.id },
        [null, signIn({ id: 7 })],
        /after authentication/,
      ],
      ...[
        ['req.auth', (req) => req.auth?.sub],
        ['a helper, later', async (req) => accounts.get(req)],
        ['req.auth or the address', (req, { ip }) => req.auth?.sub ?? ip],
        ['req.auth or req.ip', (req) => req.auth?.sub ?? req.ip],
        ['req.auth into a template', (req) => `user:${req.auth?.sub}`],
        ['req.auth or a fixed word', (req) => req.auth?.sub ?? 'anonymous'],
        ['req.auth or a labelled address', (req) => (req.auth ? `user:${req.auth.sub}` : `ip:${req.ip}`)],
      ].map(([source, customKeyGenerator]) => [
        `a generator reads ${source} too early`,
        { customKeyGenerator },
        [null, checkToken],
        /after authentication/,
      ]),
      [
        'authentication sets no user',
        byUser,
        [checkToken, null],
        /nothing sets the `user`/,
        Array(21).fill(bearer),
      ],
      [
        'a session is renewed by each response',
        byUser,
        [null, signIn({ id: 7 }), setCookie('sid=1; Path=/')],
        /after authentication/,
        Array(21).fill({ headers: { cookie: 'sid=1' } }),
      ],
      [
        'many anonymous requests came first',
        { ...byUser, limit: 1000 },
        [null, (request, _response, next) => ((request.user = request.query.id && { id: 7 }), next())],
        /after authentication/,
        [...Array(300).fill('/'), ...Array(70).fill('/?id=7')],
      ],
      ...[byUser, { customKeyGenerator: (req) => req.user?.id }].map((options) => [
        'most requests are refused before they reach authentication',
        { ...options, limit: 1 },
        [null, signIn({ id: 7 })],
        /after authentication/,
      ]),
      ['the parser comes later', byEmail, [null, json], /after the body parser/],
      ['there is no parser', byEmail, [null], /after the body parser/],
      ['there is no parser for forms', byEmail, [json, null], /after the body parser/, Array(21).fill(form)],
      [
        'a generator runs before the parser',
        { customKeyGenerator: (req) => req.body?.email },
        [null, json],
        /after the body parser/,
      ],
      ['the field is misspelt', { keyType: 'body:emial' }, [json, null], /"emial"/, Array(21).fill(login)],
    ].map(([label, options, order, fix, asks]) => ({ label, options, order, fix, asks })),
  )('names the fix once if $label', async ({ options, order, fix, asks }) => {
    const lines = await warningsOf(options, order, asks);
    expect(lines).toEqual([expect.stringMatching(fix)]);
    expect(lines[0]).toContain('[SPILLWAY_KEY_MISSING]');
  });

  it.each([
    byUser,
    { customKeyGenerator: (req) => req.user?.id },
    { customKeyGenerator: (req) => req.user?.id ?? 'anonymous' },
  ])('is not drawn by anonymous requests or by logins (%#)', async (options) => {
    expect(await warningsOf(options, [null])).toEqual([]);
    expect(await warningsOf(options, [null, signIn({ id: 7 }), setCookie('sid=new')])).toEqual([]);
    const readToken = (request, _response, next) =>
      request.headers.authorization ? signIn({ id: 7 })(request, _response, next) : next();
    const asks = [login, bearer, ...Array(45).fill(login)];
    expect(await warningsOf(options, [readToken, null, signIn({ id: 7 })], asks)).toEqual([]);
  });

  it('runs a generator once for each request, if it has ever returned a key', async () => {
    let calls = 0;
    await warningsOf({ customKeyGenerator: () => (++calls === 5 ? 'ann' : undefined) }, [null]);
    expect(calls).toBe(45);
  });

  it('is not drawn by guests, stray forms, or bodies that lack a field which others have', async () => {
    expect(await warningsOf(byUser, [signIn({ guest: true }), null])).toEqual([]);
    const asks = [form, login, ...Array(21).fill(postJson({ other: 1 }))];
    expect(await warningsOf(byEmail, [json, null], asks)).toEqual([]);
  });
});

describe('SPILLWAY_LIMITER_PER_REQUEST', () => {
  it('is logged once for middleware that is made in each request', async () => {
    const { logger, lines } = recordWarnings();
    const url = await serve((...args) => expressLimiter({ limit: 1, logger })(...args));
    await statusesOf(url, ...Array(7).fill('/remade'));
    expect(lines).toEqual([expect.stringContaining('SPILLWAY_LIMITER_PER_REQUEST')]);
  });

  it('is not drawn by middleware that is made on first use and kept, or made anew on a shared store', async () => {
    const { logger, lines } = recordWarnings();
    const kept = {};
    const lazy = await serve((request, ...rest) =>
      (kept[request.query.tenant] ??= expressLimiter({ logger }))(request, ...rest),
    );
    await statusesOf(lazy, ...[1, 1, 2, 2, 3, 3, 4, 4].map((tenant) => `/lazy?tenant=${tenant}`));
    const store = new MemoryStore();
    const shared = await serve((...args) =>
      expressLimiter({ name: 'api', limit: 1, store, logger })(...args),
    );
    expect(await statusesOf(shared, '/shared', '/shared', '/shared', '/shared')).toEqual([
      200, 429, 429, 429,
    ]);
    expect(lines).toEqual([]);
  });
});

it.each([
  [{ strategy: 'sliding' }, 0],
  [{ window: '1h' }, 1],
  [{ limit: 5 }, 0],
  [{ window: '1h', name: 'other' }, 0],
])('logs SPILLWAY_NAME_CONFLICT for a second limiter with %j %i times', (options, times) => {
  const { logger, lines } = recordWarnings();
  const first = { name: 'api', store: new MemoryStore(), logger };
  expressLimiter(first);
  expressLimiter({ ...first, ...options });
  expect(lines).toEqual(Array(times).fill(expect.stringContaining('SPILLWAY_NAME_CONFLICT')));
});

it('logs SPILLWAY_KEY_INCOMPLETE once for a key with too few parts', async () => {
  const { logger, lines } = recordWarnings();
  const { limiter } = expressLimiter({ keyType: ['ip', 'path'], logger });
  await limiter.block('192.0.2.1|/login');
  expect(lines).toEqual([]);
  await Promise.all([limiter.block('192.0.2.1'), limiter.reset('192.0.2.2')]);
  expect(lines).toEqual([expect.stringContaining('SPILLWAY_KEY_INCOMPLETE')]);
});

it.each([
  [{}, '10.0.0.0/24', '10.0.0.9'],
  [{}, '2001:db8::/32', '2001:db8:1::1'],
  [{}, '2001:db8::/56', '2001:db8::1'],
  [{ rules: subnetRules({ subnet: 5 }) }, '10.0.0.0/24', '10.0.0.9'],
])('with %j, a block of %s reaches %s, and logs nothing', async (options, range, address) => {
  const { logger, lines } = recordWarnings();
  const { limiter } = expressLimiter({ ...options, logger });
  await limiter.block(range);
  expect([(await limiter.getState(address)).reason, lines]).toEqual(['blocked', []]);
});

it('gathers limiters in a registry, which changes the others when one fails', async () => {
  const store = { synchronous: false, execute: () => Promise.reject(new Error('down')), clear() {} };
  const [broken, api] = [expressLimiter({ store, logger: { warn() {} } }), expressLimiter()];
  await expect(new LimiterRegistry([broken.limiter, api.limiter]).block('127.0.0.1')).rejects.toThrow(/down/);
  expect(await statusesOf(await serve(api), '/')).toEqual([429]);
  expect(() => new LimiterRegistry([api])).toThrow(/`limiters`.*`\.limiter`/);
});

it('refunds and frees slots under @codegenie/serverless-express, whose responses never close', async () => {
  const limit = expressLimiter({
    rules: [
      { name: 'failures', limit: 2, count: 'failed' },
      { name: 'running', limit: 1, strategy: 'concurrency' },
    ],
  });
  const app = express().use(limit, (request, response) => response.sendStatus(Number(request.path.slice(1))));
  const handler = serverlessExpress({ app });
  const statuses = [];
  for (const status of [401, 200, 200, 200, 401, 200]) {
    const http = { method: 'GET', path: `/${status}`, sourceIp: '192.0.2.1' };
    const event = {
      version: '2.0',
      rawPath: http.path,
      rawQueryString: '',
      headers: {},
      requestContext: { http },
    };
    statuses.push((await handler(event, {})).statusCode);
    // Lambda's runtime does I/O between two invocations.
    await nextTurn();
  }
  expect(statuses).toEqual([401, 200, 200, 200, 401, 429]);
});

it('settles its own decision from `req.rateLimit`, though another limiter ran later', async () => {
  const tokens = expressLimiter({ limit: 1000, cost: 100 });
  const later = expressLimiter();
  const url = await serve(tokens, later, async (req, res) => {
    await tokens.limiter.settle(req.rateLimit, { cost: 7 });
    res.json(
      await Promise.all([tokens, later].map(async ({ limiter }) => (await limiter.getState(req.ip)).used)),
    );
  });
  expect(await (await fetch(url)).json()).toEqual([7, 1]);
});

it('logs nothing under `count: "failed"` for a form that redirects to itself', async () => {
  const { logger, lines } = recordWarnings();
  const url = await serve(expressLimiter({ limit: 5, count: 'failed', logger }), (_request, response) =>
    response.redirect('/settings?saved=1'),
  );
  await statusesOf(url, ...Array(25).fill({ ...login, path: '/settings' }));
  expect(lines).toEqual([]);
});
