// All that this adapter uses of Fastify beyond its documented API. test/internals.ts checks each use.
import type { FastifyInstance, FastifyRequest } from 'fastify';

/** The hooks that a limit can be decided in. */
export const HOOKS = ['onRequest', 'preValidation', 'preHandler'] as const;

export type HookName = (typeof HOOKS)[number];

/** What is read of a route's `config`. A handler of 404s has no method or URL. */
export interface RouteConfig {
  readonly method?: string | readonly string[];
  readonly url?: string;
  readonly rateLimit?: unknown;
}

/** A route's `config`, and the instance that declared it. */
export interface RouteOwner {
  readonly config: RouteConfig;
  readonly server: FastifyInstance;
}

/** What is used of the object in which Fastify keeps a route. */
export type RouteContext = RouteOwner & Partial<Record<HookName | 'onResponse', unknown[] | null>>;

/** A route as the router has it. */
export interface RouterRoute {
  readonly context: RouteContext;
  /** Its host, version and the like. */
  readonly constraints: object | undefined;
  /** Whether Fastify added it, as the HEAD of a GET route. */
  readonly isAutomatic: boolean;
}

interface RouterEntry {
  readonly store?: RouteContext;
  readonly opts?: { readonly constraints?: object };
}

export interface Validator {
  (body: unknown): unknown;
  readonly schemaEnv?: unknown;
  readonly $async?: boolean;
}

function symbolOf(holder: object, name: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find(({ description }) => description === `fastify.${name}`);
}

function own<Value>(holder: object, name: string): Value | undefined {
  const symbol = symbolOf(holder, name);
  return symbol && (Reflect.get(holder, symbol) as Value);
}

/** A child instance has its parent as its prototype. */
export function parentOf(fastify: FastifyInstance): FastifyInstance | undefined {
  const parent = Object.getPrototypeOf(fastify) as FastifyInstance;
  return 'addHook' in parent ? parent : undefined;
}

export function rootOf(fastify: FastifyInstance): FastifyInstance {
  const parent = parentOf(fastify);
  return parent === undefined ? fastify : rootOf(parent);
}

/** Gives every instance a property that the app can still `decorate`, which refuses only an instance's own. */
export function inheritByDefault(root: FastifyInstance, name: string, value: unknown): void {
  const defaults: object = Object.create(Object.getPrototypeOf(root), { [name]: { value, writable: true } });
  Object.setPrototypeOf(root, defaults);
}

/**
 * Every route of the server. An `onRoute` hook misses those added before the plugin has loaded, which is all of them
 * unless `register` is awaited. So they are collected from the router while it describes them for `printRoutes`.
 */
export function readRouter(fastify: FastifyInstance): RouterRoute[] {
  const routes = new Map<RouteContext, RouterRoute>();
  const collect = ({ store: context, opts }: RouterEntry): object => {
    if (context?.config === undefined || context.server === undefined) return {};
    const isAutomatic =
      context.config.method === 'HEAD' &&
      (symbolOf(context, 'routeByFastify') === undefined || own(context, 'routeByFastify') === true);
    routes.set(context, { context, constraints: opts?.constraints, isAutomatic });
    return {};
  };
  for (const method of fastify.supportedMethods ?? [undefined]) {
    const options = { method, includeMeta: true };
    fastify.printRoutes(
      Object.defineProperty(options, 'buildPrettyMeta', { get: () => collect, set: () => undefined }),
    );
  }
  return [...routes.values()];
}

/** The handlers of 404s in an instance and its children. No hook reports them. */
export function notFoundContexts(fastify: FastifyInstance): RouteContext[] {
  const context = own<RouteContext | null>(fastify, '404ContextKey');
  const children = own<FastifyInstance[]>(fastify, 'children') ?? [];
  return [...(context?.config === undefined ? [] : [context]), ...children.flatMap(notFoundContexts)];
}

/** A route's own copy of its handler of 404s. `reply.callNotFound()` goes there, and runs only its `preHandler` hooks. */
export function notFoundContextOf(route: RouteContext): RouteContext | undefined {
  const context = own<RouteContext | null>(route, '404ContextKey');
  return context?.config === undefined ? undefined : context;
}

/** Adds a hook after a route's own, once Fastify is ready. Returns false if it cannot. */
export function addRouteHook(context: RouteContext, name: HookName | 'onResponse', hook: unknown): boolean {
  if (context[name] === undefined) return false;
  context[name] = [...(context[name] ?? []), hook];
  return true;
}

/** Whether Fastify is running a hook. It binds the hook to the instance, but so does the app's call of a decorator. */
export function isRunByFastify(self: unknown, request: FastifyRequest, done: () => void): boolean {
  return self !== undefined && self === request.server && done.name === 'next';
}

export type RouteReader = (request: FastifyRequest) => RouteOwner;

/**
 * How to find the route of requests like this one. `routeOptions` builds an object each time it is read, so it is used
 * only if the request does not hold the route's own object.
 */
export function routeReader(sample: FastifyRequest): RouteReader {
  const held = symbolOf(sample, 'context');
  return held !== undefined && own<RouteOwner>(sample, 'context')?.config === sample.routeOptions.config
    ? (request) => (request as unknown as Record<symbol, RouteOwner>)[held]
    : ({ routeOptions, server }) => ({ config: routeOptions.config, server });
}

/** Whether a prefix's `/` route is served with and without the slash. */
export function servesBothSlashes(routeOptions: object): boolean {
  return (routeOptions as { prefixTrailingSlash?: string }).prefixTrailingSlash === 'both';
}

/** Whether a validator is one of Ajv's that returns at once. */
export function isPlainAjv(validate: Validator): boolean {
  return validate.schemaEnv !== undefined && !validate.$async;
}
