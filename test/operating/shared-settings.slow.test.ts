import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { RedisStore } from 'spillway/redis';
import { PostgresStore } from 'spillway/sql';
import { portOf } from '@spillway/limiter';
import { postgresPool } from '../../packages/sql/test/support/drivers.js';
import { startPostgres } from '../../packages/sql/test/support/servers.js';
import { startRedis } from '../support/redis.js';
import { CLIENTS } from '../support/store-suite/clients.js';
import { limiterOn } from '../support/store-suite/index.js';
import { startEtcd, startMemcached } from '../support/store-suite/servers.js';
import { until } from '../support/until.js';

const STORES = {
  Redis: [startRedis, (port) => ({ store: new RedisStore({ url: `redis://127.0.0.1:${port}` }) })],
  PostgreSQL: [
    startPostgres,
    (port, client = postgresPool(port)) => ({
      store: new PostgresStore({ client, timeout: '30s' }),
      end: () => client.end(),
    }),
  ],
  etcd: [startEtcd, (port) => CLIENTS.etcd3(port, { timeout: '60s' })],
  Memcached: [startMemcached, (port) => CLIENTS.memcached(port, { timeout: '60s' })],
};

describe.each(Object.keys(STORES))('a fleet on %s', (kind) => {
  const [start, connect] = STORES[kind];
  const [connections, limiters, warnings] = [[], [], []];
  let server;
  beforeAll(async () => void (server = await start()), 120_000);
  afterAll(async () => {
    await Promise.all(limiters.map((limiter) => limiter.close()));
    await Promise.all(connections.map(({ store, end }) => store.close().then(end)));
    await (server.remove ?? server.stop)();
    expect(warnings).toEqual([]);
  });

  /** A limiter with a connection of its own. */
  async function join(name) {
    connections.push(connect(server.port));
    const logger = { warn: (line) => warnings.push(line) };
    const limiter = limiterOn(connections.at(-1).store, { name, fleet: { interval: '50ms' }, logger });
    limiters.push(limiter);
    await limiter.ready();
    return limiter;
  }

  it('shares a limit and a range, also with a later process, until they are cleared', async () => {
    const [one, other] = [await join('settings'), await join('settings')];
    await Promise.all([
      one.setLimit({ limit: 3 }),
      other.block('10.1.0.0/16', '1h'),
      one.exempt('2001:db8::/32'),
    ]);
    await until(async () => (await other.getState('a')).limit === 3);
    await until(async () => (await one.consume('10.1.2.3')).reason === 'blocked');
    const decisions = await Promise.all([one, other, one, other, one].map((limiter) => limiter.consume('a')));
    expect(decisions.filter(({ allowed }) => allowed)).toHaveLength(3);

    const later = await join('settings');
    const reasons = (await later.consumeMany(['a', '10.1.9.9', '2001:db8::1'])).map(({ reason }) => reason);
    expect(reasons).toEqual(['limit', 'blocked', 'exempt']);
    expect((await later.list({ state: 'exempt' })).items).toMatchObject([
      { key: '2001:db8::/32', until: Infinity },
    ]);
    await Promise.all([later.clearLimit(), later.unblock('10.1.0.0/16')]);
    await until(async () => (await one.getState('a')).limit === 10);
    await until(async () => (await other.consume('10.1.2.4')).allowed);
  });

  it('loses none of the ranges that two processes add at once', async () => {
    const pair = [await join('ranges'), await join('ranges')];
    const addresses = Array.from({ length: 40 }, (_, index) => `10.0.${index}.0`);
    await Promise.all(addresses.map((address, index) => pair[index % 2].block(`${address}/24`)));
    for (const limiter of pair)
      await until(async () =>
        (await limiter.consumeMany(addresses)).every(({ reason }) => reason === 'blocked'),
      );
  });

  it('keeps the figures of a process that has stopped', async () => {
    const gone = await join('figures');
    const key = 'a "key"\u0000/語';
    for (let call = 0; call < 12; call++) await gone.consume(key);
    await gone.close();
    const { reports } = await portOf(await join('figures')).fleet.figures();
    expect(reports).toMatchObject([{ closed: true }]);
    expect(reports[0].allowed.day.reduce((total, count) => total + count)).toBe(10);
    expect(reports[0].refused.flat()[0]).toMatchObject({ key });
  });
});
