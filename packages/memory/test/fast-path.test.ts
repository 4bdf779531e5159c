import { describe, expect, it, jest } from '@jest/globals';
import { applyCall, emptyKeyState, STRATEGY_NAMES } from '@spillway/core';
import { portOf, RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import fc from 'fast-check';

const START = Date.UTC(2030, 0, 1);
const logger = { warn() {} };
const newStore = (maxKeys?) => new MemoryStore({ cleanupInterval: 'forever', maxKeys });

/** Nothing but `applyCall` on states that are never packed or dropped. */
function modelStore() {
  const states = new Map();
  const stateOf = ({ key }) => states.get(key) ?? states.set(key, emptyKeyState()).get(key);
  return {
    synchronous: true,
    execute: (call) => applyCall(call, call.entries.map(stateOf), call.at),
    clear() {},
  };
}

/** A memory store as a limiter sees it, with only the named methods. */
function through(store, ...methods) {
  const bound = ['execute', 'clear', 'usage', ...methods].map((name) => [
    name,
    jest.fn(store[name].bind(store)),
  ]);
  return { synchronous: true, ...Object.fromEntries(bound) };
}

const rarely = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);
const windows = fc.constantFrom('100ms', '250ms', '1s');
const shapes = fc.oneof(
  { weight: 4, arbitrary: fc.constant({}) },
  { weight: 4, arbitrary: fc.record({ strategy: fc.constantFrom(...STRATEGY_NAMES) }) },
  fc.constant({ align: 'clock' }),
  fc.constant({ strategy: 'sliding', precision: '20ms' }),
  fc.constant({ strategy: 'tokenBucket', burst: 4 }),
);
const rule = fc
  .tuple(
    shapes,
    fc.record({
      limit: fc.nat(12),
      window: windows,
      blockFor: rarely(fc.constantFrom('150ms', ['50ms', '400ms'])),
      cost: rarely(fc.nat(2)),
    }),
  )
  .map(([shape, options]) => ({ ...shape, ...options }));
const quota = fc.record({
  limit: rarely(fc.nat(12)),
  window: rarely(rarely(windows)),
  cost: rarely(fc.nat(2)),
});
const step = fc.record({
  action: fc.oneof(
    { weight: 12, arbitrary: fc.constant('consume') },
    { weight: 4, arbitrary: fc.constantFrom('request', 'refund', 'settle') },
    { weight: 5, arbitrary: fc.constantFrom('keyPerRule', 'list') },
    fc.constantFrom('charge', 'credit', 'reset', 'block', 'exempt', 'pause', 'override', 'oneRule'),
  ),
  key: fc.constantFrom('a', 'a', 'a', 'b', 'c'),
  elapsed: fc.oneof({ weight: 5, arbitrary: fc.nat(30) }, fc.integer({ min: -100, max: 1100 })),
  cost: rarely(fc.nat(4)),
  pick: fc.nat(5),
  quotas: fc.array(quota, { minLength: 3, maxLength: 3 }),
});
const scenario = fc.record({
  rules: fc
    .array(rule, { minLength: 1, maxLength: 3 })
    .map((rules) => rules.map((options, index) => ({ ...options, name: `rule${index}` }))),
  steps: fc.array(step, { minLength: 20, maxLength: 60 }),
});

/** All that a limiter on `store` shows of a scenario. */
async function play(store, { rules, plans, steps, later = [], lists = [rules ?? plans[0]] }) {
  let now = START;
  let choice;
  const policy = plans ? { plans, plan: () => choice } : { rules };
  const limiter = new RateLimiter({ store, ...policy, clock: () => now, logger, onStoreError: 'allow' });
  const decisions = [];
  const shown = [];
  const decided = (decision) => {
    decisions.push(decision);
    return [decision, decision.rules.map((_, index) => decision.ruleAt(index).limit)];
  };
  for (const [place, { action, key, elapsed, cost, pick, quotas }] of steps.entries()) {
    now += elapsed;
    if (place % 7 === 6 && later.length > 0)
      limiter.reconfigure({ rules: (rules = later[pick % later.length]) });
    // Periods end during a scenario, and an anchor sometimes moves.
    choice = { name: `${pick % 3}`, anchor: { a: START + (pick === 5 ? 700 : 300), b: START + 100 }[key] };
    rules = plans?.[choice.name] ?? rules;
    const chosen = rules[pick % rules.length];
    const [{ limit, window }] = quotas;
    const actions = {
      consume: () =>
        decided(limiter.consumeSync(key, rules.length === 1 && !plans ? { cost, limit, window } : { cost })),
      request: () => decided(portOf(limiter).decide(key, plans ? { cost } : { cost, quotas })),
      keyPerRule: () => {
        const keys = rules.map(({ name }, index) => [name, [key, 'b', 'd'][(index * pick) % 3]]);
        return decided(limiter.consumeSync(Object.fromEntries(keys), { cost }));
      },
      list: () => decided(limiter.consumeSync(key, { cost, rules: lists[pick % lists.length] })),
      oneRule: () =>
        decided(
          limiter.consumeSync(key, {
            rules: [{ ...chosen, window: chosen.window && (window ?? chosen.window) }],
          }),
        ),
      refund: () =>
        decisions.length > pick && limiter.refund(decisions.at(-1 - pick), cost ? { rule: chosen.name } : {}),
      settle: () => decisions.length > 0 && limiter.settle(decisions.at(-1), { cost: pick }),
      charge: () => limiter.charge(key, { cost: 1 + 3 * pick, rule: chosen.name }),
      credit: () => limiter.credit(key, { cost: 1 + pick, rule: chosen.name }),
      reset: () => limiter.reset(key, cost ? { rule: chosen.name } : {}),
      block: () => limiter.block(key, '40ms'),
      exempt: () => limiter.exempt(key, '40ms'),
      pause: () => limiter.pause(key, '40ms'),
      override: () => limiter.override(key, { limit: pick, for: '200ms', rule: chosen.name }),
    };
    const result = await Promise.resolve(actions[action]()).catch((error) => {
      if (!/is full/.test(error.message)) throw error;
      return 'full';
    });
    const states = [await limiter.getState(key), await limiter.getState('d')];
    shown.push(JSON.stringify([result, states.map((state) => state.rules)]));
  }
  return shown;
}

describe('whatever the rules and the calls', () => {
  const holds = (check) => fc.assert(fc.asyncProperty(scenario, check), { numRuns: 200 });

  it('decides as `applyCall` does', () =>
    holds(async (given) => expect(await play(newStore(), given)).toEqual(await play(modelStore(), given))));

  it("decides as `applyCall` does through a store that has only the one rule's `counter`", () =>
    holds(async ({ rules, steps }) => {
      const given = { rules: rules.slice(0, 1), steps };
      expect(await play(through(newStore(), 'counter'), given)).toEqual(await play(modelStore(), given));
    }));

  it('evicts and overflows as `execute` does when the store is full', () =>
    holds(async (given) => {
      // With room for one key, the victim does not depend on where the last search stopped.
      const [fast, general] = [through(newStore(1), 'listCounter'), through(newStore(1))];
      const seed = jest.spyOn(Math, 'random').mockReturnValue(0.25);
      try {
        expect(await play(fast, given)).toEqual(await play(general, given));
      } finally {
        seed.mockRestore();
      }
    }));
});

describe('whatever the plans and the anchors', () => {
  const shared = fc.array(fc.oneof(rule, fc.record({ calendar: fc.constantFrom('day', 'month') })), {
    minLength: 4,
    maxLength: 4,
  });
  // Each plan has some of the rules, in its own order and with its own limits.
  const plan = fc.tuple(
    fc.shuffledSubarray([0, 1, 2, 3], { minLength: 1 }),
    fc.constantFrom(0, 2, 5, 12, Infinity),
  );
  const withPlans = fc
    .tuple(shared, fc.array(plan, { minLength: 3, maxLength: 3 }), scenario)
    .map(([rules, lists, { steps }]) => ({
      steps,
      plans: Object.fromEntries(
        lists.map(([indexes, limit], place) => [
          place,
          indexes.map((index) => ({
            ...rules[index],
            name: `rule${index}`,
            limit: rules[index].burst ? 5 : limit + index,
          })),
        ]),
      ),
    }));

  it('decides as `applyCall` does', () =>
    fc.assert(
      fc.asyncProperty(withPlans, async (given) =>
        expect(await play(newStore(), given)).toEqual(await play(modelStore(), given)),
      ),
      { numRuns: 200 },
    ));
});

describe('whatever the lists that `reconfigure` and the calls bring', () => {
  // Two rules have one name, so a count can meet a rule of another strategy or window.
  const names = ['rule0', 'rule1', 'rule2', 'rule3', 'rule0'];
  const indexes = fc
    .shuffledSubarray([0, 1, 2, 3, 4], { minLength: 1, maxLength: 3 })
    .filter((list) => !(list.includes(0) && list.includes(4)));
  const withLists = fc
    .tuple(
      fc.array(rule, { minLength: 5, maxLength: 5 }),
      fc.array(indexes, { minLength: 5, maxLength: 5 }),
      scenario,
    )
    .map(([pool, chosen, { steps }]) => {
      const all = chosen.map((list) => list.map((index) => ({ ...pool[index], name: names[index] })));
      return { steps, rules: all[0], later: all.slice(0, 3), lists: all.slice(3) };
    });

  it('decides as `applyCall` does', () =>
    fc.assert(
      fc.asyncProperty(withLists, async (given) =>
        expect(await play(newStore(), given)).toEqual(await play(modelStore(), given)),
      ),
      { numRuns: 200 },
    ));
});

describe('without `execute`', () => {
  const [short, long, log] = [
    { name: 'short', limit: 9 },
    { name: 'long', limit: 9, window: '1h' },
    { name: 'log', limit: 9, window: '1h', strategy: 'sliding' },
  ];
  const used = (decision) => decision.rules.map((figures) => figures.used);

  it('keeps every count as `reconfigure` adds, reorders, removes and restores rules', () => {
    const store = through(newStore(), 'listCounter');
    const limiter = new RateLimiter({ store, clock: () => START, rules: [short] });
    const seen = [[short], [log, short], [short, log], [long], [long, log, short]].map((rules) => {
      limiter.reconfigure({ rules });
      return used(limiter.consumeSync('a'));
    });
    expect(seen).toEqual([[1], [1, 2], [3, 2], [1], [2, 3, 4]]);
    expect(store.execute).not.toHaveBeenCalled();
  });

  it.each([
    ['a key for each rule', { short: 'alice', long: '10.0.0.1' }, undefined],
    ['a list that comes again', 'a', { rules: [log, { name: 'monthly', limit: 9, calendar: 'month' }] }],
  ])('decides %s, after the first call', (_, key, options) => {
    const store = through(newStore(), 'listCounter');
    const limiter = new RateLimiter({ store, clock: () => START, rules: [short, long] });
    for (let call = 0; call < 2; call++) limiter.consumeSync(key, options);
    store.execute.mockClear();
    expect(used(limiter.consumeSync(key, options))).toEqual([3, 3]);
    expect(store.execute).not.toHaveBeenCalled();
  });
});

it('checks the fields of a key for each rule, also once those keys have counts', () => {
  const rules = [{ name: 'user' }, { name: 'address' }];
  const limiter = new RateLimiter({ store: newStore(), clock: () => START, rules });
  const key = { user: '7', address: '10.0.0.1' };
  limiter.consumeSync(key);
  expect(() => limiter.consumeSync({ ...key, other: 'x' })).toThrow('`other` is not an option');
  expect(() => limiter.consumeSync({ user: '7' })).toThrow('no field for the rule "address"');
  expect(limiter.consumeSync({ ...key, user: 7 }).rules.map(({ used }) => used)).toEqual([2, 2]);
});

it('repeats a cached refusal for rules that are alike, and for no others', () => {
  const store = through(newStore());
  const limiter = new RateLimiter({ store, clock: () => START, cacheRefusals: '1m' });
  const ask = (timeZone) => limiter.consumeSync('a', { rules: [{ limit: 0, calendar: 'day', timeZone }] });
  const asked = ['UTC', 'UTC', 'Asia/Tokyo'].map((zone) => ask(zone) && store.execute.mock.calls.length);
  expect(asked).toEqual([1, 1, 2]);
});

it('keeps counting after more lists of rules than there can be layouts', () => {
  const limiter = new RateLimiter({ store: newStore(), clock: () => START });
  const lasting = { name: 'lasting', limit: 1000 };
  for (let list = 1; list <= 300; list++) {
    limiter.reconfigure({ rules: [lasting, { name: `rule${list}` }] });
    expect(limiter.consumeSync('old').rules.map(({ used }) => used)).toEqual([list, 1]);
    limiter.consumeSync(`new${list}`);
    expect(limiter.consumeSync(`new${list}`).rules.map(({ used }) => used)).toEqual([2, 2]);
  }
});

const TWO_RULES = { rules: [{ limit: 3 }, { limit: 5, window: '1h', strategy: 'sliding' }] };

it.each([
  ['a ban', { limit: 3, blockFor: '1h' }, undefined, 1],
  ['two rules', TWO_RULES, undefined, 0],
  ["a rule's own cost", { rules: [{ limit: 6, cost: 2 }] }, undefined, 0],
  ['a limit for each call', { limit: 100 }, { limit: 3 }, 0],
  ['a log', { limit: 3, strategy: 'sliding' }, undefined, 0],
])('with %s and a listener, leaves only the start of a ban to `execute`', (_, policy, options, executed) => {
  const store = through(newStore(), 'listCounter');
  const limiter = new RateLimiter({ store, clock: () => START, ...policy });
  const heard = [];
  limiter.on('decision', ({ allowed }) => heard.push(allowed));
  for (let call = 0; call < 4; call++) limiter.consumeSync('a', options);
  expect(heard).toEqual([true, true, true, false]);
  expect(store.execute).toHaveBeenCalledTimes(executed);
});

it('refunds, and refuses a banned or blocked key, without `execute`', async () => {
  const store = through(newStore(), 'listCounter');
  const rules = [{ name: 'try', limit: 1, blockFor: '2h' }, TWO_RULES.rules[1]];
  const limiter = new RateLimiter({ store, clock: () => START, rules });
  limiter.consumeSync('banned');
  limiter.consumeSync('banned');
  await limiter.block('blocked', '5m');
  store.execute.mockClear();

  await limiter.refund(limiter.consumeSync('good'));
  await limiter.refund(limiter.consumeSync('partly'), { rule: 'try' });
  expect(limiter.getStats().activeKeys).toBe(3);
  expect(limiter.consumeSync('partly').rules.map(({ used }) => used)).toEqual([1, 2]);
  expect(limiter.consumeSync('banned')).toMatchObject({
    reason: 'blocked',
    retryAfterMs: 7_200_000,
    violated: ['try'],
  });
  expect(limiter.consumeSync('blocked')).toMatchObject({ reason: 'blocked', retryAfterMs: 300_000 });
  expect(store.execute).not.toHaveBeenCalled();
});

it.each([
  [4, 100],
  [100, 4],
])('spares a key that is near any of its limits, %i and %i, when the store is full', (first, second) => {
  const rules = [{ limit: first }, { limit: second, window: '1h' }];
  const limiter = new RateLimiter({ store: newStore(2), rules, clock: () => START, logger });
  for (const key of ['heavy', 'heavy', 'heavy', 'light', 'new']) limiter.consumeSync(key);
  expect(limiter.consumeSync('heavy').remaining).toBe(0);
});

it('sends a subclass the calls that its own `execute` has always had', () => {
  const seen = [];
  class Watched extends MemoryStore {
    override execute(call) {
      seen.push(call.action);
      return super.execute(call);
    }
  }
  new RateLimiter({ store: new Watched({ cleanupInterval: 'forever' }), ...TWO_RULES }).consumeSync('a');
  expect(seen).toEqual(['consume']);
});

it('keeps the counts and logs of several rules through a split, a sweep and a repack', async () => {
  jest.useFakeTimers({ now: START });
  try {
    const limiter = new RateLimiter({ ...TWO_RULES, cleanupInterval: '10m' });
    const keys = Array.from({ length: 17_000 }, (_, index) => `key ${index}`);
    const kept = keys.filter((_, index) => index % 50 === 7);
    for (const key of keys) limiter.consumeSync(key);
    await jest.advanceTimersByTimeAsync(30 * 60_000);
    expect(limiter.getStats().activeKeys).toBe(keys.length);
    // The kept keys move to another layout.
    limiter.reconfigure({ rules: [...TWO_RULES.rules, { name: 'added', limit: 3 }] });
    kept.forEach((key, index) => limiter.consumeSync(key, { cost: 1 + (index % 3) }));
    await jest.advanceTimersByTimeAsync(45 * 60_000);
    expect(limiter.getStats().activeKeys).toBe(kept.length);
    expect(limiter.consumeSync('new').rules.map(({ used }) => used)).toEqual([1, 1, 1]);
    expect(kept.map((key) => limiter.consumeSync(key).rules[1].used)).toEqual(
      kept.map((_, index) => 2 + (index % 3)),
    );
  } finally {
    jest.useRealTimers();
  }
});
