import { listedStates, SplitCalls } from '@spillway/batching';
import {
  isKeyError,
  KeyError,
  wrongValue,
  within,
  type Call,
  type Namespace,
  type Outcome,
  type ScanRequest,
  type ScanStep,
  type Store,
} from '@spillway/core';
import type { CompareAndSetBackend } from './backend.js';
import type { Answer } from './decide.js';
import { findOversizedRule } from './log-size.js';
import { hasMethods, readStoreOptions, type TimeoutOption } from './options.js';
import { parseRecord } from './record.js';
import { Records } from './records.js';

/** The options of a `CompareAndSetStore`. */
export interface CompareAndSetStoreOptions extends TimeoutOption {
  /** How to read, write and delete records in your database. */
  backend: CompareAndSetBackend;
}

const BATCH_CALLS = 1024;
const PREPARE_AGAIN_MS = 60_000;

/**
 * A store on any database that can write a record on condition that it has not changed. All of a process's waiting
 * calls on a key share one read and one write, and different keys are decided in parallel. It goes by the app
 * server's clock.
 *
 * @example new RateLimiter({ name: 'api', store: new CompareAndSetStore({ backend }) })
 */
export class CompareAndSetStore implements Store {
  readonly synchronous = false;
  /** Set if the backend can scan. */
  declare readonly scan?: (namespace: Namespace, request: ScanRequest) => Promise<ScanStep>;
  /** Set if the backend can say which server holds a key. */
  declare readonly nodeOf?: (namespace: Namespace, key: string) => string | undefined;
  private readonly backend: CompareAndSetBackend;
  private readonly timeoutMs: number;
  private readonly records: Records;
  private readonly calls = new SplitCalls((key) => key, {
    serve: (calls) => this.decide(calls),
    size: BATCH_CALLS,
  });
  private readonly warnedOfSize = new WeakSet<Namespace>();
  private prepareAt: number;
  private preparing: Promise<void> | undefined;
  private lastFailure: Error | undefined;

  constructor(options: CompareAndSetStoreOptions) {
    this.timeoutMs = readStoreOptions(options, 'CompareAndSetStore', 'backend');
    this.backend = options.backend;
    if (!hasMethods(this.backend, 'get', 'set', 'clear'))
      throw wrongValue('backend', 'an object with the methods `get`, `set` and `clear`', this.backend);
    this.records = new Records(this.backend);
    this.prepareAt = this.backend.prepare === undefined ? Infinity : 0;
    if (this.backend.scan !== undefined)
      this.scan = (namespace, request) => this.scanRecords(namespace, request);
    if (this.backend.nodeOf !== undefined) this.nodeOf = ({ name }, key) => this.backend.nodeOf!(name, key);
  }

  execute(call: Call): Promise<Outcome> {
    this.checkSize(call);
    return this.calls.execute(call);
  }

  async clear(namespace: Namespace): Promise<void> {
    await this.calls.settled();
    await this.backend.clear(namespace.name);
  }

  /** Connects, and checks that conditional writes work. Otherwise it rejects with the cause, within `timeout`. */
  async ready(): Promise<void> {
    const checked = this.records.check().then(() => this.backend.prepare?.());
    await within(checked, this.timeoutMs, () => this.timeOut());
    this.prepareAt = Infinity;
    this.lastFailure = undefined;
  }

  /** Why the database cannot be reached now, if that is known. It is a `KeyError` if `call` only waits for a busy key. */
  connectionError(call?: Call): Error | undefined {
    if (call?.entries.some(({ key }) => this.records.turns.isBusy(call.namespace.name, key)))
      return new KeyError('a call ran out of time while other processes kept writing its key.');
    return this.backend.connectionError?.() ?? this.lastFailure;
  }

  /** Waits up to `timeout` for the calls already made. The client stays open. */
  close(): Promise<void> {
    // A set-up that is cut off by the client's closing would be reported as a failure.
    const finishing = this.calls.close(this.timeoutMs).then(() => this.preparing);
    return within(finishing, this.timeoutMs, () => undefined);
  }

  /** A store first sees a rule, and what its calls cost, in a call. Each limiter is told once. */
  private checkSize(call: Call): void {
    const { maxValueBytes } = this.backend;
    if (maxValueBytes === undefined || this.warnedOfSize.has(call.namespace)) return;
    const problem = findOversizedRule(call, maxValueBytes);
    if (problem === undefined) return;
    this.warnedOfSize.add(call.namespace);
    call.namespace.reportError?.(problem);
  }

  private async scanRecords({ name }: Namespace, { cursor, count }: ScanRequest): Promise<ScanStep> {
    const page = await within(this.backend.scan!(name, cursor, count), this.timeoutMs, () => this.timeOut());
    const states = page.records.flatMap(({ key, value }) =>
      listedStates(key, () => parseRecord(value).state),
    );
    return { states, cursor: page.cursor };
  }

  private decide(calls: readonly Call[]): Promise<Answer[]> {
    const batch = { abandoned: false, mayBeWritten: false };
    const deciding = this.records.update(calls, batch);
    deciding.then(
      (answers) => {
        for (const [index, call] of calls.entries())
          if (answers[index] instanceof Error && !batch.abandoned) call.unsent = true;
        this.lastFailure = undefined;
        if (this.prepareAt !== Infinity && Date.now() >= this.prepareAt)
          this.preparing = this.prepare(calls[0].namespace);
      },
      (error) => {
        if (!isKeyError(error)) this.lastFailure = error;
      },
    );
    return within(deciding, this.timeoutMs, () => {
      batch.abandoned = true;
      return this.timeOut(calls[0]);
    }).catch((error) => {
      for (const call of calls) call.unsent = !batch.mayBeWritten;
      throw error;
    });
  }

  private async prepare(namespace: Namespace): Promise<void> {
    this.prepareAt = Date.now() + PREPARE_AGAIN_MS;
    try {
      await this.backend.prepare!();
      this.prepareAt = Infinity;
    } catch (error) {
      namespace.reportError?.(error as Error);
    }
  }

  private timeOut(call?: Call): never {
    const cause = this.connectionError(call);
    if (isKeyError(cause)) throw cause;
    const message = `Spillway: the database did not answer within \`timeout\` (${this.timeoutMs}ms)`;
    throw cause === undefined
      ? new Error(`${message}.`)
      : new Error(`${message}: ${cause.message}`, { cause });
  }
}
