import { wrongValue } from '@spillway/core';
import type { Limiter } from '@spillway/limiter';
import { Monitor } from './monitor.js';

/** What is used of a `LimiterRegistry`. */
export interface LimiterRegistryLike {
  watch(listener: (limiter: Limiter) => void): () => void;
  has?(name: string): boolean;
  get?(name: string): Limiter;
}

type Source = Limiter | LimiterRegistryLike;

function isRegistry(source: Source): source is LimiterRegistryLike {
  return typeof (source as LimiterRegistryLike)?.watch === 'function';
}

/** One monitor for each limiter of a dashboard. The list grows as its registries get more. */
export class Monitors {
  readonly all: Monitor[] = [];
  readonly since = Date.now();
  /** The time at which `performance.now()` was 0. */
  readonly origin = this.since - performance.now();
  private readonly registries: LimiterRegistryLike[];
  private readonly unwatchers: (() => void)[] = [];

  constructor(limiters: readonly Source[] | LimiterRegistryLike) {
    const sources = (Array.isArray(limiters) ? limiters : [limiters]) as Source[];
    const isSource = (one: Source): boolean => isRegistry(one) || typeof one?.getHealth === 'function';
    if (sources.length === 0 || !sources.every(isSource)) {
      throw wrongValue(
        'limiters',
        "a list of limiters, such as a middleware's `.limiter`, or a `LimiterRegistry`",
        limiters,
      );
    }
    this.registries = sources.filter(isRegistry);
    for (const source of sources) {
      if (isRegistry(source)) this.unwatchers.push(source.watch((limiter) => this.add(limiter)));
      else this.add(source);
    }
  }

  /** The page names a limiter, since another process may have declared them in another order. A position works too. */
  find(id: string | null): Monitor | undefined {
    return this.withId(id) ?? (/^\d+$/.test(id ?? '') ? this.all[Number(id)] : undefined);
  }

  /** By its id, or by any name that its registry takes, such as a route's. */
  named(name: string): Monitor | undefined {
    const limiter = this.registries.find((registry) => registry.has?.(name))?.get?.(name);
    return this.withId(name) ?? this.all.find((monitor) => monitor.limiter === limiter);
  }

  stop(): void {
    for (const unwatch of this.unwatchers) unwatch();
    for (const monitor of this.all) monitor.stop();
  }

  private withId(id: string | null): Monitor | undefined {
    return this.all.find((monitor) => monitor.id === id);
  }

  private add(limiter: Limiter): void {
    if (this.all.some((monitor) => monitor.limiter === limiter)) return;
    let id = limiter.name;
    for (let number = 2; this.withId(id) !== undefined; number++) id = `${limiter.name} (${number})`;
    this.all.push(new Monitor(id, limiter, this.origin));
  }
}
