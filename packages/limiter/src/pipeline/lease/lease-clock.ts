import type { Clock } from '@spillway/core';

/** Allows for a store's clock that runs faster than this process's. */
const MOST_DRIFT = 0.001;

/** The time that leases age by. Only differences are used, so skew from the store's clock does not matter. */
export class LeaseClock {
  private offset = -Infinity;

  /** `given` is the limiter's `clock`, which the store obeys too. */
  constructor(private readonly given: Clock | undefined) {}

  /** The monotonic clock stops while a machine is suspended and the wall clock can step back, so this follows the faster. */
  now(): number {
    if (this.given !== undefined) return this.given();
    const steady = performance.now();
    this.offset = Math.max(this.offset, Date.now() - steady);
    return steady + this.offset;
  }

  /** The time on this clock that surely passes before `storeMs` pass on the store's, which is read in whole milliseconds. */
  within(storeMs: number): number {
    return this.given === undefined ? (storeMs - 1) * (1 - MOST_DRIFT) : storeMs;
  }
}
