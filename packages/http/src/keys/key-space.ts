import {
  hashKey,
  parseRange,
  portOf,
  type KeyFit,
  type KeyResolver,
  type KeyStorage,
  type KeyUse,
  type Limiter,
  type Log,
  type RangeAsKey,
  type RuleChange,
} from '@spillway/limiter';
import { RuleDemands } from '../gate/rule-demands.js';
import { bestMatch, bypassOf, rangeAsKey, type GateFacts } from './key-fit.js';
import { isOwnKey, JOINER, showsText, type KeyForm, type PartKind } from './key-form.js';
import { fitsForm, storedFormsOf } from './user-keys.js';

const MOST_RULES = 1000;
/** An app may make a middleware for each request, in front of one ready limiter. */
const MOST_GATES = 1000;
const MOST_GUESSED_PARTS = 3;
/** Kept on the limiter under a global symbol, so that the ESM and CommonJS builds see the same one. */
const SPACE = Symbol.for('spillway.keySpace');

function storesText({ secret, parts }: KeyForm): boolean {
  return !secret && parts.some((kind) => kind !== 'ip' && kind !== 'global');
}

function addForm(forms: KeyForm[], form: KeyForm): void {
  const id = JSON.stringify(form);
  if (!forms.some((other) => JSON.stringify(other) === id)) forms.unshift(form);
}

/** Every list of `length` parts in which each part is one of `kinds`. */
function combinations(kinds: readonly PartKind[], length: number): PartKind[][] {
  return length === 0
    ? [[]]
    : combinations(kinds, length - 1).flatMap((rest) => kinds.map((kind) => [kind, ...rest]));
}

/** How a limiter's keys are stored, agreed between every gate in front of it and its own methods. */
export class KeySpace implements KeyResolver {
  /** Once one rule is keyed by a credential all text is hashed, since `block(key)` does not say what kind its key is. */
  hashesAll = false;
  rulesVary = false;
  listsApart = false;
  hasSkipped = false;
  /** Those of the app's other limiters with this name, which count in the same budget. */
  readonly peers: KeySpace[] = [];
  readonly gates: GateFacts[] = [];
  readonly demands = new RuleDemands();
  /** The hash of the latest key that an operator was told about. Looking for a key in every limiter is no mistake to warn of. */
  private explained: string | undefined;
  private readonly declared: KeyForm[] = [];
  private readonly met: KeyForm[] = [];
  private readonly byRule = new Map<string, KeyForm[]>();

  private constructor(
    private readonly name: string,
    private readonly log: Log,
  ) {}

  static of(limiter: Limiter & { [SPACE]?: KeySpace }, log: Log): KeySpace {
    if (limiter[SPACE] === undefined) {
      const space = new KeySpace(limiter.name, log);
      Object.defineProperty(limiter, SPACE, { value: space });
      portOf(limiter).resolveKeysWith(space);
    }
    return limiter[SPACE]!;
  }

  /**
   * Those of an app's limiters to which `block` or `exempt` is to go. If the key may be a credential, that leaves out
   * the limiters that would store it unhashed although none of their requests can have it.
   */
  static toList(limiters: readonly (Limiter & { [SPACE]?: KeySpace })[], key: string): readonly Limiter[] {
    const hidesKeys = (space: KeySpace | undefined): boolean =>
      !!space && (space.hashesAll || space.rulesVary);
    if (!showsText(key) || !limiters.some((limiter) => hidesKeys(limiter[SPACE]))) return limiters;
    return limiters.filter(
      ({ [SPACE]: space }) =>
        !space || hidesKeys(space) || space.declared.some((form) => fitsForm(key, form)),
    );
  }

  addGate(facts: GateFacts): void {
    if (this.gates.length < MOST_GATES) this.gates.push(facts);
  }

  /** For the forms known at start-up. One met later must not change how the keys already counted are written. */
  declare(forms: readonly KeyForm[], rulesVary: boolean): void {
    for (const form of forms) addForm(this.declared, form);
    this.hashesAll ||= forms.some((form) => form.secret);
    this.rulesVary ||= rulesVary;
    // A key may then be a credential for all that `block` knows, so it is listed under its hash, and requests look there.
    this.listsApart = this.hashesAll
      ? this.rulesVary || this.declared.some((form) => form.grouped)
      : this.rulesVary && !this.declared.some(storesText);
  }

  note(rule: string, form: KeyForm): void {
    if (!this.byRule.has(rule) && this.byRule.size < MOST_RULES) this.byRule.set(rule, []);
    addForm(this.byRule.get(rule) ?? [], form);
    addForm(this.met, form);
  }

  checkChange(change: RuleChange): void {
    this.demands.check(change, this.peers.length > 0);
  }

  fit(key: string): KeyFit {
    const forms = this.allForms();
    this.explained = hashKey(key);
    const spaces = [this, ...this.peers];
    const gates = spaces.flatMap((space) => space.gates);
    const lacksAddress = !gates.some((gate) => gate.hasAddress);
    const matchIn = (some: KeyForm[]): KeyFit['match'] => {
      const match = bestMatch(key, some, this.hashesAll);
      return match === 'anonymous' && lacksAddress ? 'none' : match;
    };
    // A rule that this process has not met may count by anything.
    const match = this.rulesVary ? 'possible' : matchIn(forms);
    const missedBy = new Map<string, string>();
    for (const [rule, [{ label }]] of this.byRule)
      if (matchIn(spaces.flatMap(({ byRule }) => byRule.get(rule) ?? [])) === 'none')
        missedBy.set(rule, label!);
    const costs = this.gates.map(({ cost = 1 }) => cost);
    return {
      countsBy: [...new Set(forms.map(({ label }) => label!))],
      match,
      missedBy,
      lacksAddress,
      cost: Math.min(...costs),
      costVaries: new Set(costs).size > 1 || this.gates.some((gate) => gate.costVaries),
      storesText: match !== 'none' && this.storedForms(key, undefined, 'block').some(showsText),
      bypass: bypassOf(key, forms, gates),
    };
  }

  rangeAsKey(ipv6Bits: number | undefined): RangeAsKey {
    return rangeAsKey(ipv6Bits, this.allForms(), this.rulesVary);
  }

  storage(): KeyStorage {
    const forms = this.allForms();
    return { hashesText: forms.some((form) => form.secret), ipv6Subnet: this.declared[0].ipv6Subnet };
  }

  listedAs(stored: string): string {
    return this.listsApart && showsText(stored) ? hashKey(stored) : stored;
  }

  storedForms(key: string, rule: string | undefined, use: KeyUse): readonly string[] {
    const own = this.ownForms(key, rule, use);
    if (use === 'consume') return [own[0]];
    return [...new Set([...own, ...this.peers.flatMap((peer) => peer.ownForms(key, rule, use))])];
  }

  private ownForms(key: string, rule: string | undefined, use: KeyUse): string[] {
    const ofRule = rule === undefined ? undefined : this.byRule.get(rule);
    const known = ofRule ?? [...this.declared, ...this.met];
    const found = known.flatMap((form) => storedFormsOf(key, form, this.hashesAll, use));
    if (found.length === 0 && use !== 'consume' && key !== '' && !isOwnKey(key) && !this.rulesVary)
      this.warnOfMissingParts(key, known[0]);
    // The limiter's own `consume` may have been given such a key.
    if (found.length === 0)
      found.push(...storedFormsOf(key, { ...known[0], parts: ['value'] }, this.hashesAll, use));
    if (use === 'read' && known.some(({ parts }) => parts.join() === 'global')) found.push('');
    if (ofRule === undefined && this.rulesVary) {
      const guessed = this.possibleForms(key).flatMap((form) =>
        storedFormsOf(key, form, this.hashesAll, use),
      );
      // An override is kept and listed, so a mere guess must not store what may be a credential.
      const isOverride = use === 'exempt' && rule !== undefined;
      found.push(...guessed.filter((stored) => !isOverride || this.listedAs(stored) === stored));
    }
    if (rule !== undefined) return found;
    const listed = found.map((stored) => this.listedAs(stored));
    // Processes of release 049ffb4 look for a block only on the key that they count.
    const isSafeInPlain =
      this.met.some(storesText) && !this.met.some((form) => form.secret) && !this.hashesAll;
    return use === 'erase' || isSafeInPlain ? [...found, ...listed] : listed;
  }

  /** The forms that a rule may have which this process has not met. */
  private possibleForms(key: string): KeyForm[] {
    const { ipv6Subnet } = this.declared[0];
    const most = Math.min(key.split(JOINER).length, MOST_GUESSED_PARTS);
    const forms: KeyForm[] = [];
    for (let length = 1; length <= most; length++) {
      for (const parts of combinations(['custom', 'value', 'body'], length))
        forms.push({ parts, secret: true, grouped: false, ipv6Subnet });
      for (const kind of ['custom', 'path'] as const)
        forms.push({
          parts: new Array<PartKind>(length).fill(kind),
          secret: false,
          grouped: true,
          ipv6Subnet,
        });
    }
    return forms;
  }

  /** The forms of this limiter's requests, and of those that share its budget. */
  private allForms(): KeyForm[] {
    return [this, ...this.peers].flatMap(({ declared, met }) => [...declared, ...met]);
  }

  private warnOfMissingParts(key: string, { parts }: KeyForm): void {
    if (parseRange(key) !== undefined || hashKey(key) === this.explained) return;
    this.log.warnOnce(
      'SPILLWAY_KEY_INCOMPLETE',
      `The keys of "${this.name}" have ${parts.length} parts, but a method was given a key with fewer parts, so it matches no request. Join all the parts with '${JOINER}', in the order of \`keyType\`.`,
    );
  }
}
