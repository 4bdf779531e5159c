export { fetchLimiter, type FetchLimiter, type FetchLimiterOptions, type LimitedRequest } from './guard.js';
export type { ResponseHead } from './response.js';
/** @internal */
export { FetchGate } from './fetch-gate.js';
/** @internal */
export { alreadyRead, type Readings } from './body.js';
/** @internal */
export type { ServerAnswer } from './exchange.js';
