import { OptionError, wrongValue } from '@spillway/core';
import type { Connection } from './connection.js';
import { glideConnection, type Glide } from './glide.js';
import { ioredisConnection, type IoRedis } from './ioredis.js';
import { nodeRedisConnection, type NodeRedis } from './node-redis.js';

/** Tells the kinds of client apart by their methods, so that none of their packages is needed. */
export function connectionTo(client: unknown): Connection {
  const has = (method: string): boolean =>
    typeof (client as Record<string, unknown> | null)?.[method] === 'function';
  if (has('then')) throw new OptionError('`client` is a promise. Await it first.');
  if (has('defineCommand')) return ioredisConnection(client as IoRedis);
  if (has('customCommand')) return glideConnection(client as Glide);
  if (has('getMasterNode'))
    throw new OptionError(
      "`client` is node-redis's Sentinel client, which is not supported. Use ioredis for Sentinel.",
    );
  if (has('sendCommand') && has('evalSha')) return nodeRedisConnection(client as NodeRedis);
  throw wrongValue(
    'client',
    'an ioredis, iovalkey, node-redis or valkey-glide client (for an address, use `url`)',
    client,
  );
}
