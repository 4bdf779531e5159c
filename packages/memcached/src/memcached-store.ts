import { CompareAndSetStore, readPrefix, readStoreOptions, type TimeoutOption } from '@spillway/cas';
import { MemcachedBackend } from './backend.js';
import { connectionTo } from './clients.js';

/** The options of a `MemcachedStore`. */
export interface MemcachedStoreOptions extends TimeoutOption {
  /** A client from the `memcached` or `memcache-client` package. It stays yours to close. */
  client: object;
  /** How every key begins. Default `'spillway:'`. */
  prefix?: string | undefined;
}

/**
 * Shares limits through Memcached, with one item for each key. A key that Memcached evicts starts afresh.
 *
 * @example new RateLimiter({ name: 'api', store: new MemcachedStore({ client: new Memcached('127.0.0.1:11211') }) })
 */
export class MemcachedStore extends CompareAndSetStore {
  constructor(options: MemcachedStoreOptions) {
    const timeoutMs = readStoreOptions(options, 'MemcachedStore', 'client', ['prefix']);
    const backend = new MemcachedBackend(connectionTo(options.client), readPrefix(options.prefix), timeoutMs);
    super({ backend, timeout: options.timeout });
  }
}
