import { inspect } from 'node:util';
import { afterAll, beforeAll, beforeEach, expect, it } from '@jest/globals';
import {
  AnchoredCalendar,
  applyCall,
  compileRule,
  emptyKeyState,
  STRATEGY_NAMES,
  UNLIMITED,
  withCalendar,
} from '@spillway/core';
import { RedisStore } from '@spillway/redis';
import fc from 'fast-check';
import { Redis } from 'ioredis';
import { startRedis } from '../../../test/support/redis.js';

let redis, client, store;
beforeAll(async () => {
  redis = await startRedis();
  client = new Redis(redis.url);
  store = new RedisStore({ client });
});
afterAll(() => client.quit().then(redis.stop));
beforeEach(() => client.flushall());

const START = Date.UTC(2026, 0, 15);
const spaceOf = (name) => ({ name, clock: undefined });
const text = (value) => inspect(value, { sorted: true });
const figures = ({ now, reason, verdicts }) =>
  JSON.stringify([now, reason, verdicts.map((verdict) => Object.entries(verdict).map(text).sort())]);
const mostly = (usual, other) =>
  fc.oneof({ weight: 4, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: other });

function ruleOf(name, { strategy, limit, window, special, bans, chosen, calendar }, unit) {
  if (calendar) return compileRule({ limit, calendar, blockFor: bans ? `${30 * unit}ms` : undefined }, name);
  const rule = compileRule(
    {
      strategy,
      limit,
      window: strategy === 'fixed' && window === 3 && !special ? 'forever' : `${window * 20 * unit}ms`,
      blockFor: bans ? `${30 * unit}ms` : undefined,
      ...(special &&
        limit < Infinity &&
        { fixed: { align: 'clock' }, sliding: { precision: '7ms' }, tokenBucket: { burst: 4 } }[strategy]),
    },
    name,
  );
  return chosen
    ? { ...rule, variant: { name: `${name}\u0002${strategy}${window}`, nameTaken: false } }
    : rule;
}

/** A rule as `plan` leaves it for one key. The periods of `a` and `b` end during a history, and `moved` changes their anchors. */
function anchored(rule, key, moved, start) {
  if (rule.calendar === undefined || key === 'c') return rule;
  const anchor = start + { a: 20, b: 60 }[key] + (moved ? 25 : 0);
  return withCalendar(rule, new AnchoredCalendar(rule.calendar.unit, 'UTC', anchor));
}

const term = fc.record({
  strategy: fc.constantFrom('fixed', 'fixed', ...STRATEGY_NAMES),
  limit: fc.constantFrom(1, 3, 5, 8, 13, 40, Number.MAX_SAFE_INTEGER, Infinity),
  window: fc.integer({ min: 1, max: 3 }),
  special: mostly(false, fc.boolean()),
  bans: mostly(false, fc.constant(true)),
  chosen: mostly(false, fc.constant(true)),
  cost: fc.integer({ min: 1, max: 3 }),
  calendar: mostly(undefined, fc.constantFrom('day', 'month')),
});
const anyPlan = fc.array(term, { minLength: 1, maxLength: 3 });
const plan = fc.oneof(
  anyPlan,
  anyPlan.map((terms) =>
    terms.map((one) => ({ ...one, strategy: 'fixed', special: false, calendar: undefined })),
  ),
  anyPlan.map((terms) => terms.map((one) => ({ ...one, calendar: one.window > 1 ? 'month' : one.calendar }))),
);
// The second plan meets the first one's counts. It is unrelated, or differs only in its windows and limits.
const twoPlans = fc.oneof(
  fc.tuple(plan, plan),
  fc
    .tuple(plan, term)
    .map(([terms, { window, limit }]) => [terms, terms.map((one) => ({ ...one, window, limit }))]),
);
const move = fc.record({
  keys: fc.constantFrom('a', 'b', 'c', 'abc', 'aaa', 'aabb', 'abcabca'),
  // How many keys further each term's key is.
  apart: mostly([0, 0, 0], fc.constantFrom([0, 1, 2], [0, 1, 0], [0, 0, 1], [0, 1, 1])),
  plan: mostly(0, fc.constant(1)),
  moved: mostly(false, fc.boolean()),
  action: fc.oneof(
    { weight: 12, arbitrary: fc.constant('consume') },
    { weight: 4, arbitrary: fc.constant('refund') },
    { weight: 2, arbitrary: fc.constant('override') },
    {
      weight: 3,
      arbitrary: fc.constantFrom('peek', 'credit', 'charge', 'resetKey', 'block', 'exempt', 'pause'),
    },
  ),
  // For a refund or an override: one term. For a refund, 3 is all of them.
  chosen: fc.integer({ min: 0, max: 3 }),
  limit: fc.constantFrom(0, 2, 9, 50, UNLIMITED),
  lasts: fc.constantFrom(15, 70, Infinity),
});
const turn = fc.record({
  elapsed: fc.integer({ min: -5, max: 30 }),
  moves: fc.array(move, { minLength: 1, maxLength: 3 }),
});
const history = fc.tuple(twoPlans, fc.array(turn, { minLength: 6, maxLength: 14 }));

/** The action and entries of a move on one key. A refund takes the latest of the calls in `spent`, if there is one. */
function callOf({ action, chosen, limit, lasts }, entries, spent, unit) {
  if (action === 'refund') {
    const given = spent.pop()?.filter((_, index, all) => chosen === 3 || index === chosen % all.length);
    return given ? { action, entries: given } : { action: 'peek', entries };
  }
  const entry = entries[chosen % entries.length];
  if (action === 'block' || action === 'exempt')
    return { action, entries: [{ ...entry, cost: limit && 25 * unit }] };
  if (action !== 'override' && action !== 'pause') return { action, entries };
  const control =
    action === 'pause'
      ? { type: action, durationMs: 15 * unit }
      : { type: action, rule: entry.rule.name, limit, durationMs: lasts * unit };
  return { action: 'charge', entries: [{ ...entry, cost: 0, control }] };
}

/** Plays a history, a turn to a batch, and holds each answer to `applyCall`. */
async function play(name, [plans, turns], { isGeneral = false, ownClock = false } = {}) {
  // Nothing expires by Redis's own clock during a test.
  const unit = ownClock ? 3_600_000 : 1;
  const terms = plans.map((terms) =>
    terms.map((one, index) => ({ rule: ruleOf('xéz'[index], one, unit), cost: one.cost })),
  );
  const states = { a: emptyKeyState(), b: emptyKeyState(), c: emptyKeyState() };
  const spent = { a: [], b: [], c: [] };
  const namespace = spaceOf(name);
  let at = START;
  const firstAnchor = ownClock ? Date.now() - unit : START;
  for (const { elapsed, moves } of turns) {
    at += elapsed;
    const calls = moves.flatMap((move) =>
      [...move.keys].map((first) => {
        const entries = terms[move.plan].map(({ rule, cost }, index) => {
          const key = 'abcab'['abc'.indexOf(first) + move.apart[index]];
          return { key, cost, rule: anchored(rule, key, move.moved, firstAnchor) };
        });
        return { namespace, ...callOf(move, entries, spent[first], unit), at: ownClock ? undefined : at };
      }),
    );
    const sent = isGeneral ? calls.map(forGeneralPath) : calls;
    const outcomes = await Promise.all(sent.map((call) => store.execute(call)));
    const expected = sent.map((call, index) =>
      applyCall(
        call,
        call.entries.map(({ key }) => states[key]),
        outcomes[index].now,
      ),
    );
    expect(outcomes.map(figures)).toEqual(expected.map(figures));
    calls.forEach(({ action, entries }, index) => {
      const { reason, verdicts } = outcomes[index];
      if (action === 'consume' && reason === 'ok')
        spent[entries[0].key].push(entries.map((entry, term) => ({ ...entry, receipt: verdicts[term] })));
    });
  }
}

/** A rule that spends only by hand and has no bans changes nothing, and no call with one takes the fast path. */
const idle = compileRule({ count: 'manual', limit: 1000 }, 'idle');
function forGeneralPath(call) {
  if (call.action !== 'consume' && call.action !== 'refund') return call;
  return { ...call, entries: [...call.entries, { ...call.entries[0], rule: idle }] };
}

async function storedUnder(name) {
  const stored = {};
  for (const key of await client.keys(`spillway:{${name}:*`)) {
    if (key.includes('#')) continue;
    const isList = (await client.type(key)) === 'list';
    const value = isList ? Buffer.concat(await client.lrangeBuffer(key, 0, -1)) : await client.getBuffer(key);
    stored[key.replace(name, '')] = [value.toString('hex'), (await client.pttl(key)) > 0];
  }
  return stored;
}

it.each([false, true])('decides batches as applyCall does (on the clock of Redis: %s)', async (ownClock) => {
  await fc.assert(
    fc.asyncProperty(history, async (played) => {
      await client.flushall();
      await play('api', played, { ownClock });
    }),
    { numRuns: 200 },
  );
});

it('stores the same bytes as the general path', async () => {
  await fc.assert(
    fc.asyncProperty(history, async (played) => {
      await client.flushall();
      await play('fast', played);
      await play('general', played, { isGeneral: true });
      expect(await storedUnder('fast')).toEqual(await storedUnder('general'));
    }),
    { numRuns: 100 },
  );
});

it.each([
  ['an override that ends before its window', { strategy: 'fixed', limit: 1 }, { limit: 9, lasts: 15 }],
  [
    'an unlimited override of a bucket with a burst',
    { strategy: 'tokenBucket', limit: 1, special: true },
    { limit: UNLIMITED, lasts: 70 },
  ],
])('follows %s', async (_, rule, override) => {
  const terms = [{ window: 2, cost: 1, ...rule }];
  const turn = (elapsed, keys, action = 'consume') => ({
    elapsed,
    moves: [{ keys, action, apart: [0], plan: 0, chosen: 0, ...override }],
  });
  await play('api', [[terms], [turn(0, 'a', 'override'), turn(1, 'aaaaaa'), turn(20, 'a')]]);
});

it('does not apply a ban to a chosen rule of the same name and another window', async () => {
  const plans = [1, 2].map((window) => [
    { strategy: 'fixed', limit: 1, window, bans: true, chosen: true, cost: 1 },
  ]);
  const turn = (elapsed, keys, plan) => ({
    elapsed,
    moves: [{ keys, plan, action: 'consume', apart: [0], chosen: 0 }],
  });
  await play('api', [plans, [turn(0, 'aa', 0), turn(20, 'a', 1)]]);
});

const consume = (key, rules) =>
  store.execute({
    namespace: spaceOf('api'),
    action: 'consume',
    entries: rules.map((rule, index) => ({ key, rule: compileRule(rule, `rule${index}`), cost: 1 })),
    at: undefined,
  });

it('writes several rules with bans in place, and keeps the key for the longest window', async () => {
  const rules = [{ window: '1h', blockFor: '1h' }, { window: '5h' }];
  await consume('a', rules);
  await client.config('RESETSTAT');
  await consume('a', rules);
  // The general path would use SET.
  expect((await client.info('commandstats')).match(/(?<=cmdstat_)set\w*/g)).toEqual(['setrange']);
  expect(await client.pttl('spillway:{api:a}')).toBeGreaterThan(4 * 3_600_000);
});

/** The commands that a call writes with. */
async function commandsOf(call) {
  await client.config('RESETSTAT');
  await store.execute({ namespace: spaceOf('api'), at: undefined, ...call });
  return (await client.info('commandstats')).match(/(?<=cmdstat_)(set\w*|del)/g)?.sort() ?? [];
}

it('writes an overridden key, two keys and a refund in place', async () => {
  const rule = compileRule({ window: '1h' }, 'rule0');
  const entry = (key, more = {}) => ({ key, rule, cost: 1, ...more });
  const control = { type: 'override', rule: 'rule0', limit: 500, durationMs: 60_000 };
  await commandsOf({ action: 'charge', entries: [entry('a', { cost: 0, control })] });
  await Promise.all(['a', 'b', 'c'].map((key) => consume(key, [{ window: '1h' }])));
  const [receipt] = (await consume('b', [{ window: '1h' }])).verdicts;
  expect(await commandsOf({ action: 'consume', entries: [entry('a')] })).toEqual(['setrange']);
  expect(await commandsOf({ action: 'consume', entries: [entry('b'), entry('c')] })).toEqual(['setrange']);
  // The SET is the marker against a repeat.
  expect(await commandsOf({ action: 'refund', entries: [entry('b', { receipt })] })).toEqual([
    'set',
    'setrange',
  ]);
  expect(await client.pttl('spillway:{api:a}')).toBeGreaterThan(3_000_000);
});

it.each([
  [{}],
  [{ window: 'forever' }],
  [{ limit: 0 }],
  [{ strategy: 'sliding' }],
  [{ strategy: 'tokenBucket' }],
])('writes nothing for a key of another type: %j', async (rule) => {
  await client.hset('spillway:{api:a}', 'field', 1);
  await expect(consume('a', [{}, rule])).rejects.toThrow(/another program/);
  expect([await client.dbsize(), await client.type('spillway:{api:a}')]).toEqual([1, 'hash']);
});
