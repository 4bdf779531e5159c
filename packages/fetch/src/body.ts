import { OptionError } from '@spillway/core';

/** A larger body is not read, so that a client cannot make the limiter hold much before it has been counted. */
const LARGEST_BODY = 1024 * 1024;

/** What a handler could find in a body. It may read one as JSON or as a form, whatever type the client declares. */
export interface Readings {
  readonly json: unknown;
  readonly form: FormData | undefined;
}

/** Undefined stands for a body that is too large. */
const readings = new WeakMap<Request, Promise<Readings | undefined>>();

/** A body in which the key cannot be told. Counting it by address would let a client escape its key's budget. */
export class UnclearBody extends Error {
  constructor(
    readonly status: number,
    readonly error: string,
    message: string,
  ) {
    super(message);
  }
}

export type OnUnclear = (problem: UnclearBody) => undefined;

async function readBounded(stream: ReadableStream<Uint8Array>): Promise<Blob | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= LARGEST_BODY;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  // Not awaited: a copy's cancellation settles only when the original is read or cancelled too.
  reader.cancel().catch(() => undefined);
  return undefined;
}

async function read(copy: Request): Promise<Readings | undefined> {
  const bytes = await readBounded(copy.body as ReadableStream<Uint8Array>).catch(() => new Blob([]));
  if (bytes === undefined) return undefined;
  const type = copy.headers.get('content-type') ?? '';
  const asForm = /form/i.test(type) ? new Response(bytes, { headers: { 'Content-Type': type } }) : undefined;
  return {
    json: await bytes
      .text()
      .then(JSON.parse)
      .catch(() => undefined),
    form: await asForm?.formData().catch(() => undefined),
  };
}

/** The fields of both readings. Handlers differ on which value of a repeated one counts, so reading that calls `unclear`. */
export function fieldsOf({ json, form }: Readings, unclear: OnUnclear): unknown {
  if (form === undefined) return json;
  const fields: Record<string, unknown> = Object.assign(
    Object.create(null),
    typeof json === 'object' ? json : {},
  );
  const ofJson = new Set(Object.keys(fields));
  const repeated = new Set<string>();
  form.forEach((value, name) => {
    const [start] = name.split('.', 1);
    if (name !== start && ofJson.has(start)) repeated.add(start);
    if (name in fields && fields[name] !== value) repeated.add(name);
    fields[name] = value;
  });
  for (const name of repeated) {
    const get = (): undefined =>
      unclear(new UnclearBody(400, 'bad_request', `The field "${name}" is repeated.`));
    Object.defineProperty(fields, name, { get });
  }
  return fields;
}

/** @internal */
export function alreadyRead(): OptionError {
  return new OptionError(
    'a `body:` key cannot read the body, because it was already read. Call the limiter before you read the body.',
  );
}

/** A request's JSON or form body, read from a copy. Undefined if it has none that can be parsed. */
export function parseBody(request: Request, unclear: OnUnclear): Promise<unknown> | undefined {
  if (request.body === null) return undefined;
  if (!readings.has(request)) {
    if (request.bodyUsed || request.body.locked) throw alreadyRead();
    readings.set(request, read(request.clone()));
  }
  return readings
    .get(request)!
    .then((found) =>
      found === undefined
        ? unclear(new UnclearBody(413, 'content_too_large', 'The body is larger than 1 MiB.'))
        : fieldsOf(found, unclear),
    );
}
