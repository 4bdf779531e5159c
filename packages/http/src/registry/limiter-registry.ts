import { OptionError, wrongValue, type Duration } from '@spillway/core';
import {
  changeRule,
  listAcross,
  findPort,
  portOf,
  type FullLimiter,
  type KeyPage,
  type Limiter,
  type ListedKey,
  type ListOptions,
  type OverrideOptions,
  type RuleChoice,
} from '@spillway/limiter';
import { KeySpace } from '../keys/key-space.js';

/**
 * All of an app's limiters: its own, and those that its routes declare. It is `fastify.limiters`, and can be injected in Nest.
 *
 * @example
 * await fastify.limiters.block(apiKey, '1h');
 * await fastify.limiters.get('POST /login').reset(email);
 */
export class LimiterRegistry {
  // Private members are left out of the declarations, or the ESM and CommonJS types of `fastify.limiters` would clash.

  /** @internal Has the adapter declare what it knows of so far. */
  prepare: (() => void) | undefined;
  /** @internal */
  private readonly limiters = new Set<FullLimiter>();
  /** @internal */
  private readonly byName = new Map<string, FullLimiter>();
  /** @internal */
  private readonly byAlias = new Map<string, FullLimiter>();
  /** @internal */
  private readonly listeners = new Set<(limiter: FullLimiter) => void>();

  /** Adapters make their own. Pass `limiters` to gather those of an Express app. */
  constructor(limiters: readonly Limiter[] = []) {
    if (!Array.isArray(limiters) || limiters.some((limiter: Limiter) => findPort(limiter) === undefined))
      throw wrongValue('limiters', "a list of limiters, such as a middleware's `.limiter`", limiters);
    for (const limiter of limiters as readonly FullLimiter[]) this.add(limiter);
  }

  /** The limiter with this `name`, or that of a route (`'POST /login'`) or a Nest handler (`'AuthController.login'`). */
  get(name: string): FullLimiter {
    this.prepare?.();
    const limiter = this.byName.get(name) ?? this.byAlias.get(name);
    if (limiter !== undefined) return limiter;
    const names = Array.from(this.byName.keys(), (known) => `'${known}'`).join(', ');
    throw wrongValue('name', `the name of a limiter (${names})`, name);
  }

  /** Whether `get` finds a limiter by this name. */
  has(name: string): boolean {
    this.prepare?.();
    return this.byName.has(name) || this.byAlias.has(name);
  }

  /** Every limiter, in the order of declaration. */
  all(): Limiter[] {
    this.prepare?.();
    return [...this.limiters];
  }

  /** Calls `listener` with each limiter, now and as more are declared. Returns the function that stops it. */
  watch(listener: (limiter: FullLimiter) => void): () => void {
    for (const limiter of this.limiters) listener(limiter);
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  /** Refuses a key in every limiter. Default `'forever'`. */
  async block(key: string | number, duration?: Duration): Promise<void> {
    return this.onAll((limiter) => limiter.block(key, duration), KeySpace.toList(this.all(), String(key)));
  }

  /** Lifts a key's blocks and bans in every limiter. */
  unblock(key: string | number): Promise<void> {
    return this.onAll((limiter) => limiter.unblock(key));
  }

  /** Lets a key through every limiter uncounted. Default `'forever'`. */
  async exempt(key: string | number, duration?: Duration): Promise<void> {
    return this.onAll((limiter) => limiter.exempt(key, duration), KeySpace.toList(this.all(), String(key)));
  }

  /** Ends a key's exemption in every limiter. */
  unexempt(key: string | number): Promise<void> {
    return this.onAll((limiter) => limiter.unexempt(key));
  }

  /** Gives a key its own limit in the limiters that have the `rule`. To choose one limiter, use `get(name).override`. */
  async override(key: string | number, options: OverrideOptions): Promise<void> {
    const budgets = this.budgets();
    // One limit for all would raise that of the login along with the API's.
    if (options?.rule === undefined && budgets.length > 1) {
      throw new OptionError(
        `\`override\` cannot tell which of the app's limits you mean. Name a \`rule\`, or call it on one limiter, as in \`get('${budgets[0].name}').override()\`.`,
      );
    }
    const names = [...new Set(this.all().flatMap((limiter) => portOf(limiter).ruleNames()))];
    // Each limiter's own error would name only its own rules.
    if (budgets.length > 1 && options.rules == null && !names.includes(options.rule!)) {
      const known = names.map((name) => `'${name}'`).join(', ');
      throw wrongValue(
        'rule',
        `the name of a rule that this process has used (${known}), or of one in \`rules\``,
        options.rule,
      );
    }
    await changeRule(this.all(), options?.rule, (limiter) => limiter.override(key, options));
  }

  /** Ends a key's overrides in every limiter, or those of one `rule`. */
  clearOverride(key: string | number, options?: RuleChoice): Promise<void> {
    return changeRule(this.all(), options?.rule, (limiter) => limiter.clearOverride(key, options));
  }

  /** Refuses a key in every limiter for a while. */
  async pause(key: string | number, duration: Duration): Promise<void> {
    return this.onAll((limiter) => limiter.pause(key, duration), KeySpace.toList(this.all(), String(key)));
  }

  /** Ends a key's pause in every limiter. */
  resume(key: string | number): Promise<void> {
    return this.onAll((limiter) => limiter.resume(key));
  }

  /** One page of the keys in a `state`, one limiter after another. Each item has the name of its `limiter`. */
  list(options: ListOptions): Promise<KeyPage<ListedKey & { readonly limiter: string }>> {
    return listAcross(this.budgets(), options, (item, { name }) => ({ ...item, limiter: name }));
  }

  /** Forgets a key's counts and bans in every limiter. */
  reset(key?: string | number): Promise<void> {
    return this.onAll((limiter) => limiter.reset(key));
  }

  /** Forgets all state in every limiter, lists included. */
  resetAll(): Promise<void> {
    return this.onAll((limiter) => limiter.resetAll());
  }

  /** Resolves once every limiter's store can decide. Otherwise it rejects with the cause. */
  ready(): Promise<void> {
    return this.onAll((limiter) => limiter.ready());
  }

  /** @internal `aliases` are other names that `get` finds it by, such as its route. */
  add(limiter: FullLimiter, aliases: readonly string[] = []): void {
    if (!this.byName.has(limiter.name)) this.byName.set(limiter.name, limiter);
    for (const alias of aliases) if (!this.byAlias.has(alias)) this.byAlias.set(alias, limiter);
    if (this.limiters.has(limiter)) return;
    this.limiters.add(limiter);
    for (const listener of this.listeners) listener(limiter);
  }

  /** @internal One limiter for each pair of name and store, since those that share both hold the same keys. */
  private budgets(): Limiter[] {
    const all = this.all();
    const isSame = (one: Limiter, other: Limiter): boolean => {
      const { store } = portOf(one).givenOptions();
      return (
        one === other || (one.name === other.name && !!store && store === portOf(other).givenOptions().store)
      );
    };
    return all.filter((limiter) => all.find((other) => isSame(limiter, other)) === limiter);
  }

  /** @internal One limiter's failure does not keep the others from being changed. */
  private async onAll(
    act: (limiter: Limiter) => Promise<void>,
    limiters: readonly Limiter[] = this.all(),
  ): Promise<void> {
    const results = await Promise.allSettled(limiters.map(act));
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}
