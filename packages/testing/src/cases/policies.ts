import assert from 'node:assert/strict';
import { subnetRules, type Decision } from '@spillway/limiter';
import { passing, shows, START, type Cases } from '../harness.js';

/** Bans, lists, gaps, extra allowances, slots and waiting. */
export const policies: Cases = {
  async 'ends a ban when it said, escalates, and forgives'({ limiter, clock }) {
    const limited = limiter({ limit: 1, window: '1s', blockFor: ['1m', '10m'], forgiveAfter: '1h' });
    for (const [quiet, ban] of [
      [0, 60_000],
      [0, 600_000],
      [0, 600_000],
      [3_600_000, 60_000],
    ]) {
      clock.advance(quiet);
      await shows(limited.consume('a'), { allowed: true });
      await shows(limited.consume('a'), { reason: 'limit', retryAfterMs: ban });
      clock.advance(ban - 1);
      await shows(limited.consume('a'), { reason: 'blocked', retryAfterMs: 1 });
      clock.advance(1);
    }
  },

  async 'shares blocks and exemptions between limiters of one name'({ limiter, clock, name }) {
    const [admin, limited] = [limiter({ name, limit: 1 }), limiter({ name, limit: 1 })];
    await admin.exempt('a', '1h');
    assert.equal(await passing(limited, 5), 5);
    await admin.block('a', '1m');
    await shows(limited.consume(['b', 'a']), { reason: 'blocked', retryAfterMs: 60_000 });
    clock.advance('1m');
    await shows(limited.consume('a'), { reason: 'exempt' });
    await admin.unexempt('a');
    await admin.block('a', 'forever');
    await admin.reset('a');
    await shows(limited.consume('a'), { reason: 'blocked', retryAfterMs: Infinity });
    await admin.unblock('a');
    assert.equal(await passing(limited, 5), 1);
  },

  async 'charges, credits and sets'({ limiter }) {
    for (const strategy of ['fixed', 'sliding', 'slidingCounter', 'tokenBucket'] as const) {
      const limited = limiter({ strategy, limit: 5 });
      await shows(limited.charge('a', { cost: 8 }), { allowed: false, remaining: 0 });
      await shows(limited.credit('a', { cost: 4 }), { remaining: 1 });
      await shows(limited.credit('a', { cost: 99 }), { remaining: 5 });
      await shows(limited.set('a', { used: 3 }), { remaining: 2 });
      await shows(limited.set('a', { used: 1 }), { remaining: 4 });
    }
  },

  async 'checks a manual rule on every call, and spends it only by charge'({ limiter }) {
    const limited = limiter({
      rules: [{ limit: 10 }, { name: 'done', limit: 1, window: '1h', count: 'manual' }],
    });
    assert.equal(await passing(limited, 3), 3);
    await limited.charge('a', { rule: 'done' });
    await shows(limited.consume('a'), { rule: 'done', retryAfterMs: 3_600_000 });
    await limited.reset('a', { rule: 'done' });
    assert.equal(await passing(limited, 10), 7);
  },

  async 'keeps a gap between calls'({ limiter, clock }) {
    const limited = limiter({ minGap: '2s' });
    assert.equal(await passing(limited, 3), 1);
    clock.advance(1999);
    await shows(limited.consume('a'), { retryAfterMs: 1 });
    clock.advance(1);
    await shows(limited.consume('a'), { allowed: true, remaining: 98 });
  },

  async 'draws on the extra allowance only for what the steady one cannot cover'({ limiter, clock }) {
    const limited = limiter({ limit: 2, window: '1s', extra: { limit: 3, window: '1h' } });
    for (const [calls, passed] of [
      [2, 2],
      [3, 3],
      [9, 4],
      [9, 2],
    ]) {
      assert.equal(await passing(limited, calls), passed);
      clock.advance('1s');
    }
  },

  async 'refuses a free call once a charge has overdrawn both allowances'({ limiter }) {
    const limited = limiter({ limit: 2, window: '1h', extra: { limit: 3, window: '1m' } });
    await limited.charge('a', { cost: 5 });
    await shows(limited.consume('a', { cost: 0 }), { allowed: true });
    await limited.charge('a', { cost: 1 });
    await shows(limited.consume('a', { cost: 0 }), { allowed: false, retryAfterMs: 60_000 });
  },

  async 'limits subnets, and gives the level'({ limiter }) {
    const limited = limiter({ rules: subnetRules({ ip: 2, subnet: 3, network: 9 }) });
    await shows(limited.consume('10.1.5.1'), { level: 'ip', levelCount: 1 });
    await shows(limited.consume('10.1.5.2'), { level: 'subnet', levelCount: 2 });
    await shows(limited.consume('10.1.9.1'), { level: 'network', levelCount: 3 });
    await shows(limited.consume('10.1.5.3'), { allowed: true });
    await shows(limited.consume('10.1.5.4'), { allowed: false, rule: 'subnet', key: '10.1.5.0/24' });
    await limited.consume('2001:db8:0:1::1');
    await shows(limited.consume('2001:DB8:0:2::9'), { level: 'ip', levelCount: 2 });
    await shows(limited.consume('2001:db8:0:100::1'), { level: 'subnet', levelCount: 3 });
  },

  async "frees a slot on release, once, and a dead holder's after the window"({ limiter, clock }) {
    const limited = limiter({ strategy: 'concurrency', limit: 2, window: '30s' });
    const [held] = await limited.consumeMany(['a', 'a']);
    clock.advance('10s');
    await Promise.all([limited.release(held), limited.release(held)]);
    assert.equal(await passing(limited, 3), 1);
    clock.advance('20s');
    assert.equal(await passing(limited, 3), 1);
  },

  async 'frees slots in any order, and each of the rest when it is due'({ limiter, clock }) {
    const limited = limiter({ strategy: 'concurrency', limit: 16, window: '1m' });
    const held: Decision[] = [];
    for (let second = 0; second < 8; second++) {
      held.push(...(await limited.consumeMany(['a', 'a'])));
      clock.advance('1s');
    }
    for (const index of [0, 1, 6, 4, 5, 15, 10, 11, 2]) await limited.release(held[index]);
    // The seconds in which the seven slots that are left were taken.
    for (const [index, second] of [1, 3, 4, 4, 6, 6, 7].entries()) {
      const expected = { remaining: 9, retryAfterMs: 52_000 + second * 1000 };
      await shows(limited.getState('a', { cost: 10 + index }), expected);
    }
  },

  async 'refuses a new rule name on a key that holds a thousand, until one expires'({ limiter, clock }) {
    const warnings: string[] = [];
    const limited = limiter({ logger: { warn: (line) => warnings.push(line) } });
    const consume = (name: string): Promise<Decision> =>
      limited.consume('a', { rules: [{ name, blockFor: '1h' }] });
    for (let group = 0; group < 40; group++) {
      const rules = Array.from({ length: 25 }, (_, index) => ({ name: `${group}.${index}` }));
      await shows(limited.consume('a', { rules }), { allowed: true });
      clock.advance('1s');
    }
    assert.equal(warnings.length, 0);
    await shows(consume('new'), { reason: 'limit', retryAfterMs: 20_000 });
    assert.match(warnings.join(), /SPILLWAY_TOO_MANY_RULE_NAMES.*"new"/);
    await shows(consume('39.24'), { allowed: true, remaining: 98 });
    clock.advance('20s');
    await shows(consume('new'), { allowed: true, remaining: 99 });
  },

  async 'serves waiting calls in turn'({ limiter, clock }) {
    const limited = limiter({ limit: 1, window: '1s' });
    const [first, second, third] = [1, 2, 3].map(() => limited.wait('a', { maxWait: '1500ms' }));
    await shows(first, { allowed: true, at: START });
    await shows(third, { allowed: false, retryAfterMs: 2000 });
    clock.advance('1s');
    await shows(second, { allowed: true, at: START + 1000 });
  },
};
