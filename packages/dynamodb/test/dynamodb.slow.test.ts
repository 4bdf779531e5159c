import { once } from 'node:events';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { DynamoStore } from '@spillway/dynamodb';
import { installOnDemand } from '../../../test/support/on-demand.js';
import { dynamoClient } from '../../../test/support/store-suite/clients.js';
import {
  clientsForEachTest,
  expectSizeError,
  limiterOn,
  storeSuite,
} from '../../../test/support/store-suite/index.js';
import { startDynalite } from '../../../test/support/store-suite/servers.js';
import { until } from '../../../test/support/until.js';

let server;
let admin;
const open = clientsForEachTest('dynamodb');

async function createTable(TableName, ...keys) {
  await admin.createTable({
    TableName,
    BillingMode: 'PAY_PER_REQUEST',
    AttributeDefinitions: keys.map((AttributeName) => ({ AttributeName, AttributeType: 'S' })),
    KeySchema: keys.map((AttributeName, index) => ({ AttributeName, KeyType: index ? 'RANGE' : 'HASH' })),
  });
  await until(async () => (await admin.describeTable({ TableName })).Table.TableStatus === 'ACTIVE');
}

beforeAll(async () => {
  server = await startDynalite();
  admin = dynamoClient(server.port);
  await createTable('limits', 'id');
});
afterAll(() => (admin.destroy(), server.remove()));

storeSuite({
  client: 'dynamodb',
  server: () => server,
  fixture: 'packages/dynamodb/test/fixtures/format-1.json',
  load: (items) => Promise.all(items.map((Item) => admin.putItem({ TableName: 'limits', Item }))),
  durable: true,
  recoversReplies: true,
});

it("shares a table with the app's own items, keys and Time to Live attribute", async () => {
  await createTable('app', 'PK', 'SK');
  const theirs = { PK: { S: 'user#1' }, SK: { S: 'profile' } };
  await admin.putItem({ TableName: 'app', Item: theirs });
  const options = { table: 'app', partitionKey: 'PK', sortKey: 'SK', ttlAttribute: 'ttl', prefix: 'limit#' };
  const limiter = limiterOn(open(server.port, options).store, { name: 'api' });
  const { resetAt } = await limiter.consume('a');
  await limiter.block('b', 'forever');
  const itemOf = async (key) =>
    (
      await admin.getItem({
        TableName: 'app',
        Key: { PK: { S: `limit#"api"${key}` }, SK: { S: 'spillway' } },
      })
    ).Item;
  const marginMs = (await itemOf('a')).ttl.N * 1000 - resetAt;
  expect(marginMs).toBeGreaterThanOrEqual(60_000);
  expect(marginMs).toBeLessThan(90_000);
  expect(await itemOf('b')).not.toHaveProperty('ttl');
  await limiter.resetAll();
  expect((await admin.scan({ TableName: 'app' })).Items).toEqual([theirs]);
});

it('clears more than one page of a scan', async () => {
  await createTable('pages', 'id');
  for (let index = 0; index < 60; index++) {
    const Item = { id: { S: `spillway:"api"${index}` }, padding: { S: 'x'.repeat(50_000) } };
    await admin.putItem({ TableName: 'pages', Item });
  }
  await limiterOn(open(server.port, { table: 'pages' }).store, { name: 'api' }).resetAll();
  expect((await admin.scan({ TableName: 'pages' })).Items).toEqual([]);
});

it('works through a document client', async () => {
  const { require } = installOnDemand('@aws-sdk/client-dynamodb@3.1189', '@aws-sdk/lib-dynamodb@3.1186');
  const client = require('@aws-sdk/lib-dynamodb').DynamoDBDocumentClient.from(open(server.port).client);
  const limiter = limiterOn(new DynamoStore({ client, table: 'limits' }));
  for (const remaining of [9, 8])
    expect(await limiter.consume('a')).toMatchObject({ remaining, degraded: false });
});

it('names a state that is too large', () => expectSizeError(open(server.port).store, 400_000));

it('names a table that is missing, or has other keys', async () => {
  await createTable('other', 'pk');
  for (const table of ['missing', 'other']) {
    const ready = open(server.port, { table }).store.ready();
    await expect(ready).rejects.toThrow(
      new RegExp(`\`${table}\`.*must exist, with the string partition key \`id\``),
    );
  }
});

/** Runs `use` with a store whose every request gets one of DynamoDB's errors. */
async function withError(type, message, use, fields = {}) {
  const failing = createServer((request, response) => {
    response.writeHead(400, { 'content-type': 'application/x-amz-json-1.0' });
    response.end(
      JSON.stringify({
        __type: `com.amazonaws.dynamodb.v20120810#${type}`,
        message: message(request),
        ...fields,
      }),
    );
  });
  await once(failing.listen(0, '127.0.0.1'), 'listening');
  const credentials = { accessKeyId: 'dummy', secretAccessKey: 'dummy', sessionToken: 'dummy-session-token' };
  await use(open(failing.address().port, {}, { credentials, maxAttempts: 1 }).store).finally(() =>
    failing.close(),
  );
}

it.each(['ProvisionedThroughputExceededException', 'ThrottlingException'])('takes %s for an outage', (type) =>
  withError(
    type,
    () => 'Too many requests.',
    async (store) => {
      const limiter = limiterOn(store);
      expect(await limiter.consume('a')).toMatchObject({ allowed: true, degraded: true });
      expect(limiter.errors).toMatchObject([{ code: type }]);
    },
  ),
);

it.each([
  [
    'ProvisionedThroughputExceededException',
    'ThrottlingReasons',
    'TableWriteKeyRangeThroughputExceeded',
    true,
  ],
  ['ThrottlingException', 'throttlingReasons', 'TableReadKeyRangeThroughputExceeded', true],
  ['ThrottlingException', 'throttlingReasons', 'TableReadAccountLimitExceeded', false],
  ['TransactionConflictException', 'other', '', true],
])("tells one key's trouble from the table's: %s, %s, %s", (type, field, reason, staysUp) =>
  withError(
    type,
    () => 'Not now.',
    async (store) => {
      const limiter = limiterOn(store);
      for (let call = 0; call < 5; call++)
        expect(await limiter.consume('a')).toMatchObject({ degraded: true });
      expect(limiter.getHealth().up).toBe(staysUp);
      await limiter.close();
    },
    { [field]: [{ reason }] },
  ),
);

it('keeps the session token out of a signature error', () =>
  withError(
    'InvalidSignatureException',
    ({ headers }) =>
      `The signature does not match.\n\nThe Canonical String:\n${headers['x-amz-security-token']}`,
    async (store) => {
      const shown = inspect(await store.ready().catch((error) => error), { depth: null, showHidden: true });
      expect(shown).toContain('The signature does not match.');
      expect(shown).not.toContain('dummy-session-token');
    },
  ));

it('names a wrong option', () => {
  const table = 'limits';
  expect(() => new DynamoStore({ client: admin })).toThrow('`table` must be');
  expect(() => new DynamoStore({ client: admin, table, ttlAttribute: 'id' })).toThrow('must differ');
  expect(() => new DynamoStore({ client: { makeRequest() {} }, table })).toThrow('version 2 of the AWS SDK');
  expect(() => new DynamoStore({ client: { send() {}, config: { serviceId: 'S3' } }, table })).toThrow(
    '`DynamoDBClient`',
  );
});
