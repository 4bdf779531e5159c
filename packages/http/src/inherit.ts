import { checkOptionNames, RULE_OPTIONS } from '@spillway/core';
import { LIMITER_OPTIONS } from '@spillway/limiter';
import { KEY_OPTIONS } from './keys.js';
import type { HttpOptions } from './options.js';
import { HTTP_OPTIONS } from './settings.js';

/** What makes up a limit, and so is replaced as a whole. */
const LIMIT_OPTIONS = [...RULE_OPTIONS, 'rules', 'limiter', 'fallback', 'cost'];

/**
 * The options of a declaration inside another. The limit is the inner one's alone; the rest is inherited.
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
    ...Object.entries(outer).filter(([option]) => !dropped.includes(option)),
    ...Object.entries(inner).filter(([, value]) => value !== undefined),
  ]);
  if (merged.limiter === undefined) merged.name ??= defaultName;
  return merged;
}
