import type { Connection, Scanner } from './connection.js';

/** What is used of a node-redis client or cluster. */
export interface NodeRedis {
  readonly isOpen: boolean;
  readonly _keyPrefix?: unknown;
  readonly isReady?: boolean;
  readonly masters?: readonly unknown[];
  nodeClient?(master: unknown): Promise<NodeRedis>;
  sendCommand(...parts: unknown[]): Promise<unknown>;
}

export function nodeRedisConnection(client: NodeRedis): Connection {
  const cluster = typeof client.nodeClient === 'function';
  const keyPrefix = String(client._keyPrefix ?? '');
  return {
    cluster,
    resends: false,
    keyPrefix,
    // A closed client refuses commands at once, with its own clear error.
    isReady: () => client.isReady !== false || !client.isOpen,
    send(command, words, key) {
      // A raw command gets no prefix from the client. A script's keys follow their number.
      const isKey = (index: number): boolean =>
        command === 'UNLINK' || (index > 1 && index < 2 + Number(words[1]));
      const whole = [
        command,
        ...(keyPrefix === '' ? words : words.map((word, index) => (isKey(index) ? keyPrefix + word : word))),
      ];
      return cluster ? client.sendCommand(keyPrefix + key, false, whole) : client.sendCommand(whole);
    },
    async scanners() {
      const nodes = cluster
        ? await Promise.all(client.masters!.map((master) => client.nodeClient!(master)))
        : [client];
      return nodes.map((node) => ((words) => node.sendCommand(['SCAN', ...words])) as Scanner);
    },
  };
}
