import type { ExecutionContext, NestInterceptor } from '@nestjs/common';
import type { Pass } from '@spillway/http';
import type { Log } from '@spillway/limiter';
import { tap } from 'rxjs';
import type { PlatformResponse } from './binding.js';
import type { NestLimiterOptions } from './declarations.js';

type Finish = NonNullable<Pass<PlatformResponse>['finish']>;

/** Long enough for the guards that come after ours. */
const WATCHED_WITHIN_MS = 5000;

/** The calls that wait for their handler's outcome, by the arguments that the guard and the interceptor both see. */
const unfinished = new WeakMap<
  object,
  { finish: Finish; response: PlatformResponse | undefined; onWatch?: () => void }
>();

export function mayNeedOutcome({ strategy, count, rules, plans, limiter }: NestLimiterOptions): boolean {
  return strategy === 'concurrency' || (count ?? rules ?? plans ?? limiter) !== undefined;
}

function statusOf(error: unknown): number {
  const status = (error as { getStatus?(): unknown } | undefined)?.getStatus?.();
  return typeof status === 'number' && status >= 400 ? status : 500;
}

/** A message has no response, and a GraphQL response is a 200 whatever happened. So the handler itself is watched. */
export const outcomeInterceptor: NestInterceptor = {
  intercept(context, next) {
    const call = unfinished.get(context.getArgs());
    if (call === undefined) return next.handle();
    unfinished.delete(context.getArgs());
    call.onWatch?.();
    const { finish, response } = call;
    // A `count` function reads the status from the response.
    const end = (status: number): unknown =>
      finish(status, response && Object.create(response, { statusCode: { value: status } }));
    let failure: unknown;
    return next.handle().pipe(
      tap({
        // GraphQL takes a returned error for a thrown one.
        next: (value) =>
          void (Object.prototype.toString.call(value) === '[object Error]' && (failure = value)),
        complete: () => end(failure === undefined ? 200 : statusOf(failure)),
        error: (error) => end(statusOf(error)),
        finalize: () => finish(undefined),
      }),
    );
  },
};

/** Hands calls over to the interceptor, and notices a kind of call for which Nest does not run it. */
export class OutcomeWatch {
  /** By the type of context. A list holds the calls made while that is not known yet. */
  private readonly isWatched = new Map<string, boolean | Finish[]>();

  /** `isSure` says that a decorator has bound the interceptor. Otherwise only a global one can see the call. */
  expect(
    context: ExecutionContext,
    finish: Finish,
    response: PlatformResponse | undefined,
    isSure: boolean,
    log: Log,
  ): void {
    const type = context.getType<string>();
    const known = isSure || (this.isWatched.get(type) ?? this.findOut(type, log));
    if (Array.isArray(known)) known.push(finish);
    unfinished.set(context.getArgs(), {
      finish,
      response,
      onWatch: isSure ? undefined : () => this.isWatched.set(type, true),
    });
    if (known === false && response === undefined) void finish(undefined);
  }

  private findOut(type: string, log: Log): Finish[] {
    const calls: Finish[] = [];
    this.isWatched.set(type, calls);
    setTimeout(() => {
      if (this.isWatched.get(type) === true) return;
      this.isWatched.set(type, false);
      for (const finish of calls) void finish(undefined);
      log.warnOnce(
        'SPILLWAY_OUTCOME_UNKNOWN',
        `Nest did not report when a '${type}' handler ended, so its calls all stay counted and hold no \`concurrency\` slot. Declare the limit with @RateLimit on the class or the handler.`,
      );
    }, WATCHED_WITHIN_MS).unref();
    return calls;
  }
}
