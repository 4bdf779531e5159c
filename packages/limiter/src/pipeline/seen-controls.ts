import { UNLIMITED, withLimit, type Call, type Entry, type Outcome } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';

const MOST_KEYS = 10_000;
/** Takes the place of a rule's name, which is never empty. */
const PAUSE = '';

/** A pause has no limit. The end is on this process's clock. */
interface Seen {
  readonly limit?: number;
  readonly until: number;
}

/** The overrides and pauses that this process last saw in the store, so that they still hold during an outage. */
export class SeenControls {
  /** By key, and then by rule. */
  private seen = new RecentMap<Map<string, Seen>>(MOST_KEYS);

  /** Takes note of a store's answer. */
  answered({ entries, at }: Call, { verdicts, now }: Outcome): void {
    for (let index = 0; index < verdicts.length; index++) {
      const { override, pausedUntil } = verdicts[index];
      const { key, rule } = entries[index];
      if (override === undefined && pausedUntil === undefined && !this.has(key)) continue;
      const skewMs = (at ?? Date.now()) - now;
      this.set(key, rule.name, override && { limit: override.limit, until: override.until + skewMs });
      this.set(key, PAUSE, pausedUntil === undefined ? undefined : { until: pausedUntil + skewMs });
    }
  }

  /** Takes note of this process's own change. */
  changed({ entries, at = Date.now() }: Call): void {
    for (const { key, control } of entries) {
      const until = at + control!.durationMs;
      if (control!.type === 'override')
        this.set(key, control!.rule, until > at ? { limit: control!.limit, until } : undefined);
      else this.set(key, PAUSE, until > at ? { until: Math.max(until, this.pauseEnd(key)) } : undefined);
    }
  }

  /** Forgets these keys, or with none every key. */
  forget(entries?: readonly Entry[]): void {
    if (entries === undefined) this.seen = new RecentMap(MOST_KEYS);
    else for (const { key } of entries) this.seen.delete(key);
  }

  /** When a key's pause ends, or 0. */
  pauseEnd(key: string): number {
    return this.seen.get(key)?.get(PAUSE)?.until ?? 0;
  }

  /** `local` with its keys' own limits. A `fallback` rule gets the same share of one as it has of the usual limit in `call`. */
  withOverrides(local: Call, call: Call): Call {
    if (this.seen.isEmpty) return local;
    const now = call.at ?? Date.now();
    const entries = local.entries.map((entry) => {
      const { key, rule } = entry;
      const seen = this.seen.get(key)?.get(rule.name);
      if (seen === undefined || seen.until <= now) return entry;
      const usual = call.entries.find((other) => other.rule.name === rule.name)?.rule.limit;
      const limit =
        !usual || usual === rule.limit || seen.limit === UNLIMITED
          ? seen.limit!
          : Math.ceil((seen.limit! * rule.limit) / usual);
      return { ...entry, rule: withLimit(rule, Math.min(limit, Number.MAX_SAFE_INTEGER)) };
    });
    return { ...local, entries };
  }

  private has(key: string): boolean {
    return !this.seen.isEmpty && this.seen.peek(key) !== undefined;
  }

  private set(key: string, rule: string, seen: Seen | undefined): void {
    const byRule = this.seen.get(key) ?? new Map<string, Seen>();
    if (seen === undefined) byRule.delete(rule);
    else byRule.set(rule, seen);
    if (byRule.size === 0) this.seen.delete(key);
    else this.seen.set(key, byRule);
  }
}
