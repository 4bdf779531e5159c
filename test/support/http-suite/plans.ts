import { describe, expect, it } from '@jest/globals';
import { MemoryStore } from '@spillway/memory';
import { until } from '../until.js';
import { header, limitHeaders, param, START, type Serve } from './app.js';

const monthly = (limit: number, more = {}) => ({
  name: 'monthly',
  limit,
  calendar: 'month' as const,
  ...more,
});
const PLANS = { free: [monthly(2, { notifyAt: [1] })], enterprise: [monthly(Infinity)] };
const apiKey = (key: string) => header('x-api-key', key);

/** Plans and quotas. */
export function plans(serve: Serve): void {
  describe('plans', () => {
    it('are chosen by the key as the app knows it, for requests and look-ups alike', async () => {
      const [asked, told] = [[], []];
      const app = await serve({
        keyType: 'header:x-api-key',
        plans: PLANS,
        plan: async (key, request) => {
          asked.push([key, request !== undefined]);
          return { name: 'free', anchor: START - 19 * 86_400_000 };
        },
        onThreshold: ({ key, used }) => told.push([key, used]),
      });
      expect(await app.statuses(apiKey('secret'), apiKey('secret'), '/')).toEqual([200, 200, 200]);
      const { headers, body } = await app.get(apiKey('secret'));
      expect([headers['retry-after'], JSON.stringify(body)]).toEqual([
        '1036800',
        expect.stringContaining('in 12 days.'),
      ]);
      expect(await app.limiter.getState('secret')).toMatchObject({
        plan: 'free',
        used: 2,
        key: expect.stringMatching(/^#/),
      });
      expect([asked[0], asked[2], asked.at(-1)]).toEqual([
        ['secret', true],
        ['127.0.0.1', true],
        ['secret', false],
      ]);
      expect([told, app.log]).toEqual([[['secret', 2]], []]);
    });

    it('send no headers for an unlimited rule, and count it', async () => {
      const app = await serve({ plans: PLANS, plan: () => 'enterprise' });
      expect(limitHeaders(await app.get())).toEqual({});
      expect((await app.limiter.getState('127.0.0.1')).used).toBe(1);
      const both = await serve({
        headers: 'draft-8',
        rules: [monthly(Infinity), { name: 'burst', limit: 5 }],
      });
      expect((await both.get()).headers['ratelimit-policy']).toBe('"burst";q=5;w=60');
    });

    it('fail a request whose plan is unknown, and spend nothing', async () => {
      const app = await serve({
        plans: PLANS,
        plan: (_key, request) => (request && param(request, 'plan')) ?? 'free',
      });
      expect([await app.statuses('/?plan=gold'), app.served]).toEqual([[500], []]);
      expect((await app.limiter.getState('127.0.0.1')).used).toBe(0);
    });

    it("give each plan its rules' own keys, messages and counts", async () => {
      const perAddress = { name: 'address', limit: 3, keyType: 'ip' as const, message: 'Slow down.' };
      const app = await serve({
        keyType: 'query:user',
        plans: {
          free: [perAddress, monthly(1, { message: 'Upgrade.' })],
          pro: [perAddress, monthly(1, { count: 'successful' })],
        },
        plan: (user) => user.split('-')[0],
      });
      expect(await app.statuses('/?user=free-a', '/?user=pro-b&status=400')).toEqual([200, 400]);
      expect(JSON.stringify((await app.get('/?user=free-a')).body)).toContain('Upgrade.');
      await until(async () => (await app.limiter.getState('pro-b', { rules: [monthly(1)] })).used === 0);
      expect(await app.statuses('/?user=pro-b')).toEqual([200]);
      expect(JSON.stringify((await app.get('/?user=free-c')).body)).toContain('Slow down.');
    });

    it.each([[{}], [{ name: 'api' }]])('keep the counts of a `rules` function: %j', async (named) => {
      const shared = { ...named, store: new MemoryStore(), keyType: 'query:user' as const };
      const rules = [monthly(3), { name: 'key', limit: 9, keyType: 'bearer' as const }];
      const before = await serve({ ...shared, rules: () => rules });
      await before.statuses('/?user=a', '/?user=a');
      await before.limiter.block('foe');
      await before.limiter.close();
      const after = await serve({ ...shared, plans: { free: rules }, plan: () => 'free' });
      expect(await after.statuses('/?user=a', '/?user=a', '/?user=foe')).toEqual([200, 429, 429]);
    });

    it('are what a `rules` function points to when a look-up must assume a limit', async () => {
      const shared = {
        name: 'api',
        store: new MemoryStore(),
        keyType: 'query:user' as const,
      };
      const rules = (request) => [monthly(param(request, 'user') === 'big' ? 1000 : 50)];
      const [one, other] = [await serve({ ...shared, rules }), await serve({ ...shared, rules })];
      await one.get('/?user=big');
      await other.get('/?user=small');
      for (const app of [one, other]) expect((await app.limiter.getState('big')).used).toBe(1);
      expect([one.log, other.log]).toEqual([[], [expect.stringMatching(/SPILLWAY_RULES_UNKNOWN.*`plans`/)]]);
    });
  });
}
