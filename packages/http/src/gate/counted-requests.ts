// A request shows only its latest decision, so that one carries the list of them all. A WeakMap of requests would cost
// several times as much as the rest of a request's steps together.
import type { AdapterCall, Decision, Key, Stacked } from '@spillway/limiter';
import type { Binding } from './binding.js';
import type { RequestContext } from './request-context.js';

/** A socket may be one request to any number of calls. */
const MOST_DECISIONS = 32;

/**
 * An identity that stands for the middleware's callback, if it has one. Connect gives every mount the same callback, so a
 * call with another is the app's own, such as one for each item of a batch.
 */
export const SAME_CALLBACK = {};

type Terms = Pick<AdapterCall, 'cost' | 'limit' | 'window' | 'rules' | 'quotas'>;

/** One of a request's decisions, and what it was made on. */
interface Counted extends Terms {
  readonly decision: Decision;
  readonly gate: object;
  /** Undefined if meeting the gate again must count again. */
  readonly identity: object | undefined;
  readonly key: Key;
  /** The identities of the later meetings that it stood for. */
  again?: object[];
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
 * The latest decision by which a gate has already let a request through. The key, cost and rules are compared too: if
 * authentication or a body parser has run in between, what it revealed must still apply.
 */
export function findCounted<Req, Res>(
  context: RequestContext<Req, Res>,
  gate: object,
  binding: Binding<Req, Res>,
  key: Key,
  terms: Terms,
): Decision | undefined {
  if (context.identity === SAME_CALLBACK && context.next) context.identity = context.next;
  const { previous, identity, request, next } = context;
  const stack = stackOf(previous);
  if (stack === undefined) return undefined;
  for (let at = stack.length - 1; at >= 0; at--) {
    const counted = stack[at];
    if (counted.gate !== gate || (counted.identity !== identity && !binding.isMountedAgain)) continue;
    if (describe(counted.key, counted) !== describe(key, terms)) continue;
    if (binding.isMountedAgain?.(request, next, meetingsWith(gate, stack)) === false) return undefined;
    if (binding.isMountedAgain) (counted.again ??= []).push(identity!);
    return counted.decision;
  }
  return undefined;
}

function meetingsWith(gate: object, stack: readonly Counted[]): object[] {
  const met: object[] = [];
  for (const counted of stack)
    if (counted.gate === gate) met.push(counted.identity!, ...(counted.again ?? []));
  return met;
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
