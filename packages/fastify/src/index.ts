export { LimiterRegistry } from '@spillway/http';
export { fastifyLimiter, type FastifyLimiter, type FastifyLimiterOptions } from './hook.js';
export { fastifyRateLimit, limitersOf, type FastifyRateLimitOptions } from './plugin.js';
export type { FastifyRouteLimitOptions } from './routes.js';
