import {
  checkOptionNames,
  OptionError,
  readChoice,
  RULE_OPTIONS,
  wrongValue,
  type RuleOptions,
} from '@spillway/core';
import {
  HINTS,
  LIMITER_OPTIONS,
  RateLimiter,
  findPort,
  portOf,
  type AdapterHints,
  type FullLimiter,
  type RateLimiterOptions,
} from '@spillway/limiter';
import { warnOfRepeatedNotices } from '../diagnostics/notices.js';
import type { HttpOptions, HttpRuleOptions } from './types.js';
import { HTTP_RULE_OPTIONS } from './settings.js';

const QUOTA_FIELDS = ['limit', 'window', 'cost'] as const;
type QuotaField = (typeof QUOTA_FIELDS)[number];

/** The fields of a rule that are functions of the request. */
export function chosenFields<Req, Res>(rule: HttpRuleOptions<Req, Res>): QuotaField[] {
  return QUOTA_FIELDS.filter((field) => typeof rule[field] === 'function');
}

function pick<Req, Res>(options: HttpOptions<Req, Res>, names: readonly (keyof HttpOptions)[]): object {
  const isPerRequest = (name: string): boolean => chosenFields(options).includes(name as QuotaField);
  return Object.fromEntries(
    names
      .filter((name) => options[name] !== undefined && !isPerRequest(name))
      .map((name) => [name, options[name]]),
  );
}

/** Checks `count`. To a limiter, counting by outcome is counting everything: the refund comes later. */
function limiterCount<Req, Res>(count: HttpRuleOptions<Req, Res>['count']): 'manual' | undefined {
  if (count === undefined || typeof count === 'function') return undefined;
  return readChoice(count, 'count', ['all', 'manual', 'failed', 'successful']) === 'manual'
    ? 'manual'
    : undefined;
}

function checkHeldSlots<Req, Res>({ strategy, count = 'all' }: HttpRuleOptions<Req, Res>): void {
  if (strategy === 'concurrency' && count !== 'all')
    throw new OptionError(
      "`count` does not apply to a 'concurrency' rule, which always frees its slot when the response ends. Remove `count`.",
    );
}

/** Rules as a limiter takes them, without what is HTTP's own or is chosen for each request. */
export function plainRules<Req, Res>(
  rules: readonly HttpRuleOptions<Req, Res>[],
  { count }: HttpOptions<Req, Res>,
): RuleOptions[] {
  if (!Array.isArray(rules))
    throw wrongValue('rules', 'a list of rules, or a function that returns one', rules);
  return rules.map((rule: HttpRuleOptions<Req, Res>) => {
    checkOptionNames(rule, HTTP_RULE_OPTIONS, 'a rule');
    checkHeldSlots(rule);
    return { ...pick(rule, [...RULE_OPTIONS, 'cost']), count: limiterCount(rule.count ?? count) };
  });
}

/** Plans as a limiter takes them. What is not a list of rules is left for it to refuse. */
function plainPlans<Req, Res>(options: HttpOptions<Req, Res>): RateLimiterOptions['plans'] {
  const { plans } = options;
  if (typeof plans !== 'object' || Array.isArray(plans)) return plans as undefined;
  const plain = Object.entries(plans).map(([name, rules]) => {
    if (!Array.isArray(rules)) return [name, rules];
    const listed = plainRules(rules, options);
    const [chosen] = rules.flatMap(chosenFields);
    if (chosen === undefined) return [name, listed];
    const fix = chosen === 'cost' ? 'Put the function beside `plans`.' : 'Add a plan, or use `override`.';
    throw new OptionError(
      `\`${chosen}\` cannot be a function in the plan "${name}", because plans are fixed at start-up. ${fix}`,
    );
  });
  return Object.fromEntries(plain);
}

/** What a limiter is told of the app's other limiters with its name and store. */
export type Sharing = Pick<AdapterHints, 'sharedWith' | 'budget'>;

function hintsFor<Req, Res>(options: HttpOptions<Req, Res>): AdapterHints {
  const { rules = [options] } = options;
  if (typeof rules === 'function') return { placeholder: true, windowVaries: [true] };
  return {
    placeholder: rules.some(
      ({ limit, window }) => typeof limit === 'function' || typeof window === 'function',
    ),
    windowVaries: rules.map(({ window }) => typeof window === 'function'),
  };
}

/** The limiter that was passed in, or a new one. */
export function buildLimiter<Req, Res>(options: HttpOptions<Req, Res>, sharing?: Sharing): FullLimiter {
  const { limiter, rules, plans } = options;
  const count = limiterCount(options.count);
  checkHeldSlots(options);
  if (limiter === undefined) {
    const made = new RateLimiter({
      ...pick(options, LIMITER_OPTIONS),
      plans: plans && plainPlans(options),
      count: (rules ?? plans) === undefined ? count : undefined,
      rules: rules === undefined || typeof rules === 'function' ? undefined : plainRules(rules, options),
      ...{ [HINTS]: { ...hintsFor(options), ...sharing } },
    });
    warnOfRepeatedNotices(options);
    return made;
  }
  if (findPort(limiter) === undefined) {
    // Every release has these two methods.
    if (typeof limiter?.consume !== 'function' || typeof limiter.getStats !== 'function')
      throw wrongValue('limiter', 'a `RateLimiter`', limiter);
    throw new OptionError(
      '`limiter` must be a `RateLimiter` of this version of Spillway. If another version made it, install only one.',
    );
  }
  if (portOf(limiter).givenOptions().plans !== undefined && (options.limit ?? options.window) !== undefined)
    throw new OptionError(
      '`limit` and `window` cannot override a limiter that has plans. Remove them, or use `override`.',
    );
  if (limiter.rules.length > 1 && (options.limit ?? options.window) !== undefined)
    throw new OptionError(
      '`limit` and `window` cannot override a limiter that has several rules. Pass a function as `rules` instead.',
    );
  return limiter as FullLimiter;
}
