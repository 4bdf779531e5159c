import { afterDelay } from '@spillway/core';

/** A command that the `memcached` package has sent, at the time `start`. */
interface SentCommand {
  readonly start: number;
  readonly callback?: (error: Error) => void;
}

/** One connection of the `memcached` package. */
export interface PooledSocket {
  /** The commands that have no answer yet, oldest first. */
  readonly metaData: SentCommand[];
  once(event: 'close', listener: () => void): unknown;
  destroy(): unknown;
}

/** How that package ends a command, and takes it off its count of active ones. */
export interface CallsBack {
  makeCallback(callback: (error: Error) => void, error: Error): void;
}

/** Memcached has no command that blocks, so a connection that owes an answer for this long is dead. */
const SILENT_MS = 5000;
/** Time to read an answer that was only held up by a stalled event loop. */
const SECOND_LOOK_MS = 100;

// Any number of stores can share a client.
const watched = new WeakSet<PooledSocket>();
const overdue = new WeakSet<SentCommand>();

/**
 * Covers two gaps in the `memcached` package, when called before each command. It never calls back for a command whose
 * connection has closed. And it keeps using a silent connection, since each new command restarts its idle timer.
 */
export function watchSocket(socket: PooledSocket, client: CallsBack): void {
  if (!watched.has(socket)) {
    watched.add(socket);
    socket.once('close', () => {
      for (const { callback } of socket.metaData.splice(0))
        if (callback)
          client.makeCallback(
            callback,
            new Error('Spillway: the connection to Memcached closed before it answered.'),
          );
    });
  }
  const oldest = socket.metaData.at(0);
  if (oldest === undefined || Date.now() - oldest.start < SILENT_MS || overdue.has(oldest)) return;
  overdue.add(oldest);
  afterDelay(() => socket.metaData[0] === oldest && socket.destroy(), SECOND_LOOK_MS);
}
