// Calendars whose periods start at the day and the time of day of an anchor. Each customer may have another anchor, so one
// is made for a call and then dropped. That must be cheap, and nothing is kept for it.
import type { Calendar, CalendarUnit, Period } from './calendar.js';
import { DAY_MS } from './duration.js';
import type { Rule } from './rule.js';
import { timeZoneOf, type TimeZone } from './time-zone.js';
import { wrongValue } from './validate.js';

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/;
const YEAR_10000 = 253_402_300_800_000;
const MEAN_MONTH_MS = 30.436875 * DAY_MS;
/** When each month begins, from January 1970. It is filled as far as it is used. */
const monthStarts: number[] = [];
const KEPT_MONTHS = 2400;

function monthStart(month: number): number {
  if (month < 0 || month >= KEPT_MONTHS) return Date.UTC(1970, month);
  while (monthStarts.length <= month) monthStarts.push(Date.UTC(1970, monthStarts.length));
  return monthStarts[month];
}

function monthOf(wall: number): number {
  const near = Math.floor(wall / MEAN_MONTH_MS);
  return wall < monthStart(near) ? near - 1 : wall >= monthStart(near + 1) ? near + 1 : near;
}

/** The number in two digits, or 0 past the end. */
function pairAt(text: string, at: number): number {
  return at < text.length ? text.charCodeAt(at) * 10 + text.charCodeAt(at + 1) - 528 : 0;
}

function isDigitAt(text: string, at: number): boolean {
  return at < text.length && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57;
}

/** Undefined unless the text is a real date in ISO form. `Date.parse` takes 31 February, and is too slow for each call. */
function parseWall(text: string, zone: TimeZone): number | undefined {
  if (!ISO.test(text)) return undefined;
  const inYear = pairAt(text, 5) - 1;
  const month = (pairAt(text, 0) * 100 + pairAt(text, 2) - 1970) * 12 + inYear;
  const date = monthStart(month) + (pairAt(text, 8) - 1) * DAY_MS;
  if (month < 0 || inYear < 0 || inYear > 11 || date < monthStart(month) || date >= monthStart(month + 1))
    return undefined;
  const hasSeconds = text.length > 16 && text[16] === ':';
  const minute = pairAt(text, 14);
  const second = hasSeconds ? pairAt(text, 17) : 0;
  let ofDay = ((pairAt(text, 11) * 60 + minute) * 60 + second) * 1000;
  let at = hasSeconds ? 19 : 16;
  if (at < text.length && text[at] === '.')
    for (let unit = 100; isDigitAt(text, ++at); unit = (unit / 10) | 0)
      ofDay += (text.charCodeAt(at) - 48) * unit;
  if (minute > 59 || second > 59 || ofDay > DAY_MS) return undefined;
  if (at >= text.length) return date + ofDay;
  const hours = pairAt(text, at + 1);
  const minutes = text.length > at + 3 ? pairAt(text, text.length - 2) : 0;
  if (hours > 23 || minutes > 59) return undefined;
  return zone.wallTime(date + ofDay + (hours * 60 + minutes) * (text[at] === '-' ? 60_000 : -60_000));
}

/** Checks an anchor, and gives its wall time in a zone. */
export function readAnchor(anchor: unknown, timeZone: string): number {
  const zone = timeZoneOf(timeZone);
  const time = typeof anchor === 'object' ? (anchor as Date | null)?.getTime?.() : anchor;
  // Billing systems often give seconds, which would fall in January 1970.
  if (typeof anchor === 'number' && anchor >= 1e8 && anchor < 1e10)
    throw wrongValue('anchor', 'in milliseconds (multiply seconds by 1000)', anchor);
  if (typeof time === 'number' && time >= 0 && time < YEAR_10000) return zone.wallTime(Math.floor(time));
  const wall = typeof time === 'string' ? parseWall(time, zone) : undefined;
  if (wall !== undefined) return wall;
  throw wrongValue(
    'anchor',
    "a valid Date, epoch milliseconds, or ISO text such as '2030-01-31T09:00:00Z'",
    anchor,
  );
}

/** `anchor` is a wall time. A month that is too short for its day starts on its last day. */
export class AnchoredCalendar implements Calendar {
  readonly #zone: TimeZone;
  #latest: Period | undefined;

  constructor(
    readonly unit: CalendarUnit,
    readonly timeZone: string,
    readonly anchor: number,
  ) {
    this.#zone = timeZoneOf(timeZone);
  }

  periodAt(time: number): Period {
    const latest = this.#latest;
    if (latest !== undefined && time >= latest.start && time < latest.end) return latest;
    const { unit, anchor } = this;
    const wall = this.#zone.wallTime(time);
    const isMonth = unit === 'month';
    const step = isMonth ? anchor - monthStart(monthOf(anchor)) : unit === 'day' ? DAY_MS : 7 * DAY_MS;
    let index = isMonth ? monthOf(wall) : Math.floor((wall - anchor) / step);
    let start = this.startOf(index, step);
    let end: number | undefined;
    while (start > time) {
      end = start;
      start = this.startOf(--index, step);
    }
    for (end ??= this.startOf(++index, step); end <= time; end = this.startOf(++index, step)) start = end;
    return (this.#latest = { start, end });
  }

  /** `step` is a period's length, or for months how far into its month the anchor is. */
  private startOf(index: number, step: number): number {
    if (this.unit !== 'month') return this.#zone.instantOf(this.anchor + index * step);
    const next = monthStart(index + 1);
    let wall = monthStart(index) + step;
    while (wall >= next) wall -= DAY_MS;
    return this.#zone.instantOf(wall);
  }
}

/** A calendar rule with one customer's calendar. Stores keep what they work out for a rule under its `origin`. */
export function withCalendar(rule: Rule, calendar: Calendar): Rule {
  return { ...rule, calendar, origin: rule };
}
