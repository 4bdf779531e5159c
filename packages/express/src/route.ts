import type { Request } from 'express';

interface Route {
  readonly path: unknown;
}

interface Layer {
  readonly route?: Route;
  /** The parameters of the layer's path. */
  readonly keys?: readonly unknown[];
  readonly handle?: { readonly stack?: readonly Layer[] };
}

const fixedMounts = new WeakMap<Route, boolean>();

/** Whether `route` is reached from `stack` through paths that have no parameter. */
function reachedPlainly(stack: readonly Layer[] | undefined, route: Route): boolean {
  return (stack ?? []).some(
    (layer) => layer.route === route || (!layer.keys?.length && reachedPlainly(layer.handle?.stack, route)),
  );
}

function hasFixedMount({ app }: Request, route: Route): boolean {
  let fixed = fixedMounts.get(route);
  if (fixed === undefined) {
    // Express 4 has `_router`, and throws if `router` is read.
    const routers = app as { _router?: Layer['handle']; router?: unknown };
    const router = routers._router ?? (routers.router as Layer['handle']);
    fixed = !/[:*(]/.test(app.path()) && reachedPlainly(router?.stack, route);
    fixedMounts.set(route, fixed);
  }
  return fixed;
}

/**
 * The pattern of the matched route. Express keeps a mount path only as the client spelt it, so one with a parameter
 * becomes `*`: otherwise each value would be a fresh budget.
 */
export function routePattern(request: Request): string | undefined {
  const route = request.route as Route | undefined;
  if (route === undefined) return undefined;
  const mount =
    request.baseUrl === '' || hasFixedMount(request, route) ? request.baseUrl.toLowerCase() : '/*';
  return mount + String(route.path);
}
