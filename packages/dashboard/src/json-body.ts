import type { IncomingMessage } from 'node:http';
import { OptionError } from '@spillway/core';

const MOST_BYTES = 65_536;

async function readText(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  // The stream stays whole after an error, so that the answer can still be sent.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    chunks.push(Buffer.from(chunk));
    if ((bytes += chunk.length) > MOST_BYTES) throw new OptionError(`the body is over ${MOST_BYTES} bytes.`);
  }
  return Buffer.concat(chunks).toString();
}

/** A request's JSON object. `parsed` is what the app's own body parser made of it, if one has read it. */
export async function readJsonBody(request: IncomingMessage, parsed: unknown): Promise<object> {
  let body = request.readableEnded ? parsed : await readText(request);
  if (typeof body === 'string' || Buffer.isBuffer(body)) {
    try {
      body = JSON.parse(String(body));
    } catch {
      // The parser's own message would quote the body, which may hold a credential.
      throw new OptionError('the body is not valid JSON.');
    }
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body))
    throw new OptionError('the body must be a JSON object.');
  return body;
}
