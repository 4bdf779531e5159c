import type { Decision, Key } from '@spillway/limiter';

interface Counted {
  readonly key: Key;
  readonly decision: Decision;
  readonly earlier: Counted | undefined;
}

/**
 * The requests that one gate has let through, so that one which meets the gate again is not counted again. The key is
 * compared too: if authentication has run in between, the user's own limit must still apply.
 */
export class CountedRequests {
  private readonly latest = new WeakMap<object, Counted>();

  find(identity: object, key: Key): Decision | undefined {
    let counted = this.latest.get(identity);
    while (counted !== undefined && JSON.stringify(counted.key) !== JSON.stringify(key))
      counted = counted.earlier;
    return counted?.decision;
  }

  add(identity: object, key: Key, decision: Decision): void {
    this.latest.set(identity, { key, decision, earlier: this.latest.get(identity) });
  }
}
