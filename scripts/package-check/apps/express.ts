import type { AddressInfo } from 'node:net';
import express from 'express';
import { expressLimiter, type ExpressLimiterOptions } from 'spillway/express';

// @ts-expect-error Callbacks get Express's own request, not `any`.
export const mistaken: ExpressLimiterOptions = { skip: (req) => req.missing };

const app = express();
app.use(expressLimiter({ limit: 1, window: '1h' }));
app.get('/', (req, res) => {
  res.json({ remaining: req.rateLimit?.remaining });
});

const server = app.listen(0, '127.0.0.1', () => console.log(`${(server.address() as AddressInfo).port}`));
