import { expect, it } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import { fastifyRateLimit } from '@spillway/fastify';
import { honoLimiter } from '@spillway/hono';
import { hashKey, RateLimiter } from '@spillway/limiter';
import Fastify from 'fastify';
import { apiOf, mount } from './support.js';

const limiterOf = (options) =>
  expressLimiter({ name: 'api', keyType: 'user', logger: { warn() {} }, ...options }).limiter;
const saying = (code, text) => ({ code, message: expect.stringMatching(text) });
const doneWith = (text) => ({ code: 200, results: [{ message: expect.stringMatching(text) }] });
const monthly = (limit) => ({ name: 'monthly', limit, calendar: 'month' });
const PLANS = {
  plans: { free: [{ name: 'burst', limit: 5, window: '1h' }, monthly(20)], top: [monthly(1000)] },
  plan: (user) => ({ ann: { plan: 'free' }, eve: { plan: 'top' } })[user].plan,
};

it('stores no text that no limiter has, and asks for the limiter', async () => {
  const users = limiterOf(PLANS);
  const login = limiterOf({ name: 'login', keyType: 'body:email' });
  for (const api of [apiOf([users]), apiOf([users, login])]) {
    for (const key of ['sk_live_secret', 'ann']) {
      const { code, results } = await api('block', { key });
      expect([code, results[0].message]).toEqual([
        409,
        expect.stringMatching(/counts by user.*`limiter` to 'api'/),
      ]);
    }
    expect((await api('list', { limiter: 'api' })).items).toEqual([]);
  }
  const api = apiOf([users]);
  expect((await api('inspect', { key: 'x' })).limiters[0].countsError).toMatch(/^The app's `plan`/);
  expect(await api('block', { key: 'ann', limiter: 'api' })).toMatchObject(saying(200, /later deploy/));
  expect(await api('block', { key: 'ann', for: '1m' })).toMatchObject(doneWith(/shortened.*had no end/));
});

it("exempts no header's value because a user has that id", async () => {
  const users = limiterOf();
  await users.consume('ann');
  const { results } = await apiOf([users, limiterOf({ name: 'keys', keyType: 'bearer' })])('exempt', {
    key: 'ann',
  });
  expect(results.map(({ outcome }) => outcome)).toEqual(['done', 'skipped']);
});

it.each([
  [{ cost: 1000 }, 9000, 'allowed', /within/],
  [{ cost: 1000 }, 9500, 'refused', /costs 1000/],
  [{ cost: 1000, count: 'manual' }, 9500, 'allowed', /within/],
  [{ cost: () => 1000 }, 9500, 'unknown', /500 left/],
  [{ cost: () => 1000 }, 10_000, 'refused', /over/],
])('judges a key by the cost of a request (case %#)', async (options, used, verdict, summary) => {
  const limiter = limiterOf({ limit: 10_000, window: '1h', ...options });
  await limiter.set('bob', { used });
  expect((await apiOf([limiter])('inspect', { key: 'bob' })).limiters).toMatchObject([
    { verdict, summary: expect.stringMatching(summary), rules: [{ used }] },
  ]);
});

it("gives the page's change in one limiter the checks of the API", async () => {
  const addresses = limiterOf({ keyType: 'ip' });
  const { send } = mount([addresses, limiterOf({ name: 'users' })]);
  const block = (key, limiter = 'api') => send({ action: 'block', key, limiter, duration: '1h' });
  expect(await block('127.0.6.*')).toMatchObject(saying(400, /not a valid range/));
  expect(await block('ann')).toMatchObject({ ok: false, verdict: 'unseen' });
  expect((await block('192.0.2.1', 'users')).summary).toBe('blocked, but only in requests without user');
  expect((await block('2001:db8:1:1::5')).warning).toMatch(/whole network, 2001:db8:1::\/56/);
  await addresses.block('ann');
  expect((await send({ action: 'look', key: 'ann' })).verdict).toBe('unseen');
});

it('says of an unblock that the next request can start a new ban', async () => {
  const limiter = limiterOf({ limit: 1, window: '1h', blockFor: '1h' });
  const api = apiOf([limiter]);
  await limiter.consumeMany(['ann', 'ann']);
  expect(await api('unblock', { key: 'ann' })).toMatchObject(doneWith(/new ban. Reset/));
  await limiter.pause('ann', '1h');
  expect(await api('reset', { key: 'ann' })).toMatchObject(doneWith(/paused.*Resume/));
});

it('judges an override and a reset by the rule that was named', async () => {
  const limiter = limiterOf(PLANS);
  const api = apiOf([limiter]);
  await limiter.consumeMany(['ann', 'eve']);
  expect((await api('override', { key: 'ann', rule: 'monthly', limit: 9 })).code).toBe(200);
  expect(await api('clearOverride', { key: 'ann', rule: 'burst' })).toMatchObject(
    saying(409, /no override under/),
  );
  expect(await api('override', { key: 'eve', rule: 'burst', limit: 3 })).toMatchObject(
    saying(409, /top, has no rule/),
  );
  expect(await api('reset', { key: 'ann', rule: 'burst' })).toMatchObject(
    saying(200, /used 1 under “burst” in api\.$/),
  );
  expect((await limiter.getState('ann')).rules.map(({ used }) => used)).toEqual([0, 1]);
  expect((await api('reset', { key: 'ann', rule: 'burst' })).code).toBe(409);
});

it.each(['ip', 'global'])('sets no limit for a user under a rule that counts by %s', async (keyType) => {
  const api = apiOf([limiterOf({ rules: [{ name: 'user' }, { name: 'other', keyType }] })]);
  const override = (rule) => api('override', { key: 'ann', limiter: 'api', rule, limit: 50 });
  expect(await override('other')).toMatchObject(saying(409, `counts by ${keyType}`));
  expect((await override('user')).code).toBe(200);
});

it('names the plans that a limit raises, and says that a hash has no plan', async () => {
  const api = apiOf([limiterOf({ ...PLANS, keyType: 'bearer' })]);
  expect(await api('setLimit', { rule: 'monthly', limit: 50 })).toMatchObject(
    doneWith(/plans: free \(from 20\)\./),
  );
  expect((await api('inspect', { key: hashKey('ann') })).limiters[0].summary).toMatch(/the key itself/);
});

it('changes nothing that the gate keeps from the limiter', async () => {
  expect(await apiOf([limiterOf({ enabled: false })])('setLimit', { limit: 1 })).toMatchObject(
    saying(409, /not enabled/),
  );
  const api = apiOf([limiterOf({ allowList: ['10.0.0.0/16'] })]);
  expect(await api('block', { key: '10.0.1.0/24' })).toMatchObject(saying(409, /allowList/));
  expect((await api('block', { key: '10.0.0.0/8' })).code).toBe(200);
});

it('blocks no range where requests have no address', async () => {
  const { limiter } = honoLimiter({ keyType: 'bearer' });
  const [api, range] = [apiOf([limiter]), { key: '127.0.0.0/24' }];
  expect(await api('block', range)).toMatchObject(saying(409, /no address/));
  await limiter.block(range.key);
  expect((await api('inspect', { key: '127.0.0.1' })).limiters[0].verdict).toBe('unseen');
  expect((await apiOf([honoLimiter({ ipHeader: 'x-real-ip' }).limiter])('block', range)).code).toBe(200);
});

it('gives every limiter the same range, and names it', async () => {
  const api = apiOf([new RateLimiter(), limiterOf({ keyType: 'ip' })]);
  const key = '203.0.113.7/24';
  expect(await api('block', { key })).toMatchObject(saying(200, /range is 203.0.113.0\/24/));
  expect((await api('list', {})).items).toMatchObject(new Array(2).fill({ key: '203.0.113.0/24' }));
  await api('unblock', { key });
  expect((await api('list', {})).items).toEqual([]);
});

it.each(['reset', 'override'])(
  'does not call a %s done for a key that `plan` does not know',
  async (route) => {
    const fields = { key: 'Ann', rule: 'monthly', limiter: 'api', limit: route === 'reset' ? undefined : 5 };
    expect(await apiOf([limiterOf(PLANS)])(route, fields)).toMatchObject({
      ...saying(409, /not known.*app's `plan`/),
      results: [{ outcome: 'unknown' }],
    });
  },
);

it("does not take a global rule's count for the key's own in a reset", async () => {
  const limiter = limiterOf({ rules: [{ name: 'user' }, { name: 'all', keyType: 'global' }] });
  await limiter.consume({ user: 'ann', all: '' });
  expect((await apiOf([limiter])('reset', { key: 'nobody' })).code).toBe(409);
});

it.each([
  ['fails', () => Promise.reject(new Error('accounts are down'))],
  ['never answers', () => new Promise(() => {})],
])(
  'blocks an active key while `plan` %s',
  async (_, broken) => {
    let plan = () => 'free';
    const limiter = limiterOf({ ...PLANS, plan: () => plan() });
    await limiter.consume('ann');
    plan = broken;
    const api = apiOf([limiter]);
    const [{ limiters }, { code }] = await Promise.all([
      api('inspect', { key: 'ann' }),
      api('block', { key: 'ann' }),
    ]);
    expect([code, (await limiter.getStatus('ann')).blockedUntil]).toEqual([200, Infinity]);
    expect(limiters).toMatchObject([{ rulesUnknown: true, rules: [{ used: 1 }, { used: 1 }] }]);
  },
  20_000,
);

it('gives no verdict where the client may be refused under another key', async () => {
  const limiter = limiterOf({
    rules: [
      { name: 'key', keyType: 'bearer' },
      { name: 'ip', keyType: 'ip' },
    ],
  });
  await limiter.consume({ key: 'sk', ip: '192.0.2.1' });
  const { limiters } = await apiOf([limiter, limiterOf({ name: 'users' })])('inspect', { key: 'sk' });
  expect(limiters).toMatchObject([
    { verdict: 'unknown', summary: expect.stringMatching(/other keys/), rules: [{ name: 'key', used: 1 }] },
    { verdict: 'unknown', summary: expect.stringMatching(/no count.*by user/) },
  ]);
});

it('blocks an idle credential, and says so if it may be a user instead', async () => {
  const keys = limiterOf({ name: 'keys', keyType: 'bearer' });
  expect((await apiOf([keys])('block', { key: 'sk1' })).code).toBe(200);
  expect(await apiOf([keys, limiterOf()])('block', { key: 'sk2' })).toMatchObject(
    saying(409, /only in keys.*not known/),
  );
  expect((await apiOf([keys, limiterOf()])('block', { key: 'sk2' })).code).toBe(409);
  expect((await keys.getState('sk2')).reason).toBe('blocked');
});

it.each([
  [{ cost: 1000 }, /costs 1000/],
  [{ cost: () => 1000 }, /not known to fit/],
  [{ strategy: 'tokenBucket', burst: 2000 }, /`burst` stays/],
  [{ extra: { limit: 5, window: '1d' } }, /`extra` stays/],
])('says where a new limit is not the number of requests (case %#)', async (options, text) => {
  const api = apiOf([limiterOf({ limit: 10_000, window: '1h', ...options })]);
  expect(await api('setLimit', { limit: 500 })).toMatchObject(doneWith(text));
  expect(await api('override', { key: 'ann', limiter: 'api', limit: 500 })).toMatchObject(doneWith(text));
});

it('says that anyone can send an exempt key in a body', async () => {
  const api = apiOf([limiterOf({ keyType: 'body:email' })]);
  expect(await api('exempt', { key: 'v@example.com', limiter: 'api' })).toMatchObject(doneWith(/Anyone/));
});

it('does not claim that a key has no count while the store is down', async () => {
  const store = { synchronous: false, execute: () => Promise.reject(new Error('no route')), clear() {} };
  const limiter = new RateLimiter({ store, logger: { warn() {} } });
  expect(await apiOf([limiter])('block', { key: 'bob' })).toMatchObject(saying(409, /store is down/));
  await limiter.close();
});

it('takes any name for a limiter that its registry takes', async () => {
  const app = await Fastify().register(fastifyRateLimit);
  await app.get('/search', { config: { rateLimit: { limit: 5 } } }, () => '').ready();
  const { limiters } = await apiOf(app.limiters)('inspect', { key: '192.0.2.1', limiter: 'GET /search' });
  expect(limiters).toMatchObject([{ rules: [{ limit: 5 }] }]);
});
