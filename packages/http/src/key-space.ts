import { addressKey, hashKey, type Limiter } from '@spillway/limiter';
import { parseBareAddress } from './ranges.js';

// Only a real address is stored as one, and only this package's own keys begin with '#'. Text that looks
// like either is hashed, so that no value a client sends can reach another kind of budget.

/** The key of every request that has no address. */
export const NO_ADDRESS = '#no-address';
/** Comes before the address when a custom key is missing, since a custom key may itself be an address. */
export const NO_CUSTOM_KEY = '#ip:';
/** Joins the parts of a combined key. */
export const JOINER = '|';

const OWN_KEY = /^#(?:[\da-f]{32}|no-address|ip:.+)$/;
const MOST_FORMS = 1000;
/** Kept on the limiter under a global symbol, so that the ESM and CommonJS builds see the same one. */
const SPACE = Symbol.for('spillway.keySpace');

/** How one rule's keys are written. */
export interface KeyForm {
  /** Whether some part is a credential. */
  readonly secret: boolean;
  readonly parts: number;
  /** Whether the rule has a `groupBy`, which must be given the key unhashed where it can be. */
  readonly grouped: boolean;
}

function isNetwork(text: string): boolean {
  return parseBareAddress(text.replace(/\/\d{1,3}$/, '')) !== undefined;
}

/**
 * How a limiter's keys are stored, agreed between every gate in front of it and its own methods. Once one rule is
 * keyed by a credential all text is hashed, since `block(key)` does not say which kind of key it is given.
 */
export class KeySpace {
  private hashesAll = false;
  private fewestParts = Infinity;
  private readonly forms = new Map<string, KeyForm>();

  private constructor(private readonly ipv6Subnet: number) {}

  static of(limiter: Limiter & { [SPACE]?: KeySpace }, ipv6Subnet: number): KeySpace {
    if (limiter[SPACE] === undefined) {
      const space = new KeySpace(ipv6Subnet);
      Object.defineProperty(limiter, SPACE, { value: space });
      limiter.mapKeys((key, rule) => space.fromUser(key, rule));
    }
    return limiter[SPACE]!;
  }

  /** For a form known at start-up. One met later must not change how the keys already counted are written. */
  declare({ secret, parts }: KeyForm): void {
    this.hashesAll ||= secret;
    this.fewestParts = Math.min(this.fewestParts, parts);
  }

  note(rule: string, form: KeyForm): void {
    if (this.forms.size < MOST_FORMS) this.forms.set(rule, form);
  }

  /** The stored form of a value that is not the client's address. */
  text(value: string, form: KeyForm | undefined): string {
    const hide =
      form?.secret ||
      (this.hashesAll && !form?.grouped) ||
      value.startsWith('#') ||
      (form !== undefined && form.parts > 1 && value.includes(JOINER)) ||
      isNetwork(value);
    return hide ? hashKey(value) : value;
  }

  /** The stored form of a key that the app chose, which may be an address. */
  chosen(value: string, form: KeyForm | undefined, ipv6Subnet = this.ipv6Subnet): string {
    if (value === '') return value;
    return isNetwork(value) ? (addressKey(value, ipv6Subnet) ?? value) : this.text(value, form);
  }

  /** A decision's own `key` stays as it is. */
  private fromUser(key: string, rule: string | undefined): string {
    const form = rule === undefined ? undefined : this.forms.get(rule);
    const parts = (form?.parts ?? this.fewestParts) > 1 ? key.split(JOINER) : [key];
    return parts.map((part) => (OWN_KEY.test(part) ? part : this.chosen(part, form))).join(JOINER);
  }
}
