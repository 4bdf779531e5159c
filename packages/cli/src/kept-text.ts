// A part of a string keeps the whole alive, which here is a chunk of the file or a URL with its query.
import { createHash } from 'node:crypto';

const LONGEST_ID = 64;

/** The heap that a text in a `Map` takes besides its characters. */
export const ENTRY_BYTES = 80;

/** A copy that can be kept without the text that it was cut from. */
export function copyOf(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}

/** A short stand-in for a text that is only ever compared. */
export function idOf(text: string): string {
  return text.length > LONGEST_ID ? createHash('sha1').update(text).digest('base64') : copyOf(text);
}
