import type { FlexibleResult } from './result.js';

/** The options of one call of a `FlexibleLimiter`. */
export interface FlexibleCallOptions {
  /** Replaces `duration` if this call is the key's first. */
  customDuration?: number | undefined;
}

/** The methods of a rate-limiter-flexible limiter. Durations are in seconds, and 0 means for ever. */
export interface FlexibleLimiter {
  points: number;
  duration: number;
  blockDuration: number;
  readonly keyPrefix: string;
  readonly msDuration: number;
  readonly msBlockDuration: number;
  /** Counts the points. If that is over the limit, it rejects with the result. */
  consume(key: string | number, points?: number, options?: FlexibleCallOptions): Promise<FlexibleResult>;
  /** Counts the points, and never rejects for the limit. */
  penalty(key: string | number, points?: number, options?: FlexibleCallOptions): Promise<FlexibleResult>;
  /** Gives points back. The count may go below 0. */
  reward(key: string | number, points?: number, options?: FlexibleCallOptions): Promise<FlexibleResult>;
  /** Resolves with `null` if the key has no count. */
  get(key: string | number): Promise<FlexibleResult | null>;
  /** Replaces the key's consumed points, and when they expire. */
  set(key: string | number, points: number, secDuration?: number): Promise<FlexibleResult>;
  block(key: string | number, secDuration: number): Promise<FlexibleResult>;
  /** Resolves with whether the key had a count. */
  delete(key: string | number): Promise<boolean>;
  getKey(key: string | number): string;
  /** Ends the blocks of `inMemoryBlockOnConsumed`. */
  deleteInMemoryBlockedAll(): void;
  /** Resolves when the store can decide, or rejects with the cause. */
  ready(): Promise<void>;
  /** Stops the limiter's timers. A store that was passed in stays open. */
  close(): Promise<void>;
}

/** What `flexibleLimiter` returns. It also has the members that the types of the library's wrappers ask for. */
export interface WrappableFlexibleLimiter extends FlexibleLimiter {
  execEvenly: boolean;
  execEvenlyMinDelayMs: number;
  /** The opposite of `getKey`. */
  parseKey(prefixed: string): string;
}
