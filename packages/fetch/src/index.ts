export { fetchLimiter, type FetchLimiter, type FetchLimiterOptions, type LimitedRequest } from './guard.js';
export type { ResponseHead } from './response.js';
