import { OptionError, readChoice, readFlag, wrongValue, type Rule } from '@spillway/core';
import type { Decision, RuleDecision } from '@spillway/limiter';
import type { Binding } from '../gate/binding.js';
import {
  EXPOSE_HEADERS,
  integer,
  joinNames,
  printable,
  quoted,
  readHeaderName,
  seconds,
} from './header-syntax.js';
import type { HeaderMode, HeaderValues, HttpOptions } from '../options/types.js';

const MODES = ['legacy', 'draft-6', 'draft-7', 'draft-8'] as const;
const LEGACY = ['X-RateLimit-Limit', 'X-RateLimit-Remaining', 'X-RateLimit-Reset'];
/** Literals, because V8 is slower to look up a computed string. */
const LOWER_CASE_LEGACY = ['x-ratelimit-limit', 'x-ratelimit-remaining', 'x-ratelimit-reset'];
const LEGACY_ACTIONS = LEGACY.map((name) => `${name}-Actions`);
const NAMES_BY_MODE = {
  legacy: LEGACY,
  'draft-6': ['RateLimit-Policy', 'RateLimit-Limit', 'RateLimit-Remaining', 'RateLimit-Reset'],
  'draft-7': ['RateLimit-Policy', 'RateLimit'],
  'draft-8': ['RateLimit-Policy', 'RateLimit'],
};
/**
 * What earlier limiters have shown on a response. A global symbol, so that the ESM and CommonJS builds stack too.
 * Marking a response is slow, so the usual first limiter, with legacy headers, leaves only its decision.
 */
const SHOWN = Symbol.for('spillway.shownQuotas');

/** One rule's figures, as headers show them. */
interface ShownRule {
  readonly modes: readonly HeaderMode[];
  readonly rule: Rule;
  readonly figures: RuleDecision;
  readonly at: number;
  /** 0 unless this rule refused the request. It is 0 in a dry run too. */
  readonly waitMs: number;
}

interface Marked {
  [SHOWN]?: ShownRule[];
}

function isDecision(value: unknown): value is Decision {
  return typeof (value as Decision | undefined)?.ruleAt === 'function';
}

function isShown({ reason }: Decision): boolean {
  return reason !== 'exempt' && reason !== 'storeDown';
}

/** Whether a decision's own figures are those of its tightest rule, and are all that the legacy headers show of it. */
function showsOwnFigures(decision: Decision): boolean {
  if (!isShown(decision) || decision.limit === Infinity) return false;
  const { rules } = decision;
  for (let index = 0; index < rules.length; index++) {
    // In a dry run, a rule with a wait decides, but need not be the tightest.
    if (decision.ruleAt(index).manual || (rules.length > 1 && rules[index].retryAfterMs !== 0)) return false;
  }
  return true;
}

function readModes(headers: HttpOptions['headers'] = true): HeaderMode[] {
  if (typeof headers === 'boolean') return headers ? ['legacy'] : [];
  const modes = [...new Set([headers].flat())].map((mode) => readChoice(mode, 'headers', MODES));
  const older = modes.find((mode) => mode === 'draft-6' || mode === 'draft-7');
  if (older !== undefined && modes.includes('draft-8'))
    throw new OptionError(
      `\`headers\` has '${older}' and 'draft-8', which write RateLimit-Policy in different forms. Keep one of them.`,
    );
  return modes;
}

function readCustom(values: HeaderValues): [string, string][] {
  if (
    typeof values !== 'object' ||
    values === null ||
    Array.isArray(values) ||
    typeof values.then === 'function'
  )
    throw wrongValue(
      'customHeaders',
      'an object of headers, or a synchronous function that returns one',
      values,
    );
  return Object.entries(values)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => [readHeaderName(name, 'customHeaders'), printable(String(value))]);
}

function tighter(one: ShownRule | undefined, other: ShownRule): ShownRule {
  if (one === undefined) return other;
  if (one.waitMs !== other.waitMs) return one.waitMs > other.waitMs ? one : other;
  return one.figures.remaining <= other.figures.remaining ? one : other;
}

/** One item for each rule: the tightest of its keys. An unlimited rule has none. */
function shownRulesOf(decision: Decision, modes: readonly HeaderMode[]): ShownRule[] {
  const rules: ShownRule[] = [];
  for (let index = 0; index < decision.rules.length; index++) {
    const figures = decision.rules[index];
    if (figures.limit === Infinity) continue;
    const waitMs = decision.allowed ? 0 : figures.retryAfterMs;
    const shown = { modes, rule: decision.ruleAt(index), figures, at: decision.at, waitMs };
    const last = rules.length - 1;
    if (last >= 0 && rules[last].figures.name === figures.name) rules[last] = tighter(rules[last], shown);
    else rules.push(shown);
  }
  return rules;
}

function resetIn({ waitMs, figures, at }: ShownRule): number | undefined {
  return seconds(waitMs > 0 ? waitMs : figures.resetAt - at);
}

function parameter(prefix: string, value: number | undefined): string {
  return value === undefined ? '' : `${prefix}${integer(value)}`;
}

function windowOf({ rule }: ShownRule): string {
  if (rule.strategy === 'concurrency') return '';
  // A bucket's quota is its burst, so its window is the time that so many tokens take to come back.
  const scale = rule.capacity === rule.limit ? 1 : rule.capacity / rule.limit;
  return parameter(';w=', seconds(rule.windowMs * scale));
}

function namedPolicy(shown: ShownRule): string {
  const unit = shown.rule.strategy === 'concurrency' ? ';qu="concurrent-requests"' : '';
  return `${quoted(shown.figures.name)};q=${integer(shown.figures.limit)}${unit}${windowOf(shown)}`;
}

function namedLimit(shown: ShownRule): string {
  return `${quoted(shown.figures.name)};r=${integer(shown.figures.remaining)}${parameter(';t=', resetIn(shown))}`;
}

/** Puts decisions on responses. */
export class HeaderWriter<Req, Res> {
  private readonly modes: readonly HeaderMode[];
  private readonly isLegacy: boolean;
  private readonly legacyNames: readonly string[];
  /** The headers that scripts on other origins may read, with `exposeHeaders`. */
  private readonly exposed: readonly string[] | undefined;
  private readonly custom: ((request: Req, decision: Decision) => [string, string][]) | undefined;

  constructor(
    { headers, customHeaders, exposeHeaders }: HttpOptions<Req, Res>,
    private readonly binding: Binding<Req, Res>,
  ) {
    this.modes = readModes(headers);
    this.isLegacy = this.modes.join() === 'legacy';
    this.legacyNames = binding.lowerCasesHeaders ? LOWER_CASE_LEGACY : LEGACY;
    if (readFlag(exposeHeaders, 'exposeHeaders'))
      this.exposed = [...this.modes.flatMap((mode) => NAMES_BY_MODE[mode]), 'Retry-After'];
    if (typeof customHeaders === 'function')
      this.custom = (request, decision) => readCustom(customHeaders(request, decision) ?? {});
    else if (customHeaders !== undefined) {
      const fixed = readCustom(customHeaders);
      this.custom = () => fixed;
    }
  }

  /** `previous` is what the request's `rateLimit` held before this decision. */
  write(request: Req, response: Res, decision: Decision, previous: unknown): void {
    if (this.isLegacy && previous === undefined && showsOwnFigures(decision))
      this.writeTriple(response, this.legacyNames, decision);
    else this.writeStacked(response as Res & Marked, decision, previous);
    if (!decision.allowed) this.set(response, 'Retry-After', seconds(decision.retryAfterMs));
    if (this.custom !== undefined)
      for (const [name, value] of this.custom(request, decision)) this.set(response, name, value);
    if (this.exposed !== undefined) this.expose(response, this.exposed, decision);
  }

  private expose(response: Res, names: readonly string[], decision: Decision): void {
    const hasActions =
      this.modes.includes('legacy') && decision.rules.some((_, index) => decision.ruleAt(index).manual);
    const earlier = String(this.binding.responseHeader?.(response, EXPOSE_HEADERS) ?? '');
    this.set(response, EXPOSE_HEADERS, joinNames(earlier, ...names, ...(hasActions ? LEGACY_ACTIONS : [])));
  }

  private writeStacked(response: Res & Marked, decision: Decision, previous: unknown): void {
    const earlier = response[SHOWN] ?? (isDecision(previous) ? shownRulesOf(previous, ['legacy']) : []);
    const own = isShown(decision) && this.modes.length > 0 ? shownRulesOf(decision, this.modes) : [];
    const all = (response[SHOWN] = [...earlier, ...own]);
    if (own.length === 0) return;
    for (const mode of this.modes) {
      const rules = all.filter(({ modes }) => modes.includes(mode));
      if (mode === 'legacy') this.writeLegacy(response, rules);
      else this.writeDraft(response, rules, mode);
    }
  }

  private writeLegacy(response: Res, rules: readonly ShownRule[]): void {
    let requests: ShownRule | undefined;
    let actions: ShownRule | undefined;
    for (const shown of rules) {
      if (shown.rule.manual) actions = tighter(actions, shown);
      else requests = tighter(requests, shown);
    }
    this.writeTriple(response, this.legacyNames, (requests ?? actions)!.figures);
    if (actions !== undefined) this.writeTriple(response, LEGACY_ACTIONS, actions.figures);
  }

  private writeTriple(response: Res, names: readonly string[], figures: Decision | RuleDecision): void {
    this.set(response, names[0], figures.limit);
    this.set(response, names[1], figures.remaining);
    this.set(response, names[2], seconds(figures.resetAt));
  }

  private writeDraft(response: Res, rules: readonly ShownRule[], mode: HeaderMode): void {
    if (mode === 'draft-8') {
      this.set(response, 'RateLimit-Policy', rules.map(namedPolicy).join(', '));
      return this.set(response, 'RateLimit', rules.map(namedLimit).join(', '));
    }
    const policies = new Set(rules.map((shown) => `${integer(shown.figures.limit)}${windowOf(shown)}`));
    this.set(response, 'RateLimit-Policy', [...policies].join(', '));
    const tightest = rules.reduce(tighter);
    const limit = integer(tightest.figures.limit);
    const remaining = integer(tightest.figures.remaining);
    if (mode === 'draft-7')
      return this.set(
        response,
        'RateLimit',
        `limit=${limit}, remaining=${remaining}${parameter(', reset=', resetIn(tightest))}`,
      );
    this.set(response, 'RateLimit-Limit', limit);
    this.set(response, 'RateLimit-Remaining', remaining);
    this.set(response, 'RateLimit-Reset', resetIn(tightest));
  }

  private set(response: Res, name: string, value: string | number | undefined): void {
    if (value !== undefined) this.binding.setHeader(response, name, String(value));
  }
}
