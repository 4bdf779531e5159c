import { RateLimiter, type RateLimiterOptions } from 'spillway';

export function pacer(options: RateLimiterOptions) {
  const limiter = new RateLimiter({
    ...options,
    name: 'partner',
    strategy: 'tokenBucket',
    limit: 10,
    window: '1s',
    burst: 1,
  });

  return async <Result>(call: () => Promise<Result>, signal?: AbortSignal) => {
    const turn = await limiter.wait(undefined, { maxWait: '30s', signal });
    if (!turn.allowed) throw new Error('Too many calls are waiting for the partner API.');
    return call();
  };
}
