// Warnings about a set-up that only Fastify can have.
import type { Log } from '@spillway/limiter';
import type { FastifyInstance } from 'fastify';
import type { RouteOwner } from './internals.js';
import { shortName } from './routes.js';

const CORS_DECORATOR = 'corsPreflightEnabled';

/** `@fastify/cors` adds its headers in an `onRequest` hook, which a refusal from an earlier hook never reaches. */
export function watchCorsOrder(fastify: FastifyInstance, decidesOnRequest: () => boolean, log: Log): void {
  if (fastify.hasRequestDecorator(CORS_DECORATOR)) return;
  let comesLater = false;
  fastify.addHook('onRoute', function ({ method }) {
    comesLater ||= method === 'OPTIONS' && this.hasRequestDecorator(CORS_DECORATOR);
  });
  fastify.addHook('onReady', async () => {
    if (!comesLater || !decidesOnRequest()) return;
    log.warnOnce(
      'SPILLWAY_CORS_ORDER',
      'fastifyRateLimit is registered before @fastify/cors, so browsers cannot read a refusal. Preflights are also counted, unless you set `skipPreflight`. Register @fastify/cors first.',
    );
  });
}

/** For a route outside the plugin's scope. Where @fastify/rate-limit has added its decorator, `config.rateLimit` is its own. */
export function checkUncovered(route: RouteOwner, log: Log): void {
  if (!route.config.rateLimit || route.server.hasDecorator('rateLimit')) return;
  const name = shortName(route);
  log.warnOnce(
    'SPILLWAY_LIMIT_UNUSED',
    `The \`config.rateLimit\` of ${name} is ignored, because fastifyRateLimit is registered in another scope. Register it in the route's scope or a parent scope.`,
    name,
  );
}
