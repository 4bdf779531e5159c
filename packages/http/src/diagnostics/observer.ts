import type { Decision, Limiter, Log } from '@spillway/limiter';
import type { Binding } from '../gate/binding.js';
import { isPreflight } from '../gate/preflight.js';
import type { RequestContext } from '../gate/request-context.js';
import type { HttpOptions } from '../options/types.js';
import { ListChecks } from './lists.js';
import { MissingKeys } from './missing-keys.js';
import { ProxyChecks } from './proxies.js';
import { RemadeLimiterCheck } from './remade-limiter.js';

/** Is told what a gate sees, and warns of mistakes in the app's set-up. It never changes a decision. */
export class SetupObserver<Req, Res> {
  readonly keys: MissingKeys<Req, Res>;
  readonly proxies: ProxyChecks<Req, Res>;
  private readonly remade: RemadeLimiterCheck<Req, Res>;
  private lists: ListChecks | undefined;

  constructor(
    private readonly options: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
  ) {
    this.keys = new MissingKeys(binding, log);
    this.proxies = new ProxyChecks(binding, log);
    this.remade = new RemadeLimiterCheck(binding, log, options.logger);
  }

  /** The options have been found valid, and the limiter is made. */
  started(): void {
    const { allowList, denyList } = this.options;
    if ((allowList ?? denyList) !== undefined) this.lists = new ListChecks({ allowList, denyList }, this.log);
  }

  arrived(): void {
    if (this.remade.active) this.remade.arrived();
    this.lists?.checkSizes();
  }

  decided(context: RequestContext<Req, Res>, limiter: Limiter, decision: Decision): void {
    const { request } = context;
    if (this.remade.active) this.remade.decided(request, limiter, decision);
    if (decision.allowed) return;
    this.keys.refused(context);
    if (!isPreflight(this.binding, request)) return;
    this.log.warnOnce(
      'SPILLWAY_CORS_ORDER',
      'A CORS preflight was refused, so the browser reports a CORS error and not the limit. Add your CORS middleware before the limiter, or set `skipPreflight: true`.',
    );
  }

  countReturnedNothing(): void {
    this.log.warnOnce(
      'SPILLWAY_COUNT_UNDEFINED',
      'The `count` function returned undefined, so the request was not counted. Return true to count a request, or false to refund it.',
    );
  }
}
