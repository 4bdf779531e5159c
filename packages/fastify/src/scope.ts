import { OptionError } from '@spillway/core';
import { inheritOptions } from '@spillway/http';
import type { Budgets } from './budgets.js';
import type { FastifyGate, FastifyLimiterOptions } from './hook.js';

/** What is read of a route. */
export interface RouteConfig {
  readonly method: string | readonly string[];
  readonly url: string;
  readonly rateLimit?: FastifyLimiterOptions | boolean;
}

/** Fastify registers one handler again for HEAD, and with a trailing slash. All those get one name. */
function routeName({ method, url }: RouteConfig): string {
  const methods = [method].flat();
  const verb = methods.includes('GET') || methods.includes('HEAD') ? 'GET' : methods.join(',');
  return `${verb} ${url.replace(/(?<=.)\/$/, '')}`;
}

/** One registration of the plugin: its own limit, and those its routes declare. */
export class Scope {
  readonly gate: FastifyGate;
  private readonly options: FastifyLimiterOptions;
  private readonly declared = new Map<FastifyLimiterOptions, Map<string, FastifyGate>>();
  private readonly routes = new WeakMap<RouteConfig, FastifyGate>();

  constructor(
    private readonly budgets: Budgets,
    options: FastifyLimiterOptions,
    prefix: string,
    outer: Scope | undefined,
  ) {
    this.options = outer?.inherit(options, budgets.nameScope(prefix)) ?? options;
    this.gate = budgets.open(this.options);
  }

  /** The gate of the nearest declaration, or none if the route opts out. */
  gateFor(route: RouteConfig): FastifyGate | undefined {
    const { rateLimit } = route;
    if (rateLimit === undefined || rateLimit === true) return this.gate;
    if (rateLimit === false) return undefined;
    let gate = this.routes.get(route);
    if (gate === undefined) this.routes.set(route, (gate = this.declare(rateLimit, routeName(route))));
    return gate;
  }

  private declare(options: FastifyLimiterOptions, name: string): FastifyGate {
    if (typeof options !== 'object' || options === null) {
      throw new OptionError(
        `config.rateLimit of ${name} must be false, or options such as { limit: 5, window: '1m' }.`,
      );
    }
    const gates = this.declared.get(options) ?? new Map<string, FastifyGate>();
    const gate = gates.get(name) ?? this.budgets.open(this.inherit(options, name));
    this.declared.set(options, gates.set(name, gate));
    return gate;
  }

  /** The outer name is kept as a prefix, so that two named apps on one store stay apart. */
  private inherit(inner: FastifyLimiterOptions, name: string): FastifyLimiterOptions {
    const outerName = this.options.name;
    return inheritOptions(this.options, inner, outerName === undefined ? name : `${outerName} ${name}`);
  }
}
