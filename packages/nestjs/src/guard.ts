import {
  Inject,
  Injectable,
  type CanActivate,
  type ExecutionContext,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import { ModulesContainer } from '@nestjs/core';
import { isPromise } from '@spillway/core';
import type { Ruling } from '@spillway/http';
import { binding, type PlatformResponse } from './binding.js';
import { GUARD } from './declarations.js';
import { Handlers, type HandlerLimit } from './handlers.js';
import { refuse } from './refusal.js';
import { subjectOf, typeOf } from './subject.js';

const COUNTED = Symbol.for('spillway.nest.counted');
const HAS_CLIENT = ['http', 'graphql', 'ws'];

function applyRuling(
  ruling: Ruling<PlatformResponse>,
  context: ExecutionContext,
  handlers: Handlers,
  limit: HandlerLimit,
  response: PlatformResponse | undefined,
): true | Promise<never> {
  if (ruling.action === 'refuse') return refuse(context, ruling, response);
  // The response has been dealt with, and false would make Nest send a 403 after it.
  if (ruling.action === 'handled') return new Promise(() => undefined);
  if (ruling.finish !== undefined)
    handlers.outcomes.expect(
      context,
      ruling.finish,
      response,
      limit.watched,
      handlers.checks.logOf(limit.options),
    );
  return true;
}

/** Limits HTTP routes, GraphQL fields, WebSocket messages and microservice handlers. However often it is bound, a call counts once. */
@Injectable()
export class NestLimiterGuard implements CanActivate, OnModuleInit, OnApplicationShutdown {
  /** @internal Tells this guard, from either build, from a replacement. */
  get [GUARD](): true {
    return true;
  }

  /** @internal Injected as a property too, so that a subclass has it whatever it passes to `super`. */
  @Inject(ModulesContainer) private readonly spillwayModules: ModulesContainer | undefined;
  /** @internal For a guard made with `new`, in an app that has no other. */
  private standalone: Handlers | undefined;

  constructor(modules?: ModulesContainer) {
    this.spillwayModules = modules;
    // Now, because it restores the handlers' metadata, which tracing copies when the routes are made.
    if (modules !== undefined) Handlers.of(modules);
  }

  onModuleInit(): void {
    this.ownHandlers().start();
  }

  onApplicationShutdown(): Promise<void> {
    return this.ownHandlers().close();
  }

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    // All the guards of one call are given the same context.
    const marked = context as ExecutionContext & { [COUNTED]?: true };
    if (marked[COUNTED]) return true;
    marked[COUNTED] = true;
    const owner = context.getClass();
    const handlers =
      (this.spillwayModules ? undefined : Handlers.serving(context, this)) ?? this.ownHandlers();
    const { replacement } = handlers;
    if (replacement !== undefined)
      return (replacement.canActivate?.(context) ?? true) as boolean | Promise<boolean>;
    const limit = handlers.find(owner, context.getHandler());
    if (limit === null) return true;
    const type = typeOf(context);
    if (!limit.keysMessages && !HAS_CLIENT.includes(type)) {
      if (limit.isDeclared) handlers.checks.messagesHaveNoKey(owner, context.getHandler());
      return true;
    }
    const { request, response, body } = subjectOf(context, type);
    const ruling =
      type === 'http'
        ? limit.gate.check(request, response, response && binding.identify!(response))
        : limit.gate.checkCall(request, response, body);
    return isPromise(ruling)
      ? ruling.then((made) => applyRuling(made, context, handlers, limit, response))
      : applyRuling(ruling, context, handlers, limit, response);
  }

  /** @internal */
  private ownHandlers(): Handlers {
    const modules = this.spillwayModules;
    return modules === undefined ? (this.standalone ??= Handlers.of(undefined)) : Handlers.of(modules);
  }
}
