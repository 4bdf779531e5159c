import type { FastifyInstance } from 'fastify';
import type { FastifyLimiterOptions } from './hook.js';
import {
  notFoundContexts,
  readRouter,
  type RouteContext,
  type RouteOwner,
  type RouterRoute,
} from './internals.js';

/** A route's own limit. */
export interface FastifyRouteLimitOptions extends FastifyLimiterOptions {
  /** When to decide: after the route's other hooks of this kind. Default: where the plugin does. */
  hook?: 'onRequest' | 'preValidation' | 'preHandler' | undefined;
}

/** A route of the server. */
export interface Route {
  readonly context: RouteContext;
  /** What tells it from every other route. Those that Fastify adds, for HEAD and for a prefix's slash, have their original's. */
  readonly fullName: string;
}

function describeConstraints(constraints: object = {}): string {
  const pairs = Object.entries(constraints).sort(([one], [other]) => (one < other ? -1 : 1));
  return pairs
    .map(([name, value]) => `${name}=${value instanceof RegExp ? String(value) : JSON.stringify(value)}`)
    .join(' ');
}

/** Every route of the server, with its full name, and then its handlers of 404s. */
export function listRoutes(fastify: FastifyInstance): Route[] {
  const routes = readRouter(fastify);
  const methodsOf = ({ context }: RouterRoute): string[] => [context.config.method!].flat();
  const nameOf = (method: string, url: string | undefined, constraints: object | undefined): string =>
    [method, url, describeConstraints(constraints)]
      .filter((part, index) => index < 2 || part !== '')
      .join(' ');
  const byName = new Map<string, RouterRoute>();
  for (const route of routes)
    for (const method of methodsOf(route))
      byName.set(nameOf(method, route.context.config.url, route.constraints), route);

  function originalOf(route: RouterRoute): RouterRoute {
    const { config, server } = route.context;
    const method = route.isAutomatic ? 'GET' : methodsOf(route)[0];
    const urls = config.url === `${server.prefix}/` ? [server.prefix, config.url] : [config.url];
    const candidates = urls.map((url) => byName.get(nameOf(method, url, route.constraints)));
    return candidates.find((other) => other && other.context.config.rateLimit === config.rateLimit) ?? route;
  }

  const named = routes.map((route) => {
    const original = originalOf(route);
    const fullName = nameOf(methodsOf(original).join(','), original.context.config.url, route.constraints);
    return { context: route.context, fullName };
  });
  return [
    ...named,
    ...notFoundContexts(fastify).map((context) => ({ context, fullName: shortName(context) })),
  ];
}

/** The name of a route's budget, unless another route has the same one. It is part of the stored format. */
export function shortName({ config: { method, url }, server }: RouteOwner): string {
  if (url === undefined) return `404 ${server.prefix.replace(/\/$/, '')}/*`;
  const methods = [method].flat();
  const verb = methods.includes('GET') || methods.includes('HEAD') ? 'GET' : methods.join(',');
  return `${verb} ${url.replace(/(?<=.)\/$/, '')}`;
}
