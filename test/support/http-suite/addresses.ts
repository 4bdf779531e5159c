import { describe, expect, it } from '@jest/globals';
import { subnetRules } from '@spillway/limiter';
import { from, header, type App, type Serve, type SuiteOptions } from './app.js';

const warnings = (app: App, code: string): string[] => app.log.filter((line) => line.includes(code));

/** Whose address a request has, behind proxies too. */
export function addresses(serve: Serve): void {
  describe('addresses', () => {
    it('ignores X-Forwarded-For by default, and says so once', async () => {
      const app = await serve();
      expect(await app.statuses(from('192.0.2.1'), from('192.0.2.2'))).toEqual([200, 429]);
      expect(warnings(app, 'SPILLWAY_PROXY_NOT_TRUSTED')).toEqual([expect.stringContaining('trustProxy')]);
    });

    it.each<[string, SuiteOptions, string | string[], string | string[], number]>([
      ['two mapped addresses apart', {}, '::ffff:192.0.2.1', '::ffff:192.0.2.2', 200],
      ['a mapped address as its IPv4 self', {}, '::ffff:c000:201', '192.0.2.1', 429],
      ['an address without its port', {}, '192.0.2.1:1000', '192.0.2.1:2000', 429],
      ['one IPv6 network together', {}, '2001:db8:0:1::1', '2001:DB8:0:2::2', 429],
      ['IPv6 networks by ipv6Subnet', { ipv6Subnet: 64 }, '2001:db8:0:1::1', '2001:db8:0:2::1', 200],
      [
        'IPv6 together in a custom key',
        { customKeyGenerator: (_, { ip }) => ip },
        '2001:db8::1',
        '2001:DB8::2',
        429,
      ],
      ['only what the proxy appended', {}, '198.51.100.1, 192.0.2.1', '198.51.100.2, 192.0.2.1', 429],
      [
        'repeated headers from the right',
        {},
        ['198.51.100.1', '192.0.2.1'],
        ['198.51.100.2', '192.0.2.1'],
        429,
      ],
      ['garbage as one client', {}, 'nonsense', 'other nonsense', 429],
      [
        'past trusted ranges',
        { trustProxy: ['127.0.0.0/8', '10.0.0.0/8'] },
        '192.0.2.1, 10.0.0.1',
        '192.0.2.2, 10.0.0.1',
        200,
      ],
      ['an untrusted peer as itself', { trustProxy: ['10.0.0.0/8'] }, '192.0.2.1', '192.0.2.2', 429],
    ])('counts %s', async (_, options, first, second, status) => {
      const app = await serve({ trustProxy: 1, ...options });
      expect(await app.statuses(from(first), from(second))).toEqual([200, status]);
    });

    it('warns once of trusting every proxy', async () => {
      const app = await serve({ trustProxy: true });
      await app.statuses(from('192.0.2.1'), from('192.0.2.2'));
      expect(warnings(app, 'SPILLWAY_TRUSTS_EVERY_PROXY')).toHaveLength(1);
    });

    it.each([
      ['127.0.0.1', 200],
      ['10.0.0.1', 429],
    ])('believes ipHeader only from a trusted proxy (%s)', async (proxy, status) => {
      const app = await serve({ ipHeader: 'cf-connecting-ip', trustProxy: [proxy] });
      const asks = ['192.0.2.1', '192.0.2.2'].map((address) => header('cf-connecting-ip', address));
      expect(await app.statuses(...asks)).toEqual([200, status]);
    });

    it('reads Forwarded', async () => {
      const app = await serve({ ipHeader: 'forwarded', trustProxy: 1 });
      const values = [
        'for="[2001:db8::1]:4711";proto=https',
        'for=192.0.2.9, For="[2001:db8::2]"',
        'for=192.0.2.9',
      ];
      expect(await app.statuses(...values.map((value) => header('forwarded', value)))).toEqual([
        200, 429, 200,
      ]);
    });

    it('limits a subnet and a network, and names the level', async () => {
      const app = await serve({
        trustProxy: 1,
        rules: subnetRules({
          ip: { limit: 2, window: '1m' },
          subnet: { limit: 2, window: '1m' },
          network: { limit: 3, window: '1m' },
        }),
      });
      expect((await app.get(from('10.1.5.1'))).body).toMatchObject({ level: 'ip' });
      expect((await app.get(from('10.1.5.2'))).body).toMatchObject({ level: 'subnet' });
      expect(await app.statuses(...['10.1.5.3', '10.1.9.1', '10.1.7.1', '10.2.0.1'].map(from))).toEqual([
        429, 200, 429, 200,
      ]);
    });
  });
}
