import type { Decision, FullLimiter, Limiter } from '@spillway/limiter';
import type { Ruling } from '../gate/binding.js';
import { createGate } from '../gate/gate.js';
import { after } from '@spillway/core';
import {
  nodeBinding,
  sendRefusal,
  type NodeRequest,
  type NodeResponse,
  type NodeSocket,
} from './node-binding.js';
import { logOf } from '../options/settings.js';
import type { HttpOptions, MaybePromise, WithRequestHooks } from '../options/types.js';
import { UpgradeResponse } from './upgrade.js';

/** A limiter for `node:http`, Connect and WebSocket upgrades. */
export interface HttpLimiter<Req = NodeRequest, Res = NodeResponse> {
  /** Resolves true if the request may go on; otherwise it has been answered. Rejects with what a callback threw. */
  (request: Req, response: Res): Promise<boolean>;
  /** As Connect middleware. */
  (request: Req, response: Res, next: (error?: unknown) => void): void;
  /** A request listener that runs `listener` for the requests that pass. A callback's error is logged, and is a 500. */
  wrap<Request extends Req, Response extends Res>(
    listener: (request: Request & { rateLimit?: Decision }, response: Response) => unknown,
  ): (request: Request, response: Response) => void;
  /**
   * For a server's `upgrade` event. Resolves true if the handshake may go on; otherwise the socket has been answered
   * and closed, with a 500 if a callback threw. A `concurrency` slot is held until the socket closes.
   */
  upgrade(request: Req, socket: NodeSocket): Promise<boolean>;
  readonly limiter: Limiter;
}

function applyRuling(ruling: Ruling<never>, response: NodeResponse): boolean {
  if (ruling.action === 'refuse') sendRefusal(response, ruling);
  return ruling.action === 'pass';
}

/**
 * Limits a plain Node server, or anything that hands over Node's own request and response.
 *
 * @example
 * const guard = httpLimiter({ limit: 100, window: '1m' });
 * createServer(guard.wrap((request, response) => response.end('Hello'))).listen(3000);
 */
export function httpLimiter<Req extends NodeRequest = NodeRequest, Res extends NodeResponse = NodeResponse>(
  options?: WithRequestHooks<HttpOptions<Req, Res>, Req>,
): HttpLimiter<Req, Res> & { readonly limiter: FullLimiter };
/** The same, for hooks whose request is optional. */
export function httpLimiter<Req extends NodeRequest = NodeRequest, Res extends NodeResponse = NodeResponse>(
  options?: HttpOptions<Req, Res>,
): HttpLimiter<Req, Res> & { readonly limiter: FullLimiter };
export function httpLimiter<Req extends NodeRequest = NodeRequest, Res extends NodeResponse = NodeResponse>(
  options: HttpOptions<Req, Res> = {},
): HttpLimiter<Req, Res> {
  const gate = createGate<Req, Res>(options, nodeBinding);
  const log = logOf(options);

  const admit = (request: Req, response: Res): MaybePromise<boolean> =>
    after(gate.check(request, response), (ruling) => applyRuling(ruling, response));

  function answerError(response: NodeResponse, error: unknown): void {
    log.write(
      'error',
      `[SPILLWAY_CALLBACK_FAILED] The limiter failed while it checked a request: ${String(error)}`,
    );
    if (!response.headersSent) response.statusCode = 500;
    response.end();
  }

  async function upgrade(request: Req, socket: NodeSocket): Promise<boolean> {
    const response = new UpgradeResponse(request, socket);
    // Node takes its own listeners off an upgraded socket: a reset would be thrown, and a hang-up go unnoticed.
    const drop = (): void => void socket.destroy();
    socket.on('error', drop);
    socket.on('end', drop);
    try {
      return (await admit(request, response as NodeResponse as Res)) && !socket.destroyed;
    } catch (error) {
      answerError(response, error);
      return false;
    } finally {
      socket.off('end', drop);
    }
  }

  const guard = (request: Req, response: Res, next?: (error?: unknown) => void): Promise<boolean> | void =>
    next === undefined
      ? new Promise((resolve) => resolve(admit(request, response)))
      : gate.enforce(request, response, next, sendRefusal);
  const wrap: HttpLimiter<Req, Res>['wrap'] = (listener) => (request, response) =>
    gate.enforce(
      request,
      response,
      (error) => (error ? answerError(response, error) : listener(request, response)),
      sendRefusal,
    );

  return Object.assign(guard, { wrap, upgrade, limiter: gate.limiter }) as HttpLimiter<Req, Res>;
}
