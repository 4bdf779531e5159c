export { expressRateLimitStore, type ExpressRateLimitStore } from './express-rate-limit.js';
export { fastifyRateLimitStore, type FastifyRateLimitStore } from './fastify-rate-limit.js';
export type { CompatOptions } from './options.js';
export { throttlerStorage, type ThrottlerStorage } from './throttler.js';
