import type { Entry } from '@spillway/core';
import { RecentMap } from '../../collections/recent-map.js';
import type { LeaseSettings } from '../../options/lease.js';
import { MOST_ENTRIES } from '../../policy/calls.js';
import { Lease } from './lease.js';

const MOST_KEYS = 10_000;
const NONE: readonly Lease[] = [];

/** The leases of the keys most recently seen, one for each rule's name. One that drops out is never handed out again. */
export class LeaseTable {
  private byKey = new RecentMap<Lease[]>(MOST_KEYS);

  constructor(private readonly settings: LeaseSettings) {}

  ofKey(key: string): readonly Lease[] {
    return this.byKey.get(key) ?? NONE;
  }

  /** The lease under an entry's key and rule name. It may be for another limit or window. */
  find({ key, rule }: Entry): Lease | undefined {
    for (const lease of this.ofKey(key)) if (lease.rule.name === rule.name) return lease;
    return undefined;
  }

  /** Starts an empty lease, in place of any with that key and rule name. */
  start({ key, rule }: Entry): Lease {
    const lease = new Lease(key, rule, this.settings);
    const others = this.ofKey(key).filter((other) => other.rule.name !== rule.name);
    this.byKey.set(key, [...others.slice(-MOST_ENTRIES), lease]);
    return lease;
  }

  clear(): void {
    this.byKey = new RecentMap(MOST_KEYS);
  }
}
