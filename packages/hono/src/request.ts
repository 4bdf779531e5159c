import { alreadyRead, type Readings } from '@spillway/fetch';
import type { Context } from 'hono';
import { getCookie } from 'hono/cookie';

type Route = Context['req']['matchedRoutes'][number];

const isExact = ({ path }: Route): boolean => !path.endsWith('*');

/** Hono wraps the handlers of a sub-app that has `onError`. */
function parametersOf(handler: Route['handler'] & { __COMPOSED_HANDLER?: Route['handler'] }): number {
  return handler.__COMPOSED_HANDLER ? parametersOf(handler.__COMPOSED_HANDLER) : handler.length;
}

/**
 * Hono lists middleware and handlers alike. A function that takes only the context answers, as does one for a method and a
 * whole path. One with no parameters may be wrapped middleware, so it must be for a method or a whole path.
 */
function answers(route: Route): boolean {
  const [parameters, hasMethod] = [parametersOf(route.handler), route.method !== 'ALL'];
  return parameters === 0 ? hasMethod || isExact(route) : parameters === 1 || (hasMethod && isExact(route));
}

/** The pattern of the route that a request is on its way to. `hono/route` would replace `matchedRoutes`, but needs Hono 4.8. */
export function routePattern({ req }: Context): string | undefined {
  const ahead = req.matchedRoutes.slice(req.routeIndex);
  return (
    ahead.find(answers) ??
    ahead.find(isExact) ??
    ahead.find(({ method }) => method !== 'ALL') ??
    ahead.at(-1)
  )?.path;
}

/** Early versions of Hono throw on a malformed escape, which makes a value missing here. */
function leniently(read: (context: Context, name: string) => string | undefined): typeof read {
  return (context, name) => {
    try {
      return read(context, name);
    } catch {
      return undefined;
    }
  };
}

// Read as the app will read them. Hono passes over some values, with which a client could otherwise choose its key.
export const cookieOf = leniently((context, name) => getCookie(context, name));
export const queryOf = leniently((context, name) => context.req.query(name));

/** Some versions of Hono lose the content type of a body that was first read as text or bytes. */
async function keptForm(req: Context['req'], type: string): Promise<FormData> {
  try {
    return await req.formData();
  } catch {
    return new Response(await req.arrayBuffer(), { headers: { 'Content-Type': type } }).formData();
  }
}

/** The body that earlier middleware has read, such as a validator. */
export async function keptBody({ req }: Context): Promise<Readings> {
  const type = req.header('content-type') ?? '';
  const [json, form] = await Promise.allSettled([
    req.json(),
    /form/i.test(type) ? keptForm(req, type) : undefined,
  ]);
  const readings = {
    json: json.status === 'fulfilled' ? (json.value as unknown) : undefined,
    form: form.status === 'fulfilled' ? form.value : undefined,
  };
  // Hono keeps no copy of a body that was read from `c.req.raw`.
  const isLost = json.status === 'rejected' && (json.reason as Error | undefined)?.name !== 'SyntaxError';
  if (isLost && readings.form === undefined) throw alreadyRead();
  return readings;
}
