import { isPromise, OptionError } from '@spillway/core';
import type { CallOptions, ConsumeOptions, Key } from '../contract/options.js';
import type { AdapterCall } from '../contract/port.js';
import type { CurrentPolicy } from './current-policy.js';
import { planOf, type Plan } from './plans.js';
import { keyText } from './stored-keys.js';

/** The key that `plan` is asked about. Of several, it is the first. */
export function planKeyOf(key: Key | undefined): string {
  if (typeof key === 'string') return key;
  if (key === undefined) return '';
  const isPlain = typeof key === 'object' && key !== null && Object.getPrototypeOf(key) === Object.prototype;
  return Array.isArray(key) || isPlain ? planKeyOf(Object.values(key)[0]) : keyText(key);
}

/** Asks the app which plan a call is on. Undefined if the limiter has no plans, or the call has its own `rules`. */
export function findPlan(
  current: CurrentPolicy,
  key: Key | undefined,
  options: CallOptions & Pick<ConsumeOptions & AdapterCall, 'request' | 'keys'>,
): Plan | Promise<Plan> | undefined {
  const { plans, options: given } = current.policy;
  if (plans === undefined || options.rules != null) return undefined;
  if ((options.limit ?? options.window) != null)
    throw new OptionError('`limit` and `window` cannot override a plan. Use `override`, or pass `rules`.');
  const { keys } = options;
  const known = keys === undefined ? planKeyOf(key) : keys.asKnown(planKeyOf(keys.ownKey ?? key));
  const choice = given.plan!(known, options.request as never);
  return isPromise(choice) ? planLater(current, choice) : planOf(plans, choice);
}

async function planLater(current: CurrentPolicy, choice: Promise<Plan['choice']>): Promise<Plan> {
  const chosen = await choice;
  // The plans may have been replaced meanwhile.
  return planOf(current.policy.plans!, chosen);
}
