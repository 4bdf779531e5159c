import type { Decision, RateLimiter } from '@spillway/limiter';
import { counted, milliseconds } from './options.js';

/** A hit costs this and 1 more. Taking it back leaves the 1, which holds the window open as these libraries expect. */
const HIT = 2 ** 26;

/** A key's hits, and its window's end. */
export interface Hits {
  readonly hits: number;
  readonly resetAt: number;
  readonly leftMs: number;
}

async function hitsOf(deciding: Promise<Decision>): Promise<Hits> {
  const { limit, remaining, resetAt, at } = await counted(deciding);
  return { hits: Math.floor((limit - remaining) / HIT), resetAt, leftMs: resetAt - at };
}

/** Counts every hit in a fixed window, refused ones too, and leaves the judging to the other library. */
export class HitCounter {
  constructor(private readonly limiter: RateLimiter) {}

  add(key: string, windowMs: number): Promise<Hits> {
    return hitsOf(this.limiter.consume(key, { cost: HIT + 1, window: milliseconds(windowMs) }));
  }

  read(key: string, windowMs: number): Promise<Hits> {
    return hitsOf(this.limiter.getState(key, { window: milliseconds(windowMs) }));
  }

  takeBack(key: string, windowMs: number): Promise<Hits> {
    return hitsOf(this.limiter.credit(key, { cost: HIT, window: milliseconds(windowMs) }));
  }

  /** Opens a new window that already holds some hits. */
  async restart(key: string, hits: number, windowMs: number): Promise<Hits> {
    // In an outage a reset rejects, having still cleared the local count.
    const cleared = this.limiter.reset(key).catch(() => undefined);
    const [, restarted] = await Promise.all([
      cleared,
      hitsOf(this.limiter.set(key, { used: hits * (HIT + 1), window: milliseconds(windowMs) })),
    ]);
    return restarted;
  }
}
