import { checkOptionNames, RULE_OPTIONS } from '@spillway/core';
import { LIMITER_OPTIONS, findPort } from '@spillway/limiter';
import type { HttpOptions } from './types.js';
import { HTTP_OPTIONS, KEY_OPTIONS, readEnabled } from './settings.js';

/** What makes up a limit, and so is replaced as a whole. */
const LIMIT_OPTIONS = [...RULE_OPTIONS, 'rules', 'plans', 'limiter', 'fallback', 'cost', 'lease'];

/**
 * The options of a declaration inside another. The limit is the inner one's alone; the rest is inherited, also
 * from an outer ready `limiter`.
 * Unless it has a `name` or a `limiter`, it is given `defaultName`, which must be unique and the same in every process.
 *
 * @example createGate(inheritOptions(appOptions, routeOptions, 'POST /login'), binding)
 */
export function inheritOptions<Req, Res>(
  outer: HttpOptions<Req, Res>,
  inner: HttpOptions<Req, Res>,
  defaultName?: string,
): HttpOptions<Req, Res> {
  checkOptionNames(inner, HTTP_OPTIONS, 'a rate limit');
  const dropped: string[] = [...LIMIT_OPTIONS];
  // A route with plans of its own finds a key's plan as the app does.
  if (inner.plans === undefined) dropped.push('plan');
  if (inner.limiter !== undefined) dropped.push(...LIMITER_OPTIONS.filter((option) => option !== 'logger'));
  if (inner.store !== undefined) dropped.push('maxKeys', 'cleanupInterval');
  if (inner.dryRun !== undefined || inner.silent !== undefined) dropped.push('dryRun', 'silent');
  if (inner.keyType !== undefined || inner.customKeyGenerator !== undefined) {
    const types: unknown[] = [inner.keyType].flat();
    const stillUsed = [
      types.includes('header') && 'headerName',
      types.includes('custom') && 'customKeyGenerator',
    ];
    dropped.push(...KEY_OPTIONS.filter((option) => !stillUsed.includes(option)));
  }
  const merged: HttpOptions<Req, Res> = Object.fromEntries([
    ...[...Object.entries(findPort(outer.limiter)?.givenOptions() ?? {}), ...Object.entries(outer)].filter(
      ([option, value]) => value !== undefined && !dropped.includes(option),
    ),
    ...Object.entries(inner).filter(([, value]) => value !== undefined),
  ]);
  if (!readEnabled(outer)) merged.enabled = false;
  if (merged.limiter === undefined) merged.name ??= defaultName;
  return merged;
}
