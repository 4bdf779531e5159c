import { DelayedError, type Job, type Processor } from 'bullmq';
import { RefusedError, type RateLimiter } from 'spillway';

export function perTenant(limiter: RateLimiter, work: (job: Job, signal: AbortSignal) => unknown): Processor {
  return async (job, token) => {
    let hasStarted = false;
    const task = ({ signal }: { signal: AbortSignal }) => {
      hasStarted = true;
      return work(job, signal);
    };
    try {
      return await limiter.run(job.data.tenant, task, { maxWait: '0ms' });
    } catch (error) {
      if (hasStarted || !(error instanceof RefusedError)) throw error;
      // A slot may be free long before `retryAfterMs`, so look again within five seconds.
      await job.moveToDelayed(Date.now() + Math.min(error.decision.retryAfterMs, 5000), token);
      throw new DelayedError();
    }
  };
}
