import Fastify from 'fastify';
import { createDashboard } from 'spillway/dashboard';
import { fastifyRateLimit } from 'spillway/fastify';
import { address, announce, announceDashboard, isLocal, store } from '../shared.js';

const app = Fastify();
await app.register(fastifyRateLimit, { name: 'api', limit: 5, window: '1m', store });
app.get('/', (request) => ({ remaining: request.rateLimit.remaining }));
app.get('/health', { config: { rateLimit: false } }, () => 'ok');

const dashboard = createDashboard({ limiters: app.limiters, authorize: isLocal, readOnly: false });
app.register(dashboard.fastify, { prefix: '/limits' });

await app.listen(address);
announce(app.server);
announceDashboard(app.server);
