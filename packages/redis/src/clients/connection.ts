/** Runs SCAN on one master, with these arguments. */
export type Scanner = (words: string[]) => Promise<[cursor: unknown, keys: unknown[]]>;

/** What the store needs of a client. */
export interface Connection {
  readonly cluster: boolean;
  /** Whether the client may send a command again when its reply was lost. */
  readonly resends: boolean;
  /** What the client itself puts before the keys that `send` is given. */
  readonly keyPrefix: string;
  /** False while a command would only sit in the client's offline queue. */
  isReady(): boolean;
  /** Sends a command to the master that holds `key`. */
  send(command: string, words: string[], key: string): Promise<unknown>;
  /** Holds commands back until the result is called, so that each master's go in one write. */
  hold?(): () => void;
  /** One for each master. */
  scanners(): Promise<Scanner[]>;
  /** Only a connection that the store opened has this. */
  close?(): Promise<void>;
}
