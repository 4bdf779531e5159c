import { isPromise, OptionError } from '@spillway/core';
import type { CallOptions, ConsumeOptions, Key, WaitOptions } from '../contract/options.js';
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
  options: CallOptions & Pick<ConsumeOptions & AdapterCall & WaitOptions, 'request' | 'keys' | 'signal'>,
): Plan | Promise<Plan> | undefined {
  const { plans, options: given } = current.policy;
  if (plans === undefined || options.rules != null) return undefined;
  if ((options.limit ?? options.window) != null)
    throw new OptionError('`limit` and `window` cannot override a plan. Use `override`, or pass `rules`.');
  const { keys } = options;
  const known = keys === undefined ? planKeyOf(key) : keys.asKnown(planKeyOf(keys.ownKey ?? key));
  const choice = given.plan!(known, options.request as never);
  if (!isPromise(choice)) return planOf(plans, choice);
  const { signal } = options;
  return planLater(current, signal?.addEventListener === undefined ? choice : unlessAborted(choice, signal));
}

/** A wait must end on its signal, also while `plan` has not answered. */
function unlessAborted<Value>(promise: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    void Promise.resolve(promise)
      .then(resolve, reject)
      .then(() => signal.removeEventListener('abort', abort));
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
  });
}

async function planLater(current: CurrentPolicy, choice: Promise<Plan['choice']>): Promise<Plan> {
  const chosen = await choice;
  // The plans may have been replaced meanwhile.
  return planOf(current.policy.plans!, chosen);
}
