import { createFakeClock } from '@spillway/testing';
import { createGate, type Binding, type HttpOptions, type Ruling } from '../src/index.js';

export const START = 1_700_000_000_000;

export interface Req {
  peer?: string;
  /** The framework's view of the address. Default: the peer. */
  ip?: string;
  url?: string;
  headers?: Record<string, string | string[]>;
  user?: unknown;
  signedCookies?: Record<string, unknown>;
}
export type Res = Record<string, string>;
export type Options = HttpOptions<Req, Res>;

export const binding: Binding<Req, Res> = {
  header: (request, name) => request.headers?.[name],
  address: (request) => request.ip ?? request.peer,
  peer: (request) => request.peer,
  url: (request) => request.url ?? '/',
  setHeader: (response, name, value) => void (response[name] = value),
};

/** A gate with a limit of 1 a minute unless told otherwise, on a fake clock. */
export function setUp(options: Options = {}) {
  const clock = createFakeClock(START);
  const warnings: string[] = [];
  const logger = { warn: (line: string) => warnings.push(line) };
  const gate = createGate({ clock, logger, ...(options.rules ? {} : { limit: 1 }), ...options }, binding);
  const send = async (request: Req = {}, response: Res = {}): Promise<Ruling<Res> & { headers: Res }> => ({
    ...(await gate.check({ peer: '192.0.2.1', ...request }, response)),
    headers: Object.fromEntries(Object.entries(response)),
  });
  const statuses = async (...requests: Req[]): Promise<number[]> => {
    const seen = [];
    for (const request of requests) {
      const ruling = await send(request);
      seen.push(ruling.action === 'refuse' ? ruling.status : 200);
    }
    return seen;
  };
  return { gate, limiter: gate.limiter, clock, warnings, send, statuses };
}
