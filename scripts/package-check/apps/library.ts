// Two imports, since without the umbrella these come from two packages.
import { MemoryStore } from 'spillway';
import { RateLimiter, type RateLimiterOptions } from 'spillway';

// @ts-expect-error A duration carries its unit.
export const mistaken: RateLimiterOptions = { window: 60 };

const limiter = new RateLimiter({ limit: 1, window: '1h', store: new MemoryStore() });
console.log(`${limiter.consumeSync('alice').allowed} ${limiter.consumeSync('alice').allowed}`);
