import { after, compileRules, mapAll, wrongValue } from '@spillway/core';
import type { AdapterCall, Key, Limiter, Quota } from '@spillway/limiter';
import { compileKey, type KeySource, type KeyTools } from '../keys/key-source.js';
import { keyOptionsOf } from '../keys/key-type.js';
import { chosenFields, plainRules } from '../options/build-limiter.js';
import { isByOutcome, KEY_OPTIONS } from '../options/settings.js';
import type { HttpOptions, HttpRuleOptions, MaybePromise } from '../options/types.js';
import { readMessage } from '../response/refusal.js';
import type { RequestContext } from './request-context.js';

/** The rules of a request, with what HTTP adds to each. */
export interface RuleSet<Req, Res> {
  /** Rules that are not here follow the gate's own options. */
  readonly byName: ReadonlyMap<string, HttpRuleOptions<Req, Res>>;
  readonly sources: readonly KeySource<Req, Res>[];
  /** Whether some rule has its own `count` that waits for the response. */
  readonly hasOwnCounts: boolean;
  key(context: RequestContext<Req, Res>): MaybePromise<Key>;
  /** Undefined if the limiter's own rules stand as they are. */
  readonly overrides: ((request: Req) => MaybePromise<AdapterCall>) | undefined;
}

/** Calls an option's function. If it returns nothing that is an error, since the default may be far more generous. */
export function ask<Req, Value>(
  choose: (request: Req) => MaybePromise<Value>,
  request: Req,
  option: string,
  owner: string | undefined,
): MaybePromise<Value> {
  return after(choose(request), (value) => {
    if (value === undefined || value === null)
      throw wrongValue(`${option}()`, `a value for every request${owner ? ` under "${owner}"` : ''}`, value);
    return value;
  });
}

/** What calls the functions of a rule's `limit`, `window` and `cost`. Undefined if it has none. */
function quotaChooser<Req, Res>(
  rule: HttpRuleOptions<Req, Res>,
): ((request: Req) => MaybePromise<Quota>) | undefined {
  const fields = chosenFields(rule);
  if (fields.length === 0) return undefined;
  return (request) =>
    after(
      mapAll(fields, (field) => ask(rule[field] as (request: Req) => unknown, request, field, rule.name)),
      (values) => Object.fromEntries(fields.map((field, index) => [field, values[index]])),
    );
}

/** Finds the rule set of each request. */
export class RuleSets<Req, Res> {
  /** That of the limiter's own rules. */
  readonly own: RuleSet<Req, Res>;
  private readonly chosen = new WeakMap<object, RuleSet<Req, Res>>();
  private readonly source: KeySource<Req, Res>;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    limiter: Limiter,
    private readonly tools: KeyTools<Req, Res>,
  ) {
    const { rules, limit, window } = options;
    const grouped = limiter.rules.some((rule) => rule.groupBy !== undefined);
    const source = (this.source = compileKey(options, grouped, '', tools));
    if (rules !== undefined && typeof rules !== 'function') this.own = this.compile(rules, false);
    else {
      if (rules === undefined) for (const { name } of limiter.rules) tools.space.note(name, source.form);
      this.own = {
        byName: new Map(),
        sources: [source],
        hasOwnCounts: false,
        key: (context) => source.read(context, limiter.rules.length),
        overrides: quotaChooser({ name: options.name, limit, window }),
      };
    }
    tools.space.demands.add(options);
    tools.space.declare(
      this.own.sources.map(({ form }) => form),
      typeof rules === 'function',
    );
  }

  find(request: Req): MaybePromise<RuleSet<Req, Res>> {
    const { rules } = this.options;
    if (typeof rules !== 'function') return this.own;
    return after(rules(request), (list) => {
      let found = this.chosen.get(list);
      if (found === undefined) {
        found = this.compile(list, true);
        this.chosen.set(list, found);
      }
      return found;
    });
  }

  private compile(list: readonly HttpRuleOptions<Req, Res>[], isChosen: boolean): RuleSet<Req, Res> {
    const plain = plainRules(list, this.options);
    const names = compileRules(plain).map(({ name }) => name);
    const sourceOfRule = list.map((rule, index) => {
      readMessage(rule.message);
      const source = KEY_OPTIONS.some((option) => rule[option] !== undefined)
        ? compileKey(keyOptionsOf(rule, this.options), rule.groupBy !== undefined, names[index], this.tools)
        : this.source;
      this.tools.space.note(names[index], source.form);
      return source;
    });
    const sources = [...new Set(sourceOfRule)];
    const keyPerRule = (context: RequestContext<Req, Res>): MaybePromise<Key> =>
      after(
        mapAll(sources, (source) => source.read(context, list.length)),
        (keys) =>
          Object.fromEntries(names.map((name, index) => [name, keys[sources.indexOf(sourceOfRule[index])]])),
      );
    const rules = isChosen ? plain : undefined;
    const choosers = list.map(quotaChooser);
    const withQuotas = (request: Req): MaybePromise<AdapterCall> =>
      after(
        mapAll(choosers, (choose) => choose?.(request) ?? {}),
        (quotas) => ({ rules, quotas }),
      );
    return {
      byName: new Map(list.map((rule, index) => [names[index], rule])),
      sources,
      hasOwnCounts: list.some((rule) => isByOutcome(rule.count)),
      key: sources.length === 1 ? (context) => sources[0].read(context, list.length) : keyPerRule,
      overrides: choosers.some(Boolean) ? withQuotas : isChosen ? () => ({ rules }) : undefined,
    };
  }
}
