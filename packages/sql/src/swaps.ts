// No request waits for a fleet's writes, so a serverless platform may freeze the process in the middle of one. They are
// made by compare-and-set, since a lock that was left on a shared row would hold up every other process.
import { FLEET_SUFFIX, type Call } from '@spillway/core';
import { decideEach, type Answer, type Batch } from './batcher.js';
import { idsToLock, LockedRows, withEmptyRows, type ChangedRow, type FoundRows } from './rows.js';

/** A write that is made only if the row still has the state `before`, or without one is still missing. */
export interface Swap {
  readonly row: ChangedRow;
  readonly before: Buffer | undefined;
}

/** Whether a call writes a fleet's records. It only sets overrides, so applying it twice does no harm. */
export function writesFleetRecord({ action, namespace }: Call): boolean {
  return action === 'charge' && namespace.name.endsWith(FLEET_SUFFIX);
}

const statesOf = ({ rows }: FoundRows): Map<string, Buffer> =>
  new Map(rows.map(({ id, state }) => [id.toString(), state]));

/** Repeats a batch until each of its rows has been seen as it was written. `exchange` makes the swaps, and then reads. */
export async function decideBySwaps(
  batch: Batch,
  timeoutMs: number,
  exchange: (ids: readonly Buffer[], swaps: readonly Swap[]) => Promise<FoundRows>,
): Promise<Answer[]> {
  const calls = batch.seal();
  const ids = idsToLock(calls);
  const written = new Set<string>();
  let found = await exchange(ids, []);
  const { now } = found;
  for (let deadline = Infinity; ; deadline = Math.min(deadline, performance.now() + timeoutMs)) {
    const before = statesOf(found);
    const rows = new LockedRows(withEmptyRows(found.rows, ids), now);
    const answers = decideEach(rows, calls);
    const swaps = rows
      .changes()
      .filter(({ id }) => !written.has(id.toString()))
      .sort((one, other) => Buffer.compare(one.id, other.id))
      .map((row) => ({ row, before: before.get(row.id.toString()) }));
    if (swaps.length === 0) return answers;
    if (performance.now() >= deadline)
      throw new Error(
        `Spillway: a row could not be written within \`timeout\` (${timeoutMs}ms): others kept changing it.`,
      );
    batch.mayBeWritten = true;
    const after = statesOf((found = await exchange(ids, swaps)));
    for (const { row } of swaps)
      if (after.get(row.id.toString())?.equals(row.state)) written.add(row.id.toString());
  }
}
