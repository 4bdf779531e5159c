// One process of a Fastify app behind nginx. It tells its parent when it is ready, and what it logs.
import Fastify from 'fastify';
import { createDashboard } from 'spillway/dashboard';
import { fastifyRateLimit } from 'spillway/fastify';
import { RedisStore } from 'spillway/redis';

const [url, port] = process.argv.slice(2);
const PLANS = {
  free: [{ name: 'monthly', limit: 5, window: '30d' }],
  pro: [{ name: 'monthly', limit: 1000, window: '30d' }],
};
const planOf = (key) => (String(key).includes('pro') ? 'pro' : 'free');

const app = Fastify({ forceCloseConnections: true });
app.addHook('onRequest', async (request, reply) => {
  const { origin, 'x-api-key': key, 'access-control-request-headers': asked = '' } = request.headers;
  if (key !== undefined) request.user = { id: `user-${key.slice(-4)}` };
  reply.header('x-pid', process.pid);
  // The worst CORS that an app can have.
  if (origin === undefined) return;
  reply.headers({
    'access-control-allow-origin': origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-headers': asked,
  });
  if (request.method === 'OPTIONS') return reply.code(204).send();
});
await app.register(fastifyRateLimit, {
  name: 'api',
  store: new RedisStore({ url }),
  storeTimeout: '20s',
  fleet: { interval: '300ms' },
  trustProxy: 1,
  keyType: 'header:x-api-key',
  limit: 40,
  window: '1h',
  logger: { warn: (warning) => process.send({ warning }) },
});
const routes = {
  '/orders': undefined,
  '/search': { name: 'search', limit: 3, window: '1h' },
  '/profile': { name: 'profile', keyType: 'user', limit: 100, window: '1h' },
  '/public': { name: 'public', keyType: 'ip', limit: 100, window: '1h' },
  '/reports': { name: 'reports', rules: (request) => PLANS[planOf(request.headers['x-api-key'])] },
  '/exports': { name: 'exports', plans: PLANS, plan: planOf },
};
for (const [path, rateLimit] of Object.entries(routes)) app.get(path, { config: { rateLimit } }, () => 'ok');
const dashboard = createDashboard({
  limiters: app.limiters,
  authorize: ({ headers }) => headers.authorization === 'Bearer operator',
  readOnly: false,
});
app.register(dashboard.fastify, { prefix: '/limits' });

await app.listen({ host: '127.0.0.1', port: Number(port) });
await app.limiters.ready();
process.send({ ready: true });
process.on('SIGTERM', () => app.close().then(() => process.exit()));
process.on('disconnect', () => process.exit());
