import type { Rule } from '@spillway/core';

/** Two rules can share a count only if this is the same for both. The limit is left out, so that a count survives a change of plan. */
export function shapeOf({ strategy, windowMs, aligned, calendar }: Rule): string {
  const period =
    calendar === undefined
      ? `${windowMs}${aligned ? ' clock' : ''}`
      : `${calendar.unit} ${calendar.timeZone}${calendar.anchor === undefined ? '' : ` ${calendar.anchor}`}`;
  return `${strategy} ${period}`;
}

/** A rule that keeps its count apart from other rules of its name. The variant's name is part of the stored format. */
export function asVariant(rule: Rule, nameTaken: boolean, writtenLimit = rule.limit): Rule {
  // A bucket that refills faster would wipe out what a slower one is owed. One rule whose limit varies is one bucket, unless it
  // may be under the plain name, where only its rate tells it from the others.
  const rate = rule.strategy === 'tokenBucket' ? ` ${nameTaken ? writtenLimit : rule.limit}` : '';
  return {
    ...rule,
    variant: { name: `${rule.name}\u0002${shapeOf(rule)}${rate}`, nameTaken },
    extra: rule.extra && asVariant(rule.extra, nameTaken),
  };
}

/** Whether two rules of one name would erase each other's count. */
export function conflicts(one: Rule, other: Rule): boolean {
  if (one.name !== other.name) return false;
  return (
    shapeOf(one) !== shapeOf(other) || (!!one.extra && !!other.extra && conflicts(one.extra, other.extra))
  );
}

/** The same for all rules that share a count. */
export function countId(rule: Rule): string {
  return rule.variant?.name ?? rule.name;
}
