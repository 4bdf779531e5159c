import {
  createGate,
  nodeBinding,
  onResponseEnd,
  type Binding,
  type Gate,
  type HttpOptions,
  type Refusal,
  type WithRequestHooks,
} from '@spillway/http';
import type { Decision, FullLimiter, Limiter } from '@spillway/limiter';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';
import { isRunByFastify, servesBothSlashes } from './internals.js';
import { validatedBody } from './validated-body.js';

declare module 'fastify' {
  interface FastifyRequest {
    /** The rate limiter's decision. Absent if the request was skipped. */
    rateLimit?: Decision;
  }
}

/** The options of one limit. Callbacks get Fastify's own request and reply. */
export type FastifyLimiterOptions = HttpOptions<FastifyRequest, FastifyReply>;

/** A gate for Fastify's requests. */
export type FastifyGate = Gate<FastifyRequest, FastifyReply> & { readonly limiter: FullLimiter };

/** An `onRequest`, `preValidation` or `preHandler` hook, with the limiter behind it. */
export interface FastifyLimiter {
  /** Inside your own async hook. Resolves true if the request may go on. Otherwise it has been answered, and the handler will not run. */
  (request: FastifyRequest, reply: FastifyReply): Promise<boolean>;
  (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void;
  /** Its methods take keys as the user knows them. */
  readonly limiter: Limiter;
}

/** A prefix's `/` route is served with and without its slash. Fastify 5.0 gives each a pattern of its own, and so does a HEAD. */
function routePattern({ routeOptions, server: { prefix } }: FastifyRequest): string | undefined {
  const { url } = routeOptions;
  return prefix !== '' && url === `${prefix}/` && servesBothSlashes(routeOptions) ? prefix : url;
}

/** Fastify gives each kind of hook its own `done`, so that cannot show that a request has met a limit before. */
const IN_A_HOOK = {};

/** How a gate reads Fastify's requests. */
export const binding: Binding<FastifyRequest, FastifyReply> = {
  header: (request, name) => nodeBinding.header(request.raw, name),
  address: (request) => request.ip,
  peer: (request) => request.socket?.remoteAddress,
  url: (request) => request.url,
  route: routePattern,
  validatedBody,
  trustsEveryProxy: (request) => nodeBinding.trustsEveryProxy!(request),
  identify: () => IN_A_HOOK,
  lowerCasesHeaders: true,
  setHeader: (reply, name, value) => void reply.header(name, value),
  responseHeader: (reply, name) => reply.getHeader(name),
  removeHeader: (reply, name) => void (reply.raw.headersSent || reply.removeHeader(name)),
  onEnd: (request, reply, listener) => onResponseEnd(request.raw, reply.raw, listener),
};

function sendRefusal(reply: FastifyReply, { status, contentType, body }: Refusal): void {
  // As text, so that the route's response schema cannot strip the body.
  if (!reply.sent) void reply.code(status).type(contentType).send(JSON.stringify(body));
}

/** Node leaves the socket of an upgrade request to the app, and the plugin that would close it may come after this one. */
function closeIfAnswered({ raw }: FastifyRequest, reply: FastifyReply): void {
  if ((raw as { upgrade?: boolean }).upgrade) reply.raw.once('finish', () => raw.socket.destroySoon());
}

/** Runs a gate as the body of a hook. */
export function enforce(
  gate: FastifyGate,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  closeIfAnswered(request, reply);
  gate.enforce(request, reply, done, sendRefusal);
}

/** Runs a gate inside an async hook, after which Fastify goes on unless the reply has been sent. */
async function admit(gate: FastifyGate, request: FastifyRequest, reply: FastifyReply): Promise<boolean> {
  closeIfAnswered(request, reply);
  const ruling = await gate.check(request, reply);
  if (ruling.action === 'pass') return true;
  if (ruling.action === 'refuse') sendRefusal(reply, ruling);
  // An `onSend` hook can delay the reply, and the client can leave before it is sent.
  if (!reply.sent) await new Promise((resolve) => onResponseEnd(request.raw, reply.raw, resolve));
  if (!reply.sent) reply.hijack();
  return false;
}

/**
 * A bare hook with one budget. It adds to any other limit, and does not read a route's `config.rateLimit`.
 *
 * @example fastify.addHook('onRequest', fastifyLimiter({ limit: 100, window: '1m' }));
 */
export function fastifyLimiter(
  options?: WithRequestHooks<FastifyLimiterOptions, FastifyRequest>,
): FastifyLimiter & { readonly limiter: FullLimiter };
/** The same, for hooks whose request is optional. */
export function fastifyLimiter(
  options?: FastifyLimiterOptions,
): FastifyLimiter & { readonly limiter: FullLimiter };
export function fastifyLimiter(options: FastifyLimiterOptions = {}): FastifyLimiter {
  // Read by `identify`, which is the first thing that `enforce` calls.
  let isMounted = false;
  const gate = createGate(options, {
    ...binding,
    identify: (reply) => (isMounted ? IN_A_HOOK : nodeBinding.identify!(reply.raw)),
  });
  function rateLimit(
    this: unknown,
    request: FastifyRequest,
    reply: FastifyReply,
    done?: HookHandlerDoneFunction,
  ): unknown {
    if (done === undefined) return admit(gate, request, reply);
    isMounted = isRunByFastify(this, request, done);
    return enforce(gate, request, reply, done);
  }
  return Object.assign(rateLimit, { limiter: gate.limiter }) as FastifyLimiter;
}
