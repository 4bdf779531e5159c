import {
  checkOptionNames,
  compileRule,
  compileRules,
  OptionError,
  parseFiniteDuration,
  readChoice,
  readFlag,
  readFunction,
  readName,
  RULE_OPTIONS,
  wrongValue,
  type Clock,
  type Namespace,
  type Rule,
  type RuleOptions,
  type Store,
} from '@spillway/core';
import { MemoryStore } from '@spillway/memory';
import { readFallback } from './fallback-rules.js';
import { hashKey } from './hash.js';
import { Log } from './log.js';
import type { RateLimiterOptions } from './options.js';

/** The fields of `RateLimiterOptions`. */
export const LIMITER_OPTIONS = [
  ...RULE_OPTIONS,
  'rules',
  'store',
  'maxKeys',
  'cleanupInterval',
  'clock',
  'onStoreError',
  'fallback',
  'storeTimeout',
  'cacheRefusals',
  'dryRun',
  'silent',
  'debug',
  'logger',
  'perKeyStats',
  'onPass',
  'onLimitReached',
  'onReset',
  'onError',
] as const;

/** A limiter's options, checked. */
export interface Settings {
  readonly namespace: Namespace;
  readonly rules: readonly Rule[];
  readonly store: Store;
  /** The default store, or with a store passed in, the one to fall back on. */
  readonly localStore: MemoryStore;
  readonly onStoreError: 'fallback' | 'allow' | 'refuse';
  readonly fallback: readonly Rule[] | undefined;
  readonly storeTimeoutMs: number;
  readonly cacheRefusalsMs: number;
  readonly dryRun: boolean;
  readonly log: Log;
  /** Lets another unnamed limiter with these rules use the store. */
  readonly freeName: () => void;
}

type Options = RateLimiterOptions<never>;

/** Kept on the store under a global symbol, so that the ESM and CommonJS builds see the same set. */
const UNNAMED = Symbol.for('spillway.unnamedLimiters');
const LAST_TIME = 8e15;

/** Reads a call's time as whole epoch milliseconds. */
export function readTime(value: unknown, option: string): number {
  const time = typeof value === 'object' ? (value as Date | null)?.getTime?.() : value;
  if (typeof time === 'number' && time >= 0 && time <= LAST_TIME) return Math.floor(time);
  throw wrongValue(option, 'a time in milliseconds since 1970', value);
}

function readClock(given: Clock | undefined): Clock | undefined {
  if (readFunction(given, 'clock') === undefined) return undefined;
  const clock: Clock = () => readTime(given!(), 'clock()');
  clock.setTimer = given!.setTimer?.bind(given);
  return clock;
}

/** The options of the rule that stands directly in a limiter's. */
function inlineRule(options: Options): RuleOptions {
  const fields = RULE_OPTIONS.filter((field) => field !== 'name' && options[field] !== undefined);
  return Object.fromEntries(fields.map((field) => [field, options[field]]));
}

function readRules(options: Options): Rule[] {
  if (options.rules === undefined) return [compileRule(inlineRule(options), options.name ?? 'default')];
  const inline = Object.keys(inlineRule(options));
  if (inline.length > 0)
    throw new OptionError(`\`${inline[0]}\` cannot stand beside \`rules\`. Move it into one of the rules.`);
  return compileRules(options.rules);
}

/** Stored counts are found by this name, so what goes into it must never change. */
function derivedName(rules: readonly Rule[]): string {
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
  ];
  return `rules-${hashKey(JSON.stringify(rules.map(describe))).slice(1, 11)}`;
}

function claimName(store: Store & { [UNNAMED]?: Set<string> }, name: string): () => void {
  const taken = (store[UNNAMED] ??= new Set());
  if (taken.has(name)) {
    throw new OptionError(
      'two limiters with the same rules and no `name` use this store, so they would share one budget. Give each its own `name`, or both the same one to share.',
    );
  }
  let held = taken.add(name).has(name);
  return () => {
    if (held) taken.delete(name);
    held = false;
  };
}

export function readSettings(options: Options): Settings {
  checkOptionNames(options, LIMITER_OPTIONS, 'RateLimiter');
  const givenName = options.name === undefined ? undefined : readName(options.name, 'name');
  const rules = readRules(options);
  const localStore = new MemoryStore({ maxKeys: options.maxKeys, cleanupInterval: options.cleanupInterval });
  const { store = localStore, onStoreError = 'fallback', storeTimeout = '250ms', cacheRefusals } = options;
  if (typeof store?.execute !== 'function' || typeof store.clear !== 'function') {
    throw wrongValue('store', 'a Spillway store, such as `new RedisStore({ client })`', store);
  }
  if (
    store !== localStore &&
    store.usage !== undefined &&
    (options.maxKeys ?? options.cleanupInterval) !== undefined
  ) {
    throw new OptionError(
      '`maxKeys` and `cleanupInterval` do not reach a `store` that is passed in. Give them to `new MemoryStore()`.',
    );
  }
  for (const flag of ['dryRun', 'silent', 'debug', 'perKeyStats'] as const) readFlag(options[flag], flag);
  for (const hook of ['onPass', 'onLimitReached', 'onReset', 'onError'] as const)
    readFunction(options[hook], hook);
  if (options.silent === true && options.dryRun === false) {
    throw new OptionError('`silent` is a dry run, which `dryRun: false` contradicts. Remove one of them.');
  }
  const name = givenName ?? derivedName(rules);
  return {
    namespace: { name, clock: readClock(options.clock) },
    rules,
    store,
    localStore,
    onStoreError: readChoice(onStoreError, 'onStoreError', ['fallback', 'allow', 'refuse']),
    fallback: readFallback(options, options.rules ?? [inlineRule(options)], rules),
    storeTimeoutMs: parseFiniteDuration(storeTimeout, 'storeTimeout'),
    cacheRefusalsMs: cacheRefusals === undefined ? 0 : parseFiniteDuration(cacheRefusals, 'cacheRefusals'),
    dryRun: options.dryRun === true || options.silent === true,
    log: new Log(options.logger),
    // Last, so that a wrong option leaves no claim behind.
    freeName: givenName === undefined ? claimName(store, name) : () => undefined,
  };
}
