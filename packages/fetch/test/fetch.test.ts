import { createAdaptorServer, type HttpBindings } from '@hono/node-server';
import { describe, expect, it } from '@jest/globals';
import { fetchLimiter, type LimitedRequest } from '@spillway/fetch';
import { Hono, type Context } from 'hono';
import type { Server } from 'node:http';
import { listen } from '../../../test/support/http-client.js';
import { httpSuite } from '../../../test/support/http-suite/index.js';

const serve = (app: Hono): ReturnType<typeof listen> =>
  listen(createAdaptorServer({ fetch: app.fetch, overrideGlobalObjects: false }) as Server);
const getIp = (_request: Request, context: Context): string | undefined =>
  (context.env as HttpBindings).incoming.socket.remoteAddress;
const hono = (): Hono => new Hono().onError((_error, context) => context.text('failed', 500));

httpSuite('fetchLimiter.wrap on Hono', async (options, handler) => {
  const guard = fetchLimiter({ ...options, getIp });
  const wrapped = guard.wrap(async (request) => {
    const { status, body } = await handler(request.rateLimit, request.url);
    return Response.json(body, { status });
  });
  const app = hono().all('*', (context) => wrapped(context.req.raw, context));
  return { ...(await serve(app)), limiter: guard.limiter };
});

httpSuite('fetchLimiter as Hono middleware', async (options, handler) => {
  const guard = fetchLimiter({ ...options, getIp });
  const app = hono().use(async (context, next) => {
    const refusal = await guard(context.req.raw, context);
    if (refusal) return refusal;
    await next();
    context.res = await guard.finish(context.req.raw, context.res);
  });
  app.all('*', async (context) => {
    const { status, body } = await handler((context.req.raw as LimitedRequest).rateLimit, context.req.url);
    return Response.json(body, { status });
  });
  return { ...(await serve(app)), limiter: guard.limiter };
});

describe('fetchLimiter', () => {
  const once = { limit: 1, window: '1m', keyType: 'global' } as const;
  const request = (headers = {}): Request => new Request('http://localhost/', { headers });

  it('needs a way to the address before it keys by one', () => {
    expect(() => fetchLimiter()).toThrow(/getIp.*ipHeader/);
    expect(() => fetchLimiter({ rules: [{ ...once, keyType: ['ip', 'path'] }] })).toThrow(/getIp/);
  });

  it("believes the platform's ipHeader", async () => {
    const guard = fetchLimiter({ ...once, keyType: 'ip', ipHeader: 'cf-connecting-ip' });
    const from = (address: string): Promise<Response | null> =>
      guard(request({ 'cf-connecting-ip': address }));
    expect([await from('192.0.2.1'), await from('192.0.2.2')]).toEqual([null, null]);
    expect((await from('192.0.2.1'))?.status).toBe(429);
  });

  it('marks a response whose headers are immutable', async () => {
    const response = await fetchLimiter(once).wrap(() => Response.redirect('http://localhost/next', 307))(
      request(),
    );
    expect(response.status).toBe(307);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      location: 'http://localhost/next',
      'x-ratelimit-remaining': '0',
    });
  });

  it('passes further arguments on', async () => {
    const wrapped = fetchLimiter(once).wrap((_request, env: { name: string }) => new Response(env.name));
    expect(await (await wrapped(request(), { name: 'env' })).text()).toBe('env');
  });

  it('combines stacked guards, afresh each time a request is sent', async () => {
    const guard = (name: string): ReturnType<typeof fetchLimiter<[]>> =>
      fetchLimiter({ ...once, name, limit: 5, headers: 'draft-8' });
    const wrapped = guard('outer').wrap(guard('inner').wrap(() => new Response()));
    const same = request();
    await wrapped(same);
    expect((await wrapped(same)).headers.get('ratelimit-policy')).toBe('"outer";q=5;w=60, "inner";q=5;w=60');
  });

  it("sends a handler's response, and objects if there is none", async () => {
    const refusal = await fetchLimiter({
      ...once,
      limit: 0,
      handler: () => new Response('no', { status: 418 }),
    })(request());
    expect([refusal?.status, refusal?.headers.get('x-ratelimit-limit')]).toEqual([418, '0']);
    await expect(fetchLimiter({ ...once, limit: 0, handler: () => undefined })(request())).rejects.toThrow(
      /handler/,
    );
  });

  it.each(['ends', 'breaks', 'is cancelled'])('holds a slot until a streamed body %s', async (ending) => {
    let source!: ReadableStreamDefaultController;
    const guard = fetchLimiter({ ...once, strategy: 'concurrency' });
    const response = await guard.wrap(
      () => new Response(new ReadableStream({ start: (controller) => void (source = controller) })),
    )(request());
    expect((await guard(request()))?.status).toBe(429);
    if (ending === 'ends') source.close();
    if (ending === 'breaks') source.error(new Error('broken'));
    await Promise.allSettled([ending === 'is cancelled' ? response.body!.cancel() : response.text()]);
    expect(await guard(request())).toBeNull();
  });
});

it('shows a request that is sent again its new figures alone', async () => {
  const guard = fetchLimiter({ keyType: 'global', limit: 5 });
  const wrapped = guard.wrap(() => new Response());
  const request = new Request('http://localhost/');
  await wrapped(request);
  await wrapped(request);
  await guard.limiter.resetAll();
  expect((await wrapped(request)).headers.get('X-RateLimit-Remaining')).toBe('4');
});
