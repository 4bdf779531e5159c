import { wrongValue } from '@spillway/core';
import { parseAddress, type AddressBytes } from '@spillway/limiter';

const IPV4_SHAPE = /^\d+(?:\.\d+){3}$/;
/** How every address starts. Most keys do not, and so need no closer look. */
const ADDRESS_START = /^[\da-f]*[.:]/i;
const MAPPED_PREFIX_BITS = 96;

function prefixOf(bytes: AddressBytes, bits: number): string {
  let prefix = '';
  for (let index = 0; index * 8 < bits; index++)
    prefix += String.fromCharCode(bytes[index] & (0xff00 >> Math.min(8, bits - index * 8)));
  return prefix;
}

/** Reads an address and nothing more. Among keys, `10.0.0.1:7` is a user's own combination, not a port. */
export function parseBareAddress(text: string): AddressBytes | undefined {
  return IPV4_SHAPE.test(text) || /^[\da-f]*:[\da-f]*:[\da-f:.]*(?:%\w+)?$/i.test(text)
    ? parseAddress(text)
    : undefined;
}

/** Reads an address, with or without a prefix length. */
export function parseNetwork(text: string): AddressBytes | undefined {
  return ADDRESS_START.test(text) ? parseBareAddress(text.replace(/\/\d{1,3}$/, '')) : undefined;
}

export function isAddressOrRange(text: string): boolean {
  return parseNetwork(text) !== undefined;
}

/**
 * Whether a client could connect from an address. Text such as `12::34` or `2024::7` is valid IPv6, but is far more
 * likely to be two ids that the app joined.
 */
export function couldBeClient(bytes: AddressBytes): boolean {
  if (bytes.length === 4) return true;
  const [first, second] = bytes;
  const isZero = (from: number, to: number): boolean => bytes.slice(from, to).every((byte) => byte === 0);
  if ((first & 0xe0) === 0x20) return !isZero(2, 8);
  const isPrivate = (first & 0xfe) === 0xfc || (first === 0xfe && (second & 0xc0) === 0x80);
  const isNat64 = first === 0 && second === 0x64 && bytes[2] === 0xff && bytes[3] === 0x9b;
  return isPrivate || isNat64 || (isZero(0, 15) && bytes[15] <= 1);
}

/** Addresses and CIDR ranges. A look-up costs one step for each prefix length in use, however many entries there are. */
export class Ranges {
  private readonly ipv4 = new Map<number, Set<string>>();
  private readonly ipv6 = new Map<number, Set<string>>();

  get isEmpty(): boolean {
    return this.ipv4.size + this.ipv6.size === 0;
  }

  /** False if `entry` does not look like an address or a range. Throws if it looks like one and is not. */
  add(entry: string, option: string): boolean {
    const [address, ...suffix] = entry.trim().split('/');
    const bytes = parseBareAddress(address);
    if (bytes === undefined && !IPV4_SHAPE.test(address)) return false;
    const most = (bytes?.length ?? 0) * 8;
    const mapped = most === 32 && address.includes(':');
    const bits = suffix.length === 0 ? most : Number(suffix[0]) - (mapped ? MAPPED_PREFIX_BITS : 0);
    if (bytes === undefined || !/^(?:\/\d+)?$/.test(['', ...suffix].join('/')) || bits < 0 || bits > most)
      throw wrongValue(option, "made of valid addresses and ranges, such as '10.0.0.0/8'", entry);
    const byLength = most === 32 ? this.ipv4 : this.ipv6;
    byLength.set(bits, (byLength.get(bits) ?? new Set<string>()).add(prefixOf(bytes, bits)));
    return true;
  }

  has(address: string | undefined): boolean {
    const bytes = address === undefined ? undefined : parseAddress(address);
    if (bytes === undefined) return false;
    for (const [bits, prefixes] of bytes.length === 4 ? this.ipv4 : this.ipv6)
      if (prefixes.has(prefixOf(bytes, bits))) return true;
    return false;
  }
}
