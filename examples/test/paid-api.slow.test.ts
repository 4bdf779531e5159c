import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { command, startRedis } from '../../test/support/redis.js';
import { until } from '../../test/support/until.js';
import { outputs, start, stopAll } from './start.js';

let redis, urls;
let turn = 0;

/** The processes take turns. */
const send = (user, path, init = {}) =>
  fetch(urls[turn++ % 3] + path, {
    ...init,
    headers: { 'x-api-key': `${user}-key`, 'content-type': 'application/json' },
  });
const complete = (user, body, signal?) =>
  send(user, 'complete', { method: 'POST', body: JSON.stringify(body), signal });
const hellos = (user, length) =>
  Promise.all(Array.from({ length }, async () => (await send(user, 'hello')).status));

async function usageOf(user) {
  const [first, ...others] = await Promise.all(urls.map(async () => (await send(user, 'usage')).json()));
  expect(others).toEqual([first, first]);
  return first;
}

beforeAll(async () => {
  redis = await startRedis();
  urls = await Promise.all([0, 1, 2].map(() => start('paid-api/server.js', redis.url)));
  await until(
    async () => (await Promise.all(urls.map(() => send('cy', 'usage')))).every(({ ok }) => ok),
    'the connections',
  );
}, 120_000);
beforeEach(() => command(redis.port, 'FLUSHALL'));
afterAll(async () => {
  stopAll();
  await redis?.stop();
});

it('gives the same usage from every process, also from those that never saw the customer', async () => {
  await hellos('bob', 1);
  expect(await usageOf('bob')).toMatchObject({
    plan: 'pro',
    calls: { used: 1, limit: 10_000 },
    tokens: { used: 0 },
  });
});

it("renews on each customer's billing day, or on the last day of a shorter month", async () => {
  await Promise.all([hellos('ann', 1), hellos('bob', 1)]);
  const [ann, bob] = [(await usageOf('ann')).renewsAt, (await usageOf('bob')).renewsAt];
  expect(bob).toMatch(/-12T17:30:00/);
  expect(new Date(Date.parse(ann) + 86_400_000).toISOString()).toMatch(/-01T09:00:00/);
  for (const renewal of [ann, bob])
    expect(Math.abs((Date.parse(renewal) - Date.now()) / 86_400_000 - 15.5)).toBeLessThan(15.5);
});

it('admits exactly the quota in a race, and sends one notice at 80%', async () => {
  const statuses = await hellos('ann', 45);
  expect(statuses.sort()).toEqual([...Array(20).fill(200), ...Array(25).fill(429)]);
  expect((await usageOf('ann')).calls).toEqual({ used: 20, limit: 20 });
  const notices = () => [...outputs.values()].join('').match(/Notice.*/g);
  await until(notices, 'the notice');
  expect(notices()).toEqual(['Notice: ann has used 16 of 20 calls.']);
});

it('counts an unlimited plan, and never refuses it', async () => {
  expect(new Set(await hellos('cy', 30))).toEqual(new Set([200]));
  expect((await usageOf('cy')).calls).toEqual({ used: 30, limit: null });
});

it('charges a finished stream what it used, and an aborted one what it reserved', async () => {
  expect(await (await complete('ann', { prompt: 'one two three', maxTokens: 900 })).text()).toBe(
    'one two three \n',
  );
  expect((await usageOf('ann')).tokens.used).toBe(3);

  const controller = new AbortController();
  const response = await complete('ann', { prompt: 'word '.repeat(100), maxTokens: 600 }, controller.signal);
  await response.body.getReader().read();
  controller.abort();
  // Longer than the whole stream would have taken.
  await sleep(3000);
  expect(await usageOf('ann')).toMatchObject({ calls: { used: 2 }, tokens: { used: 603 } });

  expect((await complete('ann', { prompt: 'more', maxTokens: 398 })).status).toBe(429);
  expect(await hellos('ann', 1)).toEqual([200]);
});

it('spends nothing on a request with a wrong key or body', async () => {
  expect((await send('nobody', 'hello')).status).toBe(401);
  expect((await complete('ann', { prompt: 'one', maxTokens: -1 })).status).toBe(400);
  expect((await usageOf('ann')).calls.used).toBe(0);
});
