import type { RefusalCause, Tally } from '../../contract/fleet.js';

const KEPT = 256;
/** Top keys cover the present period of this length and the one before it. */
const PERIOD_SECONDS = 300;
/** A period's list ends at whichever of these comes first, so that a report fits any store. */
const MOST_LISTED = 50;
const MOST_LISTED_LENGTH = 4000;

/** The most frequent keys of a stream, in fixed memory (Misra–Gries). A count may be low, never high. */
class Sketch {
  readonly tallies = new Map<string, Tally>();

  add(key: string, cause?: RefusalCause): void {
    const tally = this.tallies.get(key);
    if (tally !== undefined) {
      tally.count++;
      tally.cause = cause;
    } else if (this.tallies.set(key, { key, count: 1, cause }).size >= 2 * KEPT) this.thin();
  }

  /** The most frequent keys, highest first. */
  top(): Tally[] {
    let length = 0;
    return [...this.tallies.values()]
      .sort((one, other) => other.count - one.count)
      .slice(0, MOST_LISTED)
      .filter((tally) => (length += JSON.stringify(tally).length) <= MOST_LISTED_LENGTH);
  }

  /** Thinning half at a time keeps the cost per key constant. */
  private thin(): void {
    const counts = new Float64Array(this.tallies.size);
    let index = 0;
    for (const { count } of this.tallies.values()) counts[index++] = count;
    const median = counts.sort()[KEPT];
    for (const tally of this.tallies.values()) {
      tally.count -= median;
      if (tally.count <= 0) this.tallies.delete(tally.key);
    }
  }
}

/** How many periods have begun between two seconds. */
export function periodsBetween(from: number, to: number): number {
  return Math.floor(to / PERIOD_SECONDS) - Math.floor(from / PERIOD_SECONDS);
}

/** The most frequent keys of the present period and the one before it. */
export class RecentKeys {
  newer = new Sketch();
  private older = new Sketch();

  advance(periods: number): void {
    if (periods <= 0) return;
    this.older = periods === 1 ? this.newer : new Sketch();
    this.newer = new Sketch();
  }

  top(): Tally[][] {
    return [this.newer.top(), this.older.top()];
  }
}
