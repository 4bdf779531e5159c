import {
  decodeTask,
  encodeOutcome,
  REPLY,
  REQUEST,
  type Answer,
  type Request,
  type Task,
  type TaskOutcome,
} from '@spillway/batching';
import { checkOptionNames, type Call } from '@spillway/core';
import { MemoryStore, type MemoryStoreOptions } from '@spillway/memory';
import type { Responder } from './channel.js';
import { serveWorkers } from './ipc.js';
import { readSocketPath, serveSocket } from './socket.js';

/** The options of `serveCluster`. */
export interface ServeClusterOptions extends MemoryStoreOptions {
  /** Serve on this Unix socket, in place of this process's `node:cluster` workers. */
  socket?: string | undefined;
}

/** A running server. */
export interface ClusterServer {
  /** Stops answering, and forgets every count. */
  close(): Promise<void>;
}

function perform(store: MemoryStore, task: Task): TaskOutcome {
  if (task.action === 'scan')
    return { now: Date.now(), reason: 'ok', verdicts: [], step: store.scan(task.namespace, task.scan!) };
  if (task.action !== 'clear') return store.execute(task as Call);
  store.clear(task.namespace);
  return { now: 0, reason: 'ok', verdicts: [] };
}

function responderOf(store: MemoryStore): Responder {
  return (message) => {
    const request = message as Request | undefined;
    if (request?.type !== REQUEST || !Array.isArray(request.calls)) return undefined;
    const answers = request.calls.map((call): Answer => {
      try {
        return encodeOutcome(perform(store, decodeTask(call, request.rules)));
      } catch (error) {
        const { message, code } = error as NodeJS.ErrnoException;
        return { message, code };
      }
    });
    return { type: REPLY, id: request.id, answers };
  };
}

/**
 * Keeps the counts of every `ClusterStore` in this process's memory. Workers are answered from the moment
 * of the call; a `socket`, once the promise resolves.
 *
 * @example
 * if (cluster.isPrimary) await serveCluster();
 */
export async function serveCluster(options: ServeClusterOptions = {}): Promise<ClusterServer> {
  checkOptionNames(options, ['socket', 'maxKeys', 'cleanupInterval'], 'serveCluster');
  const { socket, ...memoryOptions } = options;
  const store = new MemoryStore(memoryOptions);
  const respond = responderOf(store);
  const stop =
    socket === undefined ? serveWorkers(respond) : await serveSocket(readSocketPath(socket), respond);
  return {
    async close() {
      await stop();
      store.close();
    },
  };
}
