import { UNLIMITED, withLimit, type Call, type Entry, type Outcome, type Rule } from '@spillway/core';
import { SeenRecords, WHOLE_KEY, type Seen } from './seen-records.js';

/** A fallback rule gets the same share of another limit as it has of the usual one. */
export function withShare(rule: Rule, limit: number, usual: number): Rule {
  if (usual === 0 || usual === rule.limit || limit === UNLIMITED) return withLimit(rule, limit);
  const share = usual === UNLIMITED ? Math.min(limit, rule.limit) : Math.ceil((limit * rule.limit) / usual);
  return withLimit(rule, Math.min(share, UNLIMITED));
}

/** The overrides and pauses that this process last saw in the store, so that they still hold during an outage. */
export class SeenControls {
  /** An override's value is its limit. A pause is for the whole key. */
  private readonly seen = new SeenRecords();

  /** Takes note of a store's answer. */
  answered({ entries, at }: Call, { verdicts, now }: Outcome): void {
    const { seen } = this;
    for (let index = 0; index < verdicts.length; index++) {
      const { override, pausedUntil } = verdicts[index];
      const isPlain = override === undefined && pausedUntil === undefined;
      if (isPlain && seen.isEmpty) continue;
      const { key, rule } = entries[index];
      const skewMs = isPlain ? 0 : (at ?? Date.now()) - now;
      const first = this.set(
        key,
        seen.of(key),
        rule.name,
        override && override.until + skewMs,
        override?.limit,
      );
      this.set(key, first, WHOLE_KEY, pausedUntil === undefined ? undefined : pausedUntil + skewMs);
    }
  }

  /** Takes note of this process's own change. */
  changed({ entries, at = Date.now() }: Call): void {
    for (const { key, control } of entries) {
      const until = control!.durationMs > 0 ? at + control!.durationMs : undefined;
      const first = this.seen.of(key);
      if (control!.type === 'override') this.set(key, first, control!.rule, until, control!.limit);
      else this.set(key, first, WHOLE_KEY, until && Math.max(until, this.pauseEnd(key)));
    }
  }

  /** Forgets these keys, or with none every key. */
  forget(entries?: readonly Entry[]): void {
    if (entries === undefined) this.seen.clear();
    else for (const { key } of entries) this.seen.delete(key);
  }

  /** When a key's pause ends, or 0. */
  pauseEnd(key: string): number {
    return this.seen.find(key, WHOLE_KEY)?.until ?? 0;
  }

  /** `local` with its keys' own limits. `call` has the usual ones. */
  withOverrides(local: Call, call: Call): Call {
    if (this.seen.isEmpty) return local;
    const now = call.at ?? Date.now();
    const entries = local.entries.map((entry) => {
      const { key, rule } = entry;
      const seen = this.seen.find(key, rule.name);
      if (seen === undefined || seen.until <= now) return entry;
      const usual = call.entries.find((other) => other.rule.name === rule.name)?.rule.limit;
      return { ...entry, rule: withShare(rule, seen.value, usual ?? rule.limit) };
    });
    return { ...local, entries };
  }

  /** With no `until`, it removes the record. */
  private set(
    key: string,
    first: Seen | undefined,
    rule: string,
    until: number | undefined,
    limit = 0,
  ): Seen | undefined {
    return until === undefined
      ? this.seen.remove(key, first, rule)
      : this.seen.put(key, first, rule, until, limit);
  }
}
