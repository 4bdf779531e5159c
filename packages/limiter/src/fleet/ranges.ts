import { wrongValue } from '@spillway/core';
import type { ListedRange } from '../contract/status.js';
import { MAPPED, networkKey, parseAddress, type AddressBytes } from '../network/address.js';

const RANGE_SHAPE = /^(\d+(?:\.\d+){3}|[\da-f]*:[\da-f]*:[\da-f:.]*)\/(\d{1,3})$/i;
const MAPPED_BITS = 96;

/** A CIDR range. */
export interface Network {
  /** Its one spelling, which always has the prefix length. */
  readonly text: string;
  readonly bytes: AddressBytes;
  readonly bits: number;
}

/** Undefined for text that is no valid range. */
export function parseRange(text: string): Network | undefined {
  const [, address, length] = RANGE_SHAPE.exec(text) ?? [];
  const bytes = address === undefined ? undefined : parseAddress(address);
  if (bytes === undefined) return undefined;
  const bits = Number(length) - (bytes.length === 4 && address.includes(':') ? MAPPED_BITS : 0);
  if (bits < 0 || bits > bytes.length * 8) return undefined;
  return { text: `${networkKey(bytes, bits).split('/')[0]}/${bits}`, bytes, bits };
}

/** Whether a range was written with an address that is not its first. */
export function hasHostBits({ bytes, bits }: Network): boolean {
  return bytes.some((byte, index) => (byte & (0xff >> Math.min(8, Math.max(0, bits - index * 8)))) !== 0);
}

/** Throws for a key that looks like a range and is none, such as 10.0.0.0/33. */
export function checkNotBadRange(key: string): void {
  if (RANGE_SHAPE.test(key) && parseRange(key) === undefined)
    throw wrongValue('key', "a valid range, such as '10.0.0.0/8'", key);
}

/** A dotted address as a number, or -1. Every request may come here, so it allocates nothing. */
function readIPv4(text: string): number {
  let address = 0;
  let octet = -1;
  let dots = 0;
  for (let at = text.charCodeAt(0) === 58 && text.startsWith(MAPPED) ? 7 : 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      octet = octet < 0 ? digit : octet * 10 + digit;
      if (octet > 255) return -1;
    } else if (digit === -2 && octet >= 0 && dots++ < 3) {
      address = (address << 8) | octet;
      octet = -1;
    } else return -1;
  }
  return dots === 3 && octet >= 0 ? ((address << 8) | octet) >>> 0 : -1;
}

function idOf(bytes: AddressBytes, bits: number): string {
  let id = String.fromCharCode(bytes.length, bits);
  for (let index = 0; index * 8 < bits; index++)
    id += String.fromCharCode(bytes[index] & (0xff00 >> Math.min(8, bits - index * 8)));
  return id;
}

const prefixOf = (address: number, bits: number): number => (bits === 0 ? 0 : address >> (32 - bits));
const NONE: readonly ListedRange[] = Object.freeze([]);

/** The blocked and exempt ranges. A look-up takes at most one step for each prefix length in use. */
export class RangeTable {
  /** A network may be both blocked and exempt. */
  private readonly byNetwork = new Map<string, ListedRange[]>();
  private readonly lengths = new Set<number>();
  /** One bit for each /16 that a range has touched. With the prefixes, it lets most IPv4 addresses leave early. */
  private readonly touched = new Uint8Array(8192);
  private readonly ipv4Prefixes: { readonly bits: number; readonly prefixes: Set<number> }[] = [];
  private hasIPv6 = false;

  /** How many ranges it holds, ended ones too. */
  size = 0;

  /** Lists a range until a time. A time of 0 takes it off the list. */
  put({ text, bytes, bits }: Network, state: ListedRange['state'], until: number): void {
    const id = idOf(bytes, bits);
    const before = this.byNetwork.get(id) ?? [];
    const held = before.filter((other) => other.state !== state);
    if (until > 0) held.push({ range: text, state, until });
    this.size += held.length - before.length;
    if (held.length === 0) {
      if (bytes.length === 4) this.prefixesOf(bits).delete(prefixOf(readIPv4(text.split('/')[0]), bits));
      return void this.byNetwork.delete(id);
    }
    this.byNetwork.set(id, held);
    this.lengths.add(bits);
    if (bytes.length > 4) return void (this.hasIPv6 = true);
    const first = readIPv4(text.split('/')[0]);
    const end = (first >>> 16) + 2 ** Math.max(0, 16 - bits);
    for (let block = first >>> 16; block < end; block++) this.touched[block >> 3] |= 1 << (block & 7);
    this.prefixesOf(bits).add(prefixOf(first, bits));
  }

  dropEnded(now: number): void {
    for (const { range, state, until } of this.all(0))
      if (until <= now) this.put(parseRange(range)!, state, 0);
  }

  all(now: number): ListedRange[] {
    return [...this.byNetwork.values()].flat().filter(({ until }) => until > now);
  }

  /**
   * The ranges, ended ones too, that hold an address or a whole network. Unless it `isAddress`, the text is a key, where
   * `10.0.0.1:7` is the app's own combination and not a port.
   */
  around(text: string, isAddress: boolean): readonly ListedRange[] {
    const ipv4 = readIPv4(text);
    if (ipv4 >= 0) {
      if (!this.mayHold(ipv4)) return NONE;
    } else if (!isAddress && !(text.includes('/') || (this.hasIPv6 && text.includes(':')))) return NONE;
    const network =
      isAddress || ipv4 >= 0 ? undefined : parseRange(text.includes('/') ? text : `${text}/128`);
    const bytes = isAddress || ipv4 >= 0 ? parseAddress(text) : network?.bytes;
    if (bytes === undefined) return NONE;
    const found: ListedRange[] = [];
    for (const bits of this.lengths)
      if (bits <= (network?.bits ?? bytes.length * 8))
        found.push(...(this.byNetwork.get(idOf(bytes, bits)) ?? NONE));
    return found;
  }

  private prefixesOf(bits: number): Set<number> {
    let group = this.ipv4Prefixes.find((other) => other.bits === bits);
    if (group === undefined) this.ipv4Prefixes.push((group = { bits, prefixes: new Set() }));
    return group.prefixes;
  }

  private mayHold(address: number): boolean {
    if ((this.touched[address >>> 19] & (1 << ((address >>> 16) & 7))) === 0) return false;
    for (const { bits, prefixes } of this.ipv4Prefixes)
      if (prefixes.has(prefixOf(address, bits))) return true;
    return false;
  }
}
