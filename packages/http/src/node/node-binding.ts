import type { Binding, Refusal } from '../gate/binding.js';
import { SAME_CALLBACK } from '../gate/counted-requests.js';

interface Closable {
  readonly destroyed?: boolean | undefined;
  once(event: 'close', listener: () => void): unknown;
}

/** What only some responses have. */
interface Extras {
  /** HTTP/2's. */
  readonly stream?: { readonly aborted?: boolean };
  on?(event: 'finish', listener: () => void): unknown;
}

/** What is used of a `net.Socket`. These shapes keep Node's types out of Fetch runtimes. */
export interface NodeSocket extends Closable {
  on(event: 'error' | 'end', listener: () => void): unknown;
  off(event: 'end', listener: () => void): unknown;
  end(data: string, done: () => void): unknown;
  destroy(): unknown;
}

/** What is used of an `IncomingMessage`. */
export interface NodeRequest {
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
  readonly headersDistinct?: Readonly<Record<string, string[] | undefined>> | undefined;
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
  readonly socket: Closable & { readonly remoteAddress?: string | undefined };
}

/** What is used of a `ServerResponse`. */
export interface NodeResponse extends Closable {
  statusCode: number;
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  readonly socket?: unknown;
  setHeader(name: string, value: string): unknown;
  getHeader?(name: string): unknown;
  removeHeader?(name: string): unknown;
  end(body?: string): unknown;
}

/** One listener for each socket, however many requests are pipelined on it. */
const waitingOn = new WeakMap<Closable, Set<() => void>>();

function waitersOf(socket: Closable): Set<() => void> {
  let waiters = waitingOn.get(socket);
  if (waiters === undefined) {
    waitingOn.set(socket, (waiters = new Set()));
    socket.once('close', () => waitingOn.get(socket)!.forEach((end) => end()));
  }
  return waiters;
}

type EndListener = (status: number | undefined) => void;

/** One listener for each response too. Tracing adds many of its own, and Node warns of more than ten. */
const endListeners = new WeakMap<NodeResponse, EndListener[]>();

/** A binding's `onEnd`, for Node's own request and response. */
export function onResponseEnd(
  { socket }: NodeRequest,
  response: NodeResponse,
  listener: (status: number | undefined) => void,
): void {
  if (endListeners.get(response)?.push(listener)) return;
  const listeners = [listener];
  endListeners.set(response, listeners);
  let over = false;
  // A pipelined response that is still waiting for its socket is never told that it closed.
  const waiters = response.socket === null ? waitersOf(socket) : undefined;
  const report = (isEnded: boolean): void => {
    if (over) return;
    over = true;
    endListeners.delete(response);
    waiters?.delete(end);
    // HTTP/2 ends and finishes the response of a cancelled request too, with a status that the app never chose.
    const status = isEnded && !(response as Extras).stream?.aborted ? response.statusCode : undefined;
    for (const one of listeners) one(status);
  };
  const end = (): void => report(response.writableEnded);
  if (response.destroyed || socket?.destroyed) return end();
  waiters?.add(end);
  // Engine.IO's stand-in for the response to an upgrade has no events.
  (typeof response.once === 'function' ? response : socket).once('close', end);
  // A serverless adapter's response never closes, and finishes before `writableEnded` is set. A stand-in may have no `on`.
  (response as Extras).on?.('finish', () => report(true));
}

/**
 * Whether a framework's `request.ip` believes the start of a long chain of strangers. It is found by asking, since
 * Fastify does not show its `trustProxy`.
 */
function trustsEveryProxy(request: NodeRequest): boolean {
  const forged = '192.0.2.1';
  const headers = { 'x-forwarded-for': forged + ', 198.51.100.1'.repeat(32) };
  const socket = { remoteAddress: '203.0.113.1' };
  const fields = Object.getOwnPropertyDescriptors({ headers, socket, raw: { headers, socket } });
  return (Object.create(request, fields) as { ip?: string }).ip === forged;
}

/** The binding for `node:http`. A framework built on it spreads this and overrides what it knows better. */
export const nodeBinding: Binding<NodeRequest, NodeResponse> = {
  header(request, name) {
    const value = request.headers[name];
    // Node joins repeats with commas, which would make a new key of an old one.
    const lines = value?.includes(', ') ? request.headersDistinct?.[name] : undefined;
    return lines !== undefined && lines.join(', ') === value ? lines : value;
  },
  address: (request) => request.socket?.remoteAddress,
  peer: (request) => request.socket?.remoteAddress,
  url: (request) => request.originalUrl ?? request.url ?? '/',
  setHeader(response, name, value) {
    // Under Express a plain read of a response's property is slow, so `headersSent` is not asked first.
    try {
      Reflect.get(response, 'setHeader').call(response, name, value);
    } catch (error) {
      if (!response.headersSent) throw error;
    }
  },
  responseHeader: (response, name) => response.getHeader?.(name),
  removeHeader: (response, name) => void (response.headersSent || response.removeHeader?.(name)),
  onEnd: onResponseEnd,
  // A test's stand-in has no `req`, so it can be sent again and again.
  identify: (response) => (Reflect.get(response, 'req') === undefined ? undefined : SAME_CALLBACK),
  trustsEveryProxy,
};

/** Writes a refusal to Node's own response, unless something else has begun to answer. */
export function sendRefusal(response: NodeResponse, { status, contentType, body }: Refusal): void {
  if (response.headersSent) return void response.end();
  const text = JSON.stringify(body);
  response.statusCode = status;
  response.setHeader('Content-Type', contentType);
  response.end(text);
}
