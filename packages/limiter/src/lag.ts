const SAMPLE_MS = 50;
/** A stall is remembered, fading by this much each sample, so that a choice made on it does not flicker. */
const FADE = 0.8;

/** Samples how late the event loop runs a timer. It starts on the first reading. */
export class LagSampler {
  private lagMs = 0;
  private timer: ReturnType<typeof setInterval> | undefined;

  read(): number {
    if (this.timer === undefined) this.start();
    return this.lagMs;
  }

  stop(): void {
    clearInterval(this.timer);
  }

  private start(): void {
    let last = performance.now();
    this.timer = setInterval(() => {
      const now = performance.now();
      this.lagMs = Math.max(now - last - SAMPLE_MS, this.lagMs * FADE);
      last = now;
    }, SAMPLE_MS);
    this.timer.unref?.();
  }
}
