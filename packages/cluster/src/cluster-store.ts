import { randomUUID } from 'node:crypto';
import {
  checkOptionNames,
  readDelay,
  type Call,
  type Duration,
  type Namespace,
  type Outcome,
  type Store,
} from '@spillway/core';
import type { Channel, Listener } from './channel.js';
import { ipcChannel } from './ipc.js';
import { readSocketPath, socketChannel } from './socket.js';
import { decodeOutcome, encodeRequest, REPLY, type Reply, type Task } from './wire.js';

/** The options of a `ClusterStore`. */
export interface ClusterStoreOptions {
  /** The `socket` that `serveCluster` was given. Default: talk to the `node:cluster` primary. */
  socket?: string;
  /** When to give up an unanswered message and send the next. Callers wait only for `storeTimeout`. Default `'2s'`. */
  timeout?: Duration;
}

interface Waiter {
  readonly task: Task;
  resolve(outcome: Outcome): void;
  reject(error: Error): void;
}

/** The most calls in a message, so that no worker holds up the server for long. */
const BATCH_CALLS = 512;
const ABANDONED = new Error('Spillway: the call was dropped, since its caller had stopped waiting.');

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
  private queue: Waiter[] = [];
  private sent: { id: string; batch: Waiter[]; timer: NodeJS.Timeout } | undefined;
  private lastCall: Promise<Outcome> | undefined;

  constructor(options: ClusterStoreOptions = {}) {
    checkOptionNames(options, ['socket', 'timeout'], 'ClusterStore');
    this.timeoutMs = readDelay(options.timeout ?? '2s', 'timeout');
    const listener: Listener = {
      received: (message) => this.receive(message as Reply | undefined),
      failed: (error) => this.fail(error),
    };
    this.channel =
      options.socket === undefined
        ? ipcChannel(listener)
        : socketChannel(readSocketPath(options.socket), listener);
  }

  execute(call: Call): Promise<Outcome> {
    return this.enqueue(call);
  }

  async clear(namespace: Namespace): Promise<void> {
    await this.enqueue({ namespace, action: 'clear', entries: [], at: undefined });
  }

  /** Waits for the calls already made, then disconnects. The counts stay with the server. */
  async close(): Promise<void> {
    await Promise.allSettled([this.lastCall]);
    this.channel.close();
  }

  private enqueue(task: Task): Promise<Outcome> {
    if (this.queue.length === 0 && this.sent === undefined) setImmediate(() => this.send());
    return (this.lastCall = new Promise((resolve, reject) => this.queue.push({ task, resolve, reject })));
  }

  private send(): void {
    const batch: Waiter[] = [];
    let taken = 0;
    for (; taken < this.queue.length && batch.length < BATCH_CALLS; taken++) {
      const waiter = this.queue[taken];
      if (waiter.task.abandoned) waiter.reject(ABANDONED);
      else batch.push(waiter);
    }
    this.queue = this.queue.slice(taken);
    if (batch.length === 0) return;
    // Every store in a worker hears every reply.
    const id = randomUUID();
    this.sent = { id, batch, timer: setTimeout(() => this.timeOut(), this.timeoutMs) };
    this.channel.send(
      encodeRequest(
        id,
        batch.map(({ task }) => task),
      ),
    );
  }

  private receive(reply: Reply | undefined): void {
    if (reply?.type !== REPLY || reply.id !== this.sent?.id) return;
    this.finish().forEach((waiter, index) => {
      const answer = reply.answers[index];
      if (Array.isArray(answer)) waiter.resolve(decodeOutcome(answer));
      else waiter.reject(Object.assign(new Error(answer.message), { code: answer.code }));
    });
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
    for (const waiter of this.finish()) waiter.reject(error);
  }

  /** Ends the exchange under way, and returns its callers. */
  private finish(): Waiter[] {
    if (this.sent === undefined) return [];
    const { batch, timer } = this.sent;
    clearTimeout(timer);
    this.sent = undefined;
    if (this.queue.length > 0) setImmediate(() => this.send());
    else this.lastCall = undefined;
    return batch;
  }
}
