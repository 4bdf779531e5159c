import {
  checkOptionNames,
  parseDuration,
  parseFiniteDuration,
  readFunction,
  readWholeNumber,
  setTimer,
  wrongValue,
  type Clock,
  type Duration,
} from '@spillway/core';
import { findPort, type FullLimiter, type WaitOptions } from '@spillway/limiter';
import { readOutgoing } from './outgoing.js';
import { backOff, requestedPause, UNSURE_PAUSE_MS } from './requested-pause.js';

/** The options of `pacedFetch`. `maxWait` is for each try. */
export interface PacedFetchOptions extends Pick<WaitOptions, 'maxWait' | 'maxSize' | 'priority'> {
  /** What a call is counted and paused by. Default: the URL's host, with its port. */
  key?: string | ((url: URL, init: RequestInit) => string | number) | undefined;
  /** What each try spends. Default 1. */
  cost?: number | ((url: URL, init: RequestInit) => number) | undefined;
  /** How many times a call is sent again after a 429. Default 2. */
  retries?: number | string | undefined;
  /** The longest pause that a response can start. One that asks for more is returned, and pauses for up to a minute. Default `'1h'`. */
  maxPause?: Duration | undefined;
  /** Sends the calls. Default: the global `fetch`. */
  fetch?: ((input: string | Request, init: RequestInit) => Promise<Response>) | undefined;
}

const OPTIONS = ['key', 'cost', 'retries', 'maxPause', 'maxWait', 'maxSize', 'priority', 'fetch'];

const hostOf = (url: URL): string => url.host || url.protocol;
const codeOf = (error: unknown): unknown => (error as { code?: unknown } | null | undefined)?.code;

/** Resolves early if `signal` is aborted. */
function sleep(clock: Clock | undefined, delayMs: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    if (delayMs === 0 || signal?.aborted) return resolve();
    const end = (): void => {
      cancel();
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const cancel = setTimer(clock, end, delayMs);
    signal?.addEventListener('abort', end);
  });
}

/** Frees the connection of a response that nobody will read. */
function discard(response: Response | undefined): void {
  // Some libraries' bodies are Node streams, with no `cancel`.
  response?.body?.cancel?.().catch(() => undefined);
}

/** Resolves with whether the store has the pause. The limiter reports a store's failure itself. */
async function pause(limiter: FullLimiter, key: string | number, milliseconds: number): Promise<boolean> {
  try {
    if (milliseconds > 0) await limiter.pause(key, { milliseconds });
    return true;
  } catch (error) {
    if (codeOf(error) === 'SPILLWAY_OPTION') throw error;
    return false;
  }
}

/**
 * A `fetch` that waits for its turn, pauses every process when a response says to, and retries a 429. A 429 that is not
 * retried is returned. If the limiter refuses the first try, it rejects with a `RefusedError`.
 *
 * @example const get = pacedFetch(new RateLimiter({ limit: 10, window: '1s' }));
 */
export function pacedFetch(
  limiter: FullLimiter,
  options: PacedFetchOptions = {},
): (input: string | URL | Request, init?: RequestInit) => Promise<Response> {
  if (typeof limiter?.run !== 'function') throw wrongValue('limiter', 'a RateLimiter', limiter);
  checkOptionNames(options, OPTIONS, 'pacedFetch');
  const { key: keyOf = hostOf, cost: costOf = 1, maxWait, maxSize, priority } = options;
  if (typeof keyOf !== 'function' && typeof keyOf !== 'string')
    throw wrongValue('key', 'text or a function', keyOf);
  if (typeof costOf !== 'function' && typeof costOf !== 'number')
    throw wrongValue('cost', 'a number or a function', costOf);
  if (typeof costOf === 'number') readWholeNumber(costOf, 'cost');
  if (maxSize != null) readWholeNumber(maxSize, 'maxSize');
  if (priority != null && !Number.isFinite(priority)) throw wrongValue('priority', 'a number', priority);
  const retries = readWholeNumber(options.retries ?? 2, 'retries', 0, 100);
  const maxPauseMs = parseFiniteDuration(options.maxPause ?? '1h', 'maxPause', 0);
  const maxWaitMs = parseDuration(maxWait ?? 'forever', 'maxWait', 0);
  // If this function is made the global `fetch`, its own calls come back to it: at once, or later with the same `init`.
  const earlierFetch = globalThis.fetch;
  const ownCalls = new WeakSet<RequestInit>();
  let isSending = false;
  /** Looks `fetch` up for each call, so that a mock installed later is not bypassed. */
  function sendGlobally(input: string | Request, init: RequestInit): Promise<Response> {
    isSending = true;
    try {
      return fetch(input, init);
    } finally {
      isSending = false;
    }
  }
  const send = readFunction(options.fetch, 'fetch') ?? sendGlobally;
  const clock = findPort(limiter)?.givenOptions().clock;

  return async (givenInput, givenInit) => {
    if (isSending || (givenInit && ownCalls.has(givenInit))) return earlierFetch(givenInput, givenInit);
    const { input, init, described, parseUrl, signal, canRepeat } = readOutgoing(givenInput, givenInit);
    const key = typeof keyOf === 'function' ? keyOf(parseUrl(), described) : keyOf;
    if (typeof key !== 'string' && typeof key !== 'number')
      throw wrongValue('key()', 'text or a number', key);
    const cost = typeof costOf === 'function' ? costOf(parseUrl(), described) : costOf;
    if (typeof cost !== 'number') throw wrongValue('cost()', 'a number', cost);
    ownCalls.add(init);
    /** The last 429. It stays readable until the next try has its turn. */
    let refusal: Response | undefined;

    for (let tries = 0; ; tries++) {
      try {
        const { response, askedMs, isHeld } = await limiter.run(
          key,
          async ({ decision }) => {
            discard(refusal);
            refusal = undefined;
            // With the caller's own signal, which must still abort the body after this task has ended.
            const response = await send(input, init);
            const now = Number(clock?.() ?? Date.now());
            const askedMs =
              requestedPause(response, now) ??
              (response.status === 429 ? Math.min(backOff(response, now, tries), maxPauseMs) : 0);
            // After a wait that is too long, a minute spares the server and does not hold up the key's other calls for long.
            const pauseMs = askedMs > maxPauseMs ? Math.min(UNSURE_PAUSE_MS, maxPauseMs) : askedMs;
            // Before the slot is released, or the next call would start at once.
            const isPaused = await pause(limiter, key, pauseMs);
            return { response, askedMs, isHeld: isPaused && decision.reason !== 'exempt' && !limiter.dryRun };
          },
          { cost, maxWait, maxSize, priority, signal },
        );
        const isTooLong = askedMs > Math.min(maxPauseMs, maxWaitMs);
        if (response.status !== 429 || tries === retries || !canRepeat || isTooLong) return response;
        refusal = response;
        if (!isHeld) await sleep(clock, askedMs, signal);
      } catch (error) {
        if (refusal !== undefined && codeOf(error) === 'SPILLWAY_REFUSED') return refusal;
        discard(refusal);
        throw error;
      }
    }
  };
}
