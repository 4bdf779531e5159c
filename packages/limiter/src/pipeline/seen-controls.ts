import { UNLIMITED, withLimit, type Call, type Entry, type Outcome, type Rule } from '@spillway/core';
import { SeenRecords, WHOLE_KEY, type Seen } from './seen-records.js';
import { underTemporaryLimit } from './temporary-limit.js';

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
  /** This process's changes that the store has not made. They hide the others, and a removal is one that has ended. */
  private readonly missed = new SeenRecords();

  /** Takes note of a store's answer. */
  answered({ entries, at }: Call, { verdicts, now }: Outcome): void {
    const { seen, missed } = this;
    for (let index = 0; index < verdicts.length; index++) {
      if (!missed.isEmpty) missed.delete(entries[index].key);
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

  /** Takes note of this process's own change, which the store has made if `isStored`. */
  changed({ entries, at = Date.now() }: Call, isStored: boolean): void {
    const { seen, missed } = this;
    for (const { key, control } of entries) {
      const [rule, limit] = control!.type === 'override' ? [control!.rule, control!.limit] : [WHOLE_KEY, 0];
      let until = control!.durationMs > 0 ? at + control!.durationMs : undefined;
      if (isStored) missed.remove(key, missed.of(key), rule);
      if (rule === WHOLE_KEY) until &&= Math.max(until, this.pauseEnd(key));
      if (isStored) this.set(key, seen.of(key), rule, until, limit);
      else missed.put(key, missed.of(key), rule, until ?? 0, limit);
    }
  }

  forgetMissed(): void {
    if (!this.missed.isEmpty) this.missed.clear();
  }

  /** Forgets these keys, or with none every key. */
  forget(entries?: readonly Entry[]): void {
    for (const records of [this.seen, this.missed]) {
      if (entries === undefined) records.clear();
      else for (const { key } of entries) records.delete(key);
    }
  }

  /** When a key's pause ends, or 0. */
  pauseEnd(key: string): number {
    return this.find(key, WHOLE_KEY)?.until ?? 0;
  }

  /** `local` with its keys' own limits. `call` has the usual ones. */
  withOverrides(local: Call, call: Call): Call {
    if (this.seen.isEmpty && this.missed.isEmpty) return local;
    const now = call.at ?? Date.now();
    const entries = local.entries.map((entry) => {
      const { key, rule } = entry;
      const seen = this.find(key, rule.name);
      if (seen === undefined || seen.until <= now) return entry;
      const usual = call.entries.find((other) => other.rule.name === rule.name)?.rule.limit;
      return { ...entry, rule: withShare(rule, seen.value, usual ?? rule.limit) };
    });
    return { ...local, entries };
  }

  /** The outcome of `overridden`, which `withOverrides` made of `local`, with the overrides as a store shows them. */
  showOverrides(outcome: Outcome, overridden: Call, local: Call): Outcome {
    if (overridden === local) return outcome;
    const verdicts = outcome.verdicts.map((verdict, index) => {
      const usual = local.entries[index];
      const { key, rule } = overridden.entries[index];
      if (rule === usual.rule) return verdict;
      const override = { rule: rule.name, limit: rule.limit, until: this.find(key, rule.name)!.until };
      return underTemporaryLimit(local, usual, override, verdict, outcome);
    });
    return { ...outcome, verdicts };
  }

  private find(key: string, rule: string): Seen | undefined {
    return this.missed.find(key, rule) ?? this.seen.find(key, rule);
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
