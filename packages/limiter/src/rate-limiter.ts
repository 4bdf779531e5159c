import { OptionError, parseDuration, type Duration, type Rule } from '@spillway/core';
import { assemble, type Assembly } from './assemble.js';
import type { Decision } from './contract/decision.js';
import type { FullLimiter, LimiterEvents, Stats, StoreHealth } from './contract/limiter.js';
import type {
  AdjustOptions,
  ClearLimitOptions,
  ConsumeOptions,
  Key,
  ListOptions,
  OverrideOptions,
  ReconfigureOptions,
  RateLimiterOptions,
  RuleChoice,
  SetLimitOptions,
  SetOptions,
  SettleOptions,
  Task,
  WaitOptions,
} from './contract/options.js';
import { PORT, type LimiterPort } from './contract/port.js';
import type { KeyPage, KeyStatus } from './contract/status.js';
import type { Decider } from './decision/decider.js';

/** A symbol, so that no field of a subclass can take its place. */
const INNER = Symbol('inner');

/**
 * Decides whether calls may go ahead. With no options: 100 a minute for each key, in memory.
 *
 * @example
 * const limiter = new RateLimiter({ limit: 100, window: '1m' });
 * const { allowed, retryAfterMs } = await limiter.consume('alice');
 */
export class RateLimiter<Request = unknown> implements FullLimiter {
  readonly name: string;
  readonly rules: readonly Rule[];
  readonly dryRun: boolean;
  /** @internal */
  declare readonly [PORT]: LimiterPort;
  /** @internal */
  declare private readonly [INNER]: Assembly;
  private readonly decider: Decider;

  constructor(options: RateLimiterOptions<Request> = {}) {
    const inner = (this[INNER] = assemble(this, options));
    this.name = inner.name;
    this.rules = inner.calls.current.policy.rules;
    this.dryRun = inner.settings.dryRun;
    this.decider = inner.decider;
    this[PORT] = inner.port;
  }

  consume(key?: Key, options?: ConsumeOptions): Promise<Decision> {
    // Not `async`, which would wrap a store's promise in another.
    try {
      return Promise.resolve(this.decider.consume(key, options, false));
    } catch (error) {
      return Promise.reject(error);
    }
  }

  consumeSync(key?: Key, options?: ConsumeOptions): Decision {
    if (!this[INNER].store.synchronous) {
      throw new OptionError(
        '`consumeSync` needs a synchronous `store`, such as MemoryStore. Use `await consume()` with this one.',
      );
    }
    return this.decider.consume(key, options, true) as Decision;
  }

  async consumeMany(keys: readonly Key[], options: ConsumeOptions = {}): Promise<Decision[]> {
    return this.decider.consumeMany(keys, options);
  }

  async isAllowed(key?: Key, options?: ConsumeOptions): Promise<boolean> {
    return (await this.decider.consume(key, options, false)).allowed;
  }

  getState(key?: Key, options: ConsumeOptions = {}): Promise<Decision> {
    return this[INNER].counts.getState(key, options);
  }

  wait(key?: Key, options: WaitOptions = {}): Promise<Decision> {
    return this.decider.wait(key, options);
  }

  run<Result>(key: Key | undefined, task: Task<Result>, options: WaitOptions = {}): Promise<Result> {
    return this[INNER].jobs.run(key, task, options);
  }

  refund(decision: Decision, options: RuleChoice = {}): Promise<void> {
    return this[INNER].refunds.refund(decision, options);
  }

  release(decision: Decision): Promise<void> {
    return this[INNER].refunds.release(decision);
  }

  settle(decision: Decision | undefined, options: SettleOptions): Promise<void> {
    return this[INNER].settlements.settle(decision, options);
  }

  charge(key?: Key, options?: AdjustOptions): Promise<Decision> {
    return this[INNER].counts.adjust('charge', key, options);
  }

  credit(key?: Key, options?: AdjustOptions): Promise<Decision> {
    return this[INNER].counts.adjust('credit', key, options);
  }

  set(key: Key | undefined, options: SetOptions): Promise<Decision> {
    return this[INNER].counts.adjust('set', key, options);
  }

  async block(key: string | number, duration: Duration = 'forever'): Promise<void> {
    await this[INNER].lists.put('block', key, parseDuration(duration));
  }

  unblock(key: string | number): Promise<void> {
    return this[INNER].lists.unblock(key);
  }

  async exempt(key: string | number, duration: Duration = 'forever'): Promise<void> {
    await this[INNER].lists.put('exempt', key, parseDuration(duration));
  }

  unexempt(key: string | number): Promise<void> {
    return this[INNER].lists.put('exempt', key, 0);
  }

  reset(key?: Key, options: RuleChoice = {}): Promise<void> {
    return this[INNER].lists.reset(key, options);
  }

  resetAll(): Promise<void> {
    return this[INNER].resetAll();
  }

  override(key: string | number, options: OverrideOptions): Promise<void> {
    return this[INNER].controls.override(key, options);
  }

  clearOverride(key: string | number, options: RuleChoice = {}): Promise<void> {
    return this[INNER].controls.clearOverride(key, options);
  }

  setLimit(options: SetLimitOptions): Promise<void> {
    return this[INNER].limits.set(options);
  }

  clearLimit(options: ClearLimitOptions = {}): Promise<void> {
    return this[INNER].limits.clear(options);
  }

  pause(key: string | number, duration: Duration): Promise<void> {
    return this[INNER].controls.pause(key, duration);
  }

  resume(key: string | number): Promise<void> {
    return this[INNER].controls.resume(key);
  }

  getStatus(key: string | number): Promise<KeyStatus> {
    return this[INNER].statuses.of(key);
  }

  list(options: ListOptions): Promise<KeyPage> {
    return this[INNER].lister.page(options);
  }

  reconfigure(options: ReconfigureOptions): void {
    this[INNER].reconfigure(options);
    // Read-only to users, and a plain field because requests read it.
    Object.assign(this, { rules: this[INNER].calls.current.policy.rules });
  }

  getStats(key?: string | number): Stats {
    const { recorder, calls } = this[INNER];
    if (key === undefined) return recorder.totals(this[INNER].usage().keys);
    return recorder.ofKey(calls.keys.clientKeys(key, 'erase'));
  }

  getHealth(): StoreHealth {
    return { ...this[INNER].health.figures(), evictions: this[INNER].usage().evictions };
  }

  ready(): Promise<void> {
    return this[INNER].ready();
  }

  on<Event extends keyof LimiterEvents>(
    event: Event,
    listener: (...details: LimiterEvents[Event]) => unknown,
  ): () => void {
    return this[INNER].events.on(event, listener);
  }

  close(): Promise<void> {
    return this[INNER].close();
  }
}
