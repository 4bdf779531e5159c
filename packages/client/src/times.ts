// Reads the times in headers. Each reader gives undefined for what it does not know.

const NUMBER = /^\d+(?:\.\d+)?$/;
const DURATION_PART = /(\d+(?:\.\d+)?)(ms|h|m|s)/g;
const UNIT_MS: Record<string, number> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

// `Date.parse` finds a date in almost any text, and reads one with no zone as local time.
const RFC_3339 = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)$/i;
const HTTP_DATE = /^[a-z]{3,9}, \d\d?[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d (?:GMT|UTC|[+-]\d{4})$/i;
const JS_DATE = /^[a-z]{3} [a-z]{3} \d\d \d{4} \d\d:\d\d:\d\d GMT[+-]\d{4}(?: \([^()]*\))?$/i;
const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]\d \d\d:\d\d:\d\d \d{4}$/i;

/** September 2001. No API asks for a wait of 31 years, so a larger number is a date. */
const FIRST_EPOCH_SECOND = 1e9;

/** A `Date` header has whole seconds, and takes some time to arrive. */
const DATE_LAG_MS = 2000;

/** The longest wait on the chance that a number means seconds. */
const UNITLESS_WAIT_MS = 60_000;

/** Between the values of a repeated header, and not after the weekday of a date. */
const BETWEEN_VALUES = /(?<!mon|tue|wed|thu|fri|sat|sun|day), /i;

export function readNumber(text: string | null | undefined, unitMs = 1): number | undefined {
  return text != null && NUMBER.test(text) ? Number(text) * unitMs : undefined;
}

function readDate(text: string): number | undefined {
  const hasZone = RFC_3339.test(text) || HTTP_DATE.test(text) || JS_DATE.test(text);
  const zoned = ASCTIME.test(text) ? `${text} GMT` : hasZone ? text : '';
  const time = Date.parse(zoned);
  return Number.isNaN(time) ? undefined : time;
}

/** Such as `6m0s` or `12ms`. */
function readDuration(text: string): number | undefined {
  if (text === '' || text.length > 40 || text.replace(DURATION_PART, '') !== '') return undefined;
  let total = 0;
  for (const [, amount, unit] of text.matchAll(DURATION_PART)) total += Number(amount) * UNIT_MS[unit];
  return total;
}

/** The time on the server. This machine's clock is finer, so it is used unless the `Date` header shows that it differs. */
export function serverTime({ ok, headers }: Response, now: number): number {
  const date = readDate(headers.get('date') ?? '') ?? now;
  // A browser's or a framework's cache gives a success with its first `Date`, and no `Age`.
  const maxAge = /\bmax-age=(\d+)/i.exec(headers.get('cache-control') ?? '')?.[1];
  const keptMs = ok ? (readNumber(maxAge, 1000) ?? 0) : 0;
  return now >= date && now < date + DATE_LAG_MS + keptMs ? now : date;
}

/** Seconds, epoch seconds, epoch milliseconds, a duration or a date, as milliseconds from now. The past is 0. */
export function readDelay(text: string, now: number): number | undefined {
  const number = readNumber(text);
  if (number !== undefined && number < FIRST_EPOCH_SECOND) return number * 1000;
  const time =
    number === undefined ? readDate(text) : number < FIRST_EPOCH_SECOND * 1000 ? number * 1000 : number;
  return time === undefined ? readDuration(text) : Math.max(0, time - now);
}

/**
 * As `readDelay`, where a relative number may be seconds or milliseconds. The wait covers the milliseconds, and up to a
 * minute of the seconds. If that is too short, the next call is told so.
 */
export function readUnitless(text: string, now: number): number | undefined {
  const number = readNumber(text);
  if (number === undefined || number >= FIRST_EPOCH_SECOND) return readDelay(text, now);
  return Math.min(number * 1000, Math.max(number, UNITLESS_WAIT_MS));
}

/** The values of a header, which both a gateway and the app may have set. */
export function valuesOf(headers: Headers, name: string): string[] {
  return headers.get(name)?.split(BETWEEN_VALUES) ?? [];
}

/** The longest of the waits that could be read. */
export function longest(delays: readonly (number | undefined)[]): number | undefined {
  const known = delays.filter((delay) => delay !== undefined);
  return known.length > 0 ? Math.ceil(Math.max(...known)) : undefined;
}
