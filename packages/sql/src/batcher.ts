import { ABANDONED, afterTurn, BatchQueue } from '@spillway/batching';
import { isKeyError, type Call, type Outcome } from '@spillway/core';
import { idsOf, idsToLock, type LockedRows } from './rows.js';

/** A call's outcome, or why it alone failed. */
export type Answer = Outcome | Error;

/**
 * A batch is closed once it has this many entries. On a server, a burst that takes several batches waits for all their
 * round trips, and the longest keys must still fit in MySQL 5.7's packet of 4 MB. SQLite blocks the process meanwhile.
 */
export const BATCH_ENTRIES = { server: 1024, sqlite: 256 };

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

  /** The rows to lock. They are the same each time it is asked. */
  chooseRows(): Buffer[] {
    return (this.rows ??= idsToLock(this.calls));
  }

  /** Lets no more calls join. */
  seal(): readonly Call[] {
    this.entries = Infinity;
    return this.calls;
  }
}

/** Decides one batch at a time, so that a hot key costs one row lock a batch. */
export class Batcher {
  readonly queue: BatchQueue<Call, Outcome>;
  private current: { batch: Batch; answers: Promise<Answer[]>; delivered?: Promise<Answer[]> } | undefined;

  constructor(
    private readonly decide: (batch: Batch) => Answer[] | Promise<Answer[]>,
    private readonly size: number,
  ) {
    this.queue = new BatchQueue({
      serve: (calls) => this.serve(calls),
      size,
      weigh: (call) => call.entries.length,
    });
  }

  execute(call: Call): Promise<Outcome> {
    const { current } = this;
    if (!current?.batch.admit(call)) return this.queue.execute(call);
    const index = current.batch.calls.length - 1;
    // The queue answers the batch's first calls in this turn, and answers keep the order of their calls.
    current.delivered ??= current.answers.finally(() => new Promise<void>(afterTurn));
    return current.delivered.then((answers) => {
      const answer = answers[index];
      if ('verdicts' in answer) return answer;
      throw answer;
    });
  }

  private serve(calls: readonly Call[]): Answer[] | Promise<Answer[]> {
    const batch = new Batch(calls, this.size);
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
    if (Array.isArray(deciding)) return decided(deciding);
    const answers = deciding.then(decided, failed);
    this.current = { batch, answers };
    return answers.finally(() => (this.current = undefined)).then((all) => all.slice(0, calls.length));
  }
}
