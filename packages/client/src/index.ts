export { pacedFetch, type PacedFetchOptions } from './paced-fetch.js';
