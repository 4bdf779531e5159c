export { adaptiveLimiter, type AdaptiveOptions, type AdaptiveSignals } from './adaptive.js';
export { addressKey } from './address.js';
export type { Decision, Reason, RuleDecision } from './decision.js';
export type { Limiter, LimiterEvents, Stats, StoreHealth } from './limiter.js';
export type { Logger } from './log.js';
export type {
  AdjustOptions,
  CallOptions,
  ConsumeOptions,
  DecisionHook,
  Key,
  OneOrMoreKeys,
  RateLimiterOptions,
  RuleChoice,
  SetOptions,
  WaitOptions,
} from './options.js';
export { RateLimiter } from './rate-limiter.js';
export { subnetRules, type SubnetOptions } from './subnets.js';

// For Spillway's other packages. `spillway` does not export these, and they may change.
export { parseAddress, type AddressBytes } from './address.js';
export { holdsSlot, passed } from './decision.js';
export { hashKey } from './hash.js';
export { Log } from './log.js';
export { LIMITER_OPTIONS } from './settings.js';
