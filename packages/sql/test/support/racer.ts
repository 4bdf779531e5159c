import { RateLimiter } from '@spillway/limiter';
import { MySqlStore, PostgresStore, SqliteStore } from '@spillway/sql';
import { mySqlPool, openSqlite, postgresPool } from './drivers.js';

const [kind, address] = process.argv.slice(2);
const table = 'race';
const store =
  kind === 'sqlite'
    ? new SqliteStore({ client: openSqlite(address, { timeout: 30_000 }), table })
    : kind === 'postgres'
      ? new PostgresStore({ client: postgresPool(Number(address)), table })
      : new MySqlStore({ client: mySqlPool(Number(address)), table });
const limiter = new RateLimiter({ name: 'race', store, limit: 300, window: '1h', storeTimeout: '30s' });

async function race(): Promise<void> {
  const reasons: string[] = [];
  const caller = async (index: number): Promise<void> => {
    // Two keys in either order would deadlock a store that locked them as they came.
    for (let call = 0; call < 25; call++) {
      const { reason, degraded } = await limiter.consume(index % 2 ? ['a', 'b'] : ['b', 'a']);
      reasons.push(degraded ? 'degraded' : reason);
    }
  };
  await Promise.all(Array.from({ length: 10 }, (_, index) => caller(index)));
  process.send!(reasons, () => process.exit());
}

process.once('message', race).send!('ready');
