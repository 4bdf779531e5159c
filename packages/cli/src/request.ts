import type { Binding } from '@spillway/http';
import type { Hits } from './hits.js';
import { pathOf } from './read-logs.js';

export interface LoggedResponse {
  readonly statusCode: number;
}

/** A logged request, shaped like a framework's so that a config's functions can read it. */
export class LoggedRequest {
  constructor(
    private readonly hits: Hits,
    private readonly row: number,
  ) {}

  get ip(): string {
    return this.hits.text(this.row, 'address');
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

  get user(): { id: string } | undefined {
    const id = this.hits.text(this.row, 'user');
    return id === '' ? undefined : { id };
  }

  get headers(): Record<string, string | undefined> {
    return { 'user-agent': this.get('user-agent'), 'x-forwarded-for': this.get('x-forwarded-for') };
  }

  get(name: string): string | undefined {
    const lower = name.toLowerCase();
    if (lower !== 'user-agent' && lower !== 'x-forwarded-for') return undefined;
    return this.hits.text(this.row, lower === 'user-agent' ? 'agent' : 'forwardedFor') || undefined;
  }
}

export const logBinding: Binding<LoggedRequest, LoggedResponse> = {
  header: (request, name) => request.get(name),
  address: (request) => request.ip,
  peer: (request) => request.ip,
  url: (request) => request.url,
  setHeader: () => undefined,
};
