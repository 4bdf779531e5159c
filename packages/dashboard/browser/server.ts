import type { ChangeCommand, ChangeResults } from '../src/protocol.js';

const TIMEOUT_MS = 20_000;

/** The server turned a command down, so nothing was changed. After any other error, a change may have been made. */
export class Refusal extends Error {}

/** Sends a command to ../src/page-commands.ts. Rejects with a sentence for the operator. */
export async function ask<Answer>(command: object, method = 'GET', headers = {}): Promise<Answer> {
  const fields = Object.entries(command).filter(([, value]) => value !== undefined);
  const response = await fetch(location.pathname + location.search, {
    method,
    // Every command has the same URL, and a browser's cache would make each wait for the one before.
    cache: 'no-store',
    headers: { ...headers, 'x-spillway-command': String(new URLSearchParams(fields)) },
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch(() => {
    throw new Error('The server did not answer.');
  });
  const answer = await response.json().catch(() => undefined);
  const Failure = response.status < 500 ? Refusal : Error;
  if (!response.ok) throw new Failure(answer?.message ?? `The server answered ${response.status}.`);
  if (answer === undefined) throw new Refusal('The server sent another page. Reload to sign in again.');
  return answer;
}

/** Shows the server that a change comes from this page, where a proxy hides that. The page's tabs share it. */
function pageToken(): string {
  const random = crypto.getRandomValues(new Uint8Array(16));
  const token =
    /(?:^|; )spillway-page=([\da-f]{32})/.exec(document.cookie)?.[1] ??
    Array.from(random, (byte) => byte.toString(16).padStart(2, '0')).join('');
  document.cookie = `spillway-page=${token}; Path=${location.pathname}; Max-Age=60; SameSite=Strict`;
  return token;
}

export function sendChange(command: ChangeCommand): Promise<ChangeResults> {
  return ask(command, 'POST', isSecureContext ? {} : { 'x-spillway-token': pageToken() });
}
