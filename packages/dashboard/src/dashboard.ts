import type { IncomingMessage, ServerResponse } from 'node:http';
import { checkOptionNames, readFlag, wrongValue } from '@spillway/core';
import { ownerOf, type Limiter, type Stacked } from '@spillway/limiter';
import type { DashboardChange } from './audit.js';
import { json, type Answer } from './exchange.js';
import { POST_ROUTES, routeOf, runRoute } from './json-api.js';
import { Monitors, type LimiterRegistryLike } from './monitors.js';
import { runCommand } from './page-commands.js';
import { buildPage } from './page.js';

/** The options of `createDashboard`. */
export interface DashboardOptions<Request = IncomingMessage> {
  /** A `LimiterRegistry`, or a list of limiters and registries. A registry's later limiters are shown too. */
  limiters: readonly (Limiter | LimiterRegistryLike)[] | LimiterRegistryLike;
  /** Given the framework's own request, for the page and for each of its calls. Only `true` lets it in. */
  authorize: (request: Request) => boolean | Promise<boolean>;
  /** Default true. False lets the page and the JSON API change keys, ranges and limits. */
  readOnly?: boolean | undefined;
  /** Called after each change, for an audit log. The answer waits for it, and tells of a failure. */
  onChange?: ((change: DashboardChange, request: Request) => unknown) | undefined;
}

/** Middleware for Express, Connect, `node:http` and Nest on Express. */
export interface Dashboard {
  (request: IncomingMessage, response: ServerResponse, next?: (error?: unknown) => void): void;
  /** The same as a plugin, for Fastify and Nest on Fastify: `register(dashboard.fastify, { prefix })`. */
  readonly fastify: (instance: unknown) => Promise<void>;
  /** Stops watching the limiters. */
  close(): void;
}

/** Spelled out, so that an Express app needs no Fastify types. */
interface FastifyRouter {
  route(options: {
    method: string[];
    url: string;
    handler(request: { raw: IncomingMessage; rateLimit?: Stacked }, reply: FastifyReply): Promise<unknown>;
  }): void;
}

interface FastifyReply {
  code(status: number): FastifyReply;
  headers(headers: object): FastifyReply;
  send(body: string): unknown;
}

/** Gives back what the app's limits counted for a request, or the page's polling would use them up. */
function refundAll(shown: Stacked | undefined): Promise<unknown> {
  return Promise.allSettled(
    (shown?.ofRequest ?? []).map(({ decision }) => ownerOf(decision)?.refund(decision)),
  );
}

/**
 * A live page about some limiters, and the JSON API that the `spillway` command uses.
 *
 * @example app.use('/limits', createDashboard({ limiters: [api.limiter], authorize: (req) => isAdmin(req) }));
 */
export function createDashboard<Request = IncomingMessage>(options: DashboardOptions<Request>): Dashboard {
  checkOptionNames(options, ['limiters', 'authorize', 'readOnly', 'onChange'], 'createDashboard');
  const { limiters, authorize, onChange } = options;
  if (typeof authorize !== 'function')
    throw wrongValue('authorize', 'a function that says who may see the dashboard', authorize);
  if (onChange !== undefined && typeof onChange !== 'function')
    throw wrongValue('onChange', 'a function', onChange);
  const readOnly = readFlag(options.readOnly ?? true, 'readOnly');
  const monitors = new Monitors(limiters);
  const page = buildPage();
  const headersOf = ({ type }: Answer): Record<string, string> => ({
    'content-type': `${type}; charset=utf-8`,
    'content-security-policy': page.policy,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });

  async function answer(
    request: unknown,
    raw: IncomingMessage,
    onAuthorized?: () => unknown,
  ): Promise<Answer> {
    const { method = 'GET', headers } = raw;
    if ((await authorize(request as Request)) !== true)
      return json(403, { message: 'You are not authorized to see this.' });
    await onAuthorized?.();
    const command = headers['x-spillway-command'];
    const notify = (change: DashboardChange): unknown => onChange?.(change, request as Request);
    const context = { monitors, readOnly, notify };
    if (typeof command === 'string') return runCommand(command, raw, context);
    const route = routeOf(raw);
    if (route !== undefined) return runRoute(route, raw, (request as { body?: unknown }).body, context);
    return method === 'GET' || method === 'HEAD'
      ? { status: 200, type: 'text/html', body: page.html }
      : json(403, { message: 'Changes can be made only from the page, or through api/v1.' });
  }

  const middleware = (
    request: IncomingMessage,
    response: ServerResponse,
    next?: (error?: unknown) => void,
  ): void => {
    answer(request, request)
      .then((given) => response.writeHead(given.status, headersOf(given)).end(given.body))
      .catch((error: unknown) => {
        // Express takes a falsy error as leave to go on.
        if (next !== undefined) return next(error || new Error('`authorize` failed'));
        response.statusCode = 500;
        response.end();
      });
  };
  return Object.assign(middleware, {
    async fastify(instance: unknown): Promise<void> {
      const route = (method: string[], url: string): void =>
        (instance as FastifyRouter).route({
          method,
          url,
          async handler(request, reply) {
            const given = await answer(request, request.raw, () => refundAll(request.rateLimit));
            return reply.code(given.status).headers(headersOf(given)).send(given.body);
          },
        });
      route(['GET', 'POST'], '/');
      // By name, since the app may have routes of its own under `api/v1`.
      route(['GET'], '/api/v1/limiters');
      for (const name of POST_ROUTES) route(['POST'], `/api/v1/${name}`);
    },
    close: () => monitors.stop(),
  });
}
