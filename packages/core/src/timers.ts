// Timers that keep working when a test fakes the global ones, or puts the real ones back.
import { detach } from './detach.js';
import { LONGEST_TIMER_MS } from './duration.js';
import { ISOLATES_REQUESTS } from './runtime.js';
import type { Clock } from './store.js';

/** The timer functions of any runtime. Only some runtimes' timers have `unref`. */
interface Timers {
  setTimeout(task: () => void, delayMs: number): { unref?(): unknown };
  clearTimeout(timer: unknown): void;
  setImmediate?(task: () => void): unknown;
}

const globals = globalThis as unknown as Timers;

/** Jest, Vitest and Sinon mark each function that they fake with its clock. */
function unlessFake<Timer extends object>(timer: Timer | undefined): Timer | undefined {
  return timer === undefined || 'clock' in timer ? undefined : timer;
}

// A store outlives the test that faked the timers. Work left on a fake timer would never run, and every later call
// would wait behind it. So stores use the real timers, kept from the time of loading.
// Vercel's edge runtime has a `setImmediate` that only throws.
const realSetImmediate =
  ISOLATES_REQUESTS || 'EdgeRuntime' in globalThis ? undefined : unlessFake(globals.setImmediate);
const realSetTimeout = unlessFake(globals.setTimeout);
const realClearTimeout = unlessFake(globals.clearTimeout);

/** Runs `task` once this turn of the event loop has made its calls. Without `setImmediate`, that is in a microtask. */
export function afterTurn(task: () => void): void {
  if (realSetImmediate === undefined) void Promise.resolve().then(task);
  else realSetImmediate(task);
}

/** Runs `task` after a delay in real time. Returns the function that cancels it. With `unref`, the process may exit first. */
export function afterDelay(task: () => void, delayMs: number, options?: { unref: boolean }): () => void {
  const timer = (realSetTimeout ?? globals.setTimeout)(task, delayMs);
  if (options?.unref) timer.unref?.();
  const clear = realClearTimeout ?? globals.clearTimeout;
  return () => clear(timer);
}

/** Settles as `work` does. If that takes longer than `delayMs`, it returns or throws what `late` does. */
export function within<Result>(work: Promise<Result>, delayMs: number, late: () => Result): Promise<Result> {
  return new Promise((resolve, reject) => {
    const cancel = afterDelay(() => resolve(Promise.resolve().then(late)), delayMs);
    work.then(resolve, reject).then(cancel);
  });
}

/** Runs `task` after any delay, on `clock` if that has timers. Returns the function that cancels it. */
export function setTimer(clock: Clock | undefined, task: () => void, delayMs: number): () => void {
  if (clock?.setTimer !== undefined) return clock.setTimer(task, delayMs);
  let timer: unknown;
  const wait = (leftMs: number): void => {
    timer =
      leftMs > LONGEST_TIMER_MS
        ? globals.setTimeout(() => wait(leftMs - LONGEST_TIMER_MS), LONGEST_TIMER_MS)
        : globals.setTimeout(task, leftMs);
  };
  wait(delayMs);
  return () => globals.clearTimeout(timer);
}

/** A timer for work that no caller waits for. It keeps neither the process alive, nor a request's async context. */
export class BackgroundTimer {
  /** The `setTimeout` that was in place when the timer was set. Undefined while it is not set. */
  private setUnder: unknown;
  private delayMs = 0;
  private isFiring = false;
  private clear: (() => void) | undefined;

  /** It runs on `clock`, if that has timers. */
  constructor(
    private readonly task: () => void,
    private readonly clock?: Clock,
  ) {}

  /** Sets the timer, unless it is set. One that a test's fake `setTimeout` made is gone once the real one is back. */
  set(delayMs: number): void {
    if (this.setUnder === globals.setTimeout) return;
    this.cancel();
    this.setUnder = globals.setTimeout;
    this.delayMs = Math.min(Math.ceil(delayMs), LONGEST_TIMER_MS);
    if (this.clock?.setTimer !== undefined) this.clear = this.clock.setTimer(this.fire, this.delayMs);
    else if (this.isFiring) this.start();
    else this.startDetached();
  }

  cancel(): void {
    this.clear?.();
    this.setUnder = this.clear = undefined;
  }

  private start(): void {
    if (this.setUnder === undefined || this.clear !== undefined) return;
    const timer = globals.setTimeout(this.fire, this.delayMs);
    timer.unref?.();
    this.clear = () => globals.clearTimeout(timer);
  }

  private readonly startDetached = detach(() => this.start());

  private readonly fire = (): void => {
    this.setUnder = this.clear = undefined;
    this.isFiring = true;
    try {
      this.task();
    } finally {
      this.isFiring = false;
    }
  };
}
