export type { Binding, Gate, Handled, Pass, Refusal, Ruling } from './binding.js';
export { createGate } from './gate.js';
export { inheritOptions } from './inherit.js';
export { httpLimiter, type HttpLimiter } from './node.js';
export {
  nodeBinding,
  onResponseEnd,
  sendRefusal,
  type NodeRequest,
  type NodeResponse,
  type NodeSocket,
} from './node-binding.js';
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
} from './options.js';
