import {
  capacityUnder,
  UNLIMITED,
  withLimit,
  type Call,
  type Entry,
  type Outcome,
  type Reading,
  type Receipt,
  type Rule,
  type Verdict,
} from '@spillway/core';
import type { Decision, Reason, RuleDecision } from '../contract/decision.js';
import type { FullLimiter } from '../contract/limiter.js';
import type { Stacked } from '../contract/port.js';
import { foldEntries } from './fold-entries.js';
import type { Spending } from './spending.js';
import { levelOf, subnetGroupOf } from '../network/subnets.js';

const NONE: readonly never[] = Object.freeze([]);

/** Takes the place of a `Spending` for a call that a counter decided, until a refund needs one. Many decisions share it. */
export interface CountedCall {
  readonly owner: object;
  readonly rules: readonly Rule[];
  readonly cost: number;
  /** Set if each rule had its own key. */
  readonly keys: readonly string[] | undefined;
}

/** The same number, in the form that V8 keeps in a field without a box. */
function unboxed(number: number): number {
  return (number | 0) === number ? number | 0 : number;
}

/** A decision as the limiter returns it. What a refund needs is private, so that JSON and copies leave it out. */
export class IssuedDecision implements Decision {
  declare allowed: boolean;
  declare readonly limit: number;
  declare readonly used: number;
  declare readonly remaining: number;
  declare readonly resetAt: number;
  declare readonly rule: string;
  declare retryAfterMs: number;
  declare readonly reason: Reason;
  declare readonly degraded: boolean;
  declare readonly key: string;
  declare readonly at: number;
  declare readonly rules: readonly RuleDecision[];
  declare readonly violated: readonly string[];
  declare pausedUntil?: number;
  declare plan?: string;
  #ofRequest: Stacked['ofRequest'];
  #basis: Spending | CountedCall;
  /** A counted call's stamp under each rule, less `at`. One rule needs no list. */
  readonly #stampOffsets: number | readonly number[];

  constructor(
    basis: Spending | CountedCall,
    stampOffsets: number | readonly number[],
    deciding: RuleDecision,
    rules: readonly RuleDecision[],
    violated: readonly string[],
    reason: Reason,
    at: number,
    degraded: boolean,
  ) {
    this.#basis = basis;
    this.#stampOffsets = stampOffsets;
    this.allowed = deciding.allowed;
    this.limit = deciding.limit;
    this.used = deciding.used;
    this.remaining = deciding.remaining;
    this.resetAt = deciding.resetAt;
    this.rule = deciding.name;
    this.retryAfterMs = deciding.retryAfterMs;
    this.reason = reason;
    this.degraded = degraded;
    this.key = deciding.key;
    this.at = at;
    this.rules = rules;
    this.violated = violated;
  }

  get ofRequest(): Stacked['ofRequest'] {
    return this.#ofRequest;
  }

  set ofRequest(ofRequest: Stacked['ofRequest']) {
    this.#ofRequest = ofRequest;
  }

  ruleAt(index: number): Rule {
    const basis = this.#basis;
    if (!('entries' in basis)) return basis.rules[index];
    const { rule } = basis.entries[index];
    const override = basis.overridden?.[index].override;
    return override === undefined ? rule : withLimit(rule, override.limit);
  }

  /** Undefined for anything that no limiter made, such as a copy. */
  static spendingOf(decision: unknown): Spending | undefined {
    if (typeof decision !== 'object' || decision === null || !(#basis in decision)) return undefined;
    if (!('entries' in decision.#basis)) {
      const { owner, rules, cost, keys } = decision.#basis;
      const offsets = decision.#stampOffsets;
      const entries = new Array<Entry>(rules.length);
      const receipts = decision.reason === 'ok' ? new Array<Receipt>(rules.length) : undefined;
      for (let index = 0; index < rules.length; index++) {
        const rule = rules[index];
        entries[index] = { key: keys?.[index] ?? decision.key, rule, cost: rule.cost ?? cost };
        if (receipts === undefined) continue;
        const stamp = decision.at + (typeof offsets === 'number' ? offsets : offsets[index]);
        receipts[index] = { stamp, extraCost: 0, extraStamp: 0 };
      }
      decision.#basis = {
        owner,
        entries,
        receipts: receipts ?? NONE,
        overridden: undefined,
        timed: false,
        outstanding: undefined,
      };
    }
    return decision.#basis;
  }
}

/** The limiter that made a decision. Undefined for anything else, such as a copy. */
export function ownerOf(decision: unknown): FullLimiter | undefined {
  return IssuedDecision.spendingOf(decision)?.owner as FullLimiter | undefined;
}

/** The rule with the longest wait decides, and then the one with the least left. */
function outranks(one: RuleDecision, other: RuleDecision): boolean {
  return one.retryAfterMs === other.retryAfterMs
    ? one.remaining < other.remaining
    : one.retryAfterMs > other.retryAfterMs;
}

function allowedFigures(
  { name, capacity }: Rule,
  key: string,
  { remaining, resetAt }: Reading,
): RuleDecision {
  const used = unboxed(capacity - remaining);
  return {
    name,
    key,
    allowed: true,
    limit: capacity === UNLIMITED ? Infinity : capacity,
    used,
    remaining: capacity === UNLIMITED ? Infinity : unboxed(remaining),
    resetAt,
    retryAfterMs: 0,
  };
}

function refusedFigures({ name, capacity }: Rule, key: string, reading: Reading): RuleDecision {
  return {
    name,
    key,
    allowed: false,
    limit: capacity === UNLIMITED ? Infinity : capacity,
    used: unboxed(reading.used ?? capacity - reading.remaining),
    remaining: unboxed(reading.remaining),
    resetAt: reading.resetAt,
    retryAfterMs: unboxed(reading.retryAfterMs),
  };
}

/** The decision for a counter's readings. The commonest case is kept short, so that V8 inlines it. */
export function decisionFromReadings(
  call: CountedCall,
  key: string,
  readings: readonly Reading[],
): IssuedDecision {
  const reading = readings[0];
  if (readings.length > 1) return decisionFromSeveral(call, key, readings, 'limit');
  if (reading.retryAfterMs !== 0) return refusalByOne(call, key, reading);
  const { now, stamp } = reading;
  const figures = allowedFigures(call.rules[0], key, reading);
  return new IssuedDecision(call, unboxed(stamp - now), figures, [figures], NONE, 'ok', now, false);
}

function refusalByOne(call: CountedCall, key: string, reading: Reading): IssuedDecision {
  const figures = refusedFigures(call.rules[0], key, reading);
  return new IssuedDecision(call, 0, figures, [figures], [figures.name], 'limit', reading.now, false);
}

/** `decisionFromReadings` for any number of rules. `refusal` is the reason if one of them refuses. The call's `keys` win over `key`. */
export function decisionFromSeveral(
  call: CountedCall,
  key: string,
  readings: readonly Reading[],
  refusal: Reason,
): IssuedDecision {
  const { now } = readings[0];
  const { keys } = call;
  const rules = new Array<RuleDecision>(readings.length);
  const offsets = new Array<number>(readings.length);
  let violated: string[] | undefined;
  let deciding: RuleDecision | undefined;
  for (let index = 0; index < readings.length; index++) {
    const rule = call.rules[index];
    const reading = readings[index];
    const own = keys === undefined ? key : keys[index];
    let figures: RuleDecision;
    if (reading.retryAfterMs === 0) {
      figures = allowedFigures(rule, own, reading);
      offsets[index] = unboxed(reading.stamp - now);
    } else {
      figures = refusedFigures(rule, own, reading);
      violated = violated === undefined ? [rule.name] : [...violated, rule.name];
    }
    rules[index] = figures;
    if (deciding === undefined || outranks(figures, deciding)) deciding = figures;
  }
  const reason = violated === undefined ? 'ok' : refusal;
  return new IssuedDecision(call, offsets, deciding!, rules, violated ?? NONE, reason, now, false);
}

/** Where an outcome came from: the store, this process's fallback counts, or nowhere, with nothing counted. */
export type Source = 'store' | 'fallback' | 'uncounted';

/** The decision for a store's outcome. */
export function decisionFromOutcome(
  owner: object,
  call: Call,
  outcome: Outcome,
  source: Source,
): IssuedDecision {
  const { action, at } = call;
  let { entries } = call;
  let { verdicts } = outcome;
  if (entries.length > 1) ({ entries, verdicts } = foldEntries(entries, verdicts));
  const rules = new Array<RuleDecision>(entries.length);
  let violated: string[] | undefined;
  let deciding: RuleDecision | undefined;
  let hasLevels = false;
  let overridden: readonly Verdict[] | undefined;
  for (let index = 0; index < entries.length; index++) {
    const { key, rule } = entries[index];
    const { used, remaining, resetAt, retryAfterMs, override } = verdicts[index];
    if (override !== undefined) overridden = verdicts;
    const capacity = override === undefined ? rule.capacity : capacityUnder(rule, override.limit);
    const limit = capacity === UNLIMITED ? Infinity : capacity + (rule.extra?.capacity ?? 0);
    const figures = {
      name: rule.name,
      key,
      allowed: retryAfterMs === 0,
      limit,
      used: unboxed(used),
      remaining: limit === Infinity && remaining > 0 ? Infinity : unboxed(remaining),
      resetAt,
      retryAfterMs: unboxed(retryAfterMs),
    };
    rules[index] = figures;
    hasLevels ||= subnetGroupOf(rule) !== undefined;
    if (retryAfterMs > 0 && source !== 'uncounted' && !violated?.includes(rule.name))
      violated = violated === undefined ? [rule.name] : [...violated, rule.name];
    if (deciding === undefined || outranks(figures, deciding)) deciding = figures;
  }
  const spent =
    source !== 'uncounted' && outcome.reason === 'ok' && (action === 'consume' || action === 'attempt');
  const reason = source === 'uncounted' && outcome.reason !== 'ok' ? 'storeDown' : outcome.reason;
  const decision = new IssuedDecision(
    {
      owner,
      entries,
      receipts: spent ? verdicts : NONE,
      overridden,
      timed: at !== undefined,
      outstanding: undefined,
    },
    0,
    deciding!,
    rules,
    violated ?? NONE,
    reason,
    outcome.now,
    source !== 'store',
  );
  if (!decision.allowed) {
    for (const { pausedUntil } of outcome.verdicts)
      if (pausedUntil !== undefined) decision.pausedUntil = Math.max(pausedUntil, decision.pausedUntil ?? 0);
  }
  return hasLevels ? Object.assign(decision, levelOf(entries, verdicts)) : decision;
}
