import { afterDelay, OptionError } from '@spillway/core';
import type { Connection, Item } from './connection.js';
import { watchSocket, type CallsBack, type PooledSocket } from './socket-watch.js';

type Callback<Result> = (error: unknown, result: Result) => void;

/** An item's value under its key, and its token under `cas`. */
type Found = Record<string, unknown>;

/** The connections to one server. */
interface Pool {
  readonly pool: readonly PooledSocket[];
  readonly pending: number;
  readonly limit: number;
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** The `memcached` package. */
export interface CallbackClient extends CallsBack {
  readonly servers: string[];
  readonly namespace: string;
  readonly HashRing: { get(key: string): string };
  readonly connections: Record<string, Pool | undefined>;
  command(compile: () => object, server: string): void;
  add(key: string, value: string, expiry: number, done: Callback<boolean>): void;
  cas(key: string, value: string, cas: string, expiry: number, done: Callback<boolean>): void;
}

const POOL_CHECK_MS = 2;

/** With every connection still opening, the client fails a command, and takes the server for down. */
const isOpening = ({ pool, pending, limit }: Pool): boolean => pool.length === 0 && pending >= limit;

/** This client also fails with text, or with a list of errors. */
function toError(failure: unknown): Error {
  const first: unknown = Array.isArray(failure) ? failure[0] : failure;
  return typeof first === 'string' ? new Error(first) : (first as Error);
}

export function throughMemcached(client: CallbackClient): Connection {
  if (!/^[!-~]{0,70}$/.test(client.namespace))
    throw new OptionError('the `namespace` of `client` must be at most 70 ASCII characters, with no space.');
  const watched = new WeakSet<Pool>();
  const opening = new Map<Pool, Promise<unknown>>();
  let lastError: Error | undefined;

  const serverOf = (key: string): string =>
    client.servers.length === 1 ? client.servers[0] : client.HashRing.get(client.namespace + key);

  function poolOf(server: string): Pool | undefined {
    const { connections } = client;
    const pool = connections[server] ?? connections[`${server}:11211`];
    if (pool !== undefined && !watched.has(pool)) {
      // Unless `retries` is 0, the client tries to connect for minutes, and only its pools say why.
      pool.on('error', (error) => (lastError = error));
      watched.add(pool);
    }
    return pool;
  }

  function nextCheck(pool: Pool): Promise<unknown> {
    if (!opening.has(pool))
      opening.set(
        pool,
        new Promise((resolve) => afterDelay(() => resolve(opening.delete(pool)), POOL_CHECK_MS)),
      );
    return opening.get(pool)!;
  }

  /** Resolves with `false` for an item that was not stored. */
  function send<Result>(server: string, command: (done: Callback<Result>) => void): Promise<Result> {
    const pool = poolOf(server);
    if (pool !== undefined && isOpening(pool)) return nextCheck(pool).then(() => send(server, command));
    for (const socket of pool?.pool ?? []) watchSocket(socket, client);
    return new Promise((resolve, reject) => {
      command((error, result) => {
        if (error && !(error as { notStored?: boolean }).notStored) return reject(toError(error));
        lastError = undefined;
        resolve(result);
      });
      if (pool === undefined) poolOf(server);
    });
  }

  return {
    error: () => lastError,
    get servers() {
      return client.servers.length === 1 ? [] : client.servers;
    },
    serverOf: (key) => (client.servers.length === 1 ? '' : serverOf(key)),
    async gets(keys, named) {
      const server = named || client.servers[0];
      // The client's own `gets` takes one key, and its `getMulti` gives no tokens.
      const command = `gets ${keys.map((key) => client.namespace + key).join(' ')}`;
      const found = await send<Found[]>(server, (done) => {
        // The client empties its list as soon as this returns.
        const callback: Callback<Found | Found[] | undefined> = (error, list) =>
          done(error, [list ?? []].flat());
        client.command(() => ({ type: 'gets', command, callback }), server);
      });
      const items: Record<string, Item> = {};
      for (const item of found) {
        const name = Object.keys(item).find((field) => field !== 'cas')!;
        items[name.slice(client.namespace.length)] = { value: item[name], casUniq: item.cas as string };
      }
      return items;
    },
    store: (key, value, expiry, cas) =>
      send(serverOf(key), (done) =>
        cas === undefined ? client.add(key, value, expiry, done) : client.cas(key, value, cas, expiry, done),
      ),
    async set(key, value, named) {
      const server = named || client.servers[0];
      // The client's own `set` cannot be told the server.
      const command = `set ${client.namespace}${key} 0 0 ${value.length}\r\n${value}`;
      if (
        !(await send(server, (callback) =>
          client.command(() => ({ type: 'set', command, callback }), server),
        ))
      )
        throw new Error('Spillway: Memcached did not store an item. It may be out of memory.');
    },
  };
}
