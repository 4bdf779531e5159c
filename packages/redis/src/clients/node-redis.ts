import { afterTurn } from '@spillway/core';
import type { Connection, Scanner } from './connection.js';
import { watchErrors, type Emitter } from './error-watch.js';

/** What is used of a node-redis client, pool, cluster or Sentinel client. */
export interface NodeRedis extends Emitter {
  readonly isOpen: boolean;
  readonly _keyPrefix?: unknown;
  readonly isReady?: boolean;
  readonly options?: { legacyMode?: boolean };
  /** The promise interface of a release 4 client in `legacyMode`. */
  readonly v4?: NodeRedis;
  readonly masters?: readonly { address: string }[];
  readonly slots?: readonly ({ master: { address: string; client?: { isReady?: boolean } } } | undefined)[];
  readonly getMasterNode?: unknown;
  readonly release?: unknown;
  nodeClient?(master: unknown): Promise<NodeRedis>;
  sendCommand(...parts: unknown[]): Promise<unknown>;
}

/** These override the client's own `commandOptions`, which could change a reply's types or the commands' order. */
const COMMAND_OPTIONS = { typeMapping: {}, asap: false };

/** Each kind of client takes its own arguments before the command. `false` asks for a master. */
function senderFor(client: NodeRedis): (words: string[], key?: string) => Promise<unknown> {
  if (isCluster(client)) return (words, key) => client.sendCommand(key, false, words, COMMAND_OPTIONS);
  if (isSentinel(client)) return (words) => client.sendCommand(false, words, COMMAND_OPTIONS);
  const modern = client.options?.legacyMode ? client.v4! : client;
  return (words) => withRealImmediate(() => modern.sendCommand(words, COMMAND_OPTIONS));
}

/** node-redis writes in `setImmediate`. If a test has faked that, the client never writes again, even after the test. */
function withRealImmediate<Result>(send: () => Result): Result {
  const current = globalThis.setImmediate;
  if (!('clock' in current)) return send();
  globalThis.setImmediate = afterTurn as unknown as typeof setImmediate;
  try {
    return send();
  } finally {
    globalThis.setImmediate = current;
  }
}

const isCluster = (client: NodeRedis): boolean => typeof client.nodeClient === 'function';

/** A Sentinel client, or a connection that was acquired from one. */
const isSentinel = (client: NodeRedis): boolean =>
  typeof (client.getMasterNode ?? client.release) === 'function';

export function nodeRedisConnection(client: NodeRedis): Connection {
  const cluster = isCluster(client);
  const keyPrefix = String(client._keyPrefix ?? '');
  const send = senderFor(client);
  const errors = watchErrors(client, (watch) => {
    // Node's `errorMonitor` sees an error without handling it, so the app's client behaves as it did.
    const { errorMonitor } = client.constructor as { errorMonitor?: symbol };
    if (errorMonitor === undefined) return;
    client.on(errorMonitor, watch.failed);
    client.on('ready', watch.connected);
    client.on('node-error', (error, { host, port }: { host: string; port: number }) =>
      watch.nodeFailed(error, `${host}:${port}`),
    );
  });
  return {
    cluster,
    resends: isSentinel(client),
    keyPrefix,
    // A closed client refuses commands at once.
    isReady: () => client.isReady !== false || !client.isOpen,
    error: () => (client.isReady === false ? errors.last : undefined),
    nodeError(slot) {
      const master = client.slots?.[slot]?.master;
      return master?.client?.isReady ? undefined : errors.nodes.get(master?.address);
    },
    nodeOf: (slot) => client.slots?.[slot]?.master.address,
    send(command, words, key) {
      // A cluster, a pool or a Sentinel client that is not open would wait for ever, or fail with a TypeError.
      if (!client.isOpen) return Promise.reject(new Error('The client is closed'));
      if (keyPrefix === '') return send([command, ...words], key);
      // A raw command gets no prefix from the client. A script's keys follow their number.
      const isKey = (index: number): boolean =>
        command === 'UNLINK' || (index > 1 && index < 2 + Number(words[1]));
      const prefixed = words.map((word, index) => (isKey(index) ? keyPrefix + word : word));
      return send([command, ...prefixed], keyPrefix + key);
    },
    async scanners() {
      const nodes = cluster
        ? await Promise.all(client.masters!.map((master) => client.nodeClient!(master)))
        : [client];
      return nodes.map((node, index) =>
        Object.assign(((words) => senderFor(node)(['SCAN', ...words])) as Scanner, {
          address: client.masters?.[index].address,
        }),
      );
    },
  };
}
