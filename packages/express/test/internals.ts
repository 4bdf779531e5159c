// If one of these fails on a new version of Express, src/internals.ts must learn its router.
import { createServer } from 'node:http';
import { describe, expect, it } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import { listen, send } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';

export function routerCases(express) {
  const show = (request, response) => response.json(request.rateLimit.key);

  async function keysOf(app, ...asks) {
    const { url, close } = await listen(createServer(app));
    const keys = [];
    for (const ask of asks) keys.push((await send(url, typeof ask === 'string' ? { path: ask } : ask)).body);
    await close();
    return keys;
  }

  describe("Express's internals", () => {
    const limit = expressLimiter({ keyType: 'route' });
    const router = () => express.Router().get('/:id', limit, show);
    const subApp = () => express().get('/:id', limit, show);
    const under = (path, inner) => express.Router().use(path, inner);
    const twice = (inner) => express().use('/orgs/:org', inner).use('/fixed', inner);
    const hidden = (inner) => (request, response, next) => inner(request, response, next);

    it.each([
      ['a router', () => express().use('/my-api/v1.0', router()), '/MY-API/v1.0/7/', '/my-api/v1.0/:id'],
      [
        'routers in routers',
        () => express().use('/a/', under('/', under('/b', router()))),
        '/a/b/7',
        '/a/b/:id',
      ],
      ['a router with two paths', () => express().use(['/a', '/b'], router()), '/b/7', '/b/:id'],
      ['a sub-app', () => express().use('/a', express().use('/b', subApp())), '/A/b/7', '/a/b/:id'],
      ['a sub-app at the root', () => express().use(express().use('/b', router())), '/b/7', '/b/:id'],
      ['a sub-app that a function calls', () => express().use('/a', hidden(subApp())), '/a/7', '/a/:id'],
      [
        'a sub-app under a short list of choices',
        () => express().use(/^\/v(?:1|2)/, under('/', subApp())),
        '/v2/7',
        '/v2/:id',
      ],
      [
        'a sub-app with two mounts',
        (inner = subApp()) => express().use('/v1/a', inner).use('/a', inner),
        '/v1/a/7',
        '/v1/a/:id',
      ],
      ['a sub-app under a router', () => express().use('/a', under('/b', subApp())), '/a/b/7', '/a/b/:id'],
    ])('show the plain mount of %s', async (_, create, path, key) => {
      expect(await keysOf(create(), path, path)).toEqual([key, key]);
    });

    it.each([
      ['a router', () => express().use('/orgs/:org', router())],
      ['a sub-app', () => express().use('/orgs/:org', subApp())],
      ['a sub-app under a router', () => express().use('/orgs/:org', under('/', subApp()))],
      ['a router in such a sub-app', () => express().use('/orgs/:org', under('/', express().use(router())))],
      ['a router that is mounted twice', () => twice(router())],
      ['a sub-app that is mounted twice', () => twice(subApp())],
      ['a regular expression', () => express().use(/^\/orgs\/\w+/, router())],
      [
        'a router that a function calls',
        (inner = router()) => express().use('/orgs/:org', hidden(inner)).use('/fixed', inner),
      ],
    ])('show that the mount of %s varies', async (_, create) => {
      expect(await keysOf(create(), '/orgs/a/1', '/orgs/b/2')).toEqual(['/*/:id', '/*/:id']);
    });

    it('keep sub-apps apart under mounts that vary', async () => {
      const app = express()
        .use('/orgs/:org', under('/a', subApp()), under('/b', subApp()))
        .use('/teams/:team', under('/a', subApp()));
      const keys = await keysOf(app, '/orgs/x/a/1', '/orgs/y/a/2', '/orgs/x/b/1', '/teams/x/a/1');
      expect(keys).toEqual(['/*1/a/:id', '/*1/a/:id', '/*1/b/:id', '/*3/a/:id']);
    });

    it('give one budget to a route whose mounts cannot be seen', async () => {
      const app = express().use('/:org', under('/', subApp()));
      const keys = await keysOf(hidden(app), ...Array.from({ length: 18 }, (_, org) => `/${org}/1`));
      expect(keys).toEqual([...Array(16).fill('/0/:id'), '/*/:id', '/*/:id']);
    });

    describe.each([
      ['plain', (layer) => layer],
      [
        'traced',
        (layer) =>
          Object.assign((request, response, next) => layer(request, response, (error) => next(error)), layer),
      ],
    ])('tell a %s mount from a call by the app', (_, wrap) => {
      it.each([
        ['nowhere', (app, _limit, batch) => app.get('/', batch), 3],
        ['on the app', (app, limit, batch) => app.use(limit).use(batch), 4],
        ['on the app three times', (app, limit, batch) => app.use(limit, limit, limit).get('/', batch), 4],
        [
          'on other paths',
          (app, limit, batch) => app.use('/a', limit).use('/b', under('/', limit)).use(batch),
          3,
        ],
        [
          'on its path twice',
          (app, limit, batch) => app.use('/x', limit, under('/y', limit)).use(batch),
          4,
          '/x/y',
        ],
        [
          'in a sub-app twice',
          (app, limit, batch) => app.use('/x', express().use('/y', limit, limit, batch)),
          4,
          '/x/y',
        ],
        ['on the route', (app, limit, batch) => app.route('/').post(limit).get(limit, batch), 4],
        ['on the app and the route', (app, limit, batch) => app.use(limit).get('/', limit, limit, batch), 4],
        ['on two routes', (app, limit, batch) => app.get('/', limit).get('/', limit, batch), 4],
      ])('if it is mounted %s', async (...[, mount, used, path = '/']) => {
        const [app, counted] = [express(), expressLimiter()];
        mount(app, wrap(counted), async (request, response) => {
          for (let item = 0; item < 3; item++) await new Promise((done) => counted(request, response, done));
          response.json(request.rateLimit.used);
        });
        expect(await keysOf(app, path)).toEqual([used]);
      });
    });

    it('show the latest count at a mount that follows calls by the app', async () => {
      const counted = expressLimiter();
      const batch = async (request, response, next) => {
        for (let item = 0; item < 3; item++) await new Promise((done) => counted(request, response, done));
        next();
      };
      const app = express().use(batch, counted, (request, response) => response.json(request.rateLimit.used));
      expect(await keysOf(app, '/')).toEqual([3]);
    });

    it.each([
      [true, '198.51.100.1', [expect.stringContaining('SPILLWAY_TRUSTS_EVERY_PROXY')]],
      [1, '192.0.2.1', []],
    ])('show whether `trust proxy` lets a client choose its address (%s)', async (trust, key, expected) => {
      const { logger, lines } = recordWarnings();
      const app = express().set('trust proxy', trust).use(expressLimiter({ logger }), show);
      const ask = { headers: { 'x-forwarded-for': '198.51.100.1, 192.0.2.1' } };
      expect([await keysOf(app, ask, ask), lines]).toEqual([[key, key], expected]);
    });
  });
}
