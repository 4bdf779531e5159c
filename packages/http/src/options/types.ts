import type { Duration, RuleOptions } from '@spillway/core';
import type { Decision, Limiter, RateLimiterOptions } from '@spillway/limiter';

/** A value, now or later. */
export type MaybePromise<Value> = Value | Promise<Value>;

/** A value, or a function that picks it for each request. */
export type PerRequest<Req, Value> = Value | ((request: Req) => MaybePromise<Value>);

/** What tells one client from another. */
export type KeyType =
  | 'ip'
  | 'user-agent'
  | 'path'
  | 'route'
  | 'global'
  | 'header'
  | `header:${string}`
  | `cookie:${string}`
  | `query:${string}`
  | `body:${string}`
  | 'bearer'
  | 'user'
  | 'custom';

/** A family of rate-limit headers. */
export type HeaderMode = 'legacy' | 'draft-6' | 'draft-7' | 'draft-8';

/** Headers by name. Those that are undefined are left out. */
export type HeaderValues = Readonly<Record<string, string | number | undefined>>;

/** A key, or several that must all pass. With none, the request is counted by its address. */
export type CustomKey = string | number | readonly (string | number | null | undefined)[] | null | undefined;

/** Makes a request's key. `ip` is normalised: an IPv4 address, or an IPv6 network. */
export type KeyGenerator<Req, Res> = (
  request: Req,
  context: { ip: string; res: Res },
) => MaybePromise<CustomKey>;

/** Which requests stay counted. A function is asked once the response has ended. */
export type CountOption<Req, Res> =
  'all' | 'manual' | 'failed' | 'successful' | ((request: Req, response: Res) => MaybePromise<boolean>);

/** Text for the `message` field of the default body, or a whole body. */
export type MessageBody = string | { readonly [field: string]: unknown } | readonly unknown[];

/** What a refused client is told. */
export type Message<Req> =
  MessageBody | ((request: Req, decision: Decision) => MaybePromise<string | object>);

/** A rule, with what only HTTP can add. Its key, `count` and `message` default to the limiter's. */
export interface HttpRuleOptions<Req = unknown, Res = unknown> extends Omit<
  RuleOptions,
  'limit' | 'window' | 'count' | 'cost'
> {
  limit?: PerRequest<Req, number | string> | undefined;
  window?: PerRequest<Req, Duration> | undefined;
  /** What each request spends under this rule, in place of the request's own cost. */
  cost?: PerRequest<Req, number | string> | undefined;
  count?: CountOption<Req, Res> | undefined;
  /** Default `'ip'`, or `'custom'` beside a `customKeyGenerator`. A list combines its parts into one key. */
  keyType?: KeyType | readonly KeyType[] | undefined;
  /** The header of `keyType: 'header'`. */
  headerName?: string | undefined;
  customKeyGenerator?: KeyGenerator<Req, Res> | undefined;
  message?: Message<Req> | undefined;
}

/** A rule of a plan. Its figures are the same for every request. */
export type PlanRuleOptions<Req = unknown, Res = unknown> = Omit<
  HttpRuleOptions<Req, Res>,
  'limit' | 'window' | 'cost'
> &
  Pick<RuleOptions, 'limit' | 'window' | 'cost'>;

/** A `DecisionHook`. It is declared as a method, so that a hook whose request is not optional also fits. */
type AdapterHook<Req> = { hook(key: string, request: Req | undefined, decision: Decision): unknown }['hook'];

/** The options of every adapter. `Req` and `Res` are the framework's own types. */
export interface HttpOptions<Req = unknown, Res = unknown>
  extends
    Omit<RateLimiterOptions<Req>, 'limit' | 'window' | 'count' | 'rules' | 'plans'>,
    HttpRuleOptions<Req, Res> {
  /** False turns the limiter off, with everything declared under it. Default true. */
  enabled?: boolean | 'true' | 'false' | undefined;
  /** A ready limiter, in place of a limiter's options. */
  limiter?: Limiter | undefined;
  rules?: PerRequest<Req, readonly HttpRuleOptions<Req, Res>[]> | undefined;
  /** Lists of rules by the name of their plan, in place of `rules`. `plan` is given the key of the limiter's own `keyType`. */
  plans?: Readonly<Record<string, readonly PlanRuleOptions<Req, Res>[]>> | undefined;
  /** Default 1. */
  cost?: PerRequest<Req, number | string> | undefined;
  /** Lets a request through uncounted, unless it is on the `denyList`. */
  skip?: ((request: Req) => MaybePromise<boolean>) | undefined;
  /** Lets CORS preflight requests through uncounted. */
  skipPreflight?: boolean | undefined;
  /** Called for each request that is allowed. */
  onPass?: AdapterHook<Req> | undefined;
  /** Called for each refusal, also in a dry run. It is not called for a refusal that an outage causes. */
  onLimitReached?: AdapterHook<Req> | undefined;
  /** Keys, addresses and CIDR ranges that are never counted. */
  allowList?: readonly (string | number)[] | ReadonlySet<string | number> | undefined;
  /** Keys, addresses and CIDR ranges that get 403. */
  denyList?: readonly (string | number)[] | ReadonlySet<string | number> | undefined;
  /** How many proxies stand in front, or their addresses and ranges. Default: the framework's own setting. */
  trustProxy?: boolean | number | string | readonly string[] | undefined;
  /** The header in which a trusted proxy names the client. Default `X-Forwarded-For`. */
  ipHeader?: string | undefined;
  /** The prefix length by which IPv6 clients are grouped. Default 56. */
  ipv6Subnet?: number | string | undefined;
  /** Delay rather than refuse. `maxWait` defaults to `'30s'`, and `maxSize`, for each key, to 100. */
  queue?: { maxWait?: Duration | undefined; maxSize?: number | string | undefined } | undefined;
  /** Default `'legacy'`. `Retry-After` is sent whatever this says. */
  headers?: HeaderMode | readonly HeaderMode[] | boolean | undefined;
  /** Adds the limit headers to `Access-Control-Expose-Headers`, so that scripts on other origins can read them. */
  exposeHeaders?: boolean | undefined;
  /** Added to every counted or refused response. */
  customHeaders?: HeaderValues | ((request: Req, decision: Decision) => HeaderValues | undefined) | undefined;
  /** Default 429. An outage is always 503, and a denied client 403. */
  statusCode?: number | string | undefined;
  /** Refuse with RFC 9457 problem details. */
  problem?: boolean | undefined;
  /** Takes over a refusal, with the headers already set: respond, throw, or call `next()` to let the request go on. */
  handler?:
    | ((request: Req, response: Res, next: (error?: unknown) => void, decision: Decision) => unknown)
    | undefined;
}

/**
 * An adapter's options, with hooks whose request is not optional. If you call the adapter's limiter yourself, pass the
 * request on, as in `consume(key, { request })`. Otherwise the hooks get `undefined` for that call.
 */
export type WithRequestHooks<Options, Req> = Omit<Options, 'onPass' | 'onLimitReached'> & {
  /** Called for each request that is allowed. */
  onPass?: ((key: string, request: Req, decision: Decision) => unknown) | undefined;
  /** Called for each refusal, also in a dry run. It is not called for a refusal that an outage causes. */
  onLimitReached?: ((key: string, request: Req, decision: Decision) => unknown) | undefined;
};
