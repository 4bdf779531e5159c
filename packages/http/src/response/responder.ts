import { after, readFunction } from '@spillway/core';
import type { Decision, Log } from '@spillway/limiter';
import type { Binding, Refusal, Ruling } from '../gate/binding.js';
import type { RequestContext } from '../gate/request-context.js';
import type { HttpOptions, MaybePromise, Message } from '../options/types.js';
import { preventCaching, saveCaching } from './caching.js';
import { runHandler } from './handler.js';
import { HeaderWriter } from './headers.js';
import { RefusalBuilder } from './refusal.js';

/** Shows a decision on the request and the response, and builds the answer to a refused request. */
export class Responder<Req, Res> {
  private readonly headers: HeaderWriter<Req, Res>;
  private readonly refusals: RefusalBuilder<Req, Res>;
  private readonly handler: HttpOptions<Req, Res>['handler'];

  constructor(
    options: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
  ) {
    this.handler = readFunction(options.handler, 'handler');
    this.headers = new HeaderWriter(options, binding);
    this.refusals = new RefusalBuilder(options);
  }

  /** What the request shows now. */
  exposed(request: Req): unknown {
    // Each Express request has a hidden class of its own, so a plain read would miss V8's caches.
    return this.binding.exposed ? this.binding.exposed(request) : Reflect.get(request as object, 'rateLimit');
  }

  /** Puts a decision where the app finds it. */
  expose(request: Req, decision: Decision): void {
    if (this.binding.expose === undefined) (request as { rateLimit?: unknown }).rateLimit = decision;
    else this.binding.expose(request, decision);
  }

  show({ request, response, previous }: RequestContext<Req, Res>, decision: Decision): void {
    this.expose(request, decision);
    if (response !== undefined) this.headers.write(request, response, decision, previous);
  }

  deny(response: Res | undefined): Refusal {
    if (response !== undefined) preventCaching(this.binding, response);
    return this.refusals.denied();
  }

  /** `message` is the refusing rule's own, if it has one. */
  refuse(
    context: RequestContext<Req, Res>,
    decision: Decision,
    message: Message<Req> | undefined,
  ): MaybePromise<Ruling<Res>> {
    const { request, response } = context;
    const restoreCaching =
      this.handler && response !== undefined ? saveCaching(this.binding, response) : undefined;
    // First, so that `customHeaders` has the last word.
    if (response !== undefined) preventCaching(this.binding, response);
    this.show(context, decision);
    if (decision.reason === 'storeDown') return this.refusals.unavailable(decision);
    if (this.handler === undefined || response === undefined)
      return this.refusals.limited(request, decision, message);
    return after(runHandler(this.handler, this.binding, request, response, decision, this.log), (ruling) => {
      if (ruling.action === 'pass') restoreCaching!();
      return ruling;
    });
  }
}
