import type { Call, Entry, Outcome, Verdict } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';

const MOST_KEYS = 10_000;
const TRUSTED_FOR_MS = 300_000;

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

  /** Forgets the keys that the store has just given figures for. */
  answered({ entries }: Call, { verdicts }: Outcome): void {
    if (!this.isEmpty) for (let index = 0; index < verdicts.length; index++) this.delete(entries[index].key);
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

/**
 * Whether an entry is refused although its count has room, which only a block or a ban explains. A full count looks the
 * same whether or not its key is blocked.
 */
function isSurelyHeld({ rule }: Entry, { used, remaining, override, pausedUntil }: Verdict): boolean {
  return remaining === 0 && pausedUntil === undefined && used < (override?.limit ?? rule.capacity);
}

function isAnyHeld(entries: readonly Entry[], verdicts: readonly Verdict[]): boolean {
  return verdicts.some((verdict, index) => isSurelyHeld(entries[index], verdict));
}

/** The blocks and bans that this process last saw in the store, so that they still hold during an outage. */
export class SeenBlocks {
  readonly blocks = new ListEnds();
  /** By key, and then by rule. An answer does not tell a block from a ban, so under a rule with `blockFor` these may be either. */
  private bans = new RecentMap<Map<string, number>>(MOST_KEYS);
  /** The times, on the store's clock, of the last answer that showed each key as held, and of the last answer of all. */
  private readonly confirmed = new RecentMap<number>(MOST_KEYS);
  private answeredAt = 0;

  /**
   * For a key whose call has failed. Another process may have lifted what the store has not confirmed for some minutes.
   * Anything newer is renewed, so that it lasts through the outage of one server.
   */
  dropIfOld(key: string): void {
    const at = this.confirmed.peek(key);
    if (at === undefined) return;
    if (this.answeredAt - at <= TRUSTED_FOR_MS) return this.confirmed.set(key, this.answeredAt);
    for (const held of [this.blocks, this.bans, this.confirmed]) held.delete(key);
  }

  /** 0 if the rule has not banned the key. */
  banEnd(key: string, rule: string): number {
    return this.bans.get(key)?.get(rule) ?? 0;
  }

  /** Takes note of a store's answer. */
  answered(call: Call, outcome: Outcome): void {
    const { action, entries, at } = call;
    const { now, reason, verdicts } = outcome;
    const { blocks, bans } = this;
    this.answeredAt = now;
    blocks.answered(call, outcome);
    const isRefused = reason === 'limit' || reason === 'blocked';
    if (!isRefused && bans.isEmpty) return;
    let isExplained: boolean | undefined;
    for (let index = 0; index < verdicts.length; index++) {
      const { remaining, resetAt, retryAfterMs, pausedUntil } = verdicts[index];
      const { key, rule } = entries[index];
      const mayBan = rule.blockForMs.length > 0;
      const isHeld =
        remaining <= 0 &&
        retryAfterMs !== 0 &&
        (reason === 'blocked' || (isRefused && mayBan && action === 'consume' && pausedUntil === undefined));
      if (!(isHeld && mayBan) && !bans.isEmpty) bans.peek(key)?.delete(rule.name);
      if (!isHeld) continue;
      this.confirmed.set(key, now);
      const until = (at ?? Date.now()) + Math.min(retryAfterMs, resetAt - now);
      if (mayBan) this.bansOf(key).set(rule.name, until);
      else if (
        isSurelyHeld(entries[index], verdicts[index]) ||
        !(isExplained ??= isAnyHeld(entries, verdicts))
      )
        blocks.set(key, Math.max(blocks.of(key), until));
    }
  }

  /** Takes note of a change that the store has made, or that holds in this process until the store is back. */
  edited(call: Call, stored: Outcome | undefined): void {
    const isStored = stored !== undefined;
    const { action, entries } = call;
    const isUnblock = action === 'block' && entries[0].cost === 0;
    if (action === 'block' && (isStored || isUnblock)) this.blocks.apply(call);
    const isExemption = action === 'exempt' && isStored && entries[0].cost > 0;
    for (const { key, rule } of entries) {
      if (action === 'block' && isStored) this.confirmed.set(key, (this.answeredAt = stored.now));
      if (action === 'reset') this.bans.peek(key)?.delete(rule.name);
      else if (isUnblock || isExemption || action === 'resetKey') this.bans.delete(key);
    }
  }

  clear(): void {
    this.blocks.clear();
    this.bans = new RecentMap(MOST_KEYS);
  }

  private bansOf(key: string): Map<string, number> {
    let byRule = this.bans.get(key);
    if (byRule === undefined) this.bans.set(key, (byRule = new Map()));
    return byRule;
  }
}
