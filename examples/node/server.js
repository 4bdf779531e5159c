import { createServer } from 'node:http';
import { httpLimiter } from 'spillway/http';
import { address, announce, store } from '../shared.js';

const guard = httpLimiter({ name: 'api', limit: 5, window: '1m', store });
const server = createServer(
  guard.wrap((request, response) => {
    response.setHeader('Content-Type', 'application/json');
    response.end(JSON.stringify({ remaining: request.rateLimit.remaining }));
  }),
);

server.listen(address, () => announce(server));
