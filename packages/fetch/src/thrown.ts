interface Thrown {
  readonly status?: unknown;
  readonly digest?: unknown;
  readonly getResponse?: unknown;
}

/** Next.js puts the status of `redirect()` and `notFound()` at the end of an error's `digest`. */
const NEXT_DIGEST = /^NEXT_(?:REDIRECT;.*|HTTP_ERROR_FALLBACK);(\d{3});?$/s;

/**
 * The status that a client gets when a handler throws this. Frameworks answer with a thrown `Response`, SvelteKit with its
 * `redirect()` and `error()`, and Hono with an `HTTPException`. Another error's `status` may be an upstream server's.
 */
export function statusOfThrown(thrown: unknown): number {
  const { status, digest, getResponse } = Object(thrown) as Thrown;
  const isError = Object.prototype.toString.call(thrown) === '[object Error]';
  if (typeof status === 'number' && (!isError || typeof getResponse === 'function')) return status;
  return Number((typeof digest === 'string' && NEXT_DIGEST.exec(digest)?.[1]) || 500);
}
