import { wrongValue } from '@spillway/core';
import { Ranges } from './ranges.js';

/** An `allowList` or a `denyList`. Addresses are kept apart from keys, so that no header value can pass for one. */
export interface ClientList {
  readonly ranges: Ranges | undefined;
  readonly keys: ReadonlySet<string> | undefined;
}

/** Checks a list and sorts its entries. */
export function readList(list: unknown, option: string): ClientList {
  const isList = Array.isArray(list) || Object.prototype.toString.call(list) === '[object Set]';
  if (list !== undefined && !isList)
    throw wrongValue(option, 'a list of keys, addresses and CIDR ranges', list);
  const ranges = new Ranges();
  const keys = new Set<string>();
  for (const entry of (list ?? []) as Iterable<unknown>) {
    if (typeof entry !== 'string' && !Number.isFinite(entry))
      throw wrongValue(option, 'made of text and numbers', entry);
    if (!ranges.add(String(entry), option)) keys.add(String(entry));
  }
  return { ranges: ranges.isEmpty ? undefined : ranges, keys: keys.size === 0 ? undefined : keys };
}
