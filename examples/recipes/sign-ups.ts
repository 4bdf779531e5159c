import { Router } from 'express';
import type { RateLimiterOptions } from 'spillway';
import { expressLimiter } from 'spillway/express';

export function signUps(createAccount: (form: unknown) => Promise<boolean>, options: RateLimiterOptions) {
  const limit = expressLimiter({
    ...options,
    name: 'sign-up',
    rules: [
      { name: 'requests', limit: 100, window: '15m' },
      { name: 'accounts', limit: 5, window: '1d', count: 'successful', message: 'Too many new accounts.' },
    ],
  });

  return Router().post('/sign-up', limit, async (req, res) => {
    res.sendStatus((await createAccount(req.body)) ? 201 : 422);
  });
}
