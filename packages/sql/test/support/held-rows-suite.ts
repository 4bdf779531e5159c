import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from '@jest/globals';
import { startDelayProxy } from '../../../../test/support/delay-proxy.js';
import { until } from '../../../../test/support/until.js';
import type { ServerSubject } from './server-suite.js';
import { callOn, limiterOn } from './table-suite.js';

/** What a store must do on a server that can limit the wait for a lock. */
export function heldRowsSuite({ server, connectStore }: ServerSubject): void {
  /** Runs a test while another store is stuck in a transaction on a row that exists, `m`, and on a new one, `n`. */
  async function whileFrozen(table: string, test: (thaw: () => Promise<void>) => Promise<void>) {
    const proxy = await startDelayProxy(server().port);
    const frozen = limiterOn(connectStore(proxy.port, { table, timeout: '60s' }), { limit: 10 });
    await frozen.consume('m');
    proxy.holdReplies();
    const sent = new Promise((resolve) => (proxy.onRequest = resolve));
    void frozen.consume(['m', 'n']);
    await sent.then(() => sleep(300));
    await test(async () => proxy.dropConnections()).finally(() => proxy.stop().then(() => frozen.close()));
  }

  describe('while a frozen process keeps rows locked', () => {
    it('keeps the other keys exact, and decides the held ones in order once they are free', () =>
      whileFrozen('frozen', async (thaw) => {
        const limiters = [1, 2].map(() =>
          limiterOn(connectStore(server().port, { table: 'frozen', timeout: '30s' }), { limit: 10 }),
        );
        const answered: string[] = [];
        const hold = (key) =>
          limiters[0].consume(key).then(({ remaining }) => answered.push(`${key} ${remaining}`));
        // They share a batch with keys that are locked before and after them.
        const waiting = [hold('m'), hold('n'), hold(['b', 'm']), limiters[1].getState('n')];
        const decisions = [];
        for (let round = 0; round < 6; round++) {
          const asking = limiters.map((limiter) => limiter.consumeMany(['a', 'z']));
          decisions.push(...(await Promise.all(asking)).flat());
        }
        expect(decisions.filter(({ degraded }) => degraded)).toEqual([]);
        expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(20);
        waiting.push(hold('m'));
        expect(await limiters[1].consume('b')).toMatchObject({ remaining: 9, degraded: false });
        expect(answered).toEqual([]);
        await thaw();
        await Promise.all(waiting);
        expect(answered.filter((text) => text !== 'n 9')).toEqual(['m 8', 'b,m 7', 'm 6']);
        expect(answered).toHaveLength(4);
      }));

    it("fails a held key's calls as its own, and still limits it", () =>
      whileFrozen('frozen_key', async (thaw) => {
        const store = connectStore(server().port, { table: 'frozen_key', timeout: '4s' });
        const call = callOn('n');
        const failing = store.execute(call).catch((error) => error);
        await until(() => store.connectionError(call)?.code === 'SPILLWAY_KEY_FAILED');
        expect(store.connectionError(callOn('a'))?.code).toBeUndefined();
        expect([(await failing).code, call.unsent]).toEqual(['SPILLWAY_KEY_FAILED', true]);

        const limiter = limiterOn(store, { limit: 2, storeTimeout: '20ms' });
        const allowed = [];
        for (let calls = 0; calls < 6; calls++) allowed.push((await limiter.consume('n')).allowed);
        expect(allowed).toEqual([true, true, false, false, false, false]);
        expect(limiter.getHealth().up).toBe(true);
        await thaw();
        await store.close();
        expect(await limiterOn(store).getState('n')).toMatchObject({ remaining: 0, degraded: false });
      }));

    it('deletes the other expired rows', async () => {
      const store = connectStore(server().port, { table: 'frozen_expiry' });
      await limiterOn(store, { window: '1ms' }).consumeMany(['a', 'n', 'z']);
      await whileFrozen('frozen_expiry', async () => expect(await store.deleteExpired()).toBe(2));
    });
  });
}
