import { describe, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { createGate, LimiterRegistry } from '../src/index.js';
import { binding, setUp, type Options, type Req } from './harness.js';

const SECRET = 's3cret';
const request: Req = { url: '/a/b', user: { id: 'auth0|ann' }, headers: { 'x-key': SECRET } };
const tenant = (key: string) => (key === 'auth0|ann' ? 'acme' : 'others');
const plan = [{ name: 'plan', limit: 1, keyType: 'header:x-key' as const }];

/** Options, the request's key as an operator knows it, and the rule to override. */
const SET_UPS: Record<string, [Options, string, string?]> = {
  'an address': [{}, '192.0.2.1'],
  'a credential': [{ keyType: 'header:x-key' }, SECRET],
  'a user': [{ keyType: 'user' }, 'auth0|ann'],
  'several parts': [{ keyType: ['ip', 'header:x-key'] }, `192.0.2.1|${SECRET}`],
  'a global key': [{ keyType: 'global' }, ''],
  'a missing custom key': [{ customKeyGenerator: () => undefined }, '192.0.2.1'],
  'a very long key': [{ customKeyGenerator: () => 'k'.repeat(300) }, 'k'.repeat(300)],
  'a group': [{ keyType: 'user', groupBy: tenant }, 'auth0|ann'],
  'a chosen limit': [{ keyType: 'header:x-key', limit: () => 1 }, SECRET],
  'chosen rules': [{ rules: () => plan }, SECRET],
  'a key for each rule': [{ rules: [...plan, { name: 'address', limit: 50 }] }, SECRET, 'plan'],
  'a credential beside a group': [
    {
      rules: [
        { name: 'tenant', limit: 1, keyType: 'user', groupBy: tenant },
        { ...plan[0], limit: 50 },
      ],
    },
    'auth0|ann',
    'tenant',
  ],
};

describe.each(Object.entries(SET_UPS))('with %s', (_, [options, key, rule]) => {
  it('reaches the request, and takes back each key that it lists', async () => {
    const { limiter, statuses, warnings } = setUp(options);
    const undo = async (state, method) => {
      const { items } = await limiter.list({ state });
      expect(JSON.stringify(items)).not.toContain(SECRET);
      for (const item of items) {
        await limiter.getState(item.key);
        await limiter.getStatus(item.key);
        await limiter[method](item.key);
      }
      expect((await limiter.list({ state })).items).toEqual([]);
    };
    expect(await statuses(request, request)).toEqual([200, 429]);

    await limiter.override(key, { limit: 9, rule });
    expect(await limiter.getState(key)).toMatchObject({ limit: 9, used: 1 });
    expect((await limiter.getStatus(key)).overrides).toMatchObject([{ limit: 9 }]);
    expect(await statuses(request)).toEqual([200]);
    for (const [method, state, inverse] of [
      ['pause', 'paused', 'resume'],
      ['block', 'blocked', 'unblock'],
    ]) {
      await limiter[method](key, '10s');
      expect(await statuses(request)).toEqual([429]);
      await undo(state, inverse);
      expect(await statuses(request)).toEqual([200]);
    }
    await undo('overridden', 'clearOverride');
    expect(await statuses(request)).toEqual([429]);
    await limiter.exempt(key);
    expect(await statuses(request)).toEqual([200]);
    await undo('exempt', 'unexempt');
    expect(await statuses(request)).toEqual([429]);
    // A block is listed under each form that the key may have, and no request has chosen rules for the others.
    const assumes = typeof options.rules === 'function';
    expect(warnings).toEqual(assumes ? [expect.stringContaining('SPILLWAY_RULES_UNKNOWN')] : []);
  });
});

it("gives an address's override to no client that sends the address as its key", async () => {
  const { limiter, statuses } = setUp({ keyType: 'header:x-key' });
  await limiter.override('192.0.2.1', { limit: 2 });
  const other = { peer: '198.51.100.1', headers: { 'x-key': '192.0.2.1' } };
  expect(await statuses({}, {}, other, other)).toEqual([200, 200, 200, 429]);
});

it('overrides a chosen rule that it has not met only if it is given the list', async () => {
  const rules = [{ name: 'plan', limit: 1 }];
  const { limiter, statuses } = setUp({ keyType: 'header:x-key', rules: () => rules });
  await expect(limiter.override(SECRET, { limit: 2, rule: 'plan' })).rejects.toThrow(
    /has used none.*`rules`/,
  );
  await limiter.override(SECRET, { limit: 2, rules });
  expect(await statuses(request, request, request)).toEqual([200, 200, 429]);
  expect(JSON.stringify(await limiter.list({ state: 'overridden' }))).not.toContain(SECRET);
  await expect(limiter.override(SECRET, { limit: 2, rule: 'plna' })).rejects.toThrow(/has used only 'plan'/);
});

describe('reconfigure', () => {
  it("keeps each rule's key, message and functions", async () => {
    const { limiter, send, statuses } = setUp({
      rules: [
        { limit: 1, window: '1m', keyType: 'header:x-key', message: 'Slow down.' },
        { name: 'address', limit: () => 3 },
      ],
    });
    expect(await statuses(request, request)).toEqual([200, 429]);
    limiter.reconfigure({ rule: 'per-1m', limit: 2, window: '2m' });
    expect(await statuses(request)).toEqual([200]);
    expect(await send(request)).toMatchObject({ message: 'Slow down.' });
    expect(await statuses({ headers: { 'x-key': 'b' } }, { headers: { 'x-key': 'c' } })).toEqual([200, 429]);
  });

  it('refuses a calendar on a ready limiter whose requests choose a window, as they would all fail', () => {
    const { limiter } = createGate({ limiter: new RateLimiter(), window: () => '1h' }, binding);
    expect(() => limiter.reconfigure({ calendar: 'day' })).toThrow(/cannot have a `calendar`/);
  });

  it('changes the count of a rule beside one that is counted by outcome', async () => {
    const { limiter, statuses } = setUp({
      count: 'failed',
      rules: [{ name: 'a' }, { name: 'b', limit: 1, count: 'manual' }],
    });
    limiter.reconfigure({ rule: 'b', count: 'all' });
    expect(await statuses(request, request)).toEqual([200, 429]);
  });

  it.each([
    [{ rules: () => plan }, { limit: 5 }, /`rules` is a function/],
    [{ limit: () => 1 }, { limit: 5 }, /a function chooses `limit`/],
    [{ window: () => '1m' }, { calendar: 'day' }, /a function chooses `calendar`/],
    [{ limit: () => 1 }, { rules: [{}, { window: '1h' }] }, /must stay one rule/],
    [{ rules: plan }, { rules: [{ name: 'other' }] }, /must keep the names 'plan'/],
    [{ count: 'failed' }, { count: 'all' }, /counts the rule 'default' by outcome/],
    [{ count: () => true }, { count: null }, /by outcome/],
    [{ count: 'failed' }, { rules: [{}, { name: 'b', count: 'all' }] }, /'b' by outcome/],
    [{ rules: [{ ...plan[0], count: 'failed' }] }, { rule: 'plan', count: 'all' }, /'plan' by outcome/],
    [{}, { groupBy: tenant }, /`groupBy`/],
    [{}, { keyType: 'user' }, /`keyType` is not an option/],
  ])('refuses what requests would not follow: %j %j', async (options, change, message) => {
    const { limiter, statuses } = setUp(options);
    expect(() => limiter.reconfigure(change)).toThrow(message);
    expect(await statuses(request, request)).toEqual([200, 429]);
  });
});

describe('a registry', () => {
  function app() {
    const store = new MemoryStore();
    const [api, login, sameLogin] = ['api', 'login', 'login'].map(
      (name) => new RateLimiter({ name, store, limit: 1 }),
    );
    return { api, login, registry: new LimiterRegistry([api, login, sameLogin]) };
  }

  it('overrides only the limiters that have the rule', async () => {
    const { api, login, registry } = app();
    await expect(registry.override('a', { limit: 9 })).rejects.toThrow(/Name a `rule`/);
    await expect(registry.override('a', { limit: 9, rule: 'nope' })).rejects.toThrow(
      /the name of a rule.*'api', 'login'/,
    );
    await registry.override('a', { limit: 9, rule: 'api' });
    expect([(await api.getState('a')).limit, (await login.getState('a')).limit]).toEqual([9, 1]);
    await registry.clearOverride('a');
    expect((await api.getState('a')).limit).toBe(1);
  });

  it('pauses in every limiter, and pages through each budget once', async () => {
    const { login, registry } = app();
    for (const key of ['a', 'b', 'c']) await registry.pause(key, '1h');
    await registry.resume('c');
    expect([await login.isAllowed('a'), await login.isAllowed('c')]).toEqual([false, true]);
    const first = await registry.list({ state: 'paused', pageSize: 3 });
    const second = await registry.list({ state: 'paused', cursor: first.cursor });
    expect(first.items).toHaveLength(3);
    expect(second.cursor).toBeUndefined();
    const found = [...first.items, ...second.items].map(({ limiter, key }) => `${limiter} ${key}`);
    expect(found.sort()).toEqual(['api a', 'api b', 'login a', 'login b']);
    await expect(login.list({ state: 'paused', cursor: first.cursor })).rejects.toThrow(/`cursor`/);
  });
});
