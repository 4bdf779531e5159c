// What an operator's tools are told about how a limiter's requests are keyed.
import type { KeyFit, RangeAsKey } from '@spillway/limiter';
import { isAddressOrRange } from '../client/ranges.js';
import { isOwnKey, JOINER, NO_ADDRESS, type KeyForm } from './key-form.js';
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
