import type { Log } from '@spillway/limiter';
import type { Binding } from '../gate/binding.js';

/** Warns of settings under which clients share an address, or can choose their own. */
export class ProxyChecks<Req, Res> {
  /** False once a forwarded request has shown what the framework's setting does. */
  private watchesFramework = true;

  constructor(
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
  ) {}

  trustsEveryProxy(): void {
    this.log.warnOnce(
      'SPILLWAY_TRUSTS_EVERY_PROXY',
      'Every proxy is trusted, so a client can fake its IP address. Set `trustProxy` to the number of your proxies, or to their addresses.',
    );
  }

  noAddress(request: Req): void {
    // The client has left, which says nothing of the set-up.
    if ((request as { socket?: { destroyed?: boolean } } | undefined)?.socket?.destroyed) return;
    this.log.warnOnce(
      'SPILLWAY_NO_ADDRESS',
      'A request has no client address (as on a Unix socket). All such requests share one budget. Behind a proxy, set `trustProxy` to the number of your proxies. Otherwise, choose another `keyType`.',
    );
  }

  firstRequestLacks(header: string): void {
    this.log.warnOnce(
      'SPILLWAY_IP_HEADER_MISSING',
      `The first request had no address in \`ipHeader\` (${header}), so it was counted by the address that it came from. If it came through your proxy, all clients share one budget: set \`ipHeader\` to the header that the proxy sends. If it was a health check, \`skip\` it.`,
    );
  }

  /** `other` is a header that requests have in its place. */
  neverForwarded(other: string | undefined): void {
    this.log.warnOnce(
      'SPILLWAY_IP_HEADER_MISSING',
      `Requests are refused, and none has had X-Forwarded-For, so all clients behind a proxy share one budget. Have the proxy send it${other ? `, or set \`trustProxy\` and \`ipHeader: '${other}'\`` : ''}. With no proxy, set \`trustProxy: false\`.`,
    );
  }

  /** A request has a forwarding header, and the limiter has no `trustProxy` of its own. */
  forwarded(request: Req, header: string, isIgnored: boolean): void {
    const { binding } = this;
    if (!this.watchesFramework && !(isIgnored && binding.bypassesFramework?.(request))) return;
    // A proxy may rightly name the very address that it connects from.
    const namesPeer = String(binding.header(request, header)) === binding.peer(request);
    const trustsAll = this.watchesFramework && binding.trustsEveryProxy?.(request) === true;
    if (trustsAll || !namesPeer) this.watchesFramework = false;
    if (trustsAll) return this.trustsEveryProxy();
    if (isIgnored && !namesPeer) this.notTrusted(header);
  }

  notTrusted(header: string): void {
    this.log.warnOnce(
      'SPILLWAY_PROXY_NOT_TRUSTED',
      `A request came with ${header} from an address that is not a trusted proxy, so the header is ignored. All clients behind a proxy then share one budget. Set \`trustProxy\` in Spillway's own options to the number of your proxies or their addresses, or to false if there are none. Your framework's setting does not reach WebSockets, and Fastify ignores a number there.`,
    );
  }
}
