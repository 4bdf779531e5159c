// Warnings about a set-up that only Nest can have.
import type { ModulesContainer } from '@nestjs/core';
import { declaredRules, logOf } from '@spillway/http';
import type { Log } from '@spillway/limiter';
import { decorationOf, isLimiterGuard, optionsOf, type NestLimiterOptions } from './declarations.js';
import { classesOf, methodsOf } from './discovery.js';
import {
  globalGuardsOf,
  guardsFieldResolvers,
  guardsOf,
  isFieldResolver,
  mayBeHandler,
  type Class,
  type Handler,
} from './internals.js';

/** A key that may come from authentication shows that the limit is meant to run after it. */
function countsAnonymousFailures(options: NestLimiterOptions): boolean {
  const all = [options, ...declaredRules(options)];
  const rules = all.length > 1 ? all.slice(1) : all;
  const needsUser = ({ keyType, customKeyGenerator }: (typeof all)[number]): boolean =>
    customKeyGenerator !== undefined || [keyType].flat().includes('user');
  return rules.some((rule) => (rule.count ?? options.count) === 'failed') && !all.some(needsUser);
}

/** Warns of declarations that can never apply, or not as they are meant to. */
export class DeclarationChecks {
  private readonly logs = new Map<unknown, Log>();

  /** `optionsAt` gives the options that apply to a class or a method, with those that it inherits. */
  constructor(
    private readonly modules: ModulesContainer | undefined,
    private readonly optionsAt: (type: Class, target: Handler) => NestLimiterOptions,
  ) {}

  /** The log of a limit, which may have a logger of its own. */
  logOf(options: NestLimiterOptions): Log {
    const owner = options.logger ?? options.limiter;
    if (!this.logs.has(owner)) this.logs.set(owner, logOf(options));
    return this.logs.get(owner)!;
  }

  checkAll(): void {
    for (const type of classesOf(this.modules)) {
      if (decorationOf(type) !== decorationOf(Object.getPrototypeOf(type) ?? {}))
        this.checkStacking(type, type);
      for (const { handler, name } of methodsOf(type.prototype)) {
        if (optionsOf(handler) ?? (decorationOf(handler) === undefined && optionsOf(type)))
          this.checkGuardOrder(type, handler);
        if (optionsOf(handler) === undefined) continue;
        this.checkStacking(type, handler);
        const reason = this.whyUnguarded(type, handler);
        if (reason !== undefined)
          this.warn(type, handler, 'SPILLWAY_LIMIT_UNUSED', `limits nothing. ${reason}`, name);
      }
    }
  }

  checkSecondRoot(first: NestLimiterOptions, second: NestLimiterOptions): void {
    const differs = Object.entries({ ...first, ...second }).some(
      ([name, value]) => Reflect.get(first, name) !== value || !(name in second),
    );
    if (!differs) return;
    this.logOf(first).warnOnce(
      'SPILLWAY_LIMIT_UNUSED',
      'RateLimitModule.forRoot is imported more than once, and only the first options apply. Import it once, and use @RateLimit for other limits.',
    );
  }

  messagesHaveNoKey(type: Class, handler: Handler): void {
    const problem =
      "limits nothing. Its messages have no address. Give it `keyType: 'body:FIELD'`, `keyType: 'global'` or a `customKeyGenerator`.";
    this.warn(type, handler, 'SPILLWAY_LIMIT_UNUSED', problem);
  }

  private get isBoundGlobally(): boolean {
    return globalGuardsOf(this.modules).some(isLimiterGuard);
  }

  /** Why Nest never runs the guard for a method. Undefined if it does, as far as can be told. */
  private whyUnguarded(type: Class, method: Handler): string | undefined {
    if (isFieldResolver(method) && !guardsFieldResolvers(this.modules))
      return "Nest runs no guard for a field resolver. Add `fieldResolverEnhancers: ['guards', 'interceptors']` to GraphQLModule.";
    if (!this.isBoundGlobally && ![type, method].flatMap(guardsOf).some(isLimiterGuard))
      return 'A decorator above it replaces the method, and drops its guard. Write @RateLimit above that decorator.';
    if (mayBeHandler(type, method)) return undefined;
    return 'It is not a route, a resolver or a message handler, so no guard runs for it. Inject a limiter, and call `consume`.';
  }

  private checkStacking(type: Class, target: Handler): void {
    if (!decorationOf(target)?.isStacked) return;
    const problem = 'is there more than once, and only the top one applies. Use one, with a list of `rules`.';
    this.warn(type, target, 'SPILLWAY_LIMIT_UNUSED', problem);
  }

  /**
   * Finds a guard that can refuse a login before the limit that counts failed logins has seen it. Global guards are not
   * looked at, because they usually let a login route through.
   */
  private checkGuardOrder(type: Class, method: Handler): void {
    if (!countsAnonymousFailures(this.optionsAt(type, method)) || this.isBoundGlobally) return;
    const guards = [type, method].flatMap(guardsOf);
    if (!guards.some(isLimiterGuard) || isLimiterGuard(guards[0])) return;
    const { name } = typeof guards[0] === 'function' ? guards[0] : guards[0].constructor;
    this.warn(
      type,
      optionsOf(method) ? method : type,
      'SPILLWAY_GUARD_ORDER',
      `counts failed requests, but runs after ${name}, so what that guard refuses is never counted. Write \`@UseGuards(NestLimiterGuard, ${name})\`.`,
    );
  }

  private warn(
    type: Class,
    target: Handler,
    code: `SPILLWAY_${string}`,
    problem: string,
    name = target.name,
  ): void {
    const options = this.optionsAt(type, target);
    if (String(options.enabled) === 'false') return;
    const message = `The @RateLimit of ${target === type ? type.name : `${type.name}.${name}`} ${problem}`;
    this.logOf(options).warnOnce(code, message, message);
  }
}
