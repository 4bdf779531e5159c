export * from '@spillway/limiter';
export { MemoryStore, type MemoryStoreOptions } from '@spillway/memory';
export {
  OptionError,
  type CalendarUnit,
  type Clock,
  type Duration,
  type DurationParts,
  type QuotaOptions,
  type Rule,
  type RuleOptions,
  type StrategyName,
} from '@spillway/core';

// For those who write a store.
export {
  applyCall,
  decodeState,
  emptyKeyState,
  encodeState,
  FOREIGN_TIME_GRACE_MS,
  isKeyError,
  KeyError,
  keyExpiry,
  type Action,
  type Applied,
  type Call,
  type Counter,
  type Entry,
  type KeyState,
  type Namespace,
  type Outcome,
  type Reading,
  type Receipt,
  type Reply,
  type Store,
  type StoreUsage,
  type Verdict,
} from '@spillway/core';
