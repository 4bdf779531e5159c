import type { ExecutionContext } from '@nestjs/common';
import type { NodeRequest } from '@spillway/http';
import type { PlatformRequest, PlatformResponse } from './binding.js';
import type { NestMessage } from './declarations.js';
import { socketOf } from './internals.js';

/** What a gate decides on, in any of Nest's contexts. */
export interface Subject {
  readonly request: PlatformRequest;
  readonly response?: PlatformResponse;
  /** Outside HTTP, what a `body:` key reads: a message's data, or a GraphQL field's arguments. */
  readonly body?: unknown;
}

interface GraphQLContext {
  req?: PlatformRequest & { res?: PlatformResponse; extra?: { request?: PlatformRequest } };
  res?: PlatformResponse;
  reply?: PlatformResponse & { request?: PlatformRequest };
  request?: PlatformRequest;
  extra?: { request?: PlatformRequest };
}

interface SocketClient {
  /** socket.io keeps the handshake's request; with ws the app may. */
  request?: NodeRequest;
  user?: unknown;
  data?: { user?: unknown };
}

function message(data: unknown, source: unknown, name: string, client: SocketClient = {}): Subject {
  const { request: handshake } = client;
  const request: NestMessage & PlatformRequest = {
    data,
    source,
    headers: handshake?.headers ?? {},
    user: client.user ?? client.data?.user,
    socket: (handshake?.socket ?? socketOf(client))!,
    url: handshake?.url ?? '/',
    route: { path: name },
  };
  return { request, body: data };
}

function graphQLSubject(context: ExecutionContext): Subject {
  const { req, res, reply, request, extra } = context.getArgByIndex<GraphQLContext | undefined>(2) ?? {};
  const candidates = [extra?.request, req?.extra?.request, req, reply?.request, request];
  const found = candidates.find((candidate) => candidate?.headers !== undefined);
  if (found === undefined) return message(context.getArgByIndex(1), undefined, context.getHandler().name);
  // An operation sent over a WebSocket has only the handshake, which was answered long ago.
  const overSocket = found.headers.upgrade !== undefined && found.method === 'GET';
  return {
    request: found,
    response: overSocket ? undefined : (res ?? req?.res ?? reply),
    body: context.getArgByIndex(1),
  };
}

/** Nest calls a context `'http'` if the library that made it gave no type, even though its handler takes messages. */
export function typeOf(context: ExecutionContext): string {
  const type = context.getType<string>();
  return type === 'http' &&
    context.getArgs<(Partial<PlatformRequest> | undefined)[]>()[0]?.headers === undefined
    ? 'message'
    : type;
}

export function subjectOf(context: ExecutionContext, type = typeOf(context)): Subject {
  const [first, second] = context.getArgs<unknown[]>();
  switch (type) {
    case 'http':
      return { request: first as PlatformRequest, response: second as PlatformResponse };
    case 'graphql':
      return graphQLSubject(context);
    case 'ws':
      return message(second, first, context.getHandler().name, first as SocketClient);
    default:
      return message(first, second, context.getHandler().name);
  }
}
