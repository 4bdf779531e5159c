import { readDelay, readLongest, readNumber, readUnitless, serverTime } from './times.js';

/** GitHub refuses with a 403 too. On a 202 or a redirect, `Retry-After` is about one resource and not the API. */
const REFUSALS = [403, 429, 503];

/**
 * The longest pause after a call that was not refused. A reset is when the whole quota is back, and a bucket or a slot
 * has room much sooner. The next call finds out.
 */
const SHORT_PAUSE_MS = 1000;

/** No standard gives these a unit. */
const UNITLESS = ['x-ratelimit-reset', 'x-rate-limit-reset'];

/** The header with what is left of a quota, and then those that say when it is back, the most exact first. */
const QUOTAS = [
  ['x-ratelimit-remaining', 'x-ratelimit-reset-after', 'x-ratelimit-reset'],
  ['x-rate-limit-remaining', 'x-rate-limit-reset'],
  ['ratelimit-remaining', 'ratelimit-reset'],
  ...['requests', 'tokens'].map((unit) => [`x-ratelimit-remaining-${unit}`, `x-ratelimit-reset-${unit}`]),
  ...['requests', 'tokens', 'input-tokens', 'output-tokens'].map((unit) => [
    `anthropic-ratelimit-${unit}-remaining`,
    `anthropic-ratelimit-${unit}-reset`,
  ]),
];

interface Member {
  readonly name: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Splits at a separator, except within quotes. */
function split(text: string, separator: ',' | ';'): string[] {
  const part = new RegExp(`(?:"(?:[^"\\\\]|\\\\.)*"?|[^"${separator}])+`, 'g');
  return Array.from(text.matchAll(part), ([found]) => found.trim());
}

function toMap(pairs: readonly string[]): Map<string, string> {
  return new Map(pairs.map((pair) => pair.split('=', 2) as [string, string]));
}

function membersOf(list: string): Member[] {
  return split(list, ',').map((member) => {
    const [name = '', ...parameters] = split(member, ';');
    return { name, parameters: toMap(parameters) };
  });
}

/** The waits of the empty quotas in a `RateLimit` header of draft 7 or later. */
function draftDelays(headers: Headers): (number | undefined)[] {
  const header = headers.get('ratelimit');
  if (header === null) return [];
  const members = membersOf(header);
  const draft7 = toMap(members.map(({ name }) => name));
  if (readNumber(draft7.get('remaining')) === 0) return [readNumber(draft7.get('reset'), 1000)];
  // A slot is free as soon as its request ends, whatever its `t`.
  const slots = membersOf(headers.get('ratelimit-policy') ?? '')
    .filter(({ parameters }) => parameters.get('qu') === '"concurrent-requests"')
    .map(({ name }) => name);
  return members
    .filter(({ name, parameters }) => readNumber(parameters.get('r')) === 0 && !slots.includes(name))
    .map(({ parameters }) => readNumber(parameters.get('t'), 1000));
}

/** How many milliseconds a response asks its client to wait. Undefined if it does not say. */
export function requestedPause({ status, headers }: Response, localTime: number): number | undefined {
  const now = serverTime(headers, localTime);
  if (REFUSALS.includes(status)) {
    // This comes first, because a reset is often the later time when the whole quota is back.
    const exact = readLongest(headers.get('retry-after-ms'), (text) => readNumber(text));
    if (exact !== undefined) return Math.ceil(exact);
    const told = readLongest(headers.get('retry-after'), (text) => readDelay(text, now));
    // A 0 or a date that has passed may only have been rounded down, so a 429 backs off.
    if (told !== undefined) return Math.ceil(told) || undefined;
  }
  // A cache has kept this response, so its quotas are out of date.
  if (readNumber(headers.get('age'))) return undefined;
  const delays = draftDelays(headers);
  const readReset = (name: string): number | undefined =>
    (UNITLESS.includes(name) ? readUnitless : readDelay)(headers.get(name), now);
  for (const [remaining, ...resets] of QUOTAS) {
    const isEmpty = headers.has(remaining) ? readNumber(headers.get(remaining)) === 0 : status === 429;
    if (!isEmpty) continue;
    delays.push(resets.map(readReset).find((delay) => delay !== undefined));
  }
  const longest = Math.max(0, ...delays.map((delay) => delay ?? 0));
  // GitHub names the resource. It has no room before the reset, and may ban a client that tries.
  const mustWait = status === 429 || status === 403 || headers.has('x-ratelimit-resource');
  return Math.ceil(mustWait ? longest : Math.min(longest, SHORT_PAUSE_MS)) || undefined;
}
