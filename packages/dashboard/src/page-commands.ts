import type { IncomingMessage } from 'node:http';
import { readChoice } from '@spillway/core';
import { RINGS, type ListState } from '@spillway/limiter';
import { isKeyAction } from './changes.js';
import { failure, json, refuseChange, type Answer, type Context } from './exchange.js';
import { inspect, lookUp } from './look-up.js';
import type { ChangeReport, Range } from './protocol.js';
import { takeSnapshot } from './snapshot.js';
import { changeKeyIn, changeLimit } from './wide-changes.js';

const LIST_PAGE_SIZE = 50;

async function dispatch(
  command: URLSearchParams,
  request: IncomingMessage,
  context: Context,
): Promise<Answer> {
  const { monitors, readOnly, notify } = context;
  const action = command.get('action') ?? '';
  const key = command.get('key');
  const monitor = monitors.find(command.get('limiter'));
  if (action === 'watch') {
    const range = readChoice(command.get('range') ?? 'minute', 'range', Object.keys(RINGS) as Range[]);
    const views = await Promise.all(monitors.all.map((one) => one.readFleet()));
    return json(200, { readOnly, ...takeSnapshot(monitors, monitor, range, views) });
  }
  if (key !== null && action === 'inspect') return json(200, { limiters: await inspect(monitors.all, key) });
  if (key !== null && isKeyAction(action) && command.get('everywhere') === 'true')
    return (
      refuseChange(request, context) ??
      json(200, await changeKeyIn(monitors.all, false, action, key, command, notify))
    );
  if (monitor === undefined)
    return json(400, { message: 'This process has no limiter with that name. Reload the page.' });
  if (action === 'list') {
    const state = command.get('state') as ListState;
    const cursor = command.get('cursor') ?? undefined;
    return json(200, await monitor.limiter.list({ state, cursor, pageSize: LIST_PAGE_SIZE }));
  }
  if (action === 'setLimit' || action === 'clearLimit')
    return refuseChange(request, context) ?? json(200, await changeLimit([monitor], action, command, notify));
  if (key !== null && action === 'look') return json(200, await lookUp(monitor, key));
  if (key === null || !isKeyAction(action))
    return json(400, { message: 'The action is unknown, or its key is missing. Reload the page.' });
  const refusal = refuseChange(request, context);
  if (refusal !== undefined) return refusal;
  const answer = await changeKeyIn([monitor], true, action, key, command, notify);
  const [{ message, undo, unconfirmed }] = answer.results;
  if (unconfirmed) return json(503, { message });
  return json(200, {
    ...(await lookUp(monitor, key)),
    ...answer,
    undo,
    warning: message,
  } satisfies ChangeReport);
}

/** Carries out a command of the page. It comes in a header, which keeps keys out of access logs and needs no body parser. */
export function runCommand(text: string, request: IncomingMessage, context: Context): Promise<Answer> {
  return dispatch(new URLSearchParams(text), request, context).catch(failure);
}
