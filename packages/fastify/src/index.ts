export { fastifyLimiter, type FastifyLimiter, type FastifyLimiterOptions } from './hook.js';
export { fastifyRateLimit, type FastifyRateLimitOptions } from './plugin.js';
