// Calls and outcomes as JSON, for a store whose server runs Spillway too: a cluster's primary, or a Durable Object.
import {
  AnchoredCalendar,
  calendarFor,
  decodeState,
  encodeState,
  OptionError,
  withCalendar,
  type Calendar,
  type Action,
  type Call,
  type Control,
  type Entry,
  type Outcome,
  type Override,
  type Receipt,
  type Rule,
  type ScanRequest,
  type ScanStep,
  type Verdict,
} from '@spillway/core';

/** Marks our messages among the application's own. The number is the format's version. */
export const REQUEST = 'spillway:request:1';
export const REPLY = 'spillway:reply:1';

type WireCalendar = Omit<Calendar, 'periodAt'>;

// The optional last item of an entry and of a verdict is sent only where it is used. Release 049ffb4 ignores it.
type WireEntry = [
  key: string,
  rule: number,
  cost: number,
  member: string | null,
  receipt: Receipt | null,
  more?: Pick<Entry, 'control' | 'inspect' | 'renews'> & { calendar?: WireCalendar },
];
type WireVerdict = [
  used: number,
  remaining: number,
  resetAt: number,
  retryAfterMs: number,
  othersActive: boolean,
  stamp: number,
  extraCost: number,
  extraStamp: number,
  more?: { override?: Override; pausedUntil?: number; listed?: string },
];
type WireCall = [
  namespace: string,
  action: Task['action'],
  at: number | null,
  entries: WireEntry[],
  scan?: ScanRequest,
];
type WireOutcome = [now: number, reason: Outcome['reason'], verdicts: WireVerdict[], step?: WireStep];
type WireStep = { states: [key: string, state: string][]; cursor: string | undefined };

/** What a worker can ask for: a call, or to clear or scan a namespace. */
export type Task = Omit<Call, 'action'> & {
  readonly action: Action | 'clear' | 'scan';
  readonly scan?: ScanRequest;
};

/** What a task came to. Only a scan has a `step`. */
export type TaskOutcome = Outcome & { readonly step?: ScanStep };

/** A batch. It carries its rules, so the server need remember nothing about a worker. */
export interface Request {
  readonly type: typeof REQUEST;
  readonly id: string;
  readonly rules: string[];
  readonly calls: WireCall[];
}

/** The answer to one task. */
export type Answer = WireOutcome | { readonly message: string; readonly code: string | undefined };

/** One answer for each call of the request with the same `id`. */
export interface ReplyMessage {
  readonly type: typeof REPLY;
  readonly id: string;
  readonly answers: Answer[];
}

const MOST_CACHED_RULES = 1000;
const ruleTexts = new WeakMap<Rule, string>();
const rulesByText = new Map<string, Rule>();

/** JSON has no `Infinity`, and no amount that we send is negative. */
const pack = (number: number): number => (number === Infinity ? -1 : number);
const unpack = (number: number): number => (number === -1 ? Infinity : number);

function encodeRule(rule: Rule): string {
  let text = ruleTexts.get(rule);
  if (text === undefined) {
    text = JSON.stringify(rule, (_field, value) => (typeof value === 'number' ? pack(value) : value));
    ruleTexts.set(rule, text);
  }
  return text;
}

function decodeCalendar({ unit, timeZone, anchor }: WireCalendar): Calendar {
  return anchor === undefined ? calendarFor(unit, timeZone) : new AnchoredCalendar(unit, timeZone, anchor);
}

function decodeRule(text: string): Rule {
  let rule = rulesByText.get(text);
  if (rule === undefined) {
    rule = JSON.parse(text, (field, value) => {
      if (field === 'calendar') return decodeCalendar(value);
      return typeof value === 'number' ? unpack(value) : value;
    }) as Rule;
    if (rulesByText.size >= MOST_CACHED_RULES) rulesByText.clear();
    rulesByText.set(text, rule);
  }
  return rule;
}

/** Tasks as a message that JSON can carry. */
export function encodeRequest(id: string, tasks: readonly Task[]): Request {
  const rules = new Map<string, number>();
  const calls = tasks.map(({ namespace, action, at, entries, scan }): WireCall => [
    namespace.name,
    action,
    at ?? null,
    entries.map(({ key, rule, cost, member, receipt, control, inspect, renews }) => {
      const text = encodeRule(rule.origin ?? rule);
      if (!rules.has(text)) rules.set(text, rules.size);
      const entry: WireEntry = [
        key,
        rules.get(text)!,
        pack(cost),
        member ?? null,
        receipt ? mapReceipt(receipt, pack) : null,
      ];
      if (control || inspect || renews) entry[5] = { control: mapControl(control, pack), inspect, renews };
      if (rule.origin !== undefined) {
        const { unit, timeZone, anchor } = rule.calendar!;
        entry[5] = { ...entry[5], calendar: { unit, timeZone, anchor } };
      }
      return entry;
    }),
    ...((scan ? [scan] : []) as [ScanRequest?]),
  ]);
  return { type: REQUEST, id, rules: [...rules.keys()], calls };
}

function mapReceipt({ stamp, extraCost, extraStamp }: Receipt, convert: (number: number) => number): Receipt {
  return { stamp: convert(stamp), extraCost, extraStamp: convert(extraStamp) };
}

function mapControl(control: Control | undefined, convert: (number: number) => number): Control | undefined {
  return control && { ...control, durationMs: convert(control.durationMs) };
}

/** One call of a request, given the request's `rules`. */
export function decodeTask([name, action, at, entries, scan]: WireCall, rules: readonly string[]): Task {
  return {
    namespace: { name, clock: undefined },
    action,
    at: at ?? undefined,
    scan,
    entries: entries.map(([key, rule, cost, member, receipt, more]) => ({
      key,
      rule: more?.calendar
        ? withCalendar(decodeRule(rules[rule]), decodeCalendar(more.calendar))
        : decodeRule(rules[rule]),
      cost: unpack(cost),
      member: member ?? undefined,
      receipt: receipt ? mapReceipt(receipt, unpack) : undefined,
      control: mapControl(more?.control, unpack),
      inspect: more?.inspect,
      renews: more?.renews,
    })),
  };
}

function encodeVerdict(verdict: Verdict): WireVerdict {
  const { override, pausedUntil, listed } = verdict;
  const fields: WireVerdict = [
    verdict.used,
    verdict.remaining,
    pack(verdict.resetAt),
    pack(verdict.retryAfterMs),
    verdict.othersActive,
    pack(verdict.stamp),
    verdict.extraCost,
    pack(verdict.extraStamp),
  ];
  if (override || pausedUntil || listed) {
    fields[8] = {
      override: override && { ...override, until: pack(override.until) },
      pausedUntil,
      listed: listed && encodeState(listed),
    };
  }
  return fields;
}

function decodeVerdict(fields: WireVerdict): Verdict {
  const [used, remaining, resetAt, retryAfterMs, othersActive, stamp, extraCost, extraStamp, more] = fields;
  const verdict = {
    used,
    remaining,
    resetAt: unpack(resetAt),
    retryAfterMs: unpack(retryAfterMs),
    othersActive,
    stamp: unpack(stamp),
    extraCost,
    extraStamp: unpack(extraStamp),
  };
  if (more === undefined) return verdict;
  const { override, pausedUntil, listed } = more;
  return {
    ...verdict,
    ...(override && { override: { ...override, until: unpack(override.until) } }),
    ...(pausedUntil && { pausedUntil }),
    ...(listed && { listed: decodeState(listed) }),
  };
}

/** An outcome as JSON can carry it. */
export function encodeOutcome({ now, reason, verdicts, step }: TaskOutcome): WireOutcome {
  if (step === undefined) return [now, reason, verdicts.map(encodeVerdict)];
  return [
    now,
    reason,
    [],
    { states: step.states.map(({ key, state }) => [key, encodeState(state)]), cursor: step.cursor },
  ];
}

/** Reads what `encodeOutcome` wrote. */
export function decodeOutcome([now, reason, verdicts, step]: WireOutcome): TaskOutcome {
  if (step === undefined) return { now, reason, verdicts: verdicts.map(decodeVerdict) };
  const states = step.states.map(([key, state]) => ({ key, state: decodeState(state) }));
  return { now, reason, verdicts: [], step: { states, cursor: step.cursor, now } };
}

/** The step of a scan's outcome. Release 049ffb4's server takes a scan for a look at no keys. */
export function stepOf({ step }: TaskOutcome): ScanStep {
  if (step !== undefined) return step;
  throw new OptionError(
    'the `store` does not support `list`. Update Spillway in the process that serves the store.',
  );
}
