import { RateLimiter, subnetRules, type RateLimiterOptions } from 'spillway';

export function scraperLimiter(options: RateLimiterOptions) {
  return new RateLimiter({
    ...options,
    name: 'pages',
    rules: subnetRules({ ip: 60, subnet: 200, network: 1_000, window: '1m' }),
  });
}
