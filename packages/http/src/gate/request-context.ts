import type { AdapterCall, Key, RequestKeys } from '@spillway/limiter';
import type { ClientAddress } from '../client/client-address.js';
import type { ClientList } from '../client/lists.js';
import { JOINER } from '../keys/key-form.js';

/** What all the requests of one gate share. */
export interface Clients<Req, Res> {
  readonly address: ClientAddress<Req, Res>;
  readonly allow: ClientList;
  readonly deny: ClientList;
}

/** One request on its way through a gate. */
export class RequestContext<Req, Res> implements RequestKeys {
  /** Whether it passes uncounted, by `skip` or the `allowList`. */
  skipped = false;
  /** Whether one of its keys is on the `denyList`. */
  denied = false;
  /** Whether this is one of several calls in the request, such as a GraphQL field. Then `body` is the call's own. */
  isCall = false;
  /** The parsed body, once a key has needed it. */
  body: unknown = undefined;
  /** What stays the same if the request meets the gate's middleware again. */
  identity: object | undefined = undefined;
  /** What the middleware was given to go on with. */
  next: unknown = undefined;
  /** The decision that the request showed before this gate's. */
  previous: unknown = undefined;
  /** What the limiter is asked. */
  call: AdapterCall | undefined = undefined;
  ownKey: Key | undefined = undefined;
  /** Pairs of a key's part as it is stored and as the app knows it, where they differ. */
  private hidden: string[] | undefined = undefined;
  private addressKey: string | undefined = undefined;

  constructor(
    readonly request: Req,
    readonly response: Res | undefined,
    private readonly clients: Clients<Req, Res>,
  ) {}

  /** The key of the client's address. */
  get ip(): string {
    return (this.addressKey ??= this.clients.address.keyOf(this.request));
  }

  get isKeyedByAddress(): boolean {
    return this.addressKey !== undefined;
  }

  /** Notes what a stored part of a key stands for, and returns it. */
  stored(part: string, known: string): string {
    if (part === known) return part;
    if (this.hidden === undefined) this.hidden = [part, known];
    else this.hidden.push(part, known);
    return part;
  }

  asKnown(stored: string): string {
    const { hidden } = this;
    if (hidden === undefined) return stored;
    const known = (part: string): string =>
      hidden.find((_, at) => at % 2 === 1 && hidden[at - 1] === part) ?? part;
    return stored.split(JOINER).map(known).join(JOINER);
  }

  /** Looks a key up in the lists, as the user knows it. Returns whether it is on the `allowList`. */
  checkLists(value: string, spelling: 'keys' | 'foldedKeys'): boolean {
    const { allow, deny } = this.clients;
    this.denied ||= deny[spelling]?.has(value) === true;
    return allow[spelling]?.has(value) === true;
  }
}
