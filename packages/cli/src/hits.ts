import { ENTRY_BYTES } from './kept-text.js';

/**
 * The texts that a log gives of a request. One that it lacks is empty, and so is a `peer` that is the `address`.
 * `ipHeader` is the value of the header that the policy names.
 */
export const TEXT_FIELDS = [
  'address',
  'peer',
  'forwardedFor',
  'ipHeader',
  'url',
  'method',
  'agent',
  'user',
] as const;

export type TextField = (typeof TEXT_FIELDS)[number];
export type Hit = Record<TextField, string> & { time: number; status: number };

const PAGE_BITS = 16;
const PAGE_MASK = 2 ** PAGE_BITS - 1;
const TEXT_PAGE_BYTES = 2 ** 20;
/** The heap that the recent texts may take. */
const REMEMBERED_BYTES = 24 * 2 ** 20;

/** A list of numbers that grows a page at a time. A page of zeros is never made. */
export class Column {
  private readonly pages: (Uint32Array | Float64Array | undefined)[] = [];

  constructor(private readonly Page: Uint32ArrayConstructor | Float64ArrayConstructor = Uint32Array) {}

  get isEmpty(): boolean {
    return this.pages.length === 0;
  }

  get(row: number): number {
    return this.pages[row >>> PAGE_BITS]?.[row & PAGE_MASK] ?? 0;
  }

  set(row: number, value: number): void {
    if (value !== 0)
      (this.pages[row >>> PAGE_BITS] ??= new this.Page(PAGE_MASK + 1))[row & PAGE_MASK] = value;
  }
}

/** Texts kept as bytes outside the heap, each found by its offset. Recent ones are stored once. */
class Texts {
  private readonly pages = [Buffer.alloc(TEXT_PAGE_BYTES)];
  private readonly recent = new Map<string, number>();
  private recentBytes = 0;
  /** Offset 0 is the empty text. */
  private end = 3;

  add(text: string): number {
    let offset = this.recent.get(text);
    if (offset !== undefined) return offset;
    if (this.end + 3 + text.length * 3 > TEXT_PAGE_BYTES) {
      if (this.pages.push(Buffer.alloc(TEXT_PAGE_BYTES)) > 4096)
        throw new Error('these logs have over 4 GB of unique text. Replay fewer files at once.');
      this.end = 0;
    }
    const page = this.pages[this.pages.length - 1];
    const length = page.write(text, this.end + 3);
    page.writeUIntLE(length, this.end, 3);
    offset = (this.pages.length - 1) * TEXT_PAGE_BYTES + this.end;
    this.end += 3 + length;
    if ((this.recentBytes += ENTRY_BYTES + length) > REMEMBERED_BYTES) {
      this.recent.clear();
      this.recentBytes = 0;
    }
    // A copy, since `text` is a slice that would keep its whole chunk of the file alive.
    this.recent.set(this.get(offset), offset);
    return offset;
  }

  get(offset: number): string {
    if (offset === 0) return '';
    const page = this.pages[Math.floor(offset / TEXT_PAGE_BYTES)];
    const start = offset % TEXT_PAGE_BYTES;
    return page.toString('utf8', start + 3, start + 3 + page.readUIntLE(start, 3));
  }
}

/** Every request of the logs, by columns, so that ten million fit in memory. */
export class Hits {
  size = 0;
  readonly times = new Column(Float64Array);
  readonly statuses = new Column();
  private readonly texts = new Texts();
  private readonly removed = new Column();
  private readonly columns: Partial<Record<TextField, Column>>;

  /** Only `fields` are kept. */
  constructor(private readonly fields: readonly TextField[]) {
    this.columns = Object.fromEntries(fields.map((field) => [field, new Column()]));
  }

  /** Returns the request's row. */
  add(hit: Hit): number {
    const row = this.size++;
    this.times.set(row, hit.time);
    this.statuses.set(row, hit.status);
    for (const field of this.fields) {
      const text = hit[field];
      if (text !== '') this.columns[field]!.set(row, this.texts.add(text));
    }
    return row;
  }

  /** Leaves a row out of the replay. */
  remove(row: number): void {
    this.removed.set(row, 1);
  }

  isRemoved(row: number): boolean {
    return this.removed.get(row) === 1;
  }

  /** Whether any request has this field. */
  has(field: TextField): boolean {
    return this.columns[field]?.isEmpty === false;
  }

  text(row: number, field: TextField): string {
    return this.texts.get(this.columns[field]?.get(row) ?? 0);
  }

  /** The rows by time, ties in file order: a radix sort, whose rate holds at any size. */
  inTimeOrder(): Uint32Array {
    let rows = new Uint32Array(this.size).map((_, row) => row);
    if (!this.removed.isEmpty) rows = rows.filter((row) => !this.isRemoved(row));
    let [first, last] = [Infinity, 0];
    for (const row of rows)
      [first, last] = [Math.min(first, this.times.get(row)), Math.max(last, this.times.get(row))];
    for (let unit = 1; unit <= last - first; unit *= 65_536) {
      rows = sortByBucket(
        rows,
        65_536,
        (row) => Math.floor((this.times.get(row) - first) / unit) & 0xffff,
      ).rows;
    }
    return rows;
  }
}

/** A stable sort by a small whole number. Each bucket's rows stop at its entry in `ends`. */
export function sortByBucket(
  unsorted: Uint32Array,
  buckets: number,
  bucketOf: (row: number) => number,
): { rows: Uint32Array<ArrayBuffer>; ends: Uint32Array } {
  const ends = new Uint32Array(buckets + 1);
  for (const row of unsorted) ends[bucketOf(row) + 1]++;
  for (let bucket = 1; bucket < buckets; bucket++) ends[bucket] += ends[bucket - 1];
  const rows = new Uint32Array(unsorted.length);
  for (const row of unsorted) rows[ends[bucketOf(row)]++] = row;
  return { rows, ends };
}
