import type { Override } from '@spillway/core';

/** A ban that `blockFor` started. */
export interface Ban {
  /** The name of the rule. */
  readonly rule: string;
  readonly until: number;
}

/** A CIDR range that is blocked or exempt. */
export interface ListedRange {
  readonly range: string;
  readonly state: 'blocked' | 'exempt';
  readonly until: number;
}

/** What holds for a key besides its counts. Times are epoch milliseconds, `Infinity` for ever, and absent if it does not hold. */
export interface KeyStatus {
  /** When it was read, on the same clock as the other times. */
  readonly at: number;
  readonly blockedUntil?: number;
  readonly exemptUntil?: number;
  readonly pausedUntil?: number;
  readonly bans: readonly Ban[];
  readonly overrides: readonly Override[];
  /** Set if the key is an address or a network in listed ranges. The times above include theirs. */
  readonly ranges?: readonly ListedRange[];
}

/** A key that `list` found, with all that holds for it. */
export interface ListedKey extends KeyStatus {
  /** As the store has it. `unblock`, `unexempt`, `clearOverride`, `resume`, `getState` and `getStatus` accept it. */
  readonly key: string;
  /** When the key leaves this list, in epoch milliseconds. `Infinity` if never. */
  readonly until: number;
}

/** One page of a list. It may be short or empty though more follow. */
export interface KeyPage<Item = ListedKey> {
  readonly items: readonly Item[];
  /** Pass it to `list` for the next page. The last page has none. */
  readonly cursor?: string;
}
