import { isPromise, OptionError, readFunction } from '@spillway/core';
import {
  createGate,
  logOf,
  readList,
  type Binding,
  type Gate,
  type Handled,
  type HttpOptions,
  type MaybePromise,
  type Pass,
  type Refusal,
} from '@spillway/http';
import { holdsSlot, type FullLimiter, type Log } from '@spillway/limiter';
import { fieldsOf, parseBody, UnclearBody, type OnUnclear, type Readings } from './body.js';
import { Exchange, type ServerAnswer, type Visit } from './exchange.js';
import { hasUnreadBody, withHeaders, type ResponseHead } from './response.js';
import { statusOfThrown } from './thrown.js';

type AddressFinder<Req, Context extends unknown[]> = (
  request: Req,
  ...context: Context
) => MaybePromise<string | null | undefined>;

/** What a framework that is built on `Request` and `Response` adds. `Req` is what its callbacks get. */
interface Framework<Req> extends Pick<
  Binding<Req, ResponseHead>,
  'route' | 'user' | 'cookie' | 'query' | 'expose' | 'exposed'
> {
  requestOf(request: Req): Request;
  /** The body as the framework keeps it, once it has read it. */
  keptBody?(request: Req): Promise<Readings>;
  /** A callback has thrown. These headers belong on the response that the framework makes of the error. */
  onThrow?(request: Req, headers: Headers): void;
}

interface Admission {
  readonly exchange: Exchange;
  readonly visit: Visit;
  /** Whether the request is already inside this gate, which will see its response there. */
  readonly isRepeat: boolean;
  /** What to send in place of the handler's response. */
  readonly refusal: Response | null;
}

const exchanges = new WeakMap<object, Exchange>();

function finishOnAbort({ finish }: Pass<ResponseHead>, signal: AbortSignal): void {
  if (signal.aborted) void finish!(undefined);
  else signal.addEventListener('abort', () => void finish!(undefined), { once: true });
}

/** For the answer of the user's `handler`, which may choose how it is cached. */
function withOurHeaders(answer: Response, headers: Headers): Response {
  if (answer.headers.has('Cache-Control')) headers.delete('Cache-Control');
  return withHeaders(answer, headers);
}

function responseTo(ruling: Refusal | Handled, { headers }: Exchange, request: Request): Response {
  if (ruling.action === 'refuse') {
    // Given at once, as the `Response` of @hono/node-server 1 forgets later ones when middleware reads its body.
    const all = new Headers(headers);
    if (!all.has('Content-Type')) all.set('Content-Type', ruling.contentType);
    return new Response(JSON.stringify(ruling.body), { status: ruling.status, headers: all });
  }
  const answer = ruling.result as Response | undefined;
  if (answer?.headers !== undefined) return withOurHeaders(answer, headers);
  // Nobody reads this: the client left the queue.
  if (request.signal.aborted) return new Response(null, { status: 499 });
  throw new OptionError('`handler` must return a Response, throw, or call `next()` before it returns.');
}

/** @internal A gate for handlers that return a `Response`. */
export class FetchGate<Req extends object, Context extends unknown[]> {
  readonly limiter: FullLimiter;
  private readonly gate: Gate<Req, ResponseHead> & { readonly limiter: FullLimiter };
  private readonly log: Log;
  private readonly getIp: AddressFinder<Req, Context> | undefined;
  private readonly addresses = new WeakMap<Req, string | undefined>();

  constructor(
    {
      getIp,
      ...options
    }: HttpOptions<Req, ResponseHead> & { getIp?: AddressFinder<Req, Context> | undefined },
    private readonly framework: Framework<Req>,
  ) {
    readFunction(getIp, 'getIp');
    const gate = (this.gate = createGate(options, this.binding(getIp === undefined)));
    this.limiter = gate.limiter;
    this.log = logOf(options);
    const isEnabled = String(options.enabled) !== 'false';
    this.getIp = isEnabled ? getIp : undefined;
    if (getIp !== undefined || options.ipHeader !== undefined) return;
    const advice = "Set `getIp`, your platform's `ipHeader`";
    if (gate.keysByAddress) {
      void gate.close();
      throw new OptionError(
        `a Fetch Request has no IP address to count by. ${advice}, or another \`keyType\`.`,
      );
    }
    for (const list of ['allowList', 'denyList'] as const) {
      if (isEnabled && readList(options[list], list).ranges)
        this.log.warnOnce(
          'SPILLWAY_NO_ADDRESS',
          `The addresses in \`${list}\` match no request. ${advice}, or remove them.`,
          list,
        );
    }
  }

  /**
   * A request counts once on its way through a gate's mounts. It counts again if it comes back to one of them, which means
   * that it was sent again. The app's own call has no `mount` and always counts, since it may be one of many in a batch.
   */
  async admit(request: Req, context: Context, mount?: object): Promise<Admission> {
    let exchange = exchanges.get(request);
    let visit = exchange?.visits.get(this);
    const inside = visit?.isOpen ? visit.mounts : [];
    const isRepeat = mount !== undefined && inside.length > 0 && !inside.includes(mount);
    if (exchange === undefined || (visit !== undefined && !isRepeat)) {
      if (exchange !== undefined && 'rateLimit' in request) request.rateLimit = undefined;
      exchanges.set(request, (exchange = new Exchange(exchange)));
    }
    if (!visit?.isOpen || (mount !== undefined && !isRepeat)) {
      // A mount finishes what the app's own calls have left open.
      const passes = visit?.isOpen && inside.length === 0 ? visit.passes.splice(0) : [];
      exchange.visits.set(this, (visit = { isOpen: false, mounts: [], passes }));
    }
    const refusal = await this.decide(request, context, exchange, visit, mount !== undefined);
    // Only now, so that calls which send one `Request` at the same time each count.
    visit.isOpen ||= refusal === null;
    if (mount !== undefined) visit.mounts.push(mount);
    return { exchange, visit, isRepeat, refusal };
  }

  /** Runs `handler` unless the request is refused, and finishes its response. */
  async around(
    request: Req,
    context: Context,
    mount: object,
    handler: () => MaybePromise<Response>,
    refuse?: (refusal: Response) => Response,
    server?: ServerAnswer,
  ): Promise<Response> {
    const { exchange, visit, isRepeat, refusal } = await this.admit(request, context, mount);
    if (refusal !== null) return refuse?.(refusal) ?? refusal;
    if (isRepeat) return handler();
    try {
      let response;
      try {
        response = await handler();
      } finally {
        // No sooner, because the handler works on after its client has left.
        for (const pass of visit.passes) finishOnAbort(pass, visit.signal!);
      }
      if (!server?.isTakenOver) return await this.answer(request, exchange, visit, response, server);
      exchange.follow(visit, server);
      return response;
    } catch (error) {
      await exchange.end(visit, statusOfThrown(error));
      throw error;
    }
  }

  async finish(request: Req, response: Response): Promise<Response> {
    const exchange = exchanges.get(request);
    const visit = exchange?.visits.get(this);
    if (visit !== undefined) return this.answer(request, exchange!, visit, response);
    this.log.warnOnce(
      'SPILLWAY_REQUEST_UNKNOWN',
      '`finish` was given a Request that the guard has not seen, so it freed no slot and counted no outcome. Middleware may have replaced the Request: keep the one that you gave the guard, and pass that. On Hono, use `honoLimiter`.',
    );
    return response;
  }

  private answer(
    request: Req,
    exchange: Exchange,
    visit: Visit,
    response: Response,
    server?: ServerAnswer,
  ): Promise<Response> {
    const raw = this.framework.requestOf(request);
    const hasSlot = visit.passes.some(({ decision }) => holdsSlot(decision!));
    // Before any header is set, since reading `body` resets those of @hono/node-server 1's `Response`.
    const holdsUntilSent = hasSlot && raw.method !== 'HEAD' && hasUnreadBody(response);
    if (
      hasSlot &&
      !holdsUntilSent &&
      raw.headers.get('upgrade')?.toLowerCase() === 'websocket' &&
      !(response?.status > 200)
    ) {
      this.log.warnOnce(
        'SPILLWAY_SLOT_NOT_HELD',
        'A `concurrency` slot is freed when a WebSocket opens, so open sockets are not limited. Call `consume` on open, and `release` on close.',
      );
    }
    return exchange.answer(visit, response, holdsUntilSent, server);
  }

  private async decide(
    request: Req,
    context: Context,
    exchange: Exchange,
    visit: Visit,
    isMiddleware: boolean,
  ): Promise<Response | null> {
    if (this.getIp !== undefined) {
      const found = this.getIp(request, ...context);
      this.addresses.set(request, (isPromise(found) ? await found : found) ?? undefined);
    }
    let ruling;
    try {
      ruling = await this.gate.check(request, exchange, isMiddleware ? visit : undefined);
    } catch (error) {
      if (error instanceof UnclearBody)
        return Response.json({ error: error.error, message: error.message }, { status: error.status });
      this.framework.onThrow?.(request, exchange.headers);
      throw error instanceof Response ? withOurHeaders(error, exchange.headers) : error;
    }
    if (ruling.action !== 'pass') return responseTo(ruling, exchange, this.framework.requestOf(request));
    if (ruling.finish === undefined) return null;
    visit.passes.push(ruling);
    // Read now, since @hono/node-server aborts only a signal that has been read.
    visit.signal = this.framework.requestOf(request).signal;
    if (!isMiddleware) finishOnAbort(ruling, visit.signal);
    return null;
  }

  private binding(behindProxy: boolean): Binding<Req, ResponseHead> {
    const { requestOf, keptBody, ...own } = this.framework;
    const address = (request: Req): string | undefined => this.addresses.get(request);
    const unclear: OnUnclear = (problem) => {
      if (this.limiter.dryRun) return undefined;
      throw problem;
    };
    return {
      ...own,
      header: (request, name) => requestOf(request).headers.get(name),
      address,
      peer: address,
      url: (request) => requestOf(request).url,
      method: (request) => requestOf(request).method,
      setHeader: (response, name, value) => response.headers.set(name, value),
      responseHeader: (response, name) => response.headers.get(name),
      removeHeader: (response, name) => response.headers.delete(name),
      body: (request) =>
        keptBody !== undefined && requestOf(request).bodyUsed
          ? keptBody(request).then((kept) => fieldsOf(kept, unclear))
          : parseBody(requestOf(request), unclear),
      signal: (request) => requestOf(request).signal,
      onAnswer: (exchange, listener) => void (exchange as Exchange).listeners.push(listener),
      behindProxy,
    };
  }
}
