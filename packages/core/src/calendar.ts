import { DAY_MS } from './duration.js';
import { floorTo } from './maths.js';
import { timeZoneOf, type TimeZone } from './time-zone.js';

/** The periods that a `calendar` window can follow. Weeks start on Monday. */
export type CalendarUnit = 'day' | 'week' | 'month';

/** The instants `[start, end)`, in epoch milliseconds. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** Days, weeks or months as a wall clock in one time zone shows them. */
export interface Calendar {
  readonly unit: CalendarUnit;
  readonly timeZone: string;
  /** If periods start at an anchor: its date and time of day in the zone, as the epoch milliseconds that have them in UTC. */
  readonly anchor?: number;
  /** The period that holds `time`. */
  periodAt(time: number): Period;
}

/** The first instant of a local date. It is searched for, since some zones skip or repeat midnight. */
function firstInstant(zone: TimeZone, date: number): number {
  let before = (date - DAY_MS) / 1000;
  let within = (date + DAY_MS) / 1000;
  while (within - before > 1) {
    const middle = Math.floor((before + within) / 2);
    if (zone.wallTime(middle * 1000) >= date) within = middle;
    else before = middle;
  }
  return within * 1000;
}

function datesOfPeriod(unit: CalendarUnit, date: number): [first: number, next: number] {
  if (unit === 'day') return [date, date + DAY_MS];
  const day = new Date(date);
  if (unit === 'month') {
    const [year, month] = [day.getUTCFullYear(), day.getUTCMonth()];
    return [Date.UTC(year, month), Date.UTC(year, month + 1)];
  }
  const monday = date - ((day.getUTCDay() + 6) % 7) * DAY_MS;
  return [monday, monday + 7 * DAY_MS];
}

function createCalendar(unit: CalendarUnit, timeZone: string): Calendar {
  const zone = timeZoneOf(timeZone);
  // A store may ask for the periods on either side of the present one.
  const recent: Period[] = [];
  return {
    unit,
    timeZone,
    periodAt(time) {
      for (const period of recent) if (time >= period.start && time < period.end) return period;
      const [first, next] = datesOfPeriod(unit, floorTo(zone.wallTime(time), DAY_MS));
      const period = { start: firstInstant(zone, first), end: firstInstant(zone, next) };
      if (recent.unshift(period) > 4) recent.pop();
      return period;
    },
  };
}

const calendars = new Map<string, Calendar>();

/** The calendar of a zone. Kept, because rules chosen per request ask for the same few again and again. */
export function calendarFor(unit: CalendarUnit, timeZone: string): Calendar {
  const id = `${unit} ${timeZone}`;
  let calendar = calendars.get(id);
  if (calendar === undefined) {
    if (calendars.size >= 2000) calendars.clear();
    calendars.set(id, (calendar = createCalendar(unit, timeZone)));
  }
  return calendar;
}
