import type { Calendar, CalendarUnit } from './calendar.js';
import { formatDuration, type Duration } from './duration.js';

/** Every strategy. Stored state names one by its position here, so only append. */
export const STRATEGY_NAMES = ['fixed', 'sliding', 'slidingCounter', 'tokenBucket', 'concurrency'] as const;

/** How a rule counts. */
export type StrategyName = (typeof STRATEGY_NAMES)[number];

/** When a billing period starts: a `Date`, epoch milliseconds, or ISO text. Text with no offset is read in `timeZone`. */
export type Anchor = Date | number | string;

/** How much is allowed, and over what time. */
export interface QuotaOptions {
  /** A whole number; 0 refuses everything, and `Infinity` only counts. Default 100. */
  limit?: number | string | undefined;
  /** Default `'1m'`. For `concurrency`, how long a holder that never releases keeps its slot. */
  window?: Duration | undefined;
  /** The window as a number. */
  windowInSeconds?: number | string | undefined;
  /** Default `'fixed'`. */
  strategy?: StrategyName | undefined;
  /** `tokenBucket`: the most tokens it holds. Default `limit`. */
  burst?: number | string | undefined;
  /** `fixed`: `'clock'` opens windows on multiples of the window since the epoch. */
  align?: 'clock' | undefined;
  /** `fixed`: follow the calendar, in place of `window`. */
  calendar?: CalendarUnit | undefined;
  /** The IANA zone of `calendar`. Default UTC. */
  timeZone?: string | undefined;
  /** With `calendar`: periods start at this day and time of day, such as the start of a subscription. */
  anchor?: Anchor | undefined;
  /** `sliding`: group calls in buckets of this size, to bound memory. */
  precision?: Duration | undefined;
}

/** One rule, as users write it. */
export interface RuleOptions extends QuotaOptions {
  /** Shown in decisions, headers and metrics. Stored counts are found by it. */
  name?: string | undefined;
  /** Once this rule refuses a key, keep refusing for this long. A list escalates on repeats. */
  blockFor?: Duration | readonly Duration[] | undefined;
  /** The quiet time after a ban that starts a `blockFor` list afresh. Default `'24h'`. */
  forgiveAfter?: Duration | undefined;
  /** What each call spends under this rule, in place of the call's own cost. */
  cost?: number | string | undefined;
  /** The least time between two allowed calls. */
  minGap?: Duration | undefined;
  /** `'manual'`: checked on every call, spent only by `charge`. Default `'all'`. */
  count?: 'all' | 'manual' | undefined;
  /** A further allowance, drawn on only for what this rule's own cannot cover. */
  extra?: QuotaOptions | undefined;
  /** `fixed`: fractions of the limit, such as `[0.8, 1]`. The call that reaches one emits `threshold`. */
  notifyAt?: readonly number[] | undefined;
  /** Turns the call's key into the one that this rule counts, such as a user's tenant. */
  groupBy?: ((key: string) => string) | undefined;
}

/** A checked rule, as stores get it. Times are in milliseconds; 0 means that a feature is off. */
export interface Rule {
  readonly name: string;
  readonly strategy: StrategyName;
  /** For `limit: Infinity` it is 9,007,199,254,000,000, which every store can hold. */
  readonly limit: number;
  /** The most that fits at once: `burst` for a token bucket, otherwise `limit`. */
  readonly capacity: number;
  /** `Infinity` for `'forever'`. With a calendar, the usual length of its period. */
  readonly windowMs: number;
  readonly aligned: boolean;
  readonly calendar: Calendar | undefined;
  readonly precisionMs: number;
  readonly minGapMs: number;
  readonly blockForMs: readonly number[];
  readonly forgiveAfterMs: number;
  readonly manual: boolean;
  /** The extra allowance, which is stored as a rule of its own, under its own name. */
  readonly extra: Rule | undefined;
  /** Applied by the limiter; stores see only its result. */
  readonly groupBy: ((key: string) => string) | undefined;
  /** The rule's own cost. Applied by the limiter; stores go by each entry's cost. */
  readonly cost?: number;
  /** A token bucket's `burst`, if one was given. It stays when the limit is overridden. */
  readonly burst?: number;
  /** Set on a rule that is chosen for each call, and so may meet another rule of its name on one key. */
  readonly variant?: Variant;
  /** Applied by the limiter. In rising order. */
  readonly notifyAt?: readonly number[];
  /** Set on a rule that was made for one call: the lasting rule that it differs from only in its calendar. */
  readonly origin?: Rule;
}

/** How a rule keeps its count apart from other rules of the same name. */
export interface Variant {
  /** The name that its count is stored under when the rule's own name holds another rule's count. */
  readonly name: string;
  /** Whether a fixed rule of the limiter has the plain name, so that this one must not start a count under it. */
  readonly nameTaken: boolean;
}

/** Stands for `limit: Infinity` in a rule and in an override, so that stores need only whole numbers. It is part of the stored format. */
export const UNLIMITED = 9_007_199_254_000_000;

/** A limit as users see it. */
export function shownLimit(limit: number): number {
  return limit === UNLIMITED ? Infinity : limit;
}

/** Whether a strategy keeps a log of calls beside its count. */
export function hasLog(strategy: StrategyName): boolean {
  return strategy === 'sliding' || strategy === 'concurrency';
}

/** Whether a rule is `fixed`, and follows neither the clock nor the calendar. */
export function opensOnFirstCall({ strategy, aligned, calendar }: Rule): boolean {
  return strategy === 'fixed' && !aligned && calendar === undefined;
}

/** Whether a rule is a count and nothing more, so that `consumeCount` can decide it. */
export function isPlainRule(rule: Rule): boolean {
  return rule.minGapMs === 0 && rule.blockForMs.length === 0 && !rule.manual && rule.extra === undefined;
}

/** A rule in a few words, for a report. */
export function describeRule({ limit, capacity, calendar, windowMs, strategy }: Rule): string {
  const burst = capacity === limit ? '' : `, burst ${capacity}`;
  return `${limit === UNLIMITED ? 'unlimited' : limit} per ${calendar?.unit ?? formatDuration(windowMs)}, ${strategy}${burst}`;
}

/** A rule's capacity under another limit. A token bucket keeps a `burst` that was given. */
export function capacityUnder({ burst }: Rule, limit: number): number {
  return limit === 0 || limit === UNLIMITED ? limit : (burst ?? limit);
}

/** A rule with another limit. */
export function withLimit(rule: Rule, limit: number): Rule {
  return { ...rule, limit, capacity: capacityUnder(rule, limit), origin: undefined };
}
