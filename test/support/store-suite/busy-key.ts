import { expect, it } from '@jest/globals';
import { startDelayProxy } from '../delay-proxy.js';
import { CLIENTS } from './clients.js';
import { limiterOn } from './index.js';
import { startFour } from './processes.js';
import type { Server } from './servers.js';

/** Four processes make 4,000 calls on one key whose limit is 3,000. Gives the sums of what they saw. */
async function crowd(client: keyof typeof CLIENTS, { port }: Server): Promise<Record<string, number>> {
  const { store, end } = CLIENTS[client](port);
  const limiter = limiterOn(store);
  await store.ready();
  await limiter.block('blocked', '1h').finally(end);
  // At this distance, a process that waits after each lost race never gets a turn.
  const proxy = await startDelayProxy(port, 4);
  const members = await startFour('crowd-member.ts', [client, `${proxy.port}`, limiter.name]);
  const sums = {};
  for (const tally of await members.ask('go').finally(() => members.stop().then(proxy.stop)))
    for (const what in tally) sums[what] = (sums[what] ?? 0) + tally[what];
  return sums;
}

export function busyKeySuite(client: keyof typeof CLIENTS, server: () => Server): void {
  it('limits a key that four processes keep busy, under the default timeout, and keeps the others exact', async () => {
    let seen = await crowd(client, server());
    // An overloaded machine makes any call time out. A fault in the store shows every time.
    const isSlow = () => seen['quiet degraded'] || seen['blocked degraded'] || seen['busy degraded'] >= 1000;
    for (let again = 0; again < 3 && (isSlow() || seen.outages); again++)
      seen = await crowd(client, server());
    const { 'busy allowed': allowed, 'busy degraded': late = 0, 'busy refused': refused, ...others } = seen;
    const rounds = seen['blocked refused'];
    expect(others).toEqual({ 'blocked refused': rounds, 'quiet allowed': rounds, 'quiet refused': rounds });
    expect(allowed + refused).toBe(4000);
    expect(allowed).toBeGreaterThanOrEqual(3000);
    expect(allowed).toBeLessThanOrEqual(3000 + late);
    expect(late).toBeLessThan(1000);
  }, 240_000);
}
