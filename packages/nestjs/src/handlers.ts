import type { CanActivate, ExecutionContext } from '@nestjs/common';
import type { ModulesContainer } from '@nestjs/core';
import { OptionError } from '@spillway/core';
import {
  Declarations,
  declaredRules,
  usesBodyKey,
  type Declaration,
  type LimiterRegistry,
} from '@spillway/http';
import { binding, type PlatformRequest, type PlatformResponse } from './binding.js';
import {
  decorationOf,
  GUARD,
  isLimiterGuard,
  optionsOf,
  restoreDecoration,
  type Decoration,
  type NestLimiterOptions,
} from './declarations.js';
import { DeclarationChecks } from './diagnostics.js';
import { classesOf, methodsOf } from './discovery.js';
import { globalGuardsOf, instancesOf, isServedBy, type Class, type Handler } from './internals.js';
import { mayNeedOutcome, OutcomeWatch } from './outcome.js';
import { subjectOf } from './subject.js';

/** The limit that applies to a handler. */
export interface HandlerLimit extends Declaration<PlatformRequest, PlatformResponse> {
  /** Whether a decorator declared it. */
  readonly isDeclared: boolean;
  /** Whether a decorator gave it a key that a microservice message can have. */
  readonly keysMessages: boolean;
  /** Whether a decorator's interceptor will report how the handler ended. */
  readonly watched: boolean;
}

const HANDLERS = Symbol.for('spillway.nest.handlers');
/** On a class: the `Handlers` of the running apps that have it. */
const APPS = Symbol.for('spillway.nest.apps');
const LONGEST_LABEL = 190;

/** The limits of one class. Null stands for a skipped handler. */
interface ClassLimits {
  readonly byDecoration: Map<Decoration, HandlerLimit>;
  /** Only saves time. It is weak, because tracing wraps a request-scoped handler anew for each request. */
  readonly byHandler: WeakMap<Handler, HandlerLimit | null>;
}

function hasOwnKey(options: NestLimiterOptions): boolean {
  return [options, ...declaredRules(options)].some(
    ({ customKeyGenerator, keyType }) =>
      customKeyGenerator !== undefined || keyType === 'global' || usesBodyKey({ keyType }),
  );
}

/** For a wrapper that has a method's name, but none of its metadata. */
function decorationByName(owner: Class, name: string): Decoration | undefined {
  const method = methodsOf(owner.prototype).find((one) => one.name === name);
  return method && decorationOf(method.handler);
}

function appsOf(type: Class): Set<Handlers> | undefined {
  return Reflect.getOwnMetadata(APPS, type) as Set<Handlers> | undefined;
}

/** Finds the limit of each of an app's handlers: its method's, else its class's, else the app's. */
export class Handlers {
  readonly checks: DeclarationChecks;
  readonly outcomes = new OutcomeWatch();
  /** Those of `forRoot`, set before any limit is declared. */
  private options: NestLimiterOptions | undefined;
  private appLimit: HandlerLimit | undefined;
  private readonly declarations = new Declarations(binding);
  private readonly byClass = new Map<Class, ClassLimits>();
  private replacements: CanActivate[] | undefined;
  private started = false;

  private constructor(private readonly modules: ModulesContainer | undefined) {
    this.checks = new DeclarationChecks(
      modules,
      (type, target) => (this.find(type, target) ?? this.app).options,
    );
    this.registry.prepare = () => this.declareAll();
    for (const type of classesOf(modules)) this.limitsOf(type);
  }

  /** Nest makes a guard for each module that names it, so this is kept on what they all share. */
  static of(modules: (ModulesContainer & { [HANDLERS]?: Handlers }) | undefined): Handlers {
    return modules === undefined ? new Handlers(undefined) : (modules[HANDLERS] ??= new Handlers(modules));
  }

  /** Those of the app that serves a call, for a guard that was made with `new` and so was told of no app. */
  static serving(context: ExecutionContext, guard: object): Handlers | undefined {
    const type = context.getClass();
    const apps = [...(appsOf(type) ?? [])];
    if (apps.length < 2) return apps[0];
    const { request } = subjectOf(context);
    const bound =
      apps.find(({ modules }) => isServedBy(request, modules)) ??
      apps.find(({ modules }) => globalGuardsOf(modules).includes(guard));
    if (bound !== undefined || apps.every(({ options }) => options === undefined)) return bound;
    throw new OptionError(
      `several running apps have ${type.name}, so \`new NestLimiterGuard()\` cannot tell whose options apply. Write \`@UseGuards(NestLimiterGuard)\`, without \`new\`.`,
    );
  }

  /**
   * What a test has put in place of the guard, if anything. `overrideProvider` replaces only the module's copy of it, and
   * `overrideGuard` only those of decorators, so each copy that is left defers to the replacement.
   */
  get replacement(): CanActivate | undefined {
    const isGuard = (token: unknown): boolean =>
      typeof token === 'function' && Object.hasOwn(token.prototype ?? {}, GUARD);
    this.replacements ??= instancesOf(this.modules, isGuard, 'RateLimitModule').filter(
      (instance) => instance && !isLimiterGuard(Object(instance)),
    ) as CanActivate[];
    return this.replacements[0];
  }

  get registry(): LimiterRegistry {
    return this.declarations.registry;
  }

  get app(): HandlerLimit {
    return (this.appLimit ??= {
      ...this.declarations.declare(this.options ?? {}),
      isDeclared: false,
      keysMessages: false,
      watched: false,
    });
  }

  /** Takes the options of `forRoot`. Returns false if the app has them already. */
  configure(options: NestLimiterOptions): boolean {
    const earlier = this.options;
    if (earlier === undefined) this.options = options;
    else this.checks.checkSecondRoot(earlier, options);
    return earlier === undefined;
  }

  /** Declares every limit, so that a wrong option stops start-up, and warns of those that can never apply. */
  start(): void {
    if (this.started) return;
    this.started = true;
    this.declareAll();
    this.registry.prepare = undefined;
    this.checks.checkAll();
    for (const type of this.byClass.keys())
      Reflect.defineMetadata(APPS, (appsOf(type) ?? new Set()).add(this), type);
  }

  /** `handler` is a method, a wrapper of one, or the class itself. */
  find(owner: Class, handler: Handler): HandlerLimit | null {
    const { byHandler } = this.limitsOf(owner);
    let limit = byHandler.get(handler);
    if (limit === undefined) byHandler.set(handler, (limit = this.choose(owner, handler)));
    return limit;
  }

  close(): Promise<void> {
    for (const type of this.byClass.keys()) appsOf(type)?.delete(this);
    return this.declarations.close();
  }

  private limitsOf(type: Class): ClassLimits {
    let limits = this.byClass.get(type);
    if (limits === undefined) {
      this.byClass.set(type, (limits = { byDecoration: new Map(), byHandler: new WeakMap() }));
      for (const { prototype, name, handler } of methodsOf(type.prototype))
        restoreDecoration(prototype, name, handler);
    }
    return limits;
  }

  /** In the order of the modules, so that every process gives the same names. */
  private declareAll(): void {
    for (const type of classesOf(this.modules)) {
      this.limitsOf(type);
      if (optionsOf(type)) this.find(type, type);
      for (const { handler, name } of methodsOf(type.prototype)) {
        // A function that another decorator made may have any name, or none.
        if (optionsOf(handler))
          this.registry.add(this.find(type, handler)!.gate.limiter, [`${type.name}.${name}`]);
      }
    }
  }

  private choose(owner: Class, target: Handler): HandlerLimit | null {
    const isClass = target === owner;
    const decoration = decorationOf(target) ?? (isClass ? undefined : decorationByName(owner, target.name));
    if (decoration === undefined) return isClass ? this.app : this.find(owner, owner);
    if (decoration.options === false) return null;
    const { byDecoration } = this.limitsOf(owner);
    let limit = byDecoration.get(decoration);
    if (limit === undefined)
      byDecoration.set(
        decoration,
        (limit = this.declare(decoration.options, owner, target, decoration.methodName)),
      );
    return limit;
  }

  private declare(own: NestLimiterOptions, owner: Class, target: Handler, name = target.name): HandlerLimit {
    const isClass = target === owner;
    const ofClass = (!isClass && optionsOf(owner) && this.find(owner, owner)) || undefined;
    const alias = isClass ? owner.name : `${owner.name}.${name}`;
    const prefix = Declarations.prefixOf(this.options ?? {}, { store: own.store ?? optionsOf(owner)?.store });
    const label = `${prefix ?? 'nest'}:${alias}`.slice(0, LONGEST_LABEL);
    const times = this.declarations.countName(label);
    const place = {
      outer: ofClass?.options ?? this.options ?? {},
      name: times === 1 ? label : `${label}#${times}`,
      aliases: [alias],
    };
    return {
      ...this.declarations.declare(own, place),
      isDeclared: true,
      keysMessages: hasOwnKey(own) || ofClass?.keysMessages === true,
      watched: mayNeedOutcome(own) || ofClass?.watched === true,
    };
  }
}
