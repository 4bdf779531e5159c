import type { ModulesContainer } from '@nestjs/core';
import { createGate, inheritOptions, type Gate } from '@spillway/http';
import { MemoryStore } from '@spillway/memory';
import { binding, type PlatformRequest, type PlatformResponse } from './binding.js';
import { declarationOf, type NestLimiterOptions } from './declarations.js';
import { mayNeedOutcome } from './outcome.js';

type Class = { readonly name: string; readonly prototype?: object };
type Handler = { readonly name: string };

/** The limit that applies to a handler. */
export interface Budget {
  readonly options: NestLimiterOptions;
  readonly gate: Gate<PlatformRequest, PlatformResponse>;
  /** Whether a decorator gave it a key that a microservice message can have. */
  readonly keysMessages: boolean;
  /** Whether a decorator's interceptor will report how the handler ended. */
  readonly watched: boolean;
}

const BUDGETS = Symbol.for('spillway.nest.budgets');

function methodsOf(prototype: object | null | undefined): Handler[] {
  if (prototype === undefined || prototype === null || prototype === Object.prototype) return [];
  const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
    ([name, { value }]) => name !== 'constructor' && typeof value === 'function',
  );
  return [
    ...own.map(([, { value }]) => value as Handler),
    ...methodsOf(Object.getPrototypeOf(prototype) as object | null),
  ];
}

function hasOwnKey(options: NestLimiterOptions): boolean {
  const parts = [options, ...(Array.isArray(options.rules) ? (options.rules as NestLimiterOptions[]) : [])];
  return parts.some(
    ({ customKeyGenerator, keyType }) => customKeyGenerator !== undefined || keyType === 'global',
  );
}

/** One app's budgets: its own, and one for each decorated class and method. */
export class Budgets {
  /** Those of `forRoot`, set before any budget is made. */
  options: NestLimiterOptions = {};
  private appBudget: Budget | undefined;
  private memory: MemoryStore | undefined;
  private prepared = false;
  private readonly all: Budget[] = [];
  private readonly names = new Map<string, number>();
  /** For each class: its handlers' budgets, and under the class itself its own. Null is a skipped handler. */
  private readonly byClass = new Map<Class, Map<Handler, Budget | null>>();

  private constructor(private readonly modules: ModulesContainer | undefined) {}

  /** Nest makes a guard for each module that names it, so the budgets are kept on what they all share. */
  static of(modules: (ModulesContainer & { [BUDGETS]?: Budgets }) | undefined): Budgets {
    return modules === undefined ? new Budgets(undefined) : (modules[BUDGETS] ??= new Budgets(modules));
  }

  get app(): Budget {
    return (this.appBudget ??= this.make(this.options, false, false));
  }

  /** Makes every declared budget: a wrong option then stops start-up, and every process gives the same names. */
  prepare(): void {
    if (this.prepared) return;
    this.prepared = true;
    for (const module of this.modules?.values() ?? []) {
      for (const { metatype } of [...module.controllers.values(), ...module.providers.values()]) {
        if (typeof metatype !== 'function') continue;
        for (const target of [metatype, ...methodsOf(metatype.prototype as object)])
          if (declarationOf(target)) this.find(metatype, target);
      }
    }
  }

  find(owner: Class, handler: Handler): Budget | null {
    let budgets = this.byClass.get(owner);
    if (budgets === undefined) this.byClass.set(owner, (budgets = new Map()));
    let budget = budgets.get(handler);
    if (budget === undefined) budgets.set(handler, (budget = this.choose(owner, handler)));
    return budget;
  }

  async close(): Promise<void> {
    await Promise.all(this.all.splice(0).map(({ gate }) => gate.close()));
    this.memory?.close();
  }

  private choose(owner: Class, target: Handler): Budget | null {
    const declared = declarationOf(target);
    const isClass = target === owner;
    if (declared === false) return null;
    if (declared === undefined) return isClass ? this.app : this.find(owner, owner);
    const outer = (!isClass && declarationOf(owner) && this.find(owner, owner)) || undefined;
    const label = `${this.options.name ?? 'nest'}:${owner.name}${isClass ? '' : `.${target.name}`}`.slice(
      0,
      190,
    );
    const seen = (this.names.get(label) ?? 0) + 1;
    this.names.set(label, seen);
    const options = inheritOptions(
      outer?.options ?? this.options,
      declared,
      seen === 1 ? label : `${label}#${seen}`,
    );
    return this.make(
      options,
      hasOwnKey(declared) || outer?.keysMessages === true,
      mayNeedOutcome(declared) || outer?.watched === true,
    );
  }

  private make(options: NestLimiterOptions, keysMessages: boolean, watched: boolean): Budget {
    let complete = options;
    if ((options.store ?? options.limiter) === undefined) {
      // One store for the app, so that the same `name` is one budget.
      const { maxKeys, cleanupInterval } = this.options;
      const store = (this.memory ??= new MemoryStore({ maxKeys, cleanupInterval }));
      const sameSize = options.maxKeys === maxKeys && options.cleanupInterval === cleanupInterval;
      if (sameSize) complete = { ...options, store, maxKeys: undefined, cleanupInterval: undefined };
    }
    const budget = { options, gate: createGate(complete, binding), keysMessages, watched };
    this.all.push(budget);
    return budget;
  }
}
