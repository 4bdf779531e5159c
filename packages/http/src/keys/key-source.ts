import { after, isPromise } from '@spillway/core';
import { MOST_ENTRIES } from '@spillway/limiter';
import type { KeyHistory } from '../diagnostics/key-history.js';
import type { MissingKeys } from '../diagnostics/missing-keys.js';
import type { RequestContext } from '../gate/request-context.js';
import type { CustomKey, KeyGenerator, MaybePromise } from '../options/types.js';
import { GeneratorContext } from './generator-context.js';
import {
  addressForm,
  bodyForm,
  JOINER,
  mayEndInId,
  NO_CUSTOM_KEY,
  valueForm,
  type KeyForm,
  type PartKind,
} from './key-form.js';
import type { KeySpace } from './key-space.js';
import { isSecret, readKeyParts, type KeyOptions, type KeyPart } from './key-type.js';
import { idOf, type RequestValues } from './request-values.js';

/** Where a rule's key comes from. */
export interface KeySource<Req, Res> {
  readonly form: KeyForm;
  /** `ruleCount` is how many rules the request has, which bounds how many keys it may have. */
  read(context: RequestContext<Req, Res>, ruleCount: number): MaybePromise<string | string[]>;
}

/** What all the key sources of one gate share. */
export interface KeyTools<Req, Res> {
  readonly space: KeySpace;
  readonly values: RequestValues<Req, Res>;
  readonly missing: MissingKeys<Req, Res>;
  readonly ipv6Subnet: number;
}

type PartReader<Req, Res> = (context: RequestContext<Req, Res>) => string;

const NO_PARTS: readonly string[] = [];

function kindOf({ source }: KeyPart): PartKind {
  return (['ip', 'global', 'custom', 'path', 'body'] as const).find((kind) => kind === source) ?? 'value';
}

function valueReader<Req, Res>(
  { source, name }: KeyPart,
  values: RequestValues<Req, Res>,
): (request: Req) => string | undefined {
  if (source === 'path' || source === 'route' || source === 'bearer' || source === 'user')
    return (request) => values[source](request);
  if (source === 'cookie' || source === 'query') return (request) => values[source](request, name);
  const header = source === 'header' ? name : source;
  return (request) => values.header(request, header);
}

function bodyReader<Req, Res>(field: string, { missing, values }: KeyTools<Req, Res>): PartReader<Req, Res> {
  const history = missing.historyOf('body', field);
  return (context) => {
    const value = values.bodyField(context.request, context.body, field);
    if (value === undefined) {
      missing.noBodyField(context, history, field);
      return context.ip;
    }
    history.found();
    if (context.checkLists(value, 'foldedKeys')) context.skipped = true;
    return context.stored(bodyForm(value), value);
  };
}

function partReader<Req, Res>(part: KeyPart, form: KeyForm, tools: KeyTools<Req, Res>): PartReader<Req, Res> {
  if (part.source === 'ip') return (context) => context.ip;
  // The key of a call that names none.
  if (part.source === 'global') return () => '';
  if (part.source === 'body') return bodyReader(part.name, tools);
  const read = valueReader(part, tools.values);
  const history =
    part.source === 'user' || part.source === 'bearer' ? tools.missing.historyOf(part.source) : undefined;
  return (context) => {
    const value = read(context.request);
    if (value === undefined) {
      if (part.source === 'user') tools.missing.noUser(context, history!);
      else if (history !== undefined) tools.missing.noBearer(context, history);
      return context.ip;
    }
    if (history !== undefined) history.found();
    if (context.checkLists(value, 'keys')) context.skipped = true;
    return context.stored(valueForm(value, form, tools.space.hashesAll), value);
  };
}

/** The values that count, of a list that a generator returned. That may be a field of the body, which a client can make anything at all. */
function countedValues<Req, Res>(
  list: readonly unknown[],
  context: RequestContext<Req, Res>,
  most: number,
): (string | undefined)[] {
  const values = (list.length === 0 || list.length > most ? [undefined] : list).map(idOf);
  const counted = values.filter((value) => value === undefined || !context.checkLists(value, 'keys'));
  // One allowed key must not free the others, since a client may have added it.
  if (counted.length > 0) return counted;
  context.skipped = true;
  return values;
}

function customReader<Req, Res>(
  generate: KeyGenerator<Req, Res>,
  history: KeyHistory,
  parts: readonly PartReader<Req, Res>[],
  form: KeyForm,
  { space, missing, values }: KeyTools<Req, Res>,
): KeySource<Req, Res>['read'] {
  const customAt = form.parts.indexOf('custom');
  type Context = RequestContext<Req, Res>;

  function formOf(value: string, request: Req): string {
    const address = addressForm(value, form, true);
    // `${req.ip}:${id}` can be a valid address too, and folding that would drop the id.
    const isAddress =
      address !== undefined &&
      !(mayEndInId(value, address) && value.startsWith(`${values.address(request)}:`));
    return isAddress ? address : valueForm(value, form, space.hashesAll);
  }

  function store(context: Context, others: readonly string[], value: string | undefined): string {
    const key = value === undefined ? NO_CUSTOM_KEY + context.ip : formOf(value, context.request);
    context.stored(key, value ?? context.ip);
    return others.length === 0 ? key : others.toSpliced(customAt, 0, key).join(JOINER);
  }

  function storeAll(
    context: Context,
    others: readonly string[],
    given: CustomKey,
    ruleCount: number,
  ): string | string[] {
    if (Array.isArray(given)) {
      const counted = countedValues(given, context, MOST_ENTRIES / ruleCount);
      const keys = counted.map((value) => store(context, others, value));
      return keys.length === 1 ? keys[0] : keys;
    }
    const value = idOf(given);
    if (value !== undefined && context.checkLists(value, 'keys')) context.skipped = true;
    return store(context, others, value);
  }

  return (context, ruleCount) => {
    const others = parts.length === 0 ? NO_PARTS : parts.map((part) => part(context));
    const details = new GeneratorContext(context);
    const given = generate(context.request, details);
    if (history.wasFound && !isPromise(given)) return storeAll(context, others, given, ruleCount);
    return after(given, (found) => {
      const keys = storeAll(context, others, found, ruleCount);
      if (!history.wasFound)
        missing.generated(context, history, found, () => generate(context.request, details));
      return keys;
    });
  };
}

/** Checks the key options, and builds what reads a request's key. */
export function compileKey<Req, Res>(
  options: KeyOptions<Req, Res>,
  grouped: boolean,
  ruleName: string,
  tools: KeyTools<Req, Res>,
): KeySource<Req, Res> {
  const all = readKeyParts(options);
  const label = all.map(({ source, name }) => (name === '' ? source : `${source}:${name}`)).join(' + ');
  const form = {
    parts: all.map(kindOf),
    secret: all.some(isSecret),
    grouped,
    ipv6Subnet: tools.ipv6Subnet,
    label,
  };
  const parts = all.filter(({ source }) => source !== 'custom').map((part) => partReader(part, form, tools));
  let read: KeySource<Req, Res>['read'] = (context) => parts.map((part) => part(context)).join(JOINER);
  if (options.customKeyGenerator !== undefined)
    read = customReader(
      options.customKeyGenerator,
      tools.missing.historyOf('custom', ruleName),
      parts,
      form,
      tools,
    );
  else if (parts.length === 1) read = parts[0];
  if (!form.parts.includes('body')) return { form, read };
  return {
    form,
    read: (context, ruleCount) =>
      after(context.isCall ? context.body : tools.values.body(context.request), (body) => {
        context.body = body;
        return read(context, ruleCount);
      }),
  };
}
