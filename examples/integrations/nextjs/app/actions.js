'use server';
import { headers } from 'next/headers';
import { addressKey, RateLimiter } from 'spillway';

const limiter = new RateLimiter({ name: 'invitations', limit: 3, window: '1h' });

export async function invite() {
  const address = (await headers()).get('x-real-ip');
  const { allowed } = await limiter.consume(addressKey(address ?? ''));
  return allowed ? 'Invited.' : 'Too many invitations. Try again later.';
}
