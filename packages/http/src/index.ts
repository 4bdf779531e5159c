export type { Binding, Gate, Handled, Pass, Refusal, Ruling } from './gate/binding.js';
export { createGate } from './gate/gate.js';
export { inheritOptions } from './options/inherit.js';
export { LimiterRegistry } from './registry/limiter-registry.js';
/** @internal */
export { Declarations, type Declaration } from './registry/declarations.js';
/** @internal */
export { logOf } from './options/settings.js';
/** @internal */
export { readList } from './client/lists.js';
/** @internal */
export { declaredRules, usesBodyKey } from './keys/key-type.js';
/** @internal */
export { EXPOSE_HEADERS, joinNames } from './response/header-syntax.js';
export { httpLimiter, type HttpLimiter } from './node/http-limiter.js';
export {
  nodeBinding,
  onResponseEnd,
  sendRefusal,
  type NodeRequest,
  type NodeResponse,
  type NodeSocket,
} from './node/node-binding.js';
export type {
  CountOption,
  CustomKey,
  HeaderMode,
  HeaderValues,
  HttpOptions,
  HttpRuleOptions,
  KeyGenerator,
  KeyType,
  MaybePromise,
  Message,
  MessageBody,
  PerRequest,
  PlanRuleOptions,
  WithRequestHooks,
} from './options/types.js';
