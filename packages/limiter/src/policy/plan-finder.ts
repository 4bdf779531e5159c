import { isPromise, OptionError } from '@spillway/core';
import type { CallOptions, ConsumeOptions, Key, WaitOptions } from '../contract/options.js';
import type { AdapterCall } from '../contract/port.js';
import { onAbort } from '../waiting/on-abort.js';
import type { CurrentPolicy } from './current-policy.js';
import { planKeyOf, planOf, type Plan } from './plans.js';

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
  const holder = planKeyOf(keys?.ownKey ?? key);
  const choice = given.plan!(keys === undefined ? holder : keys.asKnown(holder), options.request as never);
  if (!isPromise(choice)) return planOf(plans, choice, key, holder);
  const { signal } = options;
  const chosen = signal?.addEventListener === undefined ? choice : unlessAborted(choice, signal);
  return planLater(current, chosen, key, holder);
}

/** A wait must end on its signal, also while `plan` has not answered. */
function unlessAborted<Value>(promise: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    void Promise.resolve(promise).then(resolve, reject).then(onAbort(signal, abort));
    if (signal.aborted) abort();
  });
}

async function planLater(
  current: CurrentPolicy,
  choice: Promise<Plan['choice']>,
  key: Key | undefined,
  holder: string,
): Promise<Plan> {
  const chosen = await choice;
  // The plans may have been replaced meanwhile.
  return planOf(current.policy.plans!, chosen, key, holder);
}
