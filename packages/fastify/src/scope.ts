import { OptionError, readChoice, readFlag } from '@spillway/core';
import { Declarations, declaredRules, usesBodyKey, type Declaration } from '@spillway/http';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';
import { enforce, type FastifyGate, type FastifyLimiterOptions } from './hook.js';
import { HookOrderWatch } from './hook-order.js';
import { HOOKS, type HookName } from './internals.js';
import { countsByUser, failureKeys, hasKey, hasKeyType, mayNeedUser } from './option-facts.js';
import type { FastifyRouteLimitOptions } from './routes.js';

export type FastifyDeclarations = Declarations<FastifyRequest, FastifyReply>;

/** The limit of a route, and the hook that decides it. */
export interface RouteLimit {
  readonly gate: FastifyGate;
  readonly hook: HookName;
  /** Where it is decided: in the plugin's hook, or in one that comes after the route's own of that kind. */
  readonly place: 'plugin' | 'after';
  readonly decide: (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction) => void;
  readonly watch: HookOrderWatch | undefined;
}

/** Checks a `hook`. A key from the body cannot be read in `onRequest`, so there the default moves on. */
export function chooseHook(
  given: HookName | undefined,
  usual: HookName,
  options: FastifyLimiterOptions,
): HookName {
  const hook = readChoice(given ?? usual, 'hook', HOOKS);
  if (hook !== 'onRequest' || !usesBodyKey(options)) return hook;
  if (given === undefined) return 'preValidation';
  throw new OptionError(
    "a `body:` key cannot be read in the 'onRequest' hook. Remove `hook`, or set it to 'preValidation'.",
  );
}

/**
 * Whether a child registration must wait for its parent's hook. If not it decides early, because a later hook never sees
 * the logins that authentication refuses. `options` are its `own` with those that it inherits.
 */
function needsOuterHook(own: FastifyLimiterOptions, options: FastifyLimiterOptions): boolean {
  if (failureKeys(own).length > 0 || usesBodyKey(own)) return false;
  const inherits = (name: keyof FastifyLimiterOptions): boolean => options[name] !== own[name];
  if (countsByUser(own) || inherits('plan')) return true;
  const rules = declaredRules(own);
  if (!hasKey(own) && rules.length > 0 && rules.every(hasKey)) return false;
  if (inherits('customKeyGenerator')) return true;
  // Validation converts a query's values.
  return !hasKey(own) && (inherits('skip') || hasKeyType(options, /^(user$|query:)/));
}

/** One registration of the plugin: its own limit, and the declarations under it. */
export class Scope {
  readonly limit: RouteLimit;
  /** The limit of a route that declares nothing. */
  readonly usualLimit: RouteLimit | undefined;
  /** The hook in which the plugin decides. */
  readonly pluginHook: HookName;
  private readonly options: FastifyLimiterOptions;
  /** The `hook` that it was given or inherits. */
  private readonly hook: HookName;

  constructor(
    private readonly declarations: FastifyDeclarations,
    { hook, global, ...own }: FastifyRouteLimitOptions & { global?: boolean | undefined },
    prefix: string,
    outer: Scope | undefined,
  ) {
    const isGlobal = readFlag(global ?? true, 'global');
    // Scopes with the same prefix are told apart by their order, which is the same in every process.
    const times = outer === undefined ? 0 : declarations.countName(`${prefix}/*`);
    const { options, gate } =
      outer?.declare(own, `${prefix}/*${times > 1 ? ` ${times}` : ''}`, [], !isGlobal) ??
      declarations.declare(own);
    this.options = options;
    this.hook = hook ?? (outer !== undefined && needsOuterHook(own, options) ? outer.hook : 'onRequest');
    this.pluginHook = chooseHook(hook, this.hook, own);
    // Refuses `'onRequest'` for an inherited `body:` key.
    chooseHook(hook, this.hook, options);
    this.limit = this.place(gate, undefined, options);
    this.usualLimit = isGlobal ? this.limit : undefined;
  }

  /** `name` is the route's part of its budget's name. */
  declareRoute(given: FastifyRouteLimitOptions, name: string, fullName: string): RouteLimit {
    if (typeof given !== 'object' || given === null) {
      throw new OptionError(
        `config.rateLimit of ${name} must be false, or options such as { limit: 5, window: '1m' }.`,
      );
    }
    const { hook, ...own } = given;
    const { options, gate } = this.declare(own, name, [fullName]);
    return this.place(gate, hook, options);
  }

  /** The name that a declaration under this scope has unless it gives one. */
  budgetName(own: FastifyLimiterOptions, name: string): string {
    const prefix = Declarations.prefixOf(this.options, own);
    return prefix === undefined ? name : `${prefix} ${name}`;
  }

  /** A route that names the plugin's hook waits for its own hooks only if it may need them, since they may refuse a login. */
  private place(gate: FastifyGate, given: HookName | undefined, options: FastifyLimiterOptions): RouteLimit {
    const hook = chooseHook(given, this.hook, options);
    const waits = hook !== this.pluginHook || (given !== undefined && mayNeedUser(options));
    const watch = waits || hook !== 'onRequest' ? HookOrderWatch.of(options) : undefined;
    const decide: RouteLimit['decide'] = (request, reply, done) => {
      watch?.reached.add(request);
      enforce(gate, request, reply, done);
    };
    return { gate, hook, place: waits ? 'after' : 'plugin', decide, watch };
  }

  private declare(
    own: FastifyLimiterOptions,
    name: string,
    aliases: string[],
    limitsNothing = false,
  ): Declaration<FastifyRequest, FastifyReply> {
    return this.declarations.declare(own, {
      outer: this.options,
      name: this.budgetName(own, name),
      aliases: [name, ...aliases],
      limitsNothing,
    });
  }
}
