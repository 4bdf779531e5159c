import type { Server } from 'node:http';
import type { Request } from 'express';
import {
  canVary,
  hasParameters,
  isApp,
  isAtRoot,
  isPlainPath,
  matchOf,
  waysAround,
  waysTo,
  type Layer,
} from './internals.js';

const MOST_NESTED = 12;
/** Under a wildcard, a client can spell any chain of the app's mounts. */
const MOST_NAMES = 256;
/** This many mount paths that no visible mount explains show that a hidden one varies. */
const MOST_UNEXPLAINED = 16;

/** Names the mount paths of one route. */
class MountNames {
  private readonly known = new Set<string>();
  private readonly unexplained: string[] = [];
  private readonly mounts: Layer[];
  /** Those that can be told to vary before any match. */
  private readonly varying: Layer[];

  constructor({ app, socket }: Request) {
    // A sub-app that a router or a function calls does not know the app above it.
    const roots = (socket as { server?: Server } | undefined)?.server?.listeners('request') ?? [];
    const ways = [...roots.filter(isApp), app].flatMap((one) => waysAround(one as Request['app']));
    const all = new Set(ways.map((way) => way.at(-1)!));
    this.mounts = [...all].filter((layer) => !isAtRoot(layer));
    this.varying = this.mounts.filter(canVary);
  }

  of(baseUrl: string): string {
    const lower = baseUrl.toLowerCase();
    if (this.known.has(lower)) return lower;
    const name = this.spell(baseUrl, false) ?? this.spell(baseUrl, true);
    if (name === undefined) return this.ofUnexplained(lower);
    if (this.known.size < MOST_NAMES) this.known.add(name);
    return this.known.has(name) ? name : '/*';
  }

  /** A hidden mount may be plain, so the first path stands for all, until enough have come for every process to agree on `*`. */
  private ofUnexplained(path: string): string {
    const { unexplained } = this;
    if (unexplained.length === MOST_UNEXPLAINED) return '/*';
    if (!unexplained.includes(path)) unexplained.push(path);
    return unexplained[0];
  }

  /** `rest` as a chain of mounts, in which each one that varies is a `*`. Several such mounts are numbered, to keep routes apart. */
  private spell(rest: string, mayVary: boolean, depth = 0, tried = new Set<string>()): string | undefined {
    if (rest === '') return '';
    if (depth === MOST_NESTED || tried.has(rest)) return undefined;
    tried.add(rest);
    const { mounts, varying } = this;
    for (const layer of mounts) {
      const match = matchOf(layer, rest);
      const text = match?.text.replace(/\/$/, '');
      if (!text || (match!.varies && !mayVary)) continue;
      const tail = this.spell(rest.slice(text.length), mayVary, depth + 1, tried);
      if (tail === undefined) continue;
      if (!match!.varies) return text.toLowerCase() + tail;
      return `/*${varying.length > 1 ? varying.indexOf(layer) + 1 : ''}${tail}`;
    }
    return undefined;
  }
}

/** Null for a route that its own app mounts with a parameter. */
const namesByRoute = new WeakMap<object, MountNames | null>();

function namesFor(request: Request, route: object): MountNames | null {
  const ways = waysTo(route, request.app);
  const isPlain = isPlainPath(request.app.path()) && ways.length > 0 && !ways.flat().some(hasParameters);
  return isPlain ? new MountNames(request) : null;
}

/**
 * The pattern of the matched route. Express keeps a mount path only as the client spelt it, so one that varies becomes
 * `*`: otherwise each value of a parameter would be a fresh budget.
 */
export function routePattern(request: Request): string | undefined {
  const route = request.route as { readonly path: unknown } | undefined;
  if (route === undefined) return undefined;
  const { baseUrl } = request;
  if (baseUrl === '') return String(route.path);
  let names = namesByRoute.get(route);
  if (names === undefined) namesByRoute.set(route, (names = namesFor(request, route)));
  return (names?.of(baseUrl) ?? '/*') + String(route.path);
}
