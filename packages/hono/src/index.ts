export type { ResponseHead } from '@spillway/fetch';
export { LimiterRegistry } from '@spillway/http';
export { honoLimiter, type HonoLimiter, type HonoLimiterOptions } from './middleware.js';
