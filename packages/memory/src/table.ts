import {
  emptyKeyState,
  emptyRuleState,
  keyExpiry,
  type Clock,
  type KeyState,
  type Rule,
  type RuleState,
} from '@spillway/core';
import { HAS_ROOM, PINNED, Shard, SPENT, type Held } from './shard.js';

/** A million keys then nearly fill maps of 8,192 entries, which V8 rebuilds in a few milliseconds. */
const SHARDS = 128;
/** Up to this size one map grows with no pause, and a call is spared choosing a shard. */
const MOST_UNSPLIT = 16_384;
const KEYS_MOVED_PER_CALL = 4;
/** Eviction settles for a spent key after this many looks, and gives up after the second number. */
const CHOOSY_LOOKS = 64;
const MOST_LOOKS = 4096;
const KEYS_PER_SWEEP_STEP = 1024;

/** FNV-1a, over at most 64 of the characters. Real keys differ anywhere: in the middle of an email or an IPv6 network. */
function shardIndex(key: string): number {
  const step = 1 + (key.length >> 6);
  let hash = 0;
  for (let at = key.length - 1; at >= 0; at -= step) hash = Math.imul(hash ^ key.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 16)) & (SHARDS - 1);
}

function isBarred(state: KeyState, now: number): boolean {
  return (
    state.blockedUntil > now || state.exemptUntil > now || state.rules.some((rule) => rule.bannedUntil > now)
  );
}

/** The keys of one namespace. */
export class Table {
  size = 0;
  evictions = 0;
  clock: Clock | undefined;
  /** The rule whose counts are packed in slots, when a key has nothing else. */
  packed: Pick<Rule, 'name' | 'strategy'> | undefined;
  /** One, or `SHARDS` once the table has grown large. */
  private shards = [new Shard()];
  /** The one shard, while its keys move to the many, a few at a time so that there is no pause. */
  private unsplit: Shard | undefined;

  now(): number {
    return this.clock === undefined ? Date.now() : Math.floor(this.clock());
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

  /** Counts a key that has just been put in its shard. */
  added(): void {
    if (++this.size <= MOST_UNSPLIT || this.shards.length > 1) return;
    [this.unsplit] = this.shards;
    this.shards = Array.from({ length: SHARDS }, () => new Shard());
  }

  /** A fixed window has no `carry`. */
  get stride(): number {
    return this.packed?.strategy === 'fixed' ? 3 : 4;
  }

  has(key: string): boolean {
    return this.shardOf(key).keys.has(key);
  }

  load(key: string): KeyState {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    if (typeof held === 'object') return held.state;
    const state = emptyKeyState();
    if (held !== undefined) {
      state.rules = [emptyRuleState(this.packed!.name, this.packed!.strategy)];
      shard.read(held, state.rules[0]);
    }
    return state;
  }

  /** Keeps a state for `lagMs` beyond its expiry, which is on the clock that `now` came from. */
  save(key: string, state: KeyState, now: number, lagMs: number, spent: boolean): void {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    const expiry = keyExpiry(state);
    if (expiry <= now) return held === undefined ? undefined : this.remove(shard, key, held);
    const standing = isBarred(state, now) ? PINNED : spent ? SPENT : HAS_ROOM;
    if (
      lagMs === 0 &&
      state.rules.length === 1 &&
      state.blockedUntil <= now &&
      state.exemptUntil <= now &&
      this.packs(state.rules[0])
    ) {
      shard.write(
        typeof held === 'number' ? held : shard.addSlot(key, this.stride),
        state.rules[0],
        standing,
      );
    } else {
      const record = typeof held === 'object' ? held : { state, keepUntil: 0, standing };
      record.keepUntil = expiry + lagMs;
      record.standing = standing;
      shard.putRecord(key, record, held);
    }
    if (held === undefined) this.added();
  }

  /** Shields a refused key from eviction until it next spends. */
  pin(key: string): void {
    const shard = this.shardOf(key);
    const held = shard.keys.get(key);
    if (held !== undefined) shard.pin(held);
  }

  clear(): void {
    this.shards = [new Shard()];
    this.unsplit = undefined;
    this.size = 0;
  }

  /** Drops one key that is not in `spared`, starting in the shard that `newKey` will join so that shards keep their sizes. */
  evict(newKey: string, spared: readonly string[]): boolean {
    const now = this.now();
    this.split(Infinity);
    const first = shardIndex(newKey);
    let spent: [Shard, string, Held] | undefined;
    let looks = 0;
    const { shards } = this;
    for (let step = 0; step < shards.length; step++) {
      const shard = shards[(first + step) % shards.length];
      for (let left = Math.min(shard.keys.size, Math.ceil(MOST_LOOKS / shards.length)); left > 0; left--) {
        const [key, held] = shard.nextCandidate();
        if (spared.includes(key)) continue;
        const live = shard.expiryOf(held) > now;
        if (!live || shard.standingOf(held) === HAS_ROOM) return this.evicted(shard, key, held, live);
        if (shard.standingOf(held) === SPENT) spent ??= [shard, key, held];
        if (++looks >= CHOOSY_LOOKS && spent !== undefined) return this.evicted(...spent, true);
      }
    }
    return spent !== undefined && this.evicted(...spent, true);
  }

  /** Deletes expired keys, yielding after each small step. */
  *sweep(): Generator<void, void> {
    for (; this.unsplit !== undefined; yield) this.split(KEYS_PER_SWEEP_STEP);
    const now = this.now();
    let looks = 0;
    const { shards } = this;
    for (const shard of shards) {
      if (shard.earliest > now) continue;
      shard.earliest = Infinity;
      for (const [key, held] of shard.keys) {
        const expiry = shard.expiryOf(held);
        if (expiry <= now) this.remove(shard, key, held);
        else if (expiry < shard.earliest) shard.earliest = expiry;
        if (++looks % KEYS_PER_SWEEP_STEP !== 0) continue;
        yield;
        if (this.shards !== shards) return; // Cleared or split meanwhile.
      }
      shard.repack();
    }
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

  private packs(rule: RuleState): boolean {
    const bare =
      rule.gapUntil === 0 && rule.bannedUntil === 0 && rule.forgivenAt === 0 && rule.memberUntil === 0;
    return bare && rule.name === this.packed?.name && rule.strategy === this.packed.strategy;
  }

  private evicted(shard: Shard, key: string, held: Held, live: boolean): true {
    if (live) this.evictions++;
    this.remove(shard, key, held);
    return true;
  }

  private remove(shard: Shard, key: string, held: Held): void {
    shard.delete(key, held);
    this.size--;
  }
}
