import { checkOptionNames, isPromise, readFunction, readWholeNumber } from '@spillway/core';
import {
  holdsSlot,
  Log,
  type ConsumeOptions,
  type Decision,
  type Key,
  type Limiter,
  type WaitOptions,
} from '@spillway/limiter';
import type { Binding, Gate, Pass, Ruling } from './binding.js';
import { buildLimiter } from './build-limiter.js';
import { ClientAddress } from './client-address.js';
import { fail, obey, obeyLater, type Next, type Refuse } from './enforce.js';
import { handOver, reportLate } from './hand-over.js';
import { HeaderWriter } from './headers.js';
import { KeySpace } from './key-space.js';
import { readList, type ClientList } from './lists.js';
import { after } from './maybe.js';
import type { HttpOptions, MaybePromise } from './options.js';
import { isByOutcome, settle } from './outcome.js';
import { ask, Planner, type Plan } from './plan.js';
import { Refuser } from './refusal.js';
import { RequestValues } from './request-values.js';
import { checkReach, HTTP_OPTIONS, readQueue } from './settings.js';
import { Visit } from './visit.js';

const UNCOUNTED: Pass = Object.freeze({ action: 'pass', decision: undefined });

/** Each step hands on to the one below it, with a promise or a closure only where something is asynchronous. */
class HttpGate<Req, Res> implements Gate<Req, Res> {
  readonly limiter: Limiter;
  readonly keysByAddress: boolean;
  private readonly log: Log;
  private readonly client: ClientAddress<Req, Res>;
  private readonly allow: ClientList;
  private readonly deny: ClientList;
  private readonly cost: number | undefined;
  private readonly queue: WaitOptions | undefined;
  private readonly headers: HeaderWriter<Req, Res>;
  private readonly refuser: Refuser<Req, Res>;
  private readonly space: KeySpace;
  private readonly planner: Planner<Req, Res>;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
  ) {
    const { cost } = options;
    checkReach(options);
    readFunction(options.skip, 'skip');
    readFunction(options.handler, 'handler');
    this.log = new Log(options.logger);
    this.client = new ClientAddress(options, binding, this.log);
    this.allow = readList(options.allowList, 'allowList');
    const deny = readList(options.denyList, 'denyList');
    this.deny = options.dryRun || options.silent || options.limiter?.dryRun ? readList([], 'denyList') : deny;
    this.cost = cost === undefined || typeof cost === 'function' ? undefined : readWholeNumber(cost, 'cost');
    this.queue = readQueue(options.queue);
    this.headers = new HeaderWriter(options, binding);
    this.refuser = new Refuser(options);
    this.limiter = buildLimiter(options);
    try {
      this.space = KeySpace.of(this.limiter, this.client.ipv6Subnet);
      this.planner = new Planner(options, this.limiter, this.space, new RequestValues(binding));
    } catch (error) {
      // Gives up the limiter's claim on its store.
      void this.close();
      throw error;
    }
    this.keysByAddress = this.planner.standing.sources.some((source) => source.byAddress);
  }

  check(request: Req, response?: Res): MaybePromise<Ruling<Res>> {
    const { allow, deny, client } = this;
    const address = (allow.ranges ?? deny.ranges) && client.of(request);
    if (deny.ranges?.has(address)) return this.refuser.denied();
    const visit = new Visit(request, response, this.space, (allow.keys ?? deny.keys) && [], client);
    const spared = allow.ranges?.has(address) || this.options.skip?.(request) || false;
    return isPromise(spared)
      ? after(spared, (value) => this.findPlan(visit, value))
      : this.findPlan(visit, spared);
  }

  enforce(request: Req, response: Res, next: Next, refuse: Refuse<Res>): void {
    let ruling;
    try {
      ruling = this.check(request, response);
    } catch (error) {
      return fail(error, next);
    }
    if (isPromise(ruling)) obeyLater(ruling, response, next, refuse);
    else obey(ruling, response, next, refuse);
  }

  async close(): Promise<void> {
    if (this.options.limiter === undefined) await this.limiter.close();
  }

  private findPlan(visit: Visit<Req, Res>, spared: boolean): MaybePromise<Ruling<Res>> {
    if (spared && this.deny.keys === undefined) return UNCOUNTED;
    const plan = this.planner.planFor(visit.request);
    return isPromise(plan)
      ? plan.then((found) => this.findKey(visit, spared, found))
      : this.findKey(visit, spared, plan);
  }

  private findKey(visit: Visit<Req, Res>, spared: boolean, plan: Plan<Req, Res>): MaybePromise<Ruling<Res>> {
    const key = plan.key(visit);
    return isPromise(key)
      ? key.then((found) => this.screen(visit, spared, plan, found))
      : this.screen(visit, spared, plan, key);
  }

  private screen(
    visit: Visit<Req, Res>,
    spared: boolean,
    plan: Plan<Req, Res>,
    key: Key,
  ): MaybePromise<Ruling<Res>> {
    const { request, known } = visit;
    if (known?.some((value) => this.deny.keys?.has(value))) return this.refuser.denied();
    if (spared || known?.some((value) => this.allow.keys?.has(value))) return UNCOUNTED;
    const { cost } = this.options;
    if (plan.overrides === undefined && typeof cost !== 'function')
      return this.decide(visit, plan, key, { request, cost: this.cost });
    return after(plan.overrides?.(request), (overrides) =>
      after(typeof cost === 'function' ? ask(cost, request, 'cost') : this.cost, (chosen) =>
        this.decide(visit, plan, key, { ...overrides, request, cost: chosen }),
      ),
    );
  }

  private decide(
    visit: Visit<Req, Res>,
    plan: Plan<Req, Res>,
    key: Key,
    call: ConsumeOptions,
  ): MaybePromise<Ruling<Res>> {
    if (this.queue !== undefined) return this.decideInTurn(visit, plan, key, call);
    const decision = this.limiter.decide(key, call);
    return isPromise(decision)
      ? decision.then((made) => this.rule(visit, plan, made))
      : this.rule(visit, plan, decision);
  }

  private async decideInTurn(
    visit: Visit<Req, Res>,
    plan: Plan<Req, Res>,
    key: Key,
    call: ConsumeOptions,
  ): Promise<Ruling<Res>> {
    const { request, response } = visit;
    let signal = this.binding.signal?.(request);
    let waiting = true;
    if (response !== undefined && this.binding.onEnd !== undefined) {
      const departure = new AbortController();
      this.binding.onEnd(request, response, () => waiting && departure.abort());
      signal = departure.signal;
    }
    let decision: Decision;
    try {
      decision = await this.limiter.decideInTurn(key, { ...call, ...this.queue, signal });
    } catch (error) {
      if (signal?.aborted) return { action: 'handled', decision: undefined, result: undefined };
      throw error;
    } finally {
      waiting = false;
    }
    return this.rule(visit, plan, decision);
  }

  private rule(visit: Visit<Req, Res>, plan: Plan<Req, Res>, decision: Decision): MaybePromise<Ruling<Res>> {
    const { request, response } = visit;
    // First, so that a slot is freed even if `customHeaders` throws.
    const pass = decision.allowed ? this.pass(visit, plan, decision) : undefined;
    try {
      const exposed = request as { rateLimit?: unknown };
      const previous = exposed.rateLimit;
      exposed.rateLimit = decision;
      if (response !== undefined) this.headers.write(request, response, decision, previous);
    } catch (error) {
      void pass?.finish?.(undefined);
      throw error;
    }
    if (pass !== undefined) return pass;
    if (decision.reason === 'storeDown') return this.refuser.unavailable(decision);
    if (this.options.handler !== undefined && response !== undefined)
      return handOver(this.options.handler, this.binding, request, response, decision, this.log);
    return this.refuser.limited(request, decision, plan.rules.get(decision.rule)?.message);
  }

  private pass({ request, response }: Visit<Req, Res>, plan: Plan<Req, Res>, decision: Decision): Pass<Res> {
    const { count } = this.options;
    if (decision.reason !== 'ok' || !(plan.countsByOutcome || isByOutcome(count) || holdsSlot(decision)))
      return { action: 'pass', decision };
    let settled: Promise<void> | undefined;
    const countOf = (rule: string): typeof count => plan.rules.get(rule)?.count ?? count;
    const finish = (status: number | undefined, last = response): Promise<void> =>
      (settled ??= settle(this.limiter, decision, countOf, status, request, last).catch((error) =>
        reportLate(this.log, 'count', error),
      ));
    if (response === undefined || this.binding.onEnd === undefined)
      return { action: 'pass', decision, finish };
    this.binding.onEnd(request, response, (status) => void finish(status));
    return { action: 'pass', decision };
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
): Gate<Req, Res> {
  checkOptionNames(options, HTTP_OPTIONS, 'a rate limit');
  return new HttpGate({ ...options }, binding);
}
