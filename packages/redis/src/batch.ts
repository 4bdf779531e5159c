import { hasLog, type Call, type Control, type Entry, type Rule } from '@spillway/core';
import { ReplyReader, type Pending } from './answers.js';
import { logKey, markerKey, stateKey } from './keys.js';
import { boundsJson, jsonNumber, ruleJson, termJson } from './rule-json.js';
import { firstOnKey, hasSameCalendars, isAlike, isOnOneKey, suitsFastPath, termsJson } from './runs.js';

/** Bounds how long one script call holds Redis. An entry weighs 1 on the fast path, and otherwise 4. */
const MOST_WEIGHT = 256;
const GENERAL_WEIGHT = 4;
const MOST_KEYS = 64;

/** The `position` of a step of calls that are alike and each name their keys, and that of one call for the general path. */
const LISTED = -1;
const GENERAL = 0;

/** One step of the script. Unless `position` is one of the two above, it is a run of equal calls on the key there. */
interface Step {
  readonly position: number;
  readonly calls: Pending[];
  /** For a run, the position of its first term. */
  readonly firstTerm: number;
}

/** A state key of the batch. */
interface Place {
  readonly position: number;
  /** The last step on the key, if that is a run which may still grow. */
  run: Step | undefined;
}

/** Whether a run repeats the run before it on the next key, so that one step can describe both. */
function continues(step: Step | undefined, before: Step): boolean {
  return (
    step?.position === before.position + 1 &&
    step.calls.length === before.calls.length &&
    step.firstTerm === before.firstTerm
  );
}

function controlJson(control: Control): string {
  const override =
    control.type === 'override' ? `,"rule":${JSON.stringify(control.rule)},"limit":${control.limit}` : '';
  return `{"duration":${jsonNumber(control.durationMs)}${override}}`;
}

/** Whether a call would admit too much if it ran twice. */
export const givesBack = ({ action, entries }: Call): boolean =>
  action === 'refund' || action === 'credit' || entries[0].renews !== undefined;

/** The position of a text in a list, from 1 as in Lua. The text is added if it is new. */
function positionIn(list: string[], text: string): number {
  return list.indexOf(text) + 1 || list.push(text);
}

/** What is sent to Redis as one run of the script. */
export interface ScriptCall {
  readonly pending: readonly Pending[];
  /** Whether its keys are in several slots of one master. It then holds no call that needs a marker. */
  readonly crossesSlots: boolean;
  /** The arguments of EVALSHA. */
  toWords(sha: string, keyPrefix: string): string[];
  /** Gives each call its part of the script's reply. Returns the calls that did not run, and must be sent by slot. */
  settle(reply: readonly unknown[]): Pending[] | undefined;
}

/**
 * Calls that travel in one script call. Its keys are the state keys, the log keys, and perhaps a marker. Its
 * arguments are:
 *
 * 1. The JSON list of the fields of each term, which is one rule of a run with its cost.
 * 2. The JSON `[...rules, whether there is a marker]`. The rules of the terms come first.
 * 3. The JSON `[number of state keys, ...steps]`. A step is `[at, action, entries]`, or for the same run on each of
 *    several keys `[at, first key, last key, calls, first term, last term, log keys before its own, details]`. For
 *    refunds, and calls on several keys, it is `[at, 1, calls, 1, first term, last term, log keys before, details, action]`.
 *    The details go through the calls: for each term any stamp and any bounds of the key's own calendar, and then
 *    with an action the call's keys. `at` is -1 for the server's time.
 *    The argument is left out for one call on every key, with every term, at the server's time.
 * 4. If the batch crosses slots, its keys. Only the first is then declared, which takes the batch to their master.
 */
export class Batch implements ScriptCall {
  crossesSlots = false;
  private readonly steps: Step[] = [];
  private readonly places = new Map<string, Map<string, Place>>();
  private readonly states: string[] = [];
  private readonly logs: string[] = [];
  private readonly rules: string[] = [];
  private readonly terms: string[] = [];
  /** One run of each kind. */
  private readonly kinds: Step[] = [];
  private weight = 0;
  private givesBack = false;

  /** `mayRepeat`: whether the client might send the batch twice. `slot` is that of its first call. */
  constructor(
    private readonly mayRepeat: boolean,
    private readonly slot: number,
  ) {}

  get isFull(): boolean {
    return this.weight >= MOST_WEIGHT || this.states.length >= MOST_KEYS;
  }

  get pending(): Pending[] {
    return this.steps.flatMap((step) => step.calls);
  }

  add(pending: Pending, slot: number): void {
    const { call, start } = pending;
    if (slot !== this.slot) this.crossesSlots = true;
    const isFast = suitsFastPath(call);
    this.weight += isFast ? call.entries.length : GENERAL_WEIGHT * call.entries.length;
    if (isFast && isOnOneKey(call)) {
      const place = this.placeOf(start, call.entries[0].key);
      const earlier = place.run?.calls[0].call;
      if (earlier && isAlike(call, earlier) && hasSameCalendars(call, earlier))
        place.run!.calls.push(pending);
      else this.steps.push((place.run = this.newRun(place.position, pending)));
      return;
    }
    for (const { key } of call.entries) this.placeOf(start, key).run = undefined;
    this.givesBack ||= givesBack(call);
    const last = this.steps.at(-1);
    if (!isFast) this.steps.push({ position: GENERAL, calls: [pending], firstTerm: 0 });
    else if (last?.position === LISTED && isAlike(call, last.calls[0].call)) last.calls.push(pending);
    else this.steps.push(this.newRun(LISTED, pending));
  }

  toWords(sha: string, keyPrefix: string): string[] {
    const { steps, states, logs } = this;
    let json = '';
    let isUsual = false;
    for (let index = 0; index < steps.length; index++) {
      const { position, calls, firstTerm } = steps[index];
      const { call, start } = calls[0];
      const { action, entries, at } = call;
      if (position === GENERAL) {
        json += `,[${at ?? -1},"${action}",[${entries.map((entry) => this.entryJson(entry, start, at))}]]`;
        continue;
      }
      const termsAndLogs = `${firstTerm},${firstTerm + entries.length - 1},${logs.length}`;
      let details = '';
      if (position === LISTED) {
        for (const pending of calls) details += this.detailsOf(pending) + this.keysOf(pending);
        json += `,[${at ?? -1},1,${calls.length},1,${termsAndLogs},[${details.slice(1)}],"${action}"]`;
        continue;
      }
      const hasDetails = entries.some(({ rule }) => rule.origin !== undefined || hasLog(rule.strategy));
      for (; ; index++) {
        if (hasDetails) details += this.detailsOf(steps[index].calls[0], steps[index].position);
        if (!continues(steps[index + 1], steps[index])) break;
      }
      isUsual =
        json === '' &&
        !hasDetails &&
        !this.crossesSlots &&
        index === steps.length - 1 &&
        calls.length === 1 &&
        at === undefined;
      if (!isUsual)
        json += `,[${at ?? -1},${position},${steps[index].position},${calls.length},${termsAndLogs}${details && `,[${details.slice(1)}]`}]`;
    }
    const marked = this.mayRepeat && this.givesBack;
    const others = marked ? [...logs, markerKey(states[0])] : logs;
    const declared = this.crossesSlots ? [states[0]] : states.concat(others);
    const words = [
      sha,
      String(declared.length),
      ...declared,
      `[${this.terms.join()}]`,
      `[${this.rules.join()},${marked}]`,
    ];
    if (!isUsual) words.push(`[${states.length}${json}]`);
    // The client adds its prefix only to declared keys.
    if (this.crossesSlots) for (const key of states.concat(others)) words.push(keyPrefix + key);
    return words;
  }

  settle(reply: readonly unknown[]): Pending[] | undefined {
    const reader = new ReplyReader(reply, this.crossesSlots);
    for (const { position, calls } of this.steps) {
      if (position === GENERAL) reader.answerOne(calls[0]);
      else if (position === LISTED) for (const pending of calls) reader.answerRun([pending]);
      else reader.answerRun(calls);
    }
    return reader.unserved;
  }

  private newRun(position: number, pending: Pending): Step {
    const { call } = pending;
    for (const { calls, firstTerm } of this.kinds)
      if (isAlike(call, calls[0].call)) return { position, calls: [pending], firstTerm };
    const run = { position, calls: [pending], firstTerm: this.rules.length + 1 };
    this.kinds.push(run);
    for (const { rule } of call.entries) this.rules.push(termJson(rule, call.at));
    this.terms.push(termsJson(call));
    return run;
  }

  /**
   * A call's stamps and bounds. It also adds the call's log keys, in the order that lua/run.lua expects. `position` is that
   * of its one key, if it is known.
   */
  private detailsOf({ call: { action, entries, at }, start }: Pending, position?: number): string {
    let json = '';
    for (const { key, rule, receipt } of entries) {
      if (action === 'refund') json += `,${receipt!.stamp}`;
      if (rule.origin !== undefined) json += `,${boundsJson(rule.calendar!, at)}`;
      if (!hasLog(rule.strategy)) continue;
      const state = this.states[(position ?? this.placeOf(start, key).position) - 1];
      this.logs.push(logKey(state, rule.name));
      if (rule.variant !== undefined) this.logs.push(logKey(state, rule.variant.name));
    }
    return json;
  }

  private keysOf({ call: { entries }, start }: Pending): string {
    let json = '';
    for (let index = 0; index < entries.length; index++)
      if (firstOnKey(entries, index) === index)
        json += `,${this.placeOf(start, entries[index].key).position}`;
    return json;
  }

  private placeOf(start: string, key: string): Place {
    let places = this.places.get(start);
    if (places === undefined) this.places.set(start, (places = new Map()));
    let place = places.get(key);
    if (place === undefined)
      places.set(key, (place = { position: this.states.push(stateKey(start, key)), run: undefined }));
    return place;
  }

  private rulePosition(rule: Rule, at: number | undefined): number {
    return positionIn(this.rules, ruleJson(rule, at));
  }

  private entryJson(
    { key, rule, cost, member, receipt, control, inspect, renews }: Entry,
    start: string,
    at: number | undefined,
  ): string {
    const { position } = this.placeOf(start, key);
    const logOf = (owner: Rule | undefined, named: { name: string } | undefined): number | undefined =>
      owner && named && hasLog(owner.strategy)
        ? positionIn(this.logs, logKey(this.states[position - 1], named.name))
        : undefined;
    const fields = JSON.stringify({
      key: position,
      rule: this.rulePosition(rule, at),
      log: logOf(rule, rule),
      variantLog: logOf(rule, rule.variant),
      extraRule: rule.extra && this.rulePosition(rule.extra, at),
      extraLog: logOf(rule.extra, rule.extra),
      extraVariantLog: logOf(rule.extra, rule.extra?.variant),
      member,
      receipt: receipt && [receipt.stamp, receipt.extraCost, receipt.extraStamp],
      inspect,
      renews,
    });
    return `{"cost":${jsonNumber(cost)},${control ? `"control":${controlJson(control)},` : ''}${fields.slice(1)}`;
  }
}
