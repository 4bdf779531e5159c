import { formatIPv6, parseIPv6 } from './ipv6.js';

/** An address as its bytes: 4 for IPv4, however it was written, and 16 for IPv6. */
export type AddressBytes = readonly number[];

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const PLAIN_IPV4 = new RegExp(`^${OCTET}(?:\\.${OCTET}){3}$`);
export const MAPPED = '::ffff:';

/** Whether an IPv6 address is in `::ffff:0:0/96`, and so stands for an IPv4 one. */
function isMapped(bytes: AddressBytes): boolean {
  return bytes.every((byte, index) => index >= 12 || byte === (index < 10 ? 0 : 0xff));
}

/** Reads an address as sockets and proxies write it: with or without brackets, a port or a zone. */
export function parseAddress(text: string): AddressBytes | undefined {
  if (text.length > 100) return undefined;
  const trimmed = text.trim();
  const dotted = /^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})(?::\d{1,5})?$/.exec(trimmed);
  if (dotted !== null) {
    // Leading zeros are padding here, not octal.
    const bytes = dotted.slice(1).map(Number);
    return bytes.every((byte) => byte <= 255) ? bytes : undefined;
  }
  const bare = (/^\[(.*)\](?::\d{1,5})?$/.exec(trimmed)?.[1] ?? trimmed).replace(/%.*$/, '');
  const bytes = parseIPv6(bare);
  return bytes && isMapped(bytes) ? bytes.slice(12) : bytes;
}

/** The one spelling of the network of `bits` bits around an address: `10.1.5.0/24`. A whole address has no suffix. */
export function networkKey(bytes: AddressBytes, bits: number): string {
  const masked = bytes.map((byte, index) => byte & (0xff00 >> Math.min(8, Math.max(0, bits - index * 8))));
  const text = bytes.length === 4 ? masked.join('.') : formatIPv6(masked);
  return bits >= bytes.length * 8 ? text : `${text}/${bits}`;
}

/** The key of a client: its IPv4 address, or its IPv6 network. Undefined if `text` is no address. */
export function addressKey(text: string, ipv6Subnet = 56): string | undefined {
  const unmapped = text.startsWith(MAPPED) ? text.slice(MAPPED.length) : text;
  if (PLAIN_IPV4.test(unmapped)) return unmapped;
  const bytes = parseAddress(text);
  return bytes && networkKey(bytes, bytes.length === 4 ? 32 : ipv6Subnet);
}
