import { OptionError } from '@spillway/core';
import type { Connection } from './connection.js';
import { ioredisConnection, type IoRedis } from './ioredis.js';

const SETTINGS = {
  // What was in flight when a connection broke has been decided locally, and must not be sent again.
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  retryStrategy: (attempt: number): number => Math.min(attempt * 100, 1000),
  connectTimeout: 3000,
  socketTimeout: 5000,
  // After a failover the same name may lead to a new master.
  reconnectOnError: (error: Error): boolean => error.message.includes('READONLY'),
};

/** A connection of the store's own. ioredis is loaded at once, and connects on first use. */
export function ownConnection(url: unknown): Connection {
  // The value is not shown, since it may hold a password.
  if (
    typeof url !== 'string' ||
    !/^rediss?:\/\//.test(url) ||
    !URL.canParse(url) ||
    new URL(url).hostname === ''
  ) {
    throw new OptionError('`url` must be an address such as redis://host:6379 or rediss://host:6380.');
  }
  let inner: Connection | undefined;
  let missing = false;
  const opening = import('ioredis').then(
    (ioredis) => {
      const client = new ioredis.Redis(url, { ...SETTINGS, lazyConnect: true });
      // The limiter reports the calls that fail.
      client.on('error', () => undefined);
      inner = ioredisConnection(client as unknown as IoRedis);
      return client;
    },
    () => void (missing = true),
  );
  const opened = async (): Promise<Connection> => {
    await opening;
    if (inner === undefined)
      throw new Error('Spillway: `url` needs the ioredis package. Install it, or pass a `client`.');
    return inner;
  };
  let closed = false;
  return {
    cluster: false,
    resends: false,
    keyPrefix: '',
    isReady: () => closed || (inner?.isReady() ?? missing),
    send(command, words, key) {
      if (closed) return Promise.reject(new Error('Spillway: the RedisStore is closed.'));
      return inner?.send(command, words, key) ?? opened();
    },
    scanners: async () => (await opened()).scanners(),
    async close() {
      closed = true;
      (await opening)?.disconnect();
    },
  };
}
