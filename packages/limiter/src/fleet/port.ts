import type { FleetPort, KeyFit } from '../contract/fleet.js';
import type { Fleet } from './fleet.js';
import type { Limits } from './limits.js';
import type { RangeLists } from './range-lists.js';

/** For a limiter with no adapter, whose keys may be anything and are stored as they are. */
export const OWN_KEYS: KeyFit = { countsBy: [], match: 'possible', storesText: true };

export function fleetPort(ranges: RangeLists, limits: Limits, fleet: Fleet | undefined): FleetPort {
  const { reach } = ranges;
  return {
    reach: reach.whom,
    hasRanges: () => reach.live.ranges !== undefined,
    reachesRange: (key) => ranges.reaches(key),
    refresh: () => reach.refresh(),
    limits: () => limits.all(),
    settable: () => limits.settable(),
    figures: async () => fleet?.reporter.read(),
  };
}

/** For an adaptive limiter. It reaches only as far as all of its limiters do. */
export function joinedFleetPort(ports: readonly FleetPort[]): FleetPort {
  const distinct = <Item>(items: Item[]): Item[] => [
    ...new Map(items.map((item) => [JSON.stringify(item), item])).values(),
  ];
  const reach = (['nobody', 'process'] as const).find((whom) => ports.some((one) => one.reach === whom));
  return {
    reach: reach ?? 'fleet',
    hasRanges: () => ports.some((one) => one.hasRanges()),
    reachesRange: (key) => ports.every((one) => one.reachesRange(key)),
    refresh: async () => void (await Promise.all(ports.map((one) => one.refresh()))),
    limits: () => distinct(ports.flatMap((one) => one.limits())),
    settable: () => distinct(ports.flatMap((one) => one.settable())),
    async figures() {
      if (reach !== undefined) return undefined;
      const all = await Promise.all(ports.map(async (one) => (await one.figures())!));
      const droppedUntil = Math.max(...all.map((one) => one.droppedUntil));
      return { second: all[0].second, droppedUntil, reports: all.flatMap(({ reports }) => reports) };
    },
  };
}
