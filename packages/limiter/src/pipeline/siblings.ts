import type { Store } from '@spillway/core';
import { NamedRules } from '../policy/named-rules.js';
import { Changes } from './changes.js';
import { SeenBlocks } from './seen-blocks.js';

/** What the limiters of one process know together, if they have the same name and store. */
export class Siblings {
  readonly changes = new Changes();
  readonly blocks = new SeenBlocks();
  readonly rules = new NamedRules();
}

/** A store's siblings by name. They are held weakly, since an app may make a limiter for each tenant. */
interface Names {
  readonly siblings: Map<string, WeakRef<Siblings>>;
  pruneAt: number;
}

const byStore = new WeakMap<Store, Names>();

export function siblingsOf(store: Store, name: string): Siblings {
  const names = byStore.get(store) ?? { siblings: new Map(), pruneAt: 64 };
  byStore.set(store, names);
  let siblings = names.siblings.get(name)?.deref();
  if (siblings !== undefined) return siblings;
  if (names.siblings.size >= names.pruneAt) {
    for (const [other, held] of names.siblings) if (held.deref() === undefined) names.siblings.delete(other);
    names.pruneAt = 64 + 2 * names.siblings.size;
  }
  names.siblings.set(name, new WeakRef((siblings = new Siblings())));
  return siblings;
}
