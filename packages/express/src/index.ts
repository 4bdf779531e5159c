export { expressLimiter, type ExpressLimiter, type ExpressLimiterOptions } from './middleware.js';
