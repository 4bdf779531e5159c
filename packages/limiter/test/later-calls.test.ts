// A refund or a settlement changes a count only by its own amount, whatever has become of its rule.
import { expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { createFakeClock } from '@spillway/testing';

const bucket = (limit) => [{ name: 'tokens', strategy: 'tokenBucket', limit, window: '1m' }];
const plans = { free: bucket(60), pro: bucket(6000) };

it.each([
  [4, false, 3000],
  [6, false, 3001],
  [4, true, 3000],
  [6, true, 3001],
])("settles at %d under the key's new plan (async: %s)", async (cost, isAsync, used) => {
  const clock = createFakeClock();
  let name = 'free';
  const limiter = new RateLimiter({ clock, plans, plan: () => (isAsync ? Promise.resolve(name) : name) });
  const decision = await limiter.consume('a', { cost: 5 });
  name = 'pro';
  await limiter.consume('a', { cost: 5995 });
  clock.advance('30s');
  await limiter.settle(decision, { cost });
  expect((await limiter.getState('a')).used).toBe(used);
});

it('refunds although `plan` fails', async () => {
  const answers = ['free', 'gone', 'free'];
  const limiter = new RateLimiter({ clock: createFakeClock(), plans, plan: async () => answers.shift() });
  await limiter.refund(await limiter.consume('a', { cost: 5 }));
  expect((await limiter.getState('a')).used).toBe(0);
});

it.each([
  [undefined, 60],
  [120, 59],
])('refills a bucket at its present rate, or at a `limit` of the call (%s)', async (limit, used) => {
  const clock = createFakeClock();
  const limiter = new RateLimiter({ clock, rules: bucket(6000) });
  const decision = await limiter.consume('a', { cost: 1, limit });
  limiter.reconfigure({ limit: 60 });
  clock.advance('1m');
  await limiter.consume('a', { cost: 60, limit });
  clock.advance('1s');
  await limiter.settle(decision, { cost: 2 });
  expect((await limiter.getState('a', { limit })).used).toBe(used);
});

it('keeps the end of a count whose calendar has changed', async () => {
  let now = Date.UTC(2027, 0, 10, 23, 59, 50);
  const limiter = new RateLimiter({ clock: () => now, limit: 100, calendar: 'day' });
  const decision = await limiter.consume('a');
  limiter.reconfigure({ calendar: 'month' });
  now += 20_000;
  await limiter.consume('a', { cost: 50 });
  await limiter.settle(decision, { cost: 2 });
  expect(await limiter.getState('a')).toMatchObject({ used: 51, resetAt: Date.UTC(2027, 1, 1) });
});
