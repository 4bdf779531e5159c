import { HttpException, type ExecutionContext } from '@nestjs/common';
import type { Refusal } from '@spillway/http';
import type { Decision } from '@spillway/limiter';
import { binding, type PlatformResponse } from './binding.js';

const CODES: Readonly<Record<number, string>> = { 403: 'FORBIDDEN', 503: 'SERVICE_UNAVAILABLE' };

/** A refusal over HTTP or GraphQL, on its way through exception filters. The headers are already set. */
export class RateLimitException extends HttpException {
  /** Undefined for a client on the `denyList`. */
  readonly decision: Decision | undefined;
  /** What GraphQL shows the client beside the message. */
  readonly extensions: { readonly code: string; readonly retryAfter: number | undefined };

  constructor({ body, status, decision, message, retryAfter }: Refusal) {
    super(body, status);
    this.message = message;
    this.decision = decision;
    this.extensions = { code: CODES[status] ?? 'TOO_MANY_REQUESTS', retryAfter };
  }
}

type ExceptionClass = new (payload: object) => Error;

/** By a name in a variable, so that neither the compiler nor a bundler needs a package that the app does not use. */
const load = <Exports>(name: string): Promise<Exports> => import(name);

async function refuseSocketMessage(context: ExecutionContext, payload: object): Promise<never> {
  const { WsException, BaseWsExceptionFilter } = await load<{
    WsException: ExceptionClass;
    BaseWsExceptionFilter: ExceptionClass;
  }>('@nestjs/websockets');
  const client = context.getArgByIndex<{ readyState?: unknown; send(text: string): void }>(0);
  // Older filters can answer only socket.io clients.
  if (client.readyState === 1 && !('isNativeWebSocket' in BaseWsExceptionFilter.prototype)) {
    client.send(JSON.stringify({ event: 'exception', data: payload }));
  }
  throw new WsException(payload);
}

/** Throws, or rejects with, what the context's transport takes for a refusal. */
export function refuse(
  context: ExecutionContext,
  refusal: Refusal,
  response: PlatformResponse | undefined,
): Promise<never> {
  const type = context.getType<string>();
  const payload = { status: 'error', ...refusal.body, retryAfter: refusal.retryAfter };
  if (type === 'ws') return refuseSocketMessage(context, payload);
  if (type === 'rpc') {
    return load<{ RpcException: ExceptionClass }>('@nestjs/microservices').then(({ RpcException }) =>
      Promise.reject(new RpcException(payload)),
    );
  }
  if (type === 'http' && refusal.contentType.includes('problem'))
    binding.setHeader(response!, 'Content-Type', refusal.contentType);
  throw new RateLimitException(refusal);
}
