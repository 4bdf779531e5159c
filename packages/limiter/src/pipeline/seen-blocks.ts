import type { Call, Outcome } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';

const MOST_KEYS = 10_000;

/** When keys leave one list, on this process's clock. */
export class ListEnds {
  private ends = new RecentMap<number>(MOST_KEYS);

  get isEmpty(): boolean {
    return this.ends.isEmpty;
  }

  /** 0 if the key is not on the list. */
  of(key: string): number {
    return this.ends.get(key) ?? 0;
  }

  set(key: string, until: number): void {
    this.ends.set(key, until);
  }

  delete(key: string): void {
    this.ends.delete(key);
  }

  /** Follows a `block` or an `exempt`. */
  apply({ entries, at = Date.now() }: Call): void {
    for (const { key, cost } of entries) {
      if (cost === 0) this.delete(key);
      else this.set(key, at + cost);
    }
  }

  clear(): void {
    if (!this.isEmpty) this.ends = new RecentMap(MOST_KEYS);
  }
}

/** The blocks and bans that this process last saw in the store, so that they still hold during an outage. */
export class SeenBlocks {
  readonly blocks = new ListEnds();
  /** An answer does not tell a block from a ban, so under a rule with `blockFor` these may be either. */
  readonly bans = new ListEnds();

  /** Takes note of a store's answer. */
  answered({ action, entries, at }: Call, { now, reason, verdicts }: Outcome): void {
    const { blocks, bans } = this;
    if (!blocks.isEmpty || !bans.isEmpty) {
      for (let index = 0; index < verdicts.length; index++) {
        blocks.delete(entries[index].key);
        bans.delete(entries[index].key);
      }
    }
    if (reason === 'ok' || reason === 'exempt') return;
    for (let index = 0; index < verdicts.length; index++) {
      const { remaining, resetAt, retryAfterMs, pausedUntil } = verdicts[index];
      const { key, rule } = entries[index];
      const canBan = rule.blockForMs.length > 0;
      const startedBan = canBan && action === 'consume' && pausedUntil === undefined;
      if (remaining > 0 || retryAfterMs === 0 || !(reason === 'blocked' || startedBan)) continue;
      const list = canBan ? bans : blocks;
      list.set(key, Math.max(list.of(key), (at ?? Date.now()) + Math.min(retryAfterMs, resetAt - now)));
    }
  }

  /** Takes note of a change that the store has made, or that holds in this process until the store is back. */
  edited(call: Call, isStored: boolean): void {
    const { action, entries } = call;
    const isUnblock = action === 'block' && entries[0].cost === 0;
    if (action === 'block' && (isStored || isUnblock)) this.blocks.apply(call);
    if (isUnblock || action === 'reset' || action === 'resetKey')
      for (const { key } of entries) this.bans.delete(key);
  }

  clear(): void {
    this.blocks.clear();
    this.bans.clear();
  }
}
