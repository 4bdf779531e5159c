import { after, compileRules, isPromise, mapAll, wrongValue, type RuleOptions } from '@spillway/core';
import type { AdapterCall, Key, Limiter, Quota } from '@spillway/limiter';
import { compileKey, type KeySource, type KeyTools } from '../keys/key-source.js';
import { keyOptionsOf } from '../keys/key-type.js';
import { chosenFields, plainRules } from '../options/build-limiter.js';
import { isByOutcome } from '../options/settings.js';
import type { HttpOptions, HttpRuleOptions, MaybePromise } from '../options/types.js';
import { readMessage } from '../response/refusal.js';
import { hasOwnKey, plansHaveHttpOptions, readPlanRules, type RulesByName } from './plan-rules.js';
import { readForPlan, UnreadKey } from './plan-keys.js';
import type { RequestContext } from './request-context.js';

/** The rules of a request, with what HTTP adds to each. */
export interface RuleSet<Req, Res> {
  /** Rules that are not here follow the gate's own options. */
  readonly byName: ReadonlyMap<string, HttpRuleOptions<Req, Res>>;
  readonly sources: readonly KeySource<Req, Res>[];
  /** Whether some rule has its own `count` that waits for the response. */
  readonly hasOwnCounts: boolean;
  key(context: RequestContext<Req, Res>): MaybePromise<Key>;
  /** Undefined if these are the limiter's own rules. */
  readonly chosen: RuleOptions[] | undefined;
  /** Calls the functions of the rules' `limit`, `window` and `cost`. Undefined if they have none. */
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

function hasOwnCounts<Req, Res>(rules: RulesByName<Req, Res>): boolean {
  return [...rules.values()].some((rule) => isByOutcome(rule.count));
}

/** Finds the rule set of each request. */
export class RuleSets<Req, Res> {
  /** That of the limiter's own rules. */
  readonly own: RuleSet<Req, Res>;
  private readonly chosen = new WeakMap<object, RuleSet<Req, Res>>();
  private readonly byPlan = new Map<string, RuleSet<Req, Res>>();
  private readonly source: KeySource<Req, Res>;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    limiter: Limiter,
    private readonly tools: KeyTools<Req, Res>,
  ) {
    const { rules, limit, window } = options;
    const grouped = limiter.rules.some((rule) => rule.groupBy !== undefined);
    const source = (this.source = compileKey(options, grouped, '', tools));
    const plans = plansHaveHttpOptions(options) ? readPlanRules(options) : undefined;
    if (plans !== undefined) {
      this.own = this.compileNamed(plans.all, undefined, true);
      for (const [plan, byName] of plans.byPlan) {
        for (const rule of byName.values()) readMessage(rule.message);
        this.byPlan.set(plan, { ...this.own, byName, hasOwnCounts: hasOwnCounts(byName) });
      }
    } else if (rules !== undefined && typeof rules !== 'function') this.own = this.compile(rules, false);
    else {
      if (rules === undefined) for (const { name } of limiter.rules) tools.space.note(name, source.form);
      this.own = {
        byName: new Map(),
        sources: [source],
        hasOwnCounts: false,
        key: (context) => source.read(context, limiter.rules.length),
        chosen: undefined,
        overrides: quotaChooser({ name: options.name, limit, window }),
      };
    }
    tools.space.demands.add(options);
    // The keys of plans are stored as those of a `rules` function are, so that counts outlast a move from one to the other.
    const varies = typeof rules === 'function' || (plans !== undefined && this.own.sources.length > 1);
    tools.space.declare(varies ? [source.form] : this.own.sources.map(({ form }) => form), varies);
  }

  /** The rules with the messages and counts of one plan. */
  ofPlan(name: string): RuleSet<Req, Res> {
    return this.byPlan.get(name) ?? this.own;
  }

  find(request: Req): MaybePromise<RuleSet<Req, Res>> {
    const { rules } = this.options;
    if (typeof rules !== 'function') return this.own;
    return after(rules(request), this.ofList);
  }

  private readonly ofList = (list: readonly HttpRuleOptions<Req, Res>[]): RuleSet<Req, Res> => {
    let found = this.chosen.get(list);
    if (found === undefined) this.chosen.set(list, (found = this.compile(list, true)));
    return found;
  };

  private compile(list: readonly HttpRuleOptions<Req, Res>[], isChosen: boolean): RuleSet<Req, Res> {
    const plain = plainRules(list, this.options);
    const byName = new Map(compileRules(plain).map(({ name }, index) => [name, list[index]]));
    return this.compileNamed(byName, isChosen ? plain : undefined, false);
  }

  /** `rules` are given to the limiter with each call. With `readsOwnKey`, so is the gate's own key, whatever the rules' are. */
  private compileNamed(
    byName: RulesByName<Req, Res>,
    rules: RuleOptions[] | undefined,
    readsOwnKey: boolean,
  ): RuleSet<Req, Res> {
    const [names, list] = [[...byName.keys()], [...byName.values()]];
    const sourceOfRule = list.map((rule, index) => {
      readMessage(rule.message);
      const source = hasOwnKey(rule)
        ? compileKey(keyOptionsOf(rule, this.options), rule.groupBy !== undefined, names[index], this.tools)
        : this.source;
      this.tools.space.note(names[index], source.form);
      return source;
    });
    const sources = [...new Set(readsOwnKey ? [this.source, ...sourceOfRule] : sourceOfRule)];
    const places = sourceOfRule.map((source) => sources.indexOf(source));
    // Filling in a copy is far quicker than `Object.fromEntries`, and is as safe for a name such as `__proto__`.
    const blank = Object.fromEntries(names.map((name) => [name, '' as string | string[]]));
    const byRule = (
      context: RequestContext<Req, Res>,
      keys: readonly (string | string[] | UnreadKey)[],
    ): Key => {
      if (readsOwnKey) context.ownKey = keys[0] as Key;
      const key = { ...blank };
      for (let index = 0; index < names.length; index++) {
        const found = keys[places[index]];
        if (found instanceof UnreadKey) found.putIn(key, names[index]);
        else key[names[index]] = found;
      }
      return key;
    };
    const keyPerRule = (context: RequestContext<Req, Res>): MaybePromise<Key> => {
      const keys = mapAll(sources, (source) =>
        readsOwnKey && source !== this.source
          ? readForPlan(source, context, list.length)
          : source.read(context, list.length),
      );
      return isPromise(keys) ? keys.then((found) => byRule(context, found)) : byRule(context, keys);
    };
    const choosers = list.map(quotaChooser);
    const withQuotas = (request: Req): MaybePromise<AdapterCall> =>
      after(
        mapAll(choosers, (choose) => choose?.(request) ?? {}),
        (quotas) => ({ quotas }),
      );
    return {
      byName,
      sources,
      hasOwnCounts: hasOwnCounts(byName),
      key: sources.length === 1 ? (context) => sources[0].read(context, list.length) : keyPerRule,
      chosen: rules,
      overrides: choosers.some(Boolean) ? withQuotas : undefined,
    };
  }
}
