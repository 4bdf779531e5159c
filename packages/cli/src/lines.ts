import { pipeline, type Readable } from 'node:stream';
import { TextDecoder } from 'node:util';
import { constants, createGunzip } from 'node:zlib';

const LONGEST_LINE = 65_536;

/** Gives `size` bytes or more as the first chunk, so that a format can be told from it. */
async function* withHead(chunks: AsyncIterable<Buffer>, size: number): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  for await (const chunk of chunks) {
    if (head === undefined) yield chunk;
    else if ((head = Buffer.concat([head, chunk])).length >= size) {
      yield head;
      head = undefined;
    }
  }
  if (head?.length) yield head;
}

async function* unzipped(input: Readable): AsyncGenerator<Buffer> {
  const chunks = withHead(input, 2);
  const { value: head, done } = await chunks.next();
  if (done) return;
  const whole = (async function* () {
    yield head;
    yield* chunks;
  })();
  if (head[0] !== 0x1f || head[1] !== 0x8b) return yield* whole;
  // A file that is still being written gives what it has.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 65_536 });
  yield* pipeline(whole, gunzip, () => undefined);
}

/** A log's first character is ASCII, so UTF-16 shows by its mark or by a zero byte. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? 'utf-16be' : 'utf-8';
}

/** Calls `onLine` with each line, trimmed, or with undefined for one too long to hold. */
export async function readLines(input: Readable, onLine: (line: string | undefined) => void): Promise<void> {
  let decoder: TextDecoder | undefined;
  let partial: string | undefined = '';
  let afterReturn = false;
  const join = (piece: string): string | undefined =>
    partial === undefined || partial.length + piece.length > LONGEST_LINE ? undefined : partial + piece;
  for await (const chunk of withHead(unzipped(input), 2)) {
    const text = (decoder ??= new TextDecoder(encodingOf(chunk))).decode(chunk, { stream: true });
    const pieces = text
      .slice(afterReturn && text.startsWith('\n') ? 1 : 0)
      .split(text.includes('\r') ? /\r*\n|\r/ : '\n');
    afterReturn = text.endsWith('\r');
    const last = pieces.pop()!;
    for (const piece of pieces) {
      onLine(join(piece)?.trim());
      partial = '';
    }
    partial = join(last);
  }
  if (partial !== '') onLine(partial?.trim());
}
