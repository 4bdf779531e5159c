import Fastify from 'fastify';
import { fastifyRateLimit } from 'spillway/fastify';
import { address, announce, store } from '../shared.js';

const app = Fastify();
await app.register(fastifyRateLimit, { name: 'api', limit: 5, window: '1m', store });
app.get('/', (request) => ({ remaining: request.rateLimit.remaining }));
app.get('/health', { config: { rateLimit: false } }, () => 'ok');

await app.listen(address);
announce(app.server);
