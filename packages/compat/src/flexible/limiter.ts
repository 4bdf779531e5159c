import { LONGEST_TIMER_MS, readFlag } from '@spillway/core';
import type { ExpiringValues } from '../expiring-values.js';
import { STORE_OPTIONS, type CompatOptions } from '../options.js';
import type { Kind } from './key-order.js';
import { LocalBlocks } from './local-blocks.js';
import {
  readAmount,
  readFlexibleOptions,
  readLimit,
  readPoints,
  type FlexibleOptions,
  type FlexibleSettings,
} from './options.js';
import type { FlexibleResult } from './result.js';
import { SharedCounts } from './shared-counts.js';
import type { FlexibleCallOptions, WrappableFlexibleLimiter } from './types.js';

const millisecondsOf = (seconds: number): number =>
  seconds === 0 ? Infinity : Math.max(1, Math.round(seconds * 1000));

class Flexible implements WrappableFlexibleLimiter {
  private readonly settings: FlexibleSettings;
  private readonly storeOptions: CompatOptions;
  private readonly counts: SharedCounts;
  private readonly values: ExpiringValues;
  private readonly localBlocks: LocalBlocks;
  private closing: Promise<void> | undefined;

  constructor(options: FlexibleOptions) {
    this.settings = readFlexibleOptions(options);
    const storeOptions = Object.fromEntries(STORE_OPTIONS.map((option) => [option, options[option]]));
    // A limiter's name cannot be empty.
    this.storeOptions = { ...storeOptions, name: this.keyPrefix || 'no-prefix' };
    this.counts = SharedCounts.join(this.storeOptions);
    this.values = this.counts.values;
    this.localBlocks = new LocalBlocks(options.clock ?? (() => Date.now()));
  }

  get points(): number {
    return this.settings.points;
  }

  set points(value: number) {
    this.settings.points = readLimit(value);
  }

  get duration(): number {
    return this.settings.duration;
  }

  set duration(value: number) {
    this.settings.duration = readAmount(value, 'duration');
  }

  get blockDuration(): number {
    return this.settings.blockDuration;
  }

  set blockDuration(value: number) {
    this.settings.blockDuration = readAmount(value ?? 0, 'blockDuration');
  }

  get execEvenly(): boolean {
    return this.settings.execEvenly;
  }

  set execEvenly(value: boolean) {
    this.settings.execEvenly = readFlag(value, 'execEvenly');
  }

  get execEvenlyMinDelayMs(): number {
    return this.settings.execEvenlyMinDelayMs ?? Math.ceil(this.msDuration / this.points);
  }

  set execEvenlyMinDelayMs(value: number) {
    this.settings.execEvenlyMinDelayMs = readAmount(value, 'execEvenlyMinDelayMs');
  }

  get keyPrefix(): string {
    return this.settings.keyPrefix;
  }

  get msDuration(): number {
    return this.duration * 1000;
  }

  get msBlockDuration(): number {
    return this.blockDuration * 1000;
  }

  async consume(key: string | number, points = 1, options?: FlexibleCallOptions): Promise<FlexibleResult> {
    const amount = readPoints(points, 'points');
    const { result, delays } = await this.inTurn(key, 'consume', (text) => this.spend(text, amount, options));
    if (delays) await this.delayEvenly(result);
    return result;
  }

  async penalty(key: string | number, points = 1, options?: FlexibleCallOptions): Promise<FlexibleResult> {
    const amount = readPoints(points, 'points');
    return this.inTurn(key, 'add', (text) => this.add(text, amount, options));
  }

  async reward(key: string | number, points = 1, options?: FlexibleCallOptions): Promise<FlexibleResult> {
    return this.penalty(key, 0 - readPoints(points, 'points'), options);
  }

  async get(key: string | number): Promise<FlexibleResult | null> {
    const found = await this.inTurn(key, 'get', (text) => this.values.get(text));
    if (found === undefined) return null;
    return this.result(this.points - found.value, found.leftMs, found.value, found.value === 0);
  }

  async set(key: string | number, points: number, secDuration?: number): Promise<FlexibleResult> {
    const value = readPoints(points, 'points');
    const ms = this.durationOr(secDuration, 'secDuration');
    await this.inTurn(key, 'set', (text) => this.values.set(text, value, ms));
    return this.result(0, ms, value, false);
  }

  async block(key: string | number, secDuration: number): Promise<FlexibleResult> {
    const points = Math.max(Math.floor(this.points) + 1, this.settings.blockOnConsumed);
    return this.set(key, points, readAmount(secDuration ?? 0, 'secDuration'));
  }

  async delete(key: string | number): Promise<boolean> {
    return this.inTurn(key, 'delete', async (text) => {
      const existed = await this.values.delete(text);
      this.localBlocks.delete(text);
      return existed;
    });
  }

  getKey(key: string | number): string {
    return this.keyPrefix === '' ? String(key) : `${this.keyPrefix}:${key}`;
  }

  parseKey(prefixed: string): string {
    return prefixed.slice(this.getKey('').length);
  }

  deleteInMemoryBlockedAll(): void {
    this.localBlocks.clear();
  }

  ready(): Promise<void> {
    return this.counts.limiter.ready();
  }

  close(): Promise<void> {
    return (this.closing ??= this.counts.leave());
  }

  private inTurn<Result>(
    key: string | number,
    kind: Kind,
    task: (key: string) => Promise<Result>,
  ): Promise<Result> {
    const text = String(key);
    this.counts.latest = this.storeOptions;
    return this.counts.order.run(text, kind, () => task(text));
  }

  /** `consume` up to its delay, which must not hold up the key's next calls. */
  private async spend(
    key: string,
    amount: number,
    options: FlexibleCallOptions | undefined,
  ): Promise<{ result: FlexibleResult; delays: boolean }> {
    const blockedMs = this.localBlocks.leftMs(key);
    if (blockedMs > 0) return Promise.reject(this.result(0, blockedMs, 0, false));

    const result = await this.add(key, amount, options);
    const { inMemoryBlockOnConsumed, inMemoryBlockDuration } = this.settings;
    const blocksLocally = inMemoryBlockOnConsumed > 0 && result.consumedPoints >= inMemoryBlockOnConsumed;
    const isOver = result.consumedPoints > this.points;
    let delays = false;
    if (blocksLocally && inMemoryBlockDuration === 0) {
      // As in the library, this takes the place of `blockDuration`.
      this.localBlocks.add(key, result.msBeforeNext);
    } else if (isOver) {
      const blocking = this.blockIfFirstOver(key, amount, result);
      if (blocksLocally) this.localBlocks.add(key, (result.msBeforeNext = inMemoryBlockDuration * 1000));
      await blocking;
    } else delays = this.execEvenly;
    return isOver ? Promise.reject(result) : { result, delays };
  }

  private async add(
    key: string,
    amount: number,
    options: FlexibleCallOptions | undefined,
  ): Promise<FlexibleResult> {
    const ms = this.durationOr(options?.customDuration, 'customDuration');
    const { value, leftMs } = await this.values.add(key, amount, ms);
    return this.result(this.points - value, leftMs, value, value === amount);
  }

  /** A missing or negative duration stands for the limiter's own. */
  private durationOr(seconds: number | undefined, option: string): number {
    return millisecondsOf(seconds == null || seconds < 0 ? this.duration : readAmount(seconds, option));
  }

  private blockIfFirstOver(key: string, amount: number, result: FlexibleResult): Promise<void> | undefined {
    const { consumedPoints } = result;
    const mostUnblocked = Math.max(this.points, this.settings.blockOnConsumed - 1);
    const crossed = consumedPoints > mostUnblocked && consumedPoints - amount <= mostUnblocked;
    if (this.blockDuration === 0 || !crossed) return undefined;
    result.msBeforeNext = millisecondsOf(this.blockDuration);
    return this.values.set(key, consumedPoints, result.msBeforeNext);
  }

  private async delayEvenly(result: FlexibleResult): Promise<void> {
    if (this.points <= 0 || result.msBeforeNext <= 0 || result.isFirstInDuration) return;
    const leastMs = this.execEvenlyMinDelayMs;
    const shareMs = Math.ceil(result.msBeforeNext / (result.remainingPoints + 2));
    const delayMs = shareMs < leastMs ? result.consumedPoints * leastMs : shareMs;
    result.msBeforeNext = Math.max(result.msBeforeNext - delayMs, 0);
    await new Promise<void>((resolve) => {
      const { clock } = this.storeOptions;
      if (clock?.setTimer) clock.setTimer(resolve, delayMs);
      else setTimeout(resolve, Math.min(delayMs, LONGEST_TIMER_MS));
    });
  }

  private result(remaining: number, leftMs: number, consumed: number, isFirst: boolean): FlexibleResult {
    const msBeforeNext = leftMs === Infinity ? -1 : leftMs;
    return new this.settings.resultClass(Math.max(remaining, 0), msBeforeNext, consumed, isFirst);
  }
}

/**
 * A limiter with the options, methods and results of rate-limiter-flexible's, on any Spillway store.
 *
 * @example
 * const logins = flexibleLimiter({ points: 5, duration: 60, blockDuration: 900, keyPrefix: 'login', store });
 * await logins.consume('alice');
 */
export function flexibleLimiter(options: FlexibleOptions): WrappableFlexibleLimiter {
  return new Flexible(options);
}
