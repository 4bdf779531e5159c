import { Module, type DynamicModule, type FactoryProvider, type ModuleMetadata } from '@nestjs/common';
import { APP_GUARD, ModulesContainer } from '@nestjs/core';
import { checkOptionNames, readFlag, wrongValue } from '@spillway/core';
import { RateLimiter, type Limiter } from '@spillway/limiter';
import { Budgets } from './budgets.js';
import { LIMITER, type AnyPlatform, type NestLimiterOptions } from './declarations.js';
import { NestLimiterGuard } from './guard.js';

/** The app's limit, and the options that decorators inherit. */
export type RateLimitModuleOptions<Request = AnyPlatform, Response = AnyPlatform> = NestLimiterOptions<
  Request,
  Response
> & {
  /** False leaves the guard to be bound by hand. Default true. */
  global?: boolean;
};

/** The options of `forRootAsync`. */
export interface RateLimitAsyncOptions
  extends
    Pick<ModuleMetadata, 'imports'>,
    Pick<FactoryProvider<RateLimitModuleOptions>, 'inject' | 'useFactory'> {
  /** False leaves the guard to be bound by hand. Default true. */
  global?: boolean;
}

const OPTIONS = Symbol.for('spillway.nest.options');

function appLimiter(modules: ModulesContainer, given: RateLimitModuleOptions | undefined): Limiter {
  const budgets = Budgets.of(modules);
  const { global, ...options } = given ?? {};
  readFlag(global, 'global');
  if (given !== undefined) budgets.options = options;
  return budgets.app.gate.limiter;
}

/**
 * Provides the guard and the app's limiter. Imported plainly it binds no guard.
 *
 * @example `@Module({ imports: [RateLimitModule.forRoot({ limit: 100, window: '1m' })] })`
 */
@Module({
  providers: [
    NestLimiterGuard,
    {
      provide: LIMITER,
      useFactory: appLimiter,
      inject: [ModulesContainer, { token: OPTIONS, optional: true }],
    },
    { provide: RateLimiter, useExisting: LIMITER },
  ],
  exports: [NestLimiterGuard, LIMITER, RateLimiter],
})
export class RateLimitModule {
  /** Limits every route. */
  static forRoot<Request = AnyPlatform, Response = AnyPlatform>(
    options: RateLimitModuleOptions<Request, Response> = {},
  ): DynamicModule {
    return RateLimitModule.forRootAsync({ useFactory: () => options, global: options?.global });
  }

  /** `forRoot` with options that come from other providers. */
  static forRootAsync(options: RateLimitAsyncOptions): DynamicModule {
    checkOptionNames(options, ['imports', 'inject', 'useFactory', 'global'], 'forRootAsync');
    const { imports, inject, useFactory } = options;
    if (typeof useFactory !== 'function')
      throw wrongValue('useFactory', 'a function that returns the options', useFactory);
    const appGuard: FactoryProvider = {
      provide: APP_GUARD,
      useFactory: (guard: NestLimiterGuard, made?: RateLimitModuleOptions) =>
        made?.global === false ? { canActivate: () => true } : guard,
      inject: [NestLimiterGuard, OPTIONS],
    };
    return {
      module: RateLimitModule,
      global: true,
      imports,
      providers: [
        { provide: OPTIONS, useFactory, inject },
        ...(readFlag(options.global ?? true, 'global') ? [appGuard] : []),
      ],
      exports: [OPTIONS],
    };
  }
}
