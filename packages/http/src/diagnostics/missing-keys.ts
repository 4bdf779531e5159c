import { isPromise } from '@spillway/core';
import type { Log } from '@spillway/limiter';
import { isAddressOrRange } from '../client/ranges.js';
import type { Binding } from '../gate/binding.js';
import type { RequestContext } from '../gate/request-context.js';
import { bodyField, idOf, RequestValues } from '../keys/request-values.js';
import { KeyHistory, SIGNS_TO_WARN } from './key-history.js';

const MOST_HISTORIES = 100;
/** A generator is the app's code, so it is not run a second time until this many requests have had no key from it. */
const PATIENCE_WITH_GENERATOR = 20;

const RUN_AFTER_AUTHENTICATION =
  "The key was there only after the limiter had run. Move the limiter after authentication; on Fastify, set `hook: 'preHandler'` (in the route's `rateLimit`, if the route's own hook authenticates); on Nest, make the authentication guard an APP_GUARD of the root module.";
const RUN_AFTER_PARSER =
  "The limiter ran before the body was parsed. Move it after the body parser; on Fastify, set `hook: 'preValidation'`.";
const NAME_THE_USER =
  "Requests have credentials, but nothing sets the `user` that `keyType: 'user'` reads. Set it before the limiter (to null for an anonymous request), or return the user's id from `customKeyGenerator`.";

/** What a generator makes of a missing id, as in `'user:' + req.user?.id` or `req.user?.id ?? 'anonymous'`. */
const PLACEHOLDER = /(?<![a-z\d])(?:undefined|null|anon|anonymous|guest|unknown)(?![a-z\d])/i;
const LABEL = /^[a-z]+[:_-]/i;

/** Many generators fall back on a placeholder or the address. Neither draws a warning, but neither shows that the set-up is right. */
function holdsKey(result: unknown): boolean {
  return [result].flat().some((value) => {
    const text = idOf(value);
    if (text === undefined || PLACEHOLDER.test(text)) return false;
    return !isAddressOrRange(text) && !isAddressOrRange(text.replace(LABEL, ''));
  });
}

/** Tells requests that lack their key because of the app's set-up from those that are just anonymous, and warns of the first. */
export class MissingKeys<Req, Res> {
  private readonly values: RequestValues<Req, Res>;
  private readonly histories = new Map<string, KeyHistory>();
  /** The requests that are being followed to their end, with the keys that each lacks. */
  private readonly followed = new WeakMap<object, KeyHistory[]>();

  constructor(
    private readonly binding: Binding<Req, Res>,
    private readonly log: Log,
  ) {
    this.values = new RequestValues(binding);
  }

  /** The history of a key. It is found by name, since a `rules` function may make its rules anew for each request. */
  historyOf(kind: 'user' | 'bearer' | 'body' | 'custom', name = ''): KeyHistory {
    const id = `${kind}:${name}`;
    const history = this.histories.get(id) ?? new KeyHistory(kind === 'custom' ? PATIENCE_WITH_GENERATOR : 0);
    if (this.histories.size < MOST_HISTORIES) this.histories.set(id, history);
    return history;
  }

  noUser(context: RequestContext<Req, Res>, history: KeyHistory): void {
    if (context.skipped) return;
    const { request } = context;
    const { binding, values } = this;
    const account = values.account(request);
    if (account) return this.checkAccount(account);
    if (!history.missed()) return;
    const has = (header: string): boolean => values.header(request, header) !== undefined;
    // No middleware gives a Fetch Request a `user`, and its guard may never hear of the response.
    const isBare = (binding.onEnd ?? binding.user) === undefined && !('user' in (request as object));
    if (isBare && ['authorization', 'cookie', 'x-api-key'].some(has))
      return this.count(history, NAME_THE_USER);
    this.lookAgain(context, history, (status) => {
      if (values.account(request)) this.count(history, RUN_AFTER_AUTHENTICATION);
      else if (status < 400 && has('authorization')) this.count(history, NAME_THE_USER);
    });
  }

  noBearer({ request, skipped }: RequestContext<Req, Res>, history: KeyHistory): void {
    if (skipped || history.wasFound || this.values.header(request, 'authorization') === undefined) return;
    this.count(
      history,
      "`Authorization` has never held a bearer token. Use `keyType: 'header:authorization'`.",
    );
  }

  noBodyField(context: RequestContext<Req, Res>, history: KeyHistory, field: string): void {
    if (context.skipped || history.wasFound) return;
    const { body, request } = context;
    const isParsedByApp = this.binding.body === undefined;
    if (isParsedByApp && !context.isCall && history.missed())
      this.lookAgain(context, history, () => {
        if (bodyField(this.values.body(request), field) !== undefined) this.count(history, RUN_AFTER_PARSER);
      });
    if (body !== undefined && !ArrayBuffer.isView(body)) {
      const fix = `None of the first ${SIGNS_TO_WARN} bodies had text or a number in "${field}". Check the field's name in \`keyType\`.`;
      if (Object.keys(body ?? {}).length > 0) this.count(history, fix);
    } else if (isParsedByApp && this.hasBody(request)) {
      const type = this.values.header(request, 'content-type') ?? '';
      // Many apps parse only JSON, or keep a webhook's bytes, so one other body says nothing about the set-up.
      if (body === undefined && /^application\/json\s*(?:;|$)/i.test(type)) this.warn(RUN_AFTER_PARSER);
      else if (/urlencoded|json/i.test(type)) this.count(history, RUN_AFTER_PARSER);
    }
  }

  /** For each result of a generator that has not yet returned a key. `generate` runs it again on the same request. */
  generated(
    context: RequestContext<Req, Res>,
    history: KeyHistory,
    result: unknown,
    generate: () => unknown,
  ): void {
    if (holdsKey(result)) return history.found();
    if (context.skipped) return;
    if ([result].flat().some((value) => value && idOf(value) === undefined)) {
      const fix = `The first ${SIGNS_TO_WARN} values from \`customKeyGenerator\` were not valid keys. Return text or a number, such as \`user.id\` in place of \`user\`.`;
      return this.count(history, fix);
    }
    if (!history.missed()) return;
    const request = context.request as { body?: unknown };
    const { body } = request;
    this.lookAgain(context, history, async () => {
      const again = generate();
      if (!holdsKey(isPromise(again) ? await again : again) || !history.shows(RUN_AFTER_AUTHENTICATION))
        return;
      const orParser = request.body === body ? '' : ` If the key is in the body: ${RUN_AFTER_PARSER}`;
      const hasFallback = [result].flat().some((value) => idOf(value) !== undefined);
      this.warn(RUN_AFTER_AUTHENTICATION + orParser, hasFallback ? 'under a fallback key' : undefined);
    });
  }

  refused(context: RequestContext<Req, Res>): void {
    for (const history of this.followed.get(context) ?? []) history.look();
    this.followed.delete(context);
  }

  /** Warns of a user whose id is under another name. Some apps give anonymous requests one with no id, such as `{ guest: true }`. */
  private checkAccount(account: unknown): void {
    const field = ['userId', '_id', 'user_id', 'uid', 'username', 'email'].find(
      (name) => Object(account)[name] != null,
    );
    const isObject = typeof account === 'object';
    if (
      field === undefined &&
      isObject &&
      !Object.keys(account!).some((name) => /(?:_id|I[dD]|uid)$/.test(name))
    )
      return;
    const fix = isObject ? `?.${field ?? 'yourId'}` : '';
    this.warn(
      `\`keyType: 'user'\` reads \`id\` or \`sub\`, and \`req.user\` has neither. Use \`customKeyGenerator: (req) => req.user${fix}\`.`,
    );
  }

  private hasBody(request: Req): boolean {
    const { values } = this;
    return (
      Number(values.header(request, 'content-length')) > 0 ||
      values.header(request, 'transfer-encoding') !== undefined
    );
  }

  /** Looks at a request again when it has been answered, unless it was a login. What `look` throws says nothing of the set-up. */
  private lookAgain(
    context: RequestContext<Req, Res>,
    history: KeyHistory,
    look: (status: number) => unknown,
  ): void {
    const { request, response } = context;
    if (response === undefined) return;
    this.followed.set(context, [...(this.followed.get(context) ?? []), history]);
    const listener = (
      status: number | undefined,
      setCookie = this.binding.responseHeader?.(response, 'set-cookie'),
    ): void => {
      if (status === undefined || history.wasFound || !this.followed.has(context)) return;
      history.latestLook = this.startsSession(request, setCookie)
        ? undefined
        : () => void new Promise((resolve) => resolve(look(status))).catch(() => undefined);
      history.look();
    };
    if (this.binding.onEnd !== undefined) this.binding.onEnd(request, response, listener);
    else this.binding.onAnswer?.(response, listener);
  }

  /** Whether a response gives a client that sent no token a cookie that it did not have. */
  private startsSession(request: Req, setCookie: unknown): boolean {
    if (this.values.header(request, 'authorization') !== undefined) return false;
    const sent = this.values.header(request, 'cookie') ?? '';
    return [setCookie ?? []].flat().some((cookie) => !sent.includes(String(cookie).split(';')[0]));
  }

  private count(history: KeyHistory, fix: string): void {
    if (history.shows(fix)) this.warn(fix);
  }

  private warn(fix: string, how = 'by their IP address'): void {
    this.log.warnOnce(
      'SPILLWAY_KEY_MISSING',
      `Requests are counted ${how}, because their key is missing. ${fix}`,
      fix,
    );
  }
}
