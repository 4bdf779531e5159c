import { emptyKeyState, encodeState, ISOLATES_REQUESTS, KeyError, type Call } from '@spillway/core';
import type { CompareAndSetBackend, RecordWrite, WriteResult } from './backend.js';
import { decide, type Answer } from './decide.js';
import {
  createWriter,
  formatRecord,
  parseRecord,
  wasApplied,
  writersSince,
  type ParsedRecord,
} from './record.js';
import { pause, Turns } from './turns.js';

/** Records outlive their state by this much, so that a server whose clock is behind still finds them. */
const CLOCK_SKEW_MARGIN_MS = 60_000;
const MOST_ATTEMPTS = 100;
/** With more losses than this, there are too many processes for turns, and retries are spread out to spare the database. */
const PROMPT_ATTEMPTS = 8;
const LONGEST_PAUSE_MS = 50;

/** A key's record as it was read. With no record, it has no ids or state. */
interface Snapshot extends Partial<ParsedRecord> {
  readonly writeIds: readonly string[];
  readonly version?: unknown;
}

/** How far the calls of one batch have got. */
export interface Progress {
  /** No further write is started once this is set. */
  abandoned: boolean;
  /** Whether a write has been sent that is not known to have been refused. */
  mayBeWritten: boolean;
}

function misbehaved(how: string): Error {
  return new Error(
    `Spillway: the database ${how}, so it cannot enforce a limit. Check the client and the server.`,
  );
}

/** Reads and writes records, so that each batch of calls is counted exactly once or fails. */
export class Records {
  readonly turns = new Turns();
  private writer: (() => string) | undefined;
  private hasReadBack = false;

  constructor(private readonly backend: CompareAndSetBackend) {}

  /** Decides calls on one key. */
  async update(calls: readonly Call[], batch: Progress): Promise<Answer[]> {
    const namespace = calls[0].namespace.name;
    const { key } = calls[0].entries[0];
    // On Cloudflare Workers one process may have several writes under way on a key.
    const nextId = ISOLATES_REQUESTS ? createWriter() : (this.writer ??= createWriter());
    const { turns } = this;
    await turns.wait(namespace, key);
    let seen = await this.read(namespace, key);
    for (let attempt = 1, unexplained = 0; attempt <= MOST_ATTEMPTS && !batch.abandoned; attempt++) {
      const { answers, change } = decide(calls, seen.state, this.backend.maxValueBytes ?? Infinity);
      if (change === undefined) return answers;
      const id = nextId();
      const value = formatRecord(id, seen.writeIds, change.state);
      const startedAt = performance.now();
      let result: WriteResult | { readonly failure: unknown };
      batch.mayBeWritten = true;
      const writing = this.write(
        namespace,
        key,
        { id, value, ttlMs: change.keepMs + CLOCK_SKEW_MARGIN_MS },
        seen,
      );
      // A process that has never lost does not rest. Reading beside the write saves the round trip that overtakes it.
      const early = attempt % 3 === 0 ? this.read(namespace, key).catch(() => undefined) : undefined;
      try {
        result = await writing;
      } catch (failure) {
        result = { failure };
      }
      const roundTripMs = performance.now() - startedAt;
      if (result === 'written') turns.won(namespace, key, 2 * roundTripMs * writersSince(id, seen.writeIds));
      if (result === 'written' && this.hasReadBack) return answers;

      const before = seen;
      const lost = result === 'conflict' || result === 'unknown';
      if (result === 'conflict') batch.mayBeWritten = false;
      if (lost) turns.lost(namespace, key);
      if (lost && attempt > PROMPT_ATTEMPTS && early === undefined)
        await pause(Math.random() * Math.min((attempt - PROMPT_ATTEMPTS) * roundTripMs, LONGEST_PAUSE_MS));
      // Once the record has changed, the write is either in it or can never be.
      const sooner = lost ? await early : undefined;
      seen =
        sooner !== undefined && sooner.writeIds[0] !== before.writeIds[0]
          ? sooner
          : await this.read(namespace, key).catch((error) => {
              throw typeof result === 'object' ? result.failure : error;
            });
      const applied = wasApplied(id, before.writeIds, seen.writeIds);
      const unchanged = seen.writeIds[0] === before.writeIds[0];
      if (applied === true) this.hasReadBack = true;
      if (applied === true || (applied === undefined && result === 'written')) return answers;
      if (result === 'written') throw misbehaved('did not return what it had just stored');
      // While the record is unchanged, a write that failed may yet arrive.
      if (typeof result === 'object' && (unchanged || applied === undefined)) throw result.failure;
      if (result === 'unknown' && applied === undefined)
        throw new KeyError(
          'too many processes wrote one key at once, so it is not known whether the call was counted.',
        );
      batch.mayBeWritten = false;
      // Once may be a record that came and went.
      if (unchanged && ++unexplained > 1)
        throw misbehaved('reported a write conflict, although no other process had written');
    }
    throw new KeyError(
      `a write conflicted with other processes ${MOST_ATTEMPTS} times in a row. Too many processes use this key at once.`,
    );
  }

  /** Rejects unless a record can be made, read and replaced, and a stale write is refused. */
  async check(): Promise<void> {
    const nextId = createWriter();
    // No limiter has the empty name.
    const [namespace, key] = ['', nextId()];
    const expectWrite = async (seen: Snapshot, applies: boolean): Promise<Snapshot> => {
      const id = nextId();
      const value = formatRecord(id, [], encodeState(emptyKeyState()));
      await this.write(namespace, key, { id, value, ttlMs: CLOCK_SKEW_MARGIN_MS }, seen);
      const after = await this.read(namespace, key);
      if ((after.writeIds[0] === id) === applies) return after;
      throw misbehaved(
        applies
          ? 'did not return what it had just stored'
          : 'accepted a conditional write that it should have refused',
      );
    };
    const first = await expectWrite({ writeIds: [] }, true);
    await expectWrite(first, true);
    await Promise.all([expectWrite(first, false), expectWrite({ writeIds: [] }, false)]);
    this.hasReadBack = true;
  }

  private async read(namespace: string, key: string): Promise<Snapshot> {
    const record = await this.backend.get(namespace, key);
    if (record === undefined) return { writeIds: [] };
    if (record?.version === undefined || !('value' in record))
      throw new TypeError(
        "Spillway: a backend's `get` must resolve with `{ value, version }` or `undefined`.",
      );
    if (record.value === undefined) return { writeIds: [], version: record.version };
    const { writeIds, state } = parseRecord(record.value);
    return { writeIds, state, version: record.version };
  }

  private async write(
    namespace: string,
    key: string,
    write: RecordWrite,
    seen: Snapshot,
  ): Promise<WriteResult> {
    const result = await this.backend.set(namespace, key, write, seen.version);
    if (result === 'written' || result === 'conflict' || result === 'unknown') return result;
    throw new TypeError("Spillway: a backend's `set` must resolve with 'written', 'conflict' or 'unknown'.");
  }
}
