import type { Request } from 'express';

interface Route {
  readonly path: unknown;
}

interface Layer {
  readonly route?: Route;
  /** The layer's path, in later versions of Express 5. */
  readonly rawPath?: unknown;
  /** The parameters of that path, in the others. */
  readonly keys?: readonly unknown[];
  readonly handle?: { readonly stack?: readonly Layer[] };
}

const fixedMounts = new WeakMap<Route, boolean>();

function isFixed(path: unknown): boolean {
  return [path].flat().every((part) => typeof part === 'string' && !/[:*(]/.test(part));
}

/** For each way from `stack` to `route`, whether it is free of parameters. */
function waysTo(route: Route, stack: readonly Layer[] = []): boolean[] {
  return stack.flatMap((layer) => {
    if (layer.route === route) return [true];
    const fixed = !layer.keys?.length && isFixed(layer.rawPath ?? '');
    return waysTo(route, layer.handle?.stack).map((rest) => fixed && rest);
  });
}

function hasFixedMount({ app }: Request, route: Route): boolean {
  let fixed = fixedMounts.get(route);
  if (fixed === undefined) {
    // Express 4 has `_router`, and throws if `router` is read.
    const routers = app as { _router?: Layer['handle']; router?: unknown };
    const router = routers._router ?? (routers.router as Layer['handle']);
    const ways = waysTo(route, router?.stack);
    fixed = isFixed(app.path()) && ways.length > 0 && !ways.includes(false);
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
