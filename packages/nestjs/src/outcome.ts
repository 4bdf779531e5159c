import type { NestInterceptor } from '@nestjs/common';
import { tap } from 'rxjs';
import type { NestLimiterOptions } from './declarations.js';

/** What to call when a message has been handled, by the arguments that its guard and its interceptor both see. */
export const unfinished = new WeakMap<object, (status: number | undefined) => unknown>();

export function mayNeedOutcome({ strategy, count, rules, limiter }: NestLimiterOptions): boolean {
  return strategy === 'concurrency' || (count ?? rules ?? limiter) !== undefined;
}

/** A message has no response whose end would free a slot or show a failure, so its handler is watched. */
export const outcomeInterceptor: NestInterceptor = {
  intercept(context, next) {
    const finish = unfinished.get(context.getArgs());
    if (finish === undefined) return next.handle();
    return next
      .handle()
      .pipe(
        tap({ complete: () => finish(200), error: () => finish(500), finalize: () => finish(undefined) }),
      );
  },
};
