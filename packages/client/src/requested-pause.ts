import { longest, readDelay, readNumber, readUnitless, serverTime, valuesOf } from './times.js';

/** GitHub refuses with a 403 too. On a 202 or a redirect, `Retry-After` is about one resource and not the API. */
const REFUSALS = [403, 429, 503];

/**
 * The longest pause after a call that was not refused. A reset is when the whole quota is back, and a bucket or a slot
 * has room much sooner. The next call finds out.
 */
const SHORT_PAUSE_MS = 1000;

/** The longest pause for a reset that may not be the cause of a 429. GitHub asks for as much when it gives no time. */
export const UNSURE_PAUSE_MS = 60_000;

/** No standard gives these a unit. */
const UNITLESS = ['x-ratelimit-reset', 'x-rate-limit-reset'];

/** The header with what is left of a quota, and then those that say when it is back, the most exact first. */
const QUOTAS = [
  ['x-ratelimit-remaining', 'x-ratelimit-reset-after', 'x-ratelimit-reset'],
  ['x-rate-limit-remaining', 'x-rate-limit-reset'],
  ['ratelimit-remaining', 'ratelimit-reset'],
  ...['requests', 'tokens'].map((unit) => [
    `x-ratelimit-remaining-${unit}`,
    `x-ratelimit-reset-${unit}`,
    `x-rate-limit-reset-${unit}`,
  ]),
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

/** The waits of the quotas that are empty, and of those that count tokens, which can refuse a call with some left. */
function quotaDelays(
  { status, headers }: Response,
  now: number,
): Record<'empty' | 'tokens', (number | undefined)[]> {
  const delays = { empty: draftDelays(headers), tokens: [] as (number | undefined)[] };
  for (const [remaining, ...resets] of QUOTAS) {
    // The values of repeated headers belong together by position.
    const amounts = headers.has(remaining) ? valuesOf(headers, remaining) : [''];
    amounts.forEach((amount, position) => {
      const left = readNumber(amount);
      const delay = resets
        .map((name) =>
          (UNITLESS.includes(name) ? readUnitless : readDelay)(valuesOf(headers, name)[position] ?? '', now),
        )
        .find((found) => found !== undefined);
      if (left === undefined ? status === 429 && delay !== undefined : left === 0) delays.empty.push(delay);
      else if (remaining.includes('tokens')) delays.tokens.push(delay);
    });
  }
  return delays;
}

/** How many milliseconds a response asks its client to wait. Undefined if it does not say. */
export function requestedPause(response: Response, localTime: number): number | undefined {
  const { status, headers } = response;
  const now = serverTime(response, localTime);
  // GitHub names the resource. Its times are exact, it refuses GraphQL with a 200, and it may ban a client that tries early.
  const isStrict = headers.has('x-ratelimit-resource');
  let told: number | undefined;
  if (REFUSALS.includes(status) || (isStrict && status === 200)) {
    // This comes first, because a reset is often the later time when the whole quota is back.
    const exact = longest(valuesOf(headers, 'retry-after-ms').map((text) => readNumber(text)));
    if (exact !== undefined) return exact;
    told = longest(valuesOf(headers, 'retry-after').map((text) => readDelay(text, now)));
    if (told) return told;
  }
  // A 0 may only have been rounded down, so a 429 backs off. The quotas of a response from a cache are out of date.
  if ((told === 0 && status === 429) || readNumber(headers.get('age'))) return undefined;
  const { empty } = quotaDelays(response, now);
  if (empty.length === 0) return isStrict && status === 429 ? UNSURE_PAUSE_MS : undefined;
  const reset = longest(empty) ?? 0;
  if (status === 429) return reset || undefined;
  // A reset has whole seconds, so one that has just passed may still be ahead.
  if (isStrict || (status === 403 && told !== 0)) return Math.max(reset, SHORT_PAUSE_MS);
  return Math.min(reset, SHORT_PAUSE_MS) || undefined;
}

/** The pause after a 429 that asks for none. Once a short one has not helped, a reset is the best hint that is left. */
export function backOff(response: Response, localTime: number, tries: number): number {
  if (tries === 0) return SHORT_PAUSE_MS;
  const { empty, tokens } = quotaDelays(response, serverTime(response, localTime));
  const reset = longest(empty) || (longest(tokens) ?? 0);
  return Math.max(SHORT_PAUSE_MS * 2 ** tries, Math.min(reset, UNSURE_PAUSE_MS));
}
