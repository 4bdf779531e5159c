import { isPromise, isStorableKey, wrongValue, type Rule } from '@spillway/core';
import type { KeyUse } from '../contract/port.js';
import { subnetClientKey, subnetGroupOf } from '../network/subnets.js';
import type { CurrentPolicy } from './current-policy.js';
import { hashKey } from './hash.js';
import { isKey, keyText } from './key-text.js';

/** A key that every store can hold. */
export function storable(key: string): string {
  return isStorableKey(key) ? key : hashKey(key);
}

/** The one way from a key as users know it to the keys in the store. Every method of a limiter goes through it. */
export class StoredKeys {
  constructor(private readonly current: CurrentPolicy) {}

  /** The keys, before `groupBy`, that a rule counts for a user's key. With no `use`, an adapter has found it already. */
  formsOf(key: unknown, rule: Rule, use: KeyUse | undefined): readonly string[] {
    return use === undefined
      ? [keyText(key)]
      : this.current.resolver.storedForms(keyText(key), rule.name, use);
  }

  /** The key that holds a rule's count. A key that `groupBy` has no group for is a group of its own. */
  countKey(form: string, { groupBy }: Rule): string {
    if (groupBy === undefined) return storable(form);
    const group: unknown = groupBy(form);
    if (isKey(group)) return storable(String(group));
    if (isPromise(group)) throw wrongValue('groupBy()', 'text or a number, and not a promise', group);
    // Hashed, so that a client who sends a group's name does not spend that group's budget.
    return hashKey(form);
  }

  /** Adds the keys that `block` or `exempt` may have listed for a call whose `form` is counted under `countKey`. */
  addListedKeys(keys: string[], form: string, countKey: string, rule: Rule): void {
    const { hasSubnets } = this.current.policy;
    const client = hasSubnets ? subnetClientKey(form) : form;
    keys.push(this.listedAs(client));
    if (!hasSubnets && subnetGroupOf(rule) !== undefined) keys.push(this.listedAs(subnetClientKey(form)));
    if (countKey !== client) keys.push(this.listedAs(countKey));
  }

  /** The keys that a method on a whole client, such as `block`, writes or erases. */
  clientKeys(key: unknown, use: KeyUse): string[] {
    const { policy } = this.current;
    const forms = this.current.resolver.storedForms(keyText(key), undefined, use);
    return [...new Set(forms.map((form) => storable(policy.hasSubnets ? subnetClientKey(form) : form)))];
  }

  private listedAs(key: string): string {
    return storable(this.current.resolver.listedAs(key));
  }
}
