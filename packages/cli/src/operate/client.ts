import { withFlags } from './output.js';

const TIMEOUT_MS = 60_000;

/** An answer of the dashboard's JSON API. */
export interface ApiAnswer<Body> {
  readonly ok: boolean;
  readonly body: Body & { readonly message?: string };
}

function routeUrl(dashboard: string | undefined, route: string): URL {
  if (!dashboard) throw new Error("give the dashboard's address with --url, or in SPILLWAY_URL.");
  const url = URL.canParse(dashboard) ? new URL(dashboard) : undefined;
  // Neither message repeats the address, which may hold a password.
  if (url === undefined || !['http:', 'https:'].includes(url.protocol))
    throw new Error('the URL must start with http:// or https://, as in https://example.com/limits.');
  if (url.username !== '' || url.password !== '')
    throw new Error(
      "the URL must hold no credentials. Put the Authorization header's value in SPILLWAY_AUTHORIZATION.",
    );
  url.pathname = `${url.pathname.replace(/\/+$/, '')}/api/v1/${route}`;
  return url;
}

function authorization(): Record<string, string> {
  const value = process.env.SPILLWAY_AUTHORIZATION?.trim();
  if (!value) return {};
  // The error of `fetch` would print the value.
  if (/[^\x20-\x7e]/.test(value)) throw new Error('SPILLWAY_AUTHORIZATION must be one line of ASCII text.');
  return { authorization: value };
}

const shown = ({ origin, pathname }: URL): string => origin + pathname;

/**
 * Calls one route, with GET if there are no `fields`. It rejects unless the answer has the field `expected`, so that
 * another page's 200 is never taken for success.
 */
export async function callApi<Body>(
  dashboard: string | undefined,
  route: string,
  fields: object | undefined,
  expected: keyof Body & string,
): Promise<ApiAnswer<Body>> {
  const url = routeUrl(dashboard, route);
  const headers = { ...authorization(), ...(fields && { 'content-type': 'application/json' }) };
  const response = await fetch(url, {
    method: fields === undefined ? 'GET' : 'POST',
    headers,
    body: fields && JSON.stringify(fields),
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: Error) => {
    const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
    const doubt = expected === 'results' ? '. It is not known whether the change was made.' : '';
    throw new Error(`${shown(url)} did not answer: ${message || code}${doubt}`);
  });
  const { ok, status } = response;
  if (status >= 300 && status < 400) {
    const location = response.headers.get('location') ?? '';
    const target = URL.canParse(location, url.href) ? ` to ${shown(new URL(location, url))}` : '';
    throw new Error(`${shown(url)} redirects${target}. Redirects are not followed, so give the final URL.`);
  }
  const body = (await response.json().catch(() => undefined)) as ApiAnswer<Body>['body'] | undefined;
  if (Array.isArray(body?.[expected])) return { ok, body: body! };
  if (ok || typeof body?.message !== 'string')
    throw new Error(
      `${shown(url)} answered ${status}, but not as a Spillway dashboard does. Check the URL, SPILLWAY_AUTHORIZATION, and that the app has this version of Spillway.`,
    );
  const needsAuthority = (status === 401 || status === 403) && !('authorization' in headers);
  const hint = needsAuthority && !body.message.includes('read-only') ? ' Set SPILLWAY_AUTHORIZATION.' : '';
  throw new Error(`${withFlags(body.message)}${hint} (status ${status})`);
}
