import { after, checkOptionNames, isPromise, readFlag, readFunction, readWholeNumber } from '@spillway/core';
import {
  portOf,
  type AdapterCall,
  type Decision,
  type Key,
  type FullLimiter,
  type LimiterPort,
  type WaitOptions,
} from '@spillway/limiter';
import { ClientAddress } from '../client/client-address.js';
import { readList } from '../client/lists.js';
import { SetupObserver } from '../diagnostics/observer.js';
import { factsOf } from '../keys/key-fit.js';
import { KeySpace } from '../keys/key-space.js';
import { RequestValues } from '../keys/request-values.js';
import { buildLimiter, type Sharing } from '../options/build-limiter.js';
import { checkReach, HTTP_OPTIONS, logOf, readEnabled, readQueue } from '../options/settings.js';
import type { HttpOptions, MaybePromise } from '../options/types.js';
import { Responder } from '../response/responder.js';
import type { Binding, Gate, Pass, Ruling } from './binding.js';
import { addCounted, findCounted } from './counted-requests.js';
import { applyRuling, applyRulingLater, fail, type Next, type Refuse } from './enforce.js';
import { Outcomes } from './outcome.js';
import { isPreflight } from './preflight.js';
import { waitInQueue } from './queue.js';
import { RequestContext, type Clients } from './request-context.js';
import { ask, RuleSets, type RuleSet } from './rule-set.js';
import { findDeniedKey } from './skipped.js';

const UNCOUNTED: Pass = Object.freeze({ action: 'pass', decision: undefined });
const CLOSE_WITHIN_MS = 2000;

/** The steps of a request, in order. Each makes a promise or a closure only where something is asynchronous. */
export class HttpGate<Req, Res> implements Gate<Req, Res> {
  readonly limiter: FullLimiter;
  readonly keysByAddress: boolean;
  readonly space: KeySpace;
  private readonly port: LimiterPort;
  private readonly enabled: boolean;
  private readonly skipsPreflight: boolean;
  private readonly clients: Clients<Req, Res>;
  private readonly cost: number | undefined;
  private readonly queue: WaitOptions | undefined;
  private readonly responder: Responder<Req, Res>;
  private readonly ruleSets: RuleSets<Req, Res>;
  private readonly outcomes: Outcomes<Req, Res>;
  private readonly observer: SetupObserver<Req, Res>;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
    sharing?: Sharing,
  ) {
    checkReach(options);
    const { cost } = options;
    const log = logOf(options);
    const observer = (this.observer = new SetupObserver(options, binding, log));
    readFunction(options.skip, 'skip');
    this.enabled = readEnabled(options);
    this.skipsPreflight = readFlag(options.skipPreflight, 'skipPreflight');
    const address = new ClientAddress(options, binding, observer.proxies);
    const [allow, deny] = [readList(options.allowList, 'allowList'), readList(options.denyList, 'denyList')];
    this.cost = cost === undefined || typeof cost === 'function' ? undefined : readWholeNumber(cost, 'cost');
    this.queue = readQueue(options.queue);
    this.responder = new Responder(options, binding, log);
    const limiter = (this.limiter = buildLimiter(options, sharing));
    this.port = portOf(limiter);
    this.clients = { address, allow, deny: limiter.dryRun ? readList([], 'denyList') : deny };
    this.outcomes = new Outcomes(limiter, options.count, binding, observer, log);
    this.space = KeySpace.of(limiter, log);
    this.space.addGate(
      factsOf(options, binding, { enabled: this.enabled, allow, deny: this.clients.deny, cost: this.cost }),
    );
    const values = new RequestValues(binding);
    try {
      this.ruleSets = new RuleSets(options, limiter, {
        space: this.space,
        values,
        missing: observer.keys,
        ipv6Subnet: address.ipv6Subnet,
      });
    } catch (error) {
      // Gives up the limiter's claim on its store.
      if (options.limiter === undefined) void limiter.close();
      throw error;
    }
    observer.started();
    this.keysByAddress = this.ruleSets.own.sources.some(({ form }) => form.parts.includes('ip'));
  }

  check(request: Req, response?: Res, identity?: object): MaybePromise<Ruling<Res>> {
    const context = new RequestContext(request, response, this.clients);
    context.identity = identity;
    return this.checkAddress(context);
  }

  checkCall(request: Req, response: Res | undefined, body: unknown): MaybePromise<Ruling<Res>> {
    return this.checkAddress(
      Object.assign(new RequestContext(request, response, this.clients), { isCall: true, body }),
    );
  }

  enforce(request: Req, response: Res, next: Next, refuse: Refuse<Res>): void {
    let ruling;
    try {
      const context = new RequestContext(request, response, this.clients);
      context.identity = this.binding.identify?.(response, request);
      context.next = next;
      ruling = this.checkAddress(context);
    } catch (error) {
      return fail(error, next);
    }
    if (isPromise(ruling)) applyRulingLater(ruling, response, next, refuse);
    else applyRuling(ruling, response, next, refuse);
  }

  async close(): Promise<void> {
    const closing = this.options.limiter === undefined ? this.limiter.close() : undefined;
    await Promise.all([closing, this.outcomes.drain(CLOSE_WITHIN_MS)]);
  }

  private checkAddress(context: RequestContext<Req, Res>): MaybePromise<Ruling<Res>> {
    if (!this.enabled) return this.skip();
    this.observer.arrived();
    const { request } = context;
    const { allow, deny, address: client } = this.clients;
    const address = (allow.ranges ?? deny.ranges) && client.of(request);
    if (deny.ranges?.has(address)) return this.responder.deny(context.response);
    if (this.skipsPreflight && isPreflight(this.binding, request)) return this.skip();
    const skipped = allow.ranges?.has(address) || this.options.skip?.(request) || false;
    return isPromise(skipped)
      ? after(skipped, (value) => this.findRules(context, value))
      : this.findRules(context, skipped);
  }

  private skip(): Pass {
    this.space.hasSkipped = true;
    return UNCOUNTED;
  }

  private findRules(context: RequestContext<Req, Res>, skipped: boolean): MaybePromise<Ruling<Res>> {
    if (skipped) {
      if (this.clients.deny.keys === undefined) return this.skip();
      return after(findDeniedKey(this.ruleSets, context), (denied) =>
        denied ? this.responder.deny(context.response) : this.skip(),
      );
    }
    const rules = this.ruleSets.find(context.request);
    return isPromise(rules)
      ? rules.then((found) => this.findKey(context, found))
      : this.findKey(context, rules);
  }

  private findKey(context: RequestContext<Req, Res>, rules: RuleSet<Req, Res>): MaybePromise<Ruling<Res>> {
    const key = rules.key(context);
    return isPromise(key)
      ? key.then((found) => this.findCost(context, rules, found))
      : this.findCost(context, rules, key);
  }

  private findCost(
    context: RequestContext<Req, Res>,
    rules: RuleSet<Req, Res>,
    key: Key,
  ): MaybePromise<Ruling<Res>> {
    if (context.denied) return this.responder.deny(context.response);
    if (context.skipped) return this.skip();
    const { request } = context;
    const { cost } = this.options;
    if (rules.overrides === undefined && typeof cost !== 'function')
      return this.decide(context, rules, key, {
        rules: rules.chosen,
        request,
        cost: this.cost,
        keys: context,
      });
    return after(rules.overrides?.(request), (overrides) =>
      after(
        typeof cost === 'function' ? ask(cost, request, 'cost', this.options.name) : this.cost,
        (chosen) =>
          // Spelt out, since spreading an object of varying shape is several times slower.
          this.decide(context, rules, key, {
            limit: overrides?.limit,
            window: overrides?.window,
            rules: rules.chosen,
            quotas: overrides?.quotas,
            request,
            cost: chosen,
            keys: context,
          }),
      ),
    );
  }

  private decide(
    context: RequestContext<Req, Res>,
    rules: RuleSet<Req, Res>,
    key: Key,
    call: AdapterCall,
  ): MaybePromise<Ruling<Res>> {
    context.previous = this.responder.exposed(context.request);
    const earlier = context.identity && findCounted(context, this, this.binding, key, call);
    if (earlier !== undefined) {
      this.responder.expose(context.request, earlier);
      return { action: 'pass', decision: earlier };
    }
    context.call = call;
    if (this.port.fleet.hasRanges()) call.address = this.clients.address.forRanges(context.request);
    const decision =
      this.queue === undefined
        ? this.port.decide(key, call)
        : waitInQueue(this.port, this.binding, context, key, { ...call, ...this.queue });
    return isPromise(decision)
      ? decision.then((made) => {
          // Another gate may have answered meanwhile.
          context.previous = this.responder.exposed(context.request);
          return this.respond(context, rules, key, made);
        })
      : this.respond(context, rules, key, decision);
  }

  /** There is no decision if the client left the queue. */
  private respond(
    context: RequestContext<Req, Res>,
    rules: RuleSet<Req, Res>,
    key: Key,
    decision: Decision | undefined,
  ): MaybePromise<Ruling<Res>> {
    if (decision === undefined) return { action: 'handled', decision, result: undefined };
    this.observer.decided(context, this.limiter, decision);
    if (decision.plan !== undefined) rules = this.ruleSets.ofPlan(decision.plan);
    if (!decision.allowed) return this.refuse(context, rules, key, decision);
    // First, so that a slot is freed even if `customHeaders` throws.
    const pass = this.outcomes.pass(context, rules, decision);
    try {
      this.responder.show(context, decision);
    } catch (error) {
      void pass.finish?.(undefined);
      throw error;
    }
    addCounted(context.previous, decision, this, context.identity, key, context.call!);
    return pass;
  }

  private refuse(
    context: RequestContext<Req, Res>,
    rules: RuleSet<Req, Res>,
    key: Key,
    decision: Decision,
  ): MaybePromise<Ruling<Res>> {
    if (context.isKeyedByAddress) this.clients.address.refused(context.request);
    const ruling = this.responder.refuse(context, decision, rules.byName.get(decision.rule)?.message);
    if (this.options.handler === undefined) return ruling;
    return after(ruling, (made) => {
      if (made.action === 'pass')
        addCounted(context.previous, decision, this, context.identity, key, context.call!);
      return made;
    });
  }
}

/**
 * Checks the options, and builds what an adapter asks about each request.
 *
 * @example
 * const gate = createGate({ limit: 100, window: '1m' }, nodeBinding);
 * const middleware = (request, response, next) => gate.enforce(request, response, next, sendRefusal);
 */
export function createGate<Req, Res>(
  options: HttpOptions<Req, Res>,
  binding: Binding<Req, Res>,
): Gate<Req, Res> & { readonly limiter: FullLimiter } {
  checkOptionNames(options, HTTP_OPTIONS, 'a rate limit');
  return new HttpGate({ ...options }, binding);
}
