import type { Span, StepCounts } from '../../contract/fleet.js';

interface Ring {
  readonly stepSeconds: number;
  readonly steps: number;
  /** Where its counts begin in a series. */
  readonly offset: number;
}

/** The steps of each span. */
export const RINGS: Readonly<Record<Span, Ring>> = {
  minute: { stepSeconds: 1, steps: 60, offset: 0 },
  hour: { stepSeconds: 60, steps: 60, offset: 60 },
  day: { stepSeconds: 900, steps: 96, offset: 120 },
};
const ALL_RINGS = Object.values(RINGS);
const SERIES_LENGTH = RINGS.day.offset + RINGS.day.steps;

/** One thing that is counted. A request only adds to `pending`, which moves into the rings once a second. */
export class Series {
  pending = 0;
  readonly counts = new Float64Array(SERIES_LENGTH);
}

/** Counts over the last minute, hour and day, in fixed memory. It needs no timer: the rings turn when it is used. */
export class History {
  private readonly all: Series[] = [];

  constructor(public second: number) {}

  addSeries(): Series {
    const series = new Series();
    this.all.push(series);
    return series;
  }

  /** Files what is pending under the second that it was counted in, and empties the steps that have begun since. */
  advance(second: number): void {
    for (const series of this.all) {
      for (const { stepSeconds, steps, offset } of ALL_RINGS) {
        const from = Math.floor(this.second / stepSeconds);
        const to = Math.min(Math.floor(second / stepSeconds), from + steps);
        series.counts[offset + (from % steps)] += series.pending;
        for (let step = from + 1; step <= to; step++) series.counts[offset + (step % steps)] = 0;
      }
      series.pending = 0;
    }
    this.second = second;
  }

  /** The counts up to the latest `advance`. */
  read({ counts }: Series): StepCounts {
    const stepsOf = ({ stepSeconds, steps, offset }: Ring): number[] => {
      const ring = counts.subarray(offset, offset + steps);
      const oldest = (Math.floor(this.second / stepSeconds) + 1) % steps;
      const all = [...ring.subarray(oldest), ...ring.subarray(0, oldest)];
      const first = all.findIndex((count) => count > 0);
      return first < 0 ? [] : all.slice(first);
    };
    return { minute: stepsOf(RINGS.minute), hour: stepsOf(RINGS.hour), day: stepsOf(RINGS.day) };
  }
}
