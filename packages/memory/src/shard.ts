import { KeyMap, type CallLog, type Count, type KeyState, type Reading, type Rule } from '@spillway/core';
import { FIXED_WIDTH, Layout } from './layout.js';
import { EXPIRED, HEAVILY_USED, REFUSED, standingWith } from './standing.js';

/** A key whose state is more than the counts of its table's layout. */
export interface FullRecord {
  readonly state: KeyState;
  keepUntil: number;
  standing: number;
  /** After this the key may be evicted, whatever its standing. */
  standingUntil: number;
}

/** A row in the shard's arrays, or a full record. */
export type Held = number | FullRecord;

const FIRST_CAPACITY = 8;
const NO_ROW = -1;
const NO_LAYOUT = new Layout([]);

/** An array's first `push` makes room for 17 items, and most keys never make a second call. */
function compact({ times, totals }: CallLog): CallLog {
  return { times: times.slice(), totals: totals.slice() };
}

/** A part of a table's keys, small enough that growing or repacking it causes no pause. */
export class Shard {
  readonly keys = new KeyMap<Held>();
  /** No key expires before this, so an earlier sweep can skip the shard. */
  earliest = Infinity;
  /** Each row's numbers, as the layout places them. A free row holds the next free one. */
  private numbers = new Float64Array(0);
  private logs: (CallLog | undefined)[] = [];
  private standings = new Uint8Array(0);
  private layout = NO_LAYOUT;
  private rowsMade = 0;
  private firstFree = NO_ROW;
  private cursor: Iterator<[string, Held], undefined> | undefined;

  /** Fills one count for each column. A log is not copied. */
  read(row: number, counts: readonly Count[]): void {
    const { numbers } = this;
    const { columns, stride, logStride } = this.layout;
    for (let index = 0; index < columns.length; index++) {
      const { offset, hasCarry, logOffset } = columns[index];
      const count = counts[index];
      const at = row * stride + offset;
      count.expiresAt = numbers[at];
      count.time = numbers[at + 1];
      count.used = numbers[at + 2];
      count.carry = hasCarry ? numbers[at + 3] : 0;
      if (logOffset >= 0) count.log = this.logs[row * logStride + logOffset];
    }
  }

  write(row: number, counts: readonly Count[], standing: number): void {
    const { numbers } = this;
    const { columns, stride, logStride } = this.layout;
    let expiry = 0;
    for (let index = 0; index < columns.length; index++) {
      const { offset, hasCarry, logOffset } = columns[index];
      const count = counts[index];
      const at = row * stride + offset;
      numbers[at] = count.expiresAt;
      numbers[at + 1] = count.time;
      numbers[at + 2] = count.used;
      if (hasCarry) numbers[at + 3] = count.carry;
      if (logOffset >= 0) this.writeLog(row * logStride + logOffset, count.log);
      if (count.expiresAt > expiry) expiry = count.expiresAt;
    }
    this.standings[row] = standing;
    if (expiry < this.earliest) this.earliest = expiry;
  }

  /**
   * The commonest call, done in place: each rule from `index` on has room in a `fixed` window that is open and that it
   * opened. False for any other call, with the row unchanged. It recurses so that one rule pays for no loop.
   */
  spendInOpenWindows(
    row: number,
    index: number,
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    const { numbers, standings } = this;
    const rule = rules[index];
    const at = (row * rules.length + index) * FIXED_WIDTH;
    const expiresAt = numbers[at];
    const time = numbers[at + 1];
    const remaining = rule.capacity - numbers[at + 2] - cost;
    if (expiresAt <= now || remaining < 0 || expiresAt !== time + rule.windowMs) return false;
    if (rule.cost !== undefined || rule.variant !== undefined) return false;
    const standing = standingWith(remaining, rule.capacity);
    if (index + 1 === rules.length) standings[row] = standing;
    else if (!this.spendInOpenWindows(row, index + 1, rules, cost, now, readings)) return false;
    else if (standing > standings[row]) standings[row] = standing;
    numbers[at + 2] += cost;
    const reading = readings[index];
    reading.now = now;
    reading.stamp = time;
    reading.remaining = remaining;
    reading.resetAt = expiresAt;
    reading.retryAfterMs = 0;
    return true;
  }

  /** Gives a key that has no row one. `layout` is the same every time. */
  addRow(key: string, layout: Layout): number {
    this.layout = layout;
    let row = this.firstFree;
    if (row !== NO_ROW) this.firstFree = this.numbers[row * layout.stride];
    else if ((row = this.rowsMade++) === this.standings.length) {
      const { numbers, standings } = this;
      this.allocate(FIRST_CAPACITY + row + (row >> 2));
      this.numbers.set(numbers);
      this.standings.set(standings);
    }
    while (this.logs.length < this.rowsMade * layout.logStride) this.logs.push(undefined);
    this.keys.set(key, row);
    return row;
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
    if (typeof held !== 'number') return held.keepUntil;
    const { columns, stride } = this.layout;
    let expiry = 0;
    for (const { offset } of columns) expiry = Math.max(expiry, this.numbers[held * stride + offset]);
    return expiry;
  }

  standingOf(held: Held, now: number): number {
    if (typeof held === 'number') return this.expiryOf(held) > now ? this.standings[held] : EXPIRED;
    if (held.standingUntil > now) return held.standing;
    return held.keepUntil > now ? Math.min(held.standing, HEAVILY_USED) : EXPIRED;
  }

  markRefused(held: Held): void {
    if (typeof held === 'number') this.standings[held] = REFUSED;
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
      const counts = this.layout.emptyRuleStates();
      this.read(held, counts);
      to.write(to.addRow(key, this.layout), counts, this.standings[held]);
    } else to.putRecord(key, held, undefined);
    this.evict(key, held);
  }

  /** Gives memory back once most rows are free. */
  repack(): void {
    // An idle iterator keeps the map's outgrown tables alive.
    this.cursor = undefined;
    this.keys.dropBlanks();
    if (this.keys.size * 4 >= this.standings.length) return;
    const { numbers, standings, logs } = this;
    const { stride, logStride } = this.layout;
    this.logs = [];
    this.allocate(this.keys.size);
    this.rowsMade = 0;
    this.firstFree = NO_ROW;
    for (const [key, held] of this.keys.entries()) {
      if (typeof held !== 'number') continue;
      const row = this.rowsMade++;
      for (let field = 0; field < stride; field++)
        this.numbers[row * stride + field] = numbers[held * stride + field];
      for (let log = 0; log < logStride; log++) this.logs.push(logs[held * logStride + log]);
      this.standings[row] = standings[held];
      this.keys.set(key, row);
    }
  }

  private writeLog(at: number, log: CallLog | undefined): void {
    if (this.logs[at] !== log) this.logs[at] = log?.times.length === 1 ? compact(log) : log;
  }

  private allocate(rows: number): void {
    this.numbers = new Float64Array(rows * this.layout.stride);
    this.standings = new Uint8Array(rows);
  }

  private freeRow(row: number): void {
    const { stride, logStride } = this.layout;
    for (let log = 0; log < logStride; log++) this.logs[row * logStride + log] = undefined;
    this.numbers[row * stride] = this.firstFree;
    this.firstFree = row;
  }
}
