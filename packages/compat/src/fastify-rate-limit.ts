import { HitCounter, type Hits } from './hit-counter.js';
import { limiterFor, type CompatOptions } from './options.js';

type Callback = (error: Error | null, result?: { current: number; ttl: number }) => void;

/** For @fastify/rate-limit's store. */
export interface FastifyRateLimitStore {
  incr(key: string, callback: Callback, timeWindow?: number, max?: number): void;
  read(key: string, callback: Callback, timeWindow?: number): void;
  decr(key: string, callback: Callback, timeWindow?: number): void;
  child(routeOptions: object): FastifyRateLimitStore;
}

interface Settings {
  continueExceeding?: boolean;
  exponentialBackoff?: boolean;
  routeInfo?: { method?: string | string[]; url?: string };
}

const DEFAULT_WINDOW_MS = 60_000;

function answer(hits: Promise<Hits>, callback: Callback): void {
  hits.then(({ hits: current, leftMs: ttl }) => callback(null, { current, ttl }), callback);
}

/**
 * A store class for @fastify/rate-limit.
 *
 * @example fastify.register(rateLimit, { max: 100, store: fastifyRateLimitStore({ name: 'api', store }) })
 */
export function fastifyRateLimitStore(
  options: CompatOptions,
): new (settings: object) => FastifyRateLimitStore {
  const counter = new HitCounter(limiterFor(options, 'fastifyRateLimitStore'));
  return class Store implements FastifyRateLimitStore {
    private readonly children = new Map<string, number>();

    constructor(
      private readonly settings: Settings,
      private readonly scope = '[]',
    ) {}

    incr(key: string, callback: Callback, timeWindow = DEFAULT_WINDOW_MS, max = Infinity): void {
      answer(this.add(this.scope + key, timeWindow, max), callback);
    }

    read(key: string, callback: Callback, timeWindow = DEFAULT_WINDOW_MS): void {
      answer(counter.read(this.scope + key, timeWindow), callback);
    }

    decr(key: string, callback: Callback, timeWindow = DEFAULT_WINDOW_MS): void {
      answer(counter.takeBack(this.scope + key, timeWindow), callback);
    }

    /** Every child has a budget of its own. Those without a route are told apart by their order. */
    child(settings: Settings): FastifyRateLimitStore {
      const route = `${settings.routeInfo?.method ?? ''} ${settings.routeInfo?.url ?? ''}`;
      this.children.set(route, (this.children.get(route) ?? 0) + 1);
      return new Store(settings, JSON.stringify([route, this.children.get(route)]));
    }

    private async add(key: string, windowMs: number, max: number): Promise<Hits> {
      const { continueExceeding, exponentialBackoff } = this.settings;
      const added = await counter.add(key, windowMs);
      if (added.hits <= max || !(continueExceeding || exponentialBackoff)) return added;
      const restarted = await counter.restart(key, added.hits, windowMs);
      // The plugin's own store announces the backoff, yet forgets the key one window after its last hit.
      const backoffMs = Math.min(windowMs * 2 ** (added.hits - max - 1), Number.MAX_SAFE_INTEGER);
      return continueExceeding ? restarted : { ...restarted, leftMs: backoffMs };
    }
  };
}
