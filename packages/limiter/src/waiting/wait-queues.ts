import {
  ISOLATES_REQUESTS,
  KeyMap,
  parseDuration,
  readWholeNumber,
  wrongValue,
  type Entry,
} from '@spillway/core';
import type { IssuedDecision } from '../decision/issued-decision.js';
import { KeyIndex } from '../collections/key-index.js';
import type { WaitOptions } from '../contract/options.js';
import { countId } from '../policy/variants.js';
import { SeparateWaits } from './separate-waits.js';
import type { QueueHost } from './queue-host.js';
import { WaitQueue } from './wait-queue.js';
import { rebuild, type EntryBuilder } from './waiters.js';

const MOST_WAITING = 1_000_000;

function queueId(entries: readonly Entry[]): string {
  return JSON.stringify(entries.map(({ key, rule }) => [key, countId(rule)]));
}

/** A limiter's queues of waiting calls: one for each set of keys and rules. */
export class WaitQueues {
  private queues = new KeyMap<WaitQueue>();
  private readonly byKey = new KeyIndex<WaitQueue>();
  private readonly onIdle: (() => void)[] = [];
  private readonly separate: SeparateWaits | undefined;

  constructor(private readonly host: QueueHost) {
    if (ISOLATES_REQUESTS) this.separate = new SeparateWaits(host);
  }

  /** In a dry run the options are checked, and nobody waits. */
  join(build: EntryBuilder, options: WaitOptions): Promise<IssuedDecision> {
    const entries = build();
    const { signal } = options;
    const maxWaitMs = parseDuration(options.maxWait ?? 'forever', 'maxWait', 0);
    const maxSize = readWholeNumber(options.maxSize ?? 10_000, 'maxSize', 0, MOST_WAITING);
    if (signal != null && typeof signal.addEventListener !== 'function')
      throw wrongValue('signal', 'an AbortSignal', signal);
    signal?.throwIfAborted();
    if (this.host.dryRun) return this.host.attempt(entries);
    if (this.separate)
      return this.separate.wait(queueId(entries), entries, build, { maxWaitMs, maxSize, signal });
    // Nobody joins a queue while the limiter closes, or `close` might never end.
    if (this.onIdle.length > 0) return this.host.attempt(entries);
    return this.queueFor(entries).join(entries, build, maxWaitMs, maxSize, signal);
  }

  /** Moves every waiting call to the limiter's present rules, in the same order and with the same deadline. */
  requeue(): void {
    if (this.onIdle.length > 0) return;
    const queues = this.all();
    this.queues = new KeyMap();
    for (const { waiter, leftMs } of queues.flatMap((queue) => queue.handOver())) {
      const { build, maxSize, signal, resolve, reject } = waiter;
      const entries = rebuild(build, waiter.entries);
      this.queueFor(entries).join(entries, build, leftMs, maxSize, signal).then(resolve, reject);
    }
  }

  /** Has the queues that wait on these keys, or all queues, ask the store again. */
  wake(changed: readonly Entry[] | undefined): void {
    for (const queue of changed === undefined ? this.all() : this.byKey.find(changed)) queue.wake();
  }

  /** Refuses all who cannot be served at once. Returns a promise of the last answer, unless nobody waits. */
  dismiss(): Promise<void> | undefined {
    this.separate?.dismiss();
    if (this.queues.size === 0) return undefined;
    for (const queue of this.all()) queue.dismiss();
    return new Promise((resolve) => this.onIdle.push(resolve));
  }

  private all(): WaitQueue[] {
    return Array.from(this.queues.entries(), ([, queue]) => queue);
  }

  private queueFor(entries: readonly Entry[]): WaitQueue {
    const id = queueId(entries);
    const found = this.queues.get(id);
    if (found !== undefined) return found;
    const queue: WaitQueue = new WaitQueue(this.host, entries.length, () => {
      if (this.queues.get(id) === queue) this.queues.remove(id);
      this.byKey.remove(queue, entries);
      if (this.queues.size === 0) for (const resolve of this.onIdle.splice(0)) resolve();
    });
    this.queues.set(id, queue);
    this.byKey.add(queue, entries);
    return queue;
  }
}
