// What the page's commands and the JSON API have in common.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { isBadInput, type Notify } from './audit.js';
import type { Monitors } from './monitors.js';

export interface Answer {
  readonly status: number;
  readonly type: string;
  readonly body: string;
}

export interface Context {
  readonly monitors: Monitors;
  readonly readOnly: boolean;
  readonly notify: Notify;
}

export function json(status: number, value: object): Answer {
  return { status, type: 'application/json', body: JSON.stringify(value) };
}

export function failure(error: Error): Answer {
  return json(isBadInput(error) ? 400 : 503, { message: error.message });
}

/** The page sends a random token both as a cookie and in a header. Another site can neither read nor set that cookie. */
function hasPageToken({ cookie = '', 'x-spillway-token': token }: IncomingHttpHeaders): boolean {
  const isToken = typeof token === 'string' && /^[\da-f]{32}$/.test(token);
  return isToken && cookie.split(/;\s*/).includes(`spillway-page=${token}`);
}

/**
 * A page elsewhere cannot send a change without CORS; this holds even where the app allows that. On plain HTTP a browser
 * sends no `Sec-Fetch-Site`, and a proxy may have replaced `Host`, so that only the token is left to go by.
 */
function isCrossSite(headers: IncomingHttpHeaders): boolean {
  const { 'sec-fetch-site': site, origin, host } = headers;
  if (site !== undefined) return site !== 'same-origin';
  if (origin === undefined || (URL.canParse(origin) && new URL(origin).host === host)) return false;
  return !hasPageToken(headers);
}

/** The answer to a request that may not make a change. Undefined if it may. */
export function refuseChange(
  { method, headers }: IncomingMessage,
  { readOnly }: Context,
): Answer | undefined {
  if (method !== 'POST') return json(405, { message: 'A change must be sent with POST.' });
  if (readOnly) return json(403, { message: 'This dashboard is read-only.' });
  if (isCrossSite(headers)) return json(403, { message: 'Changes from another site are refused.' });
  return undefined;
}
