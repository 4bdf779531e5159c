import { readFunction, wrongValue, type Clock } from '@spillway/core';

const LAST_TIME = 8e15;

/** Reads a call's time as whole epoch milliseconds. */
export function readTime(value: unknown, option: string): number {
  const time = typeof value === 'object' ? (value as Date | null)?.getTime?.() : value;
  if (typeof time === 'number' && time >= 0 && time <= LAST_TIME) return Math.floor(time);
  throw wrongValue(option, 'a time in milliseconds since 1970', value);
}

export function readClock(given: Clock | undefined): Clock | undefined {
  if (readFunction(given, 'clock') === undefined) return undefined;
  const clock: Clock = () => readTime(given!(), 'clock()');
  clock.setTimer = given!.setTimer?.bind(given);
  return clock;
}
