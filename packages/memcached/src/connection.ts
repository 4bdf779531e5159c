/** An item, with the token that `cas` needs. */
export interface Item {
  readonly value: unknown;
  readonly casUniq: string;
}

/** The commands that the store uses, through either client. `expiry` is as the protocol has it. */
export interface Connection {
  /** Every server, if there are several. */
  readonly servers: readonly string[];
  /** The server that holds a key, or the empty text if there is only one. */
  serverOf(key: string): string;
  /** Reads keys of one server in one command. */
  gets(keys: readonly string[], server: string): Promise<Record<string, Item | undefined>>;
  /** `cas` with a token, `add` without. Resolves with whether the item was stored. */
  store(key: string, value: string, expiry: number, cas: string | undefined): Promise<boolean>;
  /** Stores an item that never expires, whose value is ASCII text. */
  set(key: string, value: string, server: string): Promise<void>;
  error?(): Error | undefined;
}
