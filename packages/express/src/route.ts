import type { Server } from 'node:http';
import type { Application, Request } from 'express';
import { hasParameters, isPlainPath, parentOf, plainMatch, waysTo, type Layer } from './internals.js';

/** A router's mount, or the paths at which an app is mounted. */
type Mount = Layer | string[];

/** For each route, the ways to it. It has none if one of them has a parameter. */
const plainWays = new WeakMap<object, Mount[][]>();

/** The ways to an app from the one that the server calls. */
function waysToApp(app: Application, request: Request): Mount[][] {
  const parent = parentOf(app);
  if (parent !== undefined) {
    const paths = [app.mountpath].flat();
    return isPlainPath(paths) ? waysToApp(parent, request).map((way) => [...way, paths]) : [];
  }
  const listeners = (request.socket as { server?: Server } | undefined)?.server?.listeners('request') ?? [];
  const roots = listeners.filter((listener) => listener !== app && 'mountpath' in listener) as Application[];
  return [[], ...roots.flatMap((root) => waysTo(app, root))];
}

function findPlainWays(request: Request, route: object): Mount[][] {
  const inner = waysTo(route, request.app);
  if (inner.flat().some(hasParameters)) return [];
  return waysToApp(request.app, request).flatMap((outer) => inner.map((way) => [...outer, ...way]));
}

/** Whether the mounts of a way, as plain text, make up the whole of `baseUrl`. */
function spells(way: readonly Mount[], baseUrl: string): boolean {
  let rest = baseUrl;
  for (const mount of way) {
    const start = Array.isArray(mount)
      ? mount.find((path) => `${rest}/`.toLowerCase().startsWith(path.toLowerCase().replace(/\/?$/, '/')))
      : plainMatch(mount, rest || '/');
    if (start === undefined) return false;
    rest = rest.slice(start.replace(/\/$/, '').length);
  }
  return rest === '';
}

/**
 * The pattern of the matched route. Express keeps a mount path only as the client spelt it, so one that is not known to
 * be plain text becomes `*`: otherwise each value of a parameter would be a fresh budget.
 */
export function routePattern(request: Request): string | undefined {
  const route = request.route as { readonly path: unknown } | undefined;
  if (route === undefined) return undefined;
  const { baseUrl } = request;
  if (baseUrl === '') return String(route.path);
  let ways = plainWays.get(route);
  if (ways === undefined) plainWays.set(route, (ways = findPlainWays(request, route)));
  return (ways.some((way) => spells(way, baseUrl)) ? baseUrl.toLowerCase() : '/*') + String(route.path);
}
