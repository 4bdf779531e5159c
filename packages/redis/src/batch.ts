import {
  isPlainRule,
  KeyError,
  STRATEGY_NAMES,
  type Call,
  type Entry,
  type Outcome,
  type Rule,
  type Verdict,
} from '@spillway/core';
import { logKey, stateKey } from './keys.js';
import { CODES } from './script.js';

/** An outcome with the script's own code, which tells a ban from a block. */
export interface Answer extends Outcome {
  readonly code: number;
}

/** A call on its way to Redis. */
export interface Pending {
  readonly call: Call;
  /** How its namespace's keys begin. */
  readonly start: string;
  readonly resolve: (answer: Answer) => void;
  readonly reject: (error: unknown) => void;
}

/** A plain `consume` costs Redis about a quarter of what any other entry does. */
const MOST_WEIGHT = 256;
const GENERAL_WEIGHT = 4;
const MOST_KEYS = 64;
const REASONS = ['ok', 'limit', 'blocked', 'exempt', 'blocked', 'ok'] as const;

/** Lua reads this as infinity; JSON has no word for it. */
const number = (value: number): string => (value === Infinity ? '1e999' : String(value));
const hasLog = ({ strategy }: Rule): boolean => strategy === 'sliding' || strategy === 'concurrency';
const written = new WeakMap<Rule, string>();

/** A rule's fields as JSON, without the braces. */
function fieldsOf(rule: Rule): string {
  let fields = written.get(rule);
  if (fields === undefined) {
    const { name, limit, capacity, precisionMs: precision, minGapMs: minGap, blockForMs } = rule;
    const flags = {
      aligned: rule.aligned || rule.calendar !== undefined || undefined,
      manual: rule.manual || undefined,
    };
    const bans =
      blockForMs.length === 0
        ? ''
        : `,"blockFor":[${blockForMs.map(number)}],"forgiveAfter":${number(rule.forgiveAfterMs)}`;
    const plain = JSON.stringify({
      name,
      strategy: STRATEGY_NAMES.indexOf(rule.strategy),
      limit,
      capacity,
      precision,
      minGap,
      ...flags,
    });
    written.set(rule, (fields = `${plain.slice(1, -1)},"window":${number(rule.windowMs)}${bans}`));
  }
  return fields;
}

function positionIn(positions: Map<string, number>, text: string): number {
  let position = positions.get(text);
  if (position === undefined) positions.set(text, (position = positions.size + 1));
  return position;
}

/**
 * Calls that travel in one script call, as the JSON `[state keys, rules, calls]`. A call is four items:
 * `at, action, entries, 0`, or for a plain `consume` just `at, key, rule, cost`. Log keys follow the state keys.
 */
export class Batch {
  readonly pending: Pending[] = [];
  private readonly states = new Map<string, number>();
  private readonly logs = new Map<string, number>();
  private readonly rules = new Map<string, number>();
  private calls = '';
  private weight = 0;

  get isFull(): boolean {
    return this.weight >= MOST_WEIGHT || this.states.size >= MOST_KEYS;
  }

  get keys(): string[] {
    return [...this.states.keys(), ...this.logs.keys()];
  }

  get argument(): string {
    return `[${this.states.size},[{${[...this.rules.keys()].join('},{')}}],[${this.calls.slice(1)}]]`;
  }

  add(pending: Pending): void {
    const { action, entries, at = -1 } = pending.call;
    const [{ key, rule, cost, member }] = entries;
    this.pending.push(pending);
    if (
      action === 'consume' &&
      entries.length === 1 &&
      cost > 0 &&
      member === undefined &&
      isPlainRule(rule) &&
      !hasLog(rule)
    ) {
      this.weight++;
      this.calls += `,${at},${positionIn(this.states, stateKey(pending.start, key))},${this.rulePosition(rule, at)},${cost}`;
    } else {
      this.weight += GENERAL_WEIGHT * entries.length;
      this.calls += `,${at},"${action}",[${entries.map((entry) => this.writeEntry(entry, pending.start, at))}],0`;
    }
  }

  /** Gives each call its part of the script's reply. */
  settle(reply: readonly unknown[]): void {
    let position = 0;
    const next = (): number => Number(reply[position++]);
    const serverNow = next();
    for (const { call, resolve, reject } of this.pending) {
      const now = call.at ?? serverNow;
      const code = next();
      if (code === CODES.SPENT || code === CODES.REFUSED) {
        const spent = code === CODES.SPENT;
        const used = next();
        const resetAt = now + next();
        const last = next();
        const remaining = Math.max(0, call.entries[0].rule.capacity - used);
        const verdict = {
          used,
          remaining,
          resetAt,
          retryAfterMs: spent ? 0 : last,
          othersActive: false,
          stamp: spent ? now + last : 0,
          extraCost: 0,
          extraStamp: 0,
        };
        resolve({
          now,
          reason: spent ? 'ok' : 'limit',
          verdicts: [verdict],
          code: spent ? CODES.OK : CODES.LIMIT,
        });
      } else if (code === CODES.FOREIGN) {
        reject(
          new KeyError(
            'a Redis key holds something that another program or a later release wrote. Give the store its own `prefix`.',
          ),
        );
      } else {
        const read = (): Verdict => ({
          used: next(),
          remaining: next(),
          resetAt: next(),
          retryAfterMs: next(),
          othersActive: next() === 1,
          stamp: next(),
          extraCost: next(),
          extraStamp: next(),
        });
        resolve({
          now,
          reason: REASONS[code],
          verdicts: code === CODES.EDITED ? [] : call.entries.map(read),
          code,
        });
      }
    }
  }

  private rulePosition(rule: Rule, at: number): number {
    const { calendar } = rule;
    if (calendar === undefined) return positionIn(this.rules, fieldsOf(rule));
    // Redis picks among the periods around ours, by its own clock.
    const { start, end } = calendar.periodAt(at < 0 ? Date.now() : at);
    const bounds = [calendar.periodAt(start - 1).start, start, end, calendar.periodAt(end).end];
    return positionIn(this.rules, `${fieldsOf(rule)},"bounds":[${bounds}]`);
  }

  private writeEntry({ key, rule, cost, member, receipt }: Entry, start: string, at: number): string {
    const state = stateKey(start, key);
    const logOf = (owner: Rule | undefined): number | undefined =>
      owner && hasLog(owner) ? positionIn(this.logs, logKey(state, owner.name)) : undefined;
    const fields = JSON.stringify({
      key: positionIn(this.states, state),
      rule: this.rulePosition(rule, at),
      log: logOf(rule),
      extraRule: rule.extra && this.rulePosition(rule.extra, at),
      extraLog: logOf(rule.extra),
      member,
      receipt: receipt && [receipt.stamp, receipt.extraCost, receipt.extraStamp],
    });
    return `{"cost":${number(cost)},${fields.slice(1)}`;
  }
}
