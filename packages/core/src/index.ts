// Only what `spillway` exports again is public. The rest is for Spillway's other packages, and may change.
export { applyCall, type AppliedOutcome } from './apply-call.js';
export { AnchoredCalendar, readAnchor, withCalendar } from './anchor.js';
export { calendarFor, type Calendar, type CalendarUnit, type Period } from './calendar.js';
export { decodeState, encodeState } from './codec.js';
export { compileRule, compileRules, overrideRule, readLimit, RULE_OPTIONS } from './compile-rule.js';
export { changesControls, isListed, listedPart, overridesOf, pauseEnd } from './controls.js';
export {
  advanceCount,
  consumeCount,
  copyCount,
  readBlocked,
  readUnspent,
  resetTime,
  roomIn,
  spendRoom,
  waitFor,
} from './count.js';
export { detach } from './detach.js';
export { KeyMap } from './key-map.js';
export {
  DAY_MS,
  formatDuration,
  LONGEST_TIMER_MS,
  parseDuration,
  parseFiniteDuration,
  readDelay,
  type Duration,
  type DurationParts,
} from './duration.js';
export { isKeyError, KeyError, OptionError } from './errors.js';
export { isPromise } from './is-promise.js';
export { ISOLATES_REQUESTS } from './runtime.js';
export { after, mapAll } from './maybe-promise.js';
export {
  capacityUnder,
  describeRule,
  hasLog,
  isPlainRule,
  opensOnFirstCall,
  shownLimit,
  STRATEGY_NAMES,
  UNLIMITED,
  withLimit,
  type Anchor,
  type QuotaOptions,
  type Rule,
  type RuleOptions,
  type StrategyName,
  type Variant,
} from './rule.js';
export {
  emptyCount,
  emptyKeyState,
  emptyRuleState,
  keyExpiry,
  MOST_RULES_PER_KEY,
  NEVER,
  type Count,
  type KeyState,
  type CallLog,
  type RuleState,
} from './state.js';
export {
  FLEET_SUFFIX,
  FOREIGN_TIME_GRACE_MS,
  isShared,
  isStorableKey,
  type Action,
  type Call,
  type Clock,
  type Control,
  type Counter,
  type Entry,
  type ListCounter,
  type Namespace,
  type Outcome,
  type Override,
  type Reading,
  type Receipt,
  type Reply,
  type ScanRequest,
  type ScanStep,
  type Store,
  type StoreUsage,
  type Verdict,
} from './store.js';
export { STRATEGIES } from './strategies/index.js';
export type { Strategy } from './strategies/strategy.js';
export { afterDelay, afterTurn, BackgroundTimer, setTimer, within } from './timers.js';
export {
  checkOptionNames,
  classOf,
  readChoice,
  readFlag,
  readFunction,
  readName,
  readWholeNumber,
  wrongValue,
} from './validate.js';
export { fitsPlainName, belongsTo } from './variant.js';
