// On Cloudflare Workers a request's timers, promises and I/O end with it, while one limiter serves every request.
import { afterAll, beforeAll, describe, expect, it } from '@jest/globals';
import { until } from '../../../test/support/until.js';
import { startWorker } from '../../../test/support/workerd.js';

const SOURCE = `
  import { env } from 'cloudflare:workers';
  import { CompareAndSetStore, MemoryStore, RateLimiter } from 'spillway';
  import { DurableObjectStore } from 'spillway/cloudflare';
  import { fetchLimiter } from 'spillway/fetch';
  import { mapBackend } from './packages/cas/test/map-backend.ts';
  export { SpillwayObject } from 'spillway/cloudflare';

  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const backend = mapBackend();
  const slowly = (method) => async (...parts) => (await sleep(2), backend[method](...parts));
  const stores = {
    memory: new MemoryStore(),
    object: new DurableObjectStore({ client: env.LIMITS, timeout: '60s' }),
    cas: new CompareAndSetStore({ backend: { ...backend, get: slowly('get'), set: slowly('set') }, timeout: '60s' }),
  };
  const cases = {
    paced: { limit: 1, window: '200ms', queue: {} },
    slots: { limit: 1, window: '1h', strategy: 'concurrency', queue: {} },
    impatient: { limit: 2, window: '1h', queue: { maxWait: '1s' } },
    crowded: { limit: 1, window: '5s', queue: { maxSize: 1 } },
    exact: { limit: 20, window: '1h' },
  };
  const handlers = {};
  for (const [kind, store] of Object.entries(stores)) {
    for (const [name, options] of Object.entries(cases)) {
      let running = 0;
      const guard = fetchLimiter({ name, store, storeTimeout: '60s', getIp: () => '192.0.2.1', ...options });
      handlers['/' + kind + '/' + name] = guard.wrap(async ({ rateLimit: { at, degraded } }) => {
        const beside = running++;
        await sleep(20);
        running--;
        return Response.json({ at, degraded, beside });
      });
    }
  }

  handlers['/hashed'] = fetchLimiter({ keyType: 'header:x-api-key' }).wrap((request) => Response.json(request.rateLimit.key));

  let condition = 'up';
  const memory = new MemoryStore();
  const execute = async (call) => {
    if (condition === 'down') throw new Error('down');
    if (condition === 'silent') await sleep(600_000);
    return memory.execute(call);
  };
  const store = { synchronous: false, execute, clear() {} };
  const limiter = new RateLimiter({ name: 'outage', store, limit: 1000, storeTimeout: '200ms', logger: { warn() {} } });
  const patient = new RateLimiter({ limit: 1, window: '1h' });

  export default {
    async fetch(request) {
      const { pathname, search } = new URL(request.url);
      if (pathname in handlers) return handlers[pathname](request);
      if (pathname === '/abort') {
        await patient.consume('a');
        return Response.json(await patient.wait('a', { signal: AbortSignal.timeout(20) }).catch(({ name }) => name));
      }
      if (pathname === '/lease') {
        try {
          return Response.json(new RateLimiter({ name: 'leased', store, lease: true }).name);
        } catch ({ message }) {
          return Response.json(message);
        }
      }
      if (pathname === '/paused') {
        const paced = new RateLimiter({ limit: 1, window: '1h' });
        await paced.pause('a', '100ms');
        const waiting = paced.wait('a');
        paced.reconfigure({ limit: 5 });
        return Response.json(await waiting);
      }
      condition = search.slice(1);
      const { degraded } = await limiter.consume('a');
      return Response.json({ degraded, up: limiter.getHealth().up });
    },
  };`;

let worker;
beforeAll(async () => {
  worker = await startWorker(SOURCE, {
    durableObjects: { LIMITS: { className: 'SpillwayObject', useSQLite: true } },
  });
}, 300_000);
afterAll(() => worker.stop());

async function ask(path) {
  const response = await fetch(worker.url + path, { signal: AbortSignal.timeout(40_000) });
  return { status: response.status, body: await response.json().catch(() => undefined) };
}

const atOnce = (count, path) => Promise.all(Array.from({ length: count }, () => ask(path)));
const statuses = (answers) =>
  answers.map(({ status, body }) => (body?.degraded ? 'degraded' : status)).sort();

it('stores an API key as Node does, with no node:crypto', async () => {
  const response = await fetch(`${worker.url}hashed`, { headers: { 'x-api-key': 'secret' } });
  expect(await response.json()).toBe('#c1980264fc223a890afae83c91bd2d43');
});

describe.each(['memory', 'object', 'cas'])('on the %s store', (kind) => {
  it('queues parallel requests, and serves each in a window of its own', async () => {
    for (let round = 0; round < 2; round++) {
      const answers = await atOnce(4, `${kind}/paced`);
      expect(statuses(answers)).toEqual([200, 200, 200, 200]);
      const times = answers.map(({ body }) => body.at).sort();
      for (let index = 1; index < 4; index++)
        expect(times[index] - times[index - 1]).toBeGreaterThanOrEqual(200);
    }
  });

  it('queues for a slot that another request releases', async () => {
    const answers = await atOnce(4, `${kind}/slots`);
    expect(statuses(answers)).toEqual([200, 200, 200, 200]);
    expect(answers.map(({ body }) => body.beside)).toEqual([0, 0, 0, 0]);
  });

  it('keeps to `maxWait` and `maxSize`', async () => {
    expect(statuses(await atOnce(4, `${kind}/impatient`))).toEqual([200, 200, 429, 429]);
    expect(statuses(await atOnce(4, `${kind}/crowded`))).toEqual([200, 200, 429, 429]);
  });

  it('admits exactly the limit from parallel requests', async () => {
    const answers = [...(await atOnce(15, `${kind}/exact`)), ...(await atOnce(15, `${kind}/exact`))];
    expect(statuses(answers)).toEqual([...new Array(20).fill(200), ...new Array(10).fill(429)]);
  });
});

it('ends a wait when its signal is aborted', async () => {
  expect((await ask('abort')).body).toBe('TimeoutError');
});

it('refuses `lease` at start-up', async () => {
  expect((await ask('lease')).body).toMatch(/`lease`.*Cloudflare Workers/);
});

it('sits out a pause, and is then served under the present rules', async () => {
  expect((await ask('paused')).body).toMatchObject({ allowed: true, remaining: 4 });
});

it('times out a silent store in a later request than the first', async () => {
  for (const condition of ['up', 'silent', 'up', 'silent', 'up'])
    expect((await ask(`outage?${condition}`)).body).toEqual({ degraded: condition === 'silent', up: true });
});

it('returns to a store after its circuit breaker has opened', async () => {
  for (let outage = 0; outage < 2; outage++) {
    await until(async () => !(await ask('outage?down')).body.up);
    await until(async () => !(await ask('outage?up')).body.degraded);
    expect((await ask('outage?up')).body).toEqual({ degraded: false, up: true });
  }
});

it('draws no warning from the runtime', () => expect(worker.log()).toBe(''));
