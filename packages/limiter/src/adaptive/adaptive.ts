import { checkOptionNames, OptionError, readName, wrongValue } from '@spillway/core';
import type { Decision } from '../contract/decision.js';
import { findPort, PORT, portOf, type LimiterPort } from '../contract/port.js';
import { joinedFleetPort } from '../fleet/port.js';
import { madeBy } from '../decision/stacked.js';
import { LagSampler } from './lag.js';
import type { FullLimiter, Limiter } from '../contract/limiter.js';
import { changeRule } from '../operations/change-rule.js';
import { listAcross } from '../operations/list-keys.js';
import { mergeStatuses } from '../operations/status.js';
import type { Key } from '../contract/options.js';
import { ownerOf } from '../decision/issued-decision.js';

/** What `select` may go by. Reading a signal costs no I/O and no measurement. */
export interface AdaptiveSignals<Name extends string = string> {
  /** How late the event loop has recently run, in milliseconds. Sampled every 50 ms. */
  readonly eventLoopLagMs: number;
  /** False while the breaker of that limiter's store is open. */
  isStoreUp(limiter: Name): boolean;
}

/** The options of `adaptiveLimiter`. */
export interface AdaptiveOptions<Name extends string = string> {
  /** The first gives the adaptive limiter its `rules`, and its `name` by default. */
  limiters: Readonly<Record<Name, Limiter>>;
  /** Names the limiter for one call. `request` is there under an adapter. */
  select: (signals: AdaptiveSignals<NoInfer<Name>>, key: Key | undefined, request: unknown) => NoInfer<Name>;
  name?: string | undefined;
}

/**
 * Picks one of several limiters for each call. Lists, resets, listeners and `close` reach all of them, and a
 * refund goes to the one that decided.
 *
 * @example
 * adaptiveLimiter({
 *   limiters: { exact, strict },
 *   select: ({ eventLoopLagMs }) => (eventLoopLagMs > 50 ? 'strict' : 'exact'),
 * });
 */
export function adaptiveLimiter<Name extends string>(options: AdaptiveOptions<Name>): FullLimiter {
  checkOptionNames(options, ['limiters', 'select', 'name'], 'adaptiveLimiter');
  const { limiters, select } = options;
  const byName = new Map<string, Limiter>(Object.entries(limiters ?? {}));
  const all = [...new Set(byName.values())];
  if (all.length === 0 || all.some((limiter) => findPort(limiter) === undefined)) {
    throw wrongValue('limiters', 'an object of limiters by name', limiters);
  }
  if (typeof select !== 'function')
    throw wrongValue('select', 'a function that returns the name of a limiter', select);

  const named = (name: string, option: string): Limiter => {
    const limiter = byName.get(name);
    if (limiter === undefined)
      throw wrongValue(option, `one of the \`limiters\` (${[...byName.keys()].join(', ')})`, name);
    return limiter;
  };
  const lag = new LagSampler();
  const signals: AdaptiveSignals<Name> = {
    get eventLoopLagMs() {
      return lag.read();
    },
    isStoreUp: (name) => named(name, 'isStoreUp(name)').getHealth().up,
  };
  const pick = (key: Key | undefined, call?: { request?: unknown }): Limiter =>
    named(select(signals, key, call?.request), 'select()');
  const makerOf = (decision: Decision | undefined): FullLimiter =>
    ownerOf(decision) ?? (all[0] as FullLimiter);
  const onAll = async (act: (limiter: Limiter) => Promise<void>): Promise<void> =>
    void (await Promise.all(all.map(act)));
  const total = <Figures>(figures: Figures[], field: keyof Figures): number =>
    figures.reduce((sum, one) => sum + Number(one[field]), 0);

  const ports = all.map(portOf);
  const port: LimiterPort = {
    decide: (key, call) => portOf(pick(key, call)).decide(key, call),
    decideInTurn: async (key, call) => portOf(pick(key, call)).decideInTurn(key, call),
    apply: async (action, key, amounts) => portOf(pick(key)).apply(action, key, amounts),
    resolveKeysWith: (resolver) => ports.forEach((one) => one.resolveKeysWith(resolver)),
    hasChosenRules: () => ports.some((one) => one.hasChosenRules()),
    limitIsKnown: (decision) => ports.every((one) => one.limitIsKnown(decision)),
    lookUp: async (key) => portOf(pick(key)).lookUp(key),
    countsWithoutPlan: async (key) => portOf(pick(key)).countsWithoutPlan(key),
    fit: (key) => ports[0].fit(key),
    plans: () => ports[0].plans(),
    fleet: joinedFleetPort(ports.map(({ fleet }) => fleet)),
    ruleNames: () => [...new Set(ports.flatMap((one) => one.ruleNames()))],
    givenOptions: () => (ports.find((one) => one.givenOptions().store) ?? ports[0]).givenOptions(),
  };

  return {
    ...{ [PORT]: port },
    name: options.name === undefined ? all[0].name : readName(options.name, 'name'),
    get rules() {
      return all[0].rules;
    },
    dryRun: all.every((limiter) => limiter.dryRun),
    consume: async (key, call) => pick(key, call).consume(key, call),
    consumeSync: (key, call) => pick(key, call).consumeSync(key, call),
    consumeMany: async (keys, call) => Promise.all(keys.map((key) => pick(key, call).consume(key, call))),
    isAllowed: async (key, call) => pick(key, call).isAllowed(key, call),
    getState: async (key, call) => pick(key, call).getState(key, call),
    wait: async (key, call) => pick(key, call).wait(key, call),
    run: async (key, task, call) => (pick(key, call) as FullLimiter).run(key, task, call),
    charge: async (key, call) => pick(key).charge(key, call),
    credit: async (key, call) => pick(key).credit(key, call),
    set: async (key, call) => pick(key).set(key, call),
    refund: (decision, choice) => makerOf(decision).refund(decision, choice),
    release: (decision) => makerOf(decision).release(decision),
    settle: (decision, real) => {
      const own = decision && all.find((limiter) => ownerOf(madeBy(limiter, decision)) === limiter);
      return ((own ?? all[0]) as FullLimiter).settle(decision, real);
    },
    block: (key, duration) => onAll((limiter) => limiter.block(key, duration)),
    unblock: (key) => onAll((limiter) => limiter.unblock(key)),
    exempt: (key, duration) => onAll((limiter) => limiter.exempt(key, duration)),
    unexempt: (key) => onAll((limiter) => limiter.unexempt(key)),
    async reset(key, choice) {
      const having = all.filter(({ rules }) => rules.some(({ name }) => name === choice?.rule));
      await Promise.all((having.length > 0 ? having : all).map((limiter) => limiter.reset(key, choice)));
    },
    resetAll: () => onAll((limiter) => limiter.resetAll()),
    async override(key, change) {
      // All are checked first, so that none is changed if one cannot tell which rule is meant.
      const unclear = all.find((limiter) => portOf(limiter).ruleNames().length > 1);
      if (unclear && change?.rule === undefined && change?.rules == null)
        return unclear.override(key, change);
      await changeRule(all, change?.rule, (limiter) => limiter.override(key, change));
    },
    clearOverride: (key, choice) =>
      changeRule(all, choice?.rule, (limiter) => limiter.clearOverride(key, choice)),
    async setLimit(change) {
      const unclear = all.find((limiter) => portOf(limiter).ruleNames().length > 1);
      if (unclear && change?.rule === undefined && change?.plan === undefined)
        return (unclear as FullLimiter).setLimit(change);
      await changeRule(all, change?.rule, (limiter) => (limiter as FullLimiter).setLimit(change));
    },
    clearLimit: (choice) =>
      changeRule(all, choice?.rule, (limiter) => (limiter as FullLimiter).clearLimit(choice)),
    pause: (key, duration) => onAll((limiter) => limiter.pause(key, duration)),
    resume: (key) => onAll((limiter) => limiter.resume(key)),
    getStatus: async (key) => mergeStatuses(await Promise.all(all.map((limiter) => limiter.getStatus(key)))),
    list: (page) => listAcross(all, page, (item) => item),
    reconfigure() {
      throw new OptionError(
        'an adaptive limiter has no rules of its own. Call `reconfigure` on one of its `limiters`.',
      );
    },
    getStats(key) {
      const stats = all.map((limiter) => limiter.getStats(key));
      return {
        totalRequests: total(stats, 'totalRequests'),
        hits: total(stats, 'hits'),
        rejections: total(stats, 'rejections'),
        activeKeys: total(stats, 'activeKeys'),
      };
    },
    getHealth() {
      const health = all.map((limiter) => limiter.getHealth());
      return {
        up: health.every(({ up }) => up),
        errors: total(health, 'errors'),
        evictions: total(health, 'evictions'),
        lastError: health.find(({ lastError }) => lastError)?.lastError,
      };
    },
    on(event, listener) {
      const removers = all.map((limiter) => limiter.on(event, listener));
      return () => removers.forEach((remove) => remove());
    },
    ready: () => onAll((limiter) => limiter.ready()),
    close() {
      lag.stop();
      return onAll((limiter) => limiter.close());
    },
  };
}
