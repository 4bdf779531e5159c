import { expect, it } from '@jest/globals';
import { MemoryStore } from '@spillway/memory';
import { storeConformance } from '@spillway/testing';

async function failures(execute) {
  const tests = [];
  const createStore = () => {
    const memory = new MemoryStore();
    return {
      synchronous: true,
      clear: (namespace) => memory.clear(namespace),
      execute: (call) => execute(memory, call),
    };
  };
  storeConformance({
    name: 'faulty',
    createStore,
    describe: (_, body) => body(),
    it: (title, body) => tests.push([title, body]),
  });
  const failed = [];
  for (const [title, body] of tests) await body().catch(() => failed.push(title));
  return failed;
}

it('catches a store that folds the case of keys', async () => {
  const fold = (entry) => ({ ...entry, key: entry.key.toLowerCase() });
  expect(
    await failures((memory, call) => memory.execute({ ...call, entries: call.entries.map(fold) })),
  ).toEqual(['keeps odd keys apart']);
});

it('catches a store that ignores the time of a call', async () => {
  expect(await failures((memory, call) => memory.execute({ ...call, at: undefined }))).toEqual([
    "takes a call's own time and window",
  ]);
});
