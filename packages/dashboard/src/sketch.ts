const KEPT = 256;

/** The most frequent keys of a stream, in fixed memory (Misra–Gries). A count may be low, never high. */
export class Sketch {
  readonly counts = new Map<string, number>();

  add(key: string): void {
    const { counts } = this;
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (counts.size < 2 * KEPT) return;
    // Thinning half at a time keeps the cost per key constant.
    const median = Float64Array.from(counts.values()).sort()[KEPT];
    for (const [held, count] of counts) {
      if (count <= median) counts.delete(held);
      else counts.set(held, count - median);
    }
  }
}

/** The ten keys with the highest counts over some sketches. */
export function topKeys(sketches: readonly Sketch[]): [key: string, count: number][] {
  const totals = new Map<string, number>();
  for (const { counts } of sketches)
    for (const [key, count] of counts) totals.set(key, (totals.get(key) ?? 0) + count);
  return [...totals].sort((one, other) => other[1] - one[1]).slice(0, 10);
}
