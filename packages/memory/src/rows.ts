import { emptyCount, type CallLog, type Count, type Reading, type Rule } from '@spillway/core';
import { LAYOUT_BITS, type Column, type Layout } from './layout.js';
import { LIGHTLY_USED, standingWith } from './standing.js';

const FIRST_CAPACITY = 8;
/** So few free rows are not worth giving back. */
const SLACK = 16;
const NO_ROW = -1;
const NO_COUNT = emptyCount();

/** An array's first `push` makes room for 17 items, and most keys never make a second call. */
function compact({ times, totals }: CallLog): CallLog {
  return { times: times.slice(), totals: totals.slice() };
}

/** The `id` of the layout that a row has. */
export function layoutIdOf(row: number): number {
  return row & ((1 << LAYOUT_BITS) - 1);
}

/** The packed counts of a shard's keys that have one layout. A `row` is its position, followed by the bits of the layout's `id`. */
export class Rows {
  /** The rows in use. */
  size = 0;
  /** Each row's numbers, as the layout places them. A free row holds the position of the next free one. */
  private numbers: Float64Array;
  private standings: Uint8Array;
  private readonly logs: (CallLog | undefined)[] = [];
  private readonly stride: number;
  private made = 0;
  private firstFree = NO_ROW;

  constructor(
    readonly layout: Layout,
    capacity = FIRST_CAPACITY,
  ) {
    this.stride = layout.stride;
    this.numbers = new Float64Array(capacity * layout.stride);
    this.standings = new Uint8Array(capacity);
  }

  /** Whether most rows are free. */
  get isSparse(): boolean {
    return this.standings.length > 2 * this.size + SLACK;
  }

  /** Returns a row, each of whose columns must then be written. */
  add(): number {
    const { layout, stride } = this;
    let position = this.firstFree;
    if (position !== NO_ROW) this.firstFree = this.numbers[position * stride];
    else if ((position = this.made++) === this.standings.length) {
      const { numbers, standings } = this;
      const capacity = FIRST_CAPACITY + position + (position >> 2);
      (this.numbers = new Float64Array(capacity * stride)).set(numbers);
      (this.standings = new Uint8Array(capacity)).set(standings);
    }
    while (this.logs.length < this.made * layout.logStride) this.logs.push(undefined);
    this.size++;
    return ((position << LAYOUT_BITS) | layout.id) >>> 0;
  }

  /** Adds a copy of another row, with those of its counts that this layout has. */
  addCopy(from: Rows, source: number): number {
    const row = this.add();
    const count = emptyCount();
    for (const column of this.layout.columns) {
      const same = from.layout === this.layout ? column : from.layout.columnOf(column);
      if (same !== undefined) from.read(source, same, count);
      this.write(row, column, same === undefined ? NO_COUNT : count);
    }
    this.setStanding(row, from.standingOf(source));
    return row;
  }

  free(row: number): void {
    const position = row >>> LAYOUT_BITS;
    const { logStride } = this.layout;
    for (let log = 0; log < logStride; log++) this.logs[position * logStride + log] = undefined;
    this.numbers[position * this.stride] = this.firstFree;
    this.firstFree = position;
    this.size--;
  }

  /** A log is not copied. */
  read(row: number, { offset, hasCarry, logOffset }: Column, count: Count): void {
    const { numbers } = this;
    const position = row >>> LAYOUT_BITS;
    const at = position * this.stride + offset;
    count.expiresAt = numbers[at];
    count.time = numbers[at + 1];
    count.used = numbers[at + 2];
    count.carry = hasCarry ? numbers[at + 3] : 0;
    count.log = logOffset < 0 ? undefined : this.logs[position * this.layout.logStride + logOffset];
  }

  write(row: number, { offset, hasCarry, logOffset }: Column, count: Count): void {
    const { numbers } = this;
    const position = row >>> LAYOUT_BITS;
    const at = position * this.stride + offset;
    numbers[at] = count.expiresAt;
    numbers[at + 1] = count.time;
    numbers[at + 2] = count.used;
    if (hasCarry) numbers[at + 3] = count.carry;
    if (logOffset >= 0) this.writeLog(position * this.layout.logStride + logOffset, count.log);
  }

  /** When one count ends. It is 0 if the key has nothing under that rule. */
  endOf(row: number, { offset }: Column): number {
    return this.numbers[(row >>> LAYOUT_BITS) * this.stride + offset];
  }

  hasEmptyColumn(row: number): boolean {
    for (const column of this.layout.columns) if (this.endOf(row, column) === 0) return true;
    return false;
  }

  expiryOf(row: number): number {
    let expiry = 0;
    for (const column of this.layout.columns) expiry = Math.max(expiry, this.endOf(row, column));
    return expiry;
  }

  /** Empties the counts that have ended, as every write must. Returns when the others end, or 0 if there are none. */
  forgetEnded(row: number, now: number): number {
    const { columns } = this.layout;
    let expiry = 0;
    for (let index = 0; index < columns.length; index++) {
      const end = this.endOf(row, columns[index]);
      if (end <= now) this.write(row, columns[index], NO_COUNT);
      else if (end > expiry) expiry = end;
    }
    return expiry;
  }

  standingOf(row: number): number {
    return this.standings[row >>> LAYOUT_BITS];
  }

  setStanding(row: number, standing: number): void {
    this.standings[row >>> LAYOUT_BITS] = standing;
  }

  /**
   * The commonest call, done in place: each rule has room in a `fixed` window that is open and that it opened. False for
   * any other call, with the row unchanged.
   */
  spendInOpenWindows(
    row: number,
    columns: readonly Column[],
    rules: readonly Rule[],
    cost: number,
    now: number,
    readings: readonly Reading[],
  ): boolean {
    const { numbers } = this;
    const position = row >>> LAYOUT_BITS;
    const start = position * this.stride;
    let standing = LIGHTLY_USED;
    for (let index = 0; index < rules.length; index++) {
      const rule = rules[index];
      const at = start + columns[index].offset;
      const expiresAt = numbers[at];
      const time = numbers[at + 1];
      const remaining = rule.capacity - numbers[at + 2] - cost;
      if (
        expiresAt <= now ||
        remaining < 0 ||
        expiresAt !== time + rule.windowMs ||
        rule.cost !== undefined
      ) {
        while (index-- > 0) numbers[start + columns[index].offset + 2] -= cost;
        return false;
      }
      numbers[at + 2] += cost;
      standing = Math.max(standing, standingWith(remaining, rule.capacity));
      const reading = readings[index];
      reading.now = now;
      reading.stamp = time;
      reading.remaining = remaining;
      reading.resetAt = expiresAt;
      reading.retryAfterMs = 0;
    }
    this.standings[position] = standing;
    return true;
  }

  private writeLog(at: number, log: CallLog | undefined): void {
    if (this.logs[at] !== log) this.logs[at] = log?.times.length === 1 ? compact(log) : log;
  }
}
