import { inspect } from 'node:util';
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { MongoStore } from '@spillway/mongodb';
import { MongoClient } from 'mongodb';
import { startDelayProxy } from '../../../test/support/delay-proxy.js';
import { loadMongoose, mongoUrl } from '../../../test/support/store-suite/clients.js';
import { clientsForEachTest, limiterOn, storeSuite } from '../../../test/support/store-suite/index.js';
import { until } from '../../../test/support/until.js';
import { startWireServer } from './wire-server.js';

// With MONGODB_URL set, such as mongodb://127.0.0.1:27017, this runs on that server and drops its database
// `spillway_test`. Either server is reached through a proxy, which an outage stops.

let standIn;
let proxy;
let server;

async function withDatabase(use) {
  const client = new MongoClient(mongoUrl(server.port));
  return use(client.db()).finally(() => client.close());
}

beforeAll(async () => {
  loadMongoose();
  const url = process.env.MONGODB_URL && new URL(process.env.MONGODB_URL);
  if (url && !['127.0.0.1', 'localhost'].includes(url.hostname))
    throw new Error('MONGODB_URL must name one server on this machine.');
  standIn = url ? undefined : await startWireServer();
  const target = url ? Number(url.port || 27017) : standIn.port;
  proxy = await startDelayProxy(target);
  const { port } = proxy;
  server = {
    port,
    stop: () => proxy.stop(),
    start: async () => (proxy = await startDelayProxy(target, 0, port)),
  };
});

afterAll(async () => {
  await proxy.stop();
  await standIn?.stop();
});

describe.each(['mongodb', 'mongoose'])('through %s', (client) => {
  beforeAll(() => withDatabase((db) => db.dropDatabase()));
  storeSuite({
    client,
    server: () => server,
    fixture: 'packages/mongodb/test/fixtures/format-1.json',
    load: (documents) =>
      withDatabase(async (db) => {
        // Without their `expiresAt`, so that a real server does not delete them.
        for (const { _id, value, version } of documents)
          await db.collection('spillway').insertOne({ _id, value, version });
      }),
    durable: true,
    recoversReplies: true,
  });
  const open = clientsForEachTest(client);

  it('lets a TTL index delete documents a minute after their state', async () => {
    const limiter = limiterOn(open(server.port, { collection: 'expiry' }).store, { name: 'api' });
    const { resetAt } = await limiter.consume('a');
    await limiter.consume('b');
    await limiter.block('b', 'forever');
    await withDatabase(async (db) => {
      const collection = db.collection('expiry');
      const marginMs = (await collection.findOne({ _id: '"api"a' })).expiresAt - resetAt;
      expect(marginMs).toBeGreaterThanOrEqual(60_000);
      expect(marginMs).toBeLessThan(90_000);
      expect(await collection.findOne({ _id: '"api"b' })).not.toHaveProperty('expiresAt');
      const ttlIndex = async () =>
        (await collection.listIndexes().toArray()).find(({ key }) => key.expiresAt);
      await until(ttlIndex);
      expect(await ttlIndex()).toMatchObject({ key: { expiresAt: 1 }, expireAfterSeconds: 0 });
    });
  });

  it('names an index that it cannot create, and still limits', async () => {
    await withDatabase((db) => db.collection('indexed').createIndex({ expiresAt: 1 }));
    const { store } = open(server.port, { collection: 'indexed' });
    await expect(store.ready()).rejects.toThrow('`createIndex: false`');
    expect(await limiterOn(store).consume('a')).toMatchObject({ remaining: 9, degraded: false });
    await open(server.port, { collection: 'indexed', createIndex: false }).store.ready();
  });

  it.each([
    { w: 0 },
    { raw: true },
    { promoteValues: false },
    { useBigInt64: true },
    { readPreference: 'secondary' },
  ])("is exact with the client's own %j", async (own) => {
    const [one, other] = [0, 1].map(() => open(server.port, {}, own).store);
    await Promise.all([one.ready(), other.ready()]);
    const limiters = [one, other].map((store) => limiterOn(store, { name: JSON.stringify(own), limit: 3 }));
    const reasons = [];
    for (let round = 0; round < 2; round++)
      reasons.push(...(await Promise.all(limiters.map((limiter) => limiter.consume('a')))));
    expect(reasons.map(({ reason, degraded }) => degraded || reason).sort()).toEqual([
      'limit',
      'ok',
      'ok',
      'ok',
    ]);
  });

  it('rejects `ready()` for a wrong password, without showing it', async () => {
    const { store } = open(server.port, {}, { auth: { username: 'nobody', password: 'wrong-password' } });
    const shown = inspect(await store.ready().catch((error) => error), { depth: null });
    expect(shown).toContain('Authentication failed');
    expect(shown).not.toContain('wrong-password');
  });
});

it('takes a mongoose connection before it is opened, and after it is opened again', async () => {
  const client = loadMongoose().createConnection();
  const store = new MongoStore({ client, timeout: '60s' });
  await expect(store.ready()).rejects.toThrow('`mongoose.connect()`');
  const limiter = limiterOn(store);
  for (const remaining of [9, 8]) {
    await client.openUri(mongoUrl(server.port));
    expect(await limiter.consume('a').finally(() => client.close())).toMatchObject({
      remaining,
      degraded: false,
    });
  }
});

it("takes a write conflict for that key's failure", async () => {
  const collection = {
    findOne: async () => null,
    insertOne: () => Promise.reject(Object.assign(new Error('WriteConflict'), { code: 112 })),
  };
  const limiter = limiterOn(
    new MongoStore({ client: { collection: () => collection, command() {}, admin() {} } }),
  );
  await limiter.consume('a');
  expect(limiter.errors).toMatchObject([{ code: 'SPILLWAY_KEY_FAILED' }]);
});

it('says what to pass in place of a near miss', () => {
  const mongo = new MongoClient(mongoUrl(server.port));
  expect(() => new MongoStore({ client: mongo })).toThrow("client.db('app')");
  expect(() => new MongoStore({ client: loadMongoose() })).toThrow('`mongoose.connection`');
  expect(() => new MongoStore({ client: mongo.db().collection('limits') })).toThrow('must be a `Db`');
  expect(() => new MongoStore({ client: mongo.db(), collection: '' })).toThrow('`collection` must be');
  expect(() => new MongoStore(mongo.db())).toThrow('takes an options object');
});
