// Holds anchored calendars to Temporal's date arithmetic, which shares no code with them.
import { expect, it } from '@jest/globals';
import { compileRule } from '@spillway/core';
import fc from 'fast-check';
import { installOnDemand } from '../../../test/support/on-demand.js';

const { Temporal } = installOnDemand('@js-temporal/polyfill@0.5.1').require('@js-temporal/polyfill');

const [HOUR, DAY] = [3_600_000, 86_400_000];
const MEAN_MS = { day: DAY, week: 7 * DAY, month: 30.436875 * DAY };
// Among them are changes at midnight, of half an hour, of two hours and for Ramadan, and a day that was skipped.
const CHANGING = [
  'Europe/Paris',
  'America/New_York',
  'America/Havana',
  'America/Sao_Paulo',
  'Australia/Lord_Howe',
  'Antarctica/Troll',
  'Africa/Casablanca',
  'Pacific/Chatham',
  'Pacific/Apia',
  'America/St_Johns',
];

const unit = fc.constantFrom('day', 'week', 'month');
const zone = fc.constantFrom('UTC', 'Asia/Kathmandu', 'Pacific/Kiritimati', ...CHANGING);
const instant = fc.integer({ min: Date.UTC(1995, 0), max: Date.UTC(2105, 0) });
const zoned = (time, timeZone) => Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(timeZone);

function expectedPeriod(unit, timeZone, wall, time) {
  const startOf = (index) => wall.add({ [`${unit}s`]: index }).toZonedDateTime(timeZone).epochMilliseconds;
  let index = Math.floor((time - startOf(0)) / MEAN_MS[unit]);
  while (startOf(index) > time) index--;
  while (startOf(index + 1) <= time) index++;
  return { start: startOf(index), end: startOf(index + 1) };
}

/** Compares the period of `time`, and those on both sides of its edges. */
function compare(calendar, timeZone, anchor, wall, time) {
  const { start, end } = expectedPeriod(calendar, timeZone, wall, time);
  for (const at of [time, start - 1, start, end - 1, end])
    expect(compileRule({ calendar, timeZone, anchor }).calendar.periodAt(at)).toEqual(
      expectedPeriod(calendar, timeZone, wall, at),
    );
}

const holds = (...given) => fc.assert(fc.property(...given), { numRuns: 200, unbiased: true });

it('agrees for any anchor, in each of its forms', () => {
  const form = fc.constantFrom(
    (time) => time,
    (time) => new Date(time),
    (time) => new Date(time).toISOString(),
    (time) => zoned(time, 'Asia/Kolkata').toString({ timeZoneName: 'never' }),
    (time) =>
      zoned(time, 'America/St_Johns')
        .toString({ timeZoneName: 'never' })
        .replace(/:(..)$/, '$1'),
    // As PostgreSQL writes it.
    (time) => new Date(time).toISOString().replace('T', ' ').replace('Z', '999+00'),
    (time, timeZone) => zoned(time, timeZone).toPlainDateTime().toString(),
  );
  holds(unit, zone, instant, form, instant, (unit, zone, anchor, form, time) =>
    compare(unit, zone, form(anchor, zone), zoned(anchor, zone).toPlainDateTime(), time),
  );
});

it('takes the texts that Temporal takes', () => {
  const pair = (max) => fc.nat(max).map((number) => `${number}`.padStart(2, '0'));
  const offset = fc.tuple(pair(25), pair(65)).map((parts) => parts.join(':'));
  // Temporal alone takes a leap second, and we alone take 24:00.
  const second = pair(65).filter((digits) => digits !== '60');
  const hour = pair(26).filter((digits) => digits !== '24');
  const attempt = (read) => {
    try {
      return read();
    } catch {
      return 'refused';
    }
  };
  holds(pair(13), pair(32), hour, pair(65), second, offset, (month, day, hour, minute, second, offset) => {
    const anchor = `2030-${month}-${day}T${hour}:${minute}:${second}-${offset}`;
    // The polyfill does not check an offset's minutes.
    const isOffset = offset.slice(3) < '60';
    expect(attempt(() => compileRule({ calendar: 'day', anchor }).calendar.anchor)).toBe(
      isOffset ? attempt(() => Temporal.Instant.from(anchor).epochMilliseconds) : 'refused',
    );
  });
});

it('agrees in short months and leap years', () => {
  const anchor = fc.constantFrom(
    '2024-01-31',
    '2024-02-29T23:59',
    '2023-02-28',
    '2023-03-30T00:30',
    '2023-12-29T12:00',
  );
  const year = fc.constantFrom(2000, 2027, 2028, 2100, 2200);
  holds(zone, anchor, year, fc.nat(125 * DAY), (zone, anchor, year, into) =>
    compare('month', zone, anchor, Temporal.PlainDateTime.from(anchor), Date.UTC(year, 0) + into),
  );
});

it('agrees where a period starts at a time that the clocks skip or repeat', () => {
  const change = fc.oneof(
    {
      weight: 9,
      arbitrary: fc.tuple(
        fc.constantFrom(...CHANGING),
        fc.integer({ min: Date.UTC(2010, 0), max: Date.UTC(2018, 0) }),
      ),
    },
    fc.constant(['Pacific/Apia', Date.UTC(2011, 11)]),
  );
  const near = fc.integer({ min: -8, max: 8 }).map((quarters) => (quarters * HOUR) / 4);
  holds(unit, change, near, near, fc.nat(30), (unit, [zone, after], shift, late, periods) => {
    const changed = zoned(after, zone).getTimeZoneTransition('next');
    const wall = changed
      .subtract({ milliseconds: 1 })
      .toPlainDateTime()
      .add({ milliseconds: shift + 1 })
      .subtract({ [`${unit}s`]: periods });
    compare(unit, zone, wall.toString(), wall, changed.epochMilliseconds + late);
  });
});
