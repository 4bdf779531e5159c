import type { ClientAddress } from './client-address.js';
import type { KeySpace } from './key-space.js';

/** One request on its way through a gate. */
export class Visit<Req, Res> {
  private addressKey: string | undefined;

  constructor(
    readonly request: Req,
    readonly response: Res | undefined,
    readonly space: KeySpace,
    /** Collects the keys as the user knows them, when a list holds keys. */
    readonly known: string[] | undefined,
    private readonly client: ClientAddress<Req, Res>,
  ) {}

  /** The key of the client's address. */
  get ip(): string {
    return (this.addressKey ??= this.client.keyOf(this.request));
  }

  get ipv6Subnet(): number {
    return this.client.ipv6Subnet;
  }
}
