import type { Application, Request } from 'express';
import { isAtRoot, matchOf, waysAround, type Layer } from './internals.js';

const NO_ROUTE = {};
const MOST_SEGMENTS = 16;

/** Whether a path can lead through these mounts. They may start at any segment, since those above an app cannot be seen. */
function canTake(way: readonly Layer[], path: string): boolean {
  const leads = (rest: string): boolean =>
    way.every((layer) => {
      const text = isAtRoot(layer) ? '' : matchOf(layer, rest || '/')?.text.replace(/\/$/, '');
      rest = rest.slice(text?.length);
      return text !== undefined;
    });
  for (let at = 0, tried = 0; at >= 0 && tried < MOST_SEGMENTS; at = path.indexOf('/', at + 1), tried++)
    if (leads(path.slice(at))) return true;
  return false;
}

/** Where a request meets the middleware. Each request has a hidden class of its own, so a plain read would miss V8's caches. */
export function placeOf(request: Request): object {
  return (Reflect.get(request, 'route') as object | undefined) ?? NO_ROUTE;
}

/** Tells Express's call of a middleware that is mounted again from the app's own, such as one for each item of a batch. */
export class Remounts {
  private readonly uses = new WeakMap<Application, Layer[][]>();

  constructor(private readonly limiter: unknown) {}

  /** `met` has the place of each earlier meeting. */
  isOne(request: Request, next: unknown, met: readonly object[]): boolean {
    // A test's stand-in has no router.
    if (request.next === undefined) return false;
    if (next === request.next) return true;
    // A route has a `next` of its own, and tracing wraps the router's. So the mounts that are left must explain the call.
    const place = placeOf(request);
    return met.filter((one) => one === place).length < this.mountsAt(place, request);
  }

  private mountsAt(place: { stack?: readonly Layer[] }, request: Request): number {
    const { app, method } = request;
    // Tracing replaces a handler, but keeps its properties.
    const isOwn = ({ handle }: Layer): boolean => handle?.limiter === this.limiter;
    if (place !== NO_ROUTE) {
      const { stack = [] } = place;
      const isGet = method === 'HEAD' && !stack.some((layer) => layer.method === 'head');
      const served = isGet ? 'get' : method.toLowerCase();
      return stack.filter((layer) => isOwn(layer) && (layer.method ?? served) === served).length;
    }
    if (!this.uses.has(app))
      this.uses.set(
        app,
        waysAround(app).filter((way) => isOwn(way.at(-1)!)),
      );
    const path = request.baseUrl + request.path;
    return this.uses.get(app)!.filter((way) => canTake(way, path)).length;
  }
}
