import {
  checkOptionNames,
  OptionError,
  parseDuration,
  readFlag,
  readWholeNumber,
  RULE_OPTIONS,
} from '@spillway/core';
import { LIMITER_OPTIONS, Log, findPort, type WaitOptions } from '@spillway/limiter';
import type { CountOption, HttpOptions } from './types.js';

/** The options that choose a key. */
export const KEY_OPTIONS = ['keyType', 'headerName', 'customKeyGenerator'] as const;

/** The fields of `HttpRuleOptions`. */
export const HTTP_RULE_OPTIONS = [...RULE_OPTIONS, ...KEY_OPTIONS, 'cost', 'message'] as const;

/** The fields of `HttpOptions`. */
export const HTTP_OPTIONS = [
  ...LIMITER_OPTIONS,
  ...KEY_OPTIONS,
  'enabled',
  'limiter',
  'cost',
  'skip',
  'skipPreflight',
  'allowList',
  'denyList',
  'trustProxy',
  'ipHeader',
  'ipv6Subnet',
  'queue',
  'headers',
  'exposeHeaders',
  'customHeaders',
  'statusCode',
  'message',
  'problem',
  'handler',
] as const;

const MOST_QUEUED = 1_000_000;

/** Reads `enabled`, also from text such as an environment variable. */
export function readEnabled({ enabled = true }: Pick<HttpOptions, 'enabled'>): boolean {
  return readFlag(enabled === 'true' || enabled === 'false' ? enabled === 'true' : enabled, 'enabled');
}

/** @internal The log of a limit: its own `logger`, or else its ready limiter's. */
export function logOf({ logger, limiter }: Pick<HttpOptions, 'logger' | 'limiter'>): Log {
  return new Log(logger ?? findPort(limiter)?.givenOptions().logger);
}

/** Whether a count depends on how the response turns out. */
export function isByOutcome<Req, Res>(
  count: CountOption<Req, Res> | undefined,
): count is Exclude<CountOption<Req, Res>, 'all' | 'manual'> {
  return count !== undefined && count !== 'all' && count !== 'manual';
}

/** Checks `queue`, and fills in its bounds. */
export function readQueue(queue: HttpOptions['queue']): WaitOptions | undefined {
  if (queue === undefined) return undefined;
  checkOptionNames(queue, ['maxWait', 'maxSize'], '`queue`');
  const { maxWait = '30s', maxSize = 100 } = queue;
  parseDuration(maxWait, 'queue.maxWait', 0);
  return { maxWait, maxSize: readWholeNumber(maxSize, 'queue.maxSize', 0, MOST_QUEUED) };
}

/** Throws if an option would be lost: beside a ready `limiter`, or a function for `rules`. */
export function checkReach<Req, Res>(options: HttpOptions<Req, Res>): void {
  const { limiter, rules, plans, count } = options;
  const inline = RULE_OPTIONS.find(
    (option) => option !== 'name' && option !== 'count' && options[option] !== undefined,
  );
  if (rules !== undefined && plans !== undefined)
    throw new OptionError('`rules` cannot be used together with `plans`. Move them into each plan.');
  if ((rules ?? plans) !== undefined && inline !== undefined)
    throw new OptionError(
      `\`${inline}\` cannot be used together with \`${plans ? 'plans' : 'rules'}\`. Move it into one of the rules.`,
    );
  if (limiter === undefined) return;
  const lost = LIMITER_OPTIONS.find((option) => {
    if (option === 'count') return count === 'manual';
    const perRequest = ['limit', 'window', 'rules'].includes(option) && typeof options[option] === 'function';
    return options[option] !== undefined && option !== 'logger' && !perRequest;
  });
  if (lost !== undefined)
    throw new OptionError(
      `\`${lost}\` has no effect when you pass a \`limiter\`. Move it to \`new RateLimiter()\`, or remove \`limiter\`.`,
    );
}
