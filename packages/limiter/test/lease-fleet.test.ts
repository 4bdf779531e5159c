import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { portOf, RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import fc from 'fast-check';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const MAX_AGE_MS = 400;
const SIZE = 30;
const RULES = [
  [{ limit: 150, window: '700ms' }],
  [{ limit: 150, window: '1s', align: 'clock' }],
  [{ limit: 400, calendar: 'day' }],
  [
    { limit: 120, window: '300ms' },
    { limit: 500, window: '3s' },
  ],
];

/** A store with a clock of its own. Each process has an ordered connection to it, which can be slow or lose calls and answers. */
function network(skewMs) {
  const memory = new MemoryStore();
  const namespace = { name: 'api', clock: () => Date.now() + skewMs };
  const apply = (call) => memory.execute({ ...call, namespace, at: namespace.clock() });
  function connect(usualDelayMs) {
    let [arrival, answer] = [0, 0];
    const link = {
      synchronous: false,
      delayMs: usualDelayMs,
      loses: undefined,
      clear() {},
      execute: (call) =>
        new Promise((resolve) => {
          const { delayMs, loses } = link;
          if (loses === 'calls') return;
          arrival = Math.max(arrival, Date.now() + delayMs);
          setTimeout(() => {
            const outcome = apply(call);
            answer = Math.max(answer, Date.now() + delayMs);
            if (loses !== 'answers') setTimeout(() => resolve(outcome), answer - Date.now());
          }, arrival - Date.now());
        }),
    };
    return link;
  }
  return { connect, now: namespace.clock, direct: { synchronous: false, execute: apply, clear() {} } };
}

const who = fc.nat(2);
const cost = fc.constantFrom(1, 1, 1, 3);
const traffic = fc.record({ type: fc.constant('calls'), who, cost, calls: fc.integer({ min: 5, max: 60 }) });
const calm = [
  { weight: 10, arbitrary: traffic },
  { weight: 3, arbitrary: fc.record({ type: fc.constant('sleep'), ms: fc.nat(450) }) },
  { weight: 1, arbitrary: fc.record({ type: fc.constant('refund'), who }) },
];
const faults = [
  fc.record({ type: fc.constant('link'), who, delayMs: fc.constantFrom(1, 20, 90, 200) }),
  fc.record({ type: fc.constant('link'), who, loses: fc.constantFrom('calls', 'answers', undefined) }),
  fc.record({ type: fc.constantFrom('kill', 'block', 'pause', 'unblock'), who }),
];
const scenario = (steps) =>
  fc.record({
    rules: fc.constantFrom(...RULES),
    skewMs: fc.constantFrom(0, -3_600_000, 3_600_000, 137),
    delayMs: fc.constantFrom(1, 4, 8),
    steps: fc.array(fc.oneof(...steps), { minLength: 25, maxLength: 50 }),
  });

/** Runs three processes, and checks each decision against the store's true time. */
async function run({ rules, skewMs, delayMs, steps }) {
  // Two seconds before midnight, for the store.
  jest.setSystemTime(Date.UTC(2030, 0, 2) - 2000 - skewMs);
  const { connect, now, direct } = network(skewMs);
  const options = { name: 'api', rules, onStoreError: 'refuse', logger: { warn() {} } };
  const admin = new RateLimiter({ ...options, store: direct });
  const start = () => {
    const store = connect(delayMs);
    const lease = { size: SIZE, maxAge: `${MAX_AGE_MS}ms` };
    return { store, passed: [], limiter: new RateLimiter({ ...options, store, lease }) };
  };
  const fleet = [start(), start(), start()];
  const spent = new Map();
  const faultsFound = [];
  let leased = 0;
  let refusedSpan = [Infinity, Infinity];
  function count(decision, amount) {
    for (const { name, resetAt, limit } of decision.rules) {
      const id = `${name} ${resetAt}`;
      spent.set(id, (spent.get(id) ?? 0) + amount);
      if (spent.get(id) > limit) faultsFound.push(`${id} passed its limit`);
    }
  }
  function call(process, amount) {
    const note = (decision) => {
      if (!decision.allowed) return;
      count(decision, amount);
      process.passed.push([decision, amount]);
    };
    const decision = portOf(process.limiter).decide('a', { cost: amount });
    if ('then' in decision) return void decision.then(note);
    note(decision);
    if (!decision.allowed) return;
    leased++;
    if (decision.rules.some(({ resetAt }) => resetAt <= now()))
      faultsFound.push('a lease outlived its window');
    if (now() >= refusedSpan[0] && now() < refusedSpan[1]) faultsFound.push('a lease outlived maxAge');
  }
  for (const { type, who: index, ...step } of steps) {
    const process = fleet[index];
    if (type === 'calls') {
      for (let made = 0; made < step.calls; made++) {
        call(process, step.cost);
        if (made % 3 === 0) await jest.advanceTimersByTimeAsync(2);
      }
    } else if (type === 'sleep') await jest.advanceTimersByTimeAsync(step.ms);
    else if (type === 'link') Object.assign(process.store, step);
    else if (type === 'kill') [process.store.loses, fleet[index]] = ['calls', start()];
    else if (type === 'refund') {
      for (const [decision, amount] of process.passed.splice(-10)) {
        count(decision, -amount);
        void process.limiter.refund(decision);
      }
    } else if (type === 'unblock') {
      await Promise.all([admin.unblock('a'), admin.resume('a')]);
      refusedSpan = [Infinity, Infinity];
    } else {
      await admin[type]('a', '600ms');
      refusedSpan = [now() + MAX_AGE_MS, now() + 600];
    }
  }
  await jest.advanceTimersByTimeAsync(100);
  const closed = Promise.all(fleet.map(({ limiter }) => limiter.close()));
  await jest.advanceTimersByTimeAsync(100);
  const { rules: counts } = await admin.getState('a');
  await jest.advanceTimersByTimeAsync(1000);
  await closed;
  jest.clearAllTimers();
  expect(faultsFound).toEqual([]);
  return {
    leased,
    lost: counts.map(({ name, resetAt, used }) => used - ((used && spent.get(`${name} ${resetAt}`)) || 0)),
  };
}

it.each([
  ['never passes the limit, whatever fails', [...calm, ...faults], () => {}],
  ['loses no unit while nothing fails', calm, (lost) => expect(lost).toEqual(lost.map(() => 0))],
])(
  'a fleet with leases %s',
  async (_, steps, check) => {
    let leasedInAll = 0;
    const property = fc.asyncProperty(scenario(steps), async (drawn) => {
      const { leased, lost } = await run(drawn);
      leasedInAll += leased;
      check(lost);
    });
    await fc.assert(property, {
      seed: Number(process.env.LEASE_SEED ?? 1),
      numRuns: Number(process.env.LEASE_RUNS ?? 40),
      endOnFailure: true,
    });
    expect(leasedInAll).toBeGreaterThan(2000);
  },
  120_000,
);

it.each([-3_600_000, 0, 3_600_000])(
  'keeps each unit in its own window, with slow answers and a skew of %i ms',
  async (skewMs) => {
    const { connect, now } = network(skewMs);
    const limiter = new RateLimiter({ store: connect(20), limit: 5000, window: '250ms', lease: true });
    const decisions = [];
    const overdue = [];
    for (let call = 0; call < 1500; call++) {
      const decision = portOf(limiter).decide('a', {});
      decisions.push(decision);
      if (decision.resetAt <= now()) overdue.push(decision);
      await jest.advanceTimersByTimeAsync(1);
    }
    await jest.advanceTimersByTimeAsync(100);
    expect(decisions.filter((decision) => !('then' in decision)).length).toBeGreaterThan(500);
    expect(overdue).toEqual([]);
    // A unit that was carried into the next window would be handed out with nothing used there.
    expect((await Promise.all(decisions)).filter(({ used }) => used < 1)).toEqual([]);
  },
  60_000,
);

it('ends a lease when the wall clock has moved on and the monotonic one has not, as after a suspend', async () => {
  const { direct } = network(0);
  const limiter = new RateLimiter({ store: direct, limit: 1000, lease: true });
  for (let call = 0; call < 50; call++) await limiter.consume('a');
  jest.setSystemTime(Date.now() + 120_000);
  expect(await limiter.consume('a')).toMatchObject({ used: 1 });
});

it('ends a lease on time though the wall clock steps back', async () => {
  const { direct } = network(0);
  const [limiter, admin] = [true, false].map(
    (lease) => new RateLimiter({ name: 'api', store: direct, limit: 1000, lease }),
  );
  for (let call = 0; call < 50; call++) await limiter.consume('a');
  await admin.block('a');
  jest.setSystemTime(Date.now() - 5000);
  await jest.advanceTimersByTimeAsync(1000);
  expect(await limiter.consume('a')).toMatchObject({ reason: 'blocked' });
});
