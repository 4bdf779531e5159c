import { expect, it } from '@jest/globals';
import { RateLimiter, subnetRules } from '@spillway/limiter';
import { createGate, Declarations } from '../src/index.js';
import { binding, setUp } from './harness.js';

const rules = () => [{ limit: 1 }];

it('lets declarations of one name read the counts of rules that only one of them has met', async () => {
  const declarations = new Declarations(binding);
  const [, second] = [0, 1].map(() => declarations.declare({ name: 'shared', rules }));
  await second.gate.check({ peer: '192.0.2.1' }, {});
  expect(await declarations.registry.get('shared').getState('192.0.2.1')).toMatchObject({
    limit: 1,
    remaining: 0,
  });
  await declarations.close();
});

it("shows an unseen key a rule that requests have chosen, and not a ready limiter's default", async () => {
  const limiter = new RateLimiter({ logger: { warn() {} } });
  await createGate({ limiter, rules }, binding).check({ peer: '192.0.2.1' }, {});
  expect(await limiter.getState('192.0.2.2')).toMatchObject({ limit: 1, remaining: 1 });
});

it('gives token buckets of one name a count for each limit', async () => {
  const { statuses } = setUp({
    rules: ({ url }) => [{ name: 'burst', strategy: 'tokenBucket', limit: url.slice(1) }],
  });
  const urls = ['/1', '/2', '/1', '/2', '/2'];
  expect(await statuses(...urls.map((url) => ({ url })))).toEqual([200, 200, 429, 200, 429]);
});

it("keeps one bucket for each window when requests choose a ready limiter's limit too", async () => {
  const limiter = new RateLimiter({ strategy: 'tokenBucket' });
  const gate = createGate({ limiter, limit: ({ limit }) => limit, window: ({ window }) => window }, binding);
  const actions = [];
  for (const [limit, window] of [
    [2, '1h'],
    [1, '1h'],
    [3, '1h'],
    [2, '1h'],
    [1, '1d'],
  ])
    actions.push((await gate.check({ peer: '192.0.2.1', limit, window }, {})).action);
  expect(actions).toEqual(['pass', 'refuse', 'pass', 'refuse', 'pass']);
});

it('keeps 17 counts of one name on a key, and still limits further windows', async () => {
  const { statuses } = setUp({ window: ({ url }) => url.slice(1) });
  const requests = Array.from({ length: 20 }, (_, index) => ({ url: `/${index + 1}h` }));
  expect(await statuses(...requests)).toEqual([...Array(17).fill(200), 429, 429, 429]);
  expect(await statuses(...requests)).toEqual(Array(20).fill(429));
});

it.each([{}, { limit: () => 1 }])("takes a call's null limit as absent (%#)", async (options) => {
  const { limiter, statuses } = setUp(options);
  await statuses({});
  const call = { limit: null, window: null, rules: null };
  expect(await limiter.getState('192.0.2.1', call)).toMatchObject({ limit: 1, remaining: 0 });
  const plain = new RateLimiter({ rules: [{ limit: 1 }, { limit: 5, window: '1h' }] });
  expect([(await plain.consume('a', call)).allowed, plain.consumeSync('a', call).allowed]).toEqual([
    true,
    false,
  ]);
  const lone = new RateLimiter({ limit: 1 });
  expect([lone.consumeSync('a', call).allowed, (await lone.consume(['a'], call)).allowed]).toEqual([
    true,
    false,
  ]);
});

it("blocks a whole group by the group's key", async () => {
  const { limiter, statuses } = setUp({ limit: 9, keyType: 'user', groupBy: (id) => id.split('/')[0] });
  await limiter.block('red');
  expect(await statuses({ user: { id: 'red/ann' } }, { user: { id: 'blue/bob' } })).toEqual([429, 200]);
});

it("resets a member's group although a later rule of that name has no groupBy", async () => {
  const grouped = [{ name: 'a', limit: 1, window: '15m', groupBy: () => 'team' }];
  const { limiter, statuses } = setUp({ rules: ({ url }) => (url ? grouped : [{ name: 'a', limit: 1 }]) });
  expect(await statuses({ url: '/team' }, {}, { url: '/team' })).toEqual([200, 200, 429]);
  await limiter.reset('192.0.2.1');
  expect(await statuses({ url: '/team' }, {})).toEqual([200, 200]);
});

it("reads a member's group although a later rule with the same count has no groupBy", async () => {
  const rule = { name: 'a', limit: 1 };
  const { limiter, statuses } = setUp({
    rules: ({ url }) => [url ? { ...rule, groupBy: () => 'team' } : rule],
  });
  await statuses({ url: '/team' }, { peer: '192.0.2.2' });
  expect((await limiter.getState('192.0.2.1')).reason).toBe('limit');
});

it('reads the exemption of a group that has no count', async () => {
  const { limiter, statuses } = setUp({ rules: () => subnetRules({ ip: 1, subnet: 1, network: 1 }) });
  await limiter.exempt('192.0.3.0/24');
  await statuses({});
  expect((await limiter.getState('192.0.3.1')).reason).toBe('exempt');
  expect(await statuses({ peer: '192.0.3.1' })).toEqual([200]);
});
