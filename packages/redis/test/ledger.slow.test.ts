import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { applyCall, compileRule, emptyKeyState } from '@spillway/core';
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

const LOG = 'spillway:{api:a}:slots';
const WINDOW_MS = 10_000;
const namespace = { name: 'api', clock: undefined };
const hasLedger = async () => (await client.lindexBuffer(LOG, 0))?.length > 16;

/** One key under a `concurrency` rule. Each answer from Redis is held to `applyCall`. */
async function newKey(limit) {
  await client.flushall();
  const rule = compileRule({ strategy: 'concurrency', limit, window: `${WINDOW_MS}ms` }, 'slots');
  const state = emptyKeyState();
  const key = {
    at: Date.UTC(2026, 0, 15),
    held: [],
    async send(action, cost, receipt?) {
      const call = { namespace, action, entries: [{ key: 'a', rule, cost, receipt }], at: key.at };
      const expected = applyCall(call, [state], key.at);
      if (action === 'consume' && expected.reason === 'ok') key.held.push([cost, expected.verdicts[0]]);
      const { reason, verdicts } = await store.execute(call);
      expect({ reason, verdicts }).toEqual({ reason: expected.reason, verdicts: expected.verdicts });
    },
    release: (index) => key.send('refund', ...(key.held.splice(index, 1)[0] as [number, object])),
    fill: (times) => Promise.all(times.map((elapsed) => ((key.at += elapsed), key.send('consume', 1)))),
  };
  return key;
}

const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const step = fc.oneof(
  weighted(24, fc.record({ release: fc.integer({ min: 0, max: 999 }) })),
  weighted(8, fc.constantFrom(...[0, 0, 999, 999, 10, 20, 980, 990].map((release) => ({ release })))),
  weighted(10, fc.record({ consume: fc.constantFrom(1, 1, 2, 7), elapsed: fc.constantFrom(0, 1, 3) })),
  weighted(4, fc.record({ peek: fc.constantFrom(1, 5, 20, 90) })),
  weighted(
    1,
    fc.constantFrom({ credit: 3 }, { again: true }, { elapsed: 0.45 * WINDOW_MS }, { elapsed: 500 }),
  ),
);

it('decides as applyCall does on a long log, whatever the order of releases', async () => {
  let withLedger = 0;
  const turns = fc.array(fc.array(step, { minLength: 1, maxLength: 4 }), { minLength: 40, maxLength: 60 });
  const gaps = fc.array(fc.constantFrom(0, 1, 1, 9), { minLength: 150, maxLength: 150 });
  await fc.assert(
    fc.asyncProperty(gaps, turns, async (times, played: Record<string, number | undefined>[][]) => {
      const key = await newKey(times.length);
      await key.fill(times);
      for (const steps of played) {
        await Promise.all(
          steps.map(({ release, consume, peek, credit, again, elapsed = 0 }) => {
            key.at += elapsed;
            if (consume ?? peek ?? credit)
              return key.send(consume ? 'consume' : peek ? 'peek' : 'credit', consume ?? peek ?? credit);
            if (key.held.length === 0) return undefined;
            if (again) return key.send('refund', 2, key.held[key.held.length >> 1][1]);
            return release === undefined
              ? undefined
              : key.release(Math.floor((release / 1000) * key.held.length));
          }),
        );
        if (await hasLedger()) withLedger++;
        expect(await client.pttl(LOG)).not.toBe(-1);
      }
      await Promise.all([...key.held].map(() => key.release(key.held.length >> 1)));
    }),
    { numRuns: 40 },
  );
  expect(withLedger).toBeGreaterThan(400);
});

it('rewrites nothing for a release in the middle, until a sixteenth of the log is released', async () => {
  const key = await newKey(2000);
  await key.fill(Array(1600).fill(1));
  await client.config('RESETSTAT');
  for (let count = 0; count < 99; count++) await key.release(700);
  expect(await client.info('commandstats')).not.toMatch(/cmdstat_(lrange|rpush)/);
  await key.release(700);
  expect([await hasLedger(), await client.llen(LOG)]).toEqual([false, 1500]);
});

it.each([
  ['oldest', () => 0],
  ['newest', (held) => held.length - 1],
])('drops the ledger once the %s slots up to its notes are released', async (_, pick) => {
  const key = await newKey(400);
  await key.fill(Array(400).fill(1));
  for (const index of [201, 200]) await key.release(index);
  expect(await hasLedger()).toBe(true);
  for (let count = 0; count < 200; count++) await key.release(pick(key.held));
  expect([await hasLedger(), await client.llen(LOG)]).toEqual([false, 198]);
});

it('settles on a look before the oldest slot expires, and keeps the expiry of the log', async () => {
  const key = await newKey(100);
  await key.fill(Array(100).fill(1));
  await key.release(50);
  expect(await hasLedger()).toBe(true);
  key.at += 0.9 * WINDOW_MS;
  await key.send('peek', 1);
  expect([await hasLedger(), (await client.pttl(LOG)) > 0]).toEqual([false, true]);
  await key.release(50);
  expect(await hasLedger()).toBe(false);
});
