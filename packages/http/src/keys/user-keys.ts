import type { KeyUse } from '@spillway/limiter';
import {
  addressForm,
  bodyForm,
  isOwnKey,
  JOINER,
  mayEndInId,
  NO_CUSTOM_KEY,
  valueForm,
  type KeyForm,
  type PartKind,
} from './key-form.js';
import { foldCase, normalPath } from './request-values.js';

/** Bounds the ways to read a key whose parts themselves hold the joiner. */
const MOST_READINGS = 32;

/** The ways to cut a key into `count` parts. A part may hold the joiner, as the user id `auth0|7` does. */
function splits(key: string, count: number): string[][] {
  if (count === 1) return [[key]];
  const found: string[][] = [];
  for (
    let at = key.indexOf(JOINER);
    at >= 0 && found.length < MOST_READINGS;
    at = key.indexOf(JOINER, at + 1)
  )
    for (const rest of splits(key.slice(at + 1), count - 1)) found.push([key.slice(0, at), ...rest]);
  return found;
}

/** What one part may be stored as, the likeliest first. */
function partForms(text: string, kind: PartKind, form: KeyForm, hashesAll: boolean, use: KeyUse): string[] {
  if (text === '') return [text];
  const asValue =
    kind === 'body'
      ? bodyForm(foldCase(text))
      : valueForm(kind === 'path' && text.startsWith('/') ? normalPath(text) : text, form, hashesAll);
  const address = addressForm(text, form, kind !== 'ip');
  const literal = isOwnKey(text) ? text : address;
  if (literal === undefined) return [asValue];
  if (kind === 'ip' || kind === 'global') return [literal];
  if (kind === 'custom' && address !== undefined)
    return [address, NO_CUSTOM_KEY + address, ...(mayEndInId(text, address) ? [asValue] : [])];
  // A client can send any text as its value, and must not gain an address's exemption by that.
  return use === 'exempt' ? [literal] : [literal, asValue];
}

function fitsAddresses(parts: readonly string[], form: KeyForm): boolean {
  return parts.every(
    (part, index) => form.parts[index] !== 'ip' || isOwnKey(part) || addressForm(part, form, false),
  );
}

/** Whether some request could have this key under a form. */
export function fitsForm(key: string, form: KeyForm): boolean {
  return splits(key, form.parts.length).some(
    (parts) =>
      fitsAddresses(parts, form) && parts.every((part, index) => form.parts[index] !== 'global' || !part),
  );
}

/** The keys that requests may be counted under by one form, for a key as users know it. None if it has too few parts. */
export function storedFormsOf(key: string, form: KeyForm, hashesAll: boolean, use: KeyUse): string[] {
  const all = splits(key, form.parts.length);
  const fitting = all.filter((parts) => fitsAddresses(parts, form));
  const readings = fitting.length > 0 ? fitting : all;
  return readings
    .flatMap((parts) =>
      parts
        .map((part, index) => partForms(part, form.parts[index], form, hashesAll, use))
        .reduce((heads, tails) =>
          heads.flatMap((head) => tails.map((tail) => head + JOINER + tail)).slice(0, MOST_READINGS),
        ),
    )
    .slice(0, MOST_READINGS);
}
