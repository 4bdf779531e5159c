import type { Anchor, Clock, Duration, RuleOptions, Store } from '@spillway/core';
import type { Decision } from './decision.js';

/** A logger shaped like `console` or pino's. Each method is given one line of text. */
export interface Logger {
  debug?(message: string): unknown;
  info?(message: string): unknown;
  warn(message: string): unknown;
  error?(message: string): unknown;
}

/** A key, or several that must all pass. A number stands for its text. */
export type OneOrMoreKeys = string | number | readonly (string | number)[];

/** Whose budget a call spends: the same for every rule, or one for each rule by its name. */
export type Key = OneOrMoreKeys | { readonly [rule: string]: OneOrMoreKeys };

/** Told of a decision. `request` is whatever the adapter or the caller passed as `request`. */
export type DecisionHook<Request = unknown> = (
  key: string,
  request: Request | undefined,
  decision: Decision,
) => unknown;

/** What `plan` returns: a plan's name, perhaps with the key's own `anchor` and `timeZone` for that plan's calendar rules. */
export type PlanChoice =
  | string
  | {
      readonly name: string;
      readonly anchor?: Anchor | null | undefined;
      readonly timeZone?: string | null | undefined;
    };

/** A count that has reached one of its rule's `notifyAt` fractions. */
export interface Threshold {
  /** As the app knows it, and never hashed. Under `groupBy` it is the group. */
  readonly key: string;
  readonly rule: string;
  readonly fraction: number;
  readonly used: number;
  readonly limit: number;
}

/** The options of a `RateLimiter`. One rule's fields may stand here in place of `rules`. */
export interface RateLimiterOptions<Request = unknown> extends Omit<RuleOptions, 'cost'> {
  /** The namespace in the store: the same name is one budget. Default: derived from the rules. */
  name?: string | undefined;
  /** Several rules, all of which must pass. */
  rules?: readonly RuleOptions[] | undefined;
  /** Lists of rules by the name of their plan, in place of `rules`. Rules of one name share a count across plans. */
  plans?: Readonly<Record<string, readonly RuleOptions[]>> | undefined;
  /** Says which plan a key is on. Every method asks, and a look-up has no `request`. */
  plan?: ((key: string, request: Request | undefined) => PlanChoice | Promise<PlanChoice>) | undefined;
  /** Default: a `MemoryStore` of this limiter's own. */
  store?: Store | undefined;
  /** For the default store and the local fallback: the most keys held. Default 1,000,000. */
  maxKeys?: number | string | undefined;
  /** For the default store and the local fallback: how often expired keys are looked for. */
  cleanupInterval?: Duration | undefined;
  /** Replaces the store's own clock. */
  clock?: Clock | undefined;
  /** What to do when the store fails. Default `'fallback'`: count in this process. */
  onStoreError?: 'fallback' | 'allow' | 'refuse' | undefined;
  /** Smaller rules to count by in this process, while the store is down. */
  fallback?: RuleOptions | readonly RuleOptions[] | { readonly rules: readonly RuleOptions[] } | undefined;
  /** How long to wait for the store. Default `'250ms'`. */
  storeTimeout?: Duration | undefined;
  /** Answer a refused key from this process for at most this long. Off by default. */
  cacheRefusals?: Duration | undefined;
  /** Decide a busy key's calls in this process, from units spent in the store beforehand. For `fixed` rules. Off by default. */
  lease?: boolean | LeaseOptions | undefined;
  /** Share `setLimit`, ranges and the dashboard's figures with the limiter's other processes, through the store. Off by default. */
  fleet?: boolean | FleetOptions | undefined;
  /** Count and report, but never refuse. */
  dryRun?: boolean | undefined;
  /** A dry run that also logs each would-be refusal. */
  silent?: boolean | undefined;
  /** Log every decision. */
  debug?: boolean | undefined;
  /** Default `console`. */
  logger?: Logger | undefined;
  /** Keep figures for `getStats(key)`, for the 10,000 keys most recently seen. */
  perKeyStats?: boolean | undefined;
  onPass?: DecisionHook<Request> | undefined;
  /** Called for a dry run's would-be refusals too. An outage is not a limit reached. */
  onLimitReached?: DecisionHook<Request> | undefined;
  /** Called when a count reaches one of its rule's `notifyAt` fractions. */
  onThreshold?: ((threshold: Threshold) => unknown) | undefined;
  /** Called after `reset(key)`. */
  onReset?: ((key: string) => unknown) | undefined;
  /** Told of store failures, and of hooks and listeners that throw. */
  onError?: ((error: Error) => unknown) | undefined;
}

/** The options of `lease`. */
export interface LeaseOptions {
  /** The most units that one process holds for a key under one rule. Default 100. */
  size?: number | string | undefined;
  /** How long unused units are held, and so how late another process's change may be seen. Default `'1s'`. */
  maxAge?: Duration | undefined;
}

/** The options of `fleet`. */
export interface FleetOptions {
  /** How often a process with traffic reads the shared settings. Default `'2s'`. */
  interval?: Duration | undefined;
}

/** What every call may be told. */
export interface CallOptions {
  /** Overrides the limit for this call. Only for a limiter with one rule. */
  limit?: number | string | undefined;
  /** Overrides the window for this call. Each window has its own count. Only for a limiter with one rule. */
  window?: Duration | undefined;
  /** Replaces the rules for this call, such as a user's plan. A list is checked once and remembered, so do not change it. */
  rules?: readonly RuleOptions[] | undefined;
  /** The call's time, in epoch milliseconds. */
  at?: number | Date | undefined;
}

/** The options of `consume` and `getState`. */
export interface ConsumeOptions extends CallOptions {
  /** A whole number. Default 1. */
  cost?: number | string | undefined;
  /** Passed on to hooks and listeners. */
  request?: unknown;
}

/** The options of `wait` and `run`. */
export interface WaitOptions extends Omit<ConsumeOptions, 'at'> {
  /** Refuse rather than wait longer. Default `'forever'`. */
  maxWait?: Duration | undefined;
  /** Refuse when this many calls already wait for the key. Default 10,000. */
  maxSize?: number | string | undefined;
  /** A higher one goes first, within this process. Default 0. */
  priority?: number | undefined;
  /** Gives up the place: `wait` rejects with the signal's reason and spends nothing. */
  signal?: AbortSignal | undefined;
}

/** The work of `run`. Its `signal` is aborted if the caller's is, or if a `concurrency` slot is lost. */
export type Task<Result> = (context: {
  readonly decision: Decision;
  readonly signal: AbortSignal;
}) => Result | PromiseLike<Result>;

/** The options of `charge` and `credit`. */
export interface AdjustOptions extends CallOptions {
  /** Default 1. */
  cost?: number | string | undefined;
  /** The name of the rule. Default: every rule but `concurrency` ones and those with a `cost` of their own. */
  rule?: string | undefined;
}

/** The options of `set`. */
export interface SetOptions extends Omit<AdjustOptions, 'cost'> {
  used: number | string;
}

/** The options of `settle`. */
export interface SettleOptions {
  /** What the call really cost. If that is not known, the estimate stands. */
  cost: number | string | null | undefined;
  /** The name of the rule. Default: every rule that spent the call's own cost. */
  rule?: string | undefined;
}

/** The options of `override`. */
export interface OverrideOptions {
  /** The key's own limit. A token bucket keeps its `burst`, and a rule its `extra` allowance. */
  limit: number | string;
  /** Default `'forever'`. */
  for?: Duration | undefined;
  /** The name of the rule. It is needed if there are several. */
  rule?: string | undefined;
  /** Where calls choose their rules: the list to find `rule` in, if this process may not have met it. */
  rules?: readonly RuleOptions[] | undefined;
  /** For a rule with `groupBy`: `true` if the key is a group's name. By default it is a member, whose group gets the limit. */
  group?: boolean | undefined;
}

/** The options of `clearLimit`. */
export interface ClearLimitOptions {
  /** The name of the rule. Default: every rule. */
  rule?: string | undefined;
  /** The name of the plan. Default: every plan. */
  plan?: string | undefined;
}

/** The options of `setLimit`. */
export interface SetLimitOptions {
  /** The limit for everyone. A token bucket keeps its `burst`, and a rule its `extra` allowance. */
  limit: number | string;
  /** The name of the rule. It is needed if there are several. */
  rule?: string | undefined;
  /** The name of the plan. Default: every plan that has the rule. */
  plan?: string | undefined;
  /** Default `'forever'`. */
  for?: Duration | undefined;
}

/** A list of keys. `'blocked'` has the banned ones too. */
export type ListState = 'blocked' | 'exempt' | 'overridden' | 'paused';

/** The options of `list`. */
export interface ListOptions {
  state: ListState;
  /** The `cursor` of the page before. */
  cursor?: string | undefined;
  /** The most keys on a page, up to 1,000. Default 100. */
  pageSize?: number | string | undefined;
}

/** The options of `reconfigure`: some of one rule's fields, or a whole new list of `rules`. `null` removes a field. */
export type ReconfigureOptions = {
  [Field in Exclude<keyof RuleOptions, 'name'>]?: RuleOptions[Field] | null | undefined;
} & {
  /** The name of the rule that the fields change. It is needed if there are several. */
  rule?: string | undefined;
  /** Replaces every rule. Counts carry on under the names that stay. */
  rules?: readonly RuleOptions[] | undefined;
  /** Replaces every plan, on a limiter that has plans. */
  plans?: RateLimiterOptions['plans'];
  fallback?: RateLimiterOptions['fallback'] | null | undefined;
};

/** The options of `reset`, `refund` and `clearOverride`. */
export interface RuleChoice {
  /** The name of the rule. Default: every rule. */
  rule?: string | undefined;
}
