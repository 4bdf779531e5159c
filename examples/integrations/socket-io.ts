import type { Server } from 'socket.io';
import { addressKey, RateLimiter, type RateLimiterOptions } from 'spillway';

export function limitSockets(io: Server, options: RateLimiterOptions) {
  const connections = new RateLimiter({ ...options, name: 'connections', limit: 10, window: '1m' });
  const events = new RateLimiter({ ...options, name: 'events', limit: 20, window: '10s' });

  io.use(async (socket, next) => {
    const key = addressKey(socket.handshake.address ?? '');
    socket.use(async (packet, deliver) => {
      const { allowed, retryAfterMs } = await events.consume(key);
      const acknowledge = packet.at(-1);
      if (allowed) deliver();
      else if (typeof acknowledge === 'function') acknowledge({ error: 'too_many_requests', retryAfterMs });
    });
    next((await connections.isAllowed(key)) ? undefined : new Error('too_many_requests'));
  });
}
