import type { Application, Request } from 'express';
import { mountsAround, type Layer } from './internals.js';

const NO_ROUTE = {};

/** Where a request meets the middleware. Each request has a hidden class of its own, so a plain read would miss V8's caches. */
export function placeOf(request: Request): object {
  return (Reflect.get(request, 'route') as object | undefined) ?? NO_ROUTE;
}

/** Tells Express's call of a middleware that is mounted again from the app's own, such as one for each item of a batch. */
export class Remounts {
  private readonly uses = new WeakMap<Application, number>();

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

  private mountsAt(place: { stack?: readonly Layer[] }, { app, method }: Request): number {
    // Tracing replaces a handler, but keeps its properties.
    const count = (layers: readonly Layer[]): number =>
      layers.filter(({ handle }) => handle?.limiter === this.limiter).length;
    if (place !== NO_ROUTE) {
      const { stack = [] } = place;
      const isGet = method === 'HEAD' && !stack.some((layer) => layer.method === 'head');
      const served = isGet ? 'get' : method.toLowerCase();
      return count(stack.filter((layer) => (layer.method ?? served) === served));
    }
    if (!this.uses.has(app)) this.uses.set(app, count(mountsAround(app)));
    return this.uses.get(app)!;
  }
}
