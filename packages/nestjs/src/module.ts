import {
  Module,
  type DynamicModule,
  type FactoryProvider,
  type ModuleMetadata,
  type Provider,
  type Type,
} from '@nestjs/common';
import { APP_GUARD, ApplicationConfig, ModulesContainer } from '@nestjs/core';
import { checkOptionNames, OptionError, readFlag, readName, wrongValue } from '@spillway/core';
import { LimiterRegistry, type WithRequestHooks } from '@spillway/http';
import { RateLimiter, type FullLimiter } from '@spillway/limiter';
import { classesOf, hasMessageHandlers } from './discovery.js';
import { LIMITER, type AnyPlatform, type NestLimiterOptions } from './declarations.js';
import { NestLimiterGuard } from './guard.js';
import { Handlers } from './handlers.js';
import { injects } from './internals.js';
import { mayNeedOutcome, outcomeInterceptor } from './outcome.js';

/** The app's limit, and the options that decorators inherit. */
export type RateLimitModuleOptions<Request = AnyPlatform, Response = AnyPlatform> = NestLimiterOptions<
  Request,
  Response
> & {
  /** False leaves the guard to be bound by hand. Default true. */
  global?: boolean | undefined;
};

/** The options of `forRootAsync`. */
export interface RateLimitAsyncOptions
  extends
    Pick<ModuleMetadata, 'imports'>,
    Pick<FactoryProvider<RateLimitModuleOptions>, 'inject' | 'useFactory'> {
  /** False leaves the guard to be bound by hand. Default true. */
  global?: boolean | undefined;
}

const OPTIONS = Symbol.for('spillway.nest.options');

function appLimiter(
  modules: ModulesContainer,
  config: ApplicationConfig,
  given: RateLimitModuleOptions | undefined,
): FullLimiter {
  const handlers = Handlers.of(modules);
  const { global, ...options } = given ?? {};
  readFlag(global, 'global');
  // An interceptor slows every route, so it is added only to an app that has a use for it.
  if (
    given !== undefined &&
    handlers.configure(options) &&
    mayNeedOutcome(options) &&
    hasMessageHandlers(modules)
  )
    config.addGlobalInterceptor(outcomeInterceptor);
  return handlers.app.gate.limiter;
}

// Nest reads these lists when an app starts, by which time every `@InjectLimiter(name)` has added to them.
const exported: (symbol | Type)[] = [NestLimiterGuard, LIMITER, RateLimiter, LimiterRegistry];
const providers: Provider[] = [
  NestLimiterGuard,
  {
    provide: LIMITER,
    useFactory: appLimiter,
    inject: [ModulesContainer, ApplicationConfig, { token: OPTIONS, optional: true }],
  },
  { provide: RateLimiter, useExisting: LIMITER },
  {
    provide: LimiterRegistry,
    useFactory: (modules: ModulesContainer) => Handlers.of(modules).registry,
    inject: [ModulesContainer, LIMITER],
  },
];

/** The token that provides the limiter of a name. */
export function limiterToken(name: string): symbol {
  const token = Symbol.for(`spillway.nest.limiter ${readName(name, 'name')}`);
  if (exported.includes(token)) return token;
  exported.push(token);
  providers.push({
    provide: token,
    useFactory(modules: ModulesContainer, registry: LimiterRegistry) {
      // The name may belong to another app of this process, such as that of another test.
      const isUsed = [...classesOf(modules)].some((type) => injects(type, token));
      return isUsed || registry.has(name) ? registry.get(name) : null;
    },
    inject: [ModulesContainer, LimiterRegistry],
  });
  return token;
}

/**
 * Provides the guard and the app's limiter. Imported plainly it binds no guard.
 *
 * @example `@Module({ imports: [RateLimitModule.forRoot({ limit: 100, window: '1m' })] })`
 */
@Module({ providers, exports: exported })
export class RateLimitModule {
  /** Limits every route. */
  static forRoot<Request extends object = AnyPlatform, Response = AnyPlatform>(
    options?: WithRequestHooks<RateLimitModuleOptions<Request, Response>, Request>,
  ): DynamicModule;
  /** The same, for hooks whose request is optional. */
  static forRoot<Request = AnyPlatform, Response = AnyPlatform>(
    options?: RateLimitModuleOptions<Request, Response>,
  ): DynamicModule;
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
    const makeOptions = async (...injected: unknown[]): Promise<RateLimitModuleOptions> => {
      const made = await useFactory(...injected);
      // The defaults would have neither the app's store nor its limit.
      if (made === undefined)
        throw new OptionError(
          '`useFactory` returned undefined. Return the options, or `{}` for the defaults.',
        );
      return made;
    };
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
        { provide: OPTIONS, useFactory: makeOptions, inject },
        ...(readFlag(options.global ?? true, 'global') ? [appGuard] : []),
      ],
      exports: [OPTIONS],
    };
  }
}
