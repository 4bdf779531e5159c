export { expressRateLimitStore, type ExpressRateLimitStore } from './express-rate-limit.js';
export { fastifyRateLimitStore, type FastifyRateLimitStore } from './fastify-rate-limit.js';
export { flexibleLimiter } from './flexible/limiter.js';
export type { FlexibleOptions } from './flexible/options.js';
export { FlexibleResult } from './flexible/result.js';
export type { FlexibleCallOptions, FlexibleLimiter, WrappableFlexibleLimiter } from './flexible/types.js';
export type { CompatOptions } from './options.js';
export { throttlerStorage, type ThrottlerStorage } from './throttler.js';
