import type { Cause, Limit, Until } from '../src/protocol.js';

const EXACT = new Intl.NumberFormat('en');
const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 1 });
const UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;

const CAUSES: Record<Exclude<Cause['kind'], 'rule'>, string> = {
  blocked: 'Blocked',
  banned: 'Ban or block',
  paused: 'Paused',
  storeDown: 'Store down',
  other: 'Others',
};

export function formatNumber(value: number, shortFrom = 1e7): string {
  return (value < shortFrom ? EXACT : SHORT).format(value);
}

export function formatLimit(limit: Limit): string {
  return limit === null || limit === Infinity ? 'unlimited' : EXACT.format(limit);
}

export function countOf(count: number, noun: string): string {
  return `${formatNumber(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** The two largest units, such as "2h 5m". */
export function formatSpan(ms: number): string {
  const seconds = Math.max(1, Math.ceil(ms / 1000));
  const first = UNITS.findIndex(([, size]) => seconds >= size);
  const [unit, size] = UNITS[first];
  const [smallUnit, smallSize] = UNITS[first + 1] ?? UNITS[first];
  const rest = Math.floor((seconds % size) / smallSize);
  return `${Math.floor(seconds / size)}${unit}${rest > 0 ? ` ${rest}${smallUnit}` : ''}`;
}

export function timeLeft(until: Until, now: number): string {
  if (until === null) return 'No end';
  return until > now ? `${formatSpan(until - now)} left` : 'Ended';
}

/** A time of day in the browser's zone. */
export function formatTime(time: number, withSeconds = true): string {
  return new Date(time).toTimeString().slice(0, withSeconds ? 8 : 5);
}

/** A time, with its date unless that is today. */
export function formatMoment(time: number): string {
  const date = new Date(time);
  if (date.toDateString() === new Date().toDateString()) return formatTime(time);
  return `${date.toLocaleDateString('en', { dateStyle: 'medium' })}, ${formatTime(time, false)}`;
}

/** The empty key is the one that all callers share. */
export function keyLabel(key: string): string {
  return key === '' ? '(all callers)' : key;
}

/** A few limiters by name, or else their number. */
export function limitersLabel(ids: readonly string[]): string {
  return ids.length > 3 ? `${ids.length} limiters` : ids.join(', ');
}

export function causeLabel({ kind, rule }: Cause): string {
  return kind === 'rule' ? rule! : CAUSES[kind];
}

/** A library error as a sentence. */
export function sentence(message: string): string {
  const text = message.replace(/^Spillway: /, '');
  return (text.charAt(0).toUpperCase() + text.slice(1)).replace(/[^.]$/, '$&.').replaceAll('`', '');
}

/** A message about a change, with the page's way to choose a limiter in place of the API's. */
export function advice(message: string): string {
  return sentence(message.replace(/set `limiter` to '(.*)'\./, 'open “$1” and make the change there.'));
}
