import { afterTurn } from '@spillway/core';
import { failureOf } from './errors.js';

// Kept from the time of loading, since a store outlives a test that fakes the timers.
const { setInterval, clearInterval } = globalThis;

/** The most rows that one statement deletes, so that it never holds its locks for long. */
export const DELETE_STEP = 500;

/** Deletes expired rows a step at a time, on a timer that keeps neither the process nor the store alive. */
export class Cleanup {
  private readonly timer: NodeJS.Timeout | undefined;
  private running: Promise<unknown> | undefined;
  private stopped = false;

  /** `step` deletes at most `DELETE_STEP` rows, and says how many. */
  constructor(
    private readonly step: () => Promise<number>,
    intervalMs: number,
    private readonly report: (error: Error) => void,
  ) {
    if (intervalMs !== Infinity) this.timer = Cleanup.schedule(new WeakRef(this), intervalMs);
  }

  private static schedule(reference: WeakRef<Cleanup>, intervalMs: number): NodeJS.Timeout {
    const timer = setInterval(() => {
      const cleanup = reference.deref();
      if (cleanup === undefined) clearInterval(timer);
      else cleanup.tick();
    }, intervalMs);
    return timer.unref();
  }

  /** Steps until nothing expired is left. Resolves with the number of rows deleted. */
  async run(): Promise<number> {
    let total = 0;
    for (;;) {
      const deleted = await this.step();
      total += deleted;
      if (deleted === 0) return total;
      await new Promise<void>(afterTurn);
      if (this.stopped) return total;
    }
  }

  /** Resolves once the timer's step in progress, if any, is over. */
  async stop(): Promise<void> {
    this.stopped = true;
    clearInterval(this.timer);
    await this.running;
  }

  private tick(): void {
    this.running ??= this.run()
      .catch((error) => this.report(failureOf('deleting expired rows', error)))
      .finally(() => (this.running = undefined));
  }
}
