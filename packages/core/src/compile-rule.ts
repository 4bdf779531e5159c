import { AnchoredCalendar, readAnchor } from './anchor.js';
import { calendarFor, type Calendar, type CalendarUnit } from './calendar.js';
import { DAY_MS, formatDuration, parseDuration, parseFiniteDuration, type Duration } from './duration.js';
import { OptionError } from './errors.js';
import {
  STRATEGY_NAMES,
  UNLIMITED,
  withLimit,
  type QuotaOptions,
  type Rule,
  type RuleOptions,
  type StrategyName,
} from './rule.js';
import {
  checkOptionNames,
  readChoice,
  readFunction,
  readName,
  readWholeNumber,
  wrongValue,
} from './validate.js';

const QUOTA_OPTIONS = [
  'limit',
  'window',
  'windowInSeconds',
  'strategy',
  'burst',
  'align',
  'calendar',
  'timeZone',
  'anchor',
  'precision',
] as const;

/** The fields of `RuleOptions` that may also stand directly in a limiter's options: all but `cost`. */
export const RULE_OPTIONS = [
  'name',
  ...QUOTA_OPTIONS,
  'blockFor',
  'forgiveAfter',
  'minGap',
  'count',
  'extra',
  'groupBy',
  'notifyAt',
] as const;

const LISTED_RULE_OPTIONS = [...RULE_OPTIONS, 'cost'];
const MOST_RULES = 32;
const MOST_BAN_STEPS = 32;
const MOST_MARKS = 32;
const CALENDAR_MS = { day: DAY_MS, week: 7 * DAY_MS, month: 30 * DAY_MS };
const STRATEGY_OF_OPTION = {
  burst: 'tokenBucket',
  align: 'fixed',
  calendar: 'fixed',
  notifyAt: 'fixed',
  precision: 'sliding',
} as const;

function checkCombination(options: RuleOptions, strategy: StrategyName): void {
  const has = (option: string): boolean => options[option as keyof RuleOptions] !== undefined;
  for (const [option, needed] of Object.entries(STRATEGY_OF_OPTION)) {
    if (has(option) && strategy !== needed) {
      throw new OptionError(
        `\`${option}\` does not apply to the '${strategy}' strategy. Remove it, or set \`strategy: '${needed}'\`.`,
      );
    }
  }
  const windows = ['window', 'windowInSeconds', 'calendar'].filter(has);
  if (windows.length > 1) {
    throw new OptionError(`\`${windows[0]}\` and \`${windows[1]}\` both set the window. Keep one of them.`);
  }
  if (has('calendar') && has('align')) {
    throw new OptionError(
      '`align` cannot be used with `calendar`, which already sets when a window starts. Remove `align`.',
    );
  }
  if (has('timeZone') && !has('calendar')) {
    throw new OptionError(
      "`timeZone` applies only to calendar windows. Add `calendar: 'day'`, or remove it.",
    );
  }
  if (has('anchor') && !has('calendar'))
    throw new OptionError(
      "`anchor` applies only to calendar windows. Add `calendar: 'month'`, or remove it.",
    );
  if (strategy === 'concurrency' && (has('extra') || options.count === 'manual')) {
    const option = has('extra') ? 'extra' : "count: 'manual'";
    throw new OptionError(`\`${option}\` does not apply to a 'concurrency' rule. Remove it.`);
  }
}

/** Reads a limit, which may be `Infinity`. */
export function readLimit(value: unknown, option = 'limit'): number {
  return value === Infinity || value === 'Infinity' ? UNLIMITED : readWholeNumber(value, option);
}

function readCalendar(unit: CalendarUnit, { timeZone = 'UTC', anchor }: QuotaOptions): Calendar {
  return anchor === undefined
    ? calendarFor(unit, timeZone)
    : new AnchoredCalendar(unit, timeZone, readAnchor(anchor, timeZone));
}

function readNotifyAt(list: unknown): number[] | undefined {
  if (list === undefined) return undefined;
  if (!Array.isArray(list) || list.length > MOST_MARKS)
    throw wrongValue('notifyAt', `a list of up to ${MOST_MARKS} fractions, such as [0.8, 1]`, list);
  for (const fraction of list) {
    // 80 is surely meant as a percentage, and would never be reached.
    if (typeof fraction !== 'number' || !(fraction > 0 && fraction < 10))
      throw wrongValue('notifyAt', 'fractions above 0 and below 10, such as 0.8 for 80%', fraction);
  }
  return [...new Set<number>(list)].sort((one, other) => one - other);
}

function readWindow({ window, windowInSeconds }: QuotaOptions): number {
  if (windowInSeconds === undefined) return window === undefined ? 60_000 : parseDuration(window, 'window');
  if (!/^\s*\d+(\.\d+)?\s*$/.test(String(windowInSeconds))) {
    throw wrongValue(
      'windowInSeconds',
      'a number of seconds above 0 (for a unit, use `window`)',
      windowInSeconds,
    );
  }
  return parseDuration(`${String(windowInSeconds).trim()}s`, 'windowInSeconds');
}

function checkWindow(rule: Rule): Rule {
  if (rule.windowMs === Infinity && (rule.strategy !== 'fixed' || rule.aligned)) {
    const needs = rule.aligned ? '`align`' : `the '${rule.strategy}' strategy`;
    throw new OptionError(
      `${needs} cannot be used with \`window: 'forever'\`. Set a window such as '1h', or use a plain 'fixed' rule.`,
    );
  }
  if (rule.precisionMs > rule.windowMs) {
    throw new OptionError(
      '`precision` is longer than `window`. Use a small part of the window, such as a tenth.',
    );
  }
  return rule;
}

function readBans({ blockFor, forgiveAfter }: RuleOptions): Pick<Rule, 'blockForMs' | 'forgiveAfterMs'> {
  const steps = (blockFor === undefined ? [] : Array.isArray(blockFor) ? blockFor : [blockFor]) as Duration[];
  if (blockFor !== undefined && (steps.length === 0 || steps.length > MOST_BAN_STEPS)) {
    throw wrongValue('blockFor', `a duration or a list of 1 to ${MOST_BAN_STEPS} durations`, blockFor);
  }
  if (steps.length < 2 && forgiveAfter !== undefined) {
    throw new OptionError(
      "`forgiveAfter` applies only to bans that get longer each time. Give `blockFor` a list, such as ['1m', '1h'], or remove it.",
    );
  }
  return {
    blockForMs: steps.map((step) => parseDuration(step, 'blockFor')),
    forgiveAfterMs: steps.length < 2 ? 0 : parseDuration(forgiveAfter ?? '24h', 'forgiveAfter'),
  };
}

function compileExtra(options: QuotaOptions, owner: string): Rule {
  checkOptionNames(options, QUOTA_OPTIONS, '`extra`');
  if (
    options.limit === undefined ||
    readLimit(options.limit) === UNLIMITED ||
    options.strategy === 'concurrency'
  ) {
    throw new OptionError(
      "`extra` needs its own `limit` below `Infinity`, and a strategy other than 'concurrency'.",
    );
  }
  // No user's name holds a control character.
  return compileRule(options, `${owner}\u0001`);
}

/** Checks one rule. Without a name of its own it takes `defaultName`, or else one made from its window. */
export function compileRule(options: RuleOptions, defaultName?: string): Rule {
  checkOptionNames(options, LISTED_RULE_OPTIONS, 'a rule');
  const { strategy: strategyName = 'fixed', limit: limitOption = 100, count = 'all' } = options;
  const strategy = readChoice(strategyName, 'strategy', STRATEGY_NAMES);
  checkCombination(options, strategy);
  const limit = readLimit(limitOption);
  if (limit === UNLIMITED && options.burst !== undefined)
    throw new OptionError('`burst` would still refuse calls under `limit: Infinity`. Remove one of them.');
  const burst = options.burst === undefined ? limit : readWholeNumber(options.burst, 'burst', 1);
  const unit =
    options.calendar === undefined
      ? undefined
      : readChoice(options.calendar, 'calendar', ['day', 'week', 'month']);
  const windowMs = unit === undefined ? readWindow(options) : CALENDAR_MS[unit];
  // The limit is left out, so that a count survives a change of plan.
  const madeName = strategy === 'concurrency' ? 'concurrent' : `per-${unit ?? formatDuration(windowMs)}`;
  const name = options.name === undefined ? (defaultName ?? madeName) : readName(options.name, 'name');
  return checkWindow({
    name,
    strategy,
    limit,
    capacity: limit === 0 ? 0 : burst,
    windowMs,
    aligned: options.align !== undefined && readChoice(options.align, 'align', ['clock']) === 'clock',
    calendar: unit === undefined ? undefined : readCalendar(unit, options),
    precisionMs: options.precision === undefined ? 0 : parseFiniteDuration(options.precision, 'precision'),
    minGapMs: options.minGap === undefined ? 0 : parseFiniteDuration(options.minGap, 'minGap'),
    ...readBans(options),
    manual: readChoice(count, 'count', ['all', 'manual']) === 'manual',
    extra: options.extra === undefined ? undefined : compileExtra(options.extra, name),
    groupBy: readFunction(options.groupBy, 'groupBy'),
    cost: options.cost === undefined ? undefined : readWholeNumber(options.cost, 'cost'),
    burst: options.burst === undefined ? undefined : burst,
    variant: undefined,
    notifyAt: readNotifyAt(options.notifyAt),
    origin: undefined,
  });
}

/** Checks a list of rules and gives each a name of its own. */
export function compileRules(list: readonly RuleOptions[], option = 'rules'): Rule[] {
  if (!Array.isArray(list) || list.length === 0 || list.length > MOST_RULES) {
    throw wrongValue(option, `a list of 1 to ${MOST_RULES} rules`, list);
  }
  const taken = new Set<string>();
  return (list as readonly RuleOptions[]).map((options, index) => {
    let rule = compileRule(options);
    if (taken.has(rule.name) && options.name === undefined)
      rule = compileRule(options, `${rule.name}-${index + 1}`);
    if (taken.has(rule.name)) {
      throw new OptionError(
        `two rules in \`${option}\` have the \`name\` "${rule.name}". Give each a different name.`,
      );
    }
    taken.add(rule.name);
    return rule;
  });
}

/** A rule with another limit or window, for one call. It keeps every other field. */
export function overrideRule(
  rule: Rule,
  limitOption: number | string | undefined,
  window: Duration | undefined,
): Rule {
  const limit = limitOption === undefined ? rule.limit : readLimit(limitOption);
  if (window !== undefined && rule.calendar !== undefined) {
    throw new OptionError(
      `\`window\` cannot override the \`calendar\` of the rule "${rule.name}". Pass \`rules\` instead.`,
    );
  }
  const windowMs = window === undefined ? rule.windowMs : parseDuration(window, 'window');
  if (limit === rule.limit && windowMs === rule.windowMs) return rule;
  return checkWindow({ ...withLimit(rule, limit), windowMs });
}
