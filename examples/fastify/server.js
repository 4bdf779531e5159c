import Fastify from 'fastify';
import { createDashboard } from 'spillway/dashboard';
import { fastifyLimiter, fastifyRateLimit } from 'spillway/fastify';
import { address, announce, announceDashboard, isLocal, store } from '../shared.js';

const app = Fastify();
await app.register(fastifyRateLimit, { name: 'api', limit: 5, window: '1m', store });
app.get('/', (request) => ({ remaining: request.rateLimit.remaining }));
app.get('/health', { config: { rateLimit: false } }, () => 'ok');

const dashboard = createDashboard({ limiters: app.limiters, authorize: isLocal, readOnly: false });
// The dashboard has a limit of its own in place of the app's, so that no change made on it can lock you out.
app.register(async (scope) => {
  scope.addHook('onRoute', (route) => {
    route.config = { ...route.config, rateLimit: false };
  });
  scope.addHook('onRequest', fastifyLimiter({ name: 'dashboard', store, limit: 30, window: '1m' }));
  await scope.register(dashboard.fastify, { prefix: '/limits' });
});

await app.listen(address);
announce(app.server);
announceDashboard(app.server);
