import { afterEach, beforeEach, expect, it, jest } from '@jest/globals';
import { adaptiveLimiter, RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** A limiter on an asynchronous store whose faults the test switches. */
function setUp(options = {}) {
  const memory = new MemoryStore();
  const store = {
    synchronous: false,
    mode: 'up',
    calls: [],
    clear: async (namespace) => memory.clear(namespace),
    async execute(call) {
      store.calls.push(call);
      if (store.mode === 'failing') throw new Error('gone');
      return store.mode === 'hanging' ? new Promise(() => {}) : memory.execute(call);
    },
  };
  return { store, limiter: new RateLimiter({ store, limit: 5, logger: { warn() {} }, ...options }) };
}

it('decides within storeTimeout, then stops waiting, and recovers by itself with one event each way', async () => {
  const { store, limiter } = setUp();
  const events = [];
  for (const event of ['storeDown', 'storeUp']) limiter.on(event, () => events.push(event));
  store.mode = 'hanging';
  const decided = jest.fn();
  limiter.consumeMany(['a', 'a', 'a']).then(decided);
  await jest.advanceTimersByTimeAsync(200);
  expect(decided).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(50);
  expect(decided).toHaveBeenCalled();
  expect(await limiter.consume('a')).toMatchObject({ degraded: true, remaining: 1 });
  expect(store.calls.map((call) => call.abandoned)).toEqual([true, true, true]);

  await jest.advanceTimersByTimeAsync(5000);
  store.mode = 'up';
  await jest.advanceTimersByTimeAsync(1000);
  expect(await limiter.consume('a')).toMatchObject({ degraded: false, remaining: 4 });
  expect(events).toEqual(['storeDown', 'storeUp']);
});

it.each([
  [{ onStoreError: 'allow' }, ['ok', 'ok']],
  [{ onStoreError: 'refuse' }, ['storeDown', 'storeDown']],
  [{ fallback: { limit: 1 } }, ['ok', 'limit']],
  [{ fallback: [{ limit: 1, window: '1h' }] }, ['ok', 'limit']],
])('follows %j', async (options, reasons) => {
  const { store, limiter } = setUp(options);
  store.mode = 'failing';
  const decisions = await limiter.consumeMany(['a', 'a']);
  expect(decisions).toMatchObject(reasons.map((reason) => ({ reason, degraded: true })));
});

it('refunds a degraded decision locally, and tells the caller of a block that was not stored', async () => {
  const { store, limiter } = setUp();
  store.mode = 'failing';
  await limiter.refund(await limiter.consume('a'));
  expect((await limiter.consume('a')).remaining).toBe(4);
  await expect(limiter.block('a')).rejects.toThrow('gone');
  expect((await limiter.consume('a')).reason).toBe('blocked');
});

it('answers a refused key locally for at most cacheRefusals, and not after a reset', async () => {
  const { store, limiter } = setUp({ limit: 1, cacheRefusals: '1s' });
  await limiter.consumeMany(['a', 'a']);
  await jest.advanceTimersByTimeAsync(999);
  expect((await limiter.consume('a')).retryAfterMs).toBe(59_001);
  expect(store.calls).toHaveLength(2);
  await jest.advanceTimersByTimeAsync(1);
  await limiter.consume('a');
  expect(store.calls).toHaveLength(3);
  await limiter.reset('a');
  expect(await limiter.isAllowed('a')).toBe(true);
});

it('refuses consumeSync on an asynchronous store', () => {
  expect(() => setUp().limiter.consumeSync('a')).toThrow(/synchronous `store`/);
});

it('adapts to store health, and refunds to the limiter that decided', async () => {
  const { store, limiter: exact } = setUp();
  const strict = new RateLimiter({ limit: 1 });
  const select = ({ isStoreUp }) => (isStoreUp('exact') ? 'exact' : 'strict');
  const limiter = adaptiveLimiter({ limiters: { exact, strict }, select });
  expect((await limiter.consume('a')).limit).toBe(5);
  store.mode = 'failing';
  await limiter.consumeMany(['b', 'b', 'b']);
  const decision = await limiter.consume('a');
  expect(decision.limit).toBe(1);
  await limiter.refund(decision);
  expect((await strict.getState('a')).remaining).toBe(1);
});

it('adapts to event-loop lag, and back once it has passed', async () => {
  const limiter = adaptiveLimiter({
    limiters: { usual: new RateLimiter({ limit: 5 }), strict: new RateLimiter({ limit: 1 }) },
    select: ({ eventLoopLagMs }) => (eventLoopLagMs > 50 ? 'strict' : 'usual'),
  });
  expect(limiter.consumeSync('a').limit).toBe(5);
  const read = performance.now.bind(performance);
  jest.spyOn(performance, 'now').mockImplementation(() => read() + 200);
  await jest.advanceTimersByTimeAsync(50);
  expect(limiter.consumeSync('a').limit).toBe(1);
  await jest.advanceTimersByTimeAsync(1000);
  expect(limiter.consumeSync('a').limit).toBe(5);
});

it.each([
  [{ count: 'manual' }, 1],
  [{ limit: 4 }, 0],
])('takes no call that only reads for a sign that a full store works: %j', async (options, cost) => {
  const { store, limiter } = setUp(options);
  const { execute } = store;
  store.execute = (call) => (call.action === 'charge' ? Promise.reject(new Error('OOM')) : execute(call));
  let passed = 0;
  for (let call = 0; call < 50; call++) {
    if (!(await limiter.consume('a', { cost })).allowed) continue;
    passed++;
    await limiter.charge('a');
  }
  expect(passed).toBe(5);
});

it('takes no failed refund for an answer that dates the blocks it has seen', async () => {
  const { store, limiter } = setUp();
  const decision = await limiter.consume('bob');
  await limiter.block('eve', '1h');
  store.mode = 'failing';
  await limiter.refund(decision);
  await limiter.consume('eve');
  store.mode = 'up';
  await limiter.consume('bob');
  store.mode = 'failing';
  expect((await limiter.consume('eve')).reason).toBe('blocked');
});
