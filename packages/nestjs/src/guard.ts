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
import type { PlatformResponse } from './binding.js';
import { Budgets, type Budget } from './budgets.js';
import { unfinished } from './outcome.js';
import { refuse } from './refusal.js';
import { subjectOf } from './subject.js';

const COUNTED = Symbol.for('spillway.nest.counted');

function obey(
  ruling: Ruling<PlatformResponse>,
  context: ExecutionContext,
  budget: Budget,
  response: PlatformResponse | undefined,
): true | Promise<never> {
  if (ruling.action === 'refuse') return refuse(context, ruling, response);
  // The response has been dealt with, and false would make Nest send a 403 after it.
  if (ruling.action === 'handled') return new Promise(() => undefined);
  if (ruling.finish !== undefined && budget.watched) unfinished.set(context.getArgs(), ruling.finish);
  else void ruling.finish?.(undefined);
  return true;
}

/** Limits HTTP routes, GraphQL fields, WebSocket messages and microservice handlers. However often it is bound, a call counts once. */
@Injectable()
export class NestLimiterGuard implements CanActivate, OnModuleInit, OnApplicationShutdown {
  private readonly budgets: Budgets;

  constructor(@Inject(ModulesContainer) modules?: ModulesContainer) {
    this.budgets = Budgets.of(modules);
  }

  onModuleInit(): void {
    this.budgets.prepare();
  }

  onApplicationShutdown(): Promise<void> {
    return this.budgets.close();
  }

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    // All the guards of one call are given the same context.
    const marked = context as ExecutionContext & { [COUNTED]?: true };
    if (marked[COUNTED]) return true;
    marked[COUNTED] = true;
    const budget = this.budgets.find(context.getClass(), context.getHandler());
    if (budget === null || (!budget.keysMessages && !['http', 'graphql', 'ws'].includes(context.getType())))
      return true;
    const { request, response } = subjectOf(context);
    const ruling = budget.gate.check(request, response);
    return isPromise(ruling)
      ? ruling.then((made) => obey(made, context, budget, response))
      : obey(ruling, context, budget, response);
  }
}
