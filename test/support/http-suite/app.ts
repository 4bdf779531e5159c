import { afterEach } from '@jest/globals';
import type { HttpOptions } from '@spillway/http';
import type { Decision, Limiter } from '@spillway/limiter';
import { createFakeClock } from '@spillway/testing';
import { setTimeout as pause } from 'node:timers/promises';
import { send, statusesOf, type Answer, type Ask } from '../http-client.js';

/** Options whose callbacks suit every framework's request and response. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- must be assignable to each adapter's own options
export type SuiteOptions = HttpOptions<any, any>;

/** The application. The route sends `body` as JSON with `status`, and lets a rejection become a 500. */
export type SuiteHandler = (
  decision: Decision | undefined,
  url: string,
) => Promise<{ status: number; body: object }>;

/** A listening server. */
export interface SuiteServer {
  url: string;
  limiter: Limiter;
  close(): unknown;
  /** Whether the adapter awaits the handler, and so knows when its work ends. */
  awaitsHandler?: boolean;
}

/**
 * Serves `handler` behind the limiter, on every path and method, at 127.0.0.1. Before the limiter it parses a JSON body,
 * and sets `earlierHeaders` if the framework has a response by then.
 */
export type SuiteStart = (options: SuiteOptions, handler: SuiteHandler) => Promise<SuiteServer>;

/** A served application, as a test sees it. */
export interface App extends Pick<SuiteServer, 'limiter' | 'awaitsHandler'> {
  clock: ReturnType<typeof createFakeClock>;
  /** Everything logged. */
  log: string[];
  /** The URLs that reached the handler. */
  served: string[];
  get(ask?: Ask | string): Promise<Answer>;
  statuses(...asks: (Ask | string)[]): Promise<number[]>;
  /** Lets the requests to `/hold` answer. */
  letGo(): void;
}

/** What middleware before the limiter puts on the response. */
export const earlierHeaders = (url: string): Record<string, string> =>
  url.includes('/cached') ? { 'Cache-Control': 'public, max-age=300' } : {};

/** A whole minute, so that aligned windows open here. */
export const START = Date.UTC(2030, 0, 15, 12);

export const from = (forwardedFor: string | string[]): Ask => ({
  headers: { 'x-forwarded-for': forwardedFor },
});
export const header = (name: string, value: string | string[]): Ask => ({ headers: { [name]: value } });
/** Hono's callbacks get a context, which holds the request. */
export const urlOf = (request): string => request.url ?? request.req.url;
export const param = (request, name: string): string | undefined =>
  new URL(urlOf(request), 'http://localhost').searchParams.get(name) ?? undefined;
export const limitHeaders = ({ headers }: Answer): object =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => /ratelimit|retry-after/.test(name)));

/** One a minute, unless told otherwise. `?status=` chooses the answer, `/hold` delays it and `/throw` fails. */
export type Serve = (options?: SuiteOptions) => Promise<App>;

/** Serves applications through one adapter, and closes them after each test. */
export function serving(start: SuiteStart): Serve {
  const cleanups: (() => unknown)[] = [];
  afterEach(async () => {
    for (const cleanup of cleanups.splice(0)) await cleanup();
  });

  return async (options = {}) => {
    const clock = createFakeClock(START);
    const log: string[] = [];
    const served: string[] = [];
    const write = (...parts: unknown[]): void => void log.push(JSON.stringify(parts));
    const logger = { debug: write, info: write, warn: write, error: write };
    const rule =
      (options.rules ?? options.plans)
        ? {}
        : { limit: 1, ...(options.calendar ? {} : { window: '1m' as const }) };
    let letGo!: () => void;
    const held = new Promise<void>((resolve) => (letGo = resolve));
    const server = await start(
      options.limiter ? options : { clock, logger, ...rule, ...options },
      async (decision, url) => {
        served.push(url);
        if (url.includes('/hold')) await held;
        if (url.includes('/throw')) throw new Error('the handler failed');
        const body = { remaining: decision?.remaining, reason: decision?.reason, level: decision?.level };
        return { status: Number(param({ url }, 'status') ?? 200), body };
      },
    );
    cleanups.push(
      letGo,
      () => server.close(),
      () => server.limiter.close(),
    );
    return {
      limiter: server.limiter,
      awaitsHandler: server.awaitsHandler,
      clock,
      log,
      served,
      letGo,
      get: (ask) => send(server.url, typeof ask === 'string' ? { path: ask } : ask),
      statuses: (...asks) => statusesOf(server.url, ...asks),
    };
  };
}

/** Starts a request, and returns the function that drops its connection. */
export function droppable(app: App, path: string): () => Promise<void> {
  const controller = new AbortController();
  const answer = app.get({ path, signal: controller.signal }).catch(() => undefined);
  return async () => {
    controller.abort();
    await answer;
    // The server's view of the close has no event that this side can wait for.
    await pause(100);
  };
}
