import { isPlainRule, STRATEGY_NAMES, type Entry, type Rule } from '@spillway/core';
import { answerOne, answerRun, type Pending } from './answers.js';
import { logKey, stateKey } from './keys.js';
import { CODES } from './script.js';

/** A plain `consume` costs Redis about a quarter of what any other entry does. */
const MOST_WEIGHT = 256;
const GENERAL_WEIGHT = 4;
const MOST_KEYS = 64;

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

/** Whether a plain call can be spent in one step with the one before it. Each token has a reset time of its own. */
function repeats({ call, start }: Pending, before: Pending): boolean {
  const [entry, other] = [call.entries[0], before.call.entries[0]];
  if (entry.key !== other.key || entry.rule !== other.rule || entry.cost !== other.cost) return false;
  const { action, at, entries } = before.call;
  return (
    start === before.start &&
    call.at === at &&
    action === 'consume' &&
    entries.length === 1 &&
    other.member === undefined &&
    entry.rule.strategy !== 'tokenBucket'
  );
}

function positionIn(positions: Map<string, number>, text: string): number {
  let position = positions.get(text);
  if (position === undefined) positions.set(text, (position = positions.size + 1));
  return position;
}

/**
 * Calls that travel in one script call, as the JSON `[state keys, rules, calls]`. A call is five items:
 * `at, action, entries, 0, 1`, or for a run of plain consumes `at, key, rule, cost, calls`. Log keys follow the state keys.
 */
export class Batch {
  readonly pending: Pending[] = [];
  private readonly states = new Map<string, number>();
  private readonly logs = new Map<string, number>();
  private readonly rules = new Map<string, number>();
  private calls = '';
  private weight = 0;
  /** How many calls each item of `calls` stands for. */
  private readonly runs: number[] = [];

  get isFull(): boolean {
    return this.weight >= MOST_WEIGHT || this.states.size >= MOST_KEYS;
  }

  get keys(): string[] {
    return [...this.states.keys(), ...this.logs.keys()];
  }

  get argument(): string {
    return `[${this.states.size},[{${[...this.rules.keys()].join('},{')}}],[${this.calls.slice(1)},${this.runs[this.runs.length - 1]}]]`;
  }

  add(pending: Pending): void {
    const { action, entries, at = -1 } = pending.call;
    const [{ key, rule, cost, member }] = entries;
    const previous = this.pending[this.pending.length - 1];
    this.pending.push(pending);
    const plain =
      action === 'consume' &&
      entries.length === 1 &&
      cost > 0 &&
      member === undefined &&
      isPlainRule(rule) &&
      !hasLog(rule);
    this.weight += plain ? 1 : GENERAL_WEIGHT * entries.length;
    const lastRun = this.runs.length - 1;
    if (plain && previous !== undefined && repeats(pending, previous)) return void this.runs[lastRun]++;
    // A run's length is written once the run is over.
    if (previous !== undefined) this.calls += `,${this.runs[lastRun]}`;
    this.runs.push(1);
    this.calls += plain
      ? `,${at},${positionIn(this.states, stateKey(pending.start, key))},${this.rulePosition(rule, at)},${cost}`
      : `,${at},"${action}",[${entries.map((entry) => this.writeEntry(entry, pending.start, at))}],0`;
  }

  /** Gives each call its part of the script's reply. */
  settle(reply: readonly unknown[]): void {
    let position = 0;
    let settled = 0;
    const next = (): number => Number(reply[position++]);
    const serverNow = next();
    for (const calls of this.runs) {
      const now = this.pending[settled].call.at ?? serverNow;
      if (Number(reply[position]) >= CODES.PLAIN) answerRun(this.pending, settled, calls, now, next);
      else for (let call = 0; call < calls; call++) answerOne(this.pending[settled + call], now, next);
      settled += calls;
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
