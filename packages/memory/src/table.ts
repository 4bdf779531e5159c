import {
  emptyKeyState,
  emptyRuleState,
  keyExpiry,
  NEVER,
  type KeyState,
  type Namespace,
} from '@spillway/core';
import type { Layout, Layouts } from './layout.js';
import { Shard, type Held } from './shard.js';
import { EXPIRED, LIGHTLY_USED, standingEnd } from './standing.js';

/** A million keys then nearly fill maps of 8,192 entries, which V8 rebuilds in a few milliseconds. */
const SHARDS = 128;
/** Up to this size one map grows with no pause, and a call need not hash its key to find a shard. */
const MOST_UNSPLIT = 16_384;
const KEYS_MOVED_PER_CALL = 4;
const KEYS_PER_SWEEP_STEP = 1024;

/** FNV-1a, over at most 64 of the characters. Real keys differ anywhere: in the middle of an email or an IPv6 network. */
export function shardIndex(key: string): number {
  const step = 1 + (key.length >> 6);
  let hash = 0;
  for (let at = key.length - 1; at >= 0; at -= step) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 16)) & (SHARDS - 1);
}

/** What a namespace's table and its overflow table have in common. */
export interface TableSettings {
  /** As the latest call gave it. */
  namespace: Namespace;
  readonly layouts: Layouts;
}

/** Where a table counts the keys that a full store has no place for. */
export interface OverflowCells {
  readonly table: Table;
  cellOf(key: string): string;
}

/** What keeps a store's tables. */
export interface TableOwner {
  /** The keys of them all. */
  size: number;
  /** Is told of a table's first key. */
  hold(table: Table): void;
}

/** A key that may be evicted. */
export interface Victim {
  readonly table: Table;
  readonly shard: Shard;
  readonly key: string;
  readonly held: Held;
  readonly standing: number;
}

/** The keys of one namespace. */
export class Table {
  size = 0;
  evictions = 0;
  reportedFull = false;
  /** Set while keys that found no place still have counts. */
  overflow: OverflowCells | undefined;
  /** One, or `SHARDS` once the table has grown large. */
  private shards = [new Shard()];
  /** The one shard, while its keys move to the many, a few at a time so that there is no pause. */
  private unsplit: Shard | undefined;

  /** A table of overflow cells has no `owner`. */
  constructor(
    readonly settings: TableSettings,
    private readonly owner?: TableOwner,
  ) {}

  now(): number {
    const { clock } = this.settings.namespace;
    return clock === undefined ? Date.now() : Math.floor(clock());
  }

  shardOf(key: string): Shard {
    const { shards } = this;
    if (shards.length === 1) return shards[0];
    const shard = shards[shardIndex(key)];
    if (this.unsplit !== undefined) {
      this.unsplit.moveKey(key, shard);
      this.split(KEYS_MOVED_PER_CALL);
    }
    return shard;
  }

  /** Undefined for a key that is not held. */
  load(key: string): KeyState | undefined {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    if (typeof held !== 'number') return held?.state;
    const rows = shard.rowsOf(held);
    const state = emptyKeyState();
    for (const column of rows.layout.columns) {
      if (rows.endOf(held, column) === 0) continue;
      const rule = emptyRuleState(column.name, column.strategy);
      rows.read(held, column, rule);
      // An array's first `push` makes room for 17 items.
      if (state.rules.length === 0) state.rules = [rule];
      else state.rules.push(rule);
    }
    return state;
  }

  /** Keeps a state for `lagMs` beyond its expiry, and at least until `minKeepUntil` on the table's clock. */
  save(key: string, state: KeyState, lagMs: number, minKeepUntil: number, standing: number): void {
    const expiry = keyExpiry(state);
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    const present = typeof held === 'number' ? shard.rowsOf(held).layout : undefined;
    const layout =
      lagMs === 0 && minKeepUntil <= expiry ? this.settings.layouts.ofState(state, present) : undefined;
    if (layout !== undefined) {
      const row = layout === present ? (held as number) : this.addRow(shard, key, layout, held);
      const rows = shard.rowsOf(row);
      for (const rule of state.rules) rows.write(row, layout.columnOf(rule)!, rule);
      shard.written(row, standing, NEVER);
      return;
    }
    const record = typeof held === 'object' ? held : { state, keepUntil: 0, standing, standingUntil: 0 };
    record.keepUntil = Math.max(expiry + lagMs, minKeepUntil);
    record.standing = standing;
    record.standingUntil = standingEnd(state) + lagMs;
    shard.putRecord(key, record, held);
    if (held === undefined) this.added();
  }

  /** Gives a key of `shard` a new row, each of whose columns must then be written. */
  addRow(shard: Shard, key: string, layout: Layout, replaced: Held | undefined): number {
    const row = shard.addRow(key, layout, replaced);
    if (replaced === undefined) this.added();
    return row;
  }

  expiryOf(key: string): number | undefined {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    return held === undefined ? undefined : shard.expiryOf(held);
  }

  /** Protects a key from eviction until it next spends. */
  markRefused(key: string): void {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    if (held !== undefined) shard.markRefused(held);
  }

  delete(key: string): void {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    if (held !== undefined) this.remove(shard, key, held);
  }

  /** `delete` for a key that has been found. */
  remove(shard: Shard, key: string, held: Held): void {
    shard.remove(key, held);
    this.resize(-1);
  }

  clear(): void {
    this.shards = [new Shard()];
    this.unsplit = this.overflow = undefined;
    this.resize(-this.size);
    this.reportedFull = false;
  }

  /**
   * The key of lowest standing, up to `highest`, among the next `looks` keys. The search starts in the shard that
   * `newKey` will join, so that shards keep their sizes, and goes on where the last one stopped.
   */
  findVictim(newKey: string, spared: readonly string[], highest: number, looks: number): Victim | undefined {
    const now = this.now();
    this.split(Infinity);
    const { shards } = this;
    const first = shards.length === 1 ? 0 : shardIndex(newKey);
    let victim: Victim | undefined;
    for (let step = 0; step < shards.length && looks > 0; step++) {
      const shard = shards[(first + step) % shards.length];
      for (let left = shard.keys.size; left > 0 && looks > 0; left--, looks--) {
        const [key, held] = shard.nextCandidate();
        const standing = shard.standingOf(held, now);
        if (standing > highest || spared.includes(key)) continue;
        victim = { table: this, shard, key, held, standing };
        if (standing <= LIGHTLY_USED) return victim;
        highest = standing - 1;
      }
    }
    return victim;
  }

  evict({ shard, key, held, standing }: Victim): void {
    if (standing !== EXPIRED) this.evictions++;
    this.drop(shard, key, held);
  }

  /** Deletes expired keys, yielding after each small step. */
  *sweep(): Generator<void, void> {
    if (this.overflow !== undefined) yield* this.overflow.table.sweep();
    if (this.overflow?.table.size === 0) this.overflow = undefined;
    for (; this.unsplit !== undefined; yield) this.split(KEYS_PER_SWEEP_STEP);
    const now = this.now();
    let looks = 0;
    const { shards } = this;
    for (const shard of shards) {
      // Keys that have moved to another layout leave free rows too.
      if (shard.earliest > now && !shard.isSparse) continue;
      shard.earliest = Infinity;
      for (const [key, held] of shard.keys.entries()) {
        const expiry = shard.expiryOf(held);
        if (expiry <= now) this.drop(shard, key, held);
        else if (expiry < shard.earliest) shard.earliest = expiry;
        if (++looks % KEYS_PER_SWEEP_STEP !== 0) continue;
        yield;
        if (this.shards !== shards) return; // Cleared or split meanwhile.
      }
      shard.repack();
    }
  }

  /** One shard, or one for each value of `shardIndex`. */
  settledShards(): readonly Shard[] {
    this.split(Infinity);
    return this.shards;
  }

  private split(keys: number): void {
    const { unsplit, shards } = this;
    if (unsplit === undefined) return;
    for (let left = Math.min(keys, unsplit.keys.size); left > 0; left--) {
      const [key] = unsplit.nextCandidate();
      unsplit.moveKey(key, shards[shardIndex(key)]);
    }
    if (unsplit.keys.size === 0) this.unsplit = undefined;
  }

  /** Counts a key that has just been put in its shard. */
  private added(): void {
    if (this.size === 0) this.owner?.hold(this);
    this.resize(1);
    if (this.size <= MOST_UNSPLIT || this.shards.length > 1) return;
    [this.unsplit] = this.shards;
    this.shards = Array.from({ length: SHARDS }, () => new Shard());
  }

  private resize(by: number): void {
    this.size += by;
    if (this.owner !== undefined) this.owner.size += by;
  }

  private drop(shard: Shard, key: string, held: Held): void {
    shard.evict(key, held);
    this.resize(-1);
  }
}
