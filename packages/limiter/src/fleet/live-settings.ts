import type { SharedLimit } from '../contract/fleet.js';
import type { ListedRange } from '../contract/status.js';
import { RangeTable, type Network } from './ranges.js';

const bySiblings = new WeakMap<object, LiveSettings>();

/** The ranges and the limits for everyone that hold in this process. Each is undefined while there are none. */
export class LiveSettings {
  ranges: RangeTable | undefined = undefined;
  /** The list is replaced, never changed. */
  limits: readonly SharedLimit[] | undefined = undefined;

  /** With a store in this process, the limiters that have one name and store share one. */
  static of(siblings: object): LiveSettings {
    if (!bySiblings.has(siblings)) bySiblings.set(siblings, new LiveSettings());
    return bySiblings.get(siblings)!;
  }

  putRange(network: Network, state: ListedRange['state'], until: number): void {
    const ranges = this.ranges ?? new RangeTable();
    ranges.put(network, state, until);
    this.ranges = ranges.size === 0 ? undefined : ranges;
  }

  clear(): void {
    this.ranges = this.limits = undefined;
  }

  /** Returns whether that changed anything. */
  replaceLimits(limits: readonly SharedLimit[]): boolean {
    if (JSON.stringify(limits) === JSON.stringify(this.limits ?? [])) return false;
    this.limits = limits.length > 0 ? limits : undefined;
    return true;
  }
}
