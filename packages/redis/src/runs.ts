// Which calls the script's fast path decides, and how they are described to it.
import { opensOnFirstCall, STRATEGY_NAMES, type Call, type Entry, type Rule } from '@spillway/core';
import { jsonNumber } from './rule-json.js';
import { GREATEST_INTEGER_REPLY } from './script.js';

/** Every stored value begins with this, as in lua/constants.lua. */
const MARK = 'spw1';

/** Whether a call is a `consume` on one key, which only adds to counts while it is allowed. */
export function suitsFastPath({ action, entries }: Call): boolean {
  if (action !== 'consume') return false;
  for (const { key, rule, cost, member } of entries) {
    if (key !== entries[0].key || cost === 0 || member !== undefined) return false;
    if (rule.minGapMs > 0 || rule.manual || rule.extra !== undefined || rule.variant?.nameTaken) return false;
  }
  return true;
}

/** Whether two such calls differ in nothing but their key, and that key's own calendars. */
export function isAlike({ entries, at }: Call, other: Call): boolean {
  if (at !== other.at || entries.length !== other.entries.length) return false;
  for (let index = 0; index < entries.length; index++) {
    const { rule, cost } = other.entries[index];
    const own = entries[index].rule;
    if (entries[index].cost !== cost) return false;
    if (own !== rule && (own.origin === undefined || own.origin !== rule.origin)) return false;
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
export function hasOnlyWindows(entries: readonly Entry[]): boolean {
  for (const { rule } of entries)
    if (!opensOnFirstCall(rule) || rule.capacity >= GREATEST_INTEGER_REPLY) return false;
  return true;
}

/** How a rule's stored record begins, and its layout for Lua's `struct`, as JSON. The first record has the mark. */
const records = new WeakMap<Rule, readonly [first: string, later: string]>();

function recordJson(start: string, { name, strategy }: Rule): string {
  const head = `${start}C${name}\0${String.fromCharCode(STRATEGY_NAMES.indexOf(strategy))}`;
  return `${JSON.stringify(head)},"<c${new TextEncoder().encode(head).length}dddd"`;
}

/** Each entry's head, layout, window, capacity and cost. The windows are 0 unless the run has only windows. */
export function termsJson(entries: readonly Entry[]): string {
  const onlyWindows = hasOnlyWindows(entries);
  let json = '';
  for (const { rule, cost } of entries) {
    let known = records.get(rule.origin ?? rule);
    if (known === undefined)
      records.set(rule.origin ?? rule, (known = [recordJson(MARK, rule), recordJson('', rule)]));
    json += json === '' ? known[0] : `,${known[1]}`;
    json += `,${onlyWindows ? jsonNumber(rule.windowMs) : 0},${rule.capacity},${jsonNumber(cost)}`;
  }
  return json;
}
