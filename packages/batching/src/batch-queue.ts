import { afterTurn, within } from '@spillway/core';

/** What a queue holds. A task that is abandoned before its batch is made is dropped. */
export interface Queued {
  readonly abandoned?: boolean;
  unsent?: boolean | undefined;
}

/** Takes the answer to one task. Neither method throws. */
export interface TaskReply<Result> {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** How a queue's batches are made and served. */
export interface BatchOptions<Item, Result> {
  /** One answer for each task, in order. An `Error` fails its own task; throwing fails them all. */
  serve(tasks: readonly Item[]): (Result | Error)[] | Promise<(Result | Error)[]>;
  /** A batch is closed once its tasks weigh this much. */
  readonly size: number;
  /** Default: each task weighs 1. */
  weigh?(task: Item): number;
  /** Called when the last task is over. */
  onIdle?(): void;
}

interface Waiter<Item, Result> {
  readonly task: Item;
  readonly reply: TaskReply<Result>;
}

/** The answer to a task that was dropped. */
export const ABANDONED = new Error('Spillway: the call was dropped, since its caller had stopped waiting.');

function drop({ task, reply }: Waiter<Queued, never>, error: Error): void {
  task.unsent = true;
  reply.reject(error);
}

/** Waits for some work, and then for the work that its answers led to. */
export async function afterFollowUps(settled: () => Promise<void>): Promise<void> {
  await settled();
  await new Promise<void>(afterTurn);
  await settled();
}

/**
 * Serves one batch at a time, made of the tasks that arrived during the one before. So tasks keep their order,
 * and a server that stalls is sent no backlog. A task that was sent gets its answer even if it has been
 * abandoned since, so that its caller can give back what it spent.
 */
export class BatchQueue<Item extends Queued, Result> {
  private waiting: Waiter<Item, Result>[] = [];
  private busy = false;
  private added = 0;
  private finished = 0;
  private readonly watchers: { readonly added: number; resolve(): void }[] = [];

  constructor(private readonly options: BatchOptions<Item, Result>) {}

  execute(task: Item): Promise<Result> {
    return new Promise((resolve, reject) => this.submit(task, { resolve, reject }));
  }

  /** `execute` without its promise. */
  submit(task: Item, reply: TaskReply<Result>): void {
    this.waiting.push({ task, reply });
    this.added++;
    if (this.busy) return;
    this.busy = true;
    afterTurn(this.serveNext);
  }

  /** Resolves once the tasks added so far are over. */
  async settled(): Promise<void> {
    const { added } = this;
    if (this.finished < added) await new Promise<void>((resolve) => this.watchers.push({ added, resolve }));
  }

  /**
   * Waits for the tasks added so far, and for those that their answers lead to, such as a refund. After
   * `withinMs` it fails the ones not yet sent, and waits no longer. The queue can be used again.
   */
  close(withinMs: number): Promise<void> {
    const finishing = afterFollowUps(() => this.settled());
    return within(finishing, withinMs, () => {
      const error = new Error('Spillway: the store was closed before the call could be sent.');
      for (const waiter of this.waiting.splice(0)) drop(waiter, error);
    });
  }

  private readonly serveNext = async (): Promise<void> => {
    const batch = this.takeBatch();
    const finished = this.added - this.waiting.length;
    try {
      const answers = batch.length === 0 ? [] : await this.options.serve(batch.map(({ task }) => task));
      if (answers.length !== batch.length)
        throw new Error(`Spillway: ${batch.length} calls got ${answers.length} answers.`);
      answers.forEach((answer, index) => {
        if (answer instanceof Error) batch[index].reply.reject(answer);
        else batch[index].reply.resolve(answer);
      });
    } catch (error) {
      for (const { reply } of batch) reply.reject(error);
    }
    this.busy = this.waiting.length > 0;
    this.finished = this.busy ? finished : this.added;
    while (this.watchers.length > 0 && this.watchers[0].added <= this.finished)
      this.watchers.shift()!.resolve();
    // Waiting out the turn lets the callers that were just answered join the next batch.
    if (this.busy) afterTurn(this.serveNext);
    else this.options.onIdle?.();
  };

  private takeBatch(): Waiter<Item, Result>[] {
    const { size, weigh } = this.options;
    const batch: Waiter<Item, Result>[] = [];
    let taken = 0;
    for (let weight = 0; taken < this.waiting.length && weight < size; taken++) {
      const waiter = this.waiting[taken];
      if (waiter.task.abandoned) drop(waiter, ABANDONED);
      else {
        batch.push(waiter);
        weight += weigh?.(waiter.task) ?? 1;
      }
    }
    this.waiting = this.waiting.slice(taken);
    return batch;
  }
}
