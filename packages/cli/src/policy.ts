import { OptionError, RULE_OPTIONS, wrongValue } from '@spillway/core';
import { LIMITER_OPTIONS } from '@spillway/limiter';
import { TEXT_FIELDS } from './hits.js';
import { loadConfig } from './input/config.js';
import type { Needs } from './read-logs.js';
import type { Policy } from './request.js';

export interface PolicyFlags {
  config?: string;
  limit?: string;
  window?: string;
  strategy?: string;
  burst?: string;
  key?: string;
  trustProxy?: string;
  ipHeader?: string;
}

/** The limiter's options that a replay uses. Any other, such as a store or a hook, could affect the running app. */
const REPLAYED_OPTIONS: readonly string[] = [
  ...RULE_OPTIONS,
  'rules',
  'plans',
  'plan',
  'maxKeys',
  'cleanupInterval',
  'clock',
];

/** The options that a replay ignores. It also has no responses to write or delay. */
const LIVE_OPTIONS = [
  ...LIMITER_OPTIONS.filter((name) => !REPLAYED_OPTIONS.includes(name)),
  'enabled',
  'exposeHeaders',
  'queue',
  'handler',
  'message',
  'problem',
  'statusCode',
  'customHeaders',
];
const LOGGED_KEY =
  /^(ip|path|route|global|user|user-agent|custom|query:.+|header:(user-agent|x-forwarded-for))$/i;

/** The options of the policy itself, and of each of its rules, in every plan. */
export function partsOf(policy: Policy): Policy[] {
  const lists = [policy.rules, ...Object.values(policy.plans ?? {})];
  return [policy, ...(lists.filter(Array.isArray).flat() as Policy[])];
}

export function keyTypesOf(policy: Policy): string[] {
  return partsOf(policy).flatMap((part) => part?.keyType ?? []);
}

/** The header that names the client, if it is not the usual one. */
export function ipHeaderOf({ ipHeader }: Policy): string | undefined {
  const name = ipHeader?.trim().toLowerCase();
  return name === 'x-forwarded-for' ? undefined : name;
}

/** The options to replay: those of `--config`, with any flags over them. */
export async function readPolicy({
  config,
  limit,
  window,
  strategy,
  burst,
  key,
  trustProxy,
  ipHeader,
}: PolicyFlags): Promise<Policy> {
  const loaded = config === undefined ? {} : await loadConfig(config);
  if (typeof loaded !== 'object' || loaded === null)
    throw wrongValue('--config', 'a file whose default export is the options', loaded);
  if ('limiter' in loaded)
    throw new OptionError(
      "--config has a `limiter`, and a replay would change its real counts. Export that limiter's options instead.",
    );
  const flags = Object.entries({
    limit,
    window,
    strategy,
    burst,
    keyType: key?.includes(',') ? key.split(',') : key,
    trustProxy: /^(?:true|false|0)$/.test(trustProxy ?? '') ? trustProxy === 'true' : trustProxy,
    ipHeader,
  }).filter(([, value]) => value !== undefined);
  const replaced = window === undefined ? LIVE_OPTIONS : [...LIVE_OPTIONS, 'windowInSeconds'];
  const policy = Object.fromEntries([
    ...Object.entries(loaded).filter(([name]) => !replaced.includes(name)),
    ...flags,
  ]) as Policy;
  const unlogged = keyTypesOf(policy).find((type) => !LOGGED_KEY.test(type));
  if (unlogged !== undefined) {
    throw new OptionError(
      `access logs do not have the key '${unlogged}'. Use --key with ip, user, user-agent, path, global or query:NAME.`,
    );
  }
  return policy;
}

export function needsOf(policy: Policy, flags: PolicyFlags, keysByAddress: boolean): Needs {
  const types = keyTypesOf(policy).join();
  // A config's functions may read anything.
  const hasConfig = flags.config !== undefined;
  const readsAll = hasConfig || /user|header/i.test(types);
  return {
    fields: readsAll ? TEXT_FIELDS : ['address', 'peer', 'forwardedFor', 'ipHeader', 'url'],
    keepsQuery: hasConfig || types.includes('query:'),
    ipHeader: ipHeaderOf(policy),
    needsAddress: keysByAddress || types === '',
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
