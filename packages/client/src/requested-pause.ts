import { readDelay, readNumber, serverTime } from './times.js';

/** GitHub refuses with a 403 too. On a 202 or a redirect, `Retry-After` is about one resource and not the API. */
const REFUSALS = [403, 429, 503];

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
    const retryAfter = headers.get('retry-after');
    // A date that has passed may only have been rounded down.
    const told =
      readNumber(headers.get('retry-after-ms')) ??
      (readDelay(retryAfter, now) || (readNumber(retryAfter) === 0 ? 0 : undefined));
    if (told !== undefined) return Math.ceil(told);
  }
  // A cache has kept this response, so its quotas are out of date.
  if (readNumber(headers.get('age'))) return undefined;
  const delays = draftDelays(headers);
  for (const [remaining, ...resets] of QUOTAS) {
    const isEmpty = headers.has(remaining) ? readNumber(headers.get(remaining)) === 0 : status === 429;
    if (!isEmpty) continue;
    delays.push(resets.map((name) => readDelay(headers.get(name), now)).find((delay) => delay !== undefined));
  }
  const longest = Math.max(0, ...delays.map((delay) => delay ?? 0));
  return longest > 0 ? Math.ceil(longest) : undefined;
}
