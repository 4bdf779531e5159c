export { adaptiveLimiter, type AdaptiveOptions, type Signals } from './adaptive.js';
export { addressKey, networkKey, parseAddress, type AddressBytes } from './address.js';
export type { Decision, Reason, RuleDecision } from './decision.js';
export { hashKey } from './hash.js';
export type { KeyMapper, Limiter, LimiterEvents, Stats, StoreHealth } from './limiter.js';
export { Log, type Logger } from './log.js';
export type {
  AdjustOptions,
  CallOptions,
  ConsumeOptions,
  DecisionHook,
  Key,
  KeyList,
  RateLimiterOptions,
  RuleChoice,
  SetOptions,
  WaitOptions,
} from './options.js';
export { RateLimiter } from './rate-limiter.js';
export { LIMITER_OPTIONS } from './settings.js';
export { subnetRules, type SubnetOptions } from './subnets.js';
