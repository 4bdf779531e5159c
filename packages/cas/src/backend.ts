/** What a database holds for one key. */
export interface StoredRecord<Version> {
  /** The text that `set` was given, unchanged. `undefined` if the record counts as deleted but still has a version. */
  readonly value: string | undefined;
  /** Anything that changes with each write. It comes back to `set` as `seen`. */
  readonly version: Version;
}

/** One step of a walk over a namespace's records. */
export interface RecordPage {
  readonly records: readonly { readonly key: string; readonly value: string }[];
  /** Where the next step starts. Undefined after the last. */
  readonly cursor: string | undefined;
}

/** What to store for one key. */
export interface RecordWrite {
  readonly value: string;
  /** Short text that no other write has. It can serve as the version where the database keeps none. */
  readonly id: string;
  /** The record may be deleted after this long, and no sooner. It is at least a minute, and `Infinity` for never. */
  readonly ttlMs: number;
}

/**
 * How a conditional write ended. Answer `'unknown'` in place of `'conflict'` if the client may have sent the write
 * more than once, since it may then have met its own first copy. The store finds out which.
 */
export type WriteResult = 'written' | 'conflict' | 'unknown';

/**
 * What a `CompareAndSetStore` needs of a database. A record belongs to a pair of namespace and key. Either may be
 * empty, or hold any character. A key has at most 256 UTF-16 units.
 */
export interface CompareAndSetBackend<Version = unknown> {
  /** Reads the latest write, never a stale copy. Resolves with `undefined` if there is no record. */
  get(namespace: string, key: string): Promise<StoredRecord<Version> | undefined>;
  /**
   * Writes only if the record's version is still `seen`. If `seen` is `undefined`, only if there is no record.
   * Like `get`, it rejects with a `KeyError` if only this key is in trouble.
   */
  set(namespace: string, key: string, write: RecordWrite, seen: Version | undefined): Promise<WriteResult>;
  /** Deletes every record of one namespace, and of no other. */
  clear(namespace: string): Promise<void>;
  /** For `list`: reads up to `count` records of a namespace, from the `cursor` of the step before. */
  scan?(namespace: string, cursor: string | undefined, count: number): Promise<RecordPage>;
  /** The longest value that the database takes, in UTF-8 bytes. Default: no limit. */
  readonly maxValueBytes?: number | undefined;
  /** Set-up that no decision waits for, such as an index for expiry. It runs on first use, and in `ready()`. */
  prepare?(): Promise<void>;
  /** The server that holds a key, if there are several that can fail separately. */
  nodeOf?(namespace: string, key: string): string | undefined;
  /** Why the database cannot be reached now, for a client that keeps trying and says nothing. */
  connectionError?(): Error | undefined;
}
