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

  it('counts what its own hook refuses', async () => {
    expect(await statuses(serve({}, { limit: 1 }), 'wrong=1', 'wrong=1')).toEqual([401, 429]);
  });

  it.each([
    [{ keyType: 'user' }, { limit: 1 }],
    [{ skip: ({ user }) => user.id === 'b' }, { limit: 1 }],
    [{}, { rules: [{ limit: 1, customKeyGenerator: ({ user }) => user.id }] }],
  ])('waits for that hook if it can read the user (%#)', async (outer, own) => {
    expect(await statuses(serve(outer, own), 'id=a', 'id=a', 'id=b')).toEqual([200, 429, 200]);
  });
});

describe('SPILLWAY_GUARD_ORDER', () => {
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
    ['a route with a function', late, null, { ...late, skip: () => false }, 'preHandler', []],
    ['a login scope that inherits the user', byUser, failed, undefined, 'preValidation', ['']],
    ['a login scope that inherits a generator', byGenerator, failed, undefined, 'onRequest', ['']],
  ])('is logged once for %s', async (_, ...setUp) => {
    expect(await warningsOf(...setUp)).toEqual([expect.stringMatching(/GUARD_ORDER.*POST \/ .*`hook`/)]);
  });

  it.each([
    ['a limit per user', byUser, null, undefined, 'onRequest', ['id=a']],
    ["a limit of each user's failures", byUser, failed, undefined, 'onRequest', []],
    ['the same by a generator', byGenerator, failed, undefined, 'onRequest', ['id=a']],
    ['a limit by user and body', {}, null, { keyType: ['user', 'body:email'] }, 'preValidation', ['id=a']],
    ['a body key behind a token', {}, null, { keyType: 'body:email' }, 'onRequest', []],
    ['a login that is checked later', {}, null, { ...failed, keyType: 'body:email' }, 'preHandler', []],
    ["a plugin ahead of the route's hook", late, null, undefined, 'preHandler', []],
    ['a limit that sees other failures', late, null, undefined, 'onRequest', ['status=422']],
    ['a limit that is off', { ...late, enabled: false }, null, undefined, 'onRequest', []],
  ])('is not drawn by %s', async (_, ...setUp) => {
    expect(await warningsOf(...setUp)).toEqual([]);
  });
});
