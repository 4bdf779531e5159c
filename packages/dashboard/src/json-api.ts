// The public API, which the command line uses. docs/dashboard.md lists its routes and fields.
import type { IncomingMessage } from 'node:http';
import { checkOptionNames, OptionError, parseDuration, wrongValue } from '@spillway/core';
import { listAcross, type ListState } from '@spillway/limiter';
import { isKeyAction } from './changes.js';
import { failure, json, refuseChange, type Answer, type Context } from './exchange.js';
import { readJsonBody } from './json-body.js';
import { describeLimiter } from './limiter-summary.js';
import { inspect } from './look-up.js';
import type { Monitor } from './monitor.js';
import type { Monitors } from './monitors.js';
import type { ChangeAction, ChangeResults } from './protocol.js';
import { changeKeyIn, changeLimit } from './wide-changes.js';

/** On `node:http` the URL still has the path that the dashboard is mounted at. */
const ROUTE = /\/api\/v1\/([^/]*)\/?$/;

/** The fields of each route's body, besides `limiter`. */
const FIELDS: Record<ChangeAction | 'inspect' | 'list', readonly string[]> = {
  inspect: ['key'],
  list: ['state', 'cursor', 'pageSize'],
  block: ['key', 'for'],
  unblock: ['key'],
  exempt: ['key', 'for'],
  unexempt: ['key'],
  pause: ['key', 'for'],
  resume: ['key'],
  reset: ['key', 'rule'],
  override: ['key', 'limit', 'rule', 'for', 'group'],
  clearOverride: ['key', 'rule'],
  setLimit: ['limit', 'rule', 'plan', 'for'],
  clearLimit: ['rule', 'plan'],
};

/** Every route but `limiters`, which is a GET. */
export const POST_ROUTES = Object.keys(FIELDS);

/** The name of the route that a request asks for. Undefined for the page, which may itself be mounted at `/api/v1/limits`. */
export function routeOf({ url = '', method, headers }: IncomingMessage): string | undefined {
  const route = ROUTE.exec(url.split('?')[0])?.[1];
  if (route === undefined || (method !== 'GET' && method !== 'HEAD')) return route;
  const isRoute = route === 'limiters' || Object.hasOwn(FIELDS, route);
  return isRoute && !headers.accept?.startsWith('text/html') ? route : undefined;
}

/** A body's fields as text, under the names that the page's commands have. */
function commandOf(body: object, route: keyof typeof FIELDS): URLSearchParams {
  checkOptionNames(body, [...FIELDS[route], 'limiter'], route);
  const command = new URLSearchParams({ duration: 'forever' });
  for (const [field, value] of Object.entries(body)) {
    if (value === null) continue;
    if (typeof value === 'object') throw new OptionError(`\`${field}\` must be text or a number.`);
    if (field === 'for') parseDuration(String(value), field);
    command.set(field === 'for' ? 'duration' : field, String(value));
  }
  if (FIELDS[route].includes('key') && !command.has('key')) throw new OptionError('`key` is missing.');
  return command;
}

function chosenBy(command: URLSearchParams, monitors: Monitors): readonly Monitor[] {
  const { all } = monitors;
  const id = command.get('limiter');
  if (id === null) return all;
  const chosen = monitors.named(id);
  if (chosen !== undefined) return [chosen];
  throw wrongValue('limiter', `the name of a limiter (${all.map((one) => `'${one.id}'`).join(', ')})`, id);
}

async function describeAll(all: readonly Monitor[]): Promise<object> {
  await Promise.all(all.map(({ port }) => port?.fleet.refresh()));
  const limiters = all.map((monitor) => {
    const { id, dryRun, rules, reach, limits, sharesKeys, store } = describeLimiter(monitor, all);
    return { limiter: id, dryRun, fleet: reach === 'fleet', rules, limits, sharesKeys, degraded: !store.up };
  });
  return { limiters };
}

function list(monitors: readonly Monitor[], command: URLSearchParams): Promise<object> {
  const distinct = monitors.filter(
    (monitor, index) => !monitors.slice(0, index).some((other) => other.sharesKeysWith(monitor)),
  );
  return listAcross(
    distinct.map(({ limiter }) => limiter),
    {
      state: (command.get('state') ?? 'blocked') as ListState,
      cursor: command.get('cursor') ?? undefined,
      pageSize: command.get('pageSize') ?? undefined,
    },
    (item, limiter) => ({ limiter: distinct.find((one) => one.limiter === limiter)!.id, ...item }),
  );
}

/** An undo is one of the page's commands, and repeats the key. */
function answerWith({ results, ...summary }: ChangeResults): Answer {
  const shown = results.map(({ limiter, outcome, message }) => ({ limiter, outcome, message }));
  return json(summary.ok ? 200 : 409, { ...summary, results: shown });
}

async function dispatch(
  route: string,
  request: IncomingMessage,
  parsed: unknown,
  context: Context,
): Promise<Answer> {
  const { monitors, notify } = context;
  const { method, headers } = request;
  if (route === 'limiters')
    return method === 'GET' ? json(200, await describeAll(monitors.all)) : json(405, { message: 'Use GET.' });
  if (!Object.hasOwn(FIELDS, route))
    return json(404, { message: `The routes are: limiters, ${Object.keys(FIELDS).join(', ')}.` });
  const action = route as keyof typeof FIELDS;
  if (method !== 'POST') return json(405, { message: 'Use POST, which keeps keys out of URLs.' });
  const refusal = action === 'inspect' || action === 'list' ? undefined : refuseChange(request, context);
  if (refusal !== undefined) return refusal;
  // No form can send this type, and a script on another site must first ask with CORS.
  if (!/^application\/json\s*(?:;|$)/i.test(headers['content-type'] ?? ''))
    return json(415, { message: 'Send the body with `Content-Type: application/json`.' });
  const command = commandOf(await readJsonBody(request, parsed), action);
  const chosen = chosenBy(command, monitors);
  const key = command.get('key')!;
  if (action === 'inspect') return json(200, { limiters: await inspect(chosen, key) });
  if (action === 'list') return json(200, await list(chosen, command));
  return answerWith(
    await (isKeyAction(action)
      ? changeKeyIn(chosen, command.has('limiter'), action, key, command, notify)
      : changeLimit(chosen, action, command, notify)),
  );
}

/** `parsed` is the body, if the app's own parser has read it. */
export function runRoute(
  route: string,
  request: IncomingMessage,
  parsed: unknown,
  context: Context,
): Promise<Answer> {
  return dispatch(route, request, parsed, context).catch(failure);
}
