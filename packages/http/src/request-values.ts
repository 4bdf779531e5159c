import { parse as parseCookies } from 'cookie';
import type { Binding } from './binding.js';

type Fields = Readonly<Record<string, unknown>>;

/** What middleware commonly leaves on a request. */
interface Parsed {
  readonly user?: unknown;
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
  const text = (value as { toString(): string }).toString();
  return text.startsWith('[object ') ? undefined : textOf(text);
}

/** One spelling for all the paths that a lenient router takes to the same handler. */
function normalPath(url: string): string {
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

  bearer(request: Req): string | undefined {
    return /^bearer\s+(\S+)/i.exec(this.header(request, 'authorization') ?? '')?.[1];
  }

  cookie(request: Req, name: string): string | undefined {
    if (this.binding.cookie !== undefined) return textOf(this.binding.cookie(request, name));
    const { signedCookies, cookies } = request as Parsed;
    // A bad signature leaves `false`, which must not fall through to the raw value.
    return textOf(
      signedCookies?.[name] ?? cookies?.[name] ?? parseCookies(this.header(request, 'cookie') ?? '')[name],
    );
  }

  query(request: Req, name: string): string | undefined {
    if (this.binding.query !== undefined) return textOf(this.binding.query(request, name));
    const { query } = request as Parsed;
    if (typeof query === 'object' && query?.[name] !== undefined) return textOf(query[name]);
    return textOf(new URLSearchParams(/^[^?#]*\?([^#]*)/.exec(this.binding.url(request))?.[1]).get(name));
  }

  user(request: Req): string | undefined {
    const user = (this.binding.user ? this.binding.user(request) : (request as Parsed).user) as
      Fields | undefined;
    return idOf(user?.id) ?? idOf(user?.sub);
  }

  path(request: Req): string {
    return normalPath(this.binding.url(request));
  }

  route(request: Req): string {
    return this.binding.route?.(request) ?? this.path(request);
  }
}
