import { parseFiniteDuration, type Clock, type Duration } from '@spillway/core';

/** A clock that moves only when told to. It drives `wait` too. */
export interface FakeClock extends Clock {
  /** Moves on by a duration, or by milliseconds. */
  advance(by: number | Duration): void;
  /** Moves to a time in epoch milliseconds, forwards or back. */
  set(time: number): void;
  setTimer(callback: () => void, delayMs: number): () => void;
}

/**
 * A clock for a limiter's `clock` option.
 *
 * @example
 * const clock = createFakeClock();
 * const limiter = new RateLimiter({ limit: 1, window: '1m', clock });
 * clock.advance('1m');
 */
export function createFakeClock(start: number = Date.UTC(2030, 0, 1)): FakeClock {
  let now = start;
  const timers = new Set<{ due: number; callback: () => void }>();
  const set = (time: number): void => {
    now = time;
    const due = [...timers].filter((timer) => timer.due <= now).sort((one, other) => one.due - other.due);
    for (const timer of due) if (timers.delete(timer)) timer.callback();
  };
  return Object.assign(() => now, {
    set,
    advance: (by: number | Duration) =>
      set(now + (typeof by === 'number' ? by : parseFiniteDuration(by, 'advance', 0))),
    setTimer(callback: () => void, delayMs: number) {
      const timer = { due: now + delayMs, callback };
      timers.add(timer);
      return () => void timers.delete(timer);
    },
  });
}
