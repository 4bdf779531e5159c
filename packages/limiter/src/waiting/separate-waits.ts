import { setTimer, type Entry } from '@spillway/core';
import type { IssuedDecision } from '../decision/issued-decision.js';
import { limitEndOf } from './forecast.js';
import { nowOf, SLOT_CHECK_MS, type QueueHost } from './queue-host.js';
import { idOfLane } from './wait-queues.js';
import { rebuild, type EntryBuilder, type WaitLimits } from './waiters.js';

/** Nobody can wake a waiter, so it looks this often for a reset or the end of a pause. */
const LONGEST_SLEEP_MS = 5000;

/**
 * Waiting on Cloudflare Workers, where one request may not be served by another's timer or I/O. Each call sleeps and
 * asks again by itself, so calls are served in no set order.
 */
export class SeparateWaits {
  /** The waiting calls of each queue, with the time by which each will show that its request is still alive. */
  private readonly waiting = new Map<string, Map<object, number>>();
  private isClosed = false;

  constructor(private readonly host: QueueHost) {}

  async wait(entries: readonly Entry[], build: EntryBuilder, limits: WaitLimits): Promise<IssuedDecision> {
    const { maxWaitMs, maxSize, signal } = limits;
    const id = idOfLane(entries);
    const deadline = nowOf(this.host) + maxWaitMs;
    try {
      for (;;) {
        const { decision } = await this.host.ask('attempt', entries);
        if (signal?.aborted) await this.host.refund(decision);
        signal?.throwIfAborted();
        const sleepMs = this.isClosed ? undefined : sleepAfter(decision, deadline - nowOf(this.host));
        if (sleepMs === undefined || !this.keepPlace(id, limits, maxSize)) return decision;
        await this.sleep(sleepMs, signal);
        signal?.throwIfAborted();
        entries = rebuild(build, entries);
      }
    } finally {
      const places = this.waiting.get(id);
      if (places?.delete(limits) && places.size === 0) this.waiting.delete(id);
    }
  }

  /** Each waiter takes its next answer as the last. */
  close(): void {
    this.isClosed = true;
  }

  /** False if the queue is full. A request that the runtime cancels never leaves, so its place runs out. */
  private keepPlace(id: string, waiter: object, maxSize: number): boolean {
    const now = nowOf(this.host);
    const places = this.waiting.get(id) ?? new Map<object, number>();
    if (!places.has(waiter) && places.size >= maxSize) {
      for (const [other, until] of places) if (until < now) places.delete(other);
      if (places.size >= maxSize) return false;
    }
    this.waiting.set(id, places.set(waiter, now + 2 * LONGEST_SLEEP_MS + this.host.storeTimeoutMs));
    return true;
  }

  private sleep(delayMs: number, signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        cancel();
        signal?.removeEventListener('abort', wake);
        resolve();
      };
      const cancel = setTimer(this.host.clock, wake, delayMs);
      signal?.addEventListener('abort', wake);
    });
  }
}

/** How long to sleep before asking again, or undefined if the decision stands. A slot may be released at any moment. */
function sleepAfter(decision: IssuedDecision, leftMs: number): number | undefined {
  if (decision.reason !== 'limit' || decision.retryAfterMs === Infinity || leftMs <= 0) return undefined;
  const { at } = decision;
  const certainMs = Math.max(
    (decision.pausedUntil ?? at) - at,
    ...decision.rules.map(({ retryAfterMs }, index) =>
      decision.ruleAt(index).strategy === 'concurrency'
        ? 0
        : Math.min(retryAfterMs, limitEndOf(decision, index) - at),
    ),
  );
  if (certainMs > leftMs) return undefined;
  return Math.min(certainMs || SLOT_CHECK_MS, decision.retryAfterMs, leftMs, LONGEST_SLEEP_MS);
}
