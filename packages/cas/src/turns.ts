import { afterDelay } from '@spillway/core';

/** A key counts as busy for this long after this process last lost a race for it. */
const BUSY_MS = 1000;
const LONGEST_REST_MS = 50;
const MOST_KEYS = 1000;

interface BusyKey {
  lostAt: number;
  restUntil: number;
}

const idOf = (namespace: string, key: string): string => `${namespace.length} ${namespace}${key}`;

/** Waits in real time. A wait too short for a timer is skipped. */
export function pause(delayMs: number): Promise<void> | undefined {
  return delayMs < 1 ? undefined : new Promise((resolve) => afterDelay(resolve, delayMs));
}

/**
 * Makes processes take turns on a key that they all write. It is the winner of a race that waits. If the losers did,
 * the winner would go on winning, and their calls would time out.
 */
export class Turns {
  private readonly busy = new Map<string, BusyKey>();

  /** Whether this process has lately lost a race for the key. */
  isBusy(namespace: string, key: string): boolean {
    return this.find(namespace, key) !== undefined;
  }

  /** Resolves once the other processes have had time to write the key. */
  wait(namespace: string, key: string): Promise<void> | undefined {
    const busy = this.find(namespace, key);
    return busy && pause(busy.restUntil - performance.now());
  }

  lost(namespace: string, key: string): void {
    const id = idOf(namespace, key);
    // The first key in the map is then the one that lost longest ago.
    if (!this.busy.delete(id) && this.busy.size >= MOST_KEYS)
      this.busy.delete(this.busy.keys().next().value!);
    this.busy.set(id, { lostAt: performance.now(), restUntil: 0 });
  }

  /** `restMs` is how long the others need to write once each. */
  won(namespace: string, key: string, restMs: number): void {
    const busy = this.find(namespace, key);
    if (busy !== undefined) busy.restUntil = performance.now() + Math.min(restMs, LONGEST_REST_MS);
  }

  private find(namespace: string, key: string): BusyKey | undefined {
    if (this.busy.size === 0) return undefined;
    const id = idOf(namespace, key);
    const busy = this.busy.get(id);
    if (busy === undefined || performance.now() - busy.lostAt < BUSY_MS) return busy;
    this.busy.delete(id);
    return undefined;
  }
}
