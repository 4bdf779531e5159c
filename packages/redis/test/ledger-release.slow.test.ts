import { beforeAll, describe, expect, it } from '@jest/globals';
import { createFakeClock } from '@spillway/testing';
import { loadSpillway } from '../../../test/release/load.js';
import { RELEASES } from '../../../test/release/releases.js';
import { closing, Redis, server } from './support.js';

const SLOTS = 300;

describe.each(RELEASES)('a log with a ledger, beside the release %s', (commit) => {
  let versions;
  beforeAll(async () => void (versions = [await loadSpillway(commit), await loadSpillway()]), 900_000);

  async function fullKey() {
    const client = closing(new Redis((await server()).url));
    const clock = createFakeClock(Date.UTC(2030, 0, 15));
    const options = {
      name: 'api',
      strategy: 'concurrency',
      limit: SLOTS,
      window: '1m',
      storeTimeout: '30s',
      clock,
    };
    const limiters = versions.map(
      ({ RateLimiter, RedisStore }) => new RateLimiter({ ...options, store: new RedisStore({ client }) }),
    );
    const held = [];
    async function take(limiter) {
      const decision = await limiter.consume('a');
      if (decision.allowed) held.push(() => limiter.release(decision));
      return decision;
    }
    for (let slot = 0; slot < SLOTS; slot++) {
      clock.advance(slot % 3 === 0 ? 0 : 1);
      await take(limiters[slot % 2]);
    }
    const [log] = await client.keys('*}:*');
    const hasLedger = async () => (await client.lindexBuffer(log, 0))?.length > 16;
    const remaining = () =>
      Promise.all(limiters.map(async (limiter) => (await limiter.getState('a')).remaining));
    return { clock, limiters, held, take, hasLedger, remaining };
  }

  it('gives both the same count while both take and release slots', async () => {
    const { clock, limiters, held, take, hasLedger, remaining } = await fullKey();
    let withLedger = 0;
    for (let step = 0; held.length > 0; step++) {
      await held.splice((step * 7919) % held.length, 1)[0]();
      clock.advance(step % 2);
      if (step < 600) expect((await take(limiters[step % 2])).allowed).toBe(true);
      if (step < 600) expect((await take(limiters[(step >> 1) % 2])).allowed).toBe(false);
      expect(await remaining()).toEqual(Array(2).fill(SLOTS - held.length));
      if (await hasLedger()) withLedger++;
    }
    expect(withLedger).toBeGreaterThan(300);
  });

  // Later releases read the ledger.
  if (commit !== RELEASES[0]) return;

  it('makes the release alone count a noted slot again, from the first expiry until its own', async () => {
    const { clock, limiters, held, hasLedger } = await fullKey();
    const remaining = async () => (await limiters[0].getState('a')).remaining;
    await held[151]();
    expect([await hasLedger(), await remaining()]).toEqual([true, 1]);
    // Only the first slot has expired.
    clock.advance(60_000 - 200);
    expect(await remaining()).toBe(1);
    clock.advance(150);
    expect(await remaining()).toBe((await limiters[1].getState('a')).remaining);
  });
});
