import { OptionError } from '@spillway/core';
import type { RangeAsKey } from '../contract/fleet.js';
import type { Key } from '../contract/options.js';
import type { AdapterCall, KeyUse } from '../contract/port.js';
import type { KeyStatus, ListedRange } from '../contract/status.js';
import { subnetGroupOf } from '../network/subnets.js';
import type { Log } from '../observe/log.js';
import type { CurrentPolicy } from '../policy/current-policy.js';
import { checkNotBadRange, hasHostBits, parseRange, type Network } from './ranges.js';
import type { Reach } from './reach.js';

const MOST_RANGES = 2000;
const FULL =
  'a limiter can list at most 2,000 ranges. Remove some, use wider ones, or move lasting ones to `denyList` or `allowList`.';
/** The network that `addressKey` makes of an IPv6 client. */
const CLIENT_BITS = 56;

/** A block wins over an exemption, and then the later end. */
function stronger(one: ListedRange | undefined, other: ListedRange): ListedRange {
  if (one === undefined) return other;
  if (one.state !== other.state) return one.state === 'blocked' ? one : other;
  return one.until >= other.until ? one : other;
}

/** The status that ranges give to the addresses in them. */
export function statusOfRanges(ranges: readonly ListedRange[], at: number): KeyStatus {
  const endOf = (state: ListedRange['state']): number =>
    Math.max(0, ...ranges.filter((range) => range.state === state).map(({ until }) => until));
  return {
    at,
    blockedUntil: endOf('blocked'),
    exemptUntil: endOf('exempt'),
    bans: [],
    overrides: [],
    ranges,
  };
}

/** Blocks and exemptions of CIDR ranges. */
export class RangeLists {
  constructor(
    readonly reach: Reach,
    private readonly current: CurrentPolicy,
    private readonly log: Log,
  ) {}

  /** The range that decides a call. A request is matched only by its address, since a client may choose its key. */
  ofCall(key: Key | undefined, { address }: AdapterCall, use: KeyUse | undefined): ListedRange | undefined {
    if (this.reach.live.ranges === undefined) return undefined;
    if (use === undefined)
      return address === undefined ? undefined : this.strongest(address, true, undefined);
    if (typeof key === 'string') return this.strongest(key, false, undefined);
    let found: ListedRange | undefined;
    if (typeof key === 'object' && key !== null)
      for (const one of Object.values(key).flat())
        if (typeof one === 'string') found = this.strongest(one, false, found);
    return found;
  }

  /** The ranges that hold an address or a network, as the store has them now. */
  async around(key: unknown): Promise<ListedRange[]> {
    if (typeof key !== 'string' || !/^[\da-f:.]+(?:\/\d+)?$/i.test(key) || !/[.:]/.test(key)) return [];
    await this.reach.refresh();
    const now = this.reach.now();
    return this.reach.live.ranges?.around(key, false).filter(({ until }) => until > now) ?? [];
  }

  /** Those in a state, as this process knows them, in an order that every process shares. */
  all(state: string): ListedRange[] {
    const all = this.reach.live.ranges?.all(this.reach.now()) ?? [];
    return all.filter((one) => one.state === state).sort((one, other) => (one.range < other.range ? -1 : 1));
  }

  /** Whether listing a range is known to reach its addresses. */
  reaches(key: string): boolean {
    const network = parseRange(key);
    if (network === undefined) return false;
    const asKey = this.asKey(network);
    if (asKey === 'maybe' && (hasHostBits(network) || this.isFullFor(network, 'blocked'))) return false;
    return this.reach.whom !== 'nobody' || asKey === 'yes';
  }

  /** Lists a key for `durationMs`, or with 0 ends that. `putText` lists its text, as for a key that is no range. */
  put(
    action: 'block' | 'exempt',
    key: unknown,
    durationMs: number,
    putText: (key: unknown) => Promise<void>,
  ): Promise<unknown> {
    const network = typeof key === 'string' && key.includes('/') ? parseRange(key) : undefined;
    if (network === undefined) {
      if (typeof key === 'string' && durationMs > 0 && this.current.resolver.rangeAsKey?.(undefined) === 'no')
        checkNotBadRange(key);
      return putText(key);
    }
    const asKey = this.asKey(network);
    const putKey = (): Promise<void> => putText(asKey === 'yes' ? network.text : key);
    const isClient = asKey === 'maybe' && network.bytes.length > 4 && network.bits === CLIENT_BITS;
    const needsKey = asKey !== 'no' || durationMs === 0;
    const subject = `The range ${network.text}`;
    const onlyAsKey = (why: string): Promise<void> => {
      if (asKey !== 'yes' && !isClient)
        this.log.warnOnce(
          'SPILLWAY_KEY_IS_RANGE',
          `${why} The change applies only to calls whose key is that very text.`,
        );
      return putKey();
    };
    // Such as an app's own `address/tenant`.
    if (asKey === 'maybe' && hasHostBits(network))
      return onlyAsKey(`${key as string} is not the start of a range, as ${network.text} is.`);
    if (this.reach.whom === 'nobody') return onlyAsKey(this.reach.unreachable(subject));
    const state = action === 'block' ? 'blocked' : 'exempt';
    const isFull = (): boolean => durationMs > 0 && this.isFullFor(network, state);
    if (durationMs > 0 && asKey === 'yes') return putKey();
    // An app may block any number of its own keys.
    if (asKey === 'maybe' && isFull()) return onlyAsKey(`${subject} has no place: ${FULL}`);
    const check = (): void => {
      if (isFull()) throw new OptionError(FULL);
    };
    check();
    const { reach } = this;
    const listing = reach.change(subject.toLowerCase(), false, {
      check,
      store: (shared) => shared.writeRange(network, state, durationMs),
      apply: () => reach.live.putRange(network, state, durationMs === 0 ? 0 : reach.now() + durationMs),
    });
    return Promise.all([listing, needsKey && putKey()]);
  }

  private isFullFor({ text }: Network, state: ListedRange['state']): boolean {
    const { ranges } = this.reach.live;
    if (ranges === undefined || ranges.size < MOST_RANGES) return false;
    ranges.dropEnded(this.reach.now());
    const isHeld = ranges.around(text, false).some((one) => one.range === text && one.state === state);
    return !isHeld && ranges.size >= MOST_RANGES;
  }

  private asKey({ text, bytes, bits }: Network): RangeAsKey {
    const { policy, resolver } = this.current;
    const first = text.split('/')[0];
    // A level's group is known by its own spelling, which is that of the range.
    if (policy.rules.some((rule) => subnetGroupOf(rule)?.(first) === text)) return 'yes';
    if (policy.hasSubnets && policy.rules.every(subnetGroupOf)) return bits === CLIENT_BITS ? 'yes' : 'no';
    return resolver.rangeAsKey?.(bytes.length > 4 ? bits : undefined) ?? 'maybe';
  }

  private strongest(
    text: string,
    isAddress: boolean,
    found: ListedRange | undefined,
  ): ListedRange | undefined {
    const around = this.reach.live.ranges!.around(text, isAddress);
    if (around.length === 0) return found;
    const now = this.reach.now();
    return around.filter(({ until }) => until > now).reduce<ListedRange | undefined>(stronger, found);
  }
}
