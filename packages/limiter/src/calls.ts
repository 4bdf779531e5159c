import {
  checkOptionNames,
  compileRules,
  isStorableKey,
  OptionError,
  overrideRule,
  readWholeNumber,
  wrongValue,
  type Action,
  type Call,
  type Entry,
  type Namespace,
  type Rule,
  type RuleOptions,
} from '@spillway/core';
import { hashKey } from './hash.js';
import type { KeyMapper } from './limiter.js';
import type { AdjustOptions, CallOptions, Key } from './options.js';
import { readTime } from './settings.js';
import { subnetGroupOf } from './subnets.js';

const MOST_ENTRIES = 256;
const CALL_OPTIONS = ['limit', 'window', 'rules'];

/** The options that each kind of method takes. */
export const METHOD_OPTIONS = {
  consume: [...CALL_OPTIONS, 'at', 'cost', 'request'],
  wait: [...CALL_OPTIONS, 'cost', 'request', 'maxWait', 'maxSize', 'signal'],
  adjust: [...CALL_OPTIONS, 'at', 'cost', 'rule'],
  set: [...CALL_OPTIONS, 'at', 'used', 'rule'],
  choice: ['rule'],
};

function keyText(key: unknown): string {
  if (typeof key === 'string') return key;
  if (Number.isFinite(key) || typeof key === 'bigint') return String(key);
  throw wrongValue('key', 'text or a number', key);
}

function storableKey(key: string): string {
  return isStorableKey(key) ? key : hashKey(key);
}

export function readCost(cost: number | string | undefined): number {
  return cost === undefined ? 1 : readWholeNumber(cost, 'cost');
}

export function unknownRule(name: unknown, rules: readonly Rule[]): OptionError {
  return wrongValue(
    'rule',
    `the name of a rule (${[...new Set(rules.map((rule) => `'${rule.name}'`))].join(', ')})`,
    name,
  );
}

function wrongKeyCount(key: unknown): OptionError {
  return wrongValue('key', `a list of at least one key, and at most ${MOST_ENTRIES} over all rules`, key);
}

function isKeyPerRule(key: Key | undefined): key is Exclude<Key, string | number | readonly unknown[]> {
  return typeof key === 'object' && key !== null && !Array.isArray(key);
}

/** Turns a method's arguments into a store call. */
export class CallBuilder {
  mapper: KeyMapper | undefined;
  private readonly compiled = new WeakMap<readonly RuleOptions[], readonly Rule[]>();

  constructor(
    private readonly namespace: Namespace,
    private readonly rules: readonly Rule[],
  ) {}

  /** A call that checks every rule. `mapped` keys come from an adapter. */
  decision(action: Action, key: Key | undefined, options: AdjustOptions | undefined, mapped: boolean): Call {
    const rules = options === undefined ? this.rules : this.rulesFor(options);
    const cost = readCost(options?.cost);
    const entries =
      rules.length === 1 && typeof key === 'string'
        ? [this.entry(key, rules[0], cost, mapped)]
        : this.entries(key, rules, rules, cost, mapped);
    for (let index = 0; index < entries.length; index++) {
      // A manual rule must have room for one more, whatever the call itself costs.
      if (entries[index].rule.manual)
        entries[index] = { ...entries[index], cost: action === 'peek' ? Math.max(1, cost) : 1 };
    }
    return this.call(action, entries, options?.at);
  }

  /** A call on the rule that `options` names; else on the rules that have a key. */
  adjustment(action: Action, key: Key | undefined, options: AdjustOptions, cost: number): Call {
    const rules = this.rulesFor(options);
    let chosen = rules.filter(({ name }) =>
      options.rule === undefined ? !isKeyPerRule(key) || Object.hasOwn(key, name) : name === options.rule,
    );
    if (chosen.length === 0) throw unknownRule(options.rule ?? Object.keys(key as object)[0], rules);
    if (options.rule === undefined && !action.startsWith('reset')) {
      chosen = chosen.filter((rule) => rule.strategy !== 'concurrency');
      if (chosen.length === 0)
        throw new OptionError(`\`${action}\` changes a 'concurrency' rule only if \`rule\` names it.`);
    }
    return this.call(action, this.entries(key, chosen, rules, cost, false), options.at);
  }

  /** A call that puts a key on a list or takes it off. */
  listing(action: Action, key: unknown, durationMs: number): Call {
    return this.call(action, [{ key: this.listedKey(key), rule: this.rules[0], cost: durationMs }]);
  }

  /** The stored key that stands for one client, whatever the rule. */
  listedKey(key: unknown): string {
    const text = this.mapper?.(keyText(key), undefined) ?? keyText(key);
    const byAddress = this.rules.find((rule) => subnetGroupOf(rule)?.level === 'ip');
    // A range such as 10.1.5.0/24 is the key of a wider group, and stays as it is.
    return storableKey(byAddress === undefined || text.includes('/') ? text : byAddress.groupBy!(text));
  }

  call(action: Action, entries: readonly Entry[], at?: number | Date): Call {
    const { namespace } = this;
    return {
      namespace,
      action,
      entries,
      at: at === undefined ? namespace.clock?.() : readTime(at, 'at'),
      abandoned: false,
    };
  }

  private rulesFor({ rules: list, limit, window }: CallOptions): readonly Rule[] {
    let rules = list === undefined ? this.rules : this.compiled.get(list);
    if (rules === undefined) this.compiled.set(list!, (rules = compileRules(list!)));
    if (limit === undefined && window === undefined) return rules;
    if (rules.length > 1)
      throw new OptionError(
        '`limit` and `window` cannot say which of several rules they override. Pass `rules` instead.',
      );
    return [overrideRule(rules[0], limit, window)];
  }

  private entries(
    key: Key | undefined,
    chosen: readonly Rule[],
    all: readonly Rule[],
    cost: number,
    mapped: boolean,
  ): Entry[] {
    const perRule = isKeyPerRule(key);
    if (perRule)
      checkOptionNames(
        key,
        all.map((rule) => rule.name),
        'a key, whose fields are the names of rules',
      );
    const entries: Entry[] = [];
    for (const rule of chosen) {
      const own = perRule ? key[rule.name] : key === undefined ? '' : key;
      if (own === undefined)
        throw new OptionError(
          `the \`key\` has no field for the rule "${rule.name}". Give every rule its key.`,
        );
      if (!Array.isArray(own)) entries.push(this.entry(own, rule, cost, mapped));
      else if (own.length === 0 || own.length > MOST_ENTRIES) throw wrongKeyCount(own);
      else {
        const several = own.map((one) => this.entry(one, rule, cost, mapped));
        entries.push(...new Map(several.map((entry) => [entry.key, entry])).values());
      }
    }
    if (entries.length > MOST_ENTRIES) throw wrongKeyCount(key);
    return entries;
  }

  private entry(given: unknown, rule: Rule, cost: number, mapped: boolean): Entry {
    const text =
      mapped || this.mapper === undefined ? keyText(given) : this.mapper(keyText(given), rule.name);
    if (rule.groupBy === undefined) return { key: storableKey(text), rule, cost };
    const member = subnetGroupOf(rule)?.memberOf?.(text);
    return {
      key: storableKey(keyText(rule.groupBy(text))),
      rule,
      cost,
      member: member && storableKey(member),
    };
  }
}
