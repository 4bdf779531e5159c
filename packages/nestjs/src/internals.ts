// All that this adapter reads of Nest and its packages beyond their documented API. test/internals.test.ts checks each use.
import type { ExecutionContext } from '@nestjs/common';
import { ApplicationConfig, HttpAdapterHost, type ModulesContainer } from '@nestjs/core';
import type { NodeRequest } from '@spillway/http';

export type Class = { readonly name: string; readonly prototype?: object };
export type Handler = { readonly name: string };

/** A controller or a provider. A factory's `metatype` is the factory. */
export interface Member {
  readonly metatype: unknown;
  readonly instance: unknown;
}

/** Where `@ApiExtension` keeps its fields, which @nestjs/swagger copies into a route's operation. */
export const SWAGGER_EXTENSIONS = 'swagger/apiExtension';

type Module = NonNullable<ReturnType<ModulesContainer['get']>>;

const modulesOf = (modules: ModulesContainer | undefined): Module[] => [...(modules?.values() ?? [])];

/** In the same order in every process. */
export function membersOf(modules: ModulesContainer | undefined): Member[] {
  return modulesOf(modules).flatMap((module) => [
    ...module.controllers.values(),
    ...module.providers.values(),
  ]);
}

export function controllersOf(modules: ModulesContainer): Class[] {
  return modulesOf(modules).flatMap((module) =>
    Array.from(module.controllers.values(), ({ metatype }) => metatype as Class),
  );
}

/** The instances of a guard: those that decorators name, and the one that the module `home` provides. */
export function instancesOf(
  modules: ModulesContainer | undefined,
  isGuard: (token: unknown) => boolean,
  home: string,
): unknown[] {
  return modulesOf(modules)
    .flatMap((module) => [...module.injectables, ...(module.metatype?.name === home ? module.providers : [])])
    .filter(([token]) => isGuard(token))
    .map(([, { instance }]) => instance);
}

/** As instances, or as classes if they are request-scoped. */
export function globalGuardsOf(modules: ModulesContainer | undefined): object[] {
  const config = modulesOf(modules)[0]?.providers.get(ApplicationConfig)?.instance as
    ApplicationConfig | undefined;
  const scoped = config?.getGlobalRequestGuards().flatMap(({ metatype }) => metatype ?? []) ?? [];
  return [...(config?.getGlobalGuards() ?? []), ...scoped];
}

/** Whether a request came in by an app's own HTTP server. */
export function isServedBy({ socket }: NodeRequest, modules: ModulesContainer | undefined): boolean {
  const host = modulesOf(modules)[0]?.providers.get(HttpAdapterHost)?.instance as HttpAdapterHost | undefined;
  const server = (socket as { server?: unknown } | undefined)?.server;
  return server !== undefined && server === host?.httpAdapter?.getHttpServer();
}

/** What `@UseGuards` has bound to a class or a method, as classes or instances. */
export function guardsOf(target: object): object[] {
  return Reflect.getMetadata('__guards__', target) ?? [];
}

/** Whether a class asks for `token`, in its constructor or in a property. */
export function injects(type: Class, token: symbol): boolean {
  const listed = (key: string): { param?: unknown; type?: unknown }[] => Reflect.getMetadata(key, type) ?? [];
  return [...listed('self:paramtypes'), ...listed('self:properties_metadata')].some(
    (dependency) => (dependency.param ?? dependency.type) === token,
  );
}

/** Whether a class or a method is a GraphQL resolver or a WebSocket gateway, or part of one. */
export function handlesMessages(target: object): boolean {
  return Reflect.getMetadataKeys(target).some(
    (key) => typeof key === 'string' && /^(?:graphql|websockets):/.test(key),
  );
}

/** Whether a method may be a handler. Every kind has the mark of some decorator besides those that `@RateLimit` leaves. */
export function mayBeHandler(type: Class, method: Handler): boolean {
  return [
    ...Reflect.getMetadataKeys(method),
    ...Reflect.getMetadataKeys(type.prototype!, method.name),
    ...Reflect.getMetadataKeys(type),
  ].some(
    (key) =>
      !/^(?:Symbol\(spillway|design:|self:|optional:|scope:|__(?:guards|interceptors|injectable)__)/.test(
        String(key),
      ),
  );
}

export function isFieldResolver(method: Handler): boolean {
  return Boolean(Reflect.getMetadata('graphql:resolve_property', method));
}

export function guardsFieldResolvers(modules: ModulesContainer | undefined): boolean {
  const options = modulesOf(modules)
    .map((module) => module.providers.get('GqlModuleOptions')?.instance)
    .find(Boolean) as { fieldResolverEnhancers?: string[] } | undefined;
  return options?.fieldResolverEnhancers?.includes('guards') === true;
}

/** The function that answers a Socket.IO message, if its sender asked for an answer. */
export function acknowledgementOf(context: ExecutionContext): ((answer: object) => void) | undefined {
  const third: unknown = context.getArgByIndex(2);
  return typeof third === 'function' ? (third as (answer: object) => void) : undefined;
}

/** Whether Nest's filter can answer a `ws` client. Older ones can answer only Socket.IO's. */
export function answersNativeSockets(filter: Class): boolean {
  return 'isNativeWebSocket' in filter.prototype!;
}

/** The connection of a `ws` client. */
export function socketOf(client: object): NodeRequest['socket'] | undefined {
  return (client as { _socket?: NodeRequest['socket'] })._socket;
}
