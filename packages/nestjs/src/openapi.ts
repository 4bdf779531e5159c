import type { INestApplicationContext } from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isLimiterGuard } from './declarations.js';
import { methodsOf } from './discovery.js';
import { Handlers } from './handlers.js';
import { controllersOf, globalGuardsOf, guardsOf, SWAGGER_EXTENSIONS, type Handler } from './internals.js';

const MARK = 'x-spillway-status';

const REFUSAL = {
  description: 'Too many requests',
  headers: {
    'Retry-After': { description: 'Seconds until the request can pass', schema: { type: 'integer' } },
  },
};

interface Operation {
  [MARK]?: number;
  responses?: object;
}

/** The status with which each limited route refuses. */
function refusalStatuses(app: INestApplicationContext): Map<Handler, number> {
  const modules = app.get(ModulesContainer);
  const handlers = Handlers.of(modules);
  const statuses = new Map<Handler, number>();
  // First, so that budgets get their names in the usual order.
  handlers.registry.all();
  for (const type of controllersOf(modules)) {
    for (const { handler: method } of methodsOf(type.prototype)) {
      if (![...globalGuardsOf(modules), ...guardsOf(type), ...guardsOf(method)].some(isLimiterGuard))
        continue;
      const options = handlers.find(type, method)?.options;
      if (options !== undefined) statuses.set(method, Number(options.statusCode ?? 429));
    }
  }
  return statuses;
}

/**
 * Makes an OpenAPI document in which each limited route has its 429 response. One that you described yourself is kept.
 *
 * @example withRateLimitResponses(app, () => SwaggerModule.createDocument(app, config))
 */
export function withRateLimitResponses<Document extends { paths: object }>(
  app: INestApplicationContext,
  createDocument: () => Document,
): Document {
  // Routes are only marked, since an `@ApiResponse` would take the place of a route's default 200.
  const restorers = Array.from(refusalStatuses(app), ([method, status]) => {
    const own: object | undefined = Reflect.getMetadata(SWAGGER_EXTENSIONS, method);
    Reflect.defineMetadata(SWAGGER_EXTENSIONS, { ...own, [MARK]: status }, method);
    return () => Reflect.defineMetadata(SWAGGER_EXTENSIONS, own, method);
  });
  try {
    const document = createDocument();
    for (const operation of Object.values(document.paths).flatMap(Object.values) as Operation[]) {
      const status = operation?.[MARK];
      if (status === undefined) continue;
      delete operation[MARK];
      operation.responses = { [status]: structuredClone(REFUSAL), ...operation.responses };
    }
    return document;
  } finally {
    for (const restore of restorers) restore();
  }
}
