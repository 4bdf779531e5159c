import { HttpException, IntrinsicException, type ExecutionContext } from '@nestjs/common';
import type { Refusal } from '@spillway/http';
import type { Decision } from '@spillway/limiter';
import { binding, type PlatformResponse } from './binding.js';
import { acknowledgementOf, answersNativeSockets } from './internals.js';

const CODES: Readonly<Record<number, string>> = { 403: 'FORBIDDEN', 503: 'SERVICE_UNAVAILABLE' };

/** A refusal over HTTP, on its way through exception filters. The headers are already set. */
export class RateLimitException extends HttpException {
  /** Undefined for a client on the `denyList`. */
  readonly decision: Decision | undefined;

  constructor({ body, status, decision, message }: Refusal) {
    super(body, status);
    this.message = message;
    this.decision = decision;
  }
}

type ExceptionClass = new (payload: object) => Error;

/**
 * Nest knows an exception by its class, so it must be the app's own copy. A bundler follows an import only by a literal
 * name, and inside `try` it accepts that the package is not installed. The casts spare the compiler that package.
 */
async function loadExceptions(type: 'ws' | 'rpc'): Promise<Record<string, ExceptionClass>> {
  try {
    return type === 'ws'
      ? await import('@nestjs/websockets' as string)
      : await import('@nestjs/microservices' as string);
  } catch (cause) {
    const name = type === 'ws' ? '@nestjs/websockets' : '@nestjs/microservices';
    throw new Error(`Spillway refused a message, but could not load ${name} to say so.`, { cause });
  }
}

async function refuseSocketMessage(context: ExecutionContext, payload: object): Promise<never> {
  const { WsException, BaseWsExceptionFilter } = await loadExceptions('ws');
  const client = context.switchToWs().getClient<{ readyState?: unknown; send(text: string): void }>();
  if (client.readyState === 1 && !answersNativeSockets(BaseWsExceptionFilter))
    client.send(JSON.stringify({ event: 'exception', data: payload }));
  const acknowledge = acknowledgementOf(context);
  // Only the first answer is sent, so the app's exception filter has its turn before this one.
  // A body may have a `status` of its own, but a client needs one value that tells a refusal from a result.
  if (acknowledge !== undefined) setImmediate(acknowledge, { ...payload, status: 'error' });
  throw new WsException(payload);
}

/** Nest 11 on Express replaces an error's content type, so there it is set as the body is sent. */
function markAsProblem(
  response: PlatformResponse & { json?: (body: unknown) => unknown },
  { body, contentType }: Refusal,
): void {
  const { json } = response;
  if (json === undefined) return binding.setHeader(response, 'Content-Type', contentType);
  response.json = (sent) => {
    if (sent === body) binding.setHeader(response, 'Content-Type', contentType);
    return json.call(response, sent);
  };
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
    return loadExceptions(type).then(({ RpcException }) => Promise.reject(new RpcException(payload)));
  }
  if (type === 'graphql') {
    // Apollo's driver would report an HttpException as an internal error.
    const extensions = { code: CODES[refusal.status] ?? 'TOO_MANY_REQUESTS', retryAfter: refusal.retryAfter };
    throw Object.assign(new IntrinsicException(refusal.message), { extensions });
  }
  if (response !== undefined && refusal.contentType.includes('problem')) markAsProblem(response, refusal);
  throw new RateLimitException(refusal);
}
