import fc from 'fast-check';

// Zeros are frequent, since runs of them are what spellings differ in.
const byte = fc.oneof(fc.constantFrom(0, 0, 255), fc.nat(255));
const group = fc.oneof({ arbitrary: fc.constant([0, 0]), weight: 2 }, fc.tuple(byte, byte));
const MAPPED = [...Array(10).fill(0), 255, 255];

/** The 4 bytes of an IPv4 address. */
export const ipv4 = fc.array(byte, { minLength: 4, maxLength: 4 });

/** The 16 bytes of an IPv6 address that stands for no IPv4 one. */
export const ipv6 = fc
  .array(group, { minLength: 8, maxLength: 8 })
  .map((groups) => groups.flat())
  .filter((bytes) => MAPPED.some((mapped, index) => bytes[index] !== mapped));

/** The bytes of an address of either family. */
export const address = fc.oneof(ipv4, ipv6);

const groupsOf = (bytes: number[]): number[] =>
  Array.from({ length: 8 }, (_, index) => bytes[2 * index] * 256 + bytes[2 * index + 1]);

/** One spelling that any parser reads. */
export const plain = (bytes: number[]): string =>
  bytes.length === 4
    ? bytes.join('.')
    : groupsOf(bytes)
        .map((value) => value.toString(16))
        .join(':');

function spelledAsIpv6(bytes: number[]): fc.Arbitrary<string> {
  const [upper, dotted, width, start, length] = [fc.boolean(), fc.boolean(), fc.nat(4), fc.nat(7), fc.nat(8)];
  return fc.record({ upper, dotted, width, start, length }).map(({ upper, dotted, width, start, length }) => {
    const groups = groupsOf(bytes).slice(0, dotted ? 6 : 8);
    const parts = groups.map((value) => value.toString(16).padStart(width, '0'));
    if (dotted) parts.push(bytes.slice(12).join('.'));
    let end = start;
    while (end < start + length && groups[end] === 0) end++;
    const text =
      end === start ? parts.join(':') : `${parts.slice(0, start).join(':')}::${parts.slice(end).join(':')}`;
    return upper ? text.toUpperCase() : text;
  });
}

/** The spellings of an address alone: any case, padding, `::` and dotted end, and IPv4 mapped into IPv6. */
export function bareSpelling(bytes: number[]): fc.Arbitrary<string> {
  if (bytes.length === 16) return spelledAsIpv6(bytes);
  const padded = bytes.map((value) => `${value}`.padStart(3, '0')).join('.');
  return fc.oneof(
    fc.constantFrom(plain(bytes), padded, `::ffff:${plain(bytes)}`, `::ffff:${padded}`),
    spelledAsIpv6([...MAPPED, ...bytes]),
  );
}

/** Those, and what sockets and proxies put around them: a zone, brackets and a port. */
export function spelling(bytes: number[]): fc.Arbitrary<string> {
  return fc
    .tuple(bareSpelling(bytes), fc.constantFrom('', '%eth0', '%br-1.2'), fc.nat(65_535))
    .chain(([text, zone, port]) =>
      text.includes(':')
        ? fc.constantFrom(text + zone, `[${text}${zone}]`, `[${text}${zone}]:${port}`)
        : fc.constantFrom(text, `${text}:${port}`),
    );
}

/** An address with one of its spellings. */
export const spelt = (addresses = address, spell = spelling) =>
  addresses.chain((bytes) => fc.record({ bytes: fc.constant(bytes), text: spell(bytes) }));

/** Any text, most of it made from the pieces of addresses and forwarding headers. */
export const noise = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({
    unit: fc.constantFrom(...',;="\\ \t[]:.%/01f', '::', 'for=', '0x', '256', '203.0.113.7', '::ffff:'),
    maxLength: 30,
    size: 'max',
  }),
  fc
    .tuple(spelt(), fc.nat(40), fc.nat(2), fc.constantFrom('', ...':.0fx%]', '::', '0x', '00000'))
    .map(([{ text }, at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut)),
);
