import { alreadyRead, type Readings } from '@spillway/fetch';
import type { Context } from 'hono';

/**
 * The pattern of the route that a request is on its way to. Hono matches middleware and handlers alike, so this looks past
 * those that take every method or end in a wildcard. `hono/route` would replace `matchedRoutes`, but needs Hono 4.8.
 */
export function routePattern({ req }: Context): string | undefined {
  const ahead = req.matchedRoutes.slice(req.routeIndex);
  if (ahead[0]?.method !== 'ALL') return ahead[0]?.path;
  const exact = ahead.filter(({ path }) => !path.endsWith('*'));
  return (exact.find(({ method }) => method !== 'ALL') ?? exact[0] ?? ahead.at(-1)).path;
}

/** The body that earlier middleware has read, such as a validator. */
export async function keptBody({ req }: Context): Promise<Readings> {
  const isForm = /form/i.test(req.header('content-type') ?? '');
  const [json, form] = await Promise.allSettled([req.json(), isForm ? req.formData() : undefined]);
  const readings = {
    json: json.status === 'fulfilled' ? (json.value as unknown) : undefined,
    form: form.status === 'fulfilled' ? form.value : undefined,
  };
  // Hono keeps no copy of a body that was read from `c.req.raw`.
  const isLost = json.status === 'rejected' && (json.reason as Error | undefined)?.name !== 'SyntaxError';
  if (isLost && readings.form === undefined) throw alreadyRead();
  return readings;
}
