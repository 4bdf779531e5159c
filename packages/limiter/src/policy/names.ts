import { compileRule, OptionError, type Rule, type Store } from '@spillway/core';
import { hashKey } from './hash.js';
import type { Policy } from './policy.js';

/** Kept on the store under a global symbol, so that the ESM and CommonJS builds see the same set. */
const UNNAMED = Symbol.for('spillway.unnamedLimiters');

/** Stored counts are found by this name, so what goes into it must never change. */
export function derivedName({ rules: own, plans }: Policy): string {
  // A limiter whose `rules` are a function has the name of the default rule, and keeps its counts on moving to `plans`.
  const rules = plans === undefined ? own : [compileRule({}, 'default')];
  const describe = (rule: Rule): unknown[] => [
    rule.name,
    rule.strategy,
    rule.limit,
    rule.capacity,
    String(rule.windowMs),
    rule.aligned,
    rule.calendar?.timeZone,
    rule.manual,
    rule.extra && describe(rule.extra),
    ...(rule.calendar?.anchor === undefined ? [] : [rule.calendar.anchor]),
  ];
  return `rules-${hashKey(JSON.stringify(rules.map(describe))).slice(1, 11)}`;
}

/** Throws if an unnamed limiter with these rules already uses the store. Returns the function that frees the name. */
export function claimName(store: Store & { [UNNAMED]?: Set<string> }, name: string): () => void {
  const taken = (store[UNNAMED] ??= new Set());
  if (taken.has(name)) {
    throw new OptionError(
      'two limiters with the same rules and no `name` use this store, so they would share one budget. Give each its own `name`. To share a budget, give both the same `name`.',
    );
  }
  let held = taken.add(name).has(name);
  return () => {
    if (held) taken.delete(name);
    held = false;
  };
}
