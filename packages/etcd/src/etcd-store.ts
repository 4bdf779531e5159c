import {
  CompareAndSetStore,
  hasMethods,
  readPrefix,
  readStoreOptions,
  type TimeoutOption,
} from '@spillway/cas';
import { wrongValue } from '@spillway/core';
import { EtcdBackend } from './backend.js';
import type { EtcdClient } from './client.js';

/** The options of an `EtcdStore`. */
export interface EtcdStoreOptions extends TimeoutOption {
  /** An `Etcd3` from the `etcd3` package, or one of its namespaces. It stays yours to close. */
  client: object;
  /** How every key begins. Default `'spillway:'`. */
  prefix?: string | undefined;
}

/**
 * Shares limits through etcd, with one etcd key for each key.
 *
 * @example new RateLimiter({ name: 'api', store: new EtcdStore({ client: new Etcd3({ hosts }) }) })
 */
export class EtcdStore extends CompareAndSetStore {
  constructor(options: EtcdStoreOptions) {
    const timeoutMs = readStoreOptions(options, 'EtcdStore', 'client', ['prefix']);
    const client = options.client as EtcdClient | undefined;
    if (
      !hasMethods(client?.kv, 'txn', 'deleteRange') ||
      !hasMethods(client?.leaseClient, 'leaseGrant') ||
      !Buffer.isBuffer(client?.prefix)
    )
      throw wrongValue('client', 'an `Etcd3` from the etcd3 package, or one of its namespaces', client);
    super({
      backend: new EtcdBackend(client, readPrefix(options.prefix), timeoutMs),
      timeout: options.timeout,
    });
  }
}
