import { OptionError, readWholeNumber, wrongValue } from '@spillway/core';
import { addressKey, parseAddress } from '@spillway/limiter';
import { SIGNS_TO_WARN } from '../diagnostics/key-history.js';
import type { ProxyChecks } from '../diagnostics/proxies.js';
import type { Binding } from '../gate/binding.js';
import { forwardedHops } from './forwarded.js';
import { readHeaderName } from '../response/header-syntax.js';
import { NO_ADDRESS } from '../keys/key-form.js';
import type { HttpOptions } from '../options/types.js';
import { Ranges } from './ranges.js';

/** Whether to believe what a hop says. The socket's peer is hop 0. */
type Trust = (address: string | undefined, hop: number) => boolean;

const FORWARDED_FOR = 'x-forwarded-for';
const MOST_HOPS = 64;
/** What proxies send in place of `X-Forwarded-For`. */
const OTHER_HEADERS = ['x-real-ip', 'forwarded', 'cf-connecting-ip'];
const NAMED_RANGES = new Map([
  ['loopback', ['127.0.0.0/8', '::1']],
  ['linklocal', ['169.254.0.0/16', 'fe80::/10']],
  ['uniquelocal', ['10.0.0.0/8', '172.16.0.0/12', '192.168.0.0/16', 'fc00::/7']],
]);

const nearestHop: Trust = (_address, hop) => hop === 0;

/** A hop's address, without a port that follows an IPv6 address with no brackets. CloudFront always adds one. */
function addressOfHop(hop: string, header: string): string | undefined {
  const whole = hop.trim();
  if (header !== 'cloudfront-viewer-address' && parseAddress(whole) !== undefined) return whole;
  return [whole.replace(/:\d{1,5}$/, ''), whole].find((text) => parseAddress(text) !== undefined);
}

function readTrust<Req, Res>(option: unknown, behindProxy: boolean, checks: ProxyChecks<Req, Res>): Trust {
  if (typeof option === 'boolean') {
    if (option) checks.trustsEveryProxy();
    return () => option;
  }
  if (typeof option === 'number' || (typeof option === 'string' && /^\s*\d+\s*$/.test(option))) {
    const hops = readWholeNumber(option, 'trustProxy', 0, MOST_HOPS);
    return (_address, hop) => hop < hops;
  }
  const ranges = new Ranges();
  for (const entry of typeof option === 'string' ? option.split(',') : [option].flat()) {
    const named = typeof entry === 'string' ? (NAMED_RANGES.get(entry.trim()) ?? [entry]) : undefined;
    if (!named?.every((range) => ranges.add(range, 'trustProxy')))
      throw wrongValue(
        'trustProxy',
        "a number of proxies, or a list of their addresses and ranges, such as ['10.0.0.0/8']",
        entry,
      );
    if (/\/0\s*$/.test(named[0])) checks.trustsEveryProxy();
  }
  return (address, hop) => (behindProxy && hop === 0 && address === undefined) || ranges.has(address);
}

/** Finds out who sent a request. */
export class ClientAddress<Req, Res> {
  readonly ipv6Subnet: number;
  private readonly trust: Trust | undefined;
  private readonly header: string | undefined;
  private readonly hasNoProxy: boolean;
  private awaitsHeader: boolean;
  /** Whether a trusted proxy has ever named a client. */
  private wasForwarded = false;
  private refusals = 0;

  constructor(
    { trustProxy, ipHeader, ipv6Subnet = 56 }: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
    private readonly checks: ProxyChecks<Req, Res>,
  ) {
    const { behindProxy = false } = binding;
    this.ipv6Subnet = readWholeNumber(ipv6Subnet, 'ipv6Subnet', 1, 128);
    this.header = ipHeader === undefined ? undefined : readHeaderName(ipHeader, 'ipHeader').toLowerCase();
    this.awaitsHeader = ipHeader !== undefined;
    if (ipHeader !== undefined && (trustProxy === false || trustProxy === 0))
      throw new OptionError(
        '`ipHeader` is read only from a trusted proxy, but `trustProxy` trusts no proxy. Set `trustProxy` to the number of your proxies, or remove `ipHeader`.',
      );
    this.hasNoProxy = trustProxy === false || String(trustProxy).trim() === '0';
    if (trustProxy !== undefined) this.trust = readTrust(trustProxy, behindProxy, checks);
    else if (behindProxy && ipHeader !== undefined) this.trust = nearestHop;
  }

  /** The client's whole address, as it was written. */
  of(request: Req): string | undefined {
    const { binding } = this;
    if (this.trust !== undefined) return this.throughProxies(request, this.trust);
    const address = binding.address(request);
    if (
      binding.header(request, FORWARDED_FOR) == null &&
      (this.header === undefined || binding.header(request, this.header) == null)
    )
      return address;
    const peer = binding.peer(request);
    this.checks.forwarded(request, this.header ?? FORWARDED_FOR, address === peer);
    if (address === peer) return address;
    this.wasForwarded = true;
    // The framework looked past the peer, so it takes the peer for a trusted proxy.
    const named = this.header === undefined ? peer : this.throughProxies(request, nearestHop);
    return named === peer && address !== undefined && parseAddress(address) !== undefined ? address : named;
  }

  /** The address to look for in the limiter's ranges. A request with none would pass them in silence. */
  forRanges(request: Req): string | undefined {
    const address = this.of(request);
    if (typeof address === 'string') return address;
    this.checks.noAddress(request);
    return undefined;
  }

  /** The key that the client's address is counted under. */
  keyOf(request: Req): string {
    if (this.awaitsHeader) this.checkHeader(request, this.header!);
    const address = this.of(request);
    const key = typeof address === 'string' ? addressKey(address, this.ipv6Subnet) : undefined;
    if (key !== undefined) return key;
    this.checks.noAddress(request);
    return NO_ADDRESS;
  }

  /** A request that was counted by address has been refused. Health checks bypass a proxy too, but are not refused. */
  refused(request: Req): void {
    if (this.wasForwarded || this.hasNoProxy || ++this.refusals !== SIGNS_TO_WARN) return;
    const { binding, header = FORWARDED_FOR } = this;
    const has = (name: string): boolean => binding.header(request, name) != null;
    const isTrusted = this.trust?.(binding.peer(request), 0);
    if (has(header)) {
      if (isTrusted === false) this.checks.notTrusted(header);
    } else if (this.header === undefined) {
      const other = OTHER_HEADERS.find(has);
      if (isTrusted || other !== undefined) this.checks.neverForwarded(other);
    }
  }

  /** Walks from the right, since a client can write anything on the left. A hop that is no address ends the walk. */
  private throughProxies(request: Req, trust: Trust): string | undefined {
    const { header = FORWARDED_FOR } = this;
    let address = this.binding.peer(request);
    const value = String(this.binding.header(request, header) ?? '');
    const hops = header === 'forwarded' ? forwardedHops(value, MOST_HOPS) : value.split(',');
    const most = header === FORWARDED_FOR || header === 'forwarded' ? Math.min(hops.length, MOST_HOPS) : 1;
    for (let hop = 0; hop < most && trust(address, hop); hop++) {
      const next = addressOfHop(hops[hops.length - 1 - hop], header);
      if (next === undefined) break;
      address = next;
      this.wasForwarded = true;
    }
    return address;
  }

  /** Once the header has named a client, a request without it is taken for one that did not come through the proxy. */
  private checkHeader(request: Req, header: string): void {
    const value = String(this.binding.header(request, header) ?? '');
    const last =
      header === 'forwarded' ? (forwardedHops(value, 1)[0] ?? '') : value.slice(value.lastIndexOf(',') + 1);
    if (addressOfHop(last, header) !== undefined) this.awaitsHeader = false;
    // With no peer either, the request draws the warning about a missing address.
    if (!this.awaitsHeader || this.binding.peer(request) === undefined) return;
    this.awaitsHeader = false;
    this.checks.firstRequestLacks(header);
  }
}
