// Which calls the script's fast path decides, and how they are described to it.
import { opensOnFirstCall, STRATEGY_NAMES, type Call, type Entry, type Rule } from '@spillway/core';
import { jsonNumber } from './rule-json.js';
import { GREATEST_INTEGER_REPLY } from './script.js';

/** Every stored value begins with this, as in lua/constants.lua. */
const MARK = 'spw1';

/** Whether a call is a `consume` or a `refund` that changes nothing but counts, unless it starts or lifts a ban. */
export function suitsFastPath({ action, entries }: Call): boolean {
  if (action !== 'consume' && action !== 'refund') return false;
  for (const { rule, cost, member } of entries) {
    if (cost === 0 || member !== undefined) return false;
    if (rule.minGapMs > 0 || rule.manual || rule.extra !== undefined || rule.variant?.nameTaken) return false;
  }
  return true;
}

/** Whether such a call is a `consume` on one key, so that the script can decide its repeats at once. */
export function isOnOneKey({ action, entries }: Call): boolean {
  for (let index = 1; index < entries.length; index++)
    if (entries[index].key !== entries[0].key) return false;
  return action === 'consume';
}

/** The position of the first entry that has the key of this one. */
export function firstOnKey(entries: readonly Entry[], index: number): number {
  let first = 0;
  while (entries[first].key !== entries[index].key) first++;
  return first;
}

/** Whether two such calls differ in nothing but their keys, their receipts, and the keys' own calendars. */
export function isAlike({ action, entries, at }: Call, other: Call): boolean {
  if (action !== other.action || at !== other.at || entries.length !== other.entries.length) return false;
  for (let index = 0; index < entries.length; index++) {
    const { rule, cost } = other.entries[index];
    const own = entries[index].rule;
    if (entries[index].cost !== cost) return false;
    if (own !== rule && (own.origin === undefined || own.origin !== rule.origin)) return false;
    if (index > 0 && firstOnKey(entries, index) !== firstOnKey(other.entries, index)) return false;
  }
  return true;
}

/** Whether two calls that are alike have the same calendars too. */
export function hasSameCalendars({ entries }: Call, other: Call): boolean {
  for (let index = 0; index < entries.length; index++) {
    const own = entries[index].rule.calendar;
    const theirs = other.entries[index].rule.calendar;
    if (own !== theirs && (own!.anchor !== theirs!.anchor || own!.timeZone !== theirs!.timeZone))
      return false;
  }
  return true;
}

/** Whether a run suits lua/fixed-windows.lua, which also decides the form of its answer. */
export function hasOnlyWindows(call: Call): boolean {
  for (const { rule } of call.entries)
    if (!opensOnFirstCall(rule) || rule.capacity >= GREATEST_INTEGER_REPLY) return false;
  return isOnOneKey(call);
}

/** How a rule's stored record begins, and its layout for Lua's `struct`, as JSON. A key's first record has the mark. */
const records = new WeakMap<Rule, readonly [first: string, later: string]>();

function recordJson(start: string, { name, strategy }: Rule): string {
  const head = `${start}C${name}\0${String.fromCharCode(STRATEGY_NAMES.indexOf(strategy))}`;
  return `${JSON.stringify(head)},"<c${new TextEncoder().encode(head).length}dddd"`;
}

/**
 * For each entry: the number of its key within the call, and its head, layout, window, capacity and cost. The windows are 0
 * unless the run has only windows.
 */
export function termsJson(call: Call): string {
  const onlyWindows = hasOnlyWindows(call);
  const keys: string[] = [];
  let json = '';
  for (const { key, rule, cost } of call.entries) {
    let known = records.get(rule.origin ?? rule);
    if (known === undefined)
      records.set(rule.origin ?? rule, (known = [recordJson(MARK, rule), recordJson('', rule)]));
    json += keys.includes(key) ? `,${keys.indexOf(key) + 1},${known[1]}` : `,${keys.push(key)},${known[0]}`;
    json += `,${onlyWindows ? jsonNumber(rule.windowMs) : 0},${rule.capacity},${jsonNumber(cost)}`;
  }
  return json.slice(1);
}
