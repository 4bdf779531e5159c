import { expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { createFakeClock } from '@spillway/testing';
import { slowStore } from './support/slow-store.js';

const store = { synchronous: false, clear() {}, execute: () => Promise.reject(new Error('gone')) };
const down = (options) =>
  new RateLimiter({ name: 'api', store, clock: () => 1000, logger: { warn() {} }, ...options });

it.each([
  [{ count: 'manual' }, { limit: 5 }, { manual: true, limit: 5 }],
  [{ strategy: 'tokenBucket', burst: 1 }, { limit: 25 }, { limit: 25, capacity: 1 }],
  [{ strategy: 'tokenBucket', burst: 200 }, { limit: 25 }, { limit: 25, capacity: 25 }],
  [{ strategy: 'tokenBucket', burst: 1 }, { strategy: 'fixed' }, { strategy: 'fixed', capacity: 100 }],
  [
    { align: 'clock', minGap: '1s', blockFor: '1m' },
    { limit: 5 },
    { aligned: true, minGapMs: 1000, blockForMs: [60_000] },
  ],
  [{ calendar: 'day', timeZone: 'Asia/Tokyo' }, { limit: 5 }, { calendar: { timeZone: 'Asia/Tokyo' } }],
  [{ calendar: 'day', limit: 7 }, { window: '1h' }, { calendar: undefined, windowMs: 3_600_000, limit: 7 }],
  [{ extra: { limit: 50 } }, { limit: 5 }, { extra: undefined }],
  [{ rules: [{ name: 'own', window: '1h' }] }, { limit: 5 }, { name: 'own', windowMs: 3_600_000 }],
])('%j with the fallback %j keeps the rest of its rule', async (options, fallback, rule) => {
  expect((await down({ ...options, fallback }).consume('a')).ruleAt(0)).toMatchObject(rule);
});

it('refuses a fallback that does not say which of several rules it changes', () => {
  const rules = [{ window: '1s' }, { window: '1d' }];
  expect(() => down({ rules, fallback: { limit: 5 } })).toThrow(/`fallback` is ambiguous/);
});

it('gives an override on an unlimited rule the smaller of it and the fallback limit', async () => {
  const store = slowStore();
  const limiter = down({ store, limit: Infinity, fallback: { limit: 250 } });
  await limiter.override('a', { limit: 5_000_000 });
  store.dead.add('a');
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, limit: 250 });
});

it("does not settle a fallback rule that has its namesake's own cost", async () => {
  const limiter = down({
    rules: [
      { name: 'requests', cost: 1 },
      { name: 'tokens', limit: 40_000 },
    ],
    fallback: [
      { name: 'requests', limit: 25 },
      { name: 'tokens', limit: 10_000 },
    ],
  });
  await limiter.settle(await limiter.consume('a', { cost: 1000 }), { cost: 300 });
  expect((await limiter.getState('a')).rules.map(({ used }) => used)).toEqual([1, 300]);
});

it('keeps a block through a long outage, unless the store had not confirmed it for minutes', async () => {
  const [store, clock] = [slowStore(), createFakeClock()];
  const limiter = down({ store, clock });
  await limiter.block('a-old');
  clock.advance('6m');
  await limiter.block('a-new');
  store.dead.add('a');
  for (let round = 0; round < 4; round++, clock.advance('4m')) {
    await limiter.consume('b');
    expect([await limiter.isAllowed('a-old'), await limiter.isAllowed('a-new')]).toEqual([true, false]);
  }
});

it('allows for the end of an override', async () => {
  const store = slowStore();
  const limiter = down({ store, limit: 2, window: '1d' });
  await limiter.override('a', { limit: 0, for: '5m' });
  store.dead.add('a');
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, limit: 0, retryAfterMs: 300_000 });
});

it('does not take a known block for a ban, which a reset would lift', async () => {
  const store = slowStore();
  const limiter = down({ store, blockFor: '5m' });
  await limiter.block('a');
  await limiter.consume('a');
  await limiter.reset('a');
  store.dead.add('a');
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, reason: 'blocked' });
});

it('does not take a ban beside a full count for a block', async () => {
  const store = slowStore();
  const rules = [
    { name: 'burst', limit: 3, window: '1m', blockFor: '5m' },
    { name: 'day', limit: 3, window: '1d' },
  ];
  const limiter = down({ store, rules });
  for (let call = 0; call < 5; call++) await limiter.consume('a');
  await limiter.reset('a');
  store.dead.add('a');
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, allowed: true });
});

it('ends a rejected pause or override with its outage, and keeps what the store has', async () => {
  const store = slowStore();
  const limiter = down({ store });
  await limiter.override('a', { limit: 7 });
  store.dead.add('a');
  await expect(limiter.pause('a', '1d')).rejects.toThrow();
  await expect(limiter.override('a', { limit: 1e6 })).rejects.toThrow();
  await limiter.consume('b');
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, allowed: true, limit: 7 });
});

it('reports a store that cannot write as down, though it refuses calls between the failures', async () => {
  const store = slowStore();
  const limiter = down({ store, limit: 1 });
  await limiter.consume('full');
  const { execute } = store;
  store.execute = (call) =>
    call.action === 'consume' && call.entries[0].key === 'full'
      ? execute(call)
      : Promise.reject(new Error('OOM'));
  for (const key of ['a', 'full', 'b', 'full', 'c', 'full']) await limiter.consume(key);
  expect(limiter.getHealth().up).toBe(false);
  await limiter.close();
});
