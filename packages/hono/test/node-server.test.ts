// Responses whose real end and status only Node's own response shows.
import { createAdaptorServer } from '@hono/node-server';
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { afterEach, expect, it } from '@jest/globals';
import { honoLimiter } from '@spillway/hono';
import { Hono } from 'hono';
import { streamText } from 'hono/streaming';
import { timeout } from 'hono/timeout';
import { listen, send, statusesOf } from '../../../test/support/http-client.js';
import { until } from '../../../test/support/until.js';

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

async function serve(app) {
  const { url, close } = await listen(createAdaptorServer({ fetch: app.fetch }));
  closers.push(close);
  return url;
}

const limit = (options) => honoLimiter({ limit: 1, keyType: 'global', ...options });
const oneSlot = () => limit({ strategy: 'concurrency' });
const chunks = (c) =>
  streamText(c, async (stream) => {
    for (let count = 0; count < 6; count++) await stream.write('a');
  });

it.each([
  [500, () => Promise.reject(new Error('audit failed'))],
  [304, (c) => void (c.res = new Response(null, { status: 304 }))],
])('frees the slot of a stream that outer middleware replaces with a %i', async (status, replace) => {
  const app = new Hono().onError((_error, c) => c.text('failed', 500));
  app.use(async (c, next) => {
    await next();
    if (c.res.ok) await replace(c);
  });
  app.use(oneSlot()).get('/', chunks);
  expect(await statusesOf(await serve(app), '/', '/')).toEqual([status, status]);
});

it.each([
  ['before', (write) => write()],
  ['after', (write) => setImmediate(write)],
])('counts by the status that a handler writes itself %s it returns', async (_, when) => {
  const app = new Hono().get('/:status', limit({ count: 'failed' }), (c) => {
    when(() => c.env.outgoing.writeHead(Number(c.req.param('status'))).end());
    return RESPONSE_ALREADY_SENT;
  });
  expect(await statusesOf(await serve(app), '/200', '/200', '/401', '/200')).toEqual([200, 200, 401, 429]);
  expect([...RESPONSE_ALREADY_SENT.headers.keys()]).toEqual(['x-hono-already-sent']);
});

it('holds the slot of a handler that writes itself until its response ends', async () => {
  let open;
  const app = new Hono().use(oneSlot()).get('/', (c) => c.text('ok'));
  app.get('/raw', (c) => ((open = c.env.outgoing).write('a'), RESPONSE_ALREADY_SENT));
  const url = await serve(app);
  const first = send(url, { path: '/raw' });
  await until(() => open !== undefined);
  expect(await statusesOf(url, '/')).toEqual([429]);
  open.end();
  await first;
  expect(await statusesOf(url, '/')).toEqual([200]);
});

it('holds the slot of a handler that timed out until it returns, with no error', async () => {
  let end;
  const errors = [];
  const watch = async (c, next) => (await next(), errors.push(c.error?.message));
  const app = new Hono().use('/late', timeout(5), watch).use(oneSlot());
  app
    .get('/', (c) => c.text('ok'))
    .get('/late', (c) => new Promise((resolve) => (end = () => resolve(c.text('late')))));
  const url = await serve(app);
  expect(await statusesOf(url, '/late', '/')).toEqual([504, 429]);
  end();
  expect([await statusesOf(url, '/'), errors]).toEqual([[200], ['Gateway Timeout']]);
});

it('does not take a response that has begun for that of an inner request with the same `env`', async () => {
  const app = new Hono().get('/item', oneSlot(), (c) => c.text('ok'));
  app.get('/', async (c) => {
    c.env.outgoing.write('items');
    for (let count = 0; count < 2; count++) {
      const item = await app.request('/item', {}, c.env);
      c.env.outgoing.write(` ${await item.text()}`);
    }
    c.env.outgoing.end();
    return RESPONSE_ALREADY_SENT;
  });
  expect((await send(await serve(app))).body).toBe('items ok ok');
});
