import { UNLIMITED, withLimit, type Call, type Entry, type Outcome, type Rule } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';

const MOST_KEYS = 10_000;
/** Takes the place of a rule's name, which is never empty. */
const PAUSE = '';

/** A pause has no limit. The end is on this process's clock. */
interface Seen {
  limit: number | undefined;
  until: number;
}

/** Changes a record in place, since a key that is overridden says so in every answer. With no `until`, it removes it. */
function put(
  byRule: Map<string, Seen>,
  rule: string,
  limit: number | undefined,
  until: number | undefined,
): void {
  if (until === undefined) return void byRule.delete(rule);
  const seen = byRule.get(rule);
  if (seen === undefined) return void byRule.set(rule, { limit, until });
  seen.limit = limit;
  seen.until = until;
}

/** A fallback rule gets the same share of another limit as it has of the usual one. */
export function withShare(rule: Rule, limit: number, usual: number): Rule {
  if (usual === 0 || usual === rule.limit || limit === UNLIMITED) return withLimit(rule, limit);
  const share = usual === UNLIMITED ? Math.min(limit, rule.limit) : Math.ceil((limit * rule.limit) / usual);
  return withLimit(rule, Math.min(share, UNLIMITED));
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
      const byRule = this.ofKey(key);
      put(byRule, rule.name, override?.limit, override && override.until + skewMs);
      put(byRule, PAUSE, undefined, pausedUntil === undefined ? undefined : pausedUntil + skewMs);
      if (byRule.size === 0) this.seen.delete(key);
    }
  }

  /** Takes note of this process's own change. */
  changed({ entries, at = Date.now() }: Call): void {
    for (const { key, control } of entries) {
      const until = at + control!.durationMs;
      if (control!.type === 'override')
        this.set(key, control!.rule, control!.limit, until > at ? until : undefined);
      else this.set(key, PAUSE, undefined, until > at ? Math.max(until, this.pauseEnd(key)) : undefined);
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

  /** `local` with its keys' own limits. `call` has the usual ones. */
  withOverrides(local: Call, call: Call): Call {
    if (this.seen.isEmpty) return local;
    const now = call.at ?? Date.now();
    const entries = local.entries.map((entry) => {
      const { key, rule } = entry;
      const seen = this.seen.get(key)?.get(rule.name);
      if (seen === undefined || seen.until <= now) return entry;
      const usual = call.entries.find((other) => other.rule.name === rule.name)?.rule.limit;
      return { ...entry, rule: withShare(rule, seen.limit!, usual ?? rule.limit) };
    });
    return { ...local, entries };
  }

  private has(key: string): boolean {
    return !this.seen.isEmpty && this.seen.peek(key) !== undefined;
  }

  private ofKey(key: string): Map<string, Seen> {
    let byRule = this.seen.get(key);
    if (byRule === undefined) this.seen.set(key, (byRule = new Map()));
    return byRule;
  }

  private set(key: string, rule: string, limit: number | undefined, until: number | undefined): void {
    const byRule = this.ofKey(key);
    put(byRule, rule, limit, until);
    if (byRule.size === 0) this.seen.delete(key);
  }
}
