import { afterEach, beforeEach, describe, expect, it, jest } from '@jest/globals';
import { adaptiveLimiter, RateLimiter } from '@spillway/limiter';
import { slowStore } from './support/slow-store.js';

const START = 1_700_000_000_000;
beforeEach(() => void jest.useFakeTimers({ now: START }));
afterEach(() => void jest.useRealTimers());

const pass = (ms) => jest.advanceTimersByTimeAsync(ms);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function setUp(options = {}, store = slowStore(5)) {
  const make = () =>
    new RateLimiter({
      name: 'jobs',
      store,
      strategy: 'concurrency',
      limit: 2,
      window: '3s',
      logger: { warn() {} },
      ...options,
    });
  const limiter = make();
  /** Starts a job that lasts until `job.end()`. */
  const start = (key = 'a') => {
    const job = {};
    job.done = limiter.run(key, (context) => new Promise((end) => Object.assign(job, context, { end })));
    return job;
  };
  const used = async () => (await Promise.all([make().getState('a'), pass(20)]))[0].used;
  return { store, make, limiter, start, used };
}

describe('run', () => {
  it('keeps jobs that outlast the window within the limit, in several processes', async () => {
    const { make, used } = setUp();
    const processes = [make(), make()];
    let [running, most] = [0, 0];
    const jobs = Array.from({ length: 6 }, (_, job) =>
      processes[job % 2].run('a', async ({ signal }) => {
        most = Math.max(most, ++running);
        await sleep(10_000);
        running--;
        return [job, signal.aborted];
      }),
    );
    await pass(32_000);
    expect(await Promise.all(jobs)).toEqual([0, 1, 2, 3, 4, 5].map((job) => [job, false]));
    expect([most, await used()]).toEqual([2, 0]);
  });

  it('releases when the task throws, and rejects a refusal with its decision', async () => {
    const limiter = adaptiveLimiter({
      limiters: { one: new RateLimiter({ strategy: 'concurrency', limit: 1 }) },
      select: () => 'one',
    });
    await expect(limiter.run('a', () => JSON.parse('{'))).rejects.toThrow(SyntaxError);
    const task = jest.fn();
    const refusal = await limiter.run('a', () =>
      limiter.run('a', task, { maxWait: '0ms' }).catch((error) => error),
    );
    expect(refusal).toMatchObject({
      code: 'SPILLWAY_REFUSED',
      decision: { allowed: false, reason: 'limit' },
    });
    await expect(limiter.run('a', { maxWait: '1s' })).rejects.toThrow('`task` must be a function');
    expect([task.mock.calls, (await limiter.getState('a')).used]).toEqual([[], 0]);
  });

  it("passes the caller's abort on to the task, and holds the slot until the task ends", async () => {
    const limiter = new RateLimiter({ strategy: 'concurrency', limit: 1 });
    const controller = new AbortController();
    const seen = await limiter.run(
      'a',
      async ({ signal }) => (controller.abort('stop'), [signal.reason, (await limiter.getState('a')).used]),
      { signal: controller.signal },
    );
    expect(seen).toEqual(['stop', 1]);
  });

  it('does not revive a slot that was reset, though others have taken its place', async () => {
    const { make, start, used } = setUp();
    const job = start();
    await pass(100);
    const other = make();
    void other.reset('a').then(() => other.consumeMany(['a', 'a']));
    await pass(1000);
    expect([job.signal.reason.code, await used()]).toEqual(['SPILLWAY_SLOT_LOST', 2]);
    job.end();
    expect(await used()).toBe(2);
  });

  it.each([
    [1500, false],
    [3000, true],
  ])('after an outage of %i ms, has aborted the job: %s', async (outageMs, aborted) => {
    const { store, start, used } = setUp();
    const job = start();
    await pass(100);
    store.dead.add('a');
    await pass(outageMs);
    store.dead.clear();
    await pass(10_000);
    expect([job.signal.aborted, await used()]).toEqual([aborted, aborted ? 0 : 1]);
  });

  it('takes up a renewal that is answered late, also after the job has ended', async () => {
    const { store, start, used } = setUp();
    const [long, short] = [start(), start()];
    await pass(900);
    store.latencyMs = 600;
    await pass(400);
    store.latencyMs = 5;
    short.end();
    await pass(10_000);
    expect([long.signal.aborted, await used()]).toEqual([false, 1]);
  });

  it("leaves another job's slot alone when a renewal's reply is lost", async () => {
    const { store, start } = setUp();
    const jobs = [start(), start()];
    await pass(100);
    const { execute } = store;
    store.execute = async (call) => {
      store.execute = execute;
      await execute(call);
      throw new Error('connection reset');
    };
    await pass(10_000);
    expect(jobs.map(({ signal }) => signal.aborted)).toEqual([true, false]);
  });

  it('renews a slot that was given during an outage, and none that the task has released', async () => {
    const { store, limiter, start } = setUp();
    store.dead.add('a');
    const [degraded, released] = [start(), start('b')];
    await pass(100);
    void limiter.release(released.decision);
    await pass(10_000);
    expect([degraded.signal.aborted, released.signal.aborted, (await limiter.getState('a')).used]).toEqual([
      false,
      false,
      1,
    ]);
  });
});

describe('priority', () => {
  it.each([
    ['one key', {}, () => 'a'],
    ['keys that share a count', { groupBy: () => 'all' }, (caller) => `key${caller}`],
  ])('serves the highest first, and equals in order, on %s', async (_name, options, keyOf) => {
    const limiter = new RateLimiter({ store: slowStore(5), limit: 1, window: '1s', ...options });
    void limiter.consume('a');
    const served = [];
    for (const [caller, priority] of [0, -1, 5, 0, 5, 0.5].entries()) {
      void limiter.wait(keyOf(caller), { priority }).then(() => served.push(caller));
      await pass(20);
    }
    await pass(7000);
    expect(served).toEqual([2, 4, 5, 0, 3, 1]);
  });

  it('still serves the highest first after `reconfigure`', async () => {
    const limiter = new RateLimiter({ store: slowStore(5), limit: 1, window: '1s' });
    void limiter.consume('a');
    const served = [];
    for (const priority of [0, 1]) void limiter.wait('a', { priority }).then(() => served.push(priority));
    await pass(100);
    limiter.reconfigure({ strategy: 'tokenBucket' });
    await pass(3000);
    expect(served).toEqual([1, 0]);
  });

  it('lets no cheap call pass a costlier one that the store is deciding', async () => {
    const limiter = new RateLimiter({ store: slowStore(5), limit: 3, window: '1s' });
    void limiter.consume('a', { cost: 2 });
    const served = [];
    for (const cost of [2, 1]) void limiter.wait('a', { cost, priority: cost }).then(() => served.push(cost));
    await pass(100);
    expect([served.length, (await Promise.all([limiter.getState('a'), pass(20)]))[0].used]).toEqual([0, 2]);
    await pass(3000);
    expect(served).toEqual([2, 1]);
  });

  it('shares `maxSize` between priorities, and must be a number', async () => {
    const limiter = new RateLimiter({ limit: 1, window: '1s' });
    const ended = [0, 0, 1, 2, 3].map((priority) => limiter.wait('a', { priority, maxSize: 2 }));
    await pass(5000);
    expect((await Promise.all(ended)).filter(({ allowed }) => allowed)).toHaveLength(3);
    await expect(limiter.wait('a', { priority: 'high' })).rejects.toThrow('`priority` must be a number');
  });
});

it('frees a slot that its job releases during a renewal', async () => {
  const { store, limiter, start, used } = setUp();
  const job = start();
  while (!store.calls.some(({ action }) => action === 'charge')) await pass(1);
  await limiter.release(job.decision);
  await pass(20);
  expect(await used()).toBe(0);
  await pass(5000);
  expect(job.signal.aborted).toBe(false);
});

describe('after `reconfigure` changes the window', () => {
  it.each([
    ['1h', '3s'],
    ['3s', '1h'],
  ])('from %s to %s, running jobs keep their slots', async (before, after) => {
    const { limiter, start } = setUp({ window: before });
    const jobs = [start()];
    await pass(10_000);
    limiter.reconfigure({ window: after });
    jobs.push(start(), start());
    await pass(20_000);
    expect(jobs.map(({ signal }) => signal?.aborted)).toEqual([false, false, undefined]);
    jobs[0].end();
    await pass(300);
    expect(jobs[2].decision).toMatchObject({ allowed: true, remaining: 0 });
  });

  it("a refund frees no other call's units", async () => {
    const limiter = new RateLimiter({ strategy: 'slidingCounter', limit: 3, window: '1h' });
    const consumeAll = () => Promise.all([1, 2, 3].map(() => limiter.consume('a')));
    const old = await consumeAll();
    limiter.reconfigure({ window: '1s' });
    await pass(2500);
    expect(await consumeAll()).toMatchObject(Array(3).fill({ allowed: true }));
    for (const decision of old) await limiter.refund(decision);
    expect((await limiter.consume('a')).allowed).toBe(false);
  });
});
