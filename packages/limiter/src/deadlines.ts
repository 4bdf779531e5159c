const TICKS = 10;

/** Something that waits for a store. */
export interface Pending {
  /** Dropped on settling, so that the call is garbage at once rather than at the next tick. */
  expire: (() => void) | undefined;
}

/**
 * Times out store calls on one timer. It counts the timer's ticks rather than reading a clock, so a stalled
 * event loop costs a call one tick and its answer, already in the socket, is still taken.
 */
export class Deadlines {
  /** The calls begun in each of the last ticks, newest first. */
  private generations: Pending[][] = [[]];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private open = 0;
  private readonly ticks: number;
  private readonly tickMs: number;

  constructor(timeoutMs: number) {
    this.ticks = Math.max(2, Math.min(TICKS, timeoutMs));
    // Timers run a little late, and the timeout is a ceiling.
    this.tickMs = Math.min(Math.max(1, Math.floor((timeoutMs * 0.98) / this.ticks)), 2 ** 31 - 1);
  }

  add(pending: Pending): void {
    this.generations[0].push(pending);
    if (this.timer === undefined) this.timer = setTimeout(this.tick, this.tickMs);
    else if (this.open === 0) this.timer.ref?.();
    this.open++;
  }

  /** Returns false if the call had already timed out. */
  settle(pending: Pending): boolean {
    if (pending.expire === undefined) return false;
    pending.expire = undefined;
    if (--this.open === 0) this.timer?.unref?.();
    return true;
  }

  private readonly tick = (): void => {
    const due = this.generations.length === this.ticks ? this.generations.pop()! : [];
    this.generations = [
      [],
      ...this.generations.map((calls) => calls.filter((call) => call.expire !== undefined)),
    ];
    for (const call of due) {
      const { expire } = call;
      if (this.settle(call)) expire!();
    }
    this.timer = this.open === 0 ? undefined : setTimeout(this.tick, this.tickMs);
  };
}
