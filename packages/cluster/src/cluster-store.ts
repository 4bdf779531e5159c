import { randomUUID } from 'node:crypto';
import {
  BatchQueue,
  decodeOutcome,
  encodeRequest,
  REPLY,
  stepOf,
  type ReplyMessage,
  type Task,
} from '@spillway/batching';
import {
  afterDelay,
  checkOptionNames,
  readDelay,
  type Call,
  type Duration,
  type Namespace,
  type Outcome,
  type ScanRequest,
  type ScanStep,
  type Store,
} from '@spillway/core';
import type { Channel, Listener } from './channel.js';
import { ipcChannel } from './ipc.js';
import { readSocketPath, socketChannel } from './socket.js';

/** The options of a `ClusterStore`. */
export interface ClusterStoreOptions {
  /** The `socket` that `serveCluster` was given. Default: talk to the `node:cluster` primary. */
  socket?: string | undefined;
  /** When to give up an unanswered message and send the next. Callers wait only for `storeTimeout`. Default `'2s'`. */
  timeout?: Duration | undefined;
}

type Answer = Outcome | Error;

/** A message that awaits its reply. */
interface Exchange {
  readonly id: string;
  resolve(answers: Answer[]): void;
  reject(error: Error): void;
  cancelTimeout(): void;
}

/** The most calls in a message, so that no worker holds up the server for long. */
const BATCH_CALLS = 512;

/** Every release's server answers this, and it changes nothing: no limiter can have the name. */
const PING: Task = {
  namespace: { name: '\u0001ready', clock: undefined },
  action: 'clear',
  entries: [],
  at: undefined,
};
const RETRY_MS = 50;

/**
 * Counts in the process that called `serveCluster`. One message is under way at a time, with all the calls
 * made since the last, so a server that stalls is sent no backlog.
 *
 * @example
 * const limiter = new RateLimiter({ name: 'api', store: new ClusterStore() });
 */
export class ClusterStore implements Store {
  readonly synchronous = false;
  private readonly channel: Channel;
  private readonly timeoutMs: number;
  private readonly queue = new BatchQueue<Task, Outcome>({
    serve: (tasks) => this.send(tasks),
    size: BATCH_CALLS,
  });
  private sent: Exchange | undefined;
  private answered = false;
  private failure: Error | undefined;

  constructor(options: ClusterStoreOptions = {}) {
    checkOptionNames(options, ['socket', 'timeout'], 'ClusterStore');
    this.timeoutMs = readDelay(options.timeout ?? '2s', 'timeout');
    const listener: Listener = {
      received: (message) => this.receive(message as ReplyMessage | undefined),
      failed: (error) => this.fail(error),
    };
    this.channel =
      options.socket === undefined
        ? ipcChannel(listener)
        : socketChannel(readSocketPath(options.socket), listener);
  }

  execute(call: Call): Promise<Outcome> {
    return this.queue.execute(call);
  }

  async clear(namespace: Namespace): Promise<void> {
    await this.queue.execute({ namespace, action: 'clear', entries: [], at: undefined });
  }

  async scan(namespace: Namespace, scan: ScanRequest): Promise<ScanStep> {
    return stepOf(await this.queue.execute({ namespace, action: 'scan', entries: [], at: undefined, scan }));
  }

  /** Resolves once the server answers. It gives a server that is still starting up to `timeout` to do so. */
  async ready(): Promise<void> {
    let late = false;
    const cancel = afterDelay(() => (late = true), this.timeoutMs);
    for (;;) {
      try {
        await this.queue.execute(PING);
        return cancel();
      } catch (error) {
        if (late) throw error;
        await new Promise<void>((resolve) => afterDelay(resolve, RETRY_MS));
      }
    }
  }

  /** Why the last message failed, or that none has been answered yet. */
  connectionError(): Error | undefined {
    if (this.failure !== undefined || this.answered || this.sent === undefined) return this.failure;
    return new Error('Spillway: the server has not answered yet. Is `serveCluster()` running?');
  }

  /** Waits up to `timeout` for the calls already made, then disconnects. The counts stay with the server. */
  async close(): Promise<void> {
    await this.queue.close(this.timeoutMs);
    this.channel.close();
    this.finish()?.reject(new Error('Spillway: the store was closed before the server answered.'));
  }

  private send(tasks: readonly Task[]): Promise<Answer[]> {
    return new Promise((resolve, reject) => {
      // Every store in a worker hears every reply.
      const id = randomUUID();
      const request = encodeRequest(id, tasks);
      const fail = (error: Error): void => {
        // A message that never reached the server changed nothing.
        for (const task of tasks) task.unsent = (error as NodeJS.ErrnoException).syscall === 'connect';
        reject(error);
      };
      this.sent = {
        id,
        resolve,
        reject: fail,
        cancelTimeout: afterDelay(() => this.timeOut(), this.timeoutMs),
      };
      this.channel.send(request);
    });
  }

  private receive(reply: ReplyMessage | undefined): void {
    if (reply?.type !== REPLY || reply.id !== this.sent?.id) return;
    const answers = reply.answers.map((answer) =>
      Array.isArray(answer)
        ? decodeOutcome(answer)
        : Object.assign(new Error(answer.message), { code: answer.code }),
    );
    this.answered = true;
    this.failure = undefined;
    this.finish()?.resolve(answers);
  }

  private timeOut(): void {
    this.channel.close();
    this.fail(
      new Error(
        `Spillway: no answer came within \`timeout\` (${this.timeoutMs}ms). Is \`serveCluster()\` running?`,
      ),
    );
  }

  private fail(error: Error): void {
    this.failure = error;
    this.finish()?.reject(error);
  }

  /** Ends the exchange under way, and returns it. */
  private finish(): Exchange | undefined {
    const { sent } = this;
    sent?.cancelTimeout();
    this.sent = undefined;
    return sent;
  }
}
