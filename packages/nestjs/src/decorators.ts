import { applyDecorators, Inject, UseGuards, UseInterceptors } from '@nestjs/common';
import { inheritOptions, type WithRequestHooks } from '@spillway/http';
import { decorating, LIMITER, type AnyPlatform, type NestLimiterOptions } from './declarations.js';
import { NestLimiterGuard } from './guard.js';
import { limiterToken } from './module.js';
import { mayNeedOutcome, outcomeInterceptor } from './outcome.js';

/**
 * Gives a class or a method a budget of its own, in place of the outer one. Other options are inherited.
 *
 * @example `@RateLimit({ limit: 5, window: '15m' })`
 */
export function RateLimit<Request extends object = AnyPlatform, Response = AnyPlatform>(
  options?: WithRequestHooks<NestLimiterOptions<Request, Response>, Request>,
): ClassDecorator & MethodDecorator;
/** The same, for hooks whose request is optional. */
export function RateLimit<Request = AnyPlatform, Response = AnyPlatform>(
  options?: NestLimiterOptions<Request, Response>,
): ClassDecorator & MethodDecorator;
export function RateLimit<Request = AnyPlatform, Response = AnyPlatform>(
  options: NestLimiterOptions<Request, Response> = {},
): ClassDecorator & MethodDecorator {
  // A misspelt option is reported here, where the stack trace points at it.
  inheritOptions({}, options);
  const interceptors = mayNeedOutcome(options) ? [UseInterceptors(outcomeInterceptor)] : [];
  return applyDecorators(decorating(options), UseGuards(NestLimiterGuard), ...interceptors);
}

/** Leaves a class or a method unlimited. A method's own `@RateLimit` still applies. */
export function SkipRateLimit(): ClassDecorator & MethodDecorator {
  return decorating(false);
}

/**
 * Injects the limiter with this `name`, or that of a handler, such as `'AuthController.login'`. With no name it
 * injects the app's, which a parameter of the type `RateLimiter` gets without this.
 */
export function InjectLimiter(name?: string): PropertyDecorator & ParameterDecorator {
  return Inject(name === undefined ? LIMITER : limiterToken(name));
}
