import { DAY_MS, wrongValue } from '@spillway/core';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const EARLIEST_EPOCH = Date.UTC(1990, 0);
const YEAR_2200 = Date.UTC(2200, 0);
const QUARTER_HOUR_MS = 900_000;

const OFFSET = '[+-]\\d\\d(?::?\\d\\d)?';
const CLOCK = `(?<hour>\\d\\d?):(?<minute>\\d\\d):(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?(?: ?(?<half>[ap])m)? ?(?<zone>Z|(?:GMT|UTC)?${OFFSET}|GMT|UTC)?(?: UTC|(?<=[+-]\\d{4}) [a-z]{3,5}| \\(.*\\))?`;
const WEEKDAY = '(?:[a-z]{3},? )?';
/** A date like 03/04/2026 is left out, since it is in March or in April depending on the country. */
const SPELLINGS = [
  `${WEEKDAY}(?<day>\\d\\d?)[/ -](?<month>[a-z]{3})[a-z]*[/ -](?<year>\\d{4})[: ]`,
  '(?<year>\\d{4})[/-](?<month>\\d\\d?)[/-](?<day>\\d\\d?)[T ]',
  `${WEEKDAY}(?<month>[a-z]{3})[a-z]* {1,2}(?<day>\\d\\d?),? (?:(?<year>\\d{4}),? (?:@ )?)?`,
  '(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4}),? ',
].map((date) => new RegExp(`^\\[?${date}${CLOCK}\\]?$`, 'i'));

export interface LoggedTime {
  /** Epoch milliseconds. A time without a zone is taken as UTC. */
  readonly ms: number;
  readonly hasZone: boolean;
}

function offsetMs(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
}

/** Seconds, milliseconds, microseconds or nanoseconds. A smaller number is a duration or a spreadsheet's day. */
function fromEpoch(value: number): LoggedTime | undefined {
  const ms = [1000, 1, 1e-3, 1e-6].map((scale) => Math.round(value * scale)).find((time) => time < YEAR_2200);
  return ms !== undefined && ms >= EARLIEST_EPOCH ? { ms, hasZone: true } : undefined;
}

/** Syslog writes no year, so it is the latest that does not put the line in the future. */
function latestYear(month: number, day: number): number {
  const tomorrow = Date.now() + DAY_MS;
  const year = new Date(tomorrow).getUTCFullYear();
  return Date.UTC(year, month, day) > tomorrow ? year - 1 : year;
}

type Parts = Record<string, string | undefined>;

/** When the date starts in its zone, or NaN if there is no such date. */
function startOfDay(parts: Parts): number {
  const month = (Number(parts.month) || MONTHS.indexOf(parts.month!.toLowerCase()) + 1) - 1;
  const day = Number(parts.day);
  const year = Number(parts.year ?? latestYear(month, day));
  const midnight = new Date(Date.UTC(year, month, day));
  // Date.UTC would take the 30th of February for a day in March.
  return midnight.getUTCMonth() === month && year >= 1970
    ? midnight.getTime() - offsetMs(parts.zone ?? '')
    : NaN;
}

let lastDate: Parts = {};
let lastStart = NaN;

function fromParts(parts: Parts): LoggedTime | undefined {
  const { year, month, day, zone, half, fraction } = parts;
  // A log seldom changes its date, and working one out is most of the cost of a line.
  if (day !== lastDate.day || month !== lastDate.month || year !== lastDate.year || zone !== lastDate.zone)
    [lastDate, lastStart] = [parts, startOfDay(parts)];
  const hour = Number(parts.hour);
  const minute = Number(parts.minute);
  const second = Number(parts.second);
  if (hour > 23 || minute > 59 || second > 60) return undefined;
  const hours = half === undefined ? hour : (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const thousandths = fraction === undefined ? 0 : Number(fraction.slice(0, 3).padEnd(3, '0'));
  const ms = lastStart + ((hours * 60 + minute) * 60 + second) * 1000 + thousandths;
  return ms >= 0 && ms < YEAR_2200 ? { ms, hasZone: zone !== undefined } : undefined;
}

function fromText(text: string): LoggedTime | undefined {
  if (text.length > 80) return undefined;
  for (const spelling of SPELLINGS) {
    const parts = spelling.exec(text)?.groups;
    if (parts !== undefined) return fromParts(parts);
  }
  return /^\d+(?:[.,]\d+)?$/.test(text) ? fromEpoch(Number(text.replace(',', '.'))) : undefined;
}

let lastText = '';
let lastTime: LoggedTime | undefined;

/** A log's time, or undefined if the value is none or is less exact than a second. */
export function readTime(value: unknown): LoggedTime | undefined {
  if (typeof value !== 'string') return typeof value === 'number' ? fromEpoch(value) : undefined;
  // Neighbouring lines often share their second.
  if (value !== lastText) [lastText, lastTime] = [value, fromText(value.trim())];
  return lastTime;
}

/** Turns a time on the clocks of `zone`, given as if it were UTC, into epoch milliseconds. */
export function zoneConverter(zone: string): (local: number) => number {
  if (new RegExp(`^${OFFSET}$`).test(zone)) return (local) => local - offsetMs(zone);
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    throw wrongValue('--time-zone', 'a zone such as UTC, Europe/Berlin or +02:00', zone);
  }
  const offsetAt = (time: number): number => offsetMs(format.format(time).split('GMT')[1]);
  let [quarter, offset] = [NaN, 0];
  return (local) => {
    // Clocks change on a quarter of an hour, and asking is slow.
    const current = Math.floor(local / QUARTER_HOUR_MS);
    if (current !== quarter) [quarter, offset] = [current, offsetAt(local - offsetAt(local))];
    return local - offset;
  };
}
