import {
  checkOptionNames,
  OptionError,
  readFlag,
  readFunction,
  readWholeNumber,
  wrongValue,
} from '@spillway/core';
import { STORE_OPTIONS, type CompatOptions } from '../options.js';
import { FlexibleResult } from './result.js';

/** rate-limiter-flexible's options, with a Spillway `store` in place of `storeClient`. Durations are in seconds. */
export interface FlexibleOptions extends Omit<CompatOptions, 'name'> {
  points: number;
  /** 0 means that points never come back. */
  duration: number;
  /** How long the first call over the limit blocks the key. */
  blockDuration?: number | undefined;
  /** Start that block only when this many points are consumed. */
  blockOnConsumed?: number | undefined;
  /** Limiters with the same prefix and store share their counts. Default `'rlflx'`. */
  keyPrefix?: string | undefined;
  /** Delay calls, to spread them over the duration. */
  execEvenly?: boolean | undefined;
  execEvenlyMinDelayMs?: number | undefined;
  /** From this many consumed points, reject a key in this process without asking the store. */
  inMemoryBlockOnConsumed?: number | undefined;
  /** How long that lasts. Default: until the key's points are back. */
  inMemoryBlockDuration?: number | undefined;
  /** Pass the library's `RateLimiterRes` if your code tests results with `instanceof`. */
  resultClass?:
    | (new (remaining: number, msBeforeNext: number, consumed: number, isFirst: boolean) => FlexibleResult)
    | undefined;
}

const OPTIONS = [
  'points',
  'duration',
  'blockDuration',
  'blockOnConsumed',
  'keyPrefix',
  'execEvenly',
  'execEvenlyMinDelayMs',
  'inMemoryBlockOnConsumed',
  'inMemoryBlockDuration',
  'resultClass',
  ...STORE_OPTIONS,
];

const REPLACEMENTS: readonly (readonly [options: readonly string[], fix: string])[] = [
  [
    ['storeClient'],
    'Use `store`, such as `store: new RedisStore({ client })` or `store: new PostgresStore({ client })`.',
  ],
  [
    ['insuranceLimiter'],
    "Remove it. The default, `onStoreError: 'fallback'`, counts in memory while the store is down.",
  ],
  [['rejectIfRedisNotReady', 'rejectIfValkeyNotReady'], "Use `onStoreError: 'refuse'`."],
  [['timeoutMs'], "Use `storeTimeout` with a unit, such as '250ms'."],
  [
    ['tableName', 'schemaName', 'dbName'],
    "Give the store a `table`, such as `new PostgresStore({ client, table: 'schema.limits' })`.",
  ],
  [['tableCreated'], 'Give the store `createTable: false`.'],
  [
    ['clearExpiredByTimeout'],
    'Remove it. The store deletes expired rows itself, as often as its `cleanupInterval` says.',
  ],
  [
    ['storeType', 'useRedisPackage', 'useRedis3AndLowerPackage'],
    'Remove it. The store recognises its client.',
  ],
  [
    ['customIncrTtlLuaScript', 'indexKeyPrefix', 'disableIndexesCreation', 'schema'],
    'Remove it. The store has its own format.',
  ],
  [['inmemoryBlockOnConsumed'], 'Use `inMemoryBlockOnConsumed`.'],
  [['name'], 'Use `keyPrefix`.'],
  [['limit'], 'Use `points`.'],
  [['window'], 'Use `duration`, in seconds.'],
];

/** Reads a number of seconds or milliseconds, which may have a fraction. */
export function readAmount(value: unknown, option: string): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number === 'number' && Number.isFinite(number) && number >= 0) return number;
  throw wrongValue(option, 'a number with no unit, 0 or more', value);
}

/** Reads a number of points, which may be negative. */
export function readPoints(value: unknown, option: string): number {
  const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
  if (Number.isSafeInteger(number)) return number as number;
  throw wrongValue(option, 'a whole number', value);
}

/** Reads the limit. Unlike the points of a call, it may have a fraction. */
export function readLimit(value: unknown): number {
  return Number.isFinite(value) ? (value as number) : readPoints(value, 'points');
}

function readThreshold(
  options: FlexibleOptions,
  option: 'blockOnConsumed' | 'inMemoryBlockOnConsumed',
): number {
  const threshold = readWholeNumber(options[option] ?? 0, option);
  if (threshold === 0 || threshold >= options.points) return threshold;
  throw wrongValue(option, `at least \`points\` (${options.points})`, threshold);
}

/** The options that are not the store's, checked and with their defaults. */
export type FlexibleSettings = {
  [Option in Exclude<keyof FlexibleOptions, keyof CompatOptions | 'execEvenlyMinDelayMs'>]: NonNullable<
    FlexibleOptions[Option]
  >;
} & Pick<FlexibleOptions, 'execEvenlyMinDelayMs'>;

export function readFlexibleOptions(options: FlexibleOptions): FlexibleSettings {
  for (const [names, fix] of REPLACEMENTS) {
    const given = names.find((name) => name in Object(options));
    if (given !== undefined)
      throw new OptionError(`\`${given}\` is not an option of flexibleLimiter. ${fix}`);
  }
  checkOptionNames(options, OPTIONS, 'flexibleLimiter');
  const { keyPrefix = 'rlflx', execEvenlyMinDelayMs: minDelay } = options;
  if (typeof keyPrefix !== 'string' || !/^[^\p{Cc}\p{Cs}]{0,200}$/u.test(keyPrefix))
    throw wrongValue(
      'keyPrefix',
      'text of at most 200 characters, none of them a control character',
      keyPrefix,
    );
  const settings = {
    points: readLimit(options.points),
    duration: readAmount(options.duration, 'duration'),
    blockDuration: readAmount(options.blockDuration ?? 0, 'blockDuration'),
    blockOnConsumed: readThreshold(options, 'blockOnConsumed'),
    keyPrefix,
    execEvenly: readFlag(options.execEvenly, 'execEvenly'),
    execEvenlyMinDelayMs: minDelay === undefined ? undefined : readAmount(minDelay, 'execEvenlyMinDelayMs'),
    inMemoryBlockOnConsumed: readThreshold(options, 'inMemoryBlockOnConsumed'),
    inMemoryBlockDuration: readAmount(options.inMemoryBlockDuration ?? 0, 'inMemoryBlockDuration'),
    resultClass: readFunction(options.resultClass, 'resultClass') ?? FlexibleResult,
  };
  if (settings.inMemoryBlockDuration > 0 && settings.inMemoryBlockOnConsumed === 0)
    throw new OptionError(
      '`inMemoryBlockDuration` needs `inMemoryBlockOnConsumed`. Set that too, or remove it.',
    );
  return settings;
}
