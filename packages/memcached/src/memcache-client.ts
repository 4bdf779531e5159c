import { KeyError, OptionError } from '@spillway/core';
import type { Connection, Item } from './connection.js';

/** The `memcache-client` package. */
export interface PromiseClient {
  readonly options: { readonly server: { readonly servers?: unknown[] } };
  gets(keys: readonly string[]): Promise<Record<string, Item | undefined>>;
  store(command: string, key: string, value: string, options: object): Promise<unknown>;
}

export function throughMemcacheClient(client: PromiseClient): Connection {
  if ((client.options.server.servers?.length ?? 1) > 1) {
    throw new OptionError(
      'memcache-client sends each command to any one of its `servers`, so each would keep its own counts. ' +
        'Give `client` one server, or use the `memcached` package, which keeps each key on one server.',
    );
  }
  return {
    servers: [],
    serverOf: () => '',
    gets: (keys) => client.gets(keys),
    async set(key, value) {
      await client.store('set', key, value, { lifetime: 0 });
    },
    async store(key, value, lifetime, casUniq) {
      try {
        await client.store(casUniq === undefined ? 'add' : 'cas', key, value, { lifetime, casUniq });
        return true;
      } catch (error) {
        const { message } = error as Error;
        if (/^(EXISTS|NOT_FOUND|NOT_STORED)$/.test(message)) return false;
        // Memory is set aside by size, so items of other sizes may still fit.
        if (/too large for cache|out of memory storing/.test(message))
          throw new KeyError(`Memcached has no room for one key's item: ${message}`);
        throw error;
      }
    },
  };
}
