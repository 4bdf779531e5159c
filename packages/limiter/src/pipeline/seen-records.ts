import { RecentMap } from '../collections/recent-map.js';

export const MOST_SEEN_KEYS = 10_000;
/** Takes the place of a rule's name, which is never empty, for what holds under every rule. */
export const WHOLE_KEY = '';

/** Something that holds for a key under one rule, until a time on this process's clock. */
export interface Seen {
  readonly rule: string;
  until: number;
  value: number;
  next: Seen | undefined;
}

/**
 * Records by key and rule. A flood repeats them in every answer, so a key's records form a short list, and are changed in
 * place.
 */
export class SeenRecords {
  private first = new RecentMap<Seen>(MOST_SEEN_KEYS);

  get isEmpty(): boolean {
    return this.first.isEmpty;
  }

  /** A key's first record, from which `next` leads to the others. */
  of(key: string): Seen | undefined {
    return this.first.get(key);
  }

  find(key: string, rule: string): Seen | undefined {
    return inList(this.first.get(key), rule);
  }

  /** `first` is what `of(key)` gives. These two return what it then gives. */
  put(key: string, first: Seen | undefined, rule: string, until: number, value: number): Seen {
    const seen = inList(first, rule);
    if (seen === undefined) this.first.set(key, (first = { rule, until, value, next: first }));
    else {
      seen.until = until;
      seen.value = value;
    }
    return first!;
  }

  remove(key: string, first: Seen | undefined, rule: string): Seen | undefined {
    if (first?.rule === rule) {
      this.first.delete(key);
      if (first.next !== undefined) this.first.set(key, first.next);
      return first.next;
    }
    for (let seen = first; seen !== undefined; seen = seen.next)
      if (seen.next?.rule === rule) seen.next = seen.next.next;
    return first;
  }

  delete(key: string): void {
    this.first.delete(key);
  }

  clear(): void {
    this.first = new RecentMap(MOST_SEEN_KEYS);
  }
}

export function inList(first: Seen | undefined, rule: string): Seen | undefined {
  let seen = first;
  while (seen !== undefined && seen.rule !== rule) seen = seen.next;
  return seen;
}
