import { addressKey } from '@spillway/limiter';
import type { Hits, TextField } from './hits.js';
import { firstAddress } from './parse/addresses.js';
import { ipHeaderOf, keyTypesOf, partsOf } from './policy.js';
import { number, share } from './report/numbers.js';
import type { Policy } from './request.js';

const SAMPLE = 2000;
const FEWEST_TO_JUDGE = 5;
const NEARLY_ALL = 0.9;
/** Steps of this share of the rows spread evenly, and fall in with no pattern in the traffic. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;
/** Private and loopback addresses, which is what proxies mostly have. */
const INTERNAL = /^(?:::ffff:)?(?:10\.|127\.|192\.168\.|172\.(?:1[6-9]|2\d|3[01])\.|f[cd][\da-f]{2}:|::1$)/i;
const KEY_FIELDS: Record<string, [field: TextField, flag: string]> = {
  user: ['user', 'user'],
  'user-agent': ['agent', 'user-agent'],
  path: ['url', 'path'],
  route: ['url', 'path'],
};

export interface Traffic {
  readonly policy: Policy;
  readonly hits: Hits;
  readonly rows: Uint32Array;
  /** What the config's functions asked of a request that logs do not hold. */
  readonly unlogged: ReadonlySet<string>;
  clientAt(row: number): string;
}

function countOf(rows: Uint32Array, test: (row: number) => boolean): number {
  return rows.reduce((count, row) => count + (test(row) ? 1 : 0), 0);
}

/** All the rows, or some thousands from all over them. */
function sampleOf(rows: Uint32Array): Uint32Array {
  if (rows.length <= SAMPLE) return rows;
  return new Uint32Array(SAMPLE).map(
    (_, index) => rows[Math.floor(((index * GOLDEN_RATIO) % 1) * rows.length)],
  );
}

function ignoredForwarding({ policy, hits, rows }: Traffic): string | undefined {
  const field = ipHeaderOf(policy) === undefined ? 'forwardedFor' : 'ipHeader';
  if (policy.trustProxy !== undefined || !hits.has(field)) return undefined;
  const ignored = countOf(rows, (row) => {
    const named = firstAddress(hits.text(row, field));
    // Where the log's own client is not the peer, `ipHeader` is believed.
    const believed = field === 'ipHeader' && hits.text(row, 'peer') !== '';
    return named !== undefined && !believed && named !== hits.text(row, 'address').replace(/^::ffff:/, '');
  });
  if (ignored === 0) return undefined;
  return `${number(ignored)} of ${number(rows.length)} requests have forwarded addresses in ${policy.ipHeader ?? 'X-Forwarded-For'}, which were ignored. All clients of a proxy then count as one. Give --trust-proxy with the number of your proxies, or --trust-proxy 0 if there are none.`;
}

function missingHeader({ policy, hits }: Traffic): string | undefined {
  const header = ipHeaderOf(policy);
  if (header === undefined || hits.has('ipHeader')) return undefined;
  return `No request in the log has the header ${header}, so the client addresses are unknown. Name its field with --field ip=NAME, or give another --ip-header.`;
}

/** Proxies are trusted, and yet every request is counted by the address that it came from. */
function unusedTrust({ policy, hits, rows, clientAt }: Traffic): string | undefined {
  if (!policy.trustProxy) return undefined;
  const field = ipHeaderOf(policy) === undefined ? 'forwardedFor' : 'ipHeader';
  // Such a log names the client apart from the proxy.
  if (hits.has('peer')) return undefined;
  const sample = sampleOf(rows);
  if (!hits.has(field)) {
    // An app that trusts its proxies logs the real clients, and needs no header.
    if (countOf(sample, (row) => INTERNAL.test(hits.text(row, 'address'))) * 2 <= sample.length)
      return undefined;
    return 'Proxies are trusted, but no request in the log has X-Forwarded-For, and most come from private addresses. If those are proxies, log the header or name its field with --field forwarded-for=NAME. If they are the clients, give --trust-proxy 0.';
  }
  const isFrom = (client: string, address: string): boolean =>
    client === addressKey(address, Number(client.split('/')[1] ?? 128));
  const forwarded = sample.filter((row) => {
    const named = firstAddress(hits.text(row, field));
    return named !== undefined && !isFrom(clientAt(row), named);
  });
  const untrusted = forwarded.filter((row) => isFrom(clientAt(row), hits.text(row, 'address')));
  // A few clients send the header themselves, and are rightly not believed.
  if (untrusted.length * 2 <= sample.length) return undefined;
  return `Most requests were forwarded by proxies that are not trusted, such as ${hits.text(untrusted[0], 'address')}. All clients of a proxy then count as one. Add their addresses to --trust-proxy.`;
}

function oneAddress({ rows, clientAt }: Traffic): string | undefined {
  const size = Math.min(rows.length, SAMPLE);
  const counts = new Map<string, number>();
  for (const row of sampleOf(rows)) {
    const client = clientAt(row);
    counts.set(client, (counts.get(client) ?? 0) + 1);
  }
  const [[client, count]] = [...counts].sort((one, other) => other[1] - one[1]);
  if (size < FEWEST_TO_JUDGE || count < size * NEARLY_ALL) return undefined;
  return `${share(count, size)} of the requests come from one address, ${client}. If that is a proxy or a load balancer, log the header with the client's address, and give --trust-proxy and --ip-header. Or name the client's field with --field ip=NAME.`;
}

function missingKeys({ policy, hits }: Traffic): string[] {
  return [...new Set(keyTypesOf(policy))].flatMap((type) => {
    const [field, flag] = KEY_FIELDS[type] ?? [];
    if (field === undefined || hits.has(field)) return [];
    return `No request in the log has a ${flag}, so the key '${type}' cannot tell clients apart. Name its field with --field ${flag}=NAME, or give another --key.`;
  });
}

function missingParameters({ policy, hits, rows }: Traffic): string[] {
  return [...new Set(keyTypesOf(policy))].flatMap((type) => {
    if (!type.startsWith('query:')) return [];
    const name = type.slice('query:'.length);
    const hasIt = (row: number): boolean =>
      Boolean(new URLSearchParams(/\?.*/.exec(hits.text(row, 'url'))?.[0]).get(name));
    if (rows.some(hasIt)) return [];
    return `No request in the log has the query parameter ${name}, so the key '${type}' cannot tell clients apart. Check its spelling and that the log keeps query strings, or give another --key.`;
  });
}

function unloggedValues({ unlogged }: Traffic): string | undefined {
  if (unlogged.size === 0) return undefined;
  return `The config's functions read ${[...unlogged].slice(0, 5).join(', ')}, which a replay does not have. They got undefined, so the app may count differently. Read only ip, method, url, path, query, user or the user agent.`;
}

function missingStatuses({ policy, hits, rows }: Traffic): string | undefined {
  if (partsOf(policy).every((part) => (part?.count ?? 'all') === 'all')) return undefined;
  const missing = countOf(rows, (row) => hits.statuses.get(row) === 0);
  if (missing === 0) return undefined;
  return `The policy counts by outcome, and ${number(missing)} of ${number(rows.length)} requests have no status in the log. They were treated as dropped connections. For JSON or CSV, name the field with --field status=NAME.`;
}

/** The signs that the figures describe something other than what the app would see. */
export function trafficWarnings(traffic: Traffic, keysByAddress: boolean): string[] {
  // These keys never fall back on the address.
  const types = keyTypesOf(traffic.policy);
  const usesAddress =
    keysByAddress || types.length === 0 || types.some((type) => !/^(?:global|path|route)$/.test(type));
  return [
    ...(usesAddress
      ? [missingHeader(traffic) ?? ignoredForwarding(traffic) ?? unusedTrust(traffic) ?? oneAddress(traffic)]
      : []),
    ...missingKeys(traffic),
    ...missingParameters(traffic),
    unloggedValues(traffic),
    missingStatuses(traffic),
  ].filter((warning) => warning !== undefined);
}
