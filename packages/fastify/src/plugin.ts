import { OptionError, readChoice } from '@spillway/core';
import type { Limiter } from '@spillway/limiter';
import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import fastifyPlugin from 'fastify-plugin';
import { Budgets } from './budgets.js';
import { sendRefusal, type FastifyLimiterOptions } from './hook.js';
import { Scope, type RouteConfig } from './scope.js';

declare module 'fastify' {
  interface FastifyInstance {
    /** The limiter of the nearest `fastifyRateLimit`. */
    readonly limiter: Limiter;
  }
  interface FastifyContextConfig {
    /** A limit of the route's own, in place of the plugin's, or `false` for none. */
    rateLimit?: FastifyLimiterOptions | boolean;
  }
}

const HOOKS = ['onRequest', 'preValidation', 'preHandler'] as const;

/** The options of `fastifyRateLimit`. */
export interface FastifyRateLimitOptions extends FastifyLimiterOptions {
  /** When to decide. Default `'onRequest'`; a key from the body needs a later one. */
  hook?: (typeof HOOKS)[number];
}

const SCOPE = Symbol.for('spillway.fastify.scope');
const BUDGETS = Symbol.for('spillway.fastify.budgets');

/** An instance inherits from its parent, so it sees the nearest registration's scope. */
type Instance = FastifyInstance & { [SCOPE]?: () => Scope };

function budgetsOf(fastify: FastifyInstance): Budgets {
  const server: FastifyInstance['server'] & { [BUDGETS]?: Budgets } = fastify.server;
  return (server[BUDGETS] ??= new Budgets());
}

/** Async because Fastify reports a plugin's rejection, but not its throw. */
async function register(
  fastify: Instance,
  { hook = 'onRequest', ...options }: FastifyRateLimitOptions,
): Promise<void> {
  readChoice(hook, 'hook', HOOKS);
  if (Object.hasOwn(fastify, SCOPE)) {
    throw new OptionError(
      'fastifyRateLimit is registered twice in one scope. Give it several rules, or add the second limit with fastifyLimiter.',
    );
  }
  const budgets = budgetsOf(fastify);
  let built: Scope | undefined;
  // Built late, because the outer registration that it inherits from may be still to come.
  const scope = (): Scope =>
    (built ??= new Scope(
      budgets,
      options,
      fastify.prefix,
      (Object.getPrototypeOf(fastify) as Instance)[SCOPE]?.(),
    ));
  fastify[SCOPE] = scope;
  Object.defineProperty(fastify, 'limiter', { get: () => scope().gate.limiter, configurable: true });
  if (!fastify.hasRequestDecorator('rateLimit')) fastify.decorateRequest('rateLimit', undefined);

  const routes: [owner: Instance, route: RouteConfig][] = [];
  fastify.addHook('onRoute', function ({ method, url, config }) {
    if (config?.rateLimit !== undefined) routes.push([this, { method, url, rateLimit: config.rateLimit }]);
  });
  fastify.addHook('onReady', (done) => {
    // Building each gate now turns a bad option into a start-up error.
    scope();
    for (const [owner, route] of routes.splice(0)) owner[SCOPE]?.().gateFor(route);
    done();
  });
  fastify.addHook('onClose', () => budgets.close());

  // One hook for the scope, rather than one a route, also reaches 404s and routes that were added earlier.
  fastify.addHook(hook as 'onRequest', (request, reply, done) => {
    const isNearest = (request.server as Instance)[SCOPE] === scope;
    const gate = isNearest ? scope().gateFor(request.routeOptions.config) : undefined;
    if (gate === undefined) done();
    else gate.enforce(request, reply, done, sendRefusal);
  });
}

/**
 * Limits every route of the scope it is registered in. A route's `config.rateLimit`, or another registration in a
 * child scope, replaces the limit and inherits the other options.
 *
 * @example await fastify.register(fastifyRateLimit, { limit: 100, window: '1m' });
 */
export const fastifyRateLimit: FastifyPluginAsync<FastifyRateLimitOptions> = fastifyPlugin(register, {
  name: 'spillway',
  fastify: '5.x',
});
