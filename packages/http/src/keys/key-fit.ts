// What an operator's tools are told about how a limiter's requests are keyed.
import { parseRange, type KeyFit, type RangeAsKey } from '@spillway/limiter';
import { readList, type ClientList } from '../client/lists.js';
import { isAddressOrRange } from '../client/ranges.js';
import type { Binding } from '../gate/binding.js';
import type { HttpOptions } from '../options/types.js';
import { isOwnKey, JOINER, NO_ADDRESS, type KeyForm } from './key-form.js';
import { declaredRules } from './key-type.js';
import { foldCase } from './request-values.js';
import { fitsForm } from './user-keys.js';

const byAddress = ({ parts }: KeyForm): boolean => parts.length === 1 && parts[0] === 'ip';

/** Whether requests can be counted under a key by one form. `hashesAll` is the limiter's. */
function matchOf(key: string, form: KeyForm, hashesAll: boolean): KeyFit['match'] {
  if (!fitsForm(key, form)) return 'none';
  const [kind] = form.parts;
  if (form.parts.length > 1 || kind === 'global' || form.grouped) return 'possible';
  if (key === '') return 'none';
  if (isAddressOrRange(key) || key === NO_ADDRESS)
    return kind === 'ip' || kind === 'custom' ? 'possible' : kind === 'path' ? 'none' : 'anonymous';
  if (isOwnKey(key)) {
    const isHashed = kind !== 'ip' && (hashesAll || form.secret || kind === 'body' || key.includes(':'));
    return isHashed ? 'possible' : 'none';
  }
  return kind === 'path' && !key.includes('/') && !key.includes(JOINER) ? 'none' : 'possible';
}

/** The best match of a key under any of some forms. */
export function bestMatch(key: string, forms: readonly KeyForm[], hashesAll: boolean): KeyFit['match'] {
  const matches = forms.map((form) => matchOf(key, form, hashesAll));
  return (['possible', 'anonymous'] as const).find((match) => matches.includes(match)) ?? 'none';
}

/** What a gate knows and its limiter does not. */
export interface GateFacts {
  readonly enabled: boolean;
  readonly allow: ClientList;
  readonly deny: ClientList;
  /** Undefined if it is not given, or is a function. */
  readonly cost: number | undefined;
  readonly costVaries: boolean;
  readonly hasAddress: boolean;
  readonly given: Pick<HttpOptions, 'allowList' | 'denyList'>;
}

/** `read` has the options that the gate has checked. */
export function factsOf<Req, Res>(
  options: HttpOptions<Req, Res>,
  { behindProxy }: Binding<Req, Res>,
  read: Pick<GateFacts, 'enabled' | 'allow' | 'deny' | 'cost'>,
): GateFacts {
  return {
    ...read,
    costVaries: [options, ...declaredRules(options)].some(({ cost }) => typeof cost === 'function'),
    hasAddress: !behindProxy || !!(options.ipHeader ?? options.trustProxy),
    given: options,
  };
}

/** Whether one entry of a list holds all of a range. */
function covers(list: Iterable<unknown> | undefined, range: string): boolean {
  const [address, bits] = range.split('/');
  const wider = [...(list ?? [])].filter((entry) => Number(String(entry).split('/')[1]) <= Number(bits));
  return !!readList(wider, '').ranges?.has(address);
}

/** The option that keeps a key's requests from a limiter, if all of its gates agree. */
export function bypassOf(
  key: string,
  forms: readonly KeyForm[],
  gates: readonly GateFacts[],
): KeyFit['bypass'] {
  const kinds = forms.flatMap(({ parts }) => parts);
  const range = parseRange(key)?.text;
  const holds = (
    { ranges, keys, foldedKeys }: ClientList,
    { hasAddress, given }: GateFacts,
    option: 'allowList' | 'denyList',
  ): boolean | undefined =>
    (hasAddress && ranges && (range === undefined ? ranges.has(key) : covers(given[option], range))) ||
    kinds.some((kind) =>
      kind === 'body' ? foldedKeys?.has(foldCase(key)) : kind !== 'ip' && kind !== 'global' && keys?.has(key),
    );
  const [first, ...others] = gates.map((gate): KeyFit['bypass'] => {
    if (!gate.enabled) return 'enabled';
    if (holds(gate.deny, gate, 'denyList')) return 'denyList';
    return holds(gate.allow, gate, 'allowList') ? 'allowList' : undefined;
  });
  return others.every((other) => other === first) ? first : undefined;
}

/** `ipv6Bits` is the range's prefix length, if it is an IPv6 one. */
export function rangeAsKey(
  ipv6Bits: number | undefined,
  forms: readonly KeyForm[],
  rulesVary: boolean,
): RangeAsKey {
  const ofClient = forms.filter(({ ipv6Subnet }) => ipv6Subnet === ipv6Bits);
  if (ofClient.some(byAddress)) return 'yes';
  // Only a rule that groups addresses, or a key that the app makes, can have any other range as its key.
  const mayBeKey = rulesVary || forms.some(({ grouped, parts }) => grouped || parts.includes('custom'));
  return mayBeKey || ofClient.length > 0 ? 'maybe' : 'no';
}
