import { FetchGate, type ResponseHead } from '@spillway/fetch';
import type { HttpOptions, MaybePromise, WithRequestHooks } from '@spillway/http';
import type { Decision, FullLimiter } from '@spillway/limiter';
import type { Context, Env, Next } from 'hono';
import { NodeAnswer } from './node-answer.js';
import { cookieOf, keptBody, queryOf, routePattern } from './request.js';

declare module 'hono' {
  interface ContextVariableMap {
    /** The rate limiter's decision. Absent if the request was skipped. */
    rateLimit: Decision | undefined;
  }
}

/** Lets the middleware fit an app with any bindings and variables. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyEnv = any;

/** The options of `honoLimiter`. Callbacks get Hono's context. */
export interface HonoLimiterOptions<E extends Env = AnyEnv> extends HttpOptions<Context<E>, ResponseHead> {
  /** The address of the client, or with `trustProxy` of the nearest proxy. */
  getIp?: ((context: Context<E>) => MaybePromise<string | null | undefined>) | undefined;
}

/** Middleware, with the limiter behind it. */
export interface HonoLimiter<E extends Env = AnyEnv> {
  (context: Context<E>, next: Next): Promise<void>;
  /** Its methods take keys as the user knows them. */
  readonly limiter: FullLimiter;
}

/** A refusal has a body of its own. */
const OF_BODY = /^content-(?:type|length|encoding)$/;
/** No cache may keep a refusal. */
const OF_CACHES = /cache-control$|^surrogate-control$/;

/** Gives a refusal the headers that earlier middleware has set, such as those of CORS. */
function withEarlierHeaders(context: Context, refusal: Response): Response {
  const own = new Set(refusal.headers.keys());
  for (const [name, value] of context.newResponse(null).headers) {
    const isList = name === 'access-control-expose-headers';
    if (OF_CACHES.test(name)) {
      // `c.json` and its like copy earlier headers into the answer of a `handler`.
      if (refusal.headers.get(name) === value) refusal.headers.set(name, 'no-store');
    } else if (!OF_BODY.test(name) && (isList || !own.has(name))) refusal.headers.append(name, value);
  }
  return refusal;
}

/** Hono puts the headers of the response that it has on the one from `onError`. */
function onThrow({ res }: Context, headers: Headers): void {
  if (headers.has('cache-control'))
    for (const name of [...res.headers.keys()]) if (OF_CACHES.test(name)) res.headers.set(name, 'no-store');
  headers.forEach((value, name) => res.headers.set(name, value));
}

/**
 * Rate-limiting middleware for Hono 4. It owns one budget, wherever it is mounted. Counting by address needs `getIp` or
 * `ipHeader`.
 *
 * @example app.use(honoLimiter({ limit: 100, window: '1m', getIp: (c) => getConnInfo(c).remote.address }));
 */
export function honoLimiter<E extends Env = AnyEnv>(
  options?: WithRequestHooks<HonoLimiterOptions<E>, Context<E>>,
): HonoLimiter<E>;
/** The same, for hooks whose request is optional. */
export function honoLimiter<E extends Env = AnyEnv>(options?: HonoLimiterOptions<E>): HonoLimiter<E>;
export function honoLimiter(options: HonoLimiterOptions = {}): HonoLimiter {
  // By the context, since middleware such as `bodyLimit` replaces `c.req.raw`.
  const gate = new FetchGate<Context, []>(options, {
    requestOf: (context) => context.req.raw,
    user: (context) => context.get('user'),
    route: routePattern,
    cookie: cookieOf,
    query: queryOf,
    expose: (context, decision) => context.set('rateLimit', decision),
    exposed: (context) => context.get('rateLimit'),
    keptBody,
    onThrow,
  });
  async function rateLimit(context: Context, next: Next): Promise<void> {
    let isAnswered = true;
    const response = await gate.around(
      context,
      [],
      next,
      async () => {
        await next();
        isAnswered = context.finalized;
        return isAnswered ? context.res : new Response(null, { status: 500 });
      },
      (refusal) => withEarlierHeaders(context, refusal),
      NodeAnswer.of(context),
    );
    // Hono reports a handler that returned nothing as an error, unless it is given a response.
    if (!isAnswered || (context.finalized && response === context.res)) return;
    // Or Hono would put the headers of the response that it has over those of this one.
    context.res = undefined;
    context.res = response;
  }
  return Object.assign(rateLimit, { limiter: gate.limiter });
}
