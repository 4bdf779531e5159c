import { KeyMap, type Entry } from '@spillway/core';

/** Finds things by any of the stored keys that they depend on, at a cost that does not grow with how many there are. */
export class KeyIndex<Item> {
  private readonly items = new KeyMap<Set<Item>>();

  add(item: Item, entries: readonly Entry[]): void {
    for (const { key } of entries) this.items.set(key, (this.items.get(key) ?? new Set<Item>()).add(item));
  }

  remove(item: Item, entries: readonly Entry[]): void {
    for (const { key } of entries) {
      const items = this.items.get(key);
      if (items?.delete(item) && items.size === 0) this.items.remove(key);
    }
  }

  /** Each item once, in a list of its own. */
  find(entries: readonly Entry[]): Item[] {
    if (entries.length === 1) return [...(this.items.get(entries[0].key) ?? [])];
    const found = new Set<Item>();
    for (const { key } of entries) for (const item of this.items.get(key) ?? []) found.add(item);
    return [...found];
  }
}
