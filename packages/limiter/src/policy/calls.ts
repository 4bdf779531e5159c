import {
  checkOptionNames,
  classOf,
  compileRule,
  OptionError,
  readWholeNumber,
  wrongValue,
  type Action,
  type Call,
  type Entry,
  type Namespace,
  type Rule,
} from '@spillway/core';
import type { KeyUse, RequestKeys } from '../contract/port.js';
import { subnetGroupOf } from '../network/subnets.js';
import { readTime } from '../options/time.js';
import type { Key } from '../contract/options.js';
import type { CurrentPolicy } from './current-policy.js';
import { storable, StoredKeys } from './stored-keys.js';

/** The most that a call's keys times its rules can be. */
export const MOST_ENTRIES = 256;

/** The rule of an entry that only reaches a key's block or exemption. No user's rule can have this name. */
export const LIST_RULE = compileRule({}, '\u0001list');

/** An entry, with what the limiter must remember about it. */
export interface CallEntry extends Entry {
  /** Set on another stored form of the key in the entry before it. A decision shows the tighter of the two. */
  readonly alternative?: true;
}

/** An entry whose rule has a limit from `setLimit`. */
export interface LimitedEntry extends Entry {
  readonly usualLimit?: number;
  /** Set if the limit's refusals start their bans in a call of their own. The entry then has `inspect`. */
  readonly bansApart?: true;
}

export function readCost(cost: number | string | undefined): number {
  return cost == null ? 1 : readWholeNumber(cost, 'cost');
}

export function isKeyPerRule(
  key: Key | undefined,
): key is Exclude<Key, string | number | readonly unknown[]> {
  return typeof key === 'object' && key !== null && !Array.isArray(key);
}

/** The place of the rule with this name, or -1. */
export function indexOfRule(rules: readonly Rule[], name: string): number {
  let index = rules.length - 1;
  while (index >= 0 && rules[index].name !== name) index--;
  return index;
}

function hasOnlyRuleNames(key: object, rules: readonly Rule[]): boolean {
  let hasAny = false;
  for (const field in key) {
    if (indexOfRule(rules, field) < 0) return false;
    hasAny = true;
  }
  return hasAny;
}

/** Whether an entry from `start` on has this key. A call has few, so this is quicker than a set. */
function hasKey(entries: readonly Entry[], start: number, key: string): boolean {
  for (let index = start; index < entries.length; index++) if (entries[index].key === key) return true;
  return false;
}

/** Throws unless each field of a key for each rule is the name of one of `rules`. */
export function checkKeyFields(key: Key | undefined, rules: readonly Rule[]): void {
  if (!isKeyPerRule(key) || hasOnlyRuleNames(key, rules)) return;
  const names = rules.map((rule) => rule.name);
  const kind = classOf(key);
  if (kind !== undefined && !names.some((name) => name in key))
    throw new OptionError(
      `\`key\` must be text or a number, but is an instance of ${kind}. Turn it into text first, as with \`String(id)\`.`,
    );
  checkOptionNames(key, names, 'a key object, whose fields must be rule names');
}

/** The keys that one rule is given. */
export function keysOfRule(key: Key | undefined, { name }: Rule): readonly unknown[] {
  const own = isKeyPerRule(key) ? key[name] : key === undefined ? '' : key;
  if (own === undefined)
    throw new OptionError(`the \`key\` has no field for the rule "${name}". Give every rule its key.`);
  if (!Array.isArray(own)) return [own];
  if (own.length === 0 || own.length > MOST_ENTRIES) throw wrongKeyCount(own);
  return own;
}

function wrongKeyCount(key: unknown): OptionError {
  return wrongValue(
    'key',
    `a list of at least one key, and at most ${MOST_ENTRIES} in total across all rules`,
    key,
  );
}

/** What an entry of a deciding call costs. A manual rule needs room for one more, whatever the call itself costs. */
function costUnder(rule: Rule, action: Action, cost: number): number {
  if (!rule.manual) return rule.cost ?? cost;
  return Math.max(1, rule.cost ?? (action === 'peek' ? cost : 1));
}

/** Turns a method's arguments into a store call. */
export class CallBuilder {
  readonly keys: StoredKeys;

  constructor(
    readonly namespace: Namespace,
    readonly current: CurrentPolicy,
  ) {
    this.keys = new StoredKeys(current);
  }

  /** A call that checks each of `rules`. `use` is undefined for the stored keys that an adapter gives. */
  decision(
    action: Action,
    key: Key | undefined,
    rules: readonly Rule[],
    { cost: given, at }: { cost?: number | string; at?: number | Date },
    use: KeyUse | undefined,
  ): Call {
    const cost = readCost(given);
    const [first] = rules;
    const isStored = use === undefined || !this.current.hasAdapter;
    if (typeof key !== 'string' || !isStored || !this.listsWithCounts(rules)) {
      // A key for each rule may have fields for the rules of other plans.
      const { plans, rules: known } = this.current.policy;
      if (isKeyPerRule(key)) checkKeyFields(key, plans === undefined ? rules : [...known, ...rules]);
      return this.call(
        action,
        this.entries(key, rules, (rule) => costUnder(rule, action, cost), use),
        at,
      );
    }
    const stored = storable(key);
    const entries = [{ key: stored, rule: first, cost: costUnder(first, action, cost) }];
    for (let index = 1; index < rules.length; index++)
      entries.push({ key: stored, rule: rules[index], cost: costUnder(rules[index], action, cost) });
    return this.call(action, entries, at);
  }

  /** One entry for each rule and each of its keys, and then one for each other key that may be blocked or exempt. */
  entries(
    key: Key | undefined,
    rules: readonly Rule[],
    costOf: (rule: Rule) => number,
    use: KeyUse | undefined,
  ): CallEntry[] {
    const entries: CallEntry[] = [];
    const listed: string[] | undefined = this.listsWithCounts(rules) ? undefined : [];
    let given = 0;
    for (const rule of rules) {
      const cost = costOf(rule);
      const first = entries.length;
      for (const one of keysOfRule(key, rule)) {
        const start = entries.length;
        // Of a list, only the first key has the calendar that `plan` gave.
        const own = start === first ? rule : (this.current.policy.inPlan(rule) ?? rule);
        for (const form of this.keys.formsOf(one, rule, use)) {
          const countKey = this.keys.countKey(form, rule);
          if (listed !== undefined) this.keys.addListedKeys(listed, form, countKey, rule);
          if (hasKey(entries, first, countKey)) continue;
          const member = subnetGroupOf(rule)?.memberOf?.(form);
          const entry = { key: countKey, rule: own, cost, member: member && storable(member) };
          entries.push(entries.length === start ? entry : { ...entry, alternative: true });
        }
        if (entries.length > start && ++given > MOST_ENTRIES) throw wrongKeyCount(key);
      }
    }
    if (listed !== undefined)
      for (const other of listed)
        if (!hasKey(entries, 0, other)) entries.push({ key: other, rule: LIST_RULE, cost: 0 });
    return entries;
  }

  /** Turns the stored keys of a call on `key` back into those that the app gave. A group keeps its own name. */
  keyNamer(
    key: Key | undefined,
    use: KeyUse | undefined,
    requestKeys?: RequestKeys,
  ): (stored: string, rule: Rule) => string {
    return (stored, rule) => {
      const isStoredAs = (one: unknown): boolean =>
        this.keys.formsOf(one, rule, use).some((form) => storable(form) === stored);
      const given = rule.groupBy === undefined ? keysOfRule(key, rule).find(isStoredAs) : undefined;
      return given === undefined ? stored : (requestKeys?.asKnown(String(given)) ?? String(given));
    };
  }

  /** The keys of the groups that a key is counted in. */
  groupKeys(key: Key | undefined, rules: readonly Rule[]): string[] {
    const grouped = rules.filter((rule) => rule.groupBy !== undefined);
    const entries = this.entries(key, grouped, () => 0, 'adjust');
    return [...new Set(entries.filter(({ rule }) => rule !== LIST_RULE).map((entry) => entry.key))];
  }

  /** Entries that reach only the block and exemption of each key. */
  listEntries(keys: Iterable<string>, cost: number): Entry[] {
    return Array.from(keys, (key) => ({ key, rule: LIST_RULE, cost }));
  }

  call(action: Action, entries: readonly Entry[], at?: number | Date): Call {
    const { namespace } = this;
    return {
      namespace,
      action,
      entries,
      at: at == null ? namespace.clock?.() : readTime(at, 'at'),
      abandoned: false,
    };
  }

  /** Whether a client's block or exemption is always on a key that holds one of its counts. */
  private listsWithCounts(rules: readonly Rule[]): boolean {
    for (const rule of rules) if (rule.groupBy !== undefined) return false;
    return !this.current.resolver.listsApart && !this.current.policy.hasSubnets;
  }
}
