import type { Request } from 'express';
import type { RateLimiterOptions, RuleOptions } from 'spillway';
import { expressLimiter } from 'spillway/express';

const PLANS = {
  free: [
    { name: 'burst', limit: 5, window: '1s', strategy: 'tokenBucket' },
    { name: 'monthly', limit: 1_000, calendar: 'month' },
  ],
  pro: [
    { name: 'burst', limit: 100, window: '1s', strategy: 'tokenBucket' },
    { name: 'monthly', limit: 1_000_000, calendar: 'month' },
  ],
} satisfies Record<string, RuleOptions[]>;

type PlanOf = (req: Request) => Promise<keyof typeof PLANS>;

export function planLimiter(planOf: PlanOf, options: RateLimiterOptions) {
  return expressLimiter({
    ...options,
    name: 'plans',
    keyType: 'user',
    rules: async (req) => PLANS[await planOf(req)],
    headers: 'draft-8',
  });
}
