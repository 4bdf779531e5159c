import { OptionError, readFunction, wrongValue } from '@spillway/core';
import type { KEY_OPTIONS } from '../options/settings.js';
import type { HttpOptions, HttpRuleOptions } from '../options/types.js';
import { readHeaderName } from '../response/header-syntax.js';

const KEY_TYPES =
  "'ip', 'user-agent', 'path', 'route', 'global', 'header:NAME', 'cookie:NAME', 'query:NAME', 'body:FIELD', 'bearer', 'user', 'custom' or a list of these";
const PLAIN_SOURCES = [
  'ip',
  'user-agent',
  'path',
  'route',
  'global',
  'header',
  'bearer',
  'user',
  'custom',
] as const;

/** One part of a `keyType`. Nothing but this file reads that option's text. */
export interface KeyPart {
  readonly source: (typeof PLAIN_SOURCES)[number] | 'cookie' | 'query' | 'body';
  /** That of the header, cookie or field. Empty for the other sources. */
  readonly name: string;
}

export type KeyOptions<Req, Res> = Pick<HttpRuleOptions<Req, Res>, (typeof KEY_OPTIONS)[number]>;

function parsePart(type: unknown): KeyPart | undefined {
  const named = typeof type === 'string' && /^(header|cookie|query|body):\s*(\S.*)$/.exec(type.trim());
  if (named) return { source: named[1] as KeyPart['source'], name: named[2] };
  const source = PLAIN_SOURCES.find((plain) => plain === type);
  return source && { source, name: '' };
}

/** Whether a part may be a credential, and so is stored only as a hash. */
export function isSecret({ source }: KeyPart): boolean {
  return ['header', 'cookie', 'query', 'bearer', 'body'].includes(source);
}

/** The key options of a rule, with those that it leaves to the limiter. */
export function keyOptionsOf<Req, Res>(
  rule: KeyOptions<Req, Res>,
  outer: KeyOptions<Req, Res>,
): KeyOptions<Req, Res> {
  if (rule.keyType === undefined && rule.customKeyGenerator === undefined)
    return { ...outer, headerName: rule.headerName ?? outer.headerName };
  const types: unknown[] = [rule.keyType].flat();
  return {
    keyType: rule.keyType,
    headerName: rule.headerName ?? (types.includes('header') ? outer.headerName : undefined),
    customKeyGenerator:
      rule.customKeyGenerator ?? (types.includes('custom') ? outer.customKeyGenerator : undefined),
  };
}

/** @internal The rules that are written out at start-up, in `rules` or in any of the `plans`. What is no rule is left for the limiter to refuse. */
export function declaredRules<Req, Res>({
  rules,
  plans,
}: HttpOptions<Req, Res>): HttpRuleOptions<Req, Res>[] {
  return [rules, ...Object.values(plans ?? {})].filter(Array.isArray).flat().filter(Boolean);
}

/** @internal Whether a limit's key is known at start-up to need the parsed body. */
export function usesBodyKey<Req, Res>(options: HttpOptions<Req, Res>): boolean {
  // Beside plans, the limit's own key is read too.
  return [...(Array.isArray(options.rules) ? [] : [{}]), ...declaredRules(options)].some((rule) =>
    [keyOptionsOf(rule, options).keyType].flat().some((type) => parsePart(type)?.source === 'body'),
  );
}

/** Checks the key options, and returns the key's parts. A header's name is in lower case. */
export function readKeyParts<Req, Res>({
  keyType,
  headerName,
  customKeyGenerator,
}: KeyOptions<Req, Res>): KeyPart[] {
  const generate = readFunction(customKeyGenerator, 'customKeyGenerator');
  const types: unknown[] = [keyType === undefined ? (generate ? 'custom' : 'ip') : keyType].flat();
  if (types.length === 0 || new Set(types).size < types.length)
    throw wrongValue('keyType', `${KEY_TYPES}, each once`, keyType);
  if (types.includes('custom') && generate === undefined)
    throw new OptionError("`keyType: 'custom'` needs a `customKeyGenerator`. Add one.");
  if (!types.includes('custom') && generate !== undefined)
    throw new OptionError(
      "`customKeyGenerator` is never called with this `keyType`. Set `keyType: 'custom'`, or remove one of them.",
    );
  if (headerName !== undefined && !types.includes('header'))
    throw new OptionError("`headerName` applies only to `keyType: 'header'`. Set that, or remove it.");
  return types.map((type) => {
    const part = parsePart(type);
    if (part === undefined) throw wrongValue('keyType', KEY_TYPES, type);
    if (part.source !== 'header') return part;
    const name = readHeaderName(part.name || headerName, part.name ? 'keyType' : 'headerName');
    return { source: 'header', name: name.toLowerCase() };
  });
}
