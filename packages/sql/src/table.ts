import type { Call, Namespace } from '@spillway/core';
import type { Answer, Batch } from './batcher.js';
import type { LockProbe } from './held-rows.js';
import type { FoundRows } from './rows.js';

/** A store's table, however it is reached. */
export interface Table {
  /** Decides a batch in one transaction. */
  decide(batch: Batch): Answer[] | Promise<Answer[]>;
  /** Decides a batch of a fleet's writes, on a table that can do so without holding a lock across a round trip. */
  readonly decideBySwaps?: ((batch: Batch) => Promise<Answer[]>) | undefined;
  /** Set by a table that may give up waiting for a batch's locks. */
  readonly probe?: LockProbe | undefined;
  /** Decides a call without waiting, on a table that can. */
  decideNow?(call: Call): Answer[];
  /** These two delete at most `DELETE_STEP` rows, and say how many. */
  deleteExpired(): Promise<number>;
  deleteFrom(namespace: Namespace): Promise<number>;
  /** The first `count` rows with ids in `[from, to)`, in order, and the database's time. */
  readRange(from: Buffer, to: Buffer, count: number): Promise<FoundRows>;
  /** Creates the table if need be, and rejects unless a row can be written and read back. */
  check(): Promise<void>;
  connectionError?(): Error | undefined;
  /** Why the present transaction is slow, if a different client would be quicker. */
  slowness?(): Error | undefined;
}
