import {
  advanceCount,
  copyCount,
  emptyCount,
  fitsPlainName,
  isStorableKey,
  MOST_RULES_PER_KEY,
  opensOnFirstCall,
  readBlocked,
  readUnspent,
  roomIn,
  spendRoom,
  STRATEGIES,
  type Clock,
  type Count,
  type Entry,
  type ListCounter,
  type Reading,
  type Rule,
  type Strategy,
} from '@spillway/core';
import { isLive, type Capacity } from './capacity.js';
import type { Column, Layout } from './layout.js';
import type { Rows } from './rows.js';
import type { FullRecord, Shard } from './shard.js';
import { LIGHTLY_USED, REFUSED, standingWith } from './standing.js';
import type { Sweeper } from './sweeper.js';
import type { Table } from './table.js';
import { View } from './view.js';

const NO_KEYS: readonly string[] = [];
/** In place of a standing: the call needs the general path. */
const UNDECIDED = -1;

/** Where one count is. */
interface Found {
  readonly shard: Shard;
  readonly row: number;
  readonly column: Column;
}

/**
 * The fast path of `consume` and `refund`, which works directly on packed counts. It also refuses a key that is blocked
 * or banned. Every other call on a key that holds more than counts is left to `execute`.
 */
export class PackedCounter implements ListCounter {
  readonly decidesVariants = true;
  /** Working copies, one for each rule. */
  private readonly counts: readonly Count[];
  private readonly strategies: readonly Strategy[];
  /** Where the rules' counts are in their own layout. */
  private readonly columns: readonly Column[];
  /** The same for other layouts, by their `id`. */
  private readonly views: View[] = [];
  private readonly spendsInPlace: boolean;
  /** Scratch space: when a key's block or ban ends under each rule. */
  private readonly blockEnds: Float64Array;

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
    rules: readonly Rule[],
    private readonly clock: Clock | undefined,
    private readonly capacity: Capacity,
    private readonly sweeper: Sweeper,
  ) {
    this.counts = rules.map(emptyCount);
    this.strategies = rules.map(({ strategy }) => STRATEGIES[strategy]);
    this.columns = rules.map((rule) => layout.columnOf(rule)!);
    this.blockEnds = new Float64Array(rules.length);
    this.spendsInPlace = rules.every(opensOnFirstCall);
  }

  consume(
    key: string,
    rules: readonly Rule[],
    cost: number,
    readings: readonly Reading[],
  ): boolean | 'blocked' {
    const { clock, columns } = this;
    const now = clock === undefined ? Date.now() : clock();
    const shard = this.table.shardOf(key);
    const row = shard.keys.get(key);
    if (row === undefined) return this.consumeNew(shard, key, rules, cost, now, readings);
    if (typeof row !== 'number') return this.refuseBlocked(shard, row, rules, cost, now, readings);
    const rows = shard.rowsOf(row);
    if (rows.layout !== this.layout) return this.consumeMixed(shard, key, row, rules, cost, now, readings);
    return (
      (this.spendsInPlace && cost > 0 && rows.spendInOpenWindows(row, columns, rules, cost, now, readings)) ||
      this.consumeHeld(shard, row, columns, rules, cost, now, readings)
    );
  }

  /** Only for keys that have a row with each of their counts. `execute` gives them one. */
  consumeEach(
    keys: readonly string[],
    rules: readonly Rule[],
    cost: number,
    readings: readonly Reading[],
  ): boolean {
    const { table, counts } = this;
    // A key may have to outlast its overflow cell.
    if (table.overflow !== undefined) return false;
    const found = new Array<Found>(keys.length);
    for (let index = 0; index < keys.length; index++) {
      const shard = table.shardOf(keys[index]);
      const row = shard.keys.get(keys[index]);
      if (typeof row !== 'number') return false;
      const rows = shard.rowsOf(row);
      const column = rows.layout.columnOf(rules[index]);
      // `execute` also gives back the room of a count that has ended.
      if (column === undefined || rows.hasEmptyColumn(row)) return false;
      rows.read(row, column, counts[index]);
      found[index] = { shard, row, column };
    }
    const now = table.now();
    const standing = this.decide(rules, cost, now, readings);
    if (standing === UNDECIDED) return false;
    for (let index = 0; index < keys.length; index++) {
      const { shard, row, column } = found[index];
      if (standing !== REFUSED) shard.rowsOf(row).write(row, column, counts[index]);
      else if (readings[index].retryAfterMs > 0) shard.markRefused(row);
    }
    if (standing === REFUSED) return true;
    for (let index = 0; index < keys.length; index++) {
      const { shard, row } = found[index];
      const own = standingWith(readings[index].remaining, rules[index].capacity);
      const isRepeated = keys.indexOf(keys[index]) < index;
      shard.written(row, isRepeated ? Math.max(own, shard.rowsOf(row).standingOf(row)) : own, now);
    }
    return true;
  }

  refund(entries: readonly Entry[]): boolean {
    const { table, counts } = this;
    const { key } = entries[0];
    const shard = table.shardOf(key);
    const row = shard.keys.get(key);
    // An emptied key may have to outlast its overflow cell.
    if (typeof row !== 'number' || table.overflow !== undefined || entries.length > counts.length)
      return false;
    const now = table.now();
    const rows = shard.rowsOf(row);
    // All are checked first, because giving back changes a log in place.
    for (let index = 0; index < entries.length; index++) {
      const { key: own, rule } = entries[index];
      const column = rows.layout.columnOf(rule);
      if (own !== key || column === undefined || rule.extra !== undefined) return false;
      const strategy = this.strategyOf(column, index);
      rows.read(row, column, counts[index]);
      if (rule.variant !== undefined && !fitsPlainName(counts[index], rule, now)) return false;
      advanceCount(strategy, counts[index], rule, now);
      if (strategy.used(counts[index], rule) === 0) return false;
    }
    let standing = LIGHTLY_USED;
    for (let index = 0; index < entries.length; index++) {
      const { rule, cost, receipt } = entries[index];
      const column = rows.layout.columnOf(rule)!;
      const strategy = this.strategyOf(column, index);
      strategy.giveBack(counts[index], rule, cost, receipt!.stamp);
      const remaining = rule.capacity - strategy.used(counts[index], rule);
      standing = Math.max(standing, remaining > 0 ? standingWith(remaining, rule.capacity) : REFUSED);
      rows.write(row, column, counts[index]);
    }
    if (!shard.written(row, standing, now)) table.remove(shard, key, row);
    return true;
  }

  /** A refund's entries are most often the counter's own rules, which saves a look-up by name. */
  private strategyOf(column: Column, index: number): Strategy {
    return column === this.columns[index] ? this.strategies[index] : STRATEGIES[column.strategy];
  }

  private refuseBlocked(
    shard: Shard,
    record: FullRecord,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): false | 'blocked' {
    const { counts, strategies, blockEnds } = this;
    const { state } = record;
    if (state.exemptUntil > now || state.rules.length >= MOST_RULES_PER_KEY) return false;
    let isBlocked = state.blockedUntil > now;
    for (let index = 0; index < counts.length; index++) {
      if (rules[index].variant !== undefined) return false;
      counts[index].expiresAt = 0;
      blockEnds[index] = state.blockedUntil;
    }
    for (const stored of state.rules) {
      let index = rules.length - 1;
      while (index >= 0 && rules[index].name !== stored.name) index--;
      // The count and the ban of a rule that is not in the call decide nothing.
      if (index < 0 && this.table.settings.layouts.isDeclared(stored.name)) continue;
      if (index < 0 || rules[index].strategy !== stored.strategy) return false;
      copyCount(stored, counts[index]);
      blockEnds[index] = Math.max(state.blockedUntil, stored.bannedUntil);
      isBlocked ||= stored.bannedUntil > now;
    }
    if (!isBlocked) return false;
    for (let index = 0; index < counts.length; index++)
      roomIn(strategies[index], counts[index], rules[index], now, readings[index]);
    this.refuse(rules, cost, readings);
    for (let index = 0; index < counts.length; index++)
      if (blockEnds[index] > now) readBlocked(blockEnds[index], readings[index]);
    shard.markRefused(record);
    return 'blocked';
  }

  /** For a key that another list of rules has counted. It moves to the layout of these rules and of its other counts. */
  private consumeMixed(
    shard: Shard,
    key: string,
    row: number,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    let rows = shard.rowsOf(row);
    const layout = this.viewOf(rows).layoutFor(rows, row);
    if (layout === undefined) return false;
    if (layout !== rows.layout) rows = shard.rowsOf((row = shard.changeLayout(key, row, layout)));
    const view = this.viewOf(rows);
    const { columns } = view;
    const mayBeInPlace = this.spendsInPlace && cost > 0 && view.othersAreLive(rows, row, now);
    return (
      (mayBeInPlace && rows.spendInOpenWindows(row, columns, rules, cost, now, readings)) ||
      this.consumeHeld(shard, row, columns, rules, cost, now, readings)
    );
  }

  private viewOf({ layout }: Rows): View {
    return (this.views[layout.id] ??= new View(
      layout,
      this.layout,
      this.columns,
      this.table.settings.layouts,
    ));
  }

  private consumeHeld(
    shard: Shard,
    row: number,
    columns: readonly Column[],
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    this.read(shard.rowsOf(row), row, columns);
    const standing = this.decide(rules, cost, now, readings);
    if (standing === UNDECIDED) return false;
    if (standing === REFUSED) shard.markRefused(row);
    else this.write(shard, row, columns, standing, now);
    return true;
  }

  private read(rows: Rows, row: number, columns: readonly Column[]): void {
    const { counts } = this;
    for (let index = 0; index < counts.length; index++) rows.read(row, columns[index], counts[index]);
  }

  private write(shard: Shard, row: number, columns: readonly Column[], standing: number, now: number): void {
    const { counts } = this;
    const rows = shard.rowsOf(row);
    for (let index = 0; index < counts.length; index++) rows.write(row, columns[index], counts[index]);
    shard.written(row, standing, now);
  }

  /** Spends from every working copy or from none, and returns the key's new standing. */
  private decide(rules: readonly Rule[], cost: number, now: number, readings: readonly Reading[]): number {
    const { counts, strategies } = this;
    let fits = true;
    for (let index = 0; index < counts.length; index++) {
      const rule = rules[index];
      const ownCost = rule.cost ?? cost;
      if (ownCost === 0) return UNDECIDED;
      // A row holds counts only under their plain names.
      if (rule.variant !== undefined && !fitsPlainName(counts[index], rule, now)) return UNDECIDED;
      if (ownCost <= roomIn(strategies[index], counts[index], rule, now, readings[index])) continue;
      // The refusal starts a ban, which a row cannot hold.
      if (rule.blockForMs.length > 0) return UNDECIDED;
      fits = false;
    }
    if (!fits) return this.refuse(rules, cost, readings);
    let standing = LIGHTLY_USED;
    for (let index = 0; index < counts.length; index++) {
      const rule = rules[index];
      const reading = readings[index];
      spendRoom(strategies[index], counts[index], rule, rule.cost ?? cost, reading);
      standing = Math.max(standing, standingWith(reading.remaining, rule.capacity));
    }
    return standing;
  }

  private refuse(rules: readonly Rule[], cost: number, readings: readonly Reading[]): number {
    const { counts, strategies } = this;
    for (let index = 0; index < counts.length; index++)
      readUnspent(strategies[index], counts[index], rules[index], rules[index].cost ?? cost, readings[index]);
    return REFUSED;
  }

  /** Places the key as `Placement` does. */
  private consumeNew(
    shard: Shard,
    key: string,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    if (!isStorableKey(key)) return false;
    const { table, layout, columns, counts, capacity } = this;
    const cell = table.overflow?.cellOf(key);
    for (const count of counts) count.expiresAt = 0;
    if (cell !== undefined && !this.readCell(cell)) return false;
    const standing = this.decide(rules, cost, now, readings);
    if (standing === UNDECIDED || standing === REFUSED) return standing === REFUSED;

    const hasRoom = capacity.size < capacity.maxKeys;
    const victim = hasRoom ? undefined : capacity.victimForCount(key, NO_KEYS);
    // The first loss of exactness is left to the general path, which reports it.
    if (hasRoom || victim !== undefined) {
      if (victim !== undefined && isLive(victim) && !victim.table.reportedFull) return false;
      victim?.table.evict(victim);
      this.write(shard, table.addRow(shard, key, layout, undefined), columns, standing, now);
    } else {
      if (cell === undefined || !table.reportedFull) return false;
      const cells = table.overflow!.table;
      const ofCell = cells.shardOf(cell);
      const row =
        (ofCell.keys.get(cell) as number | undefined) ?? cells.addRow(ofCell, cell, layout, undefined);
      this.write(ofCell, row, columns, standing, now);
    }
    this.sweeper.wake();
    return true;
  }

  /** Reads an overflow cell's counts, if it has any. False if it holds anything but a row of these rules. */
  private readCell(cell: string): boolean {
    // Spending changes a log in place, so a cell's log must be copied before a key can start from it.
    if (this.layout.logStride > 0) return false;
    const shard = this.table.overflow!.table.shardOf(cell);
    const row = shard.keys.get(cell);
    if (row === undefined) return true;
    if (typeof row !== 'number' || shard.rowsOf(row).layout !== this.layout) return false;
    this.read(shard.rowsOf(row), row, this.columns);
    return true;
  }
}
