import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, jest } from '@jest/globals';
import { freePort } from '../../../test/support/redis.js';
import {
  clientsForEachTest,
  expectSizeError,
  largeCall,
  limiterOn,
  storeSuite,
} from '../../../test/support/store-suite/index.js';
import { until } from '../../../test/support/until.js';
import { startWorker } from '../../../test/support/workerd.js';

const folder = mkdtempSync(join(tmpdir(), 'spillway-objects-'));
const open = clientsForEachTest('durableObject');
let worker;

const server = {
  port: 0,
  stop: () => worker.stop(),
  async start() {
    const path = "'./packages/cloudflare/test/worker.ts'";
    worker = await startWorker(`export * from ${path}; export { default } from ${path};`, {
      port: (server.port ||= await freePort()),
      durableObjectsPersist: folder,
      durableObjects: {
        LIMITS: { className: 'Inspected', useSQLite: true },
        WITHOUT_SQL: 'WithoutSql',
        STRANGER: 'Stranger',
      },
      kvNamespaces: ['KV'],
      name: 'main',
      serviceBindings: { SERVICE: 'main' },
    });
  },
};

beforeAll(() => server.start());
afterAll(async () => {
  await server.stop();
  rmSync(folder, { recursive: true });
});

async function inspect(name, asked = {}) {
  const url = `${worker.url}object?${new URLSearchParams({ name })}`;
  // After a long request, workerd may close the connection just as it is used again.
  const headers = { connection: 'close' };
  return (await fetch(url, { method: 'PUT', headers, body: JSON.stringify(asked) })).json();
}

const ask = async (path) => (await fetch(worker.url + path)).text();

storeSuite({
  client: 'durableObject',
  server: () => server,
  fixture: 'packages/cloudflare/test/fixtures/format-1.json',
  async load({ table, objects }) {
    for (const [name, rows] of Object.entries(objects)) {
      await inspect(name, { query: [table] });
      for (const row of rows) await inspect(name, { query: ['INSERT INTO limits VALUES (?, ?, ?)', ...row] });
    }
  },
  durable: true,
  recoversReplies: false,
  writeMarker: '"consume"',
});

it('serves parallel requests from one store at module level', async () => {
  for (const keys of ['key=a', 'key=b&key=c']) {
    const decisions = [];
    for (let round = 0; round < 3; round++)
      decisions.push(
        ...(await Promise.all(
          Array.from({ length: 15 }, async () => JSON.parse(await ask(`consume?${keys}`))),
        )),
      );
    expect(decisions.filter(({ degraded }) => degraded)).toEqual([]);
    expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(30);
  }
  await ask('reset');
  expect(JSON.parse(await ask('consume?key=a'))).toMatchObject({ remaining: 29, degraded: false });
});

it("goes by the object's clock", async () => {
  const now = Date.now();
  const skewed = jest.spyOn(Date, 'now').mockReturnValue(now + 86_400_000);
  const { resetAt } = await limiterOn(open(server.port).store)
    .consume('a')
    .finally(() => skewed.mockRestore());
  expect(Math.abs(resetAt - now - 3_600_000)).toBeLessThan(60_000);
});

it('spreads keys over its shards', () => {
  const { store } = open(server.port);
  const addresses = Array.from({ length: 200 }, (_, index) => `192.0.2.${index}`);
  expect(new Set(addresses.map((key) => store.nodeOf({ name: 'api' }, key))).size).toBe(16);
});

it('deletes expired keys by an alarm, and then its table', async () => {
  const { store } = open(server.port, { shards: 1 });
  const limiter = limiterOn(store, { window: '1ms' });
  const name = `0:${limiter.name}`;
  const keys = async () =>
    (await inspect(name, { query: ['SELECT key FROM limits'] })).rows.map(({ key }) => key);
  await limiter.block('kept', '1h');
  await limiter.consume('gone');
  expect((await inspect(name)).alarm).toBeLessThanOrEqual(Date.now() + 60_000);
  await inspect(name, { ring: true });
  await until(async () => (await keys()).join() === '"kept"');
  await until(async () => (await inspect(name)).alarm > Date.now() + 3_000_000);
  await limiter.unblock('kept');
  await inspect(name, { ring: true });
  const tables = { query: ["SELECT name FROM sqlite_master WHERE name = 'limits'"] };
  await until(async () => (await inspect(name, tables)).rows.length === 0);
  expect(await limiter.consume('new')).toMatchObject({ remaining: 9, degraded: false });
});

// One object's share of 10,000 users a day. Sweeps of the whole table each minute would read 780,000 rows a day.
it.each([
  ['a window of a day', { window: '1d', blocked: 0 }, 1300],
  ['short windows beside many lasting blocks', { window: '1m', blocked: 500 }, 1200],
])('reads rows in proportion to the keys that expire, with %s', async (_, options, mostRows) => {
  const traffic = { ...options, usersPerDay: 625, days: 3 };
  const { sweepReads, decisionReads, decisionWrites, largest, left } = await inspect(options.window, {
    traffic,
  });
  const users = traffic.usersPerDay * traffic.days;
  expect(sweepReads / users).toBeLessThan(25);
  expect([decisionReads <= users, decisionWrites]).toEqual([true, users]);
  expect(largest).toBeLessThanOrEqual(mostRows);
  expect(left).toBe(options.blocked);
});

it('says whether a call that failed may have been counted', async () => {
  const calls = [largeCall('unsent', 'a', 2_100_000), largeCall('unsent', 'a', 1)];
  await expect(open(server.port).store.execute(calls[0])).rejects.toThrow('would exceed');
  await expect(open(await freePort()).store.execute(calls[1])).rejects.toThrow();
  expect(calls.map(({ unsent }) => unsent)).toEqual([true, false]);
});

it("does not hold up a flexible limiter's key behind a call whose request has ended", async () => {
  expect([await ask('leave'), await ask('delete')]).toEqual(['left', 'boolean']);
});

it('names a state that is too large', () => expectSizeError(open(server.port).store, 1_990_000));

it.each([
  ['LIMITS', /^ready$/],
  ['WITHOUT_SQL', /`new_sqlite_classes`/],
  ['STRANGER', /Bind `client` to the class `SpillwayObject`/],
  ['KV', /must be the binding of a Durable Object namespace/],
  ['SERVICE', /must be the binding of a Durable Object namespace/],
  ['MISSING', /must be the binding of a Durable Object namespace/],
])('says whether the binding %s will do', async (name, expected) => {
  expect(await ask(`ready?name=${name}`)).toMatch(expected);
});
