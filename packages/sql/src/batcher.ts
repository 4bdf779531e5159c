import { ABANDONED, BatchQueue } from '@spillway/batching';
import { afterTurn, isKeyError, type Call, type Outcome } from '@spillway/core';
import { HeldRows, type LockProbe } from './held-rows.js';
import { idsOf, idsToLock, type LockedRows } from './rows.js';

/** A call's outcome, or why it alone failed. */
export type Answer = Outcome | Error;

/**
 * A batch is closed once it has this many entries. On a server, a burst that takes several batches waits for all their
 * round trips, and the longest keys must still fit in MySQL 5.7's packet of 4 MB. SQLite blocks the process meanwhile.
 */
export const BATCH_ENTRIES = { server: 1024, sqlite: 256 };

export const isPeek = (call: Call): boolean => call.action === 'peek';

/** Decides calls in order. One that is abandoned, or whose row is unreadable, does not harm the others. */
export function decideEach(rows: LockedRows, calls: readonly Call[]): Answer[] {
  return calls.map((call) => {
    if (call.abandoned) return ABANDONED;
    try {
      return rows.apply(call);
    } catch (error) {
      if (isKeyError(error)) return error as Error;
      throw error;
    }
  });
}

/**
 * The calls of one transaction. While it waits for a connection any call may join, and while it waits for its
 * locks, a call on the same rows may. On a distant database that saves those calls a whole transaction's wait.
 */
export class Batch {
  readonly calls: Call[];
  /** Whether a commit has been sent that is not known to have been rolled back. */
  mayBeWritten = false;
  /** The rows that `chooseRows` left out. */
  rowsToRead: readonly Buffer[] = [];
  private entries = 0;
  private rows: Buffer[] | undefined;
  private joinable: Set<string> | undefined;

  constructor(
    calls: readonly Call[],
    private readonly mostEntries: number,
  ) {
    this.calls = [...calls];
    for (const call of calls) this.entries += call.entries.length;
  }

  /** Adds a call, unless it could overtake an earlier one on its keys. A full batch may have left some waiting. */
  admit(call: Call): boolean {
    if (this.entries >= this.mostEntries) return false;
    if (this.rows !== undefined) {
      const joinable = (this.joinable ??= new Set(this.rows.map(String)));
      const ids = idsOf(call);
      if (!ids.every((id) => joinable.has(id))) {
        for (const id of ids) joinable.delete(id);
        return false;
      }
    }
    this.calls.push(call);
    this.entries += call.entries.length;
    return true;
  }

  /** The rows to lock. They are the same each time it is asked. Unless it `locksPeeks`, a peek needs none. */
  chooseRows(locksPeeks = true): Buffer[] {
    if (this.rows !== undefined) return this.rows;
    if (locksPeeks || !this.calls.some(isPeek)) return (this.rows = idsToLock(this.calls));
    this.rows = idsToLock(this.calls.filter((call) => !isPeek(call)));
    const locked = new Set(this.rows.map(String));
    this.rowsToRead = idsToLock(this.calls.filter(isPeek)).filter((id) => !locked.has(id.toString()));
    return this.rows;
  }

  /** Lets no more calls join. */
  seal(): readonly Call[] {
    this.entries = Infinity;
    return this.calls;
  }
}

/** What a table fails a batch with, having changed nothing, when it gave up waiting for the rows' locks. */
export const ROWS_HELD = new Error('Spillway: another transaction has locked the rows.');

/** A call on nothing. It makes the queue serve the calls that were set aside, ahead of any later ones. */
const RESUME = { entries: [] } as unknown as Call;

/** A call that was set aside is answered later. */
type Served = Answer | Promise<Outcome>;

/** Decides one batch at a time, so that a hot key costs one row lock a batch. */
export class Batcher {
  readonly queue: BatchQueue<Call, Outcome | Promise<Outcome>>;
  readonly held: HeldRows | undefined;
  private current: { batch: Batch; answers: Promise<Served[]>; delivered?: Promise<Served[]> } | undefined;

  /** `probe` is for a table that can fail a batch with `ROWS_HELD`. */
  constructor(
    private readonly decide: (batch: Batch) => Answer[] | Promise<Answer[]>,
    private readonly size: number,
    timeoutMs: number,
    probe: LockProbe | undefined,
  ) {
    this.queue = new BatchQueue({
      serve: (calls) => this.serve(calls),
      size,
      weigh: (call) => call.entries.length,
    });
    const resume = (): void => this.queue.submit(RESUME, { resolve() {}, reject() {} });
    this.held = probe && new HeldRows(probe, timeoutMs, size, resume);
  }

  execute(call: Call): Promise<Outcome> {
    const { current } = this;
    if (current === undefined || this.held?.holdsUp(call) || !current.batch.admit(call))
      return this.queue.execute(call) as Promise<Outcome>;
    const index = current.batch.calls.length - 1;
    // The queue answers the batch's first calls in this turn, and answers keep the order of their calls.
    current.delivered ??= current.answers.finally(() => new Promise<void>(afterTurn));
    return current.delivered.then((answers) => {
      const answer = answers[index];
      if ('verdicts' in answer || 'then' in answer) return answer;
      throw answer;
    });
  }

  private serve(calls: readonly Call[]): Served[] | Promise<Served[]> {
    const { held } = this;
    if (held !== undefined && (held.hasParked || calls.some((call) => call === RESUME || held.holdsUp(call))))
      return this.serveAround(held, calls);
    const batch = new Batch(calls, this.size);
    const deciding = this.settle(batch);
    if (Array.isArray(deciding)) return deciding;
    const answers = deciding.catch(async (error) => {
      if (error !== ROWS_HELD) throw error;
      await held!.putBack(batch.chooseRows());
      return this.serveAround(held!, batch.calls);
    });
    this.current = { batch, answers };
    return answers.finally(() => (this.current = undefined)).then((all) => all.slice(0, calls.length));
  }

  /** Sets `calls` aside behind the earlier ones, and decides all that need no held row. */
  private async serveAround(held: HeldRows, calls: readonly Call[]): Promise<Served[]> {
    const answers = calls.map((call) => (call === RESUME ? ABANDONED : held.park(call)));
    for (let taken = held.take(); taken.length > 0; taken = held.take()) {
      const batch = new Batch(
        taken.map(({ call }) => call),
        this.size,
      );
      try {
        for (const [index, answer] of (await this.settle(batch)).entries())
          if ('verdicts' in answer) taken[index].resolve(answer);
          else taken[index].reject(answer);
      } catch (error) {
        const failAll = (cause: unknown): void => taken.forEach((parked) => parked.reject(cause));
        if (error === ROWS_HELD) await held.putBack(batch.chooseRows(), taken).catch(failAll);
        else failAll(error);
      }
    }
    return answers;
  }

  /** Decides a batch, and says of each call that fails whether it may have been applied. */
  private settle(batch: Batch): Answer[] | Promise<Answer[]> {
    const decided = (answers: Answer[]): Answer[] => {
      for (let index = 0; index < answers.length; index++)
        if (!('verdicts' in answers[index])) batch.calls[index].unsent = true;
      return answers;
    };
    const failed = (error: unknown): never => {
      for (const call of batch.seal()) call.unsent = !batch.mayBeWritten;
      throw error;
    };
    let deciding: Answer[] | Promise<Answer[]>;
    try {
      deciding = this.decide(batch);
    } catch (error) {
      return failed(error);
    }
    return Array.isArray(deciding) ? decided(deciding) : deciding.then(decided, failed);
  }
}
