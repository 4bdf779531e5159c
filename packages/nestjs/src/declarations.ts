import type { HttpOptions } from '@spillway/http';
import type { Decision } from '@spillway/limiter';

/** Lets a callback name its own request type, since Nest runs on more than one platform. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type AnyPlatform = any;

/** The options of one limit. Callbacks get the platform's own request, or outside HTTP a `NestMessage`. */
export type NestLimiterOptions<Request = AnyPlatform, Response = AnyPlatform> = HttpOptions<
  Request,
  Response
>;

/** What stands for the request when a WebSocket or microservice message is limited. */
export interface NestMessage<Data = unknown, Source = unknown> {
  /** The message's body. Nothing is read from it unless a callback does. */
  readonly data: Data;
  /** The WebSocket client, or the microservice's context. */
  readonly source: Source;
  /** Those of a WebSocket's handshake. */
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  /** `client.user` or `client.data.user`. */
  readonly user?: unknown;
  rateLimit?: Decision;
}

/** One use of `@RateLimit`, or with `false` of `@SkipRateLimit`. Its limit is found by this object, which wrappers of a handler pass on. */
export interface Decoration {
  readonly options: NestLimiterOptions | false;
  /** Whether it is on top of another `@RateLimit`. */
  readonly isStacked: boolean;
  /** The method's name, if another decorator replaced its function and dropped this. */
  readonly methodName?: string;
}

/** Global symbols, so that the ESM and CommonJS builds agree. */
const DECORATION = Symbol.for('spillway.nest.decoration');
export const GUARD = Symbol.for('spillway.nest.guard');
export const LIMITER = Symbol.for('spillway.nest.limiter');

/** Records a decorator on its class, or on its method's function and name, since another decorator may replace the function. */
export function decorating(options: Decoration['options']): ClassDecorator & MethodDecorator {
  return (target: object, name?: string | symbol, descriptor?: PropertyDescriptor): void => {
    const earlier: Decoration | undefined = Reflect.getOwnMetadata(DECORATION, target, name!);
    const decoration = { options, isStacked: Boolean(options && earlier?.options) };
    Reflect.defineMetadata(DECORATION, decoration, target, name!);
    if (descriptor?.value !== undefined) Reflect.defineMetadata(DECORATION, decoration, descriptor.value);
  };
}

/** What a decorator put on a class or on a method's function. */
export function decorationOf(target: object): Decoration | undefined {
  return Reflect.getMetadata(DECORATION, target) as Decoration | undefined;
}

/** Puts a method's decoration on its present function. Another decorator may have dropped it. */
export function restoreDecoration(prototype: object, name: string, handler: object): void {
  const decoration: Decoration | undefined = Reflect.getOwnMetadata(DECORATION, prototype, name);
  if (decoration !== undefined && decorationOf(handler) === undefined)
    Reflect.defineMetadata(DECORATION, { ...decoration, methodName: name }, handler);
}

/** The options of the `@RateLimit` on a class or a method. */
export function optionsOf(target: object): NestLimiterOptions | undefined {
  return decorationOf(target)?.options || undefined;
}

/** Whether a guard, as a class or an instance, is Spillway's. */
export function isLimiterGuard(guard: object): boolean {
  return GUARD in guard || GUARD in Object((guard as { prototype?: object }).prototype);
}
