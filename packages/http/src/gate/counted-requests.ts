// A request shows only its latest decision, so that one carries the list of them all. A WeakMap of requests would cost
// several times as much as the rest of a request's steps together.
import type { AdapterCall, Decision, Key, Stacked } from '@spillway/limiter';

/** A socket may be one request to any number of calls. */
const MOST_DECISIONS = 32;

type Terms = Pick<AdapterCall, 'cost' | 'limit' | 'window' | 'rules' | 'quotas'>;

/** One of a request's decisions, and what it was made on. */
interface Counted extends Terms {
  readonly decision: Decision;
  readonly gate: object;
  /** Undefined if meeting the gate again must count again. */
  readonly identity: object | undefined;
  readonly key: Key;
}

function stackOf(shown: unknown): Counted[] | undefined {
  return (shown as Stacked | null | undefined)?.ofRequest as Counted[] | undefined;
}

function describe(key: Key, { cost, limit, window, rules, quotas }: Terms): string {
  return JSON.stringify([key, cost, limit, window, rules, quotas], (_name, value: unknown) =>
    typeof value === 'bigint' ? String(value) : value,
  );
}

/**
 * The decision by which a gate has already let a request through. `shown` is what the request shows now. The key, cost
 * and rules are compared too: if authentication or a body parser has run in between, what it revealed must still apply.
 */
export function findCounted(
  shown: unknown,
  gate: object,
  identity: object,
  key: Key,
  terms: Terms,
): Decision | undefined {
  const stack = stackOf(shown);
  if (stack === undefined) return undefined;
  for (const counted of stack) {
    if (
      counted.gate === gate &&
      counted.identity === identity &&
      describe(counted.key, counted) === describe(key, terms)
    )
      return counted.decision;
  }
  return undefined;
}

/** Adds the decision that let a request through to those of the one that it replaces. */
export function addCounted(
  replaced: unknown,
  decision: Decision,
  gate: object,
  identity: object | undefined,
  key: Key,
  { cost, limit, window, rules, quotas }: Terms,
): void {
  const counted = { decision, gate, identity, key, cost, limit, window, rules, quotas };
  const stack = stackOf(replaced);
  if (stack !== undefined && stack.push(counted) > MOST_DECISIONS) stack.shift();
  (decision as Stacked).ofRequest = stack ?? [counted];
}
