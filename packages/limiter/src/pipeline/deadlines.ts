import { detach, LONGEST_TIMER_MS } from '@spillway/core';

const TICKS = 10;

/** Something that waits for a store. The fields belong to `Deadlines`, which links the waiting oldest first. */
export interface Timed {
  /** 0 once it is no longer waiting. */
  dueTick: number;
  older: Timed | undefined;
  newer: Timed | undefined;
  /** Whether no caller waits for it, so that `close` can forget it. */
  readonly isBackground: boolean;
  expire(): void;
}

/**
 * Times out store calls on one timer. It counts the timer's ticks rather than reading a clock, so a stalled
 * event loop costs a call one tick and its answer, already in the socket, is still taken.
 */
export class Deadlines {
  private oldest: Timed | undefined;
  private newest: Timed | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private madeBy = setTimeout;
  private ticksPassed = 0;
  private isClosed = false;
  private readonly ticks: number;
  private readonly tickMs: number;

  constructor(timeoutMs: number) {
    this.ticks = Math.max(2, Math.min(TICKS, timeoutMs));
    // Timers run a little late, and the timeout is a ceiling.
    this.tickMs = Math.min(Math.max(1, Math.floor((timeoutMs * 0.98) / this.ticks)), LONGEST_TIMER_MS);
  }

  add(timed: Timed): void {
    const { newest } = this;
    timed.dueTick = this.ticksPassed + this.ticks;
    timed.older = newest;
    this.newest = timed;
    // A timer that a test's fake `setTimeout` made never fires once the real one is back.
    if (this.madeBy !== setTimeout) {
      this.madeBy = setTimeout;
      clearTimeout(this.timer);
      this.timer = undefined;
      this.start();
    }
    if (newest !== undefined) return void (newest.newer = timed);
    this.oldest = timed;
    if (this.timer === undefined) this.start();
    else this.timer.ref?.();
  }

  /** Returns false if the call had already been settled or timed out. */
  settle(timed: Timed): boolean {
    const { dueTick, older, newer } = timed;
    if (dueTick === 0) return false;
    timed.dueTick = 0;
    timed.older = timed.newer = undefined;
    if (older === undefined) this.oldest = newer;
    else older.newer = newer;
    if (newer === undefined) this.newest = older;
    else newer.older = older;
    if (this.oldest === undefined) this.rest();
    return true;
  }

  /** From now on, there is a timer only while a call waits. */
  close(): void {
    this.isClosed = true;
    for (let timed = this.oldest; timed !== undefined;) {
      const { newer } = timed;
      if (timed.isBackground) this.settle(timed);
      timed = newer;
    }
    if (this.oldest === undefined) this.rest();
  }

  /** An open limiter keeps its timer for the next call. */
  private rest(): void {
    if (!this.isClosed) return void this.timer?.unref?.();
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  private readonly start = detach(() => {
    if (this.oldest !== undefined) this.timer ??= setTimeout(this.tick, this.tickMs);
  });

  private readonly tick = (): void => {
    this.ticksPassed++;
    for (let due = this.oldest; due !== undefined && due.dueTick <= this.ticksPassed; due = this.oldest) {
      this.settle(due);
      due.expire();
    }
    this.timer = this.oldest === undefined ? undefined : setTimeout(this.tick, this.tickMs);
  };
}

/** For Cloudflare Workers, where a timer ends with the request that set it. Each call has its own. */
export class SeparateDeadlines extends Deadlines {
  private readonly timers = new WeakMap<Timed, ReturnType<typeof setTimeout>>();

  constructor(private readonly timeoutMs: number) {
    super(timeoutMs);
  }

  override add(timed: Timed): void {
    const expire = (): unknown => this.settle(timed) && timed.expire();
    this.timers.set(timed, setTimeout(expire, Math.min(this.timeoutMs, LONGEST_TIMER_MS)));
  }

  override settle(timed: Timed): boolean {
    clearTimeout(this.timers.get(timed));
    return this.timers.delete(timed);
  }
}
