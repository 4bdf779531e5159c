// The Worker under test. It leads to its objects from outside, and uses a store of its own at module level.
import { env } from 'cloudflare:workers';
import { RateLimiter } from 'spillway';
import { DurableObjectStore, SpillwayObject } from 'spillway/cloudflare';
import { flexibleLimiter } from 'spillway/compat';
import { meter } from './meter.js';

/** Lets a test read and write an object's storage without the store. */
export class Inspected extends SpillwayObject {
  constructor(private readonly state) {
    super(state);
  }

  override async fetch(request) {
    if (request.method !== 'PUT') return super.fetch(request);
    const { storage } = this.state;
    const { query = ['SELECT 1'], ring, traffic } = await request.json();
    if (traffic) return Response.json(await meter(storage, traffic));
    const rows = storage.sql.exec(...query).toArray();
    if (ring) await storage.setAlarm(Date.now());
    return Response.json({ rows, alarm: await storage.getAlarm() });
  }
}

export class WithoutSql extends SpillwayObject {}

export class Stranger {
  fetch() {
    return new Response('hello');
  }
}

const store = new DurableObjectStore({ client: env.LIMITS, timeout: '60s' });
const limiter = new RateLimiter({ name: 'inside', store, limit: 30, window: '1h', storeTimeout: '60s' });
const flexible = flexibleLimiter({ points: 5, duration: 600, store, storeTimeout: '60s' });

export default {
  async fetch(request) {
    const { pathname, searchParams } = new URL(request.url);
    const name = searchParams.get('name');
    if (pathname === '/object') return env.LIMITS.get(env.LIMITS.idFromName(name)).fetch(request);
    if (pathname === '/consume') return Response.json(await limiter.consume(searchParams.getAll('key')));
    if (pathname === '/leave') return (void flexible.penalty('key'), new Response('left'));
    if (pathname === '/delete') return new Response(typeof (await flexible.delete('key')));
    if (pathname === '/reset') return Response.json((await limiter.resetAll()) ?? null);
    try {
      await new DurableObjectStore({ client: env[name] }).ready();
      return new Response('ready');
    } catch (error) {
      return new Response(error.message);
    }
  },
};
