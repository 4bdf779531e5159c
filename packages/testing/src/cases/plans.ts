import assert from 'node:assert/strict';
import type { Threshold } from '@spillway/limiter';
import { show, shows, type Cases } from '../harness.js';

const at = (text: string): number => Date.parse(text);

/** Plans, anchors, unlimited rules and `settle`. */
export const plans: Cases = {
  async "starts each key's months at its own anchor"({ limiter, clock }) {
    const anchors: Record<string, { anchor: string; timeZone?: string }> = {
      last: { anchor: '2029-01-31T09:30:00Z' },
      middle: { anchor: '2029-06-15', timeZone: 'America/New_York' },
    };
    const limited = limiter({
      plans: {
        paid: [
          { name: 'burst', limit: 100, window: '1s' },
          { name: 'monthly', limit: 2, calendar: 'month' },
        ],
      },
      plan: (key) => ({ name: 'paid', ...anchors[key] }),
    });
    clock.set(at('2030-02-20T00:00:00Z'));
    const keys = ['last', 'middle', 'plain'];
    const decisions = await limited.consumeMany([...keys, ...keys, ...keys]);
    const ends = ['2030-02-28T09:30:00Z', '2030-03-15T04:00:00Z', '2030-03-01T00:00:00Z'].map(at);
    assert.equal(
      show(decisions.map(({ allowed, resetAt }) => [allowed, resetAt])),
      show([true, true, false].flatMap((allowed) => ends.map((end) => [allowed, end]))),
    );
    clock.set(ends[0] - 1);
    await shows(limited.getState('last'), { allowed: false, retryAfterMs: 1, plan: 'paid' });
    clock.advance(1);
    await shows(limited.consume('last'), { remaining: 1, resetAt: at('2030-03-31T09:30:00Z') });
    await shows(limited.consume('middle'), { allowed: false });
  },

  async 'carries a count across plans, one of which is unlimited'({ limiter }) {
    let current = 'enterprise';
    const limited = limiter({
      plans: {
        free: [
          { name: 'daily', limit: 3, window: '1d' },
          { name: 'burst', limit: 5, window: '1s', strategy: 'tokenBucket' },
        ],
        enterprise: [{ name: 'daily', limit: Infinity, window: '1d' }],
      },
      plan: async () => current,
    });
    await limited.consume('a', { cost: 1e12 });
    await shows(limited.consume('a'), {
      allowed: true,
      limit: Infinity,
      remaining: Infinity,
      used: 1e12 + 1,
    });
    current = 'free';
    await shows(limited.consume('a'), { allowed: false, limit: 3, used: 1e12 + 1, plan: 'free' });
    await limited.override('a', { rule: 'daily', limit: Infinity });
    await shows(limited.consume('a'), { allowed: true, rule: 'burst', remaining: 4 });
    assert.equal((await limited.getStatus('a')).overrides[0].limit, Infinity);
  },

  async 'settles an estimate once, up or down, and refunds the real cost'({ limiter }) {
    for (const strategy of ['fixed', 'sliding', 'slidingCounter', 'tokenBucket'] as const) {
      const limited = limiter({
        rules: [
          { name: 'tokens', strategy, limit: 100, window: '1h' },
          { name: 'calls', limit: 10, window: '1h', cost: 1 },
          { name: 'slots', strategy: 'concurrency', limit: 1000 },
        ],
      });
      const used = async (): Promise<string> =>
        show((await limited.getState('a')).rules.map((rule) => rule.used));
      const [less, more] = [
        await limited.consume('a', { cost: 40 }),
        await limited.consume('a', { cost: 40 }),
      ];
      await limited.settle(less, { cost: null });
      assert.equal(await used(), show([80, 2, 80]), strategy);
      await limited.settle(less, { cost: 10 });
      await limited.settle(more, { cost: 150 });
      await limited.settle(more, { cost: 1 });
      assert.equal(await used(), show([160, 2, 80]), strategy);
      await limited.refund(more);
      assert.equal(await used(), show([10, 1, 40]), strategy);
      await limited.refund(less);
      assert.equal(await used(), show([0, 0, 0]), strategy);
    }
  },

  async 'tells of each threshold once, whichever process crosses it'({ limiter, name }) {
    const told: Threshold[] = [];
    const options = {
      name,
      limit: 10,
      window: '1h',
      notifyAt: [0.5, 0.8, 1, 1.5],
      onThreshold: (one: Threshold) => told.push(one),
    };
    const processes = [limiter(options), limiter(options)];
    await Promise.all(Array.from({ length: 6 }, (_, call) => processes[call % 2].consume('a')));
    await processes[0].settle(await processes[0].consume('a'), { cost: 4 });
    await processes[1].consume('a');
    await processes[1].charge('a', { cost: 7 });
    assert.equal(
      show(told.map(({ key, fraction, used, limit }) => [key, fraction, used, limit])),
      show([
        ['a', 0.5, 5, 10],
        ['a', 0.8, 10, 10],
        ['a', 1, 10, 10],
        ['a', 1.5, 17, 10],
      ]),
    );
  },
};
