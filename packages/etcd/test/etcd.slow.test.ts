import { afterAll, beforeAll, expect, it, jest } from '@jest/globals';
import { EtcdStore } from '@spillway/etcd';
import { busyKeySuite } from '../../../test/support/store-suite/busy-key.js';
import {
  clientsForEachTest,
  expectSizeError,
  largeCall,
  limiterOn,
  storeSuite,
} from '../../../test/support/store-suite/index.js';
import { startEtcd } from '../../../test/support/store-suite/servers.js';

let server;
beforeAll(async () => (server = await startEtcd()));
afterAll(() => server.remove());
const open = clientsForEachTest('etcd3');

storeSuite({
  client: 'etcd3',
  server: () => server,
  fixture: 'packages/etcd/test/fixtures/format-1.json',
  async load(values) {
    const { client } = open(server.port);
    for (const [key, value] of Object.entries(values)) await client.put(key).value(value);
  },
  durable: true,
  recoversReplies: true,
});

busyKeySuite('etcd3', () => server);

const leaseOf = async (client, { name }, key) =>
  (await client.get(`spillway:"${name}"${key}`).exec()).kvs[0].lease;

it('sends many keys in a few requests, on shared leases that outlast their state', async () => {
  const { client, store } = open(server.port);
  await store.ready();
  const [transactions, grants] = [jest.spyOn(client.kv, 'txn'), jest.spyOn(client.leaseClient, 'leaseGrant')];
  const limiter = limiterOn(store);
  const decisions = await limiter.consumeMany(Array.from({ length: 300 }, (_, index) => `${index}`));
  expect(decisions.filter(({ remaining, degraded }) => remaining === 9 && !degraded)).toHaveLength(300);
  expect(transactions.mock.calls.length).toBeLessThan(20);
  expect(grants.mock.calls.length).toBeLessThanOrEqual(2);
  const { grantedTTL } = await client.leaseClient.leaseTimeToLive({
    ID: await leaseOf(client, limiter, '0'),
  });
  expect(Number(grantedTTL)).toBeGreaterThanOrEqual(3600);
  expect(Number(grantedTTL)).toBeLessThanOrEqual(3660 * 1.125);
  await limiter.block('0', 'forever');
  expect(await leaseOf(client, limiter, '0')).toBe('0');
});

it('takes a new lease when one is revoked', async () => {
  const { client, store } = open(server.port);
  const limiter = limiterOn(store);
  await limiter.consume('a');
  await client.leaseClient.leaseRevoke({ ID: await leaseOf(client, limiter, 'a') });
  expect(await limiter.consume('b')).toMatchObject({ remaining: 9, degraded: false });
});

it("keeps to a client's namespace", async () => {
  const { client } = open(server.port);
  const limiter = limiterOn(new EtcdStore({ client: client.namespace('team/'), prefix: 'limits/' }), {
    name: 'api',
  });
  await limiter.consume('a');
  expect(await client.getAll().prefix('team/').keys()).toEqual(['team/limits/"api"a']);
  await limiter.resetAll();
  expect(await client.getAll().prefix('team/').keys()).toEqual([]);
});

it('names a state that is too large', () => expectSizeError(open(server.port).store, 60_000));

it('reads and writes many large states at once', async () => {
  const { store } = open(server.port);
  const keys = Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(256, '語'));
  for (const used of [1, 2]) {
    const outcomes = await Promise.all(keys.map((key) => store.execute(largeCall('large', key, 57_000))));
    expect(outcomes.map(({ verdicts }) => verdicts[0].used)).toEqual(new Array(100).fill(used));
  }
});

it('refuses other clients', () => {
  expect(() => new EtcdStore({ client: { get() {}, put() {} } })).toThrow('`client` must be an `Etcd3`');
});

// Last, since it leaves the server asking for a password.
it('rejects `ready()` for a wrong password, without showing it', async () => {
  const { client } = open(server.port);
  await (await client.user('root').create('right-password')).addRole('root');
  await client.auth.authEnable();
  const as = (password) => open(server.port, {}, { auth: { username: 'root', password } }).store;
  const error = await as('wrong-password')
    .ready()
    .catch((error) => error);
  expect(error.message).toContain('authentication failed');
  expect(`${error.stack}${JSON.stringify(error)}`).not.toContain('wrong-password');
  await as('right-password').ready();
});
