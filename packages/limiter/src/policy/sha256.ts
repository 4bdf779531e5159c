import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** The SHA-256 of text as UTF-8, in hexadecimal. */
export type Sha256 = (text: string) => string;

/** What is used of a runtime's global object. */
export interface Runtime {
  process?: { getBuiltinModule?(name: 'node:crypto'): { hash(algorithm: string, text: string): string } };
}

const inJavaScript: Sha256 = (text) => bytesToHex(sha256(text));

/**
 * The runtime's own SHA-256, which is ten times as fast, or else one in JavaScript. `node:crypto` is asked for and not
 * imported, so that a bundle for a Fetch runtime needs no `node:` module. Node can be asked from 20.16 on.
 */
export function findSha256({ process }: Runtime): Sha256 {
  try {
    const { hash } = process!.getBuiltinModule!('node:crypto');
    // A runtime that imitates Node may have only a stub.
    if (hash('sha256', '').startsWith('e3b0c44298fc1c14')) return (text) => hash('sha256', text);
  } catch {
    // This runtime has none.
  }
  return inJavaScript;
}
