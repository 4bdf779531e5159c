import { STRATEGY_NAMES, type Calendar, type Rule } from '@spillway/core';

/** JSON has no `Infinity`, but Lua reads `1e999` as that. */
export const jsonNumber = (value: number): string => (value === Infinity ? '1e999' : String(value));
const written = new WeakMap<Rule, string>();

function fieldsOf(rule: Rule): string {
  let fields = written.get(rule);
  if (fields === undefined) {
    const { name, limit, capacity, precisionMs: precision, minGapMs: minGap, blockForMs } = rule;
    const flags = {
      aligned: rule.aligned || rule.calendar !== undefined || undefined,
      manual: rule.manual || undefined,
      variant: rule.variant?.name,
      nameTaken: rule.variant?.nameTaken || undefined,
    };
    const bans =
      blockForMs.length === 0
        ? ''
        : `,"blockFor":[${blockForMs.map(jsonNumber)}],"forgiveAfter":${jsonNumber(rule.forgiveAfterMs)}`;
    const plain = JSON.stringify({
      name,
      strategy: STRATEGY_NAMES.indexOf(rule.strategy),
      limit,
      capacity,
      burst: rule.burst,
      precision: precision || undefined,
      minGap: minGap || undefined,
      ...flags,
    });
    written.set(rule, (fields = `${plain.slice(0, -1)},"window":${jsonNumber(rule.windowMs)}${bans}}`));
  }
  return fields;
}

/** The starts of the periods around ours, among which Redis picks by its own clock. */
export function boundsJson(calendar: Calendar, at: number | undefined): string {
  const { start, end } = calendar.periodAt(at ?? Date.now());
  return `[${calendar.periodAt(start - 1).start},${start},${end},${calendar.periodAt(end).end}]`;
}

/** A rule as the script reads it, for a call at this time. */
export function ruleJson(rule: Rule, at: number | undefined): string {
  const { calendar } = rule;
  const fields = fieldsOf(rule.origin ?? rule);
  return calendar === undefined ? fields : `${fields.slice(0, -1)},"bounds":${boundsJson(calendar, at)}}`;
}

/** A rule of a run. If each key has its own calendar, the bounds come with the keys, so that one run serves them all. */
export function termJson(rule: Rule, at: number | undefined): string {
  return rule.origin === undefined
    ? ruleJson(rule, at)
    : `${fieldsOf(rule.origin).slice(0, -1)},"boundsByKey":true}`;
}
