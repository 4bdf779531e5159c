import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { DurableObjectStore } from '@spillway/cloudflare';
import { DynamoStore } from '@spillway/dynamodb';
import { EtcdStore } from '@spillway/etcd';
import { MemcachedStore } from '@spillway/memcached';
import { MongoStore } from '@spillway/mongodb';
import { installOnDemand } from '../on-demand.js';

// Clients are found from the repository's root, so that a bundled child process finds them too.
const load = (folder: string, name: string) =>
  createRequire(resolve(`packages/${folder}/package.json`))(name);

export const loadMongoose = () => installOnDemand('mongoose@9.13').require('mongoose');

/** The address of the tests' database through a local port, with `MONGODB_URL`'s user and options if that is set. */
export function mongoUrl(port: number): string {
  const url = new URL(process.env.MONGODB_URL ?? 'mongodb://127.0.0.1');
  if (url.username && !url.searchParams.has('authSource'))
    url.searchParams.set('authSource', url.pathname.slice(1) || 'admin');
  Object.assign(url, { host: `127.0.0.1:${port}`, pathname: '/spillway_test' });
  url.searchParams.set('directConnection', 'true');
  return url.href;
}

export function dynamoClient(port: number, options = {}) {
  process.env.AWS_EC2_METADATA_DISABLED = 'true';
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  return new (load('dynamodb', '@aws-sdk/client-dynamodb').DynamoDB)({
    endpoint: `http://127.0.0.1:${port}`,
    region: 'local',
    defaultsMode: 'standard',
    credentials: { accessKeyId: 'dummy', secretAccessKey: 'dummy' },
    ...options,
  });
}

/** As docs/compare-and-set.md advises. */
const MEMCACHED_SETTINGS = { retries: 0, retry: 1000, failures: 1e9 };

/** After a failure, the `memcached` client sets timers of hours that its `end()` does not clear. */
function withUnreferencedTimers(work: () => void): void {
  const { setTimeout } = globalThis;
  globalThis.setTimeout = (...parts) => setTimeout(...parts).unref();
  try {
    work();
  } finally {
    globalThis.setTimeout = setTimeout;
  }
}

/** Each opens a client to a local port, and gives a store on it with the function that closes the client. */
export const CLIENTS = {
  memcached(ports: number | number[], options = {}, own: object = {}) {
    const addresses = [ports].flat().map((port) => `127.0.0.1:${port}`);
    const client = new (load('memcached', 'memcached'))(addresses, {
      ...MEMCACHED_SETTINGS,
      ...own,
    });
    const { connectionIssue } = client;
    client.connectionIssue = (...details) =>
      withUnreferencedTimers(() => connectionIssue.apply(client, details));
    return { client, store: new MemcachedStore({ client, ...options }), end: () => client.end() };
  },

  'memcache-client'(port: number, options = {}, own = {}) {
    const client = new (load('memcached', 'memcache-client').MemcacheClient)({
      server: `127.0.0.1:${port}`,
      ...own,
    });
    return { client, store: new MemcachedStore({ client, ...options }), end: () => client.shutdown() };
  },

  etcd3(port: number, options = {}, own = {}) {
    const client = new (load('etcd', 'etcd3').Etcd3)({ hosts: `127.0.0.1:${port}`, ...own });
    return { client, store: new EtcdStore({ client, ...options }), end: () => client.close() };
  },

  dynamodb(port: number, options = {}, own = {}) {
    const client = dynamoClient(port, own);
    return {
      client,
      store: new DynamoStore({ client, table: 'limits', ...options }),
      end: () => client.destroy(),
    };
  },

  mongodb(port: number, options = {}, own = {}) {
    const mongo = new (load('mongodb', 'mongodb').MongoClient)(mongoUrl(port), own);
    const client = mongo.db();
    return { client, store: new MongoStore({ client, ...options }), end: () => mongo.close() };
  },

  mongoose(port: number, options = {}, own = {}) {
    const client = loadMongoose().createConnection(mongoUrl(port), own);
    client.asPromise().catch(() => undefined);
    // `destroy` would wait for a connection that is still being tried.
    return { client, store: new MongoStore({ client, ...options }), end: () => client.getClient()?.close() };
  },

  /** A namespace whose objects are in workerd, behind the Worker of packages/cloudflare/test. */
  durableObject(port: number, options = {}) {
    const client = {
      idFromName: (name: string) => name,
      get: (name: string) => ({
        fetch: (_url: string, init: object) =>
          fetch(`http://127.0.0.1:${port}/object?${new URLSearchParams({ name })}`, init),
      }),
    };
    return { client, store: new DurableObjectStore({ client, ...options }), end: () => undefined };
  },
};
