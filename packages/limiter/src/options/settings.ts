import {
  checkOptionNames,
  isShared,
  OptionError,
  parseFiniteDuration,
  readChoice,
  readFlag,
  readFunction,
  readName,
  RULE_OPTIONS,
  wrongValue,
  type Clock,
} from '@spillway/core';
import type { RateLimiterOptions } from '../contract/options.js';
import { readFleet } from './fleet.js';
import { readLease, type LeaseSettings } from './lease.js';
import { readClock } from './time.js';

/** The fields of `RateLimiterOptions`. */
export const LIMITER_OPTIONS = [
  ...RULE_OPTIONS,
  'rules',
  'plans',
  'plan',
  'store',
  'maxKeys',
  'cleanupInterval',
  'clock',
  'onStoreError',
  'fallback',
  'storeTimeout',
  'cacheRefusals',
  'lease',
  'fleet',
  'dryRun',
  'silent',
  'debug',
  'logger',
  'perKeyStats',
  'onPass',
  'onLimitReached',
  'onThreshold',
  'onReset',
  'onError',
] as const;

type Options = RateLimiterOptions<never>;

/** A limiter's options, checked. They never change. Its rules are in its `Policy`. */
export interface Settings {
  /** As they were given. */
  readonly options: Options;
  readonly name: string | undefined;
  readonly clock: Clock | undefined;
  readonly onStoreError: 'fallback' | 'allow' | 'refuse';
  readonly storeTimeoutMs: number;
  readonly cacheRefusalsMs: number;
  readonly lease: LeaseSettings | undefined;
  /** Undefined without `fleet`. */
  readonly fleetIntervalMs: number | undefined;
  readonly dryRun: boolean;
}

function checkStore({ store, maxKeys, cleanupInterval }: Options): void {
  if (store === undefined) return;
  if (typeof store?.execute !== 'function' || typeof store.clear !== 'function') {
    throw wrongValue('store', 'a Spillway store, such as `new RedisStore({ client })`', store);
  }
  if (!isShared(store) && (maxKeys ?? cleanupInterval) !== undefined) {
    throw new OptionError(
      '`maxKeys` and `cleanupInterval` have no effect when you pass a `store`. Move them to `new MemoryStore()`.',
    );
  }
}

export function readSettings(options: Options): Settings {
  checkOptionNames(options, LIMITER_OPTIONS, 'RateLimiter');
  const { onStoreError = 'fallback', storeTimeout = '250ms', cacheRefusals } = options;
  checkStore(options);
  for (const flag of ['dryRun', 'silent', 'debug', 'perKeyStats'] as const) readFlag(options[flag], flag);
  for (const hook of ['onPass', 'onLimitReached', 'onThreshold', 'onReset', 'onError'] as const)
    readFunction(options[hook], hook);
  if (options.silent === true && options.dryRun === false) {
    throw new OptionError(
      '`silent` turns on a dry run, so it cannot be used with `dryRun: false`. Remove one of them.',
    );
  }
  return {
    options: { ...options },
    name: options.name === undefined ? undefined : readName(options.name, 'name'),
    clock: readClock(options.clock),
    onStoreError: readChoice(onStoreError, 'onStoreError', ['fallback', 'allow', 'refuse']),
    storeTimeoutMs: parseFiniteDuration(storeTimeout, 'storeTimeout'),
    cacheRefusalsMs: cacheRefusals === undefined ? 0 : parseFiniteDuration(cacheRefusals, 'cacheRefusals'),
    lease: readLease(options),
    fleetIntervalMs: readFleet(options),
    dryRun: options.dryRun === true || options.silent === true,
  };
}
