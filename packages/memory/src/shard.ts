import { KeyMap, type KeyState } from '@spillway/core';
import type { Layout } from './layout.js';
import { layoutIdOf, Rows } from './rows.js';
import { EXPIRED, HEAVILY_USED, REFUSED } from './standing.js';

/** A key whose state is more than a row can hold. */
export interface FullRecord {
  readonly state: KeyState;
  keepUntil: number;
  standing: number;
  /** After this the key may be evicted, whatever its standing. */
  standingUntil: number;
}

/** A row of packed counts, or a full record. */
export type Held = number | FullRecord;

/** A part of a table's keys, small enough that growing or repacking it causes no pause. */
export class Shard {
  readonly keys = new KeyMap<Held>();
  /** No key expires before this, so an earlier sweep can skip the shard. */
  earliest = Infinity;
  /** By the `id` of their layout. */
  private readonly rows: (Rows | undefined)[] = [];
  private cursor: Iterator<[string, Held], undefined> | undefined;

  /** Whether `repack` would give rows back. */
  get isSparse(): boolean {
    return this.rows.some((rows) => rows?.isSparse);
  }

  rowsOf(row: number): Rows {
    return this.rows[layoutIdOf(row)]!;
  }

  /** Gives a key a new row, each of whose columns must then be written. */
  addRow(key: string, layout: Layout, replaced: Held | undefined): number {
    if (typeof replaced === 'number') this.freeRow(replaced);
    const row = this.rowsFor(layout).add();
    this.keys.set(key, row);
    return row;
  }

  /** Ends each write to a row. Returns false if it has no count left. */
  written(row: number, standing: number, now: number): boolean {
    const rows = this.rowsOf(row);
    const expiry = rows.forgetEnded(row, now);
    if (expiry === 0) return false;
    rows.setStanding(row, standing);
    if (expiry < this.earliest) this.earliest = expiry;
    return true;
  }

  /** Moves a key's counts to a row of another layout, which must have a column for each of them. */
  changeLayout(key: string, row: number, layout: Layout): number {
    const moved = this.rowsFor(layout).addCopy(this.rowsOf(row), row);
    this.keys.set(key, moved);
    this.freeRow(row);
    return moved;
  }

  putRecord(key: string, record: FullRecord, replaced: Held | undefined): void {
    if (typeof replaced === 'number') this.freeRow(replaced);
    if (replaced !== record) this.keys.set(key, record);
    if (record.keepUntil < this.earliest) this.earliest = record.keepUntil;
  }

  /** For a key that a call has emptied, and that its next call will add again. */
  remove(key: string, held: Held): void {
    if (typeof held === 'number') this.freeRow(held);
    this.keys.remove(key);
  }

  evict(key: string, held: Held): void {
    if (typeof held === 'number') this.freeRow(held);
    this.keys.evict(key);
  }

  expiryOf(held: Held): number {
    return typeof held === 'number' ? this.rowsOf(held).expiryOf(held) : held.keepUntil;
  }

  standingOf(held: Held, now: number): number {
    if (typeof held === 'number')
      return this.expiryOf(held) > now ? this.rowsOf(held).standingOf(held) : EXPIRED;
    if (held.standingUntil > now) return held.standing;
    return held.keepUntil > now ? Math.min(held.standing, HEAVILY_USED) : EXPIRED;
  }

  markRefused(held: Held): void {
    if (typeof held === 'number') this.rowsOf(held).setStanding(held, REFUSED);
    else held.standing = Math.max(held.standing, REFUSED);
  }

  /** The next key, oldest first, starting again after the last. The shard must not be empty. */
  nextCandidate(): [string, Held] {
    return this.cursor?.next().value ?? (this.cursor = this.keys.entries()).next().value!;
  }

  /** Hands a key over to another shard, if this one has it. */
  moveKey(key: string, to: Shard): void {
    const held = this.keys.get(key);
    if (held === undefined) return;
    if (typeof held === 'number') {
      const rows = this.rowsOf(held);
      to.keys.set(key, to.rowsFor(rows.layout).addCopy(rows, held));
      to.earliest = Math.min(to.earliest, rows.expiryOf(held));
    } else to.putRecord(key, held, undefined);
    this.evict(key, held);
  }

  /** Gives memory back for each layout whose rows are mostly free. */
  repack(): void {
    // An idle iterator keeps the map's outgrown tables alive.
    this.cursor = undefined;
    this.keys.dropBlanks();
    if (!this.isSparse) return;
    const packed = this.rows.map((rows) => (rows?.isSparse ? new Rows(rows.layout, rows.size) : undefined));
    for (const [key, held] of this.keys.entries()) {
      if (typeof held !== 'number') continue;
      const to = packed[layoutIdOf(held)];
      if (to !== undefined) this.keys.set(key, to.addCopy(this.rowsOf(held), held));
    }
    for (const rows of packed) if (rows !== undefined) this.rows[rows.layout.id] = rows;
  }

  private rowsFor(layout: Layout): Rows {
    while (this.rows.length <= layout.id) this.rows.push(undefined);
    return (this.rows[layout.id] ??= new Rows(layout));
  }

  private freeRow(row: number): void {
    const rows = this.rowsOf(row);
    rows.free(row);
    if (rows.size === 0 && rows.isSparse) this.rows[rows.layout.id] = undefined;
  }
}
