import { parse, type ParsedUrlQuery } from 'node:querystring';
import type { Binding, HttpOptions } from '@spillway/http';
import type { Hits } from './hits.js';
import { UNKNOWN_PEER } from './parse/entry.js';

const PREFLIGHT_HEADERS = ['origin', 'access-control-request-method'];

/** What frameworks put on a request, and logs do not hold. `body` is left out, since the gate itself reads it. */
const UNLOGGED_PROPERTIES = ['cookies', 'params', 'session'];

export function pathOf(url: string): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}

export interface LoggedResponse {
  readonly statusCode: number;
}

/** A logged request, shaped like a framework's so that a config's functions can read it. */
export class LoggedRequest {
  static {
    for (const name of UNLOGGED_PROPERTIES) {
      Object.defineProperty(this.prototype, name, {
        get(this: LoggedRequest) {
          this.unlogged.add(`req.${name}`);
          return undefined;
        },
      });
    }
  }

  /** `unlogged` collects what was asked for in vain. */
  constructor(
    private readonly hits: Hits,
    private readonly row: number,
    private readonly ipHeader: string | undefined,
    private readonly unlogged: Set<string>,
  ) {}

  get ip(): string {
    return this.hits.text(this.row, 'address');
  }

  get socket(): { remoteAddress: string | undefined } {
    const peer = this.hits.text(this.row, 'peer');
    return { remoteAddress: peer === UNKNOWN_PEER ? undefined : peer || this.ip };
  }

  get method(): string {
    return this.hits.text(this.row, 'method');
  }

  get url(): string {
    return this.hits.text(this.row, 'url');
  }

  get path(): string {
    return pathOf(this.url);
  }

  get query(): ParsedUrlQuery {
    const { url } = this;
    return parse(url.slice(pathOf(url).length + 1));
  }

  get user(): { id: string } | undefined {
    const id = this.hits.text(this.row, 'user');
    return id === '' ? undefined : { id };
  }

  get headers(): Record<string, string | undefined> {
    const logged = Object.fromEntries(this.headerNames.map((name) => [name, this.loggedHeader(name)]));
    return new Proxy(logged, {
      get: (target, name: string) =>
        typeof name === 'symbol' || name in target ? target[name] : this.get(name),
    });
  }

  private get headerNames(): string[] {
    return ['user-agent', 'x-forwarded-for', this.ipHeader ?? []].flat();
  }

  get(name: string): string | undefined {
    if (!this.headerNames.includes(name.toLowerCase())) this.unlogged.add(`the header ${name}`);
    return this.loggedHeader(name);
  }

  /** Like `get`, for the replay's own use: a header that logs lack draws no warning. */
  loggedHeader(name: string): string | undefined {
    const lower = name.toLowerCase();
    if (lower === this.ipHeader) return this.hits.text(this.row, 'ipHeader') || undefined;
    if (lower !== 'user-agent' && lower !== 'x-forwarded-for') return undefined;
    return this.hits.text(this.row, lower === 'user-agent' ? 'agent' : 'forwardedFor') || undefined;
  }
}

/** The options that are replayed. */
export type Policy = HttpOptions<LoggedRequest, LoggedResponse>;

export const logBinding = ({
  trustProxy,
  skipPreflight,
}: Policy): Binding<LoggedRequest, LoggedResponse> => ({
  // Logs lack the headers that mark a preflight, and nearly every OPTIONS request is one.
  header: (request, name) =>
    skipPreflight && PREFLIGHT_HEADERS.includes(name) && request.method === 'OPTIONS'
      ? '*'
      : request.loggedHeader(name),
  address: (request) => request.ip,
  peer: (request) => request.socket.remoteAddress,
  url: (request) => request.url,
  setHeader: () => undefined,
  // A log with only forwarded addresses was written behind a proxy, which a list of trusted ones is taken to include.
  behindProxy: trustProxy !== undefined,
});
