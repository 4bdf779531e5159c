import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fetchLimiter, type FetchLimiterOptions } from 'spillway/fetch';

// @ts-expect-error Callbacks get a `Request`, not `any`.
export const mistaken: FetchLimiterOptions = { skip: (request) => request.missing };

const guard = fetchLimiter<[address?: string]>({ limit: 1, window: '1h', getIp: (_, address) => address });
const handle = guard.wrap<Request, [address?: string]>((request) =>
  Response.json({ remaining: request.rateLimit?.remaining }),
);

const server = createServer(async (req, res) => {
  const response = await handle(
    new Request(`http://${req.headers.host}${req.url}`),
    req.socket.remoteAddress,
  );
  res.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
});
server.listen(0, '127.0.0.1', () => console.log(`${(server.address() as AddressInfo).port}`));
