import { describe, expect, it } from '@jest/globals';
import { from, header, type Serve } from './app.js';

/** Clients that are banned, denied or let through. */
export function lists(serve: Serve): void {
  describe('bans and lists', () => {
    it('ends a ban when it said it would, and escalates the next', async () => {
      const app = await serve({ blockFor: ['5m', '1h'] });
      await app.get();
      expect((await app.get()).headers['retry-after']).toBe('300');
      app.clock.advance('4m');
      expect((await app.get()).headers['retry-after']).toBe('60');
      app.clock.advance('1m');
      expect(await app.statuses('/')).toEqual([200]);
      expect((await app.get()).headers['retry-after']).toBe('3600');
    });

    it('blocks and exempts an address however it is spelt', async () => {
      const app = await serve({ trustProxy: 1 });
      const client = from('2001:db8::1');
      await app.limiter.block('2001:DB8::2', '1h');
      expect(await app.get(client)).toMatchObject({ status: 429, headers: { 'retry-after': '3600' } });
      await app.limiter.unblock('2001:db8::1');
      await app.limiter.exempt('2001:db8::1');
      expect(await app.statuses(client, client)).toEqual([200, 200]);
      await app.limiter.unexempt('2001:db8::1');
      expect(await app.statuses(client, client)).toEqual([200, 429]);
    });

    it('lists keys, addresses and ranges', async () => {
      const app = await serve({
        keyType: 'header:x-key',
        trustProxy: 1,
        allowList: ['friend', '10.0.0.0/8'],
        denyList: ['foe', '2001:db8::/32'],
      });
      const friend = header('x-key', 'friend');
      expect(await app.statuses(friend, friend, from('10.1.2.3'), from('10.1.2.3'))).toEqual([
        200, 200, 200, 200,
      ]);
      expect(await app.statuses(header('x-key', 'foe'), from('2001:db8:9::1'))).toEqual([403, 403]);
    });
  });
}
