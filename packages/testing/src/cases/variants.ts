import assert from 'node:assert/strict';
import { STRATEGY_NAMES, type RuleOptions } from '@spillway/core';
import type { Decision } from '@spillway/limiter';
import { show, shows, type Cases } from '../harness.js';

const SHAPES: readonly RuleOptions[] = [
  { window: '15m' },
  { window: '1s' },
  { window: '7m', align: 'clock' },
  { calendar: 'day', timeZone: 'Asia/Tokyo' },
  { calendar: 'month' },
  { window: '15m', strategy: 'sliding' },
  { window: '1s', strategy: 'sliding', precision: '100ms' },
  { window: '15m', strategy: 'slidingCounter' },
  { window: '1s', strategy: 'slidingCounter' },
  { window: '15m', strategy: 'tokenBucket' },
  { window: '1s', strategy: 'tokenBucket' },
  { window: '15m', strategy: 'concurrency' },
  { window: '1s', strategy: 'concurrency' },
];

const figures = ({ reason, remaining, resetAt, retryAfterMs }: Decision): object => ({
  reason,
  remaining,
  resetAt,
  retryAfterMs,
});

/** Rules that are chosen for each call, and that meet on one key under one name. */
export const variants: Cases = Object.fromEntries<Cases[string]>([
  ...[undefined, '2s'].map((blockFor): [string, Cases[string]] => [
    `keeps the counts of rules with one name apart${blockFor ? ', and their bans' : ''}`,
    async ({ limiter, clock }) => {
      const [together, apart] = [limiter(), limiter()];
      const lists = SHAPES.map((shape) => [{ name: 'quota', limit: 2, blockFor, ...shape }]);
      for (let round = 0; round < 4; round++) {
        // Each round starts with another rule, so that several of them get to hold the plain name.
        const order = lists.map((_, place) => (place + round * 5) % lists.length);
        const ask = (index: number): Promise<Decision[]> =>
          Promise.all([
            together.consume('a', { rules: lists[index] }),
            apart.consume(index, { rules: lists[index] }),
          ]);
        for (const index of order) {
          const [shared, alone] = await ask(index);
          assert.equal(
            show(figures(shared)),
            show(figures(alone)),
            `round ${round} of ${show(SHAPES[index])}`,
          );
          if (round === 1 && index % 2 === 1)
            await Promise.all([together.refund(shared), apart.refund(alone)]);
        }
        clock.advance(round === 2 ? 1700 : 30);
      }
    },
  ]),

  [
    "keeps a call's own window apart from the limiter's",
    async ({ limiter, clock }) => {
      const limited = limiter({ limit: 100, window: '1s' });
      const passed: boolean[] = [];
      for (let round = 0; round < 4; round++) {
        passed.push(await limited.isAllowed('a', { limit: 2, window: '15m' }));
        await shows(limited.consume('a'), { remaining: 99 });
        clock.advance('1s');
      }
      assert.equal(show(passed), show([true, true, false, false]));
      await limited.reset('a', { rule: limited.rules[0].name });
      await shows(limited.consume('a', { limit: 2, window: '15m' }), { remaining: 1 });
    },
  ],

  [
    'goes on with the count of a rule that was not chosen for each call',
    async ({ limiter, name, clock }) => {
      for (const [key, shape] of SHAPES.entries()) {
        const rules = [{ name: 'quota', limit: 5, ...shape }];
        const [fixed, choosing] = [limiter({ name, rules }), limiter({ name })];
        await shows(choosing.consume(key, { rules }), { remaining: 4 }, show(shape));
        clock.advance(1);
        const latest = await fixed.consume(key);
        clock.advance(1);
        await fixed.refund(latest);
        await shows(choosing.consume(key, { rules }), { remaining: 3 }, show(shape));
        await shows(fixed.consume(key), { remaining: 2 }, show(shape));
        await Promise.all([fixed.close(), choosing.close()]);
      }
    },
  ],

  [
    'keeps the counts of processes that disagree on a strategy apart',
    async ({ limiter, name, clock }) => {
      const limiters = STRATEGY_NAMES.map((strategy) => limiter({ name, strategy, limit: 3, window: '1h' }));
      for (const first of limiters.keys()) {
        const passed = limiters.map(() => 0);
        for (let call = 0; call < 5 * limiters.length; call++) {
          const index = (first + call) % limiters.length;
          passed[index] += Number(await limiters[index].isAllowed(first));
          clock.advance(1);
        }
        assert.equal(show(passed), show([3, 3, 3, 3, 3]), `${STRATEGY_NAMES[first]} first`);
      }
      await limiters[0].reset(1, { rule: name });
      for (const one of limiters) await shows(one.consume(1), { remaining: 2 });
    },
  ],

  [
    "goes on with a count that was kept apart once the other strategy's has ended, and shares their bans",
    async ({ limiter, name, clock }) => {
      const old = limiter({ name, limit: 1, window: '1m' });
      const next = limiter({ name, strategy: 'sliding', limit: 2, window: '1h', blockFor: '2h' });
      await old.consume('a');
      await next.refund(await next.consume('a'));
      await shows(next.consume('a'), { remaining: 1 });
      clock.advance('2m');
      await shows(next.consume('a'), { remaining: 0 });
      await shows(next.consume('a'), { reason: 'limit' });
      await shows(old.consume('a'), { reason: 'blocked' });
    },
  ],

  [
    'moves the end of a debt from a faster rate only by the tokens that change',
    async ({ limiter, clock }) => {
      const limited = limiter({ strategy: 'tokenBucket', limit: 100, window: '1000s' });
      await limited.override('a', { limit: 10_000, for: '1s' });
      const spent = await limited.consume('a');
      await limited.consume('a', { cost: 999 });
      clock.advance('1s');
      await shows(limited.getState('a'), { retryAfterMs: 99_000 });
      await shows(limited.charge('a'), { retryAfterMs: 109_000 });
      await shows(limited.credit('a', { cost: 2 }), { retryAfterMs: 89_000 });
      await limited.refund(spent);
      await shows(limited.getState('a'), { retryAfterMs: 89_000 });
      await shows(limited.credit('a', { cost: 9 }), { remaining: 100 });
    },
  ],

  [
    'makes a count last a longer window only once its key spends again',
    async ({ limiter, clock }) => {
      for (const strategy of ['sliding', 'slidingCounter'] as const) {
        const limited = limiter({ strategy, limit: 5, window: '1s' });
        await limited.consumeMany(['idle', 'idle', 'credited', 'credited', 'busy', 'busy']);
        limited.reconfigure({ window: '1h' });
        await limited.credit('credited');
        await limited.consume('busy');
        clock.advance('2s');
        for (const [key, used] of Object.entries({ idle: 0, credited: 0, busy: 3 }))
          await shows(limited.getState(key), { used }, `${strategy} ${key}`);
      }
    },
  ],

  [
    'still limits a key whose every call has another window',
    async ({ limiter }) => {
      const limited = limiter({ limit: 3 });
      let passed = 0;
      for (let call = 0; call < 24; call++)
        passed += Number(await limited.isAllowed('a', { window: `${3600 + call}s` }));
      assert.equal(passed, 16 + 3);
    },
  ],
]);
