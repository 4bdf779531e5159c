import express from 'express';
import { createDashboard } from 'spillway/dashboard';
import { expressLimiter } from 'spillway/express';
import { address, announce, store } from '../shared.js';

const rateLimit = expressLimiter({ name: 'api', limit: 5, window: '1m', store });

// A real app checks its own login here. The Host check stops a web page that points its own name at 127.0.0.1.
const isLocal = (req) =>
  ['127.0.0.1', '::ffff:127.0.0.1', '::1'].includes(req.socket.remoteAddress) &&
  /^(localhost|127\.0\.0\.1)(:\d+)?$/.test(req.headers.host);

const app = express();
app.use('/limits', createDashboard({ limiters: [rateLimit.limiter], authorize: isLocal, readOnly: false }));
app.use(rateLimit);
app.get('/', (req, res) => res.json({ remaining: req.rateLimit.remaining }));

const server = app.listen(address, (error) => {
  if (error) throw error;
  announce(server);
  console.log(`Watch it at http://127.0.0.1:${server.address().port}/limits/`);
});
