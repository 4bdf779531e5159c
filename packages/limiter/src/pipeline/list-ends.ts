import type { Call, Outcome } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';
import { MOST_SEEN_KEYS } from './seen-records.js';

/** When keys leave one list, on this process's clock. */
export class ListEnds {
  private ends = new RecentMap<number>(MOST_SEEN_KEYS);

  get isEmpty(): boolean {
    return this.ends.isEmpty;
  }

  /** 0 if the key is not on the list. */
  of(key: string): number {
    return this.ends.get(key) ?? 0;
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
      else this.ends.set(key, at + cost);
    }
  }

  clear(): void {
    if (!this.isEmpty) this.ends = new RecentMap(MOST_SEEN_KEYS);
  }
}
