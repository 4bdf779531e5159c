export { adaptiveLimiter, type AdaptiveOptions, type AdaptiveSignals } from './adaptive/adaptive.js';
export { addressKey } from './network/address.js';
export type { Decision, Reason, RuleDecision } from './contract/decision.js';
export type { FullLimiter, Limiter, LimiterEvents, Stats, StoreHealth } from './contract/limiter.js';
export type { Ban, KeyPage, KeyStatus, ListedKey, ListedRange } from './contract/status.js';
export type {
  AdjustOptions,
  CallOptions,
  ClearLimitOptions,
  ConsumeOptions,
  DecisionHook,
  FleetOptions,
  Key,
  LeaseOptions,
  ListOptions,
  ListState,
  Logger,
  OneOrMoreKeys,
  OverrideOptions,
  PlanChoice,
  ReconfigureOptions,
  RateLimiterOptions,
  RuleChoice,
  SetLimitOptions,
  SetOptions,
  SettleOptions,
  Task,
  Threshold,
  WaitOptions,
} from './contract/options.js';
export { RefusedError } from './contract/refused-error.js';
export { RateLimiter } from './rate-limiter.js';
export { subnetRules, type SubnetOptions } from './network/subnets.js';

// For Spillway's other packages. `spillway` does not export these, and they may change.
export {
  findPort,
  HINTS,
  portOf,
  type AdapterCall,
  type AdapterHints,
  type KeyResolver,
  type KeyUse,
  type LimiterPort,
  type Quota,
  type RequestKeys,
  type RuleChange,
  type Stacked,
} from './contract/port.js';
export { ownerOf } from './decision/issued-decision.js';
export type {
  FiguresReport,
  FleetFigures,
  KeyFit,
  KeyStorage,
  RangeAsKey,
  StepCounts,
  Tally,
} from './contract/fleet.js';
export { clientOf, Figures } from './fleet/figures/figures.js';
export { RINGS } from './fleet/figures/history.js';
export { periodsBetween, RecentKeys } from './fleet/figures/sketch.js';
export { parseRange } from './fleet/ranges.js';
export { changeRule } from './operations/change-rule.js';
export { listAcross } from './operations/list-keys.js';
export { MOST_ENTRIES } from './policy/calls.js';
export { conflicts } from './policy/variants.js';
export { parseAddress, type AddressBytes } from './network/address.js';
export { holdsSlot, passed } from './contract/decision.js';
export { hashKey } from './policy/hash.js';
export { Log } from './observe/log.js';
export { LIMITER_OPTIONS } from './options/settings.js';
