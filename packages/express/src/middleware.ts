import {
  createGate,
  isPromise,
  nodeBinding,
  sendRefusal,
  type Binding,
  type HttpOptions,
  type Ruling,
} from '@spillway/http';
import type { Decision, Limiter } from '@spillway/limiter';
import type { NextFunction, Request, RequestHandler, Response } from 'express';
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
  address: (request) => request.ip,
  route: routePattern,
  trustsEveryProxy: (request) => request.app.get('trust proxy') === true,
};

function obey(ruling: Ruling<Response>, response: Response, next: NextFunction): void {
  if (ruling.action === 'pass') next();
  else if (ruling.action === 'refuse') sendRefusal(response, ruling);
}

/** Express takes a falsy error for success, which would let the request through uncounted. */
function fail(error: unknown, next: NextFunction): void {
  next(error || new Error('A rate limiter callback failed without giving a reason.'));
}

/**
 * Rate-limiting middleware for Express 4 and 5. It owns one budget, wherever it is mounted.
 *
 * @example app.use(expressLimiter({ limit: 100, window: '1m' }));
 */
export function expressLimiter(options: ExpressLimiterOptions = {}): ExpressLimiter {
  const gate = createGate(options, binding);
  function rateLimit(request: Request, response: Response, next: NextFunction): void {
    let ruling;
    try {
      ruling = gate.check(request, response);
    } catch (error) {
      return fail(error, next);
    }
    if (!isPromise(ruling)) return obey(ruling, response, next);
    // Express 4 does not watch a returned promise.
    ruling.then((settled) => obey(settled, response, next)).catch((error: unknown) => fail(error, next));
  }
  return Object.assign(rateLimit, { limiter: gate.limiter });
}
