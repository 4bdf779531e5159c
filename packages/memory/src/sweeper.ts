import { BackgroundTimer } from '@spillway/core';
import type { Tables } from './tables.js';

/** Sweeps a store's tables in small steps, on one timer that runs only while they hold keys. */
export class Sweeper {
  private readonly timer = Sweeper.weakTimer(new WeakRef(this));
  private pass: Iterator<void> | undefined;
  private awake = false;

  constructor(
    private readonly tables: Tables,
    private intervalMs: number,
  ) {}

  wake(): void {
    if (!this.awake && this.intervalMs !== Infinity) this.timer.set(this.intervalMs);
    this.awake = true;
  }

  /** Stops until the next `wake`. */
  rest(): void {
    this.timer.cancel();
    this.pass = undefined;
    this.awake = false;
  }

  /** Stops for good. */
  stop(): void {
    this.intervalMs = Infinity;
    this.rest();
  }

  /** The timer does not hold a store that its owner has dropped. */
  private static weakTimer(sweeper: WeakRef<Sweeper>): BackgroundTimer {
    return new BackgroundTimer(() => sweeper.deref()?.step());
  }

  private step(): void {
    this.pass ??= this.sweepAll();
    if (!this.pass.next().done) return this.timer.set(0);
    this.pass = undefined;
    if ([...this.tables.values()].some((table) => table.size > 0 || table.overflow !== undefined))
      this.timer.set(this.intervalMs);
    else this.rest();
  }

  private *sweepAll(): Generator<void, void> {
    for (const table of this.tables.values()) {
      try {
        yield* table.sweep();
      } catch {
        // Only a user's clock can throw here, and their next call reports it.
      }
      this.tables.release(table);
    }
  }
}
