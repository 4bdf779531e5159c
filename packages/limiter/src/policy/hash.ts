import { findSha256, type Runtime, type Sha256 } from './sha256.js';

/** Printable ASCII, without the two characters that JSON escapes. */
const NEEDS_NO_ESCAPE = /^[ !#-[\]-~]*$/;

/** Found on first use, so that importing this package does not load `node:crypto`. */
let sha256: Sha256 | undefined;

/** A key that stands for `text` without showing it: `#` and 128 bits of the SHA-256 of its JSON. */
export function hashKey(text: string): string {
  sha256 ??= findSha256(globalThis as Runtime);
  // JSON escapes lone surrogates, which UTF-8 would turn into one and the same character. It is slow on a long token.
  const json = NEEDS_NO_ESCAPE.test(text) ? `"${text}"` : JSON.stringify(text);
  // `join` makes a string in one piece, which a `Map` finds sooner than one made with `+`.
  return ['#', sha256(json).slice(0, 32)].join('');
}
