import { createAdaptorServer, type HttpBindings } from '@hono/node-server';
import { describe, expect, it } from '@jest/globals';
import { fetchLimiter, type LimitedRequest } from '@spillway/fetch';
import { Hono, type Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { Server } from 'node:http';
import { listen } from '../../../test/support/http-client.js';
import { httpSuite } from '../../../test/support/http-suite/index.js';
import { recordWarnings } from '../../../test/support/warnings.js';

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
  return { ...(await serve(app)), limiter: guard.limiter, awaitsHandler: true };
});

httpSuite('fetchLimiter and finish', async (options, handler) => {
  const guard = fetchLimiter({ ...options, getIp });
  const app = hono().all('*', async (context) => {
    const request: LimitedRequest = context.req.raw;
    const refusal = await guard(request, context);
    if (refusal) return refusal;
    const { status, body } = await handler(request.rateLimit, request.url).catch(() => ({
      status: 500,
      body: {},
    }));
    return guard.finish(request, Response.json(body, { status }));
  });
  return { ...(await serve(app)), limiter: guard.limiter };
});

describe('fetchLimiter', () => {
  const once = { limit: 1, window: '1m', keyType: 'global', logger: recordWarnings().logger } as const;
  const request = (headers = {}): Request => new Request('http://localhost/', { headers });

  it('needs a way to the address before it keys by one', () => {
    expect(() => fetchLimiter()).toThrow(/getIp.*ipHeader/);
    expect(() => fetchLimiter({ rules: [{ keyType: ['ip', 'path'] }] })).toThrow(/getIp/);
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

  it.each([
    [{ limit: 2 }, [200, 200, 429]],
    [{ limit: 1, strategy: 'concurrency' }, [200, 200, 200]],
  ])('counts a request once that meets %j twice', async (options, expected) => {
    const guard = fetchLimiter({ ...once, ...options });
    const handler = guard.wrap(guard.wrap(() => new Response()));
    const statuses = [];
    for (let call = 0; call < 3; call++) statuses.push((await handler(request())).status);
    expect(statuses).toEqual(expected);
  });

  it('counts each call of the guard for the items of one request, also inside wrap', async () => {
    const guard = fetchLimiter({ ...once, limit: 3 });
    const batch = async (sent) =>
      Response.json([await guard(sent), await guard(sent), (await guard(sent))?.status]);
    expect(await (await guard.wrap(batch)(request())).json()).toEqual([null, null, 429]);
  });

  it('reads a query that starts with a second ? as a URL does', async () => {
    const guard = fetchLimiter({ ...once, keyType: 'query:id' });
    const ask = (junk) => guard(new Request(`http://localhost/??id=${junk}&id=ann`));
    expect([await ask(1), (await ask(2))?.status]).toEqual([null, 429]);
  });

  it("counts each retry at an inner guard, and still frees the outer guard's slot", async () => {
    const { logger, lines } = recordWarnings();
    const outer = fetchLimiter({ ...once, strategy: 'concurrency', logger });
    const inner = fetchLimiter(once).wrap(() => new Response());
    const sent = request();
    expect([await outer(sent), (await inner(sent)).status]).toEqual([null, 200]);
    const last = await outer.finish(sent, await inner(sent));
    await last.text();
    expect([last.status, await outer(request()), lines]).toEqual([429, null, []]);
  });

  it('counts each call that sends the same Request at the same time', async () => {
    const [wrapped, same] = [fetchLimiter(once).wrap(() => new Response()), request()];
    const responses = await Promise.all([wrapped(same), wrapped(same)]);
    expect(responses.map(({ status }) => status)).toEqual([200, 429]);
  });

  it.each([
    ['a redirect', Response.redirect('http://localhost/home', 302), 302],
    ["Next's redirect()", Object.assign(new Error(), { digest: 'NEXT_REDIRECT;replace;/a;b;307;' }), 307],
    ["Next's notFound()", Object.assign(new Error(), { digest: 'NEXT_HTTP_ERROR_FALLBACK;404' }), 404],
    ["SvelteKit's redirect()", { status: 303, location: '/home' }, 303],
    ["Hono's exception", new HTTPException(401), 401],
    ["an upstream's error", Object.assign(new Error(), { status: 304 }), 500],
    ['nothing', undefined, 500],
  ])('counts a handler that throws %s by the status that the client gets', async (_, thrown, status) => {
    const [seen, { logger }] = [[], recordWarnings()];
    const guard = fetchLimiter({
      ...once,
      logger,
      count: (_request, response) => seen.push(response.status) > 0,
    });
    const failing = fetchLimiter({ ...once, logger, count: 'failed' });
    await expect(guard.wrap(failing.wrap(() => Promise.reject(thrown)))(request())).rejects.toBe(thrown);
    expect([seen, (await failing.limiter.getState('')).used]).toEqual([[status], status < 400 ? 0 : 1]);
  });

  it('warns once if finish is given a Request that has been replaced', async () => {
    const { logger, lines } = recordWarnings();
    const [guard, first] = [fetchLimiter({ ...once, logger }), request()];
    await guard(first);
    for (let call = 0; call < 2; call++) await guard.finish(new Request(first), new Response());
    expect(lines).toEqual([expect.stringMatching(/SPILLWAY_REQUEST_UNKNOWN.*honoLimiter/)]);
  });

  it.each([
    ['nothing sets it', { authorization: 'Bearer a' }, () => {}, () => {}, /nothing sets/],
    ['the handler sets it', {}, () => {}, (sent) => (sent.user = { id: 7 }), /after authentication/],
    ['clients are anonymous', {}, () => {}, () => {}, undefined],
    ['the app finds none', { cookie: 'theme=dark' }, (sent) => (sent.user = null), () => {}, undefined],
  ])("warns of keyType: 'user' as it should if %s", async (_, headers, before, after, warning) => {
    const { logger, lines } = recordWarnings();
    const guard = fetchLimiter({ keyType: 'user', getIp: () => '192.0.2.1', logger });
    const wrapped = guard.wrap((sent) => (after(sent), new Response()));
    for (const sent of Array.from({ length: 30 }, () => request(headers)))
      await wrapped((before(sent), sent));
    expect(lines).toEqual(warning ? [expect.stringMatching(warning)] : []);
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

describe('wrap', () => {
  const slowly = () => new Promise((resolve) => setTimeout(resolve, 20, new Response('ok')));
  const guardOf = (options) => fetchLimiter({ keyType: 'global', limit: 2, ...options });

  it('counts a Request that is sent again while it is being handled', async () => {
    const [wrapped, request, calls] = [guardOf({}).wrap(slowly), new Request('http://localhost/'), []];
    while (calls.push(wrapped(request)) < 4) await new Promise(setImmediate);
    expect((await Promise.all(calls)).map(({ status }) => status)).toEqual([200, 200, 429, 429]);
  });

  it('counts once inside another wrap of its guard', async () => {
    const guard = guardOf({});
    const inner = guard.wrap(slowly);
    await guard.wrap((request) => slowly().then(() => inner(request)))(new Request('http://localhost/'));
    expect((await guard.limiter.getState()).remaining).toBe(1);
  });

  it("finishes a request that the app's own call has counted", async () => {
    const [guard, request] = [guardOf({ count: 'failed' }), new Request('http://localhost/')];
    const response = (await guard(request)) ?? (await guard.wrap(slowly)(request));
    expect([...response.headers.keys()].join()).toMatch(/ratelimit/);
    expect((await guard.limiter.getState()).remaining).toBe(2);
  });

  it('holds the slot of a client that left until the handler returns', async () => {
    const client = new AbortController();
    const guard = guardOf({ strategy: 'concurrency' });
    let left;
    await guard.wrap(async () => {
      client.abort();
      await slowly();
      left = (await guard.limiter.getState()).remaining;
      return new Response(new ReadableStream());
    })(new Request('http://localhost/', { signal: client.signal }));
    expect([left, (await guard.limiter.getState()).remaining]).toEqual([1, 2]);
  });

  it('puts the headers on a Response that `handler` throws', async () => {
    const handler = () => Promise.reject(new Response(null, { status: 429 }));
    const wrapped = guardOf({ limit: 1, handler }).wrap(slowly);
    await wrapped(new Request('http://localhost/'));
    expect(
      (await wrapped(new Request('http://localhost/')).catch((thrown) => thrown)).headers.has('retry-after'),
    ).toBe(true);
  });
});
