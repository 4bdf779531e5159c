import type { Decision, Limiter } from '@spillway/limiter';
import type { MaybePromise } from '../options/types.js';

/** How a gate reads one framework's requests and marks its responses. */
export interface Binding<Req, Res> {
  /** A request header by its lower-case name. */
  header(request: Req, name: string): string | readonly string[] | null | undefined;
  /** The client's address as the framework sees it, under its own proxy setting. */
  address(request: Req): string | undefined;
  /** The address at the other end of the socket. */
  peer(request: Req): string | undefined;
  /** The path and query as they were sent; a whole URL will do. */
  url(request: Req): string;
  /** The pattern of the matched route. Without one, `'route'` counts by path. */
  route?(request: Req): string | undefined;
  /** Default: `request.user`. */
  user?(request: Req): unknown;
  /** Default: `request.signedCookies`, then `request.cookies`, then the `Cookie` header. */
  cookie?(request: Req, name: string): unknown;
  /** Default: `request.query`, or else the query of `url`. */
  query?(request: Req, name: string): unknown;
  /** The parsed body, for a `body:` key. Default: `request.body`. */
  body?(request: Req): unknown;
  /** The body as a validator that converts types will hand it to the handler. Undefined if the request meets none. */
  validatedBody?(request: Req): unknown;
  /** Whether the framework's own setting believes `X-Forwarded-For` from anybody, which draws a warning. */
  trustsEveryProxy?(request: Req): boolean;
  /** @internal Whether a request came by a way that the framework's proxy setting does not reach, as a WebSocket's does. */
  bypassesFramework?(request: Req): boolean;
  /** @internal Default: `request.method`. */
  method?(request: Req): string;
  /** @internal Puts a decision where the app finds it, and reads it from there. Default: `request.rateLimit`. */
  expose?(request: Req, decision: Decision): void;
  /** @internal */
  exposed?(request: Req): unknown;
  /** @internal The `identity` for `check` when a request meets `enforce`. Without one, each meeting counts. */
  identify?(response: Res, request?: Req): object | undefined;
  /**
   * @internal Whether a request is back at `enforce` because the middleware is mounted again, and not because the app called it.
   * `met` has the identity of each earlier meeting. Default: whether the identity is the same.
   */
  isMountedAgain?(request: Req, next: unknown, met: readonly object[]): boolean;
  /** @internal In place of `onEnd`, for the checks of an app's set-up. It may never call `listener`. */
  onAnswer?(response: Res, listener: (status: number, setCookie: unknown) => void): void;
  /** @internal The framework sends header names in lower case, and is quicker if it is given them so. */
  readonly lowerCasesHeaders?: boolean;
  /** Must not throw when the headers have already been sent. */
  setHeader(response: Res, name: string, value: string): void;
  /** A header that the response already has. Without this, headers that the app has set are left as they are. */
  responseHeader?(response: Res, name: string): unknown;
  /** Must not throw when the headers have already been sent. */
  removeHeader?(response: Res, name: string): void;
  /**
   * Calls `listener` once, when the response is over (at once if it already is), with its status, or with
   * undefined if the connection dropped first. Without this, the adapter calls a pass's `finish` itself.
   */
  onEnd?(request: Req, response: Res, listener: (status: number | undefined) => void): void;
  /** Aborts when the client leaves, for a binding without `onEnd`. */
  signal?(request: Req): AbortSignal | undefined;
  /** The platform's own proxy is the only way in, so `ipHeader` is believed without `trustProxy`. */
  readonly behindProxy?: boolean;
}

/** Let the request go on. */
export interface Pass<Res = unknown> {
  readonly action: 'pass';
  /** Undefined if the request was skipped or on the `allowList`. */
  readonly decision: Decision | undefined;
  /**
   * Present if there is a slot to free or an outcome to count, and `onEnd` is not seeing to it. Call it when the
   * work is over: with the status (200 or 500 outside HTTP), or undefined if the client left. `response` is for a
   * `count` function, where there was none at first. Only the first call counts, and it never rejects.
   */
  readonly finish?: (status: number | undefined, response?: Res) => Promise<void>;
}

/** Send this. The rate-limit headers and `Retry-After` are already on the response. */
export interface Refusal {
  readonly action: 'refuse';
  /** Undefined for a client on the `denyList`. */
  readonly decision: Decision | undefined;
  readonly status: number;
  readonly contentType: string;
  /** To be sent as JSON. */
  readonly body: object;
  /** The refusal as a sentence, for transports that have no body. */
  readonly message: string;
  /** Whole seconds; undefined if the refusal has no end. */
  readonly retryAfter: number | undefined;
}

/** Do nothing more: the user's `handler` has answered, or the client left the queue. */
export interface Handled {
  readonly action: 'handled';
  readonly decision: Decision | undefined;
  /** What the `handler` returned, such as a Fetch `Response`. */
  readonly result: unknown;
}

/** What an adapter is to do with a request. */
export type Ruling<Res = unknown> = Pass<Res> | Refusal | Handled;

/** One set of options, checked and ready to decide on requests. */
export interface Gate<Req, Res> {
  /** Its methods take keys as the user knows them. */
  readonly limiter: Limiter;
  /** Whether some rule is keyed by address alone or in part. Of `rules` that are a function, only the default is known. */
  readonly keysByAddress: boolean;
  /**
   * Decides on a request, and sets its `rateLimit` and the response's headers. There is no promise unless the store or a
   * callback needs one. It throws or rejects with what a user's callback threw. With no `response` (a WebSocket or queue message), no header
   * is set and `handler` is not called. Each call counts, except that those with one `identity` and the same key, cost and rules
   * count once.
   */
  check(request: Req, response?: Res, identity?: object): MaybePromise<Ruling<Res>>;
  /**
   * `check`, as the body of a middleware. It calls `next` once if the request may go on or a callback failed, always
   * with a truthy error for a failure, or else `refuse` if there is a refusal to send.
   */
  enforce(
    request: Req,
    response: Res,
    next: (error?: Error) => void,
    refuse: (response: Res, refusal: Refusal) => void,
  ): void;
  /** @internal `check` for one of several calls that a request carries. Its pass has `finish`, whatever the binding. */
  checkCall(request: Req, response: Res | undefined, body: unknown): MaybePromise<Ruling<Res>>;
  /** Closes the limiter, unless it was passed in. */
  close(): Promise<void>;
}
