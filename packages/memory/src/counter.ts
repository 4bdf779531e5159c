import {
  advanceCount,
  copyCount,
  emptyCount,
  isStorableKey,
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
import { NO_COUNT } from './layout.js';
import type { FullRecord, Shard } from './shard.js';
import { LIGHTLY_USED, REFUSED, standingWith } from './standing.js';
import type { Sweeper } from './sweeper.js';
import type { Table } from './table.js';

const NO_KEYS: readonly string[] = [];
/** In place of a standing: the call needs the general path. */
const UNDECIDED = -1;

/**
 * The fast path of `consume` and `refund`, which works directly on packed counts. It also refuses a key that is blocked
 * or banned. Every other call on a key that holds more than counts is left to `execute`.
 */
export class PackedCounter implements ListCounter {
  /** Working copies, one for each of the table's columns, and those of them that the rules have, in the rules' order. */
  private readonly columns: readonly Count[];
  private readonly counts: readonly Count[];
  private readonly others: readonly Count[];
  private readonly strategies: readonly Strategy[];
  /** Scratch space: when a key's block or ban ends under each rule. */
  private readonly blockEnds: Float64Array;
  private readonly spendsInPlace: boolean;

  constructor(
    private readonly table: Table,
    rules: readonly Rule[],
    private readonly clock: Clock | undefined,
    private readonly capacity: Capacity,
    private readonly sweeper: Sweeper,
  ) {
    const layout = table.settings.layout!;
    this.columns = layout.columns.map(emptyCount);
    this.counts = rules.map((rule) => this.columns[layout.columnOf(rule)]);
    this.others = this.columns.filter((count) => !this.counts.includes(count));
    this.strategies = rules.map(({ strategy }) => STRATEGIES[strategy]);
    this.blockEnds = new Float64Array(rules.length);
    this.spendsInPlace =
      rules.every((rule, index) => opensOnFirstCall(rule) && layout.columnOf(rule) === index) &&
      this.others.length === 0;
  }

  consume(
    key: string,
    rules: readonly Rule[],
    cost: number,
    readings: readonly Reading[],
  ): boolean | 'blocked' {
    const { clock } = this;
    const now = clock === undefined ? Date.now() : clock();
    const shard = this.table.shardOf(key);
    const row = shard.keys.get(key);
    if (row === undefined) return this.consumeNew(key, rules, cost, now, readings);
    if (typeof row !== 'number') return this.refuseBlocked(shard, row, rules, cost, now, readings);
    return (
      (this.spendsInPlace && cost > 0 && shard.spendInOpenWindows(row, 0, rules, cost, now, readings)) ||
      this.consumeHeld(shard, row, rules, cost, now, readings)
    );
  }

  refund(entries: readonly Entry[]): boolean {
    const { table, columns: counts } = this;
    const { key } = entries[0];
    const shard = table.shardOf(key);
    const row = shard.keys.get(key);
    // An emptied key may have to outlast its overflow cell.
    if (typeof row !== 'number' || table.overflow !== undefined) return false;
    const now = table.now();
    const layout = table.settings.layout!;
    shard.read(row, counts);
    // All are checked first, because giving back changes a log in place.
    for (const { key: own, rule } of entries) {
      const index = layout.columnOf(rule);
      if (own !== key || index < 0 || (rule.variant ?? rule.extra) !== undefined) return false;
      advanceCount(STRATEGIES[rule.strategy], counts[index], rule, now);
      if (STRATEGIES[rule.strategy].used(counts[index], rule) === 0) return false;
    }
    let standing = LIGHTLY_USED;
    for (const { rule, cost, receipt } of entries) {
      const index = layout.columnOf(rule);
      STRATEGIES[rule.strategy].giveBack(counts[index], rule, cost, receipt!.stamp);
      const remaining = rule.capacity - STRATEGIES[rule.strategy].used(counts[index], rule);
      standing = Math.max(standing, remaining > 0 ? standingWith(remaining, rule.capacity) : REFUSED);
    }
    let isEmpty = true;
    for (const count of counts) {
      if (count.expiresAt > now) isEmpty = false;
      else copyCount(NO_COUNT, count);
    }
    if (isEmpty) table.delete(key);
    else shard.write(row, counts, standing);
    return true;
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
    if (state.exemptUntil > now) return false;
    let isBlocked = state.blockedUntil > now;
    for (let index = 0; index < counts.length; index++) {
      if (rules[index].variant !== undefined) return false;
      counts[index].expiresAt = 0;
      blockEnds[index] = state.blockedUntil;
    }
    for (const stored of state.rules) {
      const index = counts.indexOf(this.columns[this.table.settings.layout!.columnOf(stored)]);
      if (index < 0) return false;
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

  private consumeHeld(
    shard: Shard,
    row: number,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    const { columns } = this;
    shard.read(row, columns);
    const standing = this.decide(rules, cost, now, readings);
    if (standing === UNDECIDED) return false;
    if (standing === REFUSED) shard.markRefused(row);
    else shard.write(row, columns, standing);
    return true;
  }

  /** Spends from every working copy or from none, and returns the key's new standing. */
  private decide(rules: readonly Rule[], cost: number, now: number, readings: readonly Reading[]): number {
    const { counts, strategies } = this;
    let fits = true;
    for (let index = 0; index < counts.length; index++) {
      const rule = rules[index];
      const ownCost = rule.cost ?? cost;
      if (ownCost === 0 || rule.variant !== undefined) return UNDECIDED;
      if (ownCost <= roomIn(strategies[index], counts[index], rule, now, readings[index])) continue;
      // The refusal starts a ban, which a row cannot hold.
      if (rule.blockForMs.length > 0) return UNDECIDED;
      fits = false;
    }
    if (!fits) return this.refuse(rules, cost, readings);
    // Every write drops what has ended.
    for (const other of this.others) if (other.expiresAt <= now) copyCount(NO_COUNT, other);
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
    key: string,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    if (!isStorableKey(key)) return false;
    const { table, columns: counts, capacity } = this;
    const cell = table.overflow?.cellOf(key);
    for (const count of counts) count.expiresAt = 0;
    if (cell !== undefined) {
      // Spending changes a log in place, so a cell's log must be copied before a key can start from it.
      if (table.settings.layout!.logStride > 0 || !table.overflow!.table.readPacked(cell, counts))
        return false;
    }
    const standing = this.decide(rules, cost, now, readings);
    if (standing === UNDECIDED || standing === REFUSED) return standing === REFUSED;

    const hasRoom = capacity.size < capacity.maxKeys;
    const victim = hasRoom ? undefined : capacity.victimForCount(key, NO_KEYS);
    // The first loss of exactness is left to the general path, which reports it.
    if (hasRoom || victim !== undefined) {
      if (victim !== undefined && isLive(victim) && !victim.table.reportedFull) return false;
      victim?.table.evict(victim);
      table.addPacked(key, counts, standing);
    } else {
      if (cell === undefined || !table.reportedFull) return false;
      table.overflow!.table.writePacked(cell, counts, standing);
    }
    this.sweeper.wake();
    return true;
  }
}
