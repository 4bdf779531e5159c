import {
  createGate,
  isPromise,
  nodeBinding,
  onResponseEnd,
  type Binding,
  type Gate,
  type HttpOptions,
  type Ruling,
} from '@spillway/http';
import type { Decision, Limiter } from '@spillway/limiter';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';

declare module 'fastify' {
  interface FastifyRequest {
    /** The rate limiter's decision. Absent if the request was skipped. */
    rateLimit?: Decision;
  }
}

/** The options of one limit. Callbacks get Fastify's own request and reply. */
export type FastifyLimiterOptions = HttpOptions<FastifyRequest, FastifyReply>;

/** A gate for Fastify's requests. */
export type FastifyGate = Gate<FastifyRequest, FastifyReply>;

/** An `onRequest`, `preValidation` or `preHandler` hook, with the limiter behind it. */
export interface FastifyLimiter {
  (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void;
  /** Its methods take keys as the user knows them. */
  readonly limiter: Limiter;
}

/** How a gate reads Fastify's requests. */
export const binding: Binding<FastifyRequest, FastifyReply> = {
  header: (request, name) => nodeBinding.header(request.raw, name),
  address: (request) => request.ip,
  peer: (request) => request.socket?.remoteAddress,
  url: (request) => request.url,
  route: (request) => request.routeOptions.url,
  setHeader: (reply, name, value) => void reply.header(name, value),
  onEnd: (request, reply, listener) => onResponseEnd(request.raw, reply.raw, listener),
};

function obey(ruling: Ruling<FastifyReply>, reply: FastifyReply, done: HookHandlerDoneFunction): void {
  if (ruling.action === 'pass') done();
  else if (ruling.action === 'refuse' && !reply.sent) {
    // As text, so that the route's response schema cannot strip the body.
    void reply.code(ruling.status).type(ruling.contentType).send(JSON.stringify(ruling.body));
  }
}

/** Fastify takes a falsy error for success, which would let the request through uncounted. */
function fail(error: unknown, done: HookHandlerDoneFunction): void {
  done((error as Error | undefined) || new Error('A rate limiter callback failed without giving a reason.'));
}

/** Puts a request through a gate, as the body of a hook. */
export function enforce(
  gate: FastifyGate,
  request: FastifyRequest,
  reply: FastifyReply,
  done: HookHandlerDoneFunction,
): void {
  let ruling;
  try {
    ruling = gate.check(request, reply);
  } catch (error) {
    return fail(error, done);
  }
  if (!isPromise(ruling)) return obey(ruling, reply, done);
  ruling.then((settled) => obey(settled, reply, done)).catch((error: unknown) => fail(error, done));
}

/**
 * A bare hook with one budget. It adds to any other limit, and does not read a route's `config.rateLimit`.
 *
 * @example fastify.addHook('onRequest', fastifyLimiter({ limit: 100, window: '1m' }));
 */
export function fastifyLimiter(options: FastifyLimiterOptions = {}): FastifyLimiter {
  const gate = createGate(options, binding);
  function rateLimit(request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction): void {
    enforce(gate, request, reply, done);
  }
  return Object.assign(rateLimit, { limiter: gate.limiter });
}
