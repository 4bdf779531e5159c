import { describe, expect, it } from '@jest/globals';
import { limitHeaders, START, type Serve, type SuiteOptions } from './app.js';

/** What a client is told. */
export function answers(serve: Serve): void {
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
}
