import { after, mapAll, type Rule } from '@spillway/core';
import type { Key } from '../contract/options.js';
import { keysOfRule, type CallBuilder } from '../policy/calls.js';
import type { Answers } from './answers.js';

/** Whether some rule is given several keys. */
export function hasKeyList(key: Key): boolean {
  return typeof key === 'object' && (Array.isArray(key) || Object.values(key).some(Array.isArray));
}

/** A request's keys less the exempt ones. Undefined if all the keys of some rule are exempt, which exempts the request. */
export function withoutExemptKeys(
  calls: CallBuilder,
  answers: Answers,
  key: Key,
  rules: readonly Rule[],
): Key | undefined | Promise<Key | undefined> {
  const countedKeys = (rule: Rule): string[] | Promise<string[]> => {
    const keys = keysOfRule(key, rule) as readonly string[];
    const states = mapAll(keys, (one) => answers.to(calls.decision('peek', one, [rule], {}, undefined)));
    return after(states, (found) => keys.filter((_, index) => found[index].reason !== 'exempt'));
  };
  return after(mapAll(rules, countedKeys), (lists) =>
    lists.some((list) => list.length === 0)
      ? undefined
      : Object.fromEntries(rules.map(({ name }, index) => [name, lists[index]])),
  );
}
