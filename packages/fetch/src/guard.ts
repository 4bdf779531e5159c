import type { HttpOptions, MaybePromise, WithRequestHooks } from '@spillway/http';
import type { Decision, FullLimiter, Limiter } from '@spillway/limiter';
import { FetchGate } from './fetch-gate.js';
import type { ResponseHead } from './response.js';

/** A request that has been through a guard. `rateLimit` is absent if it was skipped. */
export type LimitedRequest<Req extends Request = Request> = Req & { rateLimit?: Decision };

/** The options of `fetchLimiter`. `Context` is what the runtime passes after the request. */
export interface FetchLimiterOptions<Context extends unknown[] = unknown[]> extends HttpOptions<
  Request,
  ResponseHead
> {
  /** The address of the client, or with `trustProxy` of the nearest proxy. */
  getIp?: ((request: Request, ...context: Context) => MaybePromise<string | null | undefined>) | undefined;
}

/** Guards handlers that turn a `Request` into a `Response`. */
export interface FetchLimiter<Context extends unknown[] = unknown[]> {
  /** Resolves with the refusal to send, or null to go on. */
  (request: Request, ...context: Context): Promise<Response | null>;
  /** For a request that was let through: adds the headers, counts the outcome, and frees its slot when the body ends. */
  finish(request: Request, response: Response): Promise<Response>;
  /** A handler that does all of that around `handler`. */
  wrap<Req extends Request, Rest extends [...Context, ...unknown[]]>(
    handler: (request: LimitedRequest<Req>, ...context: Rest) => MaybePromise<Response>,
  ): (request: Req, ...context: Rest) => Promise<Response>;
  /** Its methods take keys as the user knows them. */
  limiter: Limiter;
}

/**
 * A rate limiter for Fetch handlers. A `Request` has no address, so keying by one needs `getIp` or `ipHeader`.
 *
 * @example export default { fetch: fetchLimiter({ ipHeader: 'cf-connecting-ip' }).wrap(handler) };
 */
export function fetchLimiter<Context extends unknown[] = []>(
  options?: WithRequestHooks<FetchLimiterOptions<Context>, Request>,
): FetchLimiter<Context> & { limiter: FullLimiter };
/** The same, for hooks whose request is optional. */
export function fetchLimiter<Context extends unknown[] = []>(
  options?: FetchLimiterOptions<Context>,
): FetchLimiter<Context> & { limiter: FullLimiter };
export function fetchLimiter<Context extends unknown[] = []>(
  options: FetchLimiterOptions<Context> = {},
): FetchLimiter<Context> {
  const gate = new FetchGate<Request, Context>(options, { requestOf: (request) => request });
  const guard: FetchLimiter<Context> = async (request, ...context) =>
    (await gate.admit(request, context)).refusal;
  guard.finish = (request, response) => gate.finish(request, response);
  guard.wrap = (handler) => {
    const mount = {};
    return (request, ...context) =>
      gate.around(request, context as unknown[] as Context, mount, () => handler(request, ...context));
  };
  guard.limiter = gate.limiter;
  return guard;
}
