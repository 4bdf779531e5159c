import { KeyError } from '@spillway/core';

/**
 * A record is its format version, the ids of its latest writes and the key's state, with a space between each.
 * The ids tell a process whose reply was lost whether its write was applied.
 */
export interface ParsedRecord {
  /** Newest first, and one for each writer. */
  readonly writeIds: readonly string[];
  /** What `encodeState` made. */
  readonly state: string;
}

const MOST_WRITERS = 16;
const WRITER_LENGTH = 10;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const HEAD = /^1 ([\w,-]+) /;

/** The most bytes that a record takes besides its state. */
export const MOST_HEAD_BYTES = 3 + MOST_WRITERS * (WRITER_LENGTH + 12);

/** Makes ids that begin with the same random name. A writer has one write under way on a key at a time. */
export function createWriter(): () => string {
  const bytes = crypto.getRandomValues(new Uint8Array(WRITER_LENGTH));
  const name = Array.from(bytes, (byte) => LETTERS[byte % LETTERS.length]).join('');
  let writes = 0;
  return () => name + (writes++).toString(36);
}

/** Anything but a record is a `KeyError`, so that it is never overwritten or taken for an empty count. */
export function parseRecord(value: unknown): ParsedRecord {
  const head = typeof value === 'string' ? HEAD.exec(value) : null;
  if (head === null)
    throw new KeyError('a stored value cannot be read. Another program or a later release wrote it.');
  return { writeIds: head[1].split(','), state: (value as string).slice(head[0].length) };
}

/** The record that a write puts in place of one with the ids `before`. */
export function formatRecord(id: string, before: readonly string[], state: string): string {
  const writer = id.slice(0, WRITER_LENGTH);
  const others = before.filter((other) => !other.startsWith(writer)).slice(0, MOST_WRITERS - 1);
  return `1 ${[id, ...others].join(',')} ${state}`;
}

/** Whether a write is part of a record, by its ids `before` and `after`. Undefined if too many others wrote since. */
export function wasApplied(
  id: string,
  before: readonly string[],
  after: readonly string[],
): boolean | undefined {
  if (after.includes(id)) return true;
  // The oldest id is dropped first, so the write's own would have outlasted any from before it.
  return after.length < MOST_WRITERS || before.some((older) => after.includes(older)) ? false : undefined;
}

/** How many others have written a record since the last write of the writer of `id`, as far as the record shows. */
export function writersSince(id: string, writeIds: readonly string[]): number {
  const writer = id.slice(0, WRITER_LENGTH);
  const own = writeIds.findIndex((other) => other.startsWith(writer));
  return own < 0 ? writeIds.length : own;
}
