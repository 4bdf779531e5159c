import {
  createGate,
  nodeBinding,
  sendRefusal,
  type Binding,
  type HttpOptions,
  type WithRequestHooks,
} from '@spillway/http';
import type { Decision, FullLimiter, Limiter } from '@spillway/limiter';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { placeOf, Remounts } from './remounts.js';
import { routePattern } from './route.js';

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- the only way to extend Express's request
  namespace Express {
    interface Request {
      /** The rate limiter's decision. Absent if the request was skipped. */
      rateLimit?: Decision;
    }
  }
}

/** The options of `expressLimiter`. Callbacks get Express's own request and response. */
export type ExpressLimiterOptions = HttpOptions<Request, Response>;

/** Middleware, with the limiter behind it. */
export interface ExpressLimiter extends RequestHandler {
  /** Its methods take keys as the user knows them. */
  readonly limiter: Limiter;
}

const binding: Binding<Request, Response> = {
  ...nodeBinding,
  // Each request has a hidden class of its own, so a plain read would miss V8's caches.
  address: (request) => Reflect.get(request, 'ip') ?? request.socket?.remoteAddress,
  // Socket.IO's engine runs middleware on Node's own request.
  bypassesFramework: (request) => !('ip' in request),
  route: routePattern,
  identify: (_response, request) => placeOf(request!),
};

/**
 * Rate-limiting middleware for Express 4 and 5. It owns one budget, wherever it is mounted.
 *
 * @example app.use(expressLimiter({ limit: 100, window: '1m' }));
 */
export function expressLimiter(
  options?: WithRequestHooks<ExpressLimiterOptions, Request>,
): ExpressLimiter & { readonly limiter: FullLimiter };
/** The same, for hooks whose request is optional. */
export function expressLimiter(
  options?: ExpressLimiterOptions,
): ExpressLimiter & { readonly limiter: FullLimiter };
export function expressLimiter(options: ExpressLimiterOptions = {}): ExpressLimiter {
  const gate = createGate(options, {
    ...binding,
    isMountedAgain: (request, next, met): boolean => remounts.isOne(request, next, met),
  });
  const remounts: Remounts = new Remounts(gate.limiter);
  function rateLimit(request: Request, response: Response, next: NextFunction): void {
    gate.enforce(request, response, next, sendRefusal);
  }
  return Object.assign(rateLimit, { limiter: gate.limiter });
}
