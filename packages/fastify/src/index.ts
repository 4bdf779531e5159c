export { LimiterRegistry } from '@spillway/http';
export { fastifyLimiter, type FastifyLimiter, type FastifyLimiterOptions } from './hook.js';
export { fastifyRateLimit, type FastifyRateLimitOptions } from './plugin.js';
export type { FastifyRouteLimitOptions } from './routes.js';
export { limitersOf } from './server-limits.js';
