import { ISOLATES_REQUESTS, OptionError } from '@spillway/core';
import type { Connection } from './connection.js';
import { glideConnection, type Glide } from './glide.js';
import { ioredisConnection, type IoRedis } from './ioredis.js';
import { ClientFactory } from './ioredis-factory.js';
import { nodeRedisConnection, type NodeRedis } from './node-redis.js';
import { OwnConnection } from './own.js';
import { upstashConnection, type Upstash } from './upstash.js';
import { connectionPerCommand, tiedToRequest } from './workerd.js';

/** Tells the kinds of client apart by their methods, so that none of their packages is needed. */
export function connectionToClient(client: unknown): Connection {
  const members = Object(client) as Record<string, unknown>;
  const has = (method: string): boolean => typeof members[method] === 'function';
  const overSocket = (connection: Connection): Connection =>
    ISOLATES_REQUESTS ? tiedToRequest(members, connection) : connection;

  if (has('then')) throw new OptionError('`client` is a promise. Await it first.');
  if (has('defineCommand') && 'shaScripts' in members) {
    throw new OptionError(
      "`client` is ioredis-mock, which cannot run the store's script. In tests, use a MemoryStore or a real Redis.",
    );
  }
  if (has('defineCommand') && has('call') && typeof members.status === 'string') {
    if ((client as IoRedis).options.monitor)
      throw new OptionError('`client` has `monitor: true`, so it runs no commands. Pass another client.');
    return overSocket(ioredisConnection(client as IoRedis));
  }
  if (has('customCommand') && has('close')) return glideConnection(client as Glide);
  if (has('sendCommand') && has('evalSha')) {
    if (typeof members.isOpen !== 'boolean') {
      throw new OptionError(
        "`client` is node-redis's `legacy()` interface, which takes callbacks. Pass the client itself.",
      );
    }
    return overSocket(nodeRedisConnection(client as NodeRedis));
  }
  if (has('evalsha') && has('addTelemetry')) return upstashConnection(client as Upstash);
  // The value is not shown, since an address or a client's settings may hold a password.
  throw new OptionError(
    '`client` must be an ioredis, iovalkey, node-redis (4 or later), valkey-glide or @upstash/redis client. For an address, use `url`.',
  );
}

export function connectionToUrl(url: unknown): Connection {
  const factory = new ClientFactory(url);
  return ISOLATES_REQUESTS ? connectionPerCommand(factory) : new OwnConnection(factory);
}
