import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it, jest } from '@jest/globals';
import { compileRule, type Call, type Store } from '@spillway/core';
import { RateLimiter, type RateLimiterOptions } from '@spillway/limiter';
import type { PooledStoreOptions } from '@spillway/sql';
import { storeConformance } from '@spillway/testing';
import { expectHistory, writeHistory } from '../../../../test/support/stored-history.js';
import { until } from '../../../../test/support/until.js';

/** One database under test. */
export interface Subject {
  readonly name: string;
  createStore(
    options?: Partial<Omit<PooledStoreOptions<never>, 'client'>>,
  ): Store & { deleteExpired(): Promise<number> };
  query(sql: string): Promise<Record<string, unknown>[]>;
}

export function limiterOn(store: Store, options: RateLimiterOptions = {}): RateLimiter {
  const ignore = (): void => undefined;
  const logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
  return new RateLimiter({
    name: 'api',
    limit: 2,
    window: '1h',
    storeTimeout: '30s',
    store,
    logger,
    ...options,
  });
}

/** A call made straight to a store, whose namespace collects what the store reports. */
export function callOn(key: string, reported: Error[] = []): Call {
  return {
    namespace: { name: 'api', clock: undefined, reportError: (error) => reported.push(error) },
    action: 'consume',
    entries: [{ key, rule: compileRule({ limit: 100, window: '1h' }, 'rule'), cost: 1 }],
    at: undefined,
  };
}

/** Asserts that a store admits 3 of 5 calls, and can clean up and clear. */
export async function expectWorking(store: Store & { deleteExpired(): Promise<number> }): Promise<void> {
  const errors: Error[] = [];
  const limiter = limiterOn(store, { limit: 3, onError: (error) => errors.push(error) });
  const keys = ['語:name ? $1 \\ \0', "o'clock"];
  const allowed = [];
  for (let call = 0; call < 5; call++) allowed.push(await limiter.isAllowed(keys));
  expect([errors, allowed]).toEqual([[], [true, true, true, false, false]]);
  await store.ready!();
  await limiterOn(store, { name: 'short', window: '1ms' }).consumeMany(keys);
  await sleep(5);
  expect(await store.deleteExpired()).toBe(2);
  await limiter.resetAll();
  expect(await limiter.getState(keys)).toMatchObject({ remaining: 3, degraded: false });
}

/** What every SQL store must do. */
export function tableSuite({ name, createStore, query }: Subject): void {
  const count = async (table: string): Promise<number> =>
    Number((await query(`SELECT count(*) AS n FROM ${table}`))[0].n);
  const keys = (length: number): string[] => Array.from({ length }, (_, index) => `key${index}`);

  storeConformance({ name, createStore: () => createStore(), describe, it });

  describe('format version 1', () => {
    async function loadFixture(): Promise<void> {
      await query('DROP TABLE IF EXISTS stored_v1');
      const text = readFileSync(`packages/sql/test/fixtures/${name.toLowerCase()}-v1.sql`, 'utf8');
      for (const statement of text.split(';\n').slice(0, -1)) await query(statement);
    }
    const rowsOf = async (table: string): Promise<string[]> =>
      (await query(`SELECT id, state FROM ${table} ORDER BY id`)).map(({ id, state }) => `${id} ${state}`);

    it('is read', async () => {
      await loadFixture();
      const store = createStore({ table: 'stored_v1' });
      expect(await store.deleteExpired()).toBe(0);
      await expectHistory(store);
    });

    it('is still what is written', async () => {
      await loadFixture();
      await writeHistory(createStore({ table: 'written', cleanupInterval: '1d' }));
      expect(await rowsOf('written')).toEqual(await rowsOf('stored_v1'));
    });
  });

  it('keeps apart keys that a collation would merge', async () => {
    const limiter = limiterOn(createStore({ table: 'bytes' }), { limit: 1, name: '語'.repeat(200) });
    const odd = [
      'Alice',
      'alice',
      'alice ',
      'alicé',
      'alice\0',
      '',
      '😀',
      '😁',
      "o'clock\\",
      '語'.repeat(256),
    ];
    for (const allowed of [true, false]) {
      expect(await limiter.consumeMany(odd)).toMatchObject(odd.map(() => ({ allowed, degraded: false })));
    }
  });

  it('deletes expired rows, over several steps, and no others', async () => {
    const store = createStore({ table: 'expiry' });
    await limiterOn(store, { name: 'short', window: '1ms' }).consumeMany(keys(1100));
    await limiterOn(store, { name: 'hour' }).consume('a');
    await limiterOn(store, { name: 'ever', window: 'forever' }).consume('a');
    await limiterOn(store, { name: 'replay', window: '1ms', clock: () => 1000 }).consume('a');
    await sleep(5);
    expect(await store.deleteExpired()).toBe(1100);
    expect(await count('expiry')).toBe(3);
  });

  it('cleans up by itself', async () => {
    const store = createStore({ table: 'timer', cleanupInterval: '50ms' });
    expect(await limiterOn(store, { window: '1ms' }).consume('a')).toMatchObject({ degraded: false });
    await until(async () => (await count('timer')) === 0);
    await store.close!();
  });

  it('clears a large namespace, and not one whose name starts the same', async () => {
    const store = createStore({ table: 'clearing' });
    const limiter = limiterOn(store);
    await limiter.consumeMany(keys(1100));
    await limiterOn(store, { name: 'api"' }).consume('a');
    await limiter.resetAll();
    expect(await count('clearing')).toBe(1);
  });

  it('is ready with a table and no row, and says why it is not', async () => {
    await expect(createStore({ table: 'readied', createTable: false }).ready!()).rejects.toThrow('readied');
    await createStore({ table: 'readied' }).ready!();
    expect(await count('readied')).toBe(0);
  });

  it('reports a clean-up that fails', async () => {
    const reported: Error[] = [];
    await createStore({ table: 'unswept' }).ready!();
    const store = createStore({ table: 'unswept', createTable: false, cleanupInterval: '20ms' });
    await store.execute(callOn('a', reported));
    await query('DROP TABLE unswept');
    await until(() => reported.length > 0);
    await store.close!();
    expect(reported[0].message).toMatch(/deleting expired rows failed: .*unswept/);
  });

  it('warns of a clean-up that fails before any limiter has called', async () => {
    const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
    const store = createStore({ table: 'never_made', createTable: false, cleanupInterval: '20ms' });
    await until(() => warn.mock.calls.some(([text]) => `${text}`.includes('never_made'))).finally(() =>
      warn.mockRestore(),
    );
    await store.close!();
  });

  it('finishes on closing what was asked, and what that leads to', async () => {
    const store = createStore({ table: 'closing', timeout: '30s' });
    await limiterOn(store, { name: 'old' }).consumeMany(keys(600));
    const limiter = limiterOn(store);
    const done: string[] = [];
    void store.clear({ name: 'old', clock: undefined })!.then(() => done.push('clear'));
    void limiter
      .consume('a')
      .then((decision) => limiter.refund(decision))
      .then(() => done.push('refund'));
    await store.close!();
    await new Promise(process.nextTick);
    expect(done.sort()).toEqual(['clear', 'refund']);
  });

  it('works after a call that was made under fake timers', async () => {
    jest.useFakeTimers({ doNotFake: ['Date'] });
    const store = createStore({ table: 'faked', timeout: '2s', cleanupInterval: '50ms' });
    const first = Promise.allSettled([store.execute(callOn('a'))]);
    await Promise.race([first, sleep(200)]).finally(() => jest.useRealTimers());
    const limiter = limiterOn(store, { name: 'short', window: '1ms' });
    await first;
    expect(await limiter.consume('b')).toMatchObject({ degraded: false });
    await until(
      async () => (await query('SELECT * FROM faked WHERE expires_at < 1 + ' + Date.now())).length === 0,
    );
    await store.close!();
  });

  it('leaves no row for a read', async () => {
    await limiterOn(createStore({ table: 'reading' })).getState('a');
    expect(await count('reading')).toBe(0);
  });

  it('leaves no live row for a refund that comes after a reset', async () => {
    const store = createStore({ table: 'refunds' });
    const limiter = limiterOn(store);
    const decision = await limiter.consume('a');
    await limiter.resetAll();
    await limiter.refund(decision);
    await store.deleteExpired();
    expect([decision.degraded, await count('refunds')]).toEqual([false, 0]);
  });

  it('serves the rest of a batch when one row is garbage', async () => {
    const limiter = limiterOn(createStore({ table: 'garbage' }));
    await limiter.consume('bad');
    await query('UPDATE garbage SET state = id');
    expect(await limiter.consumeMany(['a', 'bad', 'b'])).toMatchObject([
      { degraded: false },
      { degraded: true },
      { degraded: false },
    ]);
  });

  it('makes the table again after it is dropped', async () => {
    const limiter = limiterOn(createStore({ table: 'dropped' }));
    await limiter.consume('a');
    await query('DROP TABLE dropped');
    await limiter.getState('a');
    expect(await limiter.consume('a')).toMatchObject({ remaining: 1, degraded: false });
  });

  it('creates nothing when told not to, and works on the documented table', async () => {
    await query('DROP TABLE IF EXISTS spillway');
    const limiter = limiterOn(createStore({ createTable: false }));
    expect(await limiter.consume('a')).toMatchObject({ degraded: true });
    const ddl = new RegExp(`-- ${name}\\n([^\`]+)`).exec(readFileSync('docs/internals/sql.md', 'utf8'))![1];
    for (const statement of ddl.split(';').slice(0, -1)) await query(statement);
    expect(await limiter.consume('a')).toMatchObject({ remaining: 1, degraded: false });
  });
}
