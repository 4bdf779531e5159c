// Reads what an app's modules hold.
import type { ModulesContainer } from '@nestjs/core';
import { handlesMessages, membersOf, type Class, type Handler } from './internals.js';

export interface Method {
  /** The prototype that defines it, and its name there. */
  readonly prototype: object;
  readonly name: string;
  readonly handler: Handler;
}

/** The classes of controllers and providers, in the same order in every process. A factory's is known once it has run. */
export function* classesOf(modules: ModulesContainer | undefined): Generator<Class> {
  const members = membersOf(modules);
  for (const { metatype } of members) if (typeof metatype === 'function') yield metatype;
  for (const { instance, metatype } of members) {
    const type: unknown =
      typeof instance === 'object' && instance !== null && Object.getPrototypeOf(instance)?.constructor;
    if (typeof type === 'function' && type !== metatype && type !== Object) yield type;
  }
}

/** The methods of a prototype, and then those that it inherits. */
export function methodsOf(prototype: object | null | undefined): Method[] {
  if (prototype === undefined || prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([name, { value }]) => name !== 'constructor' && typeof value === 'function',
  );
  return [
    ...own.map(([name, { value }]) => ({ prototype, name, handler: value as Handler })),
    ...methodsOf(Object.getPrototypeOf(prototype) as object | null),
  ];
}

/** Whether the app has GraphQL resolvers or WebSocket gateways. */
export function hasMessageHandlers(modules: ModulesContainer): boolean {
  return [...classesOf(modules)].some(
    (type) =>
      handlesMessages(type) || methodsOf(type.prototype).some(({ handler }) => handlesMessages(handler)),
  );
}
