import { expect, it } from '@jest/globals';
import { expressLimiter } from '@spillway/express';
import { RateLimiter } from '@spillway/limiter';
import { checkOptionNames } from '@spillway/core';

it.each([
  [{ limt: 5 }, 'Did you mean `limit`?'],
  [{ requestLimit: 5 }, 'Did you mean `limit`?'],
  [{ cleanup: '5s' }, 'Did you mean `cleanupInterval`?'],
  [{ onStoreFailure: 'allow' }, 'The nearest option is `onStoreError`.'],
  [{ maxStoreSize: 5 }, 'Use `maxKeys`.'],
  [{ enablePerKeyStats: true }, 'Use `perKeyStats`.'],
  [{ prefix: 'api' }, 'Use `name`.'],
  [{ limiterConfig: {} }, 'Use `maxKeys`, `perKeyStats` and `cleanupInterval` beside `limit`.'],
  [
    { limiterConfig: { maxStoreSize: 5000, enablePerKeyStats: true } },
    'Replace `maxStoreSize` with `maxKeys: 5000`. Replace `enablePerKeyStats` with `perKeyStats: true`.',
  ],
  [
    { limiterConfig: { cleanupInterval: 500, maxBatchCleanup: 9 } },
    /cleanupInterval: '5s'.*Remove `maxBatchCleanup`/,
  ],
])('names the replacement for %j', (options, fix) => {
  expect(() => new RateLimiter(options)).toThrow(fix);
  expect(() => expressLimiter(options)).toThrow(fix);
});

it('lists the options only when they are few', () => {
  expect(() => checkOptionNames({ zz: 1 }, ['at', 'cost'], 'it')).toThrow('The options are: at, cost.');
  expect(() => expressLimiter({ zz: 1 })).toThrow(/a rate limit\. No option has a similar name\./);
});

it.each([
  ['consume', 2, 'consume(key, { cost: 2 })'],
  ['consume', '2', 'consume(key, { cost: 2 })'],
  ['consume', 0, 'consume(key, { cost: 0 })'],
  ['consume', '1m', 'consume(key, { window: "1m" })'],
  ['consumeSync', 2, '{ cost: 2 }'],
  ['isAllowed', 2, '{ cost: 2 }'],
  ['consumeMany', 2, 'consumeMany(keys, { cost: 2 })'],
  ['getState', 2, 'getState(key, { cost: 2 })'],
  ['wait', 2, 'wait(key, { cost: 2 })'],
  ['wait', '5s', 'wait(key, { maxWait: "5s" })'],
  ['charge', 2, 'charge(key, { cost: 2 })'],
  ['credit', 2, 'credit(key, { cost: 2 })'],
  ['set', 2, 'set(key, { used: 2 })'],
  ['reset', 'burst', 'reset(key, { rule: "burst" })'],
  ['refund', 2, 'credit(key, { cost: 2 })'],
  ['override', 50, 'override(key, { limit: 50 })'],
  ['clearOverride', 'burst', 'clearOverride(key, { rule: "burst" })'],
  ['list', 'blocked', 'list({ state: "blocked" })'],
  ['block', 60, "write '60s'"],
])('%s with a bare %j says what to write, and changes nothing', async (method, value, fix) => {
  const limiter = new RateLimiter({ limit: 5 });
  const decision = await limiter.consume('key');
  const first = { refund: decision, consumeMany: ['key'], list: value }[method] ?? 'key';
  await expect(async () => limiter[method](first, value)).rejects.toThrow(fix);
  expect((await limiter.getState('key')).remaining).toBe(4);
});
