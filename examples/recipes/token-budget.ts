import { RateLimiter, type RateLimiterOptions } from 'spillway';

export function tokenBudget(options: RateLimiterOptions) {
  const limiter = new RateLimiter({ ...options, name: 'tokens', limit: 10_000, window: '1h' });

  return async (user: string, estimate: number, generate: () => Promise<{ tokens: number }>) => {
    const reservation = await limiter.consume(user, { cost: estimate });
    if (!reservation.allowed) return { retryAfterMs: reservation.retryAfterMs };
    try {
      const answer = await generate();
      await limiter.charge(user, { cost: answer.tokens });
      return { answer };
    } finally {
      await limiter.refund(reservation);
    }
  };
}
