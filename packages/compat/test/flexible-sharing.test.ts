import { setImmediate as turn } from 'node:timers/promises';
import { expect, it, jest } from '@jest/globals';
import { flexibleLimiter } from '@spillway/compat';
import { MemoryStore } from '@spillway/memory';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { quiet } from './support.js';

/** A store that answers in a later turn, as one across a network does. */
function distantStore() {
  const memory = new MemoryStore();
  return { execute: jest.fn((call) => turn().then(() => memory.execute(call))), clear() {} };
}

const CALLS = [
  (limiter) => limiter.consume('key', 2),
  (limiter) => limiter.penalty('key', 9),
  (limiter) => limiter.reward('key', 3),
  (limiter) => limiter.get('key'),
  (limiter) => limiter.set('key', 4, 600),
  (limiter) => limiter.block('key', 600),
  (limiter) => limiter.delete('key'),
];

it.each([
  ['in memory', () => undefined],
  ['on a distant store', distantStore],
])(
  'keeps the order of any three calls that are not awaited, %s',
  async (_, createStore) => {
    const options = { points: 3, duration: 600, blockDuration: 900 };
    const countOf = (result) => result?.consumedPoints ?? result;
    for (let choice = 0; choice < CALLS.length ** 3; choice++) {
      const calls = [...choice.toString(CALLS.length).padStart(3, '0'), 3].map((digit) => CALLS[digit]);
      const counts = (limiter) => Promise.all(calls.map((call) => call(limiter).then(countOf, countOf)));
      const library = new RateLimiterMemory(options);
      const ours = flexibleLimiter({ ...options, store: createStore(), storeTimeout: '30s' });
      const [found, expected] = [await counts(ours), await counts(library)];
      // A block is written with the count that started it, as in the library's own stores.
      if (calls.slice(0, 3).some((call) => call !== CALLS[0]))
        expect([choice, found]).toEqual([choice, expected]);
      else expect(found).toEqual([2, 4, 6, 4]);
      await Promise.all([ours.close(), library.delete('key')]);
    }
  },
  60_000,
);

it('keeps the order between limiters of one prefix, and sends a burst on one key together', async () => {
  const store = distantStore();
  const create = () => flexibleLimiter({ points: 100, duration: 600, store, storeTimeout: '30s' });
  void create().penalty('key', 9);
  await create().delete('key');
  expect(await create().get('key')).toBeNull();
  store.execute.mockClear();
  const burst = Promise.all(Array.from({ length: 50 }, () => create().consume('key')));
  expect(store.execute).toHaveBeenCalledTimes(50);
  expect((await burst).map(({ consumedPoints }) => consumedPoints)).toEqual([...Array(51).keys()].slice(1));
});

it.each([
  ['get', 'consume'],
  ['penalty', 'consume'],
  ['get', 'delete'],
])('keeps up with callers that take turns at `%s` and `%s` on one key', async (...methods) => {
  const memory = new MemoryStore();
  const sent = [];
  const store = {
    execute: (call) => new Promise((done) => sent.push(() => done(memory.execute(call)))),
    clear() {},
  };
  const limiter = flexibleLimiter({ points: 1000, duration: 600, store, storeTimeout: '30s' });
  let running = 0;
  let longest = 0;
  // Ten callers come in the time of each round trip.
  for (let call = 0; call < 400 || running > 0; call++) {
    if (call < 400) {
      longest = Math.max(longest, ++running);
      void limiter[methods[call % 2]]('key').then(() => running--);
    }
    await turn();
    if (call % 10 === 9) for (const answer of sent.splice(0)) answer();
  }
  expect(longest).toBeLessThan(80);
  await limiter.close();
});

it('keeps the order of any number of calls that are made together', async () => {
  const limiter = flexibleLimiter({ points: 100, duration: 600, store: distantStore(), storeTimeout: '30s' });
  const reads = Array.from({ length: 8 }, () => (void limiter.consume('key'), limiter.get('key')));
  expect((await Promise.all(reads)).map(({ consumedPoints }) => consumedPoints)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8,
  ]);
});

it('fails fast, logs rarely and still limits in an outage, with a limiter for each request', async () => {
  const store = { execute: jest.fn(() => new Promise(() => undefined)), clear() {} };
  const [warnings, passed, limiters] = [[], [], []];
  for (let request = 0; request < 50; request++) {
    const logger = { warn: (message) => warnings.push(message) };
    limiters.push(flexibleLimiter({ points: 5, duration: 600, store, storeTimeout: '20ms', logger }));
    await limiters[request].consume('key').then(
      () => passed.push(request),
      () => undefined,
    );
  }
  await Promise.all(limiters.map((limiter) => limiter.close()));
  expect(passed).toEqual([0, 1, 2, 3, 4]);
  expect(store.execute.mock.calls.length).toBeLessThan(6);
  expect(warnings).toHaveLength(2);
});

it('leaves the others working when one is closed, and tells the one that called', async () => {
  const store = { execute: () => Promise.reject(new Error('down')), clear() {} };
  const heard = [jest.fn(), jest.fn()];
  const [one, other] = heard.map((onError) =>
    flexibleLimiter({ points: 1, duration: 600, store, logger: quiet, onError }),
  );
  await other.consume('key');
  expect(heard.map(({ mock }) => mock.calls.length > 0)).toEqual([false, true]);
  await Promise.all([one.close(), one.close()]);
  await expect(other.consume('key')).rejects.toMatchObject({ consumedPoints: 2 });
  await other.close();
});
