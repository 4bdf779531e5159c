import { detach } from '@spillway/core';
import type { Connection, Scanner } from './connection.js';

/** What is used of an ioredis or iovalkey client. */
export interface IoRedis {
  readonly status: string;
  readonly isCluster?: boolean;
  readonly options: { keyPrefix?: string; autoResendUnfulfilledCommands?: boolean };
  readonly stream?: { cork(): void; uncork(): void };
  call(command: string, words: string[]): Promise<unknown>;
  connect(): Promise<unknown>;
  nodes(role: 'master'): IoRedis[];
}

export function ioredisConnection(client: IoRedis): Connection {
  const cluster = client.isCluster === true;
  const masters = (): IoRedis[] => (cluster ? client.nodes('master') : [client]);
  // A failure to connect reaches the client's own 'error' listeners.
  const connect = detach(() => client.status === 'wait' && client.connect().catch(() => undefined));
  return {
    cluster,
    resends: cluster || client.options.autoResendUnfulfilledCommands !== false,
    keyPrefix: client.options.keyPrefix ?? '',
    isReady() {
      if (client.status === 'wait') connect();
      return client.status === 'ready' || client.status === 'end';
    },
    // ioredis finds a command's keys by its lower-case name.
    send: (command, words) => client.call(command.toLowerCase(), words),
    hold() {
      const streams = masters().map((node) => node.stream);
      for (const stream of streams) stream?.cork();
      return () => streams.forEach((stream) => stream?.uncork());
    },
    async scanners() {
      if (cluster) await client.call('ping', []);
      return masters().map((node) => ((words) => node.call('scan', words)) as Scanner);
    },
  };
}
