// How keys are stored. This is part of the stored format.
//
// Only a real address is stored as one, and only this package's own keys begin with '#'. Text that looks like either
// is hashed, so that no value that a client sends can reach another kind of budget.
import { addressKey, hashKey } from '@spillway/limiter';
import { couldBeClient, isAddressOrRange, parseNetwork } from '../client/ranges.js';

/** The key of every request that has no address. */
export const NO_ADDRESS = '#no-address';
/** Comes before the address when a custom key is missing, since a custom key may itself be an address. */
export const NO_CUSTOM_KEY = '#ip:';
/** Joins the parts of a combined key. */
export const JOINER = '|';

const OWN_KEY = /^#(?:[\da-f]{32}|no-address|ip:.+)$/;

/** Where one part of a key comes from. `value` is a header, a cookie, a user's id and the like. */
export type PartKind = 'ip' | 'global' | 'custom' | 'body' | 'path' | 'value';

/** How one rule's keys are written. */
export interface KeyForm {
  readonly parts: readonly PartKind[];
  /** Whether some part is a credential. */
  readonly secret: boolean;
  /** Whether the rule has a `groupBy`, which must be given the key unhashed where it can be. */
  readonly grouped: boolean;
  readonly ipv6Subnet: number;
  /** Its `keyType`, for an operator. A form that is only guessed has none. */
  readonly label?: string;
}

/** Whether text is a stored key that this package made, such as a decision's `key`. */
export function isOwnKey(text: string): boolean {
  return text.startsWith('#') && OWN_KEY.test(text);
}

/** The stored form of an address or a network. Undefined for other text, and with `clientsOnly` for unlikely addresses. */
export function addressForm(text: string, { ipv6Subnet }: KeyForm, clientsOnly: boolean): string | undefined {
  const bytes = parseNetwork(text);
  if (bytes === undefined || (clientsOnly && !couldBeClient(bytes))) return undefined;
  return addressKey(text, ipv6Subnet) ?? text;
}

/** Whether text that folds to the network `folded` may also be an IPv6 address with `:` and an id after it. */
export function mayEndInId(text: string, folded: string): boolean {
  return folded.includes('/') && /::.+:[\da-f]+$/i.test(text);
}

/** The stored form of a value that is not the client's address. */
export function valueForm(value: string, form: KeyForm, hashesAll: boolean): string {
  const hide =
    form.secret ||
    (hashesAll && !form.grouped) ||
    value.startsWith('#') ||
    (form.parts.length > 1 && value.includes(JOINER)) ||
    isAddressOrRange(value);
  return hide ? hashKey(value) : value;
}

/** The stored form of a body's field. It differs from a header's, so that folding its case cannot reach another key. */
export function bodyForm(folded: string): string {
  return hashKey(`\u0000body\u0000${folded}`);
}

/** Whether a stored key shows any text that a client or the app chose. */
export function showsText(stored: string): boolean {
  return stored.split(JOINER).some((part) => part !== '' && !isOwnKey(part) && !isAddressOrRange(part));
}
