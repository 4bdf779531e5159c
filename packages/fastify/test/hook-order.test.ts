import { describe, expect, it } from '@jest/globals';
import { fastifyRateLimit } from '@spillway/fastify';
import { postJson, statusesOf } from '../../../test/support/http-client.js';
import { recordWarnings } from '../../../test/support/warnings.js';
import { creating, limited, listen } from './support.js';

const create = creating();
const authenticate = async (request, reply) => {
  if (request.query.wrong) return reply.code(401).send();
  if (request.query.id) request.user = { id: request.query.id };
};
const answer = (request, reply) => reply.code(Number(request.query.status ?? 200)).send();

async function statuses(app, ...queries) {
  return statusesOf(await listen(app), ...queries.map((query) => postJson({ email: 'ann' }, `/?${query}`)));
}

describe.each(['onRequest', 'preValidation', 'preHandler'])("a route that names the plugin's %s", (hook) => {
  const serve = (outer, own) =>
    create()
      .register(fastifyRateLimit, { hook, ...outer })
      .post('/', limited({ hook, ...own }, { [hook]: authenticate }), answer);

  it.each([
    [{}, {}],
    [{ onError() {} }, {}],
    [{ skip: () => false }, { message: () => 'No.' }],
    [{}, { count: 'failed', limit: () => 1 }],
    [{ customKeyGenerator: ({ ip }) => ip }, { count: 'failed' }],
  ])('counts what its own hook refuses (%#)', async (outer, own) => {
    expect(await statuses(serve(outer, { limit: 1, ...own }), 'wrong=1', 'wrong=1')).toEqual([401, 429]);
  });

  it.each([
    [{ keyType: 'user' }, { limit: 1 }],
    [{}, { limit: ({ user }) => (user.id === 'a' ? 1 : 5) }],
    [{}, { rules: [{ limit: 1, cost: ({ user }) => (user.id === 'a' ? 1 : 0) }] }],
    [{}, { plans: { a: [{ limit: 1 }], b: [{ limit: 5 }] }, plan: (_, { user }) => user.id }],
    [{}, { rules: [{ limit: 1, customKeyGenerator: ({ user }) => user.id }] }],
  ])('waits for that hook if it can read the user (%#)', async (outer, own) => {
    expect(await statuses(serve(outer, own), 'id=a', 'id=a', 'id=b')).toEqual([200, 429, 200]);
  });
});

describe.each([
  ['`skip`', { skip: () => false }],
  ['the user', { keyType: 'user' }],
  ['a generator', { customKeyGenerator: ({ ip }) => ip }],
])('a login scope under a late plugin with %s', (_, outer) => {
  it.each([
    { limit: 1, count: 'failed' },
    { rules: [{ limit: 1, count: 'failed' }] },
    { limit: 1, keyType: ['user', 'body:email'] },
    { limit: 1, hook: 'onRequest' },
  ])('counts wrong passwords if it has %j', async (inner) => {
    const { logger } = recordWarnings();
    const app = create().register(fastifyRateLimit, { hook: 'preHandler', logger, ...outer });
    app.register(async (child) => {
      await child.register(fastifyRateLimit, inner);
      child.post('/', { preValidation: authenticate }, answer);
    });
    expect(await statuses(app, 'wrong=1', 'wrong=1')).toEqual([401, 429]);
  });
});

describe('SPILLWAY_GUARD_ORDER', () => {
  const mostlyGood = Array.from({ length: 75 }, (_, index) => (index % 3 === 2 ? 'wrong=1' : 'id=a'));
  const failed = { count: 'failed' };
  const late = { ...failed, hook: 'preHandler' };
  const byUser = { hook: 'preHandler', keyType: 'user' };
  const byGenerator = { hook: 'preHandler', customKeyGenerator: ({ user }) => user?.id };

  async function warningsOf(outer, inner, route, hook, first = []) {
    const { logger, lines } = recordWarnings();
    const app = create().register(fastifyRateLimit, { logger, ...outer });
    app.register(async (child) => {
      if (inner) await child.register(fastifyRateLimit, inner);
      child.post('/', limited(route, { [hook]: authenticate }), answer);
    });
    await statuses(app, ...first, ...Array(25).fill('wrong=1'));
    return lines;
  }

  it.each([
    ['a login by email', {}, null, { ...failed, keyType: 'body:email' }, 'preValidation', ['']],
    ['a late plugin', late, null, undefined, 'onRequest', []],
    ['a rule', {}, null, { hook: 'preHandler', rules: [{ limit: 5, ...failed }] }, 'preHandler', []],
    ['a limit that saw one other failure', late, null, undefined, 'onRequest', ['status=403']],
    ['a route that waits in onRequest', late, null, { ...failed, hook: 'onRequest' }, 'onRequest', []],
    ['a login that inherits the user', byUser, null, failed, 'preValidation', ['']],
    ['a login that inherits a generator', byGenerator, null, failed, 'onRequest', ['']],
  ])('is logged once for %s', async (_, ...setUp) => {
    expect(await warningsOf(...setUp)).toEqual([expect.stringMatching(/GUARD_ORDER.*POST \/ .*`hook`/)]);
  });

  it.each([
    ['a limit per user', byUser, null, undefined, 'onRequest', ['id=a']],
    ["a limit of each user's failures", byUser, null, failed, 'onRequest', []],
    ['the same by a generator', byGenerator, null, failed, 'onRequest', ['id=a']],
    ['a limit by user and body', {}, null, { keyType: ['user', 'body:email'] }, 'preValidation', ['id=a']],
    ['a body key behind a token', {}, null, { keyType: 'body:email' }, 'preValidation', []],
    [
      'failures by a body key behind a token',
      {},
      null,
      { ...failed, keyType: 'body:email' },
      'onRequest',
      [],
    ],
    ['a login that is checked later', {}, null, { ...failed, keyType: 'body:email' }, 'preHandler', []],
    ["a plugin ahead of the route's hook", late, null, undefined, 'preHandler', []],
    ['a limit that most requests reach', late, null, undefined, 'onRequest', mostlyGood],
    ['a limit that is off', { ...late, enabled: false }, null, undefined, 'onRequest', []],
  ])('is not drawn by %s', async (_, ...setUp) => {
    expect(await warningsOf(...setUp)).toEqual([]);
  });
});
