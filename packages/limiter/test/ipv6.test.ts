// Release 049ffb4 made its keys with ipaddr.js, so the same text must still give the same key.
import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import ipaddr from 'ipaddr.js';
import { bareSpelling, ipv6, noise, spelt } from '../../../test/support/addresses.js';
import { formatIPv6, parseIPv6 } from '../src/network/ipv6.js';

const seeded = { seed: 1, numRuns: 20_000 };

function expected(text) {
  if (!ipaddr.IPv6.isValid(text)) return undefined;
  // ipaddr.js takes `::1.2.3.4` for `::ffff:1.2.3.4`, though its bits are those of `::102:304`.
  return ipaddr.IPv6.parse(text.replace(/^::(?=\w+\.)/, '0::')).toByteArray();
}

it('accepts and reads what ipaddr.js does', () => {
  const pieces = [':', '::', '0:', '0:', 'fF:', '1:2:3:', '1', '00000', '1.2.3.4', '010.0xf.0.255', '.256'];
  const texts = fc.oneof(
    spelt(ipv6, bareSpelling).map(({ text }) => text),
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 8 }),
    noise.map((text) => text.replace(/%.*/s, '')),
  );
  const holds = (text) => void expect(parseIPv6(text)?.join()).toBe(expected(text)?.join());
  fc.assert(fc.property(texts, holds), seeded);
});

it('writes what ipaddr.js does, wherever the zero groups are', () => {
  for (let zeros = 0; zeros < 256; zeros++) {
    const bytes = Array.from({ length: 16 }, (_, index) => (zeros & (1 << (index >> 1)) ? 0 : index * 16));
    expect(formatIPv6(bytes)).toBe(new ipaddr.IPv6(bytes).toRFC5952String());
  }
});
