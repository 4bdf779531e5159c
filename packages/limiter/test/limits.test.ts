import { describe, expect, it } from '@jest/globals';
import { RateLimiter } from '@spillway/limiter';
import { createFakeClock } from '@spillway/testing';

const MOST = Number.MAX_SAFE_INTEGER;
const CENTURY_MS = 100 * 365 * 86_400_000;
const rules = (length) => Array.from({ length }, (_, index) => ({ name: `rule${index}` }));
const keys = (length) => Array.from({ length }, (_, index) => `key${index}`);
const ms = (length) => `${length}ms`;
const named = (option, most) =>
  expect.objectContaining({
    code: 'SPILLWAY_OPTION',
    message: expect.stringMatching(new RegExp(`\`${option}\`.*\\b${most}\\b`)),
  });

describe('at start-up', () => {
  it.each([
    ['limit', MOST, MOST, (limit) => ({ limit })],
    ['limit', MOST, MOST, (limit) => ({ limit: `${limit}` })],
    ['burst', MOST, MOST, (burst) => ({ strategy: 'tokenBucket', limit: MOST, burst })],
    ['window', '100 years', CENTURY_MS, (length) => ({ window: ms(length) })],
    ['windowInSeconds', '100 years', CENTURY_MS / 1000, (windowInSeconds) => ({ windowInSeconds })],
    ['blockFor', '100 years', CENTURY_MS, (length) => ({ blockFor: ms(length) })],
    ['minGap', '100 years', CENTURY_MS, (length) => ({ minGap: ms(length) })],
    ['blockFor', 32, 32, (length) => ({ blockFor: Array(length).fill('1m') })],
    ['name', 200, 200, (length) => ({ name: 'n'.repeat(length) })],
    ['name', 200, 200, (length) => ({ rules: [{ name: '😀'.repeat(length) }] })],
    ['rules', 32, 32, (length) => ({ rules: rules(length) })],
    ['maxKeys', 16_000_000, 16_000_000, (maxKeys) => ({ maxKeys })],
  ])('takes `%s` up to %s, and no further (%#)', async (option, shown, most, options) => {
    expect(await new RateLimiter(options(most)).consume('a')).toMatchObject({
      allowed: true,
      degraded: false,
    });
    expect(() => new RateLimiter(options(most + 1))).toThrow(named(option, shown));
  });
});

describe('in a call', () => {
  it.each([
    ['cost', MOST, MOST, (limiter, cost) => limiter.consume('a', { cost })],
    ['limit', MOST, MOST, (limiter, limit) => limiter.consume('a', { limit })],
    ['window', '100 years', CENTURY_MS, (limiter, length) => limiter.consume('a', { window: ms(length) })],
    ['rules', 32, 32, (limiter, length) => limiter.consume('a', { rules: rules(length) })],
    ['key', 256, 256, (limiter, length) => limiter.consume(keys(length))],
    ['key', 256, 8, (limiter, length) => limiter.consume(keys(length), { rules: rules(32) })],
    [
      'key',
      256,
      255,
      (limiter, length) => limiter.consume({ rule0: 'a', rule1: keys(length) }, { rules: rules(2) }),
    ],
    ['maxSize', 1_000_000, 1_000_000, (limiter, maxSize) => limiter.wait('a', { maxSize })],
  ])('takes `%s` up to %s, and spends nothing past it (%#)', async (option, shown, most, call) => {
    const limiter = new RateLimiter({ limit: MOST });
    await expect(call(limiter, most + 1)).rejects.toEqual(named(option, shown));
    expect(limiter.getStats()).toMatchObject({ totalRequests: 0, activeKeys: 0 });
    expect(await call(limiter, most)).toMatchObject({ allowed: true, degraded: false });
  });

  it('blocks for 100 years, and no longer', async () => {
    const limiter = new RateLimiter({ clock: createFakeClock() });
    await expect(limiter.block('a', ms(CENTURY_MS + 1))).rejects.toEqual(named('duration', '100 years'));
    await limiter.block('a', '100y');
    expect(await limiter.consume('a')).toMatchObject({ reason: 'blocked', retryAfterMs: CENTURY_MS });
  });

  it('keeps a key of 256 characters, and hashes a longer one whole', async () => {
    const limiter = new RateLimiter({ limit: 1 });
    const longest = 'k'.repeat(256);
    expect((await limiter.consume(longest)).key).toBe(longest);
    for (const key of [`${longest}1`, `${longest}2`, longest.repeat(4096)]) {
      const hashed = expect.stringMatching(/^#[\da-f]{32}$/);
      expect(await limiter.consume(key)).toMatchObject({ allowed: true, key: hashed });
      expect(limiter.consumeSync(key)).toMatchObject({ allowed: false, key: hashed });
    }
  });

  it('lets 10,000 calls wait for one key, and refuses the next at once', async () => {
    const limiter = new RateLimiter({ limit: 1, window: '1s', clock: createFakeClock() });
    await limiter.consume('a');
    let ended = 0;
    for (let call = 0; call < 10_000; call++) void limiter.wait('a').then(() => ended++);
    expect(await limiter.wait('a')).toMatchObject({ allowed: false, reason: 'limit' });
    await new Promise(setImmediate);
    expect(ended).toBe(0);
    await limiter.close();
  });
});
