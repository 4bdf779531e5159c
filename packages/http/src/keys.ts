import { OptionError, readFunction, wrongValue } from '@spillway/core';
import { readHeaderName } from './header-syntax.js';
import { JOINER, NO_CUSTOM_KEY, type KeyForm } from './key-space.js';
import { after } from './maybe.js';
import type { CustomKey, HttpRuleOptions, KeyGenerator, MaybePromise } from './options.js';
import { idOf, type RequestValues } from './request-values.js';
import type { Visit } from './visit.js';

/** The options that choose a key. */
export const KEY_OPTIONS = ['keyType', 'headerName', 'customKeyGenerator'] as const;

const KEY_TYPES =
  "'ip', 'user-agent', 'path', 'route', 'global', 'header:NAME', 'cookie:NAME', 'query:NAME', 'bearer', 'user', 'custom' or a list of these";

/** Where a rule's key comes from. */
export interface KeySource<Req, Res> {
  readonly form: KeyForm;
  readonly byAddress: boolean;
  read(visit: Visit<Req, Res>): MaybePromise<string | string[]>;
}

type KeyOptions<Req, Res> = Pick<HttpRuleOptions<Req, Res>, (typeof KEY_OPTIONS)[number]>;
type Part<Req, Res> = (visit: Visit<Req, Res>) => string;

function valueReader<Req, Res>(
  type: unknown,
  headerName: string | undefined,
  values: RequestValues<Req, Res>,
): (request: Req) => string | undefined {
  if (type === 'path' || type === 'route' || type === 'bearer' || type === 'user')
    return (request) => values[type](request);
  if (type === 'user-agent') return (request) => values.header(request, type);
  const [, kind, name] =
    (typeof type === 'string' && /^(header|cookie|query):\s*(\S.*)$/.exec(type.trim())) || [];
  if (kind === 'cookie' || kind === 'query') return (request) => values[kind](request, name);
  if (kind !== 'header' && type !== 'header') throw wrongValue('keyType', KEY_TYPES, type);
  const header = readHeaderName(
    name ?? headerName,
    name === undefined ? 'headerName' : 'keyType',
  ).toLowerCase();
  return (request) => values.header(request, header);
}

function customKeys<Req, Res>(given: CustomKey, visit: Visit<Req, Res>, form: KeyForm): string[] {
  const keys = [given].flat().map((one) => {
    // A key may be a field of the body, which a client can make anything at all.
    const value = idOf(one);
    if (value === undefined) return NO_CUSTOM_KEY + visit.ip;
    visit.known?.push(value);
    return visit.space.chosen(value, form, visit.ipv6Subnet);
  });
  return keys.length === 0 ? [NO_CUSTOM_KEY + visit.ip] : keys;
}

/** The key options of a rule that has some, with the header or function that it leaves to the limiter. */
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

/** Checks the key options, and builds what reads a request's key. */
export function compileKey<Req, Res>(
  { keyType, headerName, customKeyGenerator }: KeyOptions<Req, Res>,
  grouped: boolean,
  values: RequestValues<Req, Res>,
): KeySource<Req, Res> {
  const generate = readFunction<KeyGenerator<Req, Res>>(customKeyGenerator, 'customKeyGenerator');
  const types: unknown[] = [keyType === undefined ? (generate ? 'custom' : 'ip') : keyType].flat();
  if (types.length === 0 || new Set(types).size < types.length)
    throw wrongValue('keyType', `${KEY_TYPES}, each once`, keyType);
  const customAt = types.indexOf('custom');
  if (customAt >= 0 && generate === undefined)
    throw new OptionError("`keyType: 'custom'` needs a `customKeyGenerator`. Add one.");
  if (customAt < 0 && generate !== undefined)
    throw new OptionError(
      "`customKeyGenerator` is never called with this `keyType`. Set `keyType: 'custom'`, or remove one of them.",
    );
  if (headerName !== undefined && !types.includes('header'))
    throw new OptionError("`headerName` applies only to `keyType: 'header'`. Set that, or remove it.");

  const secret = types.some((type) => /^(?:header|cookie|query|bearer)/.test(String(type)));
  const form = { secret, grouped, parts: types.length };
  const parts = types
    .filter((type) => type !== 'custom')
    .map((type): Part<Req, Res> => {
      if (type === 'ip') return (visit) => visit.ip;
      // The key of a call that names none.
      if (type === 'global') return () => '';
      const read = valueReader(type, headerName, values);
      return (visit) => {
        const value = read(visit.request);
        if (value === undefined) return visit.ip;
        visit.known?.push(value);
        return visit.space.text(value, form);
      };
    });
  const source = { form, byAddress: types.includes('ip') };
  if (generate === undefined)
    return {
      ...source,
      read: parts.length === 1 ? parts[0] : (visit) => parts.map((part) => part(visit)).join(JOINER),
    };
  return {
    ...source,
    read(visit) {
      const others = parts.map((part) => part(visit));
      const context = {
        res: visit.response as Res,
        // Looked up only on demand, so that a generator with no use for it draws no warning about proxies.
        get ip(): string {
          return visit.ip;
        },
      };
      return after(generate(visit.request, context), (given) => {
        const keys = customKeys(given, visit, form).map((key) =>
          [...others.slice(0, customAt), key, ...others.slice(customAt)].join(JOINER),
        );
        return keys.length === 1 ? keys[0] : keys;
      });
    },
  };
}
