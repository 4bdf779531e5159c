import { createServer } from 'node:http';
import { afterEach, expect, it } from '@jest/globals';
import { createGate, httpLimiter, nodeBinding } from '@spillway/http';
import { RateLimiter } from '@spillway/limiter';
import { MemoryStore } from '@spillway/memory';
import { listen, send } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';

const servers = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

function sharedStore(memory = new MemoryStore()) {
  return { synchronous: false, execute: async (call) => memory.execute(call), clear() {}, memory };
}

async function serve(options) {
  const limit = httpLimiter({ name: 'api', limit: 2, trustProxy: 1, ...options });
  const server = await listen(createServer(limit.wrap((_request, response) => response.end())));
  servers.push(server);
  await limit.limiter.ready();
  const call = async (address, key = 'secret') =>
    (await send(server.url, { headers: { 'x-forwarded-for': address, 'x-key': key } })).status;
  return { limiter: limit.limiter, call };
}

it.each([
  {},
  { keyType: 'header:x-key' },
  { keyType: 'global', queue: { maxWait: '0ms' } },
  { customKeyGenerator: (request) => ['one', request.headers['x-key']] },
  { limit: undefined, rules: () => [{ limit: 2 }] },
])("matches a range by the client's address under %j", async (options) => {
  const { limiter, call } = await serve(options);
  await limiter.block('203.0.113.0/24');
  await limiter.block('2001:db8:0:1::/64');
  await limiter.exempt('10.0.0.0/8');
  expect([await call('203.0.113.9'), await call('2001:db8:0:1::5')]).toEqual([429, 429]);
  for (let count = 0; count < 3; count++) expect(await call('10.0.0.1')).toBe(200);
  // A client cannot claim an address by sending it as its key.
  const outside = () => call('2001:db8:0:2::5', '10.0.0.1');
  expect([await outside(), await outside(), await outside()]).toEqual([200, 200, 429]);
});

it('warns that a request with no address can match no range', async () => {
  const warnings = [];
  const gate = createGate(
    { keyType: 'global', logger: { warn: (line) => warnings.push(line) } },
    nodeBinding,
  );
  await gate.limiter.block('10.0.0.0/8');
  await gate.check({ headers: {}, socket: {} });
  expect(warnings).toEqual([expect.stringContaining('SPILLWAY_NO_ADDRESS')]);
});

it('rejects a range that is wrong, and warns of one that cannot reach other processes', async () => {
  const warnings = [];
  const { limiter, call } = await serve({
    store: sharedStore(),
    logger: { warn: (line) => warnings.push(line) },
  });
  await expect(limiter.block('10.0.0.0/33')).rejects.toThrow(/valid range/);
  await limiter.block('10.0.0.0/8');
  expect(warnings).toEqual([expect.stringMatching(/cannot reach other processes/)]);
  await limiter.block('2001:db8::/56');
  expect(await call('2001:db8::1')).toBe(429);
});

it.each([
  [{ keyType: 'header:x-key' }, 'secret', '192.0.2.1'],
  [{ keyType: 'ip' }, '2001:db8::1', '2001:db8::/56'],
  [{ keyType: 'user' }, '::ffff:192.0.2.1', 'alice'],
])("under %j, a script's change of %s rejects, and one of %s is made", async (options, differs, same) => {
  const store = sharedStore();
  const app = await serve({ ...options, store, fleet: true });
  const script = new RateLimiter({ name: 'api', store: sharedStore(store.memory) });
  const changes = [
    script.block(differs),
    script.reset(differs),
    script.override(differs, { limit: 9 }),
    script.credit(differs),
    script.set(differs, { used: 0 }),
  ];
  for (const change of await Promise.allSettled(changes))
    expect(change.reason.message).toMatch(/spillway block KEY/);
  expect(await script.getStatus(differs)).toEqual({ at: expect.any(Number), bans: [], overrides: [] });
  await script.block(same);
  expect((await app.limiter.getState(same)).reason).toBe('blocked');
});

it("keeps a new limiter's calls in order while it reads how the app stores keys", async () => {
  const limiter = new RateLimiter({ name: 'api', store: sharedStore() });
  const [, state, decision] = await Promise.all([
    limiter.block('a'),
    limiter.getStatus('a'),
    limiter.consume('a'),
  ]);
  expect([state.blockedUntil, decision.reason]).toEqual([Infinity, 'blocked']);
});

it("rejects a script's limit on a rule that the app does not have", async () => {
  const store = sharedStore();
  const rules = [{ name: 'minute' }, { name: 'daily', window: '1d' }];
  const app = await serve({ limit: undefined, rules, store, fleet: true });
  const script = (options) => new RateLimiter({ name: 'api', store, fleet: true, ...options });
  await expect(script().setLimit({ limit: 0 })).rejects.toThrow(/only 'minute', 'daily'/);
  await expect(script().override('192.0.2.1', { limit: 0 })).rejects.toThrow(/only 'minute', 'daily'/);
  await script({ rules }).setLimit({ rule: 'daily', limit: 0 });
  await app.limiter.ready();
  expect(await app.call('192.0.2.1')).toBe(429);
});

it('does not take the one rule that requests have chosen so far for the only one', async () => {
  const { limiter, call } = await serve({
    limit: undefined,
    rules: ({ headers }) => [{ name: headers['x-key'] }],
  });
  await call('192.0.2.1', 'free');
  await expect(limiter.setLimit({ limit: 0 })).rejects.toThrow(/needs a `rule`.*'free'/);
  await limiter.setLimit({ limit: 0, rule: 'free' });
  expect(await call('192.0.2.1', 'free')).toBe(429);
});

it.each([{ skip: () => true }, { allowList: ['127.0.0.1'] }, { enabled: false }, undefined])(
  "settles nothing for a request that has only another limiter's decision, and warns unless it was skipped by %j",
  async (options) => {
    const { logger, lines } = recordWarnings();
    const [first, budget] = [
      httpLimiter({ name: 'first' }),
      httpLimiter({ name: 'budget', logger, ...options }),
    ];
    let settled;
    const handler = (request, response) => {
      settled = budget.limiter.settle(request.rateLimit, { cost: 5 }).catch((error) => error);
      response.end();
    };
    const server = await listen(createServer(first.wrap(options ? budget.wrap(handler) : handler)));
    servers.push(server);
    expect([(await send(server.url)).status, await settled]).toEqual([200, undefined]);
    expect((await first.limiter.getState('127.0.0.1')).used).toBe(1);
    expect(lines).toEqual(options ? [] : [expect.stringMatching(/SPILLWAY_SETTLE_RULE.*another limiter/)]);
  },
);
