import { describe, expect, it } from '@jest/globals';
import { usesBodyKey } from '../src/keys/key-type.js';
import { setUp } from './harness.js';

const many = (headers = {}, more = {}) => Array(25).fill({ headers, ...more });
const forwarded = { 'x-forwarded-for': '198.51.100.1' };
const realIp = { 'x-real-ip': '198.51.100.1' };

it.each([
  [{ trustProxy: 1 }, many(), /IP_HEADER_MISSING/],
  [{ trustProxy: 1 }, many(realIp), /ipHeader: 'x-real-ip'/],
  [{}, many(realIp), /ipHeader: 'x-real-ip'/],
  [{ trustProxy: ['10.0.0.0/8'] }, many(forwarded), /PROXY_NOT_TRUSTED/],
  [{ keyType: 'bearer' }, many({ authorization: 'Token a' }), /KEY_MISSING.*bearer/],
])('warns once of %j, if the traffic does not fit it (%#)', async (options, requests, warning) => {
  const { statuses, warnings } = setUp(options);
  await statuses(...requests);
  expect(warnings).toEqual([expect.stringMatching(warning)]);
});

it.each([
  ['direct clients', {}, many()],
  ['forged headers with no proxy', { trustProxy: false }, many({ ...forwarded, ...realIp })],
  ['health checks', { trustProxy: 1, limit: 100 }, many()],
  ['requests beside those of a proxy', { trustProxy: 1 }, [{ headers: forwarded }, ...many()]],
  ['a key that is no address', { trustProxy: 1, keyType: 'global' }, many()],
  ['anonymous requests', { keyType: 'bearer' }, many()],
  ['a client that has left', {}, many({}, { peer: undefined, socket: { destroyed: true } })],
])('logs nothing for %s', async (_, options, requests) => {
  const { statuses, warnings } = setUp(options);
  await statuses(...requests);
  expect(warnings).toEqual([]);
});

describe('plans', () => {
  const rule = (more = {}) => ({ name: 'calls', limit: 1, ...more });
  const withPlans = (plans, more = {}) => setUp({ limit: undefined, plans, plan: () => 'free', ...more });

  it("keep a rule's `count: 'all'` under the limiter's count by outcome", async () => {
    const { send, statuses } = withPlans({ free: [rule({ count: 'all' })] }, { count: 'successful' });
    await (await send()).finish(400);
    expect(await statuses({})).toEqual([429]);
  });

  it('need a key for `plan` if every rule has its own', () => {
    const plans = { free: [rule({ keyType: 'user' })] };
    expect(() => withPlans(plans)).toThrow(/beside `plans`/);
    expect(() => withPlans(plans, { keyType: 'user' })).not.toThrow();
  });

  it.each([(req) => req.user.org.id, async (req) => req.user.org.id])(
    "fail only the requests of a plan whose rule's generator throws (%#)",
    async (customKeyGenerator) => {
      const { statuses } = withPlans(
        { free: [rule()], team: [rule({ name: 'org', customKeyGenerator })] },
        { keyType: 'user', plan: (id) => id },
      );
      const [free, team] = [{ user: { id: 'free' } }, { user: { id: 'team', org: { id: 1 } } }];
      expect(await statuses(free, free, team, team)).toEqual([200, 429, 200, 429]);
      await expect(statuses({ user: { id: 'team' } })).rejects.toThrow(/reading 'id'/);
    },
  );

  it('refuse a change that the gate would not follow', async () => {
    const change = async (limiter, plans) => limiter.reconfigure({ plans });
    const { limiter } = withPlans({ free: [rule({ count: 'failed' })] });
    await expect(change(limiter, { free: [rule()], pro: [rule()] })).rejects.toThrow(/add the plan 'pro'/);
    const all = { free: [rule({ count: 'all' })] };
    await expect(change(limiter, all)).rejects.toThrow(/by outcome/);
    const plain = withPlans({ free: [rule()] }, { count: 'failed' }).limiter;
    await expect(change(plain, all)).rejects.toThrow(/by outcome/);
    await change(limiter, { free: [rule({ limit: 5 })] });
    expect(limiter.rules[0].limit).toBe(5);
  });

  it('show that a rule needs the body', () => {
    expect(usesBodyKey({ plans: { free: [rule({ keyType: 'body:email' })] } })).toBe(true);
  });
});

it.each([
  [{ count: 'failed', notifyAt: [1] }, 1],
  [{ count: 'successful', limit: undefined, rules: [{ notifyAt: [1] }] }, 1],
  [{ count: 'successful', limit: undefined, rules: [{ notifyAt: [1], count: 'manual' }] }, 0],
  [{ limit: undefined, plan: () => 'free', plans: { free: [{ notifyAt: [1], count: () => true }] } }, 1],
  [{ notifyAt: [1] }, 0],
])('warns at start-up of notices on a count by outcome: %j', (options, times) => {
  expect(setUp(options).warnings).toEqual(Array(times).fill(expect.stringMatching(/NOTICE_REPEATS/)));
});
