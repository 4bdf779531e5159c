import type { Connection, Scanner } from './connection.js';

/** What is used of a node-redis client or cluster. */
export interface NodeRedis {
  readonly isOpen: boolean;
  readonly isReady?: boolean;
  readonly masters?: readonly unknown[];
  nodeClient?(master: unknown): Promise<NodeRedis>;
  sendCommand(...parts: unknown[]): Promise<unknown>;
}

export function nodeRedisConnection(client: NodeRedis): Connection {
  const cluster = typeof client.nodeClient === 'function';
  return {
    cluster,
    keyPrefix: '',
    // A closed client refuses commands at once, with its own clear error.
    isReady: () => client.isReady !== false || !client.isOpen,
    send: (command, words, key) =>
      cluster ? client.sendCommand(key, false, [command, ...words]) : client.sendCommand([command, ...words]),
    async scanners() {
      const nodes = cluster
        ? await Promise.all(client.masters!.map((master) => client.nodeClient!(master)))
        : [client];
      return nodes.map((node) => ((words) => node.sendCommand(['SCAN', ...words])) as Scanner);
    },
  };
}
