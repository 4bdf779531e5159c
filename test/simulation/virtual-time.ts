// Replaces the global timers and clocks. Install it before Spillway loads, since some modules keep the timers that they find.
export const START = Date.UTC(2030, 0, 1);
const realSetImmediate = setImmediate;

/** Resolves once every promise that can settle without a timer has. */
const microtasks = () => new Promise((resolve) => realSetImmediate(resolve));

let now = START;
/** In the order that they fire. */
let timers = [];

function schedule(callback, delayMs, isLimiters) {
  const timer = { due: now + delayMs, delayMs, callback, isLimiters, ref: () => timer, unref: () => timer };
  timers.splice(timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
  return timer;
}

function cancel(timer) {
  const place = timers.indexOf(timer);
  if (place >= 0) timers.splice(place, 1);
}

export const time = {
  /** Milliseconds since the run began. */
  get now() {
    return now - START;
  },

  fromEpoch: (epochMs) => epochMs - START,

  /** A timer of the simulation's own, which `limiterTimers` leaves out. */
  after: (delayMs, callback) => void schedule(callback, delayMs, false),

  limiterTimers: () => timers.filter(({ isLimiters }) => isLimiters),

  restart() {
    now = START;
    timers = [];
  },

  /** Moves on by `durationMs`, or until `isDone`. `observe` runs at the end of each instant in which something happened. */
  async run(durationMs, observe, isDone = () => false) {
    const end = now + durationMs;
    for (let fired = 0; ; fired++) {
      await microtasks();
      if (!(timers[0]?.due <= now)) {
        await observe();
        if (isDone()) return;
        if (!(timers[0]?.due <= end)) return void (now = end);
        now = timers[0].due;
        fired = 0;
      }
      if (fired > 100_000) throw new Error(`Timers keep firing at ${time.now} ms, and time cannot move on.`);
      timers.shift().callback();
    }
  },

  /** Returns the function that puts the real ones back. */
  install() {
    const fakes = [
      // Node rounds a delay down, and waits at least a millisecond.
      [globalThis, 'setTimeout', (task, ms) => schedule(task, Math.max(1, Math.trunc(ms) || 0), true)],
      [globalThis, 'setImmediate', (task) => schedule(task, 0, true)],
      [globalThis, 'clearTimeout', cancel],
      [globalThis, 'clearImmediate', cancel],
      // Node's own is shared with Jest, so it is left as it is.
      [globalThis, 'performance', { now: () => now - START + 1 }],
      [Date, 'now', () => now],
    ];
    const real = fakes.map(([owner, name]) => owner[name]);
    for (const [owner, name, fake] of fakes) owner[name] = fake;
    return () => fakes.forEach(([owner, name], index) => (owner[name] = real[index]));
  },
};
