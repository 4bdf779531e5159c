import { OptionError } from '@spillway/core';
import { logOf, type LimiterRegistry, type WithRequestHooks } from '@spillway/http';
import type { FullLimiter } from '@spillway/limiter';
import type { FastifyInstance, FastifyPluginAsync, FastifyRequest } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { watchCorsOrder } from './diagnostics.js';
import type { FastifyLimiterOptions } from './hook.js';
import { HOOKS, parentOf, routeReader, type RouteReader } from './internals.js';
import type { FastifyRouteLimitOptions } from './routes.js';
import { chooseHook, Scope } from './scope.js';
import { REGISTRATION, ServerLimits, type Instance, type Registration } from './server-limits.js';

/** Inherited, so that an app can declare a `limiters` of its own. */
interface WithLimiters {
  /** All of the server's limiters, those of its routes included. */
  readonly limiters: LimiterRegistry;
}

declare module 'fastify' {
  interface FastifyInstance extends WithLimiters {
    /** The limiter of the nearest `fastifyRateLimit`. */
    readonly limiter: FullLimiter;
  }
  interface FastifyContextConfig {
    /** A limit of the route's own, in place of the plugin's. `false` is no limit, and `true` the plugin's. */
    rateLimit?: WithRequestHooks<FastifyRouteLimitOptions, FastifyRequest> | boolean | undefined;
  }
}

/** The options of `fastifyRateLimit`. */
export interface FastifyRateLimitOptions extends FastifyLimiterOptions {
  /** When to decide. Default `'onRequest'`, `'preValidation'` for a `body:` key, or the outer registration's if the key needs it. */
  hook?: 'onRequest' | 'preValidation' | 'preHandler' | undefined;
  /** False limits only the routes that have a `config.rateLimit`. Default true. */
  global?: boolean | undefined;
}

/** Async because Fastify reports a plugin's rejection, but not its throw. */
async function register(fastify: Instance, options: FastifyRateLimitOptions): Promise<void> {
  const hook = chooseHook(options.hook, 'onRequest', options);
  if (Object.hasOwn(fastify, REGISTRATION)) {
    throw new OptionError(
      'fastifyRateLimit is registered twice in one scope. Give it several rules, or add the second limit with fastifyLimiter.',
    );
  }
  const limits = ServerLimits.of(fastify);
  const outer = (): Scope | undefined => (parentOf(fastify) as Instance | undefined)?.[REGISTRATION]?.scope();
  let built: Scope | undefined;
  const registration: Registration = {
    log: logOf(options),
    scope: () => (built ??= new Scope(limits.declarations, options, fastify.prefix, outer())),
  };
  limits.add((fastify[REGISTRATION] = registration));
  Object.defineProperty(fastify, 'limiter', {
    get: () => registration.scope().limit.gate.limiter,
    configurable: true,
  });
  if (!fastify.hasRequestDecorator('rateLimit')) fastify.decorateRequest('rateLimit', undefined);
  // A child may inherit its `hook` from a registration that is still to come, so it takes its place in each.
  const hooks = options.hook === undefined && parentOf(fastify) !== undefined ? HOOKS : [hook];
  if (hook === 'onRequest' && String(options.enabled) !== 'false')
    watchCorsOrder(fastify, () => registration.scope().pluginHook === 'onRequest', registration.log);

  // Stored counts depend on the order in which scopes are numbered: first those whose routes declare something.
  const declaring: Instance[] = [];
  fastify.addHook('onRoute', function ({ config }) {
    if (config?.rateLimit !== undefined) declaring.push(this);
  });
  fastify.addHook('onReady', (done) => {
    for (const instance of [fastify, ...declaring.splice(0)]) instance[REGISTRATION]!.scope();
    limits.ready();
    done();
  });
  fastify.addHook('onClose', () => limits.declarations.close());

  let routeOf: RouteReader | undefined;
  // One hook for the scope, rather than one a route, also reaches 404s and routes that were added earlier.
  for (const name of hooks) {
    fastify.addHook(name as 'onRequest', (request, reply, done) => {
      const decidesHere =
        (request.server as Instance)[REGISTRATION] === registration &&
        registration.scope().pluginHook === name;
      routeOf ??= routeReader(request);
      const limit = decidesHere ? limits.limitInHook(routeOf(request), registration) : undefined;
      if (limit === undefined) done();
      else limit.decide(request, reply, done);
    });
  }
}

/**
 * Limits every route of the scope it is registered in. A route's `config.rateLimit`, or another registration in a
 * child scope, replaces the limit and inherits the other options.
 *
 * @example await fastify.register(fastifyRateLimit, { limit: 100, window: '1m' });
 */
export const fastifyRateLimit: FastifyPluginAsync<WithRequestHooks<FastifyRateLimitOptions, FastifyRequest>> =
  fastifyPlugin(register, {
    name: 'spillway',
    fastify: '5.x',
  });

/** All of a server's limiters. It is `fastify.limiters`, for an app that has a property of that name itself. */
export function limitersOf(fastify: FastifyInstance): LimiterRegistry {
  const limits = ServerLimits.find(fastify);
  if (limits === undefined)
    throw new OptionError('`limitersOf` needs fastifyRateLimit. Register it first, and await that.');
  return limits.declarations.registry;
}
