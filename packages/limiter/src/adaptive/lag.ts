import { BackgroundTimer } from '@spillway/core';

const SAMPLE_MS = 50;
/** A stall is remembered, fading by this much each sample, so that a choice made on it does not flicker. */
const FADE = 0.8;

/** Samples how late the event loop runs a timer. It starts on the first reading. */
export class LagSampler {
  private lagMs = 0;
  private last: number | undefined;
  private stopped = false;
  private readonly timer = new BackgroundTimer(() => this.sample());

  read(): number {
    if (this.last === undefined && !this.stopped) {
      this.last = performance.now();
      this.timer.set(SAMPLE_MS);
    }
    return this.lagMs;
  }

  stop(): void {
    this.stopped = true;
    this.timer.cancel();
  }

  private sample(): void {
    const now = performance.now();
    this.lagMs = Math.max(now - this.last! - SAMPLE_MS, this.lagMs * FADE);
    this.last = now;
    this.timer.set(SAMPLE_MS);
  }
}
