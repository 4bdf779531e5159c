import { serve } from '@hono/node-server';
import { otel } from '@hono/otel';
import { Hono } from 'hono';
import { MemoryStore, sessionMiddleware } from 'hono-sessions';
import { compress } from 'hono/compress';
import { cors } from 'hono/cors';
import { secureHeaders } from 'hono/secure-headers';
import { validator } from 'hono/validator';
import { honoLimiter, LimiterRegistry } from 'spillway/hono';
import { findUser, LIMITS, ORIGIN, serveTest } from './shared.js';

const getIp = (c) => c.env.incoming.socket.remoteAddress;
const limits = Object.fromEntries(
  Object.entries(LIMITS).map(([name, options]) => [name, honoLimiter({ ...options, getIp })]),
);
const ok = (c) => c.json({ ok: true });

function authenticate(c, next) {
  c.set('user', c.get('session').get('user'));
  return next();
}

const app = new Hono();
app.use('*', otel(), secureHeaders(), cors({ origin: ORIGIN }), compress({ threshold: 0 }));
app.use('*', sessionMiddleware({ store: new MemoryStore() }), authenticate, limits.app);

app.post(
  '/login',
  validator('json', (body) => body),
  limits.login,
  (c) => {
    const user = findUser(c.req.valid('json').email, c.req.valid('json').password);
    if (user === undefined) return c.json({}, 401);
    c.get('session').set('user', user);
    c.set('user', user);
    return ok(c);
  },
);
const projects = new Hono().use('*', limits.app, limits.items).get('/items/:id', ok);
app.route('/orgs', new Hono().route('/:org', projects));
app.get('/reports', limits.reports, ok).get('/home', limits.app, ok);
app.use('/uploads', limits.uploads);
app.post('/uploads', limits.uploads, async (c) => c.json({ size: (await c.req.parseBody()).file.size }));

const server = serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, () =>
  serveTest(server, new LimiterRegistry(Object.values(limits).map(({ limiter }) => limiter))),
);
