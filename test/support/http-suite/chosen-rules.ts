import { describe, expect, it } from '@jest/globals';
import { until } from '../until.js';
import { param, urlOf, type App, type Serve } from './app.js';

const isLogin = (request): boolean => urlOf(request).includes('/login');

/** How many requests to `/login` and to `/` pass, when they take turns. */
async function alternate(app: App, rounds: number, pauseMs = 0): Promise<number[]> {
  const passed = [0, 0];
  for (let round = 0; round < rounds; round++, app.clock.advance(pauseMs)) {
    for (const [index, status] of (await app.statuses('/login', '/')).entries())
      if (status === 200) passed[index]++;
  }
  return passed;
}

/** Limits that are functions of the request. */
export function chosenRules(serve: Serve): void {
  describe('rules chosen for each request', () => {
    it('keeps the counts of two unnamed rules apart', async () => {
      const app = await serve({
        rules: (request) =>
          isLogin(request) ? [{ limit: 2, window: '1m', strategy: 'sliding' }] : [{ limit: 3, window: '1m' }],
      });
      expect(await alternate(app, 5)).toEqual([2, 3]);
    });

    it('gives each window its own count', async () => {
      const app = await serve({ limit: 2, window: (request) => (isLogin(request) ? '15m' : '1s') });
      expect(await alternate(app, 4, 1500)).toEqual([2, 4]);
    });

    it("keeps a token bucket's burst under a chosen limit", async () => {
      const app = await serve({ strategy: 'tokenBucket', limit: () => 5000, burst: 2 });
      expect(await app.statuses('/', '/', '/')).toEqual([200, 200, 429]);
    });

    it('keeps a count through a change of plan, and reads it by the latest plan', async () => {
      const app = await serve({
        rules: (request) => [{ name: 'daily', limit: param(request, 'plan')!, window: '1d' }],
      });
      expect(await app.statuses('/?plan=1', '/?plan=1', '/?plan=3')).toEqual([200, 429, 200]);
      expect(await app.limiter.getState('127.0.0.1')).toMatchObject({ limit: 3, remaining: 1 });
      await app.limiter.charge('127.0.0.1');
      expect(await app.statuses('/?plan=3')).toEqual([429]);
    });

    it("lets a rule's own cost stand in for the request's", async () => {
      const app = await serve({
        cost: 40,
        rules: [
          { name: 'tokens', limit: 100, window: '1m' },
          { name: 'running', limit: 1, window: '1m', strategy: 'concurrency', cost: 1 },
          { name: 'pages', limit: 9, window: '1m', cost: (request) => param(request, 'pages') ?? 0 },
        ],
      });
      const first = app.get('/hold?pages=7');
      await until(() => app.served.length === 1);
      expect(await app.statuses('/')).toEqual([429]);
      app.letGo();
      await first;
      expect(await app.statuses('/?pages=3', '/?pages=2', '/')).toEqual([429, 200, 429]);
    });
  });

  describe('enabled', () => {
    it.each([false, 'false'] as const)(
      '%j turns off the limit, its lists and its headers',
      async (enabled) => {
        const app = await serve({ enabled, limit: 0, denyList: ['127.0.0.1'] });
        const { status, headers } = await app.get();
        expect([status, headers['x-ratelimit-limit']]).toEqual([200, undefined]);
      },
    );
  });
}
