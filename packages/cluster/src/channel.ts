import type { ReplyMessage, Request } from '@spillway/batching';

/** A store's way to its server. */
export interface Channel {
  /** Connects if need be. A failure goes to the listener. */
  send(request: Request): void;
  /** Lets go of the connection. A later `send` makes a new one. */
  close(): void;
}

/** Hears from a channel. */
export interface Listener {
  /** Any message at all: the application's own travel the same way. */
  received(message: unknown): void;
  failed(error: Error): void;
}

/** A server's part: the reply to a message, if it is one of our requests. */
export type Responder = (message: unknown) => ReplyMessage | undefined;
