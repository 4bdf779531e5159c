import type { Duration, Rule } from '@spillway/core';
import type { Decision } from './decision.js';
import type {
  AdjustOptions,
  ClearLimitOptions,
  ConsumeOptions,
  Key,
  ListOptions,
  OverrideOptions,
  ReconfigureOptions,
  RuleChoice,
  SetLimitOptions,
  SetOptions,
  SettleOptions,
  Task,
  Threshold,
  WaitOptions,
} from './options.js';
import type { KeyPage, KeyStatus } from './status.js';

/** This process's figures. A dry run's would-be refusals count as rejections. */
export interface Stats {
  totalRequests: number;
  /** Calls that passed. */
  hits: number;
  rejections: number;
  /** Keys held in this process. Those in a shared store are not counted. */
  activeKeys: number;
}

/** How the store is doing, as this process sees it. */
export interface StoreHealth {
  /** False while the breaker is open. */
  up: boolean;
  /** Store calls that failed or timed out. */
  errors: number;
  /** Live keys dropped from this process's memory to make room. */
  evictions: number;
  /** The latest failure of the store, if there has been one. It stays after the store is back. */
  lastError?: Error;
}

/** The events of a limiter, and what their listeners are given. */
export interface LimiterEvents {
  /** Every decision that spends or refuses. */
  decision: [decision: Decision, request: unknown];
  pass: [key: string, request: unknown, decision: Decision];
  limitReached: [key: string, request: unknown, decision: Decision];
  /** A call took a count to one of its rule's `notifyAt` fractions. */
  threshold: [threshold: Threshold];
  reset: [key: string];
  error: [error: Error];
  /** The breaker opened. */
  storeDown: [error: Error];
  /** The breaker closed. */
  storeUp: [];
  /** An asynchronous store answered. Calls are timed only while this has a listener. */
  storeLatency: [milliseconds: number];
}

/** What adapters and tools need of a limiter. `RateLimiter` and `adaptiveLimiter` both provide it. */
export interface Limiter {
  /** Its namespace in the store. */
  readonly name: string;
  /** Its present rules, checked and with their defaults. */
  readonly rules: readonly Rule[];
  /** Whether it only counts and reports, by `dryRun` or `silent`. */
  readonly dryRun: boolean;

  /** Decides and spends. With no key, all callers share one budget. */
  consume(key?: Key, options?: ConsumeOptions): Promise<Decision>;
  /** `consume` with no promise. Throws unless the store is synchronous. */
  consumeSync(key?: Key, options?: ConsumeOptions): Decision;
  /** One independent decision for each key, in one round trip where the store can. */
  consumeMany(keys: readonly Key[], options?: ConsumeOptions): Promise<Decision[]>;
  /** `consume`, as a boolean. */
  isAllowed(key?: Key, options?: ConsumeOptions): Promise<boolean>;
  /** Spends nothing: `remaining` as it stands, and `allowed` if that cost would fit. */
  getState(key?: Key, options?: ConsumeOptions): Promise<Decision>;
  /** Resolves when the call's turn comes, by `priority` and then in order, or refused if `maxWait` cannot be met. */
  wait(key?: Key, options?: WaitOptions): Promise<Decision>;

  /** Undoes a decision, once, and only in the window it was charged to. */
  refund(decision: Decision, options?: RuleChoice): Promise<void>;
  /** Frees a decision's `concurrency` slots, once. */
  release(decision: Decision): Promise<void>;
  /** Spends whatever the limit. Resolves with the state afterwards. */
  charge(key?: Key, options?: AdjustOptions): Promise<Decision>;
  /** Gives back, down to nothing used. Resolves with the state afterwards. */
  credit(key?: Key, options?: AdjustOptions): Promise<Decision>;
  /** Overwrites the amount used. Resolves with the state afterwards. */
  set(key: Key | undefined, options: SetOptions): Promise<Decision>;

  /** Refuses every call that has this key, or comes from this CIDR range, in every process. Default `'forever'`. */
  block(key: string | number, duration?: Duration): Promise<void>;
  /** Lifts a block, and any ban that `blockFor` started. */
  unblock(key: string | number): Promise<void>;
  /** Lets every call that has this key, or comes from this CIDR range, through uncounted, unless it is blocked. Default `'forever'`. */
  exempt(key: string | number, duration?: Duration): Promise<void>;
  /** Ends an exemption. */
  unexempt(key: string | number): Promise<void>;
  /** Forgets a key's counts and bans. A block, exemption, override or pause stays. */
  reset(key?: Key, options?: RuleChoice): Promise<void>;
  /** Forgets all of this limiter's state, lists included. */
  resetAll(): Promise<void>;

  /** Gives a key its own limit under one rule, in every process. Its count carries on. */
  override(key: string | number, options: OverrideOptions): Promise<void>;
  /** Ends a key's overrides, or that of one `rule`. */
  clearOverride(key: string | number, options?: RuleChoice): Promise<void>;
  /** Refuses a key for a while in every process, and holds back the calls that `wait`. It never shortens a pause. */
  pause(key: string | number, duration: Duration): Promise<void>;
  /** Ends a pause. */
  resume(key: string | number): Promise<void>;
  /** Whether a key is blocked, banned, exempt, paused or overridden, and until when. It rejects if the store is down. */
  getStatus(key: string | number): Promise<KeyStatus>;
  /** One page of the keys in a `state`. It rejects if the store cannot scan its keys. */
  list(options: ListOptions): Promise<KeyPage>;
  /** Changes this process's rules. Fields left out, counts and waiting calls stay. A wrong value throws and changes nothing. */
  reconfigure(options: ReconfigureOptions): void;

  /** Figures for the limiter, or with `perKeyStats` for one key. */
  getStats(key?: string | number): Stats;
  /** How the store is doing. It costs no I/O. */
  getHealth(): StoreHealth;
  /** Resolves once the store can decide. Otherwise it rejects with the cause, such as a wrong password. */
  ready(): Promise<void>;
  /** Adds a listener, and returns the function that removes it. */
  on<Event extends keyof LimiterEvents>(
    event: Event,
    listener: (...details: LimiterEvents[Event]) => unknown,
  ): () => void;
  /**
   * Refuses the calls that wait, lets refunds and releases finish, and stops its timers. Later calls are still limited, but do
   * not wait. A store that was passed in stays open.
   */
  close(): Promise<void>;
}

/** A `Limiter` with every method of `RateLimiter`. Each limiter that Spillway makes is one. */
export interface FullLimiter extends Limiter {
  /**
   * Waits for a turn, runs `task`, and resolves with its result. It holds the call's `concurrency` slots for as long as the task
   * runs, and always releases them. A refusal rejects with a `RefusedError`.
   */
  run<Result>(key: Key | undefined, task: Task<Result>, options?: WaitOptions): Promise<Result>;
  /** Replaces what a call reserved with its real cost, once, even past the limit. With no decision it does nothing. */
  settle(decision: Decision | undefined, options: SettleOptions): Promise<void>;
  /** Gives one rule another limit for every key, until it is cleared. On a shared store it needs `fleet`. A key's override wins. */
  setLimit(options: SetLimitOptions): Promise<void>;
  /** Ends what `setLimit` did, or only for one `rule` or `plan`. */
  clearLimit(options?: ClearLimitOptions): Promise<void>;
}
