import type { AdapterCall, Decision, Key } from '@spillway/limiter';

type Terms = Pick<AdapterCall, 'cost' | 'limit' | 'window' | 'rules' | 'quotas'>;

interface Counted extends Terms {
  readonly key: Key;
  readonly decision: Decision;
  readonly earlier: Counted | undefined;
}

function describe(key: Key, { cost, limit, window, rules, quotas }: Terms): string {
  return JSON.stringify([key, cost, limit, window, rules, quotas], (_name, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  );
}

/**
 * The requests that one gate has let through, so that one which meets the gate again is not counted again. The key, cost
 * and rules are compared too: if authentication or a body parser has run in between, what it revealed must still apply.
 */
export class CountedRequests {
  private readonly latest = new WeakMap<object, Counted>();

  find(identity: object, key: Key, terms: Terms): Decision | undefined {
    let counted = this.latest.get(identity);
    while (counted !== undefined && describe(counted.key, counted) !== describe(key, terms))
      counted = counted.earlier;
    return counted?.decision;
  }

  add(identity: object, key: Key, { cost, limit, window, rules, quotas }: Terms, decision: Decision): void {
    const earlier = this.latest.get(identity);
    this.latest.set(identity, { key, cost, limit, window, rules, quotas, decision, earlier });
  }
}
