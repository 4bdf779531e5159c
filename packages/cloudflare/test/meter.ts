// Runs days of traffic through an object on its real storage, on a fake clock, and adds up the rows that workerd bills.
import { RateLimiter } from 'spillway';
import { DurableObjectStore, SpillwayObject } from 'spillway/cloudflare';

const DAY_MS = 86_400_000;

export async function meter(real, { usersPerDay, days, window, blocked }) {
  const figures = { sweepReads: 0, decisionReads: 0, decisionWrites: 0, largest: 0, left: 0 };
  const realNow = Date.now;
  let [now, alarm, reads, writes] = [realNow(), null, 0, 0];
  function exec(...query) {
    const cursor = real.sql.exec(...query);
    const rows = cursor.toArray();
    if (!query[0].startsWith('CREATE'))
      [reads, writes] = [reads + cursor.rowsRead, writes + cursor.rowsWritten];
    return { toArray: () => rows };
  }
  const storage = {
    sql: { exec },
    getAlarm: async () => alarm,
    setAlarm: async (time) => void (alarm = time),
    ...Object.fromEntries(
      ['transactionSync', 'get', 'put', 'deleteAll'].map((method) => [method, real[method].bind(real)]),
    ),
  };
  // An object that is idle loses its memory, so each use has a new one.
  const object = () => new SpillwayObject({ storage });
  const size = () => (object().open(), real.sql.exec('SELECT count(*) AS size FROM limits').one().size);
  async function advanceTo(time: number): Promise<void> {
    while (alarm !== null && alarm <= time) {
      [now, alarm, reads] = [alarm, null, 0];
      figures.largest = Math.max(figures.largest, size());
      await object().alarm();
      figures.sweepReads += reads;
    }
    [now, reads, writes] = [time, 0, 0];
  }

  const stub = { fetch: (url, init) => object().fetch(new Request(url, init)) };
  const store = new DurableObjectStore({ client: { idFromName: String, get: () => stub }, shards: 1 });
  const limiter = new RateLimiter({ name: 'metered', store, limit: 10, window, storeTimeout: '60s' });
  Date.now = () => now;
  try {
    for (let key = 0; key < blocked; key++) await limiter.block(`blocked ${key}`, 'forever');
    for (let user = 0; user < usersPerDay * days; user++) {
      await advanceTo(now + DAY_MS / usersPerDay);
      await limiter.consume(`user ${user}`);
      figures.decisionReads += reads;
      figures.decisionWrites += writes;
    }
    await advanceTo(now + 3 * DAY_MS);
    return { ...figures, left: size() };
  } finally {
    Date.now = realNow;
  }
}
