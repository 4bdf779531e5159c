import type { Rule, Store } from '@spillway/core';
import { conflicts, type Limiter, type Log } from '@spillway/limiter';

const MOST_NAMES = 1000;
const NAMED = Symbol.for('spillway.namedLimiters');

/** Warns if an earlier limiter of this name and store counts in a way that erases this one's counts. */
export function checkSharedName(
  store: Store & { [NAMED]?: Map<string, readonly Rule[]> },
  limiter: Limiter,
  log: Log,
): void {
  const named = (store[NAMED] ??= new Map<string, readonly Rule[]>());
  const fixed = limiter.rules.filter((rule) => rule.variant === undefined);
  const clash = named.get(limiter.name)?.find((other) => fixed.some((rule) => conflicts(rule, other)));
  if (named.size < MOST_NAMES) named.set(limiter.name, fixed);
  if (clash === undefined) return;
  log.warnOnce(
    'SPILLWAY_NAME_CONFLICT',
    `Two limiters named "${limiter.name}" use one store, and their rules "${clash.name}" differ in strategy or window. If both are in use, each erases the other's counts. Give each its own \`name\`.`,
  );
}
