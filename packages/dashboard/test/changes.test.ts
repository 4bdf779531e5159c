import { expect, it } from '@jest/globals';
import { createDashboard } from '@spillway/dashboard';
import { expressLimiter } from '@spillway/express';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import express from 'express';
import request from 'supertest';
import { mount } from './support.js';

const HOUR = 3_600_000;

function setUp(limiterOptions = {}, options = {}) {
  const time = { now: Date.UTC(2030, 0, 1) };
  const [changes, warnings] = [[], []];
  const limiter = new RateLimiter({
    name: 'api',
    clock: () => time.now,
    logger: { warn: (line) => warnings.push(line) },
    ...limiterOptions,
  });
  const { send } = mount([limiter], { onChange: (change) => changes.push(change), ...options });
  const statusOf = async (key) => ({ ...(await limiter.getStatus(key)), at: undefined });
  return { time, limiter, changes, warnings, send, statusOf };
}

const nothing = () => undefined;
const overridden = (limiter) => limiter.override('a', { limit: 7, for: '2h' });

it.each([
  [{ action: 'block', duration: '1h' }, nothing],
  [{ action: 'block', duration: 'forever' }, (limiter) => limiter.block('a', '2h')],
  [{ action: 'unblock' }, (limiter) => limiter.block('a', '2h')],
  [{ action: 'unblock' }, (limiter) => limiter.block('a')],
  [{ action: 'exempt', duration: '1h' }, nothing],
  [{ action: 'unexempt' }, (limiter) => limiter.exempt('a', '2h')],
  [{ action: 'pause', duration: '1h' }, nothing],
  [{ action: 'resume' }, (limiter) => limiter.pause('a', '2h')],
  [{ action: 'override', rule: 'api', limit: 5000, duration: '1d' }, nothing],
  [{ action: 'override', rule: 'api', limit: 0, duration: 'forever' }, overridden],
  [{ action: 'clearOverride', rule: 'api' }, overridden],
  [{ action: 'clearOverride', rule: 'api' }, (limiter) => limiter.override('a', { limit: Infinity })],
])('undoes %j to the millisecond, a minute later', async (command, prepare) => {
  const { time, limiter, send, statusOf, changes } = setUp();
  await prepare(limiter);
  const before = await statusOf('a');
  const { undo } = await send({ ...command, key: 'a' });
  expect(await statusOf('a')).not.toEqual(before);
  time.now += 60_000;
  expect((await send(undo)).code).toBe(200);
  expect(await statusOf('a')).toEqual(before);
  expect(changes.map(({ action }) => action)).toEqual([command.action, undo.action]);
});

it('answers with the fields that earlier releases had', async () => {
  const { send, limiter } = setUp({ limit: 5 });
  for (const action of ['look', 'block', 'unblock', 'reset']) {
    await limiter.consume('a');
    const answer = await send({ action, key: 'a', duration: '1h' });
    expect(answer).toMatchObject(JSON.parse(JSON.stringify(await limiter.getState('a'))));
  }
});

it('offers no undo that would not put things back', async () => {
  const { limiter, send } = setUp({ limit: 1, blockFor: '1h' });
  await limiter.consumeMany(['a', 'a']);
  await limiter.pause('a', '1m');
  for (const action of ['pause', 'block', 'unblock', 'reset']) {
    const answer = await send({ action, key: 'a', duration: '1d' });
    expect([action, answer.code, answer.undo]).toEqual([action, 200, undefined]);
  }
});

it("changes and restores a group's override, by a member or by the name that the list gives", async () => {
  const groupBy = (key) => ({ ann: 'acme' })[key];
  const { limiter, send } = setUp({ rules: [{ name: 'team', limit: 5, groupBy }] });
  const limit = async () => (await limiter.getState('ann')).limit;
  await send({ action: 'override', key: 'ann', rule: 'team', limit: 50, duration: '1h' });
  expect((await send({ action: 'list', state: 'overridden' })).items).toMatchObject([{ key: 'acme' }]);
  for (const key of ['ann', 'acme']) {
    for (const [command, changed] of [
      [{ action: 'clearOverride' }, 5],
      [{ action: 'override', limit: 9, duration: '1h' }, 9],
    ]) {
      const { undo } = await send({ ...command, key, rule: 'team' });
      expect(await limit()).toBe(changed);
      await send(undo);
      expect(await limit()).toBe(50);
    }
  }
  expect((await limiter.list({ state: 'overridden' })).items).toHaveLength(1);
});

it('acts on the hashed key that it shows for a credential', async () => {
  const limit = expressLimiter({ limit: 1, keyType: 'header:authorization' });
  const { send } = mount([limit.limiter]);
  const app = express().use(limit, (_req, res) => res.end());
  const call = async () => (await request(app).get('/').set('authorization', 'secret')).status;
  expect([await call(), await call()]).toEqual([200, 429]);
  const [{ key }] = (await send({ action: 'watch' })).top.refused;
  expect(key).toMatch(/^#[\da-f]{32}$/);
  await send({ action: 'override', key, limit: 2, duration: '1h' });
  expect([await call(), await call()]).toEqual([200, 429]);
  await send({ action: 'exempt', key, duration: '1h' });
  expect(await call()).toBe(200);
  await send({ action: 'block', key, duration: '1h' });
  expect(await call()).toBe(429);
});

it.each([
  [{ action: 'override', limit: '-1', duration: '1h' }, /`limit`/],
  [{ action: 'override', duration: '1h' }, /`limit`/],
  [{ action: 'override', limit: '5', duration: '1h', rule: 'typo' }, /typo/],
  [{ action: 'block', duration: 'soon' }, /`duration`/],
  [{ action: 'block' }, /`duration`/],
  [{ action: 'block', until: '1000' }, /already passed/],
  [{ action: 'exempt', until: 'NaN' }, /`until`/],
  [{ action: 'pause', duration: 'forever' }, /`block`/],
  [{ action: 'block', duration: '1h', limiter: 'other' }, /no limiter/],
  [{ action: 'resetAll' }, /action is unknown/],
  [{ action: 'list', state: 'happy' }, /`state`/],
  [{ action: 'list', state: 'blocked', cursor: 'x' }, /`cursor`/],
  [{ action: 'watch', range: 'year' }, /`range`/],
])('refuses %j, and changes and reports nothing', async (command, message) => {
  const { send, statusOf, changes } = setUp();
  expect(await send({ ...command, key: 'a' })).toEqual({
    code: 400,
    message: expect.stringMatching(message),
  });
  expect(await statusOf('a')).toEqual({ bans: [], overrides: [] });
  expect(changes).toEqual([]);
});

it('makes no change of any kind while it is read-only, and still lists', async () => {
  const { send, changes } = setUp({}, { readOnly: undefined });
  for (const action of [
    'reset',
    'block',
    'unblock',
    'exempt',
    'unexempt',
    'override',
    'clearOverride',
    'pause',
    'resume',
  ])
    expect((await send({ action, key: 'a', duration: '1h', limit: 1 })).code).toBe(403);
  expect(await send({ action: 'list', state: 'blocked' })).toEqual({ code: 200, items: [] });
  expect(changes).toEqual([]);
});

it('tells onChange what changed, with the request', async () => {
  const seen = [];
  const { send, time } = setUp({}, { onChange: (change, req) => seen.push([change, req.method]) });
  await send({ action: 'override', key: 'a', rule: 'api', limit: '5000', until: time.now + HOUR });
  await send({ action: 'look', key: 'a' });
  await send({ action: 'block', key: 'b', duration: 'forever' });
  expect(seen).toEqual([
    [{ action: 'override', limiter: 'api', key: 'a', rule: 'api', limit: 5000, durationMs: HOUR }, 'POST'],
    [{ action: 'block', limiter: 'api', key: 'b', durationMs: Infinity }, 'POST'],
  ]);
});

it('keeps a change whose onChange fails, and says so on the page and in the log', async () => {
  const { send, warnings } = setUp({}, { onChange: () => Promise.reject(new Error('disk full')) });
  expect(await send({ action: 'block', key: 'a', duration: '1h' })).toMatchObject({
    reason: 'blocked',
    warning: expect.stringMatching(/audit log/),
  });
  expect(warnings).toEqual([expect.stringMatching(/SPILLWAY_HOOK_FAILED.*disk full/)]);
});

it('refuses an onChange that is no function', () => {
  expect(() =>
    createDashboard({ limiters: [new RateLimiter()], authorize: () => true, onChange: 'log' }),
  ).toThrow(/`onChange`/);
});

it('reports a change that the store failed, and gives the cause of the outage', async () => {
  const store = {
    synchronous: false,
    execute: () => Promise.reject(new Error('no route to host')),
    clear() {},
  };
  const { limiter, send, changes } = setUp({ store, onStoreError: 'refuse' });
  expect(await send({ action: 'block', key: 'a', duration: '1h' })).toEqual({
    code: 503,
    message: 'no route to host',
  });
  expect(changes).toMatchObject([{ action: 'block', error: { message: 'no route to host' } }]);
  await limiter.consume('b');
  expect((await send({ action: 'watch' })).limiters).toMatchObject([
    {
      degraded: 1,
      store: {
        shared: true,
        up: false,
        downSince: expect.any(Number),
        lastError: 'no route to host',
        onStoreError: 'refuse',
      },
    },
  ]);
  await limiter.close();
});

it("blocks through a store that knows only release 049ffb4's calls, and says that it cannot list", async () => {
  const memory = new MemoryStore();
  const execute = (call) =>
    memory.execute({ ...call, entries: call.entries.map(({ key, rule, cost }) => ({ key, rule, cost })) });
  const { send } = setUp({ store: { synchronous: true, execute, clear() {} } });
  expect(await send({ action: 'block', key: 'a', duration: '1h' })).toMatchObject({
    reason: 'blocked',
    statusError: expect.stringMatching(/does not support/),
  });
  expect((await send({ action: 'list', state: 'blocked' })).message).toMatch(/can scan its keys/);
});
