// What is drawn from a seed: the store, the limiters' options, and what happens when.
import fc from 'fast-check';

const pick = fc.constantFrom;
const maybe = (value) => fc.oneof(fc.constant(undefined), value);
const rarely = (value) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, value);
const record = (fields) => fc.record(fields, { noNullPrototype: true });
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const strategy = pick('fixed', 'sliding', 'slidingCounter', 'tokenBucket', 'concurrency');
const limit = pick(5, 1, 3, 10, 20);
// Each divides the next, which the check of a `slidingCounter` relies on.
const windowMs = pick(1000, 500, 4000, 3_600_000);
const key = pick('a', 'a', 'a', 'b', 'c');
const forMs = pick(1000, 100, 400, 3000, 8000);
/** An index into the scenario's rules. Like a step's `process`, it wraps round. */
const rule = pick(0, 1);
const change = fc.oneof(record({ limit }), record({ windowMs }), record({ strategy }));

const step = (type, fields = {}) =>
  record({
    afterMs: pick(0, 1, 30, 200, 700, 2500),
    process: pick(0, 1, 2),
    type: fc.constant(type),
    ...fields,
  });

const calls = {
  key,
  count: pick(1, 2, 5, 12, 30),
  everyMs: pick(0, 0, 3, 60),
  cost: pick(1, 1, 1, 2, 3),
  finish: pick(undefined, 'release', 'release', 'refund'),
  holdMs: pick(0, 20, 300, 1500),
};

const consume = step('consume', calls);
const waits = {
  maxWaitMs: maybe(pick(200, 0, 1000, 5000)),
  abortAfterMs: rarely(pick(1, 15, 300, 2000)),
};
const wait = step('wait', { ...calls, ...waits });
const override = step('override', { key, rule, limit: pick(50, 0, 2, 200), forMs: maybe(forMs) });
const fault = step('fault', {
  kind: pick(
    'unreachable',
    'unreachable',
    'failing',
    'disconnected',
    'frozen',
    'slow',
    'losesReplies',
    'silent',
  ),
  forMs,
  everyone: fc.boolean(),
});

const anyStep = weighted(
  [8, consume],
  [8, wait],
  [2, override],
  [1, fc.oneof(step('clearOverride', { key }), step('resume', { key }))],
  [1, step('pause', { key, forMs })],
  [1, step('block', { key })],
  [2, step('reconfigure', { rule, change })],
  [2, step('restart', { rule, change: maybe(change) })],
  [1, step('close')],
  [4, fault],
  [1, step('badKey')],
);

const stepsOf = (step, maxLength) => fc.array(step, { minLength: 1, maxLength, size: 'max' });
const ruleOf = (fields) =>
  record({ strategy, limit, windowMs, burst: rarely(pick(1, 4)), grouped: rarely(pick(true)), ...fields });

const mixed = (fields) =>
  record({
    store: pick('shared', 'shared', 'split', 'split', 'own'),
    roundTripMs: pick(2, 0, 10, 40),
    submits: fc.boolean(),
    processes: pick(1, 2, 3),
    rules: fc.array(ruleOf(), { minLength: 1, maxLength: 2 }),
    onStoreError: pick('fallback', 'fallback', 'allow', 'refuse'),
    smallerFallback: rarely(pick(true)),
    storeTimeoutMs: pick(250, 1000),
    cacheRefusalsMs: rarely(pick(300, 2000)),
    lease: rarely(record({ size: pick(5, 20), maxAgeMs: pick(1000, 300) })),
    maxSize: maybe(pick(3, 10, 25)),
    steps: stepsOf(anyStep, 30),
    ...fields,
  });

// These dwell on meetings that would be rare in a draw from everything.
const focused = (rules, step, fields) =>
  mixed({ rules: fc.tuple(...rules), steps: stepsOf(step, 12), lease: pick(undefined), ...fields });
const long = { windowMs: pick(3_600_000, 4000) };

const slotsInOutages = focused(
  [ruleOf({ strategy: pick('concurrency'), ...long })],
  weighted(
    [
      2,
      step('consume', { ...calls, count: pick(1, 2, 5), finish: pick('release'), holdMs: pick(300, 1500) }),
    ],
    [1, wait],
    [2, fault],
  ),
);

const overriddenBuckets = focused(
  [ruleOf({ strategy: pick('tokenBucket'), ...long })],
  fc.oneof(consume, wait, override),
);

const splitGroups = focused(
  [
    ruleOf({ ...long, limit: pick(3, 5), grouped: pick(undefined) }),
    ruleOf({ ...long, limit: pick(10, 20), grouped: pick(true) }),
  ],
  fc.oneof(consume, wait),
  { store: pick('split'), roundTripMs: pick(10, 40) },
);

const closely = { afterMs: pick(0, 1, 30), process: pick(0), key: pick('a'), everyMs: pick(0) };

const changesInFlight = mixed({
  store: pick('shared', 'split'),
  roundTripMs: pick(10, 40),
  rules: fc.tuple(ruleOf({ ...long, limit: pick(5), burst: pick(undefined) })),
  lease: pick(undefined),
  steps: fc.tuple(
    step('wait', { ...closely, count: pick(3, 5), cost: pick(1), maxWaitMs: pick(200, 1000) }),
    step('reconfigure', { ...closely, rule, change: record({ limit: pick(5, 10) }) }),
  ),
});

/** A full key with a queue, and an outage in which some of its calls are refunded. */
const queuesInOutages = mixed({
  store: pick('shared', 'split'),
  rules: fc.tuple(ruleOf({ ...long, limit: pick(3, 5) })),
  lease: pick(undefined),
  steps: fc.tuple(
    step('consume', {
      ...calls,
      ...closely,
      count: pick(5),
      finish: pick('refund'),
      holdMs: pick(1500, 3000),
    }),
    step('wait', { ...calls, ...closely }),
    fault.map((drawn) => ({ ...drawn, afterMs: 1200, everyone: true })),
  ),
});

const temporaryOverrides = focused(
  [ruleOf(long)],
  fc.oneof(wait, step('override', { key, rule, limit: pick(0, 2), forMs })),
);

/** Without `fleet`, only a limiter with its own store takes `setLimit`. The releases have none. */
const temporaryLimits = focused(
  [ruleOf({ windowMs: pick(4000), limit: pick(3, 5) })],
  fc.oneof(
    step('wait', { ...calls, ...closely, count: pick(5, 12) }),
    step('setLimit', { process: pick(0), rule, limit: pick(0, 0, 2), forMs }),
  ),
).map((scenario) => ({ ...scenario, store: 'own' }));

/** Plans, whose first rule is a day with an anchor for each key. The releases have none. */
const settling = { finish: pick('settle', 'settle', 'refund', undefined), realCost: pick(0, 1, 4) };
const paid = mixed({
  plans: pick('sync', 'async'),
  rules: fc
    .tuple(
      ruleOf({
        strategy: pick('fixed'),
        windowMs: pick(86_400_000),
        daily: pick(true),
        grouped: pick(undefined),
      }),
      maybe(ruleOf()),
    )
    .map((rules) => rules.filter(Boolean)),
  steps: stepsOf(
    weighted(
      [2, anyStep],
      [1, step('consume', { ...calls, ...settling })],
      [1, step('wait', { ...calls, ...settling })],
    ),
    16,
  ),
});

/** Jobs and priorities, which the releases do not have either. Most jobs outlast their `window`. */
const priority = pick(0, 0, 1, 5, -1);
const job = step('run', {
  key,
  count: pick(1, 2, 5),
  everyMs: calls.everyMs,
  cost: pick(1, 1, 1, 2),
  ...waits,
  priority,
  forMs: pick(2500, 0, 300, 1200, 6000),
  obeys: fc.boolean(),
  throws: rarely(pick(true)),
});

const jobs = mixed({
  rules: fc
    .tuple(
      ruleOf({ strategy: pick('concurrency'), limit: pick(3, 1, 2), windowMs: pick(1000, 500, 4000) }),
      rarely(ruleOf()),
    )
    .map((rules) => rules.filter(Boolean)),
  lease: pick(undefined),
  steps: stepsOf(
    weighted(
      [12, job],
      [3, fault],
      [2, step('reconfigure', { rule, change })],
      [1, step('restart', { rule })],
      [1, step('close')],
      [1, step('reset', { key })],
      [1, step('pause', { key, forMs })],
    ),
    12,
  ),
});

/** Gives the later calls a queue to overtake. */
const lowBurst = {
  afterMs: 0,
  process: 0,
  type: 'wait',
  key: 'a',
  count: 12,
  everyMs: 0,
  cost: 1,
  priority: -2,
};

const priorities = focused(
  [ruleOf({ windowMs: pick(1000, 500) })],
  weighted(
    [
      8,
      step('wait', {
        ...calls,
        ...waits,
        priority,
        count: pick(1, 2, 5, 12),
        afterMs: pick(0, 1, 30, 200),
        process: pick(0, 0, 0, 0, 1),
      }),
    ],
    [1, fault],
    [1, step('reconfigure', { rule, change })],
    [1, step('pause', { key, forMs })],
  ),
).map((scenario) => ({ ...scenario, steps: [lowBurst, ...scenario.steps] }));

/** One process, whose callers all wait at once on a healthy store. */
const steady = (rules, waits, fields) =>
  record({
    store: fc.constant('shared'),
    submits: fc.boolean(),
    processes: fc.constant(1),
    rules: fc.constant(rules),
    onStoreError: fc.constant('fallback'),
    storeTimeoutMs: fc.constant(250),
    steps: fc.tuple(step('wait', { everyMs: fc.constant(0), cost: fc.constant(1), ...waits })),
    ...fields,
  });

/** Many hosts, each under its own rule, and all under one. */
const crowd = steady(
  [
    { strategy: 'fixed', limit: 5, windowMs: 1000 },
    { strategy: 'tokenBucket', limit: 50, windowMs: 1000, burst: 1, grouped: true },
  ],
  { key: fc.constant('each'), count: pick(60, 120) },
  { store: pick('shared', 'split'), roundTripMs: pick(2, 10) },
);

/** Evenly spaced calls, whose rate the store's distance must not lower much. */
const paced = steady(
  [{ strategy: 'tokenBucket', limit: 10, windowMs: 1000, burst: 1 }],
  { key, count: pick(30, 60) },
  { roundTripMs: pick(10, 40), leastPerSecond: fc.constant(9) },
);

export const scenarios = weighted(
  [28, mixed()],
  [4, slotsInOutages],
  [3, overriddenBuckets],
  [3, splitGroups],
  [2, changesInFlight],
  [3, queuesInOutages],
  [2, temporaryOverrides],
  [1, crowd],
  [1, paced],
  ...(process.env.SIM_RELEASE
    ? []
    : [
        [8, paid],
        [8, jobs],
        [3, priorities],
        [3, temporaryLimits],
      ]),
);
