import { isPromise, OptionError, readFunction } from '@spillway/core';
import {
  createGate,
  logOf,
  type Binding,
  type Gate,
  type Handled,
  type HttpOptions,
  type MaybePromise,
  type Refusal,
} from '@spillway/http';
import type { FullLimiter, Log } from '@spillway/limiter';
import { fieldsOf, parseBody, UnclearBody, type OnUnclear, type Readings } from './body.js';
import { Exchange, type Visit } from './exchange.js';
import { withHeaders, type ResponseHead } from './response.js';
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

function responseTo(ruling: Refusal | Handled, { headers }: Exchange, request: Request): Response {
  if (ruling.action === 'refuse') {
    // Given at once, as the `Response` of @hono/node-server 1 forgets later ones when middleware reads its body.
    const all = new Headers(headers);
    if (!all.has('Content-Type')) all.set('Content-Type', ruling.contentType);
    return new Response(JSON.stringify(ruling.body), { status: ruling.status, headers: all });
  }
  const answer = ruling.result as Response | undefined;
  if (answer?.headers !== undefined) {
    if (answer.headers.has('Cache-Control')) headers.delete('Cache-Control');
    return withHeaders(answer, headers);
  }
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
    this.getIp = readFunction(getIp, 'getIp');
    this.gate = createGate(options, this.binding());
    this.limiter = this.gate.limiter;
    this.log = logOf(options);
    if (this.gate.keysByAddress && getIp === undefined && options.ipHeader === undefined) {
      void this.gate.close();
      throw new OptionError(
        "a Fetch Request has no IP address to count by. Set `getIp`, your platform's `ipHeader`, or another `keyType`.",
      );
    }
  }

  /** Middleware counts a request once. The app's own call always counts, since it may be one of many in a batch. */
  async admit(request: Req, context: Context, isMiddleware = false): Promise<Admission> {
    const exchange = this.exchangeOf(request, isMiddleware);
    const visit = exchange.visits.get(this) ?? { isOpen: false, passes: [] };
    exchange.visits.set(this, visit);
    const isRepeat = visit.isOpen;
    const refusal = await this.decide(request, context, exchange, visit, isMiddleware);
    // Only now, so that calls which send one `Request` at the same time each count.
    visit.isOpen ||= refusal === null;
    return { exchange, visit, isRepeat, refusal };
  }

  /** Runs `handler` unless the request is refused, and finishes its response. */
  async around(
    request: Req,
    context: Context,
    handler: () => MaybePromise<Response>,
    refuse?: (refusal: Response) => Response,
  ): Promise<Response> {
    const { exchange, visit, isRepeat, refusal } = await this.admit(request, context, true);
    if (refusal !== null) return refuse?.(refusal) ?? refusal;
    if (isRepeat) return handler();
    try {
      return await exchange.answer(visit, this.framework.requestOf(request).method, await handler());
    } catch (error) {
      await exchange.end(visit, statusOfThrown(error));
      throw error;
    }
  }

  async finish(request: Req, response: Response): Promise<Response> {
    const exchange = exchanges.get(request);
    const visit = exchange?.visits.get(this);
    if (visit !== undefined)
      return exchange!.answer(visit, this.framework.requestOf(request).method, response);
    this.log.warnOnce(
      'SPILLWAY_REQUEST_UNKNOWN',
      '`finish` was given a Request that the guard has not seen, so it freed no slot and counted no outcome. Middleware may have replaced the Request: keep the one that you gave the guard, and pass that. On Hono, use `honoLimiter`.',
    );
    return response;
  }

  /** A request that is sent again starts afresh, unlike one that meets the gate again on its way. */
  private exchangeOf(request: Req, isMiddleware: boolean): Exchange {
    const earlier = exchanges.get(request);
    const visit = earlier?.visits.get(this);
    if (earlier !== undefined && (visit === undefined || (visit.isOpen && isMiddleware))) return earlier;
    if (earlier !== undefined && 'rateLimit' in request) request.rateLimit = undefined;
    const exchange = new Exchange(earlier);
    exchanges.set(request, exchange);
    return exchange;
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
      if (!(error instanceof UnclearBody)) throw error;
      return Response.json({ error: error.error, message: error.message }, { status: error.status });
    }
    if (ruling.action !== 'pass') return responseTo(ruling, exchange, this.framework.requestOf(request));
    const { finish } = ruling;
    if (finish === undefined) return null;
    visit.passes.push(ruling);
    const { signal } = this.framework.requestOf(request);
    if (signal.aborted) await finish(undefined);
    else signal.addEventListener('abort', () => void finish(undefined), { once: true });
    return null;
  }

  private binding(): Binding<Req, ResponseHead> {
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
      behindProxy: this.getIp === undefined,
    };
  }
}
