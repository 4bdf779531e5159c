import { Overflow } from './overflow.js';
import { EXPIRED, HEAVILY_USED, REFUSED } from './standing.js';
import type { OverflowCells, Table, Victim } from './table.js';
import type { Tables } from './tables.js';

/** A request looks at only a few keys, so that a full store stays fast. A block or an exemption looks further. */
const LOOKS_FOR_COUNT = 4;
const LOOKS_FOR_LISTING = 4096;
const FEWEST_OVERFLOW_CELLS = 1024;
const MOST_OVERFLOW_CELLS = 16_384;

/** Keeps the tables of one store within `maxKeys`. */
export class Capacity {
  constructor(
    private readonly tables: Tables,
    readonly maxKeys: number,
  ) {}

  get size(): number {
    return this.tables.size;
  }

  /** A key whose place a new key may take. It comes from the largest table, so a flood empties no other limiter. */
  victimForCount(newKey: string, spared: readonly string[]): Victim | undefined {
    let largest: Table | undefined;
    for (const table of this.tables.values()) if (table.size > (largest?.size ?? 0)) largest = table;
    return largest?.findVictim(newKey, spared, HEAVILY_USED, LOOKS_FOR_COUNT);
  }

  /** Blocks and exemptions cannot share a cell, so they may also take the place of a refused key, in any table. */
  victimForListing(newKey: string, spared: readonly string[]): Victim | undefined {
    for (const table of [...this.tables.values()].sort((one, other) => other.size - one.size)) {
      const victim = table.findVictim(newKey, spared, REFUSED, LOOKS_FOR_LISTING);
      if (victim !== undefined) return victim;
    }
    return undefined;
  }

  /** Where a table counts the keys that find no place. */
  overflowOf(table: Table): OverflowCells {
    const cells = Math.min(Math.max(this.maxKeys, FEWEST_OVERFLOW_CELLS), MOST_OVERFLOW_CELLS);
    if (table.overflow === undefined) this.tables.hold(table);
    return (table.overflow ??= new Overflow(table.settings, cells));
  }

  /** Tells a table's limiter, once, that its counts are no longer exact. */
  reportFull(table: Table): void {
    if (table.reportedFull) return;
    table.reportedFull = true;
    const { namespace } = table.settings;
    const message =
      `Spillway: the memory store of "${namespace.name}" is full. A new key now evicts an active key, whose count ` +
      `starts again, or shares a count with other keys and may be refused early. Raise \`maxKeys\` from ${this.maxKeys}.`;
    // The server of a ClusterStore has no limiter to tell.
    if (namespace.reportError === undefined) console.warn(message);
    else namespace.reportError(new Error(message));
  }
}

/** Whether evicting a key loses something that still counts. */
export function isLive(victim: Victim): boolean {
  return victim.standing !== EXPIRED;
}
