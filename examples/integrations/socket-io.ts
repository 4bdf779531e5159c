import type { Namespace, Server, Socket } from 'socket.io';
import { addressKey, RateLimiter, type RateLimiterOptions } from 'spillway';

export function limitSockets(io: Server, options: RateLimiterOptions) {
  const connections = new RateLimiter({ ...options, name: 'connections', limit: 10, window: '1m' });
  const events = new RateLimiter({ ...options, name: 'events', limit: 20, window: '10s' });
  const keyOf = (socket: Socket) => addressKey(socket.handshake.address ?? '');

  function limit(namespace: Namespace) {
    namespace.use(async (socket, next) => {
      next((await connections.isAllowed(keyOf(socket))) ? undefined : new Error('too_many_requests'));
    });
    // Not in the middleware above, which a recovered connection skips.
    namespace.on('connection', (socket) => {
      socket.use(async (packet, deliver) => {
        const { allowed, retryAfterMs } = await events.consume(keyOf(socket));
        const acknowledge = packet.at(-1);
        if (allowed) deliver();
        else if (typeof acknowledge === 'function') acknowledge({ error: 'too_many_requests', retryAfterMs });
      });
    });
  }
  limit(io.sockets);
  io.on('new_namespace', limit);
}
