// Adds up the reports of several processes, each made at its own time.
import { periodsBetween, RINGS, type FiguresReport, type StepCounts, type Tally } from '@spillway/limiter';
import type { Cause, Range } from './protocol.js';

/** One limiter's figures over a range. */
export interface Totals {
  readonly allowed: readonly number[];
  readonly degraded: readonly number[];
  readonly refusals: readonly { readonly cause: Cause; readonly counts: readonly number[] }[];
  readonly refused: readonly Tally[];
  readonly wouldRefuse: readonly Tally[];
}

export const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

export function addUp(lists: readonly (readonly number[])[], range: Range): number[] {
  const totals = new Array<number>(RINGS[range].steps).fill(0);
  for (const counts of lists) counts.forEach((count, step) => (totals[step] += count));
  return totals;
}

/** One tally for each key. Its cause is that of the first list which has it. */
export function addTallies(lists: readonly (readonly Tally[])[]): Tally[] {
  const byKey = new Map<string, Tally>();
  for (const tally of lists.flat()) {
    const held = byKey.get(tally.key);
    if (held === undefined) byKey.set(tally.key, { ...tally });
    else held.count += tally.count;
  }
  return [...byKey.values()];
}

/** A report's counts in the steps that end at `second`. */
function aligned(counts: StepCounts, madeAt: number, second: number, range: Range): number[] {
  const { stepSeconds, steps } = RINGS[range];
  const own = counts[range];
  const age = Math.floor(second / stepSeconds) - Math.floor(madeAt / stepSeconds);
  return Array.from({ length: steps }, (_, step) => own[step - steps + own.length + age] ?? 0);
}

export function totalsOf(reports: readonly FiguresReport[], second: number, range: Range): Totals {
  const steps = (pick: (report: FiguresReport) => StepCounts): number[] =>
    addUp(
      reports.map((report) => aligned(pick(report), report.second, second, range)),
      range,
    );
  const byCause = new Map<string, { cause: Cause; counts: number[] }>();
  for (const report of reports) {
    for (const { cause, counts } of report.refusals) {
      const id = JSON.stringify([cause.kind, cause.rule, cause.dryRun]);
      const lists = [byCause.get(id)?.counts ?? [], aligned(counts, report.second, second, range)];
      byCause.set(id, { cause, counts: addUp(lists, range) });
    }
  }
  const newestFirst = reports.toSorted((one, other) => other.second - one.second);
  const top = (list: 'refused' | 'wouldRefuse'): Tally[] =>
    addTallies(
      newestFirst.flatMap((report) =>
        report[list].filter((_, age) => age + periodsBetween(report.second, second) < 2),
      ),
    );
  return {
    allowed: steps((report) => report.allowed),
    degraded: steps((report) => report.degraded),
    refusals: [...byCause.values()],
    refused: top('refused'),
    wouldRefuse: top('wouldRefuse'),
  };
}
