const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const COMMON = /^(\d\d?)\/([a-z]{3})\/(\d{4}):(\d\d:\d\d:\d\d(?:\.\d+)?) ?([+-]\d\d):?(\d\d)$/i;
const ISO = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(?:\.\d+)?) ?(?:Z|([+-]\d\d):?(\d\d))$/i;
const YEAR_2200 = Date.UTC(2200, 0);

let lastText = '';
let lastTime = NaN;

function fromParts(date: string, clock: string, zoneHours = '+00', zoneMinutes = '00'): number {
  // Date.parse would take the 30th of February for a day in March.
  if (new Date(date).getUTCDate() !== Number(date.slice(8))) return NaN;
  return Date.parse(`${date}T${clock}${zoneHours}:${zoneMinutes}`);
}

/** Epoch seconds, milliseconds, microseconds or nanoseconds: no two overlap between 1973 and 2200. */
function fromEpoch(value: number): number {
  const time = [1000, 1, 1e-3, 1e-6].map((scale) => Math.round(value * scale)).find((ms) => ms < YEAR_2200);
  return time ?? NaN;
}

function fromText(text: string): number {
  const common = COMMON.exec(text);
  if (common !== null) {
    const [, day, month, year, ...rest] = common;
    const number = String(MONTHS.indexOf(month.toLowerCase()) + 1);
    return fromParts(`${year}-${number.padStart(2, '0')}-${day.padStart(2, '0')}`, rest[0], rest[1], rest[2]);
  }
  const iso = ISO.exec(text);
  if (iso !== null) return fromParts(iso[1], iso[2], iso[3], iso[4]);
  return /^\d+(\.\d+)?$/.test(text) ? fromEpoch(Number(text)) : NaN;
}

/** A log's time as epoch milliseconds. One without a zone is not guessed at. */
export function readTime(value: unknown): number | undefined {
  // Neighbouring lines often share their second.
  if (typeof value === 'string' && value !== lastText) [lastText, lastTime] = [value, fromText(value)];
  const time = typeof value === 'number' ? fromEpoch(value) : typeof value === 'string' ? lastTime : NaN;
  return time >= 0 && time < YEAR_2200 ? time : undefined;
}
