import { OptionError } from '@spillway/core';
import { Declarations } from '@spillway/http';
import type { Log } from '@spillway/limiter';
import type { FastifyInstance } from 'fastify';
import { checkUncovered } from './diagnostics.js';
import { binding } from './hook.js';
import {
  addRouteHook,
  inheritByDefault,
  notFoundContextOf,
  rootOf,
  type RouteConfig,
  type RouteContext,
  type RouteOwner,
} from './internals.js';
import { listRoutes, shortName, type FastifyRouteLimitOptions, type Route } from './routes.js';
import type { FastifyDeclarations, RouteLimit, Scope } from './scope.js';

/** One registration of the plugin. */
export interface Registration {
  /** Built late, because the outer registration that it inherits from may be still to come. */
  scope(): Scope;
  readonly log: Log;
}

/** An instance inherits from its parent, so under this key it has the nearest registration. */
export const REGISTRATION = Symbol.for('spillway.fastify.registration');
const LIMITS = Symbol.for('spillway.fastify.limits');

export type Instance = FastifyInstance & { [REGISTRATION]?: Registration };

function hasOwnLimit({ rateLimit }: RouteConfig): boolean {
  return rateLimit !== undefined && typeof rateLimit !== 'boolean';
}

/** A 404 with no limit of its own is decided in the plugin's hook, as its body is not waited for. */
function hasHooksOfItsOwn(config: RouteConfig): boolean {
  return config.url !== undefined || hasOwnLimit(config);
}

/** The limits of all the routes of one server. */
export class ServerLimits {
  readonly declarations: FastifyDeclarations = new Declarations(binding);
  private readonly registrations: Registration[] = [];
  private waitingForReady = 0;
  private readonly byConfig = new WeakMap<RouteConfig, RouteLimit>();
  private readonly byFullName = new Map<string, RouteLimit>();
  private readonly takenNames = new Set<string>();
  /** The routes whose limit is decided in a hook of their own. */
  private readonly ownHooks = new WeakSet<RouteConfig>();

  private constructor(private readonly fastify: FastifyInstance) {
    this.declarations.registry.prepare = () => void this.declareAll();
    // An app may have a `limiters` of its own, from before or after this.
    inheritByDefault(fastify, 'limiters', this.declarations.registry);
  }

  /** Kept on the root instance, since two apps can share a server. */
  static of(fastify: FastifyInstance): ServerLimits {
    const root: FastifyInstance & { [LIMITS]?: ServerLimits } = rootOf(fastify);
    return (root[LIMITS] ??= new ServerLimits(root));
  }

  static find(fastify: FastifyInstance & { [LIMITS]?: ServerLimits }): ServerLimits | undefined {
    return fastify[LIMITS];
  }

  add(registration: Registration): void {
    this.registrations.push(registration);
    this.waitingForReady++;
  }

  /** Called for each registration when Fastify is ready. Making every limiter then turns a bad option into a start-up error. */
  ready(): void {
    if (--this.waitingForReady > 0) return;
    this.declarations.registry.prepare = undefined;
    for (const { context } of this.declareAll()) {
      const registration = (context.server as Instance)[REGISTRATION];
      const limit = registration && this.limitOf(context, registration);
      if (registration === undefined) checkUncovered(context, this.registrations[0].log);
      this.limitCallNotFound(context);
      limit?.watch?.addRoute(context);
      if (limit === undefined || limit.place === 'plugin' || !hasHooksOfItsOwn(context.config)) continue;
      if (addRouteHook(context, limit.hook, limit.decide)) this.ownHooks.add(context.config);
    }
  }

  /** The limit that a registration's hook is to decide for a route. */
  limitInHook(context: RouteOwner, registration: Registration): RouteLimit | undefined {
    const limit = this.limitOf(context, registration);
    if (limit === undefined || limit.place === 'plugin' || !hasHooksOfItsOwn(context.config)) return limit;
    if (this.ownHooks.has(context.config)) return undefined;
    throw new OptionError(
      `this version of Fastify does not let ${shortName(context)} have its own \`hook\`. Set \`hook\` on the plugin instead.`,
    );
  }

  /** The limit of 404s also applies to those that a route hands on, as the wildcard of @fastify/static does. */
  private limitCallNotFound(route: RouteContext): void {
    const context = notFoundContextOf(route);
    if (context === undefined || !hasOwnLimit(context.config)) return;
    const registration = (context.server as Instance)[REGISTRATION];
    const limit = registration && this.limitOf(context, registration);
    if (limit !== undefined && (limit.place !== 'plugin' || limit.hook !== 'preHandler'))
      addRouteHook(context, 'preHandler', limit.decide);
  }

  private limitOf(route: RouteOwner, registration: Registration): RouteLimit | undefined {
    const { config } = route;
    const { rateLimit } = config;
    const scope = registration.scope();
    if (rateLimit === undefined) return scope.usualLimit;
    if (typeof rateLimit === 'boolean') return rateLimit ? scope.limit : undefined;
    return this.byConfig.get(config) ?? this.declare(route, scope, shortName(route));
  }

  /** Returns all of the server's routes. */
  private declareAll(): Route[] {
    for (const registration of this.registrations) registration.scope();
    const routes = listRoutes(this.fastify);
    const fresh = routes.filter(
      ({ context: { config, server } }) =>
        REGISTRATION in server && hasOwnLimit(config) && !this.byConfig.has(config),
    );
    // Of routes with the same short name the plainest keeps it, whatever their order in the code.
    const rank = ({ fullName, context }: Route): string =>
      (fullName === shortName(context) ? '0' : '1') + fullName;
    for (const { context, fullName } of fresh.sort((one, other) => (rank(one) < rank(other) ? -1 : 1)))
      this.declare(context, (context.server as Instance)[REGISTRATION]!.scope(), fullName);
    return routes;
  }

  private declare(route: RouteOwner, scope: Scope, full: string): RouteLimit {
    const { config } = route;
    let limit = this.byFullName.get(full);
    if (limit === undefined) {
      const options = config.rateLimit as FastifyRouteLimitOptions;
      const short = shortName(route);
      const budget = scope.budgetName(options ?? {}, short);
      const isFree = !this.takenNames.has(budget);
      if (isFree && (options?.name ?? options?.limiter) === undefined) this.takenNames.add(budget);
      limit = scope.declareRoute(options, isFree ? short : full === short ? `${full} 2` : full, full);
      this.byFullName.set(full, limit);
    }
    this.byConfig.set(config, limit);
    return limit;
  }
}
