import { setTimeout as sleep } from 'node:timers/promises';
import { RateLimiter } from '@spillway/limiter';
import { MySqlStore, PostgresStore, SqliteStore } from '@spillway/sql';
import { storeConformance } from '@spillway/testing';
import { CLIENTS } from './clients.js';

// An application on one client, in a process of its own, which does what its parent asks.

const [dialect, name, address] = process.argv.slice(2);
const Store = { postgres: PostgresStore, mysql: MySqlStore, sqlite: SqliteStore }[dialect];
const app = await CLIENTS[dialect][name](address);
const ignore = () => undefined;
const logger = { debug: ignore, info: ignore, warn: ignore, error: ignore };
const errors: string[] = [];
const limiters = new Map<string, RateLimiter>();

function limiterOn(table: string, limit = 10, timeout = '30s'): RateLimiter {
  const id = `${table} ${timeout}`;
  if (!limiters.has(id)) {
    const store = new Store({ client: app.client, table, timeout });
    const onError = (error) => errors.push(error.message);
    limiters.set(
      id,
      new RateLimiter({ name: 'race', store, limit, window: '1h', storeTimeout: '30s', logger, onError }),
    );
  }
  return limiters.get(id)!;
}

const commands = {
  /** Gives the number of cases. A failure rejects. */
  async conform(table: string) {
    const store = new Store({ client: app.client, table, timeout: '30s' });
    await store.ready();
    const cases = [];
    storeConformance({
      name,
      createStore: () => store,
      describe: (_, body) => body(),
      it: (_, body) => cases.push(body),
    });
    for (const test of cases) await test();
    return cases.length;
  },

  /** Gives how many of 600 expired rows were deleted, after the table was dropped or never made. */
  async cleanUp(table: string) {
    const store = new Store({ client: app.client, table, timeout: '30s' });
    const limiter = new RateLimiter({ name: 'short', store, limit: 1, window: '1ms', storeTimeout: '30s' });
    await limiter.consumeMany(Array.from({ length: 600 }, (_, index) => `${index}`));
    await sleep(5);
    return store.deleteExpired();
  },

  /** Gives the limit that a second limiter of the fleet finds, after a write to a new row and to one that exists. */
  async share(table: string) {
    const store = new Store({ client: app.client, table, timeout: '30s' });
    const [one, other] = [1, 2].map(
      () => new RateLimiter({ name: 'shared', store, fleet: true, storeTimeout: '30s' }),
    );
    for (const limit of [6, 7]) await one.setLimit({ limit });
    await other.ready();
    const [, { limit }] = await Promise.all([other.consume('a'), other.getState('b')]);
    await Promise.all([one.close(), other.close()]);
    return limit;
  },

  async race(table: string) {
    const reasons: string[] = [];
    const caller = async (index: number) => {
      // Two keys in either order would deadlock a store that locked them as they came.
      for (let call = 0; call < 25; call++) {
        const { reason, degraded } = await limiterOn(table, 300).consume(index % 2 ? ['a', 'b'] : ['b', 'a']);
        reasons.push(degraded ? `degraded: ${errors[0]}` : reason);
      }
    };
    await Promise.all(Array.from({ length: 10 }, (_, index) => caller(index)));
    return reasons;
  },

  raceAtOnce(table: string) {
    const decisions = Array.from({ length: 250 }, () => limiterOn(table, 300).consumeSync(['a', 'b']));
    return decisions.map(({ reason, degraded }) => (degraded ? `degraded: ${errors[0]}` : reason));
  },

  consume: (table: string, calls: number, timeout?: string) =>
    limiterOn(table, 10, timeout).consumeMany(Array(calls).fill('a')),
  /** Decides `b` while a call on `a`, in the same batch, is still waiting. */
  overtake(table: string) {
    void limiterOn(table).consume('a');
    return limiterOn(table).consume('b');
  },
  getState: (table: string, timeout?: string) => limiterOn(table, 10, timeout).getState('a'),
  ready: (table: string) => new Store({ client: app.client, table }).ready(),

  /** Spends inside a transaction that is rolled back. Also says why that transaction is no client. */
  async spendAndRollBack(table: string) {
    const limiter = limiterOn(table);
    const undo = new Error('undo');
    let deciding, refusal;
    const work = async (transaction) => {
      try {
        if (transaction !== undefined) new Store({ client: transaction });
      } catch (error) {
        refusal = error.message;
      }
      deciding = limiter.consume('a');
      // SQLite has one writer, so there the call must wait until the transaction is over.
      await (dialect === 'sqlite' ? sleep(100) : deciding);
      throw undo;
    };
    await app.transaction('INSERT INTO work VALUES (1)', work).catch((error) => {
      if (error !== undo) throw error;
    });
    return { decision: await deciding, refusal };
  },

  /** No store is closed: none may keep the process alive. */
  async end() {
    await app.end();
    setTimeout(() => process.disconnect(), 10);
  },
};

process.on('message', async ([command, ...values]) => {
  try {
    process.send!({ result: await commands[command](...values) });
  } catch (error) {
    process.send!({ error: error.stack });
  }
});
process.send!({});
