// All that this adapter reads of Express's router beyond its documented API. test/internals.ts checks each use.
import type { Application } from 'express';

/** A route, a middleware or a mount. */
export interface Layer {
  readonly route?: object;
  readonly handle?: { readonly stack?: readonly Layer[] };
  /** The parameters of its path. Early versions of Express 5 know them only after a match, and later ones have none. */
  readonly keys?: readonly unknown[];
  /** Its path, in later versions of Express 5. */
  readonly rawPath?: unknown;
  /** Express 5: whether it is mounted at `/`, and otherwise what matches each of its paths. */
  readonly slash?: boolean;
  readonly matchers?: readonly ((path: string) => false | { path: string; params: object })[];
  /** Express 4: what matches its path. */
  readonly regexp?: RegExp;
}

/** What Express 4 makes of one or more paths that are plain text. */
const PLAIN_REGEXP = /^(?:\(\?:)?(?:\|?\^(?:\\[/.-]|[^\\^$.*+?()[\]{}|])*(?:\\\/\?)?\(\?=\\\/\|\$\))+\)?$/;

export function isPlainPath(path: unknown): boolean {
  return [path].flat().every((part) => typeof part === 'string' && !/[:*(]/.test(part));
}

function layersOf(app: Application): readonly Layer[] {
  // Express 4 has `_router`, and throws if `router` is read.
  const routers = app as { _router?: Layer['handle']; router?: unknown; lazyrouter?: unknown };
  return (routers.lazyrouter ? routers._router : (routers.router as Layer['handle']))?.stack ?? [];
}

/** The app that mounted this one with its own `use`. A router that mounts one leaves no trace. */
export function parentOf(app: Application): Application | undefined {
  return (app as { parent?: Application }).parent;
}

/** Each way from an app to a route, or to an app that a router mounts, as the mounts on that way. */
export function waysTo(target: object, app: Application): Layer[][] {
  const search = (layers: readonly Layer[], way: Layer[]): Layer[][] =>
    layers.flatMap((layer) => {
      if (layer.route === target) return [way];
      if (layer.handle === target) return [[...way, layer]];
      return way.includes(layer) ? [] : search(layer.handle?.stack ?? [], [...way, layer]);
    });
  return search(layersOf(app), []);
}

export function hasParameters(layer: Layer): boolean {
  return Boolean(layer.keys?.length) || !isPlainPath(layer.rawPath ?? '');
}

/** The start of `path` that a mount matches as plain text. Undefined if it matches none, or by a pattern. */
export function plainMatch({ slash, matchers = [], regexp }: Layer, path: string): string | undefined {
  if (regexp !== undefined) return PLAIN_REGEXP.test(regexp.source) ? regexp.exec(path)?.[0] : undefined;
  if (slash) return '';
  for (const matcher of matchers) {
    const found = matcher.name !== 'regexpMatcher' && matcher(path);
    if (found && Object.keys(found.params).length === 0) return found.path;
  }
  return undefined;
}
