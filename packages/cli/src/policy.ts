import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { OptionError, wrongValue } from '@spillway/core';
import type { HttpOptions } from '@spillway/http';
import { TEXT_FIELDS } from './parse-line.js';
import type { Needs } from './read-logs.js';
import type { LoggedRequest, LoggedResponse } from './request.js';

export type Policy = HttpOptions<LoggedRequest, LoggedResponse>;

export interface PolicyFlags {
  config?: string;
  limit?: string;
  window?: string;
  strategy?: string;
  burst?: string;
  key?: string;
}

/** A replay must touch neither the app's store nor its hooks, and has no responses to write or delay. */
const LIVE_OPTIONS = [
  'store',
  'onStoreError',
  'fallback',
  'storeTimeout',
  'cacheRefusals',
  'dryRun',
  'silent',
  'debug',
  'perKeyStats',
  'onPass',
  'onLimitReached',
  'onReset',
  'onError',
  'queue',
  'handler',
  'message',
  'problem',
  'statusCode',
  'customHeaders',
];
const LOGGED_KEY =
  /^(ip|path|route|global|user|user-agent|custom|query:.+|header:(user-agent|x-forwarded-for))$/i;

async function load(file: string): Promise<unknown> {
  try {
    if (!file.endsWith('.json'))
      return ((await import(pathToFileURL(resolve(file)).href)) as { default: unknown }).default;
    return JSON.parse((await readFile(file, 'utf8')).trim());
  } catch (error) {
    throw new Error(`cannot load --config ${file}: ${(error as Error).message}`);
  }
}

function keyTypesOf(policy: Policy): string[] {
  return [policy, ...(Array.isArray(policy.rules) ? (policy.rules as Policy[]) : [])].flatMap(
    (part) => part?.keyType ?? [],
  );
}

/** The options to replay: those of `--config`, with any flags over them. */
export async function readPolicy({
  config,
  limit,
  window,
  strategy,
  burst,
  key,
}: PolicyFlags): Promise<Policy> {
  const loaded = config === undefined ? {} : await load(config);
  if (typeof loaded !== 'object' || loaded === null)
    throw wrongValue('--config', 'a file whose default export is the options', loaded);
  if ('limiter' in loaded)
    throw new OptionError(
      'a ready `limiter` would spend its real budgets. Export its options from --config instead.',
    );
  const flags = Object.entries({
    limit,
    window,
    strategy,
    burst,
    keyType: key?.includes(',') ? key.split(',') : key,
  }).filter(([, value]) => value !== undefined);
  const replaced = window === undefined ? LIVE_OPTIONS : [...LIVE_OPTIONS, 'windowInSeconds'];
  const policy = Object.fromEntries([
    ...Object.entries(loaded).filter(([name]) => !replaced.includes(name)),
    ...flags,
  ]) as Policy;
  const unlogged = keyTypesOf(policy).find((type) => !LOGGED_KEY.test(type));
  if (unlogged !== undefined) {
    throw new OptionError(
      `access logs cannot be keyed by '${unlogged}'. Use --key with ip, user, user-agent, path, global or query:NAME.`,
    );
  }
  return policy;
}

export function needsOf(policy: Policy, flags: PolicyFlags): Needs {
  // A config's functions may read anything.
  if (flags.config !== undefined) return { fields: TEXT_FIELDS, keepsQuery: true };
  const types = keyTypesOf(policy).join();
  return {
    fields: /user|header/i.test(types) ? TEXT_FIELDS : ['address', 'url'],
    keepsQuery: types.includes('query:'),
  };
}

/** Matches a path and all below it; `*` stands for any characters. */
export function pathFilter(patterns: readonly string[] = []): (url: string) => boolean {
  if (patterns.length === 0) return () => true;
  const sources = patterns.map((pattern) =>
    pattern
      .replace(/\/$/, '')
      .replace(/[^\w*]/g, '\\$&')
      .replace(/\*+/g, '.*'),
  );
  const matcher = new RegExp(`^(?:${sources.join('|')})(?:[/?]|$)`);
  return (url) => matcher.test(url);
}
