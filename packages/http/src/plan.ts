import { compileRules, wrongValue, type Duration, type RuleOptions } from '@spillway/core';
import type { CallOptions, Key, Limiter } from '@spillway/limiter';
import { plainRules } from './build-limiter.js';
import type { KeySpace } from './key-space.js';
import { compileKey, KEY_OPTIONS, keyOptionsOf, type KeySource } from './keys.js';
import { after, mapAll } from './maybe.js';
import type { HttpOptions, HttpRuleOptions, MaybePromise } from './options.js';
import { isByOutcome } from './outcome.js';
import { readMessage } from './refusal.js';
import type { RequestValues } from './request-values.js';
import type { Visit } from './visit.js';

/** A set of rules, with what HTTP adds to each. */
export interface Plan<Req, Res> {
  /** By the rule's name. Rules that are not here follow the gate's own options. */
  readonly rules: ReadonlyMap<string, HttpRuleOptions<Req, Res>>;
  readonly sources: readonly KeySource<Req, Res>[];
  /** Whether some rule has its own `count` that waits for the response. */
  readonly countsByOutcome: boolean;
  key(visit: Visit<Req, Res>): MaybePromise<Key>;
  /** Undefined if the limiter's own rules stand as they are. */
  readonly overrides: ((request: Req) => MaybePromise<CallOptions>) | undefined;
}

/** Calls an option's function. Its silence must not pass for the default, which may be far more generous. */
export function ask<Req, Value>(
  choose: (request: Req) => MaybePromise<Value>,
  request: Req,
  option: string,
): MaybePromise<Value> {
  return after(choose(request), (value) => {
    if (value === undefined || value === null)
      throw wrongValue(`${option}()`, 'a value for every request', value);
    return value;
  });
}

function isPerRequest<Req, Res>({ limit, window }: HttpRuleOptions<Req, Res>): boolean {
  return typeof limit === 'function' || typeof window === 'function';
}

function chooseQuota<Req, Res>(
  rule: HttpRuleOptions<Req, Res>,
  request: Req,
): MaybePromise<{ limit?: number | string; window?: Duration }> {
  const options = (['limit', 'window'] as const).filter((option) => typeof rule[option] === 'function');
  return after(
    mapAll(options, (option) => ask(rule[option] as (request: Req) => unknown, request, option)),
    (values) => Object.fromEntries(options.map((option, index) => [option, values[index]])),
  );
}

/** Finds the plan for each request. */
export class Planner<Req, Res> {
  /** The plan of the limiter's own rules. */
  readonly standing: Plan<Req, Res>;
  private readonly chosen = new WeakMap<object, Plan<Req, Res>>();
  private readonly source: KeySource<Req, Res>;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    limiter: Limiter,
    private readonly space: KeySpace,
    private readonly values: RequestValues<Req, Res>,
  ) {
    const { rules } = options;
    const source = (this.source = compileKey(
      options,
      limiter.rules.some((rule) => rule.groupBy !== undefined),
      values,
    ));
    if (rules !== undefined && typeof rules !== 'function') this.standing = this.compile(rules, false);
    else {
      for (const { name } of limiter.rules) space.note(name, source.form);
      this.standing = {
        rules: new Map(),
        sources: [source],
        countsByOutcome: false,
        key: source.read,
        overrides: isPerRequest(options) ? (request) => chooseQuota(options, request) : undefined,
      };
    }
    for (const { form } of this.standing.sources) space.declare(form);
  }

  planFor(request: Req): MaybePromise<Plan<Req, Res>> {
    const { rules } = this.options;
    if (typeof rules !== 'function') return this.standing;
    return after(rules(request), (list) => {
      let plan = this.chosen.get(list);
      if (plan === undefined) {
        plan = this.compile(list, true);
        this.chosen.set(list, plan);
      }
      return plan;
    });
  }

  private compile(list: readonly HttpRuleOptions<Req, Res>[], replaces: boolean): Plan<Req, Res> {
    const plain = plainRules(list, this.options);
    const names = compileRules(plain).map(({ name }) => name);
    // Pinned, so that a window chosen for one request does not rename its rule.
    const named: RuleOptions[] = plain.map((rule, index) => ({ ...rule, name: names[index] }));
    const sourceOfRule = list.map((rule, index) => {
      readMessage(rule.message);
      const source = KEY_OPTIONS.some((option) => rule[option] !== undefined)
        ? compileKey(keyOptionsOf(rule, this.options), rule.groupBy !== undefined, this.values)
        : this.source;
      this.space.note(names[index], source.form);
      return source;
    });
    const sources = [...new Set(sourceOfRule)];
    const keyPerRule = (visit: Visit<Req, Res>): MaybePromise<Key> =>
      after(
        mapAll(sources, (source) => source.read(visit)),
        (keys) =>
          Object.fromEntries(names.map((name, index) => [name, keys[sources.indexOf(sourceOfRule[index])]])),
      );
    const withQuotas = (request: Req): MaybePromise<CallOptions> =>
      after(
        mapAll(list, (rule) => chooseQuota(rule, request)),
        (quotas) => ({ rules: named.map((rule, index) => ({ ...rule, ...quotas[index] })) }),
      );
    return {
      rules: new Map(list.map((rule, index) => [names[index], rule])),
      sources,
      countsByOutcome: list.some((rule) => isByOutcome(rule.count)),
      key: sources.length === 1 ? sources[0].read : keyPerRule,
      overrides: list.some(isPerRequest) ? withQuotas : replaces ? () => ({ rules: named }) : undefined,
    };
  }
}
