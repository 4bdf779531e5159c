import { expect, it, jest } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';

it.each([
  [{ max: 5 }, /`max`.*Use `limit`/],
  [{ windowMs: 5 }, /`windowMs`.*Use `window`/],
  [{ limt: 5 }, /Did you mean `limit`/],
  [{ window: 60 }, /`window` needs a unit/],
  [{ limit: -10 }, /`limit` must be a whole number/],
  [{ limit: 1, rules: [{}] }, /`limit` cannot be used together with `rules`/],
  [{ store: {} }, /`store` must be/],
  [{ store: new MemoryStore(), maxKeys: 5 }, /`maxKeys`.*MemoryStore/],
  [{ onStoreError: 'allow', fallback: { limit: 1 } }, /`fallback` is never used/],
  [{ silent: true, dryRun: false }, /`silent`/],
  [{ onPass: 1 }, /`onPass` must be a function/],
  [{ storeTimeout: 'forever' }, /`storeTimeout`/],
])('refuses %j at start-up', (options, message) => {
  expect(() => new RateLimiter(options)).toThrow(message);
});

it.each([
  ['a', { cost: 1.5 }, /`cost`/],
  ['a', { points: 1 }, /`points`/],
  ['a', { at: NaN }, /`at`/],
  [null, undefined, /`key`/],
  [[], undefined, /`key`/],
  [{ other: 'a' }, undefined, /`other`/],
])('rejects consume(%j, %j)', async (key, options, message) => {
  await expect(new RateLimiter().consume(key, options)).rejects.toThrow(message);
});

it('refuses two unnamed limiters that would share a budget, until the first closes', async () => {
  const store = new MemoryStore();
  const first = new RateLimiter({ store });
  expect(() => new RateLimiter({ store })).toThrow(/`name`/);
  await first.close();
  expect(new RateLimiter({ store }).name).toBe(first.name);
});

it('spends nothing when one key of consumeMany is wrong', async () => {
  const limiter = new RateLimiter({ limit: '1' });
  await expect(limiter.consumeMany(['a', null])).rejects.toThrow(/`key`/);
  expect(await limiter.isAllowed('a')).toBe(true);
});

it('keeps long keys and lone surrogates apart, and short', () => {
  const limiter = new RateLimiter({ limit: 1 });
  const keys = ['\ud800', '\ud801', 'x'.repeat(9999), 'x'.repeat(10_000)];
  const decisions = keys.map((key) => limiter.consumeSync(key));
  expect(decisions.map(({ allowed, key }) => [allowed, key.length])).toEqual(Array(4).fill([true, 33]));
});

it('reports but does not refuse when silent', () => {
  const warn = jest.fn();
  const limiter = new RateLimiter({ limit: 1, silent: true, perKeyStats: true, logger: { warn } });
  limiter.consumeSync('a\nb');
  expect(limiter.consumeSync('a\nb')).toMatchObject({ allowed: true, reason: 'limit', retryAfterMs: 0 });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"a\\nb"')]]);
  const stats = { totalRequests: 2, hits: 1, rejections: 1, activeKeys: 1 };
  expect([limiter.getStats(), limiter.getStats('a\nb')]).toEqual([stats, stats]);
});

it('logs every decision with debug', () => {
  const debug = jest.fn();
  new RateLimiter({ debug: true, logger: { debug, warn: debug } }).consumeSync('a');
  expect(debug.mock.calls).toEqual([[expect.stringContaining('99 of 100')]]);
});

it('survives hooks that throw or reject, and reports them', async () => {
  const errors = [];
  const fail = (what) => (key, request) => {
    throw new Error(`${what} ${key} ${request}`);
  };
  const limiter = new RateLimiter({
    limit: 1,
    onPass: fail('pass'),
    onLimitReached: async (key, request) => fail('limit')(key, request),
    onReset: fail('reset'),
    onError: (error) => errors.push(error.message),
  });
  expect(await limiter.isAllowed('a', { request: 1 })).toBe(true);
  expect(await limiter.isAllowed('a', { request: 2 })).toBe(false);
  await limiter.reset('a');
  expect(errors).toEqual(['pass a 1', 'limit a 2', 'reset a undefined']);
});

it('takes a bigint as a number, and names the class of an object that is no key', async () => {
  const limiter = new RateLimiter({ limit: 5n });
  expect(await limiter.consume('a', { cost: 2n })).toMatchObject({ limit: 5, remaining: 3 });
  expect(() => new RateLimiter({ limit: -5n })).toThrow('but is -5n');
  class ObjectId {
    buffer = new Uint8Array(12);
  }
  for (const key of [new ObjectId(), [new ObjectId()], { default: new ObjectId() }])
    await expect(limiter.consume(key)).rejects.toThrow(
      /`key` must be text or a number, but is an instance of ObjectId/,
    );
  await expect(limiter.block(new Date())).rejects.toThrow('an instance of Date');
});

it("keeps a lone rule's count when it moves into `rules` under the limiter's name", async () => {
  const store = new MemoryStore();
  await new RateLimiter({ name: 'api', store, limit: 5000, calendar: 'month' }).consume('a', { cost: 1000 });
  const rules = [
    { name: 'api', limit: 5000, calendar: 'month' },
    { name: 'burst', limit: 10, window: '1s' },
  ];
  expect((await new RateLimiter({ name: 'api', store, rules }).getState('a')).rules[0].used).toBe(1000);
});

it('warns of two open limiters whose windows would cut one count short', async () => {
  const lines = [];
  const shared = { name: 'api', store: new MemoryStore(), logger: { warn: (line) => lines.push(line) } };
  await new RateLimiter({ ...shared, limit: 3, window: '1h' }).close();
  new RateLimiter({ ...shared, limit: 3, window: '1d' });
  new RateLimiter({ ...shared, limit: 3, window: '1s', strategy: 'sliding' });
  expect(lines).toEqual([]);
  new RateLimiter({ ...shared, limit: 100, window: '1s' });
  expect(lines).toEqual([expect.stringContaining('SPILLWAY_NAME_CONFLICT')]);
});

it("leaves a subclass's fields alone", async () => {
  class Wrapping extends RateLimiter {
    inner = 'its own';
  }
  expect((await new Wrapping().getState('a')).used).toBe(0);
});
