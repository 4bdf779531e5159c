import { checkOptionNames, readName } from '@spillway/core';
import { RateLimiter, type Decision, type RateLimiterOptions } from '@spillway/limiter';

const OPTIONS = [
  'name',
  'store',
  'maxKeys',
  'cleanupInterval',
  'clock',
  'onStoreError',
  'storeTimeout',
  'logger',
  'onError',
] as const;

/** Where counts are kept, and what happens in an outage. The limits stay with the other library. */
export type CompatOptions = Pick<RateLimiterOptions, (typeof OPTIONS)[number]> & { name: string };

export function limiterFor(options: CompatOptions, owner: string): RateLimiter {
  checkOptionNames(options, OPTIONS, owner);
  return new RateLimiter({
    ...options,
    name: readName(options.name, 'name'),
    limit: Number.MAX_SAFE_INTEGER,
  });
}

/** Under `onStoreError: 'refuse'` an outage reaches the other library as its store's error. */
export async function counted(deciding: Promise<Decision>): Promise<Decision> {
  const decision = await deciding;
  if (decision.reason === 'storeDown') throw new Error('Spillway: the store is down.');
  return decision;
}

/** Just under the longest duration that a rule takes. */
const LONGEST_MS = 3e12;

export const milliseconds = (ms: number): string => `${Math.min(Math.ceil(ms), LONGEST_MS)}ms`;
