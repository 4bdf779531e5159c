import type { Entry, Rule } from '@spillway/core';
import { RecentMap } from '../collections/recent-map.js';
import { countId } from './variants.js';

const MOST_KEYS = 10_000;
const MOST_COUNTS = 64;
const MOST_LIMITS = 16;

const byBudget = new WeakMap<object, ChosenRules>();

/** The rules that this process's requests have chosen, so that a method with no request can find a key's counts. */
export class ChosenRules {
  /** The rules of the latest request. */
  latest: readonly Rule[] = [];
  /** For each count, the latest rule with a `groupBy`. Another rule of its name may have none. */
  readonly grouped = new Map<string, Rule>();
  private readonly byKey = new RecentMap<readonly Rule[]>(MOST_KEYS);
  /** For each count, the rules that share it, by their capacity. */
  private readonly byCount = new Map<string, Map<number, Rule>>();

  /** Limiters that count in one `budget` share one. */
  static of(budget: object = {}): ChosenRules {
    if (!byBudget.has(budget)) byBudget.set(budget, new ChosenRules());
    return byBudget.get(budget)!;
  }

  note(rules: readonly Rule[], entries: readonly Pick<Entry, 'key'>[]): void {
    for (const { key } of entries) if (this.byKey.get(key) !== rules) this.byKey.set(key, rules);
    if (rules === this.latest) return;
    this.latest = rules;
    for (const rule of rules) {
      const id = countId(rule);
      if (rule.groupBy !== undefined && (this.grouped.has(id) || this.grouped.size < MOST_COUNTS))
        this.grouped.set(id, rule);
      let versions = this.byCount.get(id);
      if (versions === undefined) {
        if (this.byCount.size >= MOST_COUNTS) this.byCount.delete(this.byCount.keys().next().value!);
        this.byCount.set(id, (versions = new Map()));
      }
      if (versions.size < MOST_LIMITS) versions.set(rule.capacity, rule);
    }
  }

  /** The rules of the latest request with a stored key, if it was recent. */
  ofKey(key: string): readonly Rule[] | undefined {
    return this.byKey.get(key);
  }

  /** For each count, the rules that share it, the smallest first. */
  versions(): Rule[][] {
    return Array.from(this.byCount.values(), (versions) =>
      [...versions.values()].sort((one, other) => one.capacity - other.capacity),
    );
  }
}
