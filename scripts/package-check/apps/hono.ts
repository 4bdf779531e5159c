// Hono's own types need these.
/// <reference lib="dom" />
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Hono } from 'hono';
import { honoLimiter, type HonoLimiterOptions } from 'spillway/hono';

// @ts-expect-error Callbacks get Hono's context, not `any`.
export const mistaken: HonoLimiterOptions = { skip: (c) => c.missing };

const app = new Hono<{ Bindings: { address?: string } }>();
app.use(honoLimiter({ limit: 1, window: '1h', getIp: (c) => c.env.address }));
app.get('/', (c) => c.json({ remaining: c.get('rateLimit')?.remaining }));

const server = createServer(async (req, res) => {
  const response = await app.request(req.url!, {}, { address: req.socket.remoteAddress });
  response.headers.forEach((value, name) => res.setHeader(name, value));
  res.writeHead(response.status).end(await response.text());
});
server.listen(0, '127.0.0.1', () => console.log(`${(server.address() as AddressInfo).port}`));
