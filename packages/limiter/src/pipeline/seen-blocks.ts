import type { Call, Entry, Outcome, Verdict } from '@spillway/core';
import type { LimitedEntry } from '../policy/calls.js';
import { inList, SeenRecords, WHOLE_KEY } from './seen-records.js';
import { heldUntil } from './temporary-limit.js';

const TRUSTED_FOR_MS = 300_000;
/** Two answers can put the end of one block this far apart, since each takes its own time to arrive. */
const JITTER_MS = 1000;

/**
 * Whether an entry is refused although its count has room, which only a block or a ban explains. A full count looks the
 * same whether or not its key is blocked.
 */
function isSurelyHeld({ rule }: Entry, { used, remaining, override, pausedUntil }: Verdict): boolean {
  return remaining === 0 && pausedUntil === undefined && used < (override?.limit ?? rule.capacity);
}

function canBan({ rule, bansApart }: LimitedEntry): boolean {
  return rule.blockForMs.length > 0 || bansApart === true;
}

/** Whether some entry accounts for a `blocked` answer, so that a full count is no sign of a block. */
function isAnyHeld(entries: readonly Entry[], verdicts: readonly Verdict[]): boolean {
  return verdicts.some(
    (verdict, index) =>
      isSurelyHeld(entries[index], verdict) || (verdict.remaining <= 0 && canBan(entries[index])),
  );
}

/** The blocks and bans that this process last saw in the store, so that they still hold during an outage. */
export class SeenBlocks {
  /**
   * A block is for the whole key. An answer does not tell a block from a ban, so under a rule with `blockFor` a record may be
   * either. Its value is the time of the last answer that showed it, on the store's clock.
   */
  private readonly seen = new SeenRecords();
  private answeredAt = 0;

  /**
   * For a key whose call has failed. Another process may have lifted what the store has not confirmed for some minutes.
   * Anything newer is renewed, so that it lasts through the outage of one server.
   */
  dropIfOld(key: string): void {
    let first = this.seen.of(key);
    for (let seen = first; seen !== undefined; seen = seen.next) {
      if (this.answeredAt - seen.value <= TRUSTED_FOR_MS) seen.value = this.answeredAt;
      else first = this.seen.remove(key, first, seen.rule);
    }
  }

  /** When a rule's ban of the key ends, or without a rule its block. 0 if there is none. */
  endOf(key: string, rule = WHOLE_KEY): number {
    return this.seen.find(key, rule)?.until ?? 0;
  }

  /** Takes note of a store's answer. */
  answered({ action, entries, at }: Call, { now, reason, verdicts }: Outcome): void {
    const { seen } = this;
    this.answeredAt = now;
    const isRefused = reason === 'limit' || reason === 'blocked';
    if (!isRefused && seen.isEmpty) return;
    let isExplained: boolean | undefined;
    // By entry: when its key's block ends, if the entry shows one.
    let blocks: number[] | undefined;
    for (let index = 0; index < verdicts.length; index++) {
      const { remaining, resetAt, retryAfterMs, pausedUntil, listed } = verdicts[index];
      const { key, rule } = entries[index];
      const mayBan = canBan(entries[index]);
      const isHeld =
        remaining <= 0 &&
        retryAfterMs !== 0 &&
        (reason === 'blocked' || (isRefused && mayBan && action === 'consume' && pausedUntil === undefined));
      const endMs = listed ? heldUntil(listed, rule.name) - now : Math.min(retryAfterMs, resetAt - now);
      const until = isHeld ? (at ?? Date.now()) + endMs : 0;
      let first = seen.of(key);
      if (isHeld && mayBan) {
        // The answer may show a ban, but it does not deny a known block that ends no later.
        const block = inList(first, WHOLE_KEY);
        if (block !== undefined && reason === 'blocked' && block.until <= until + JITTER_MS)
          block.value = now;
        else first = seen.remove(key, first, WHOLE_KEY);
        seen.put(key, first, rule.name, until, now);
        continue;
      }
      first = seen.remove(key, first, WHOLE_KEY);
      seen.remove(key, first, rule.name);
      if (
        isHeld &&
        (isSurelyHeld(entries[index], verdicts[index]) || !(isExplained ??= isAnyHeld(entries, verdicts)))
      )
        (blocks ??= [])[index] = until;
    }
    blocks?.forEach((until, index) => {
      const { key } = entries[index];
      seen.put(key, seen.of(key), WHOLE_KEY, Math.max(this.endOf(key), until), now);
    });
  }

  /** Takes note of a change that the store has made, or that holds in this process until the store is back. */
  edited({ action, entries, at = Date.now() }: Call, stored: Outcome | undefined): void {
    const { seen } = this;
    const isUnblock = action === 'block' && entries[0].cost === 0;
    const isExemption = action === 'exempt' && stored !== undefined && entries[0].cost > 0;
    for (const { key, rule, cost } of entries) {
      if (isUnblock) seen.delete(key);
      else if (action === 'reset') seen.remove(key, seen.of(key), rule.name);
      else if (action === 'block' && stored !== undefined)
        seen.put(key, seen.of(key), WHOLE_KEY, at + cost, (this.answeredAt = stored.now));
      else if (isExemption || action === 'resetKey') this.dropBans(key);
    }
  }

  clear(): void {
    this.seen.clear();
  }

  private dropBans(key: string): void {
    const block = this.seen.find(key, WHOLE_KEY);
    this.seen.delete(key);
    if (block !== undefined) this.seen.put(key, undefined, WHOLE_KEY, block.until, block.value);
  }
}
