import { ISOLATES_REQUESTS, parseDuration, readWholeNumber, wrongValue, type Entry } from '@spillway/core';
import type { WaitOptions } from '../contract/options.js';
import type { IssuedDecision } from '../decision/issued-decision.js';
import { onAbort } from './on-abort.js';
import type { QueueHost } from './queue-host.js';
import { SeparateWaits } from './separate-waits.js';
import { WaitQueues } from './wait-queues.js';
import type { EntryBuilder, WaitLimits } from './waiters.js';

const MOST_WAITING = 1_000_000;

function readLimits({ maxWait, maxSize, priority, signal }: WaitOptions): WaitLimits {
  const maxWaitMs = parseDuration(maxWait ?? 'forever', 'maxWait', 0);
  const size = readWholeNumber(maxSize ?? 10_000, 'maxSize', 0, MOST_WAITING);
  if (signal != null && typeof signal.addEventListener !== 'function')
    throw wrongValue('signal', 'an AbortSignal', signal);
  if (priority != null && !Number.isFinite(priority)) throw wrongValue('priority', 'a number', priority);
  return { maxWaitMs, maxSize: size, priority: priority ?? 0, signal };
}

/** `wait`: it checks the options, and holds the call in the way that the runtime allows. */
export class Waiting {
  /** Made when the first call waits. */
  queues: WaitQueues | undefined;
  private separate: SeparateWaits | undefined;
  private isClosed = false;

  constructor(private readonly host: QueueHost) {}

  /** In a dry run, and once the limiter is closed, the store's first answer stands. */
  wait(build: EntryBuilder, options: WaitOptions): Promise<IssuedDecision> {
    const { host } = this;
    const entries = build();
    const limits = readLimits(options);
    limits.signal?.throwIfAborted();
    if (host.dryRun || this.isClosed) return this.askOnce(entries, limits.signal);
    const holder = ISOLATES_REQUESTS
      ? (this.separate ??= new SeparateWaits(host))
      : (this.queues ??= new WaitQueues(host));
    return holder.wait(entries, build, limits);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.separate?.close();
    await this.queues?.close();
  }

  private askOnce(entries: readonly Entry[], signal: AbortSignal | undefined): Promise<IssuedDecision> {
    const { host } = this;
    return new Promise((resolve, reject) => {
      const stopListening = signal && onAbort(signal, () => reject(signal.reason));
      host
        .ask('attempt', entries)
        .then(({ decision }) => (signal?.aborted ? host.refund(decision) : resolve(decision)))
        .catch(reject)
        .finally(stopListening);
    });
  }
}
