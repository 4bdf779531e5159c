// A wall time is what a zone's clocks show, as the epoch milliseconds at which UTC's clocks show the same.
import { DAY_MS } from './duration.js';
import { wrongValue } from './validate.js';

const MOST_DAYS = 20_000;
const MOST_ZONES = 1000;
const RECENT_DAYS = 2048;

/** A UTC day on which a zone's offset changes. */
interface Change {
  readonly before: number;
  readonly at: number;
  readonly after: number;
}

/** Converts between instants and one zone's wall times. Intl is slow, so it is asked once for each day. */
export class TimeZone {
  private readonly format: Intl.DateTimeFormat;
  private readonly isUtc: boolean;
  private readonly days = new Map<number, number | Change>();
  /** Pairs of a day with no change and its offset, at the day's low bits. A call reads several, and a Map is slower. */
  private readonly recent = new Int32Array(2 * RECENT_DAYS).fill(2 ** 31 - 1);

  constructor(readonly name: string) {
    const numeric = 'numeric';
    try {
      this.format = new Intl.DateTimeFormat('en-US', {
        timeZone: name,
        hourCycle: 'h23',
        ...{ year: numeric, month: numeric, day: numeric, hour: numeric, minute: numeric, second: numeric },
      });
    } catch {
      throw wrongValue('timeZone', "an IANA time zone, such as 'Europe/Paris'", name);
    }
    this.isUtc = name === 'UTC';
  }

  wallTime(time: number): number {
    return time + this.offsetAt(time);
  }

  /** A wall time that comes twice gives the earlier instant. One that is skipped moves on by the length of the gap. */
  instantOf(wall: number): number {
    const before = this.offsetAt(wall - DAY_MS);
    const after = this.offsetAt(wall + DAY_MS);
    if (before === after || this.offsetAt(wall - before) === before) return wall - before;
    return this.offsetAt(wall - after) === after ? wall - after : wall - before;
  }

  private offsetAt(time: number): number {
    if (this.isUtc) return 0;
    const day = Math.floor(time / DAY_MS) | 0;
    const place = 2 * (day & (RECENT_DAYS - 1));
    return this.recent[place] === day ? this.recent[place + 1] : this.lookUp(time, day, place);
  }

  private lookUp(time: number, day: number, place: number): number {
    const known = this.days.get(day) ?? this.learn(day);
    if (typeof known !== 'number') return time < known.at ? known.before : known.after;
    this.recent[place] = day;
    return (this.recent[place + 1] = known);
  }

  private learn(day: number): number | Change {
    let [from, to] = [(day * DAY_MS) / 1000, ((day + 1) * DAY_MS) / 1000];
    const [before, after] = [this.askIntl(from), this.askIntl(to)];
    while (before !== after && to - from > 1) {
      const middle = Math.floor((from + to) / 2);
      if (this.askIntl(middle) === before) from = middle;
      else to = middle;
    }
    const known = before === after ? before : { before, at: to * 1000, after };
    if (this.days.size >= MOST_DAYS) this.days.clear();
    this.days.set(day, known);
    return known;
  }

  private askIntl(seconds: number): number {
    const [month, day, year, hour, minute, second] = this.format
      .format(seconds * 1000)
      .match(/\d+/g)!
      .map(Number);
    return Date.UTC(year, month - 1, day, hour, minute, second) - seconds * 1000;
  }
}

const zones = new Map<string, TimeZone>();

export function timeZoneOf(name: string): TimeZone {
  let zone = zones.get(name);
  if (zone === undefined) {
    if (zones.size >= MOST_ZONES) zones.clear();
    zones.set(name, (zone = new TimeZone(name)));
  }
  return zone;
}
