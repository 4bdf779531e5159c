type Body = RequestInit['body'];

/** The arguments of a `fetch`, as they were when it was called. The caller may change its own while the call waits. */
export interface Outgoing {
  readonly input: string | Request;
  readonly init: RequestInit;
  /** `init`, with the method and headers of a `Request` where it has none of its own. */
  readonly described: RequestInit;
  /** Throws for a relative URL, which the app's own `fetch` may take. */
  readonly parseUrl: () => URL;
  readonly signal: AbortSignal | undefined;
  readonly canRepeat: boolean;
}

function copyOfBody(body: Body): Body {
  if (body instanceof URLSearchParams) return new URLSearchParams(body);
  if (body instanceof ArrayBuffer) return body.slice(0);
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  if (!(body instanceof FormData)) return body;
  const copy = new FormData();
  body.forEach((value, name) => copy.append(name, value));
  return copy;
}

/** A plain object stays one, since the app's callbacks may read or spread it. */
function copyOfHeaders(headers: NonNullable<RequestInit['headers']>): NonNullable<RequestInit['headers']> {
  return Symbol.iterator in headers ? new Headers(headers) : { ...headers };
}

function isStream(body: unknown): boolean {
  if (typeof body !== 'object' || body === null) return false;
  return 'getReader' in body || 'pipe' in body || Symbol.asyncIterator in body;
}

export function readOutgoing(input: string | URL | Request, given: RequestInit | undefined): Outgoing {
  // Not `instanceof`: another library's `fetch` has a `Request` class of its own.
  const request = typeof input === 'object' && 'url' in input ? input : undefined;
  const init: RequestInit = {};
  // This takes inherited fields too, as `fetch` does.
  for (const name in given) Reflect.set(init, name, Reflect.get(given, name));
  if (init.headers != null) init.headers = copyOfHeaders(init.headers);
  if (init.body != null) init.body = copyOfBody(init.body);
  const { location } = globalThis as { location?: { href: string } };
  return {
    input: request ?? String(input),
    init,
    described: request
      ? { ...init, method: init.method ?? request.method, headers: init.headers ?? request.headers }
      : init,
    parseUrl: () => new URL(request?.url ?? String(input), location?.href),
    signal: (init.signal === undefined ? request?.signal : init.signal) ?? undefined,
    canRepeat: !isStream(init.body ?? request?.body),
  };
}
