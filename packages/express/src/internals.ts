// All that this adapter reads of Express's router beyond its documented API. test/internals.ts checks each use.
import type { Application } from 'express';

type Matcher = (path: string) => false | { path: string; params: object };

/** A route, a middleware or a mount. */
export interface Layer {
  readonly route?: object;
  readonly handle?: { readonly stack?: readonly Layer[]; readonly limiter?: unknown };
  /** In a route's own stack: the method that it serves, unless it serves all. */
  readonly method?: string;
  /** The parameters of its path. Early versions of Express 5 know them only after a match, and later ones have none. */
  readonly keys?: readonly unknown[];
  /** Its path, in later versions of Express 5. */
  readonly rawPath?: unknown;
  /** Express 5: whether it is mounted at `/`, and otherwise what matches each of its paths. */
  readonly slash?: boolean;
  readonly matchers?: readonly Matcher[];
  /** Express 4: what matches its path. */
  readonly regexp?: RegExp & { readonly fast_slash?: boolean };
}

export function isPlainPath(path: unknown): boolean {
  return [path].flat().every((part) => typeof part === 'string' && !/[:*(]/.test(part));
}

function layersOf(app: Application): readonly Layer[] {
  // Express 4 has `_router`, and throws if `router` is read.
  const routers = app as { _router?: Layer['handle']; router?: unknown; lazyrouter?: unknown };
  return (routers.lazyrouter ? routers._router : (routers.router as Layer['handle']))?.stack ?? [];
}

/** Each way from an app to a route, as the mounts on that way. */
export function waysTo(route: object, app: Application): Layer[][] {
  const search = (layers: readonly Layer[], way: Layer[]): Layer[][] =>
    layers.flatMap((layer) => {
      if (layer.route === route) return [way];
      return way.includes(layer) ? [] : search(layer.handle?.stack ?? [], [...way, layer]);
    });
  return search(layersOf(app), []);
}

/** What `use` has added to an app, to the apps above it, and to the routers and apps that can be seen from those. Each is the last of the mounts on its way. */
export function waysAround(app: Application): Layer[][] {
  const search = (layers: readonly Layer[], way: Layer[]): Layer[][] =>
    layers.flatMap((layer) => {
      if (layer.route !== undefined || way.includes(layer)) return [];
      const inner = isApp(layer.handle) ? layersOf(layer.handle) : (layer.handle?.stack ?? []);
      return [[...way, layer], ...search(inner, [...way, layer])];
    });
  const parent = (app as { parent?: Application }).parent;
  return [...(parent ? waysAround(parent) : []), ...search(layersOf(app), [])];
}

export function isApp(handler: unknown): handler is Application {
  return typeof handler === 'function' && 'mountpath' in handler;
}

export function hasParameters(layer: Layer): boolean {
  return Boolean(layer.keys?.length) || !isPlainPath(layer.rawPath ?? '');
}

/** Whether a regular expression has only text, choices and optional parts, and so matches few texts. */
function matchesFew({ source }: RegExp): boolean {
  return !/[\\*+.[{]/.test(source.replace(/\\\W/g, ''));
}

/** A matcher throws on a parameter that cannot be decoded, though the request may never have been meant for it. */
function tryMatch(matcher: Matcher, path: string): ReturnType<Matcher> {
  try {
    return matcher(path);
  } catch {
    return false;
  }
}

/** The start of `path` that a mount matches, and whether a client can vary it without bound. */
export function matchOf(layer: Layer, path: string): { text: string; varies: boolean } | undefined {
  const regexp = (layer.regexp ?? layer.rawPath) as RegExp | undefined;
  if (regexp?.source !== undefined) {
    // Unlike `exec`, this leaves `lastIndex` alone.
    const text = path.search(regexp) === 0 ? new RegExp(regexp).exec(path)![0] : undefined;
    return text === undefined ? undefined : { text, varies: !matchesFew(regexp) };
  }
  for (const matcher of layer.matchers ?? []) {
    const found = tryMatch(matcher, path);
    if (found)
      return {
        text: found.path,
        varies: matcher.name === 'regexpMatcher' || Object.keys(found.params).length > 0,
      };
  }
  return undefined;
}

export function canVary(layer: Layer): boolean {
  return layer.regexp === undefined ? hasParameters(layer) : !matchesFew(layer.regexp);
}

/** Whether it is mounted with no path. */
export function isAtRoot({ slash, regexp }: Layer): boolean {
  return Boolean(slash ?? regexp?.fast_slash);
}
