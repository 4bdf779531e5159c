import type { Connection, Scanner } from './connection.js';

/** What is used of a valkey-glide client. */
export interface Glide {
  customCommand(words: string[], options?: { route: object | string }): Promise<unknown>;
}

export function glideConnection(client: Glide): Connection {
  const cluster = /Cluster/.test(client.constructor.name);
  const routed = (words: string[], route: object | string): Promise<unknown> =>
    client.customCommand(words, cluster ? { route } : undefined);
  return {
    cluster,
    resends: true,
    keyPrefix: '',
    isReady: () => true,
    send: (command, words, key) => routed([command, ...words], { type: 'primarySlotKey', key }),
    async scanners() {
      const nodes = cluster ? String(await routed(['CLUSTER', 'NODES'], 'randomNode')) : '';
      const masters = [...nodes.matchAll(/^\S+ (\S+):(\d+)@\S+ (?:myself,)?master /gm)];
      const routes = cluster
        ? masters.map(([, host, port]) => ({ type: 'routeByAddress', host, port: Number(port) }))
        : [{}];
      return routes.map((route) => ((words) => routed(['SCAN', ...words], route)) as Scanner);
    },
  };
}
