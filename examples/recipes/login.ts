import { RateLimiter, type RateLimiterOptions } from 'spillway';

export function loginGuard(options: RateLimiterOptions) {
  const limiter = new RateLimiter({
    ...options,
    name: 'login',
    rules: [
      { name: 'account', limit: 5, window: '15m', blockFor: ['15m', '1h', '24h'] },
      { name: 'address', limit: 20, window: '1h' },
    ],
  });

  return async (email: string, address: string, checkPassword: () => Promise<boolean>) => {
    const decision = await limiter.consume({ account: email.trim().toLowerCase(), address });
    if (!decision.allowed) return 'locked';
    if (!(await checkPassword())) return 'wrong';
    await limiter.refund(decision);
    return 'welcome';
  };
}
