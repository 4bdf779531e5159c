import {
  capacityUnder,
  decodeState,
  KeyError,
  resetTime,
  STRATEGIES,
  waitFor,
  type Call,
  type Entry,
  type Outcome,
  type Override,
  type Rule,
  type Verdict,
} from '@spillway/core';
import { hasOnlyWindows } from './runs.js';
import { BLOCK_FOLLOWS, CODES, FLAGS, NOT_FAST, OVERRIDE_FOLLOWS } from './script.js';

/** An outcome with the script's own code, which tells a ban from a block. */
export interface Answer extends Outcome {
  readonly code: number;
}

/** A call on its way to Redis. */
export interface Pending {
  readonly call: Call;
  /** The prefix of its namespace's Redis keys. */
  readonly start: string;
  readonly reply: { resolve(answer: Answer): void; reject(error: unknown): void };
}

type Figures = { -readonly [Field in keyof Verdict]: Verdict[Field] };

const REASONS = ['ok', 'limit', 'blocked', 'exempt', 'blocked', 'ok'] as const;

/** How many numbers tell of what a run's allowed calls spent under one rule. */
function spendingLength(rule: Rule, allowed: number): number {
  return rule.strategy === 'tokenBucket' ? allowed : 2;
}

function countVerdict(
  capacity: number,
  used: number,
  resetAt: number,
  retryAfterMs: number,
  stamp: number,
): Figures {
  const remaining = Math.max(0, capacity - used);
  return { used, remaining, resetAt, retryAfterMs, othersActive: false, stamp, extraCost: 0, extraStamp: 0 };
}

function refusedByWindow({ rule, cost }: Entry, used: number, openedAt: number, now: number): Figures {
  const count = { time: openedAt, used, carry: 0, expiresAt: openedAt + rule.windowMs, log: undefined };
  const { fixed } = STRATEGIES;
  return countVerdict(
    rule.capacity,
    used,
    resetTime(fixed, count, rule, now),
    waitFor(fixed, count, rule, cost, now),
    0,
  );
}

/** A literal, since adding a field to an object, or spreading one, costs several times as much. */
function overridden({ used, remaining, resetAt, stamp }: Figures, override: Override): Figures {
  return {
    used,
    remaining,
    resetAt,
    retryAfterMs: 0,
    othersActive: false,
    stamp,
    extraCost: 0,
    extraStamp: 0,
    override,
  };
}

function refuseUntil(verdict: Figures, until: number, now: number): void {
  verdict.remaining = 0;
  verdict.resetAt = Math.max(verdict.resetAt, until);
  verdict.retryAfterMs = Math.max(verdict.retryAfterMs, until - now);
}

/** Goes through a script's reply, and gives each call its part. */
export class ReplyReader {
  /** The calls on undeclared keys that the master could not serve. They have changed nothing, and have no answer. */
  unserved: Pending[] | undefined = undefined;
  private position = 0;
  private readonly serverNow: number;

  constructor(
    private readonly numbers: readonly unknown[],
    private readonly crossesSlots: boolean,
  ) {
    this.serverNow = this.next();
  }

  /** Answers a run of equal calls, of which the first few may have been allowed. lua/counts.lua gives the layout. */
  answerRun(run: readonly Pending[]): void {
    if (this.numberAt(this.position) === NOT_FAST) {
      this.position++;
      return run.forEach((pending) => this.answerOne(pending));
    }
    const { call } = run[0];
    const { entries, at: now = this.serverNow } = call;
    const onlyWindows = hasOnlyWindows(call);
    const start = this.position;
    let allowed = call.action === 'refund' ? 0 : run.length;
    let refusal: number = CODES.LIMIT;
    for (const { rule, cost } of entries) {
      const first = this.next();
      // The general path answers a refusal under an override.
      if (first === OVERRIDE_FOLLOWS) this.position += 3;
      else if (first < 0) {
        this.position += 2;
        allowed = 0;
        refusal = Math.max(refusal, first === BLOCK_FOLLOWS ? CODES.BLOCKED : CODES.BANNED);
      } else if (allowed * cost > rule.capacity - first)
        allowed = Math.max(0, Math.floor((rule.capacity - first) / cost));
      if (onlyWindows) this.position++;
    }
    const spendings = this.position;
    if (!onlyWindows && allowed > 0)
      for (const { rule } of entries) this.position += spendingLength(rule, allowed);
    const refusals = this.position;
    if (!onlyWindows && allowed < run.length) this.position += 2 * entries.length;

    for (let index = 0; index < run.length; index++) {
      const isAllowed = index < allowed;
      const verdicts = new Array<Verdict>(entries.length);
      let mustWait = false;
      let before = start;
      let spending = spendings;
      for (let term = 0; term < entries.length; term++) {
        const { rule, cost } = entries[term];
        const first = this.numberAt(before);
        let limit: number | undefined;
        let until = 0;
        // A negative number says that an override, a block or a ban follows.
        if (first < 0) {
          before++;
          if (first === OVERRIDE_FOLLOWS) limit = this.numberAt(before++);
          until = this.numberAt(before++) || Infinity;
        }
        const capacity = limit === undefined ? rule.capacity : capacityUnder(rule, limit);
        const used = this.numberAt(before++) + Math.min(index + 1, allowed) * cost;
        let verdict: Figures;
        if (onlyWindows) {
          const openedAt = now + this.numberAt(before++);
          verdict = isAllowed
            ? countVerdict(capacity, used, openedAt + rule.windowMs, 0, openedAt)
            : refusedByWindow(entries[term], used, openedAt, now);
        } else if (isAllowed) {
          const isBucket = rule.strategy === 'tokenBucket';
          const resetAt = now + this.numberAt(isBucket ? spending + index : spending);
          const stamp = isBucket ? resetAt : now + this.numberAt(spending + 1);
          verdict = countVerdict(capacity, used, resetAt, 0, stamp);
          spending += spendingLength(rule, allowed);
        } else {
          const at = refusals + 2 * term;
          verdict = countVerdict(capacity, used, now + this.numberAt(at), this.numberAt(at + 1), 0);
        }
        if (limit !== undefined) verdict = overridden(verdict, { rule: rule.name, limit, until });
        else if (first < 0) refuseUntil(verdict, until, now);
        mustWait ||= verdict.retryAfterMs > 0;
        verdicts[term] = verdict;
      }
      const code = mustWait ? refusal : CODES.OK;
      run[index].reply.resolve({ now, reason: REASONS[code], verdicts, code });
    }
  }

  /** Answers any other call. */
  answerOne(pending: Pending): void {
    const { call, reply } = pending;
    const code = this.next();
    if (code === CODES.FOREIGN) {
      if (this.crossesSlots) return void (this.unserved ??= []).push(pending);
      return reply.reject(
        new KeyError(
          'a Redis key holds something that another program or a later release wrote. Give the store its own `prefix`.',
        ),
      );
    }
    const verdicts = code === CODES.EDITED ? [] : call.entries.map((entry) => this.verdict(entry));
    reply.resolve({ now: call.at ?? this.serverNow, reason: REASONS[code], verdicts, code });
  }

  private verdict({ rule }: Entry): Verdict {
    let flags: number;
    const verdict = {
      used: this.next(),
      remaining: this.next(),
      resetAt: this.next(),
      retryAfterMs: this.next(),
      othersActive: ((flags = this.next()) & FLAGS.OTHERS_ACTIVE) !== 0,
      stamp: this.next(),
      extraCost: this.next(),
      extraStamp: this.next(),
    };
    if (flags <= FLAGS.OTHERS_ACTIVE) return verdict;
    return {
      ...verdict,
      ...(flags & FLAGS.OVERRIDDEN && {
        override: { rule: rule.name, limit: this.next(), until: this.next() },
      }),
      ...(flags & FLAGS.PAUSED && { pausedUntil: this.next() }),
      ...(flags & FLAGS.INSPECTED && { listed: decodeState(String(this.numbers[this.position++]).slice(1)) }),
    };
  }

  private next(): number {
    return this.numberAt(this.position++);
  }

  private numberAt(position: number): number {
    return Number(this.numbers[position]);
  }
}
