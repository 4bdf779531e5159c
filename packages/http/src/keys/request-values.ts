import type { Binding } from '../gate/binding.js';
import { readCookie } from './cookie.js';

type Fields = Readonly<Record<string, unknown>>;

/** What middleware commonly leaves on a request. */
interface Parsed {
  readonly user?: unknown;
  readonly body?: unknown;
  readonly query?: Fields;
  readonly cookies?: Fields;
  readonly signedCookies?: Fields;
}

/** A value as text. Of a repeated one the first counts; one that is empty or structured is missing. */
function textOf(value: unknown): string | undefined {
  const first: unknown = Array.isArray(value) ? value[0] : value;
  if (typeof first === 'string') return first === '' ? undefined : first;
  return typeof first === 'bigint' || Number.isFinite(first) ? String(first) : undefined;
}

/** An id as text. A database's id object says what it is through `toString`; other objects are no id. */
export function idOf(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return textOf(value);
  if (Array.isArray(value) || typeof value.toString !== 'function') return undefined;
  const text: unknown = (value as { toString(): unknown }).toString();
  if (typeof text !== 'string' || text.startsWith('[object ')) return undefined;
  // Bytes that are not UTF-8 all decode to this character, so different ids would share a key.
  if (!ArrayBuffer.isView(value) || !text.includes('\uFFFD')) return textOf(text);
  return Array.from(value as Uint8Array, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** One spelling for all the ways to type a name or an email address. */
export function foldCase(text: string): string {
  return text.trim().toLowerCase();
}

/** A field of a parsed body, which must be text or a number. A name with dots is a path, or else the name of one field. */
export function bodyField(body: unknown, name: string, unwrapsLists = false): string | undefined {
  const own = (parent: unknown, field: string): unknown =>
    typeof parent === 'object' && parent !== null && Object.hasOwn(parent, field)
      ? (parent as Fields)[field]
      : undefined;
  // The path comes first, or a client could add a field of the whole name and choose its own key.
  const found = name.split('.').reduce(own, body) ?? own(body, name);
  const value: unknown = unwrapsLists && Array.isArray(found) && found.length === 1 ? found[0] : found;
  return typeof value === 'string'
    ? textOf(foldCase(value))
    : typeof value === 'object'
      ? undefined
      : textOf(value);
}

/** One spelling for all the paths that a lenient router takes to the same handler. */
export function normalPath(url: string): string {
  const path = url.replace(/^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i, '').split(/[?#;]/, 1)[0];
  const decoded = path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  const segments: string[] = [];
  for (const segment of decoded.toLowerCase().split(/[/\\]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.join('/')}`;
}

/** Reads the values that keys are made of. Each is undefined if the request lacks it. */
export class RequestValues<Req, Res> {
  constructor(private readonly binding: Binding<Req, Res>) {}

  header(request: Req, name: string): string | undefined {
    return textOf(this.binding.header(request, name));
  }

  /** The address that the framework shows the app, such as `req.ip`. */
  address(request: Req): string | undefined {
    return this.binding.address(request);
  }

  bearer(request: Req): string | undefined {
    return /^bearer\s+(\S+)/i.exec(this.header(request, 'authorization') ?? '')?.[1];
  }

  cookie(request: Req, name: string): string | undefined {
    if (this.binding.cookie !== undefined) return textOf(this.binding.cookie(request, name));
    const { signedCookies, cookies } = request as Parsed;
    // A bad signature leaves `false`, which must not fall through to the raw value.
    return textOf(
      signedCookies?.[name] ?? cookies?.[name] ?? readCookie(this.header(request, 'cookie') ?? '', name),
    );
  }

  query(request: Req, name: string): string | undefined {
    if (this.binding.query !== undefined) return textOf(this.binding.query(request, name));
    const { query } = request as Parsed;
    if (typeof query === 'object' && query?.[name] !== undefined) return textOf(query[name]);
    // With its `?`, or a second one would be dropped, and `??id=1&id=2` would not be read as the app reads it.
    return textOf(new URLSearchParams(/^[^?#]*(\?[^#]*)/.exec(this.binding.url(request))?.[1]).get(name));
  }

  /** The parsed body, or a promise of it. */
  body(request: Req): unknown {
    return this.binding.body ? this.binding.body(request) : (request as Parsed).body;
  }

  bodyField(request: Req, body: unknown, name: string): string | undefined {
    const value = bodyField(body, name);
    // A validator may read `["ann"]` as `"ann"` and `"07"` as 7, and each spelling must not have a budget of its own.
    const isPlain = value !== undefined && (Number.isNaN(Number(value)) || String(Number(value)) === value);
    const validated = isPlain ? undefined : this.binding.validatedBody?.(request);
    return validated === undefined ? value : (bodyField(validated, name, true) ?? value);
  }

  /** What authentication left on the request. */
  account(request: Req): unknown {
    return this.binding.user ? this.binding.user(request) : (request as Parsed).user;
  }

  user(request: Req): string | undefined {
    const user = this.account(request) as Fields | undefined;
    return idOf(user?.id) ?? idOf(user?.sub);
  }

  path(request: Req): string {
    return normalPath(this.binding.url(request));
  }

  route(request: Req): string {
    return this.binding.route?.(request) ?? this.path(request);
  }
}
