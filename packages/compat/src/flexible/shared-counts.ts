import { readFunction, wrongValue } from '@spillway/core';
import type { RateLimiter } from '@spillway/limiter';
import { ExpiringValues } from '../expiring-values.js';
import { limiterFor, type CompatOptions } from '../options.js';
import { KeyOrder } from './key-order.js';

/** Forgetting one only makes the next limiter of that name start with a closed circuit breaker. */
const MOST_PER_STORE = 1000;

const byStore = new WeakMap<object, Map<string, SharedCounts>>();

/**
 * The counts of one name on one store. Apps often make a flexible limiter for each request, so those with the same
 * options share this, and with it a circuit breaker, fallback counts, warnings and the order of calls.
 */
export class SharedCounts {
  readonly limiter: RateLimiter;
  readonly values: ExpiringValues;
  readonly order = new KeyOrder();
  private users = 0;
  private forget: (() => void) | undefined;

  /** `latest` has the logger and the `onError` to use: those of the flexible limiter that called last. */
  private constructor(public latest: CompatOptions) {
    this.limiter = limiterFor(
      {
        ...latest,
        logger: { warn: (message) => (this.latest.logger ?? console).warn(message) },
        onError: (...details) => this.latest.onError?.(...details),
      },
      'flexibleLimiter',
    );
    this.values = new ExpiringValues(this.limiter);
  }

  /** Each call is matched by at most one to `leave`. */
  static join(options: CompatOptions): SharedCounts {
    const { logger, onError } = options;
    readFunction(onError, 'onError');
    if (logger !== undefined && typeof logger?.warn !== 'function')
      throw wrongValue('logger', 'an object like `console` or a pino logger', logger);
    const counts = SharedCounts.find(options);
    counts.users++;
    return counts;
  }

  async leave(): Promise<void> {
    if (--this.users > 0) return;
    this.forget?.();
    await this.limiter.close();
  }

  private static find(options: CompatOptions): SharedCounts {
    const { store, name, onStoreError, storeTimeout, maxKeys, cleanupInterval, clock } = options;
    if (typeof store !== 'object' || store === null) return new SharedCounts(options);
    const all = byStore.get(store) ?? new Map<string, SharedCounts>();
    const id = [onStoreError, storeTimeout, maxKeys, cleanupInterval, name].map(String).join(' ');
    const found = all.get(id);
    const counts = found !== undefined && found.latest.clock === clock ? found : new SharedCounts(options);
    // The first in the map is then the one that was asked for longest ago.
    if (!all.delete(id) && all.size >= MOST_PER_STORE) all.delete(all.keys().next().value!);
    byStore.set(store, all.set(id, counts));
    counts.forget ??= () => all.get(id) === counts && all.delete(id);
    return counts;
  }
}
