import { afterEach, describe, expect, it } from '@jest/globals';
import type { Store } from '@spillway/core';
import type { HttpOptions } from '@spillway/http';
import { RateLimiter, subnetRules, type Decision, type Limiter } from '@spillway/limiter';
import { createFakeClock } from '@spillway/testing';
import { setTimeout as pause } from 'node:timers/promises';
import { send, statusesOf, until, type Answer, type Ask } from './http-client.js';

/** Options whose callbacks suit every framework's request and response. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- must be assignable to each adapter's own options
export type SuiteOptions = HttpOptions<any, any>;

/** The application. The route sends `body` as JSON with `status`, and lets a rejection become a 500. */
export type SuiteHandler = (
  decision: Decision | undefined,
  url: string,
) => Promise<{ status: number; body: object }>;

/** A listening server. */
export interface SuiteServer {
  url: string;
  limiter: Limiter;
  close(): unknown;
}

/** Serves `handler` behind the limiter, on every path and method, at 127.0.0.1. */
export type SuiteStart = (options: SuiteOptions, handler: SuiteHandler) => Promise<SuiteServer>;

interface App {
  limiter: Limiter;
  clock: ReturnType<typeof createFakeClock>;
  /** Everything logged. */
  log: string[];
  /** The URLs that reached the handler. */
  served: string[];
  get(ask?: Ask | string): Promise<Answer>;
  statuses(...asks: (Ask | string)[]): Promise<number[]>;
  /** Lets the requests to `/hold` answer. */
  letGo(): void;
}

/** A whole minute, so that aligned windows open here. */
const START = Date.UTC(2030, 0, 15, 12);

const from = (forwardedFor: string | string[]): Ask => ({ headers: { 'x-forwarded-for': forwardedFor } });
const header = (name: string, value: string | string[]): Ask => ({ headers: { [name]: value } });
const param = (request: { url: string }, name: string): string | undefined =>
  new URL(request.url, 'http://localhost').searchParams.get(name) ?? undefined;
const limitHeaders = ({ headers }: Answer): object =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => /ratelimit|retry-after/.test(name)));

const brokenStore = (): Store => ({
  synchronous: false,
  execute: () => Promise.reject(new Error('store is down')),
  clear: () => Promise.reject(new Error('store is down')),
});

/** What every adapter must do, over real connections. */
export function httpSuite(label: string, start: SuiteStart): void {
  const cleanups: (() => unknown)[] = [];

  /** One a minute, unless told otherwise. `?status=` chooses the answer, `/hold` delays it and `/throw` fails. */
  async function serve(options: SuiteOptions = {}): Promise<App> {
    const clock = createFakeClock(START);
    const log: string[] = [];
    const served: string[] = [];
    const write = (...parts: unknown[]): void => void log.push(JSON.stringify(parts));
    const logger = { debug: write, info: write, warn: write, error: write };
    const rule = options.rules ? {} : { limit: 1, ...(options.calendar ? {} : { window: '1m' as const }) };
    let letGo!: () => void;
    const held = new Promise<void>((resolve) => (letGo = resolve));
    const server = await start(
      options.limiter ? options : { clock, logger, ...rule, ...options },
      async (decision, url) => {
        served.push(url);
        if (url.includes('/hold')) await held;
        if (url.includes('/throw')) throw new Error('the handler failed');
        const body = { remaining: decision?.remaining, reason: decision?.reason, level: decision?.level };
        return { status: Number(param({ url }, 'status') ?? 200), body };
      },
    );
    cleanups.push(
      letGo,
      () => server.close(),
      () => server.limiter.close(),
    );
    return {
      limiter: server.limiter,
      clock,
      log,
      served,
      letGo,
      get: (ask) => send(server.url, typeof ask === 'string' ? { path: ask } : ask),
      statuses: (...asks) => statusesOf(server.url, ...asks),
    };
  }

  /** Starts a request, and returns the function that drops its connection. */
  function droppable(app: App, path: string): () => Promise<void> {
    const controller = new AbortController();
    const answer = app.get({ path, signal: controller.signal }).catch(() => undefined);
    return async () => {
      controller.abort();
      await answer;
      // The server's view of the close has no event that this side can wait for.
      await pause(100);
    };
  }

  const warnings = (app: App, code: string): string[] => app.log.filter((line) => line.includes(code));

  describe(`${label}: the HTTP suite`, () => {
    afterEach(async () => {
      for (const cleanup of cleanups.splice(0)) await cleanup();
    });

    describe('limiting', () => {
      it('admits the limit, shows the decision to the handler, then refuses', async () => {
        const app = await serve({ limit: 2 });
        expect((await app.get()).body).toEqual({ remaining: 1, reason: 'ok' });
        expect((await app.get()).body).toEqual({ remaining: 0, reason: 'ok' });
        app.clock.advance('30s');
        expect(await app.get()).toMatchObject({
          status: 429,
          headers: { 'retry-after': '30', 'content-type': expect.stringContaining('application/json') },
          body: { error: 'too_many_requests', message: expect.any(String), retryAfter: 30 },
        });
        expect(app.served).toHaveLength(2);
      });

      it('rounds the wait up, and reopens on time', async () => {
        const app = await serve();
        await app.get();
        app.clock.advance(59_600);
        expect(await app.get()).toMatchObject({ status: 429, headers: { 'retry-after': '1' } });
        app.clock.advance(400);
        expect(await app.statuses('/')).toEqual([200]);
      });

      it.each(['fixed', 'sliding', 'slidingCounter', 'tokenBucket'] as const)(
        'admits exactly the limit of a parallel burst under %s',
        async (strategy) => {
          const app = await serve({ limit: 5, strategy, cost: () => Promise.resolve(1) });
          const answers = await Promise.all(Array.from({ length: 20 }, () => app.get()));
          expect(answers.filter(({ status }) => status === 200)).toHaveLength(5);
          expect(answers.filter(({ status }) => status === 429)).toHaveLength(15);
        },
      );

      it('counts every method against one budget', async () => {
        const app = await serve({ limit: 2 });
        expect(await app.statuses({ method: 'HEAD' }, { method: 'POST' }, { method: 'DELETE' })).toEqual([
          200, 200, 429,
        ]);
      });

      it('spends nothing on a refused cost', async () => {
        const app = await serve({ limit: 5, cost: (request) => param(request, 'cost')! });
        expect(await app.statuses('/?cost=3', '/?cost=5', '/?cost=2', '/?cost=1')).toEqual([
          200, 429, 200, 429,
        ]);
      });

      it('promises no retry to a request that can never fit', async () => {
        const answer = await (await serve({ cost: 2 })).get();
        expect(answer.status).toBe(429);
        expect(answer.headers).not.toHaveProperty('retry-after');
      });

      it('picks the limit and window for each request', async () => {
        const app = await serve({
          limit: (request) => Promise.resolve(param(request, 'pro') ? 3 : 1),
          window: (request) => (param(request, 'pro') ? '1h' : '1m'),
          keyType: 'query:pro',
          headers: 'draft-7',
        });
        expect((await app.get('/?pro=1')).headers['ratelimit-policy']).toBe('3;w=3600');
        expect((await app.get()).headers['ratelimit-policy']).toBe('1;w=60');
      });

      it('leaves a skipped request uncounted and unmarked', async () => {
        const app = await serve({ skip: (request) => Promise.resolve(param(request, 'skip') === '1') });
        const skipped = await app.get('/?skip=1');
        expect([skipped.body, limitHeaders(skipped)]).toEqual([{}, {}]);
        expect(await app.statuses('/', '/', '/?skip=1')).toEqual([200, 429, 200]);
      });

      it('reports but does not refuse in a dry run', async () => {
        const app = await serve({ dryRun: true });
        await app.get();
        expect(await app.get()).toMatchObject({ status: 200, body: { reason: 'limit' } });
      });

      it('shares a ready limiter with other code', async () => {
        const limiter = new RateLimiter({ limit: 2, window: '1m' });
        const app = await serve({ limiter });
        await limiter.consume('127.0.0.1');
        expect(await app.statuses('/', '/')).toEqual([200, 429]);
      });

      it('gives hooks the key and the request, and survives their failure', async () => {
        const seen: unknown[] = [];
        const hook = (key: string, request: { url: string }, decision: Decision): never => {
          seen.push([key, param(request, 'n'), decision.allowed]);
          throw new Error('the hook failed');
        };
        const app = await serve({ onPass: hook, onLimitReached: hook });
        expect(await app.statuses('/?n=1', '/?n=2')).toEqual([200, 429]);
        expect(seen).toEqual([
          ['127.0.0.1', '1', true],
          ['127.0.0.1', '2', false],
        ]);
      });
    });

    describe('keys', () => {
      const cookie = (value: string): Ask => header('cookie', value);
      const bearer = (value: string): Ask => header('authorization', value);

      it.each<[SuiteOptions, Ask | string, Ask | string, Ask | string]>([
        [
          { keyType: 'user-agent' },
          header('user-agent', 'a'),
          header('user-agent', 'a'),
          header('user-agent', 'b'),
        ],
        [{ keyType: 'header:X-Key' }, header('x-key', 'a'), header('X-KEY', 'a'), header('x-key', 'b')],
        [
          { keyType: 'header', headerName: 'x-key' },
          header('x-key', 'a'),
          header('x-key', 'a'),
          header('x-key', 'b'),
        ],
        [{ keyType: 'cookie:id' }, cookie('id=a'), cookie('other=1; id=a'), cookie('id=b')],
        [{ keyType: 'query:id' }, '/?id=a', '/x?other=1&id=%61', '/?id=b'],
        [{ keyType: 'bearer' }, bearer('Bearer a'), bearer('bearer  a'), bearer('Bearer b')],
        [{ keyType: 'path' }, '/report', '/Rep%6Frt/?page=2', '/other'],
        [{ keyType: ['ip', 'query:a', 'query:b'] }, '/?a=x:y&b=z', '/?b=z&a=x:y', '/?a=x&b=y:z'],
        [
          { customKeyGenerator: (request) => Promise.resolve(param(request, 'id')) },
          '/?id=a',
          '/?id=a',
          '/?id=b',
        ],
      ])('tells clients apart by %j', async (options, first, same, other) => {
        expect(await (await serve(options)).statuses(first, same, other)).toEqual([200, 429, 200]);
      });

      it('counts everybody together under global', async () => {
        const app = await serve({ keyType: 'global', trustProxy: 1 });
        expect(await app.statuses(from('192.0.2.1'), from('192.0.2.2'))).toEqual([200, 429]);
      });

      it('counts a request without its header by address, out of reach of any header', async () => {
        const keys: string[] = [];
        const app = await serve({ keyType: 'header:x-key', trustProxy: 1, onPass: (key) => keys.push(key) });
        expect(await app.statuses(from('192.0.2.1'), from('192.0.2.1'), from('192.0.2.2'))).toEqual([
          200, 429, 200,
        ]);
        const lookalikes = ['192.0.2.1', keys[1]!.replace(/[^ -~]/g, '')].map((key) => header('x-key', key));
        expect(await app.statuses(...lookalikes)).toEqual([200, 200]);
      });

      it('never reads a user from an unverified token', async () => {
        const token = (sub: string): Ask =>
          bearer(`Bearer e30.${Buffer.from(JSON.stringify({ sub })).toString('base64url')}.x`);
        expect(await (await serve({ keyType: 'user' })).statuses(token('a'), token('b'))).toEqual([200, 429]);
      });

      it('treats odd values as ordinary keys', async () => {
        const app = await serve({ keyType: 'header:x-key' });
        for (const value of [
          '__proto__',
          'constructor',
          '{a}:b',
          'ÿé',
          'k'.repeat(8000),
          `${'k'.repeat(8000)}2`,
        ]) {
          expect(await app.statuses(header('x-key', value), header('x-key', value))).toEqual([200, 429]);
        }
      });

      it('gives no fresh budget for a repeated parameter', async () => {
        const app = await serve({ keyType: 'query:id' });
        await app.statuses('/?id=a', '/?id=a&id=1');
        expect(await app.statuses('/?id=a&id=2')).toEqual([429]);
      });

      it('survives a malformed cookie', async () => {
        const app = await serve({ keyType: 'cookie:id' });
        expect(await app.statuses(cookie('id=%E0%A4%A; =;;'), cookie('id=%E0%A4%A'))).toEqual([200, 429]);
      });

      it('hides a credential from logs, yet finds it by its own value', async () => {
        const app = await serve({ keyType: 'bearer', debug: true });
        expect(await app.statuses(bearer('Bearer s3cret'), bearer('Bearer s3cret'))).toEqual([200, 429]);
        expect(app.log).not.toEqual([]);
        expect(app.log.join()).not.toContain('s3cret');
        await app.limiter.reset('s3cret');
        expect(await app.statuses(bearer('Bearer s3cret'))).toEqual([200]);
      });

      it('needs all of several keys to pass, and charges none otherwise', async () => {
        const app = await serve({ customKeyGenerator: (request) => param(request, 'ids')!.split(',') });
        expect(await app.statuses('/?ids=a,b', '/?ids=c,b', '/?ids=c')).toEqual([200, 429, 200]);
      });
    });

    describe('addresses', () => {
      it('ignores X-Forwarded-For by default, and says so once', async () => {
        const app = await serve();
        expect(await app.statuses(from('192.0.2.1'), from('192.0.2.2'))).toEqual([200, 429]);
        expect(warnings(app, 'SPILLWAY_PROXY_NOT_TRUSTED')).toEqual([expect.stringContaining('trustProxy')]);
      });

      it.each<[string, SuiteOptions, string | string[], string | string[], number]>([
        ['two mapped addresses apart', {}, '::ffff:192.0.2.1', '::ffff:192.0.2.2', 200],
        ['a mapped address as its IPv4 self', {}, '::ffff:c000:201', '192.0.2.1', 429],
        ['an address without its port', {}, '192.0.2.1:1000', '192.0.2.1:2000', 429],
        ['one IPv6 network together', {}, '2001:db8:0:1::1', '2001:DB8:0:2::2', 429],
        ['IPv6 networks by ipv6Subnet', { ipv6Subnet: 64 }, '2001:db8:0:1::1', '2001:db8:0:2::1', 200],
        [
          'IPv6 together in a custom key',
          { customKeyGenerator: (_, { ip }) => ip },
          '2001:db8::1',
          '2001:DB8::2',
          429,
        ],
        ['only what the proxy appended', {}, '198.51.100.1, 192.0.2.1', '198.51.100.2, 192.0.2.1', 429],
        [
          'repeated headers from the right',
          {},
          ['198.51.100.1', '192.0.2.1'],
          ['198.51.100.2', '192.0.2.1'],
          429,
        ],
        ['garbage as one client', {}, 'nonsense', 'other nonsense', 429],
        [
          'past trusted ranges',
          { trustProxy: ['127.0.0.0/8', '10.0.0.0/8'] },
          '192.0.2.1, 10.0.0.1',
          '192.0.2.2, 10.0.0.1',
          200,
        ],
        ['an untrusted peer as itself', { trustProxy: ['10.0.0.0/8'] }, '192.0.2.1', '192.0.2.2', 429],
      ])('counts %s', async (_, options, first, second, status) => {
        const app = await serve({ trustProxy: 1, ...options });
        expect(await app.statuses(from(first), from(second))).toEqual([200, status]);
      });

      it('warns once of trusting every proxy', async () => {
        const app = await serve({ trustProxy: true });
        await app.statuses(from('192.0.2.1'), from('192.0.2.2'));
        expect(warnings(app, 'SPILLWAY_TRUSTS_EVERY_PROXY')).toHaveLength(1);
      });

      it.each([
        ['127.0.0.1', 200],
        ['10.0.0.1', 429],
      ])('believes ipHeader only from a trusted proxy (%s)', async (proxy, status) => {
        const app = await serve({ ipHeader: 'cf-connecting-ip', trustProxy: [proxy] });
        const asks = ['192.0.2.1', '192.0.2.2'].map((address) => header('cf-connecting-ip', address));
        expect(await app.statuses(...asks)).toEqual([200, status]);
      });

      it('reads Forwarded', async () => {
        const app = await serve({ ipHeader: 'forwarded', trustProxy: 1 });
        const values = [
          'for="[2001:db8::1]:4711";proto=https',
          'for=192.0.2.9, For="[2001:db8::2]"',
          'for=192.0.2.9',
        ];
        expect(await app.statuses(...values.map((value) => header('forwarded', value)))).toEqual([
          200, 429, 200,
        ]);
      });

      it('limits a subnet and a network, and names the level', async () => {
        const app = await serve({
          trustProxy: 1,
          rules: subnetRules({
            ip: { limit: 2, window: '1m' },
            subnet: { limit: 2, window: '1m' },
            network: { limit: 3, window: '1m' },
          }),
        });
        expect((await app.get(from('10.1.5.1'))).body).toMatchObject({ level: 'ip' });
        expect((await app.get(from('10.1.5.2'))).body).toMatchObject({ level: 'subnet' });
        expect(await app.statuses(...['10.1.5.3', '10.1.9.1', '10.1.7.1', '10.2.0.1'].map(from))).toEqual([
          429, 200, 429, 200,
        ]);
      });
    });

    describe('headers', () => {
      const legacy = {
        'x-ratelimit-limit': '100',
        'x-ratelimit-remaining': '42',
        'x-ratelimit-reset': `${START / 1000 + 60}`,
      };
      const draft7 = { 'ratelimit-policy': '100;w=60', ratelimit: 'limit=100, remaining=42, reset=30' };

      it.each<[SuiteOptions['headers'], object]>([
        [undefined, legacy],
        [
          'draft-6',
          {
            'ratelimit-policy': '100;w=60',
            'ratelimit-limit': '100',
            'ratelimit-remaining': '42',
            'ratelimit-reset': '30',
          },
        ],
        ['draft-7', draft7],
        ['draft-8', { 'ratelimit-policy': '"api";q=100;w=60', ratelimit: '"api";r=42;t=30' }],
        [['legacy', 'draft-7'], { ...legacy, ...draft7 }],
        [false, {}],
      ])('writes mode %j', async (headers, expected) => {
        const app = await serve({ name: 'api', limit: 100, cost: 29, headers });
        await app.get();
        app.clock.advance('30s');
        expect(limitHeaders(await app.get())).toEqual(expected);
      });

      it('lists each rule, and shows the tightest in single fields', async () => {
        const rules = [
          { name: 'minute', limit: 100, window: '1m' },
          { name: 'second', limit: 10, window: '1s' },
        ] as const;
        expect((await (await serve({ rules, headers: ['legacy', 'draft-8'] })).get()).headers).toMatchObject({
          'ratelimit-policy': '"minute";q=100;w=60, "second";q=10;w=1',
          ratelimit: '"minute";r=99;t=60, "second";r=9;t=1',
          'x-ratelimit-remaining': '9',
        });
      });

      it('keeps Retry-After and custom headers when the rest are off', async () => {
        const app = await serve({
          headers: false,
          customHeaders: (_, { reason }) => ({ 'X-Reason': reason }),
        });
        expect((await app.get()).headers['x-reason']).toBe('ok');
        const refusal = await app.get();
        expect([refusal.headers['x-reason'], limitHeaders(refusal)]).toEqual([
          'limit',
          { 'retry-after': '60' },
        ]);
      });
    });

    describe('refusals', () => {
      it.each<[SuiteOptions, number, object]>([
        [
          { message: 'Später', statusCode: 420 },
          420,
          { error: 'too_many_requests', message: 'Später', retryAfter: 60 },
        ],
        [{ message: { code: 7 } }, 429, { code: 7 }],
        [
          { message: (_, { retryAfterMs }) => Promise.resolve({ retryAfterMs }) },
          429,
          { retryAfterMs: 60_000 },
        ],
      ])('shapes the answer by %j', async (options, status, body) => {
        const app = await serve(options);
        await app.get();
        const answer = await app.get();
        expect([answer.status, answer.body]).toEqual([status, body]);
      });

      it('sends problem details', async () => {
        const app = await serve({ name: 'api', problem: true });
        await app.get();
        expect(await app.get()).toMatchObject({
          status: 429,
          headers: { 'content-type': expect.stringContaining('application/problem+json') },
          body: {
            type: 'https://iana.org/assignments/http-problem-types#quota-exceeded',
            'violated-policies': ['api'],
          },
        });
      });

      it('lets a handler wave the request on', async () => {
        const app = await serve({ handler: (_request, _response, next) => next() });
        await app.get();
        expect(await app.get()).toMatchObject({ status: 200, body: { reason: 'limit' } });
        expect(app.served).toHaveLength(2);
      });
    });

    describe('failures', () => {
      const fail = (): never => {
        throw new Error('the callback failed');
      };

      it.each<[string, SuiteOptions]>([
        ['a key function throws', { customKeyGenerator: fail }],
        ['a limit function rejects', { limit: () => Promise.resolve().then(fail) }],
        ['a cost is not whole', { cost: () => 1.5 }],
        ['a handler throws', { limit: 0, handler: fail }],
      ])('answers 500 when %s', async (_, options) => {
        const app = await serve(options);
        expect([await app.statuses('/'), app.served]).toEqual([[500], []]);
      });

      it.each([
        ['fallback', [200, 429], 1],
        ['allow', [200, 200], 2],
        ['refuse', [503, 503], 0],
      ] as const)('follows onStoreError: %s', async (onStoreError, statuses, served) => {
        const app = await serve({ store: brokenStore(), onStoreError });
        expect(await app.statuses('/', '/')).toEqual(statuses);
        expect(app.served).toHaveLength(served);
      });

      it.each<[object, RegExp]>([
        [{ limit: -10 }, /limit/],
        [{ window: 60 }, /window/],
        [{ cost: 1.5 }, /cost/],
        [{ max: 5 }, /max.*limit/],
        [{ windowMs: 1000 }, /windowMs.*window/],
        [{ keyType: 'address' }, /keyType/],
        [{ keyType: 'header' }, /headerName/],
        [{ headers: 'draft-5' }, /headers/],
        [{ denyList: ['10.0.0.0/99'] }, /denyList/],
        [{ burst: 5 }, /burst/],
      ])('refuses %j at start-up', async (options, message) => {
        await expect(serve(options)).rejects.toThrow(message);
      });
    });

    describe('bans and lists', () => {
      it('ends a ban when it said it would, and escalates the next', async () => {
        const app = await serve({ blockFor: ['5m', '1h'] });
        await app.get();
        expect((await app.get()).headers['retry-after']).toBe('300');
        app.clock.advance('4m');
        expect((await app.get()).headers['retry-after']).toBe('60');
        app.clock.advance('1m');
        expect(await app.statuses('/')).toEqual([200]);
        expect((await app.get()).headers['retry-after']).toBe('3600');
      });

      it('blocks and exempts an address however it is spelt', async () => {
        const app = await serve({ trustProxy: 1 });
        const client = from('2001:db8::1');
        await app.limiter.block('2001:DB8::2', '1h');
        expect(await app.get(client)).toMatchObject({ status: 429, headers: { 'retry-after': '3600' } });
        await app.limiter.unblock('2001:db8::1');
        await app.limiter.exempt('2001:db8::1');
        expect(await app.statuses(client, client)).toEqual([200, 200]);
        await app.limiter.unexempt('2001:db8::1');
        expect(await app.statuses(client, client)).toEqual([200, 429]);
      });

      it('lists keys, addresses and ranges', async () => {
        const app = await serve({
          keyType: 'header:x-key',
          trustProxy: 1,
          allowList: ['friend', '10.0.0.0/8'],
          denyList: ['foe', '2001:db8::/32'],
        });
        const friend = header('x-key', 'friend');
        expect(await app.statuses(friend, friend, from('10.1.2.3'), from('10.1.2.3'))).toEqual([
          200, 200, 200, 200,
        ]);
        expect(await app.statuses(header('x-key', 'foe'), from('2001:db8:9::1'))).toEqual([403, 403]);
      });
    });

    describe('counting by outcome', () => {
      const [ok, bad] = ['/', '/?status=401'];

      it.each<[SuiteOptions['count'], string, string]>([
        ['failed', ok, bad],
        ['failed', ok, '/throw'],
        ['successful', bad, ok],
        [
          (_, response: { statusCode?: number; status: unknown }) =>
            (response.statusCode ?? response.status) === 401,
          '/?status=404',
          bad,
        ],
      ])('under %s, forgives %s and counts %s', async (count, forgiven, counted) => {
        const app = await serve({ count });
        expect(await app.statuses(forgiven, forgiven, counted)).not.toContain(429);
        expect(await app.statuses(forgiven)).toEqual([429]);
      });

      it('charges first, so that parallel attempts cannot overshoot', async () => {
        const app = await serve({ count: 'failed' });
        const first = app.get('/hold');
        await until(() => app.served.length === 1);
        expect(await app.statuses(bad)).toEqual([429]);
        app.letGo();
        await first;
        expect(await app.statuses(bad)).toEqual([401]);
      });

      it.each(['failed', 'successful'] as const)(
        'keeps a dropped connection counted under %s',
        async (count) => {
          const app = await serve({ count });
          const drop = droppable(app, '/hold');
          await until(() => app.served.length === 1);
          await drop();
          app.letGo();
          expect(await app.statuses('/')).toEqual([429]);
        },
      );

      it('gives a manual rule its own window, message and headers', async () => {
        const app = await serve({
          rules: [
            { name: 'requests', limit: 100, window: '15m' },
            { name: 'signups', limit: 1, window: '1h', count: 'manual', message: 'Too many accounts' },
          ],
        });
        expect((await app.get()).headers).toMatchObject({
          'x-ratelimit-remaining': '99',
          'x-ratelimit-limit-actions': '1',
          'x-ratelimit-remaining-actions': '1',
        });
        await app.limiter.charge('127.0.0.1', { rule: 'signups' });
        expect((await app.get()).body).toMatchObject({ message: 'Too many accounts', retryAfter: 3600 });
      });
    });

    describe('plans and windows', () => {
      it('looks up rules for each user', async () => {
        const [free, pro] = [[{ limit: 1, window: '1m' }], [{ limit: 2, window: '1m' }]] as const;
        const app = await serve({
          keyType: 'query:id',
          rules: (request) => Promise.resolve(param(request, 'id') === 'pro' ? pro : free),
        });
        expect(await app.statuses('/?id=a', '/?id=a', '/?id=pro', '/?id=pro', '/?id=pro')).toEqual([
          200, 429, 200, 200, 429,
        ]);
      });

      it('keys each rule its own way, all or nothing', async () => {
        const app = await serve({
          rules: [
            { name: 'user', limit: 1, window: '1m', keyType: 'query:id' },
            { name: 'all', limit: 2, window: '1m', keyType: 'global' },
          ],
        });
        expect(await app.statuses('/?id=a', '/?id=a', '/?id=b', '/?id=c')).toEqual([200, 429, 200, 429]);
      });

      it.each<[SuiteOptions, string | undefined]>([
        [{ calendar: 'day', timeZone: 'Asia/Tokyo' }, '10800'],
        [{ window: '1d', align: 'clock' }, '43200'],
        [{ limit: 10, minGap: '5s' }, '5'],
        [{ window: 'forever' }, undefined],
      ])('tells the wait under %j', async (options, wait) => {
        const app = await serve(options);
        await app.get();
        const { status, headers } = await app.get();
        expect([status, headers['retry-after']]).toEqual([429, wait]);
      });
    });

    describe('waiting', () => {
      /** `skip` is asked just before a request joins the queue, so it tells of arrivals. */
      async function serveQueue(
        queue: SuiteOptions['queue'],
      ): Promise<[App, (count: number) => Promise<void>]> {
        let arrivals = 0;
        const app = await serve({ queue, window: '1s', skip: () => ++arrivals < 0 });
        await app.get();
        return [app, (count) => until(() => arrivals > count)];
      }

      it('serves the queue in order, and refuses when it is full', async () => {
        const [app, queued] = await serveQueue({ maxWait: '10s', maxSize: 2 });
        const first = app.get('/first');
        await queued(1);
        const second = app.get('/second');
        await queued(2);
        expect(await app.statuses('/third')).toEqual([429]);
        app.clock.advance('1s');
        expect((await first).status).toBe(200);
        expect(app.served).toHaveLength(2);
        app.clock.advance('1s');
        expect((await second).status).toBe(200);
      });

      it('refuses at once a wait longer than maxWait', async () => {
        const [app] = await serveQueue({ maxWait: '500ms' });
        expect(await app.statuses('/')).toEqual([429]);
      });

      it('frees the place of a client that leaves, and charges it nothing', async () => {
        const [app, queued] = await serveQueue({ maxWait: '10s', maxSize: 1 });
        const drop = droppable(app, '/gone');
        await queued(1);
        await drop();
        const next = app.get('/next');
        await queued(2);
        app.clock.advance('1s');
        expect((await next).status).toBe(200);
        expect(app.served.join()).not.toContain('/gone');
      });
    });

    describe('concurrency', () => {
      it('holds a slot until the response ends or fails', async () => {
        const app = await serve({ strategy: 'concurrency', headers: 'draft-8' });
        const first = app.get('/hold');
        await until(() => app.served.length === 1);
        expect(await app.statuses('/')).toEqual([429]);
        app.letGo();
        expect((await first).headers['ratelimit-policy']).toContain('qu="concurrent-requests"');
        expect(await app.statuses('/throw', { method: 'HEAD' }, '/')).toEqual([500, 200, 200]);
      });

      it('frees the slot of a dropped connection', async () => {
        const app = await serve({ strategy: 'concurrency' });
        const drop = droppable(app, '/hold');
        await until(() => app.served.length === 1);
        await drop();
        expect(await app.statuses('/')).toEqual([200]);
      });
    });
  });
}
