// What docs/upgrading.md says that a process of 049ffb4 does with overrides and pauses.
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { createFakeClock } from 'spillway/testing';
import { loadSpillway } from './load.js';
import { RELEASES } from './releases.js';
import { BACKENDS } from './stores.js';

let released;
let present;

beforeAll(async () => {
  released = await loadSpillway(RELEASES[0]);
  present = await loadSpillway();
}, 900_000);

/** Runs a test with a limiter of each version on an empty store. The first version serves a cluster's socket. */
async function withLimiters(backend, versions, test): Promise<void> {
  await backend.empty();
  const clock = createFakeClock(Date.UTC(2030, 0, 15));
  const options = { name: 'api', limit: 2, window: '1h', clock, storeTimeout: '30s', onStoreError: 'refuse' };
  const stores = [];
  for (const spillway of versions) stores.push(await backend.connect(spillway));
  try {
    await test(
      versions.map((spillway, index) => new spillway.RateLimiter({ ...options, store: stores[index] })),
    );
  } finally {
    for (const store of stores) await store.close();
  }
}

function onBackend(name: string, declare): void {
  describe(`on ${name}`, () => {
    let backend;
    beforeAll(async () => void (backend = await BACKENDS[name]()), 120_000);
    afterAll(() => backend?.stop());
    declare((versions, test) => withLimiters(backend, versions, test));
  });
}

for (const name of ['Redis', 'PostgreSQL']) {
  onBackend(name, (run) => {
    it('an old process shares the count, ignores an override and a pause, and keeps them until it resets the key', () =>
      run([present, released], async ([now, old]) => {
        await now.override('a', { limit: 5 });
        await now.pause('a', '1m');
        const reasons = [];
        for (let call = 0; call < 3; call++) reasons.push((await old.consume('a')).reason);
        expect(reasons).toEqual(['ok', 'ok', 'limit']);
        await old.block('a');
        await old.unblock('a');
        expect(await now.consume('a')).toMatchObject({ limit: 5, used: 2, retryAfterMs: 60_000 });
        await old.reset('a');
        expect(await now.consume('a')).toMatchObject({ allowed: true, limit: 2, used: 1 });
      }));
  });
}

onBackend('the cluster socket', (run) => {
  it('an old primary makes each new method fail, and changes nothing', () =>
    run([released, present], async ([old, now]) => {
      await old.consume('a');
      for (const [method, ...given] of [
        ['override', 'a', { limit: 5 }],
        ['clearOverride', 'a'],
        ['pause', 'a', '1m'],
        ['resume', 'a'],
        ['getStatus', 'a'],
        ['list', { state: 'blocked' }],
      ])
        await expect(now[method](...given)).rejects.toThrow(`does not support \`${method}\``);
      expect(await now.consume('a')).toMatchObject({ allowed: true, limit: 2, used: 2, degraded: false });
    }));

  it('a new primary applies an override and a pause to an old worker, which shows the usual limit', () =>
    run([present, released], async ([now, old]) => {
      await now.override('a', { limit: 5 });
      expect(await old.consume('a')).toMatchObject({ allowed: true, limit: 2, remaining: 4 });
      await now.pause('a', '1m');
      expect(await old.consume('a')).toMatchObject({ reason: 'limit', retryAfterMs: 60_000 });
    }));
});
