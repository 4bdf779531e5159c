import { serve } from '@hono/node-server';
import { getConnInfo } from '@hono/node-server/conninfo';
import { Hono } from 'hono';
import { honoLimiter } from 'spillway/hono';
import { address, announce, store } from '../shared.js';

const app = new Hono();

// A Request has no address; each runtime has its own `getConnInfo`.
app.use(
  honoLimiter({ name: 'api', limit: 5, window: '1m', store, getIp: (c) => getConnInfo(c).remote.address }),
);
app.get('/', (c) => c.json({ remaining: c.get('rateLimit').remaining }));

const server = serve({ fetch: app.fetch, hostname: address.host, port: address.port }, () =>
  announce(server),
);
