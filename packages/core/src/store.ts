import type { Rule } from './rule.js';
import type { KeyState } from './state.js';

/** The present time in epoch milliseconds. */
export interface Clock {
  (): number;
  /** Lets a fake clock drive `wait` as well. Returns the function that cancels the timer. */
  setTimer?(callback: () => void, delayMs: number): () => void;
}

/** Ends the name of the namespace that holds a fleet's records. The SQL stores know a fleet's writes by it. */
export const FLEET_SUFFIX = '\u0001fleet';

/** One limiter's part of a store. The limiter passes the same object with every call. */
export interface Namespace {
  readonly name: string;
  /** The limiter's `clock`, for a store that expires keys itself. A call's own time is its `at`. */
  readonly clock: Clock | undefined;
  /** Tells the limiter of a failure that belongs to no call, such as a clean-up. The limiter logs it. */
  reportError?(error: Error): void;
}

/**
 * What a call does to its entries.
 *
 * - `consume`: spend every cost if all fit, else nothing. A refusal starts the bans that are due.
 * - `attempt`: the same, but a refusal starts no ban.
 * - `peek`: decide, and change nothing.
 * - `charge`, `credit`, `set`: add the cost whatever the limit; take it off; make it the amount used.
 *   They answer as a `peek` at cost 1 would afterwards.
 * - `refund`: undo the spending that each entry's `receipt` describes. It answers likewise. If that lowers the
 *   current count and leaves room, it lifts the rule's ban, unless `minGap` or a `concurrency` rule started it.
 * - `reset`: forget each entry's rule, with its ban. `resetKey`: forget every rule of the key. Both keep a pause
 *   and overrides.
 * - `block`, `exempt`: list the key for `cost` milliseconds (`Infinity`: for ever); 0 takes it off the list,
 *   and for `block` lifts its bans too. These and the resets answer with no verdicts.
 */
export type Action =
  | 'consume'
  | 'attempt'
  | 'peek'
  | 'charge'
  | 'credit'
  | 'set'
  | 'refund'
  | 'reset'
  | 'resetKey'
  | 'block'
  | 'exempt';

/** Where a call's cost went, so that a refund finds it. Only strategies read the stamps. */
export interface Receipt {
  readonly stamp: number;
  /** The part of the cost that the rule's `extra` allowance paid. */
  readonly extraCost: number;
  readonly extraStamp: number;
}

/** Whether every store can hold a key as it is. UTF-8 would merge keys that differ only in lone surrogates. */
export function isStorableKey(key: string): boolean {
  return key.length <= 256 && (key as string & { isWellFormed(): boolean }).isWellFormed();
}

/** One key's own limit under one rule. */
export interface Override {
  /** The name of the rule. */
  readonly rule: string;
  readonly limit: number;
  /** When it ends, in epoch milliseconds. `Infinity` if never. */
  readonly until: number;
}

/** Starts a key's pause, or its override of the named rule. A `durationMs` of 0 ends it. A pause is never shortened. */
export type Control =
  | { readonly type: 'pause'; readonly durationMs: number }
  | { readonly type: 'override'; readonly durationMs: number; readonly rule: string; readonly limit: number };

/** One rule applied to one key. No two entries of a call share both key and rule name. */
export interface Entry {
  /** Well-formed Unicode of at most 256 UTF-16 units. It may be empty, and may hold NUL. */
  readonly key: string;
  readonly rule: Rule;
  /** A whole number, 0 or more. A manual rule checks that it fits, without spending it. */
  readonly cost: number;
  /** For a `groupBy` rule, whose key names a group: the caller's own key. It is used for `othersActive`. */
  readonly member?: string;
  readonly receipt?: Receipt;
  /**
   * Set on every entry of a `charge` at cost 0, which then applies these and answers with no verdicts. A store that
   * does not know the field changes nothing and gives verdicts, which is how the limiter can tell.
   */
  readonly control?: Control;
  /**
   * Set on every entry of a `charge` at cost 0: how many `concurrency` slots of the `receipt` to hold for another window.
   * The verdict has their new stamp, or 0 if they were no longer held. A store that does not know the field gives 0.
   */
  readonly renews?: number;
  /** Set on every entry of a `peek` whose verdicts should have `listed`. */
  readonly inspect?: boolean;
}

/** One atomic step over all its entries. */
export interface Call {
  readonly namespace: Namespace;
  readonly action: Action;
  readonly entries: readonly Entry[];
  /** The call's time in whole epoch milliseconds. When undefined, the store reads its own clock. */
  readonly at: number | undefined;
  /** Set by `consumeSync`, on a synchronous store only: the answer must not be a promise. */
  readonly immediate?: boolean;
  /** Set once the limiter has given up waiting. A store should drop such a call if it has not yet sent it. */
  abandoned?: boolean;
  /**
   * A store sets this before it fails a call: to true if none of the call was applied, and to false if some may have been.
   * Only a release that was not applied is sent again. Left unset, it is true for a refused connection.
   */
  unsent?: boolean | undefined;
}

/** One entry's figures after a call. The receipt's fields are 0 where nothing was spent. */
export interface Verdict extends Receipt {
  /** It passes the limit after a `charge`, or when the limit was lowered. */
  readonly used: number;
  readonly remaining: number;
  /** When the whole quota is back, and any ban or block is over. */
  readonly resetAt: number;
  /** 0 if this entry alone would let the call through; `Infinity` if it never will. */
  readonly retryAfterMs: number;
  /** Whether anyone but the entry's `member` has spending that still counts. */
  readonly othersActive: boolean;
  /** Set if the key has its own limit under the entry's rule. The other figures follow that limit. */
  readonly override?: Override;
  /** Set if the key is paused. The call's reason is then `'limit'`, unless it is blocked or exempt. */
  readonly pausedUntil?: number;
  /** For an entry with `inspect`: the key's state without its counts. */
  readonly listed?: KeyState;
}

/** A store's answer to a call. */
export interface Outcome {
  /** The time that the call was decided at. */
  readonly now: number;
  readonly reason: 'ok' | 'exempt' | 'limit' | 'blocked';
  /** One for each entry, in order. */
  readonly verdicts: readonly Verdict[];
  /** Set by a store that applied the call in several steps. Such calls can make a key look full for an instant. */
  readonly inParts?: boolean;
}

/** Takes a store's answer to one call. Neither method throws, and only the first to be called counts. */
export interface Reply {
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

/** The figures of one plain rule after a `consume`, in an object that is reused for each call. */
export interface Reading {
  now: number;
  remaining: number;
  resetAt: number;
  retryAfterMs: number;
  stamp: number;
  /** Read only after a refusal, when more than the limit may have been used. */
  used?: number;
}

/** A synchronous store's fast path for `consume` with one key and one plain rule, at the namespace's time. */
export interface Counter {
  /**
   * Fills `reading`. Returns false, having changed nothing, when the call must go through `execute`, as it
   * must for a key that fails `isStorableKey`. A key that is already held needs no such check.
   */
  consume(key: string, cost: number, reading: Reading): boolean;
}

/** A `Counter` for a list of rules on one key, which spends under all of them or under none. */
export interface ListCounter {
  /**
   * Fills one reading for each rule, or returns false as a `Counter` does. `rules` are those that the counter was made for,
   * perhaps with other limits, windows and costs. A rule's own `cost` takes the place of the call's. It returns
   * `'blocked'` in place of true if a block or a running ban refused the call.
   */
  consume(
    key: string,
    rules: readonly Rule[],
    cost: number,
    readings: readonly Reading[],
  ): boolean | 'blocked';
  /** `consume` with a key for each rule. It returns false for a key that is blocked or banned. */
  consumeEach?(
    keys: readonly string[],
    rules: readonly Rule[],
    cost: number,
    readings: readonly Reading[],
  ): boolean;
  /** Set if it heeds each rule's `variant`. A limiter then also uses it for rules that are chosen for each call. */
  readonly decidesVariants?: boolean;
  /** Applies a `refund` of these entries, or returns false as a `Counter` does. */
  refund?(entries: readonly Entry[]): boolean;
}

/** What a store in this process can tell of a namespace without I/O. */
export interface StoreUsage {
  readonly keys: number;
  /** Live keys dropped to make room. */
  readonly evictions: number;
}

/** Asks for one step of a walk over a namespace's keys. */
export interface ScanRequest {
  /** As the step before returned it. Undefined for the first step. */
  readonly cursor: string | undefined;
  /** About how many keys to return at most. */
  readonly count: number;
}

/** One step of a walk over a namespace's keys. */
export interface ScanStep {
  /** A store may leave out the counts, and the keys that have nothing else. */
  readonly states: readonly { readonly key: string; readonly state: KeyState }[];
  /** Undefined after the last step. */
  readonly cursor: string | undefined;
  /** The store's time, if it has a clock of its own. */
  readonly now?: number;
}

/**
 * Keeps one `KeyState` for each key of each namespace. `applyCall` is the meaning of a call; a store adds
 * atomicity, a clock and expiry. It may gather calls into one round trip, and applies them in order per key.
 */
export interface Store {
  /** True if the store can answer an `immediate` call. It may still gather the others. */
  readonly synchronous: boolean;
  /** A refusal is an outcome. Fail only if the call could not be decided: with a `KeyError` if just its key is at fault. */
  execute(call: Call): Outcome | Promise<Outcome>;
  /** `execute` without its promise. A limiter prefers this where a store has it, so a subclass must override both. */
  submit?(call: Call, reply: Reply): void;
  /** Forgets every key of one namespace, and of no other. */
  clear(namespace: Namespace): void | Promise<void>;
  /** For `list`. A step does a bounded amount of work, and a whole walk finds every key that was there throughout. */
  scan?(namespace: Namespace, request: ScanRequest): ScanStep | Promise<ScanStep>;
  counter?(namespace: Namespace, rule: Rule): Counter | undefined;
  /** A limiter prefers this to `counter`. No rule has a `groupBy`. */
  listCounter?(namespace: Namespace, rules: readonly Rule[]): ListCounter | undefined;
  usage?(namespace: Namespace): StoreUsage;
  /** Resolves once the store can decide. Otherwise it rejects with the real cause, in bounded time. */
  ready?(): Promise<void>;
  /**
   * Why the store cannot be reached now, if it knows. The limiter gives this as the cause of a timeout, and passes the call
   * that timed out. A `KeyError` means that the store is answering, and that only this call's key is busy.
   */
  connectionError?(call?: Call): Error | undefined;
  /** The server that holds a key, if the store has several that can fail separately. The limiter keeps a circuit breaker for each. */
  nodeOf?(namespace: Namespace, key: string): string | undefined;
  /** Releases what the store itself opened. A client that was passed in stays open. */
  close?(): void | Promise<void>;
}

/** Whether a store keeps its counts outside this process, where others can change them. */
export function isShared(store: Store): boolean {
  return store.usage === undefined;
}

/**
 * How much longer to keep state that was written at a time not the store's own. Expiry runs on the
 * store's clock, and a fake clock or a replay may move more slowly.
 */
export const FOREIGN_TIME_GRACE_MS = 600_000;
