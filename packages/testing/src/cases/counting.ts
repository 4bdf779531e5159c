import assert from 'node:assert/strict';
import { STRATEGY_NAMES, type StrategyName } from '@spillway/core';
import { passing, shows, START, type Cases } from '../harness.js';

const HOUR = 3_600_000;

const forStrategy = (strategy: StrategyName): Cases => ({
  async [`${strategy}: admits exactly the limit from calls made at once, on the store's own clock`]({
    limiter,
  }) {
    assert.equal(await passing(limiter({ strategy, limit: 5, window: '10y', clock: undefined }), 300), 5);
  },

  async [`${strategy}: spends nothing on a refusal, and never fits more than the limit`]({ limiter }) {
    const limited = limiter({ strategy, limit: 5 });
    await limited.consume('a', { cost: 3 });
    await shows(limited.consume('a', { cost: 5 }), { allowed: false, remaining: 2 });
    await shows(limited.consume('a', { cost: 6 }), { allowed: false, retryAfterMs: Infinity });
    await shows(limited.consume('a', { cost: 2 }), { allowed: true, remaining: 0 });
    await shows(limiter({ strategy, limit: 0 }).consume('a'), { allowed: false, retryAfterMs: Infinity });
  },

  async [`${strategy}: gives nothing extra when the clock steps back`]({ limiter, clock }) {
    const limited = limiter({ strategy, limit: 4 });
    assert.equal(await passing(limited, 3), 3);
    clock.set(START - HOUR);
    assert.equal(await passing(limited, 3), 1);
    clock.set(START);
    assert.equal(await passing(limited, 3), 0);
  },

  async [`${strategy}: refunds once, not late, and not after a reset`]({ limiter, clock }) {
    const limited = limiter({ strategy, limit: 3 });
    const [first, second] = await limited.consumeMany(['a', 'a']);
    await Promise.all([limited.refund(first), limited.refund(first)]);
    await shows(limited.getState('a'), { remaining: 2 });
    clock.advance('2m');
    const third = await limited.consume('a');
    await limited.refund(second);
    await shows(limited.getState('a'), { remaining: 2 });
    await limited.reset('a');
    await limited.refund(third);
    assert.equal(await passing(limited, 5), 3);
  },

  async [`${strategy}: follows a changed limit or strategy at once`]({ limiter, name }) {
    const limited = limiter({ name, strategy, limit: 10 });
    await limited.consume('a', { cost: 6 });
    await shows(limited.consume('a', { limit: 5 }), { allowed: false, remaining: 0 });
    await shows(limited.consume('a', { limit: 20 }), { allowed: true, remaining: 13 });
    await shows(
      limiter({ name, strategy: strategy === 'sliding' ? 'fixed' : 'sliding', limit: 3 }).consume('a'),
      { remaining: 2 },
    );
  },

  async [`${strategy}: answers calls made at once as it does calls made in turn`]({ limiter }) {
    const [together, inTurn] = [limiter({ strategy, limit: 7 }), limiter({ strategy, limit: 7 })];
    for (const { allowed, remaining, resetAt, retryAfterMs } of await together.consumeMany(
      ['a', 'a', 'a', 'a', 'a'],
      { cost: 2 },
    )) {
      await shows(inTurn.consume('a', { cost: 2 }), { allowed, remaining, resetAt, retryAfterMs });
    }
  },

  async [`${strategy}: is exact with the greatest numbers`]({ limiter, clock }) {
    const limit = Number.MAX_SAFE_INTEGER;
    const limited = limiter({ strategy, limit, window: '100y' });
    await shows(limited.consume('a', { cost: limit - 1 }), { allowed: true, remaining: 1 });
    const cost = 10 ** 15 + 7;
    clock.advance((await limited.consume('a', { cost })).retryAfterMs - 1);
    await shows(limited.consume('a', { cost }), { allowed: false, retryAfterMs: 1 });
    clock.advance(1);
    await shows(limited.consume('a', { cost }), { allowed: true });
  },
});

/** Strategies, windows and keys. */
export const counting: Cases = {
  ...Object.fromEntries(STRATEGY_NAMES.flatMap((strategy) => Object.entries(forStrategy(strategy)))),

  async 'charges stacked rules all or nothing'({ limiter }) {
    const limited = limiter({
      rules: [
        { limit: 10, window: '1s' },
        { limit: 100, window: '1m' },
      ],
    });
    assert.equal(await passing(limited, 100), 10);
    const state = await limited.getState('a');
    await shows(state, { rule: 'per-1s', violated: ['per-1s'] });
    assert.equal(state.rules[1].remaining, 90);
  },

  async 'charges a key for each rule, and several keys, all or nothing'({ limiter }) {
    const limited = limiter({
      rules: [
        { name: 'user', limit: 2 },
        { name: 'tenant', limit: 3 },
      ],
    });
    await shows(limited.consume({ user: ['a', 'b'], tenant: 't' }, { cost: 2 }), { allowed: true });
    await shows(limited.consume({ user: ['c', 'b'], tenant: 't' }), { allowed: false, key: 'b' });
    await shows(limited.consume({ user: 'c', tenant: 't' }), { allowed: true, rule: 'tenant', remaining: 0 });
    await shows(limited.consume({ user: 'c', tenant: 'u' }), { allowed: true, rule: 'user', remaining: 0 });
  },

  async 'weighs the previous window'({ limiter, clock }) {
    const limited = limiter({ strategy: 'slidingCounter', limit: 100 });
    await passing(limited, 50);
    clock.advance('66s');
    await passing(limited, 10);
    assert.equal(await passing(limited, 60), 45);
  },

  async 'aligns to the clock, lasts for ever, and groups by precision'({ limiter, clock }) {
    clock.advance(10_250);
    await shows(limiter({ align: 'clock' }).consume('a'), { resetAt: START + 60_000 });
    await shows(limiter({ strategy: 'sliding', precision: '1s' }).consume('a'), { resetAt: START + 70_999 });
    const once = limiter({ limit: 1, window: 'forever' });
    await once.consume('a');
    clock.advance('99y');
    await shows(once.consume('a'), { retryAfterMs: Infinity, resetAt: Infinity });
  },

  async 'follows the calendar across changes of daylight saving'({ limiter, clock }) {
    for (const [calendar, timeZone, now, end] of [
      ['day', 'America/New_York', '2030-03-10T05:00Z', '2030-03-11T04:00Z'],
      ['day', 'America/New_York', '2030-11-03T04:00Z', '2030-11-04T05:00Z'],
      ['day', 'America/Sao_Paulo', '2018-11-03T12:00Z', '2018-11-04T03:00Z'],
      ['week', 'Europe/Paris', '2030-03-27T12:00Z', '2030-03-31T22:00Z'],
      ['month', 'Asia/Kolkata', '2032-02-10T12:00Z', '2032-02-29T18:30Z'],
    ] as const) {
      const limited = limiter({ limit: 1, calendar, timeZone });
      clock.set(Date.parse(now));
      await shows(limited.consume('a'), { resetAt: Date.parse(end) });
      clock.set(Date.parse(end) - 1);
      await shows(limited.consume('a'), { retryAfterMs: 1 });
      clock.advance(1);
      await shows(limited.consume('a'), { allowed: true });
    }
    const today = await limiter({ calendar: 'day', clock: undefined }).consume('a');
    assert.equal(today.resetAt, (Math.floor(today.at / (24 * HOUR)) + 1) * 24 * HOUR);
  },

  async "takes a call's own time and window"({ limiter }) {
    const limited = limiter({ limit: 1, clock: undefined });
    await shows(limited.consume('a', { at: 1000, window: '5s' }), { resetAt: 6000 });
    await shows(limited.consume('a', { at: 5999, window: '5s' }), { retryAfterMs: 1 });
  },

  async 'keeps odd keys apart'({ limiter }) {
    const keys = [
      '',
      ' ',
      'a',
      'A',
      'a ',
      'a\0',
      'a%00',
      '{a}',
      '}',
      '%7d',
      '__proto__',
      '\'\\"',
      'é',
      'e\u0301',
      '😀',
      '😁',
      '\ud800',
      '\ud801',
      '语'.repeat(256),
      'x'.repeat(9999),
    ];
    const limited = limiter({ limit: 1, strategy: 'sliding' });
    for (const expected of [true, false]) {
      for (const decision of await limited.consumeMany(keys))
        assert.equal(decision.allowed, expected, decision.key);
    }
  },

  async 'keeps names apart, also when one is reset'({ limiter, name }) {
    const limiters = ['', ':b', '*', '?', '[:]b', '\\', '%', '_', '}'].map((end) =>
      limiter({ name: name + end, limit: 1 }),
    );
    for (const [index, limited] of limiters.entries()) {
      for (const key of ['b:c', 'c']) await shows(limited.consume(key), { allowed: true }, `${index} ${key}`);
    }
    for (const limited of limiters) {
      await shows(limited.getState('c'), { allowed: false }, limited.name);
      await limited.resetAll();
      for (const key of ['b:c', 'c']) await shows(limited.getState(key), { allowed: true }, limited.name);
    }
  },
};
