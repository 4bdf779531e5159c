import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { fetchLimiter } from 'spillway/fetch';
import { address, announce, store } from '../shared.js';

const guard = fetchLimiter({
  name: 'api',
  limit: 5,
  window: '1m',
  store,
  // A Request has no address; each runtime has its own place for it.
  getIp: (_request, env) => env.incoming.socket.remoteAddress,
});

const app = new Hono();
app.get('/', (c) => c.json({ remaining: c.req.raw.rateLimit.remaining }));

const server = serve({ fetch: guard.wrap(app.fetch), hostname: address.host, port: address.port }, () =>
  announce(server),
);
