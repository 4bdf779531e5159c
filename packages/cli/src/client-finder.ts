import { createGate, type Gate } from '@spillway/http';
import { logBinding, type LoggedRequest, type LoggedResponse, type Policy } from './request.js';

/** Asks a gate for a request's client, under the policy's proxy options and whatever its key is. */
export class ClientFinder {
  private readonly gate: Gate<LoggedRequest, LoggedResponse>;
  private found = '';

  constructor(policy: Policy) {
    const { trustProxy, ipHeader, ipv6Subnet } = policy;
    const customKeyGenerator: Policy['customKeyGenerator'] = (_request, { ip }) => {
      this.found = ip;
      return 'any';
    };
    // The replay's own gate gives the same warnings.
    const logger = { warn: () => undefined };
    this.gate = createGate(
      { trustProxy, ipHeader, ipv6Subnet, customKeyGenerator, logger },
      logBinding(policy),
    );
  }

  /** The client's IPv4 address or IPv6 network. */
  of(request: LoggedRequest): string {
    void this.gate.check(request);
    return this.found;
  }

  close(): Promise<void> {
    return this.gate.close();
  }
}
