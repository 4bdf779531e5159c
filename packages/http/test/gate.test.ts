import { describe, expect, it } from '@jest/globals';
import type { Store } from '@spillway/core';
import { RateLimiter } from '@spillway/limiter';
import { parseList } from 'structured-headers';
import { createGate, inheritOptions, type Pass } from '../src/index.js';
import { binding, setUp, START, type Options, type Res } from './harness.js';

describe('headers', () => {
  it.each<[Options['headers'], Res]>([
    [
      undefined,
      {
        'X-RateLimit-Limit': '100',
        'X-RateLimit-Remaining': '42',
        'X-RateLimit-Reset': `${START / 1000 + 60}`,
      },
    ],
    [
      'draft-6',
      {
        'RateLimit-Policy': '100;w=60',
        'RateLimit-Limit': '100',
        'RateLimit-Remaining': '42',
        'RateLimit-Reset': '30',
      },
    ],
    ['draft-7', { 'RateLimit-Policy': '100;w=60', RateLimit: 'limit=100, remaining=42, reset=30' }],
    ['draft-8', { 'RateLimit-Policy': '"api";q=100;w=60', RateLimit: '"api";r=42;t=30' }],
    [false, {}],
  ])('in mode %s', async (headers, expected) => {
    const { send, clock } = setUp({ name: 'api', limit: 100, cost: 29, headers });
    await send();
    clock.advance('30s');
    expect((await send()).headers).toEqual(expected);
  });

  it('stack: lists grow, and single values show the tightest', async () => {
    const response = {};
    const headers = ['legacy', 'draft-8'] as const;
    await setUp({ name: 'tight', limit: 2, headers }).send({}, response);
    expect((await setUp({ name: 'wide', limit: 9, headers }).send({}, response)).headers).toMatchObject({
      'X-RateLimit-Limit': '2',
      RateLimit: '"tight";r=1;t=60, "wide";r=8;t=60',
    });
  });

  it.each([
    [[9, 3], 5, '3'],
    [[3, 9], 2, '2'],
    [[Infinity, 4], 5, '4'],
  ])('stack after a limiter with the rules %j, and one of %d', async (limits, limit, shown) => {
    const [request, response] = [{ peer: '192.0.2.1' }, {}];
    const rules = limits.map((limit, index) => ({ name: `rule${index}`, limit }));
    await setUp({ rules }).gate.check(request, response);
    expect(response['X-RateLimit-Limit']).toBe(String(Math.min(...limits)));
    await setUp({ limit }).gate.check(request, response);
    expect(response['X-RateLimit-Limit']).toBe(shown);
  });

  it('stay valid for odd names, huge limits, slots, buckets and windows with no end', async () => {
    const { headers } = await setUp({
      headers: 'draft-8',
      rules: [
        { name: 'é"\\', limit: Number.MAX_SAFE_INTEGER, window: 'forever' },
        { name: 'slots', limit: 2, strategy: 'concurrency' },
        { name: 'bucket', limit: 10, window: '1s', strategy: 'tokenBucket', burst: 50 },
      ],
    }).send();
    expect(
      parseList(headers['RateLimit-Policy']).map(([name, fields]) => [name, Object.fromEntries(fields)]),
    ).toEqual([
      ['%C3%A9"\\', { q: 999_999_999_999_999 }],
      ['slots', { q: 2, qu: 'concurrent-requests' }],
      ['bucket', { q: 50, w: 5 }],
    ]);
    expect(parseList(headers.RateLimit)).toHaveLength(3);
  });

  it('show a manual rule as actions, which refuses with its own message', async () => {
    const { send, limiter } = setUp({
      rules: [{ limit: 100 }, { name: 'signups', limit: 1, count: 'manual', message: 'Enough.' }],
    });
    expect((await send()).headers).toMatchObject({
      'X-RateLimit-Remaining': '99',
      'X-RateLimit-Remaining-Actions': '1',
    });
    await limiter.charge('192.0.2.1', { rule: 'signups' });
    expect(await send()).toMatchObject({
      body: { message: 'Enough.' },
      headers: { 'X-RateLimit-Remaining-Actions': '0' },
    });
  });

  it('carry any text that customHeaders returns', async () => {
    const { send } = setUp({
      headers: false,
      customHeaders: (req) => ({ 'X-Path': req.url, 'X-None': undefined }),
    });
    expect((await send({ url: '/é\r\n' })).headers).toEqual({ 'X-Path': '/%C3%A9%0D%0A' });
  });
});

describe('refusals', () => {
  it('round the wait up', async () => {
    const { send, clock } = setUp();
    await send();
    clock.advance(59_600);
    expect(await send()).toMatchObject({
      status: 429,
      body: { error: 'too_many_requests', retryAfter: 1 },
      headers: { 'Retry-After': '1' },
    });
  });

  it('name no wait that has no end', async () => {
    const ruling = await setUp({ limit: 0, statusCode: 420, message: async () => ({ no: 1 }) }).send();
    expect(ruling).toMatchObject({ status: 420, body: { no: 1 }, retryAfter: undefined });
    expect(ruling.headers).not.toHaveProperty('Retry-After');
  });

  it('can be problem details', async () => {
    expect(await setUp({ name: 'api', limit: 0, problem: true }).send()).toMatchObject({
      contentType: 'application/problem+json',
      body: { type: expect.stringMatching(/#quota-exceeded$/), status: 429, 'violated-policies': ['api'] },
    });
  });

  it('do not blame the client for an outage', async () => {
    const down = (): Promise<never> => Promise.reject(new Error('down'));
    const store = { synchronous: false, execute: down, clear: down } as unknown as Store;
    const ruling = await setUp({
      store,
      onStoreError: 'refuse',
      message: 'Slow down.',
      handler: () => 429,
    }).send();
    expect(ruling).toMatchObject({ status: 503, body: { error: 'service_unavailable' } });
    expect(ruling.headers).toEqual({ 'Retry-After': '1' });
  });

  it('go to the handler, which may answer, pass or fail', async () => {
    const under = (handler: Options['handler']): Promise<unknown> => setUp({ limit: 0, handler }).send();
    expect(await under(() => 'mine')).toMatchObject({ action: 'handled', result: 'mine' });
    expect(await under((_req, _res, next) => next())).toMatchObject({ action: 'pass' });
    await expect(under((_req, _res, next) => next(new Error('no')))).rejects.toThrow('no');
  });

  it('never come in a dry run', async () => {
    expect(await setUp({ dryRun: true, denyList: ['192.0.2.1'] }).statuses({}, {})).toEqual([200, 200]);
    const limiter = new RateLimiter({ dryRun: true });
    const gate = createGate({ limiter, denyList: ['192.0.2.1'] }, binding);
    expect(await gate.check({ peer: '192.0.2.1' }, {})).toMatchObject({ action: 'pass' });
  });
});

describe('a gate', () => {
  it('needs no promise and no response', () => {
    const { gate } = setUp({ limit: () => 1, cost: () => 1, skip: () => false, handler: () => 'unused' });
    expect([1, 2].map(() => gate.check({ peer: '192.0.2.1' }))).toMatchObject([
      { action: 'pass' },
      { action: 'refuse' },
    ]);
  });

  it.each<Options>([
    { limit: async (req) => (req.user ? 3 : 1), window: () => '1h' },
    { rules: [{ limit: (req) => (req.user ? 3 : 1), window: async () => '1h' }, { limit: 9 }] },
    { rules: async (req) => [{ limit: req.user ? 3 : 1, window: '1h' }] },
  ])('picks limits for each request (%#)', async (options) => {
    const { statuses, send } = setUp(options);
    expect(await statuses({}, {}, { user: 1 }, { user: 1 })).toEqual([200, 429, 200, 200]);
    expect(await send({ user: 1 })).toMatchObject({ retryAfter: 3600 });
  });

  it('does not take a missing limit for the default', async () => {
    await expect(setUp({ limit: () => undefined as never }).send()).rejects.toThrow('`limit()`');
  });

  it.each<[Options['count'], number | undefined, number]>([
    ['failed', 200, 5],
    ['failed', 401, 4],
    ['failed', undefined, 4],
    ['successful', 302, 4],
    ['successful', 500, 5],
    ['successful', undefined, 4],
    [async () => false, 200, 5],
    [() => Promise.reject(new Error('broken')), 200, 4],
  ])('with count %s and status %s leaves %d', async (count, status, left) => {
    const { send, limiter } = setUp({
      rules: [{ limit: 5, count }, { limit: 5 }, { limit: 5, strategy: 'concurrency' }],
    });
    const { finish } = (await send()) as Pass<Res>;
    await finish!(status);
    await finish!(200);
    expect((await limiter.getState('192.0.2.1')).rules.map((rule) => rule.remaining)).toEqual([left, 4, 5]);
  });

  it('asks a count function once for all its rules and keys, and closes after their refunds', async () => {
    const answers: ((stays: boolean) => void)[] = [];
    const limiter = new RateLimiter({ rules: ['a', 'b'].map((name) => ({ name, limit: 5 })) });
    const count = () => new Promise<boolean>((resolve) => answers.push(resolve));
    const gate = createGate({ limiter, count, customKeyGenerator: () => ['ann', 'bob'] }, binding);
    const left = async (key) => (await limiter.getState(key)).rules.map((rule) => rule.remaining);
    for (let request = 0; request < 2; request++) void ((await gate.check({}, {})) as Pass<Res>).finish!(200);
    let closed = 0;
    const closing = [1, 2].map(() => gate.close().then(() => closed++));
    expect(answers).toHaveLength(2);
    answers[0](false);
    await new Promise(setImmediate);
    expect([closed, await left('ann')]).toEqual([0, [4, 4]]);
    answers[1](false);
    await new Promise(setImmediate);
    expect([closed, await left('ann'), await left('bob')]).toEqual([2, [5, 5], [5, 5]]);
    await Promise.all(closing);
  });

  it('is not remembered without bound by a ready limiter, if one is made for each request', () => {
    const limiter = new RateLimiter();
    for (let request = 0; request < 1100; request++) createGate({ limiter }, binding);
    expect(limiter[Symbol.for('spillway.keySpace')].gates).toHaveLength(1000);
  });

  it('gives a key generator a context that can be copied', async () => {
    let copy;
    const response = {};
    await setUp({ customKeyGenerator: (_request, context) => (copy = { ...context }).ip }).send({}, response);
    expect(copy).toStrictEqual({ ip: '192.0.2.1', res: response });
  });

  it('gives each rule its own key, whatever its name', async () => {
    const { send } = setUp({
      rules: [
        { name: '__proto__', limit: 1, keyType: 'user' },
        { name: 'constructor', limit: 1 },
      ],
    });
    const { decision } = await send({ user: { id: 'ann' } });
    expect(decision!.rules.map(({ key }) => key)).toEqual(['ann', '192.0.2.1']);
  });

  it('hands the limit down whole, and inherits the rest', () => {
    const outer: Options = {
      name: 'app',
      rules: [{ limit: 9 }],
      cost: 2,
      customKeyGenerator: () => 'a',
      trustProxy: 1,
    };
    expect(inheritOptions(outer, { limit: 5, keyType: 'user' }, 'GET /')).toEqual({
      name: 'GET /',
      limit: 5,
      keyType: 'user',
      trustProxy: 1,
    });
  });

  it.each<[object, string]>([
    [{ max: 5 }, 'Use `limit`'],
    [{ keyType: 'address' }, '`keyType`'],
    [{ keyType: 'header' }, '`headerName`'],
    [{ keyType: 'custom' }, '`customKeyGenerator`'],
    [{ keyType: 'ip', customKeyGenerator: () => 'a' }, 'never called'],
    [{ rules: [{ keytype: 'ip' }] }, 'Did you mean `keyType`'],
    [{ rules: () => [], limit: 5 }, 'together with `rules`'],
    [{ limiter: new RateLimiter(), limit: 5 }, 'when you pass a `limiter`'],
    [{ cost: 1.5 }, '`cost`'],
    [{ count: 'errors' }, '`count`'],
    [{ strategy: 'concurrency', count: 'failed' }, 'Remove `count`'],
    [{ denyList: ['10.0.0.0/33'] }, '`denyList`'],
    [{ allowList: ['10.0.0.256'] }, '`allowList`'],
    [{ trustProxy: 'nginx' }, '`trustProxy`'],
    [{ trustProxy: false, ipHeader: 'x-real-ip' }, '`ipHeader`'],
    [{ queue: { maxWait: 5 } }, '`queue.maxWait` needs a unit'],
    [{ headers: ['draft-7', 'draft-8'] }, 'Keep one'],
    [{ customHeaders: { 'a b': 1 } }, '`customHeaders`'],
    [{ statusCode: 42 }, '`statusCode`'],
  ])('refuses to start with %j', (options, mend) => {
    expect(() => createGate(options, binding)).toThrow(mend);
  });
});
