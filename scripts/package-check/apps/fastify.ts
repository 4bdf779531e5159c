import Fastify from 'fastify';
import { fastifyRateLimit, type FastifyRateLimitOptions } from 'spillway/fastify';

// @ts-expect-error Callbacks get Fastify's own request, not `any`.
export const mistaken: FastifyRateLimitOptions = { skip: (request) => request.missing };

async function main() {
  const app = Fastify();
  await app.register(fastifyRateLimit, { limit: 100, window: '1h' });
  app.get('/', { config: { rateLimit: { limit: 1, window: '1h' } } }, async (request) => ({
    remaining: request.rateLimit?.remaining,
  }));
  console.log(new URL(await app.listen({ port: 0, host: '127.0.0.1' })).port);
}

void main();
