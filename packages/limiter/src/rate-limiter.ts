import {
  checkOptionNames,
  isPromise,
  OptionError,
  parseDuration,
  readWholeNumber,
  wrongValue,
  type Call,
  type Counter,
  type Duration,
  type Entry,
  type Reading,
  type Rule,
} from '@spillway/core';
import { CallBuilder, METHOD_OPTIONS, readCost, unknownRule } from './calls.js';
import type { Decision } from './decision.js';
import { Events } from './events.js';
import { decideWithoutStore } from './fallback.js';
import type { Receiver } from './flight.js';
import { Gateway, STRICT } from './gateway.js';
import type { KeyMapper, Limiter, LimiterEvents, Stats, StoreHealth } from './limiter.js';
import { KeyStats, observe } from './observers.js';
import type {
  AdjustOptions,
  ConsumeOptions,
  Key,
  RateLimiterOptions,
  RuleChoice,
  SetOptions,
  WaitOptions,
} from './options.js';
import { RefusalCache } from './refusal-cache.js';
import { ruleOnOutcome, ruleOnReading, Ruling, takeOutstanding, type PlainCall } from './ruling.js';
import { readSettings, type Settings } from './settings.js';
import { WaitingRoom } from './waiting.js';

/**
 * Decides whether calls may go ahead. With no options: 100 a minute for each key, in memory.
 *
 * @example
 * const limiter = new RateLimiter({ limit: 100, window: '1m' });
 * const { allowed, retryAfterMs } = await limiter.consume('alice');
 */
export class RateLimiter<Request = unknown> implements Limiter {
  readonly name: string;
  readonly rules: readonly Rule[];
  readonly dryRun: boolean;
  private readonly settings: Settings;
  private readonly events: Events;
  private readonly calls: CallBuilder;
  private readonly gateway: Gateway;
  private readonly counter: Counter | undefined;
  private readonly unitCall: PlainCall;
  private readonly reading: Reading = { now: 0, remaining: 0, resetAt: 0, retryAfterMs: 0, stamp: 0 };
  private readonly refusals: RefusalCache | undefined;
  private readonly keyStats: KeyStats | undefined;
  private waiting: WaitingRoom | undefined;
  private hits = 0;
  private rejections = 0;

  /** For calls whose answer is neither counted in the stats nor announced. */
  private readonly quiet: Receiver<Ruling> = {
    answered: (call, outcome) => ruleOnOutcome(this, call, outcome, 'store'),
    failed: (call) => decideWithoutStore(this, this.settings, call),
  };

  private readonly consuming: Receiver<Ruling> = {
    answered: (call, outcome) => {
      if (outcome.reason === 'limit' || outcome.reason === 'blocked') this.refusals?.keep(call, outcome);
      return ruleOnOutcome(this, call, outcome, 'store');
    },
    failed: this.quiet.failed,
  };

  /** Saves a promise while nobody listens to decisions. */
  private readonly counting: Receiver<Decision> = {
    answered: (call, outcome) => this.announce(this.consuming.answered(call, outcome), undefined),
    failed: (call, error) => this.announce(this.consuming.failed(call, error), undefined),
  };

  constructor(options: RateLimiterOptions<Request> = {}) {
    const settings = (this.settings = readSettings(options));
    const { namespace, rules, store } = settings;
    this.name = namespace.name;
    this.rules = rules;
    this.dryRun = settings.dryRun;
    this.events = new Events(settings.log);
    this.calls = new CallBuilder(namespace, rules);
    this.gateway = new Gateway(settings, this.events);
    this.counter =
      rules.length === 1 && rules[0].groupBy === undefined ? store.counter?.(namespace, rules[0]) : undefined;
    this.unitCall = { owner: this, rule: rules[0], cost: 1 };
    this.refusals = settings.cacheRefusalsMs > 0 ? new RefusalCache(settings.cacheRefusalsMs) : undefined;
    const keyStats = (this.keyStats = options.perKeyStats ? new KeyStats() : undefined);
    if (keyStats !== undefined) this.events.on('decision', (decision) => keyStats.record(decision));
    observe(this.events, options, settings);
  }

  consume(key?: Key, options?: ConsumeOptions): Promise<Decision> {
    // Not `async`, which would wrap a store's promise in another.
    try {
      return Promise.resolve(this.spend(key, options, false));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  consumeSync(key?: Key, options?: ConsumeOptions): Decision {
    if (!this.settings.store.synchronous) {
      throw new OptionError(
        '`consumeSync` needs a synchronous `store`, such as MemoryStore. Use `await consume()` with this one.',
      );
    }
    return this.spend(key, options, false, true) as Decision;
  }

  /** @internal */
  decide(key: Key, options?: ConsumeOptions): Decision | Promise<Decision> {
    return this.spend(key, options, true);
  }

  async consumeMany(keys: readonly Key[], options: ConsumeOptions = {}): Promise<Decision[]> {
    if (!Array.isArray(keys)) throw wrongValue('keys', 'a list of keys', keys);
    checkOptionNames(options, METHOD_OPTIONS.consume, 'consumeMany');
    // All are checked before any is spent.
    const calls = keys.map((key: Key) => this.calls.decision('consume', key, options, false));
    return Promise.all(calls.map((call) => this.send(call, options.request)));
  }

  async isAllowed(key?: Key, options?: ConsumeOptions): Promise<boolean> {
    return (await this.spend(key, options, false)).allowed;
  }

  async getState(key?: Key, options: ConsumeOptions = {}): Promise<Decision> {
    checkOptionNames(options, METHOD_OPTIONS.consume, 'getState');
    return this.soften(await this.gateway.send(this.calls.decision('peek', key, options, false), this.quiet));
  }

  wait(key?: Key, options?: WaitOptions): Promise<Decision> {
    return this.takeTurn(key, options, false);
  }

  /** @internal */
  decideInTurn(key: Key, options?: WaitOptions): Promise<Decision> {
    return this.takeTurn(key, options, true);
  }

  async refund(decision: Decision, options: RuleChoice = {}): Promise<void> {
    checkOptionNames(options, METHOD_OPTIONS.choice, 'refund');
    const { rule } = options;
    if (rule !== undefined && ![...this.rules, ...decision.rules].some(({ name }) => name === rule))
      throw unknownRule(rule, this.rules);
    await this.giveBack(decision, (entry) => rule === undefined || entry.rule.name === rule);
  }

  release(decision: Decision): Promise<void> {
    return this.giveBack(decision, (entry) => entry.rule.strategy === 'concurrency');
  }

  charge(key?: Key, options?: AdjustOptions): Promise<Decision> {
    return this.adjust('charge', key, options);
  }

  credit(key?: Key, options?: AdjustOptions): Promise<Decision> {
    return this.adjust('credit', key, options);
  }

  set(key: Key | undefined, options: SetOptions): Promise<Decision> {
    return this.adjust('set', key, options);
  }

  async block(key: string | number, duration: Duration = 'forever'): Promise<void> {
    await this.edit(this.calls.listing('block', key, parseDuration(duration)));
  }

  async unblock(key: string | number): Promise<void> {
    await this.edit(this.calls.listing('block', key, 0));
  }

  async exempt(key: string | number, duration: Duration = 'forever'): Promise<void> {
    await this.edit(this.calls.listing('exempt', key, parseDuration(duration)));
  }

  async unexempt(key: string | number): Promise<void> {
    await this.edit(this.calls.listing('exempt', key, 0));
  }

  async reset(key?: Key, options: RuleChoice = {}): Promise<void> {
    checkOptionNames(options, METHOD_OPTIONS.choice, 'reset');
    const wholeKey = options.rule === undefined && (typeof key !== 'object' || Array.isArray(key));
    const call = this.calls.adjustment(wholeKey ? 'resetKey' : 'reset', key, options, 0);
    await this.edit(call);
    for (const stored of new Set(call.entries.map((entry) => entry.key))) this.events.emit('reset', stored);
  }

  async resetAll(): Promise<void> {
    const { store, localStore, namespace } = this.settings;
    localStore.clear(namespace);
    await store.clear(namespace);
    this.refusals?.clear();
    this.waiting?.wake();
  }

  getStats(key?: string | number): Stats {
    if (key === undefined) {
      const { hits, rejections } = this;
      return { totalRequests: hits + rejections, hits, rejections, activeKeys: this.usage().keys };
    }
    if (this.keyStats === undefined)
      throw new OptionError('`getStats(key)` needs the option `perKeyStats: true`.');
    return this.keyStats.get(this.calls.listedKey(key));
  }

  getHealth(): StoreHealth {
    return {
      up: !this.gateway.breaker.isOpen,
      errors: this.gateway.errors,
      evictions: this.usage().evictions,
    };
  }

  on<Event extends keyof LimiterEvents>(
    event: Event,
    listener: (...details: LimiterEvents[Event]) => unknown,
  ): () => void {
    return this.events.on(event, listener);
  }

  /** @internal */
  mapKeys(mapper: KeyMapper): void {
    this.calls.mapper = mapper;
  }

  async close(): Promise<void> {
    this.waiting?.dismiss();
    this.gateway.breaker.stop();
    this.settings.localStore.close();
    this.settings.freeName();
  }

  private spend(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    mapped: boolean,
    immediate = false,
  ): Decision | Promise<Decision> {
    // An adapter's options are its own, and need no check.
    if (options !== undefined && !mapped) checkOptionNames(options, METHOD_OPTIONS.consume, 'consume');
    const { counter, reading } = this;
    const plain = counter !== undefined && options !== undefined ? this.plainCall(options) : this.unitCall;
    if (
      counter !== undefined &&
      plain !== undefined &&
      typeof key === 'string' &&
      (mapped || this.calls.mapper === undefined)
    ) {
      let read = false;
      try {
        read = counter.consume(key, plain.cost, reading);
      } catch {
        // The general path meets the same fault, and handles it.
      }
      if (read) return this.announce(ruleOnReading(plain, key, reading), options?.request);
    }
    return this.spendInGeneral(key, options, mapped, immediate);
  }

  /** Undefined if the options ask for more than a counter can do. */
  private plainCall(options: ConsumeOptions): PlainCall | undefined {
    if ((options.limit ?? options.window ?? options.rules ?? options.at) !== undefined) return undefined;
    const cost = readCost(options.cost);
    return cost === 1 ? this.unitCall : cost === 0 ? undefined : { owner: this, rule: this.rules[0], cost };
  }

  private spendInGeneral(
    key: Key | undefined,
    options: ConsumeOptions | undefined,
    mapped: boolean,
    immediate: boolean,
  ): Decision | Promise<Decision> {
    const call = this.calls.decision('consume', key, options, mapped);
    return this.send(immediate ? Object.assign(call, { immediate }) : call, options?.request);
  }

  private send(call: Call, request: unknown): Decision | Promise<Decision> {
    const cached = this.refusals?.find(call);
    if (cached !== undefined) return this.announce(ruleOnOutcome(this, call, cached, 'store'), request);
    if (!this.events.watchesDecisions) return this.gateway.send(call, this.counting);
    const ruling = this.gateway.send(call, this.consuming);
    return isPromise(ruling) ? this.announceLater(ruling, request) : this.announce(ruling, request);
  }

  /** In the caller's async context, which a store's answer to a whole batch does not have. */
  private announceLater(ruling: Promise<Ruling>, request: unknown): Promise<Decision> {
    return ruling.then((made) => this.announce(made, request));
  }

  private announce(ruling: Ruling, request: unknown): Decision {
    if (ruling.allowed) this.hits++;
    else {
      this.rejections++;
      this.soften(ruling);
    }
    if (this.events.watchesDecisions) this.events.decided(ruling, request);
    return ruling;
  }

  /** A dry run refuses nothing. The rules' own figures still say how long the wait would have been. */
  private soften(ruling: Ruling): Decision {
    if (this.dryRun) {
      ruling.allowed = true;
      ruling.retryAfterMs = 0;
    }
    return ruling;
  }

  private async takeTurn(
    key: Key | undefined,
    options: WaitOptions = {},
    mapped: boolean,
  ): Promise<Decision> {
    checkOptionNames(options, METHOD_OPTIONS.wait, 'wait');
    const { entries } = this.calls.decision('attempt', key, options, mapped);
    const { namespace, store, dryRun } = this.settings;
    this.waiting ??= new WaitingRoom({
      clock: namespace.clock,
      shared: store.usage === undefined,
      attempt: async (asked) => this.gateway.send(this.calls.call('attempt', asked), this.quiet),
      refund: (decision) => this.refund(decision),
      refusal: (asked, outcome, degraded) =>
        ruleOnOutcome(this, this.calls.call('peek', asked), outcome, degraded ? 'fallback' : 'store'),
    });
    return this.announce(await this.waiting.join(entries, options, dryRun), options.request);
  }

  private async giveBack(decision: Decision, chosen: (entry: Entry) => boolean): Promise<void> {
    const ledger = Ruling.ledgerOf(decision);
    if (ledger?.owner !== this)
      throw wrongValue('decision', 'the very object that this limiter returned', decision);
    const entries = takeOutstanding(ledger, chosen);
    if (entries.length === 0) return;
    const { clock } = this.settings.namespace;
    const call = this.calls.call(
      'refund',
      entries,
      clock === undefined && ledger.timed ? decision.at : undefined,
    );
    if (decision.degraded) this.settings.localStore.execute(call);
    // A refund that the store misses is reported and dropped: the count errs on the safe side.
    else await this.gateway.send(call, { ...STRICT, failed: () => undefined });
    this.changed(call);
  }

  private async adjust(
    action: 'charge' | 'credit' | 'set',
    key: Key | undefined,
    options: AdjustOptions & Partial<SetOptions> = {},
  ): Promise<Decision> {
    checkOptionNames(options, action === 'set' ? METHOD_OPTIONS.set : METHOD_OPTIONS.adjust, action);
    const call = this.calls.adjustment(
      action,
      key,
      options,
      action === 'set' ? readWholeNumber(options.used, 'used') : readCost(options.cost),
    );
    const ruling = await this.gateway.send(call, this.quiet);
    this.changed(call);
    return this.soften(ruling);
  }

  /** Lists and resets apply to the local counts too, so that they hold in this process during an outage. */
  private async edit(call: Call): Promise<void> {
    const { store, localStore } = this.settings;
    try {
      if (store !== localStore) localStore.execute(call);
    } finally {
      await this.gateway.send(call, STRICT);
    }
    this.changed(call);
  }

  private changed(call: Call): void {
    this.refusals?.forget(call);
    this.waiting?.wake(call.entries);
  }

  private usage(): { keys: number; evictions: number } {
    const { store, localStore, namespace } = this.settings;
    return store.usage?.(namespace) ?? localStore.usage(namespace);
  }
}
