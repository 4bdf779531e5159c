import { logOf } from '@spillway/http';
import type { Log } from '@spillway/limiter';
import type { FastifyReply, FastifyRequest, HookHandlerDoneFunction } from 'fastify';
import type { FastifyLimiterOptions } from './hook.js';
import { addRouteHook, type RouteContext } from './internals.js';
import { failureKeys, hasKeyType } from './option-facts.js';
import { shortName } from './routes.js';

/** How far the refusals that a limit missed must outnumber the requests that it saw. Expired tokens seldom do. */
const MISSED_TO_WARN = 20;
/** So that a long run of good logins does not hide the guesses that follow. */
const MOST_CREDIT = 1000;

/** A generator that returned nothing leaves `#ip:` in the key. */
function hasUser(request: FastifyRequest & { user?: unknown }, isGenerated: boolean): boolean {
  return isGenerated ? !request.rateLimit!.key.includes('#ip:') : Boolean(request.user);
}

/** Warns of a limit of failures that runs late, if an earlier hook refuses most of its route's requests. */
export class HookOrderWatch {
  /** The requests that the limit was asked about. */
  readonly reached = new WeakSet<FastifyRequest>();
  /** Such a limit belongs behind authentication, unless its requests turn out to have no user. */
  private readonly isPerUser: boolean;
  private readonly isGenerated: boolean;
  private readonly needsBody: boolean;
  private readonly log: Log;

  private constructor(options: FastifyLimiterOptions) {
    this.log = logOf(options);
    const keys = failureKeys(options);
    this.isPerUser = keys.every((key) => key.customKeyGenerator !== undefined || hasKeyType(key, /^user$/));
    this.isGenerated = keys.some((key) => key.customKeyGenerator !== undefined);
    this.needsBody = keys.some((key) => hasKeyType(key, /^body:/));
  }

  static of(options: FastifyLimiterOptions): HookOrderWatch | undefined {
    const applies = String(options.enabled) !== 'false' && failureKeys(options).length > 0;
    return applies ? new HookOrderWatch(options) : undefined;
  }

  addRoute(route: RouteContext): void {
    let missed = 0;
    let isOver = false;
    let mayBeLogin = !this.isPerUser;
    const see = (request: FastifyRequest, status: number): void => {
      if (!this.reached.has(request)) {
        // A hook that refuses before the body is parsed has not checked a password in it.
        if ((status === 401 || status === 403) && (!this.needsBody || request.body !== undefined)) missed++;
      } else {
        if (missed > -MOST_CREDIT) missed--;
        if (!request.rateLimit?.allowed) return;
        isOver = this.isPerUser && hasUser(request, this.isGenerated);
        mayBeLogin = true;
      }
      if (isOver || !mayBeLogin || missed < MISSED_TO_WARN) return;
      isOver = true;
      this.warn(shortName(route));
    };
    addRouteHook(
      route,
      'onResponse',
      (request: FastifyRequest, reply: FastifyReply, done: HookHandlerDoneFunction) => {
        if (!isOver) see(request, reply.statusCode);
        done();
      },
    );
  }

  private warn(route: string): void {
    const hook = this.needsBody ? 'preValidation' : 'onRequest';
    this.log.warnOnce(
      'SPILLWAY_GUARD_ORDER',
      `The limit of ${route} misses failures, because an earlier hook answers most requests with 401 or 403 before it runs. If that hook checks a password, give the limit \`hook\`: '${hook}'${this.isPerUser ? ' and a key that needs no user' : ''}, and check the password in a later kind of hook or in the handler.`,
      route,
    );
  }
}
