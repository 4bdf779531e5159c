import { checkOptionNames, OptionError, parseFiniteDuration, wrongValue } from '@spillway/core';
import type { RateLimiterOptions } from '../contract/options.js';

const LEAST_INTERVAL_MS = 10;

/** Checks `fleet`, and returns its interval. Undefined if it is off. */
export function readFleet({ fleet }: RateLimiterOptions<never>): number | undefined {
  if (fleet === undefined || fleet === false) return undefined;
  if (fleet !== true && (typeof fleet !== 'object' || fleet === null))
    throw wrongValue('fleet', "true, or an object such as `{ interval: '2s' }`", fleet);
  const options = fleet === true ? {} : fleet;
  checkOptionNames(options, ['interval'], '`fleet`');
  const intervalMs = parseFiniteDuration(options.interval ?? '2s', 'fleet.interval');
  if (intervalMs < LEAST_INTERVAL_MS)
    throw new OptionError(`\`fleet.interval\` must be at least ${LEAST_INTERVAL_MS}ms. Try '2s'.`);
  return intervalMs;
}
